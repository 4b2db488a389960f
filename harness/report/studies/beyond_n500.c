/* The N = 500 tables with m itself, where the paper had only cut vertices. */
#include "report/degrees.h"
#include "report/published.h"
#include "report/study.h"

#include <stdlib.h>

static void add_optimum_table(section *part, const degree_table *degrees) {
    table sheet = new_table("Degree|Graphs proven|m|Cut vertices|m minus cut vertices|exact ms");
    for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++) {
        add_degree_cells(&sheet, row);
        add_estimate(&sheet, &row->m, 2);
        add_estimate(&sheet, &row->cut_vertices, 2);
        add_estimate(&sheet, &row->gap, 3);
        add_time(&sheet, sample_mean(&row->exact_milliseconds));
    }
    add_table(part, "optimum", "The proven optimum m. Means have 95 % intervals.", &sheet);
}

static void add_excess_table(section *part, const degree_table *degrees) {
    table sheet =
        new_table("Degree|Graphs proven|m|Unbounded|Unbounded excess|Unbounded optimal, %|"
                  "Fast|Fast excess|Fast optimal, %");
    for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++) {
        add_degree_cells(&sheet, row);
        add_number(&sheet, sample_mean(&row->m), 2);
        for (size_t i = 0; i < HEURISTICS; i++) {
            add_number(&sheet, sample_mean(&row->heuristics[i].unbounded), 2);
            add_estimate(&sheet, &row->heuristics[i].excess, 3);
            add_number(&sheet, 100 * (double)row->heuristics[i].optimal / (double)row->m.count, 1);
        }
    }
    add_table(part, "excess",
              "Each heuristic's real excess over m, and the share of graphs on which it finds m.",
              &sheet);
}

static void add_gap_figure(section *part, const degree_table *degrees) {
    figure drawing = new_figure("average degree", "mean of m minus cut vertices");
    start_series(&drawing, "N = 500", false);
    for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++)
        add_point(&drawing, row->degree, sample_mean(&row->gap), sample_margin(&row->gap, 0.95));
    add_figure(part, "gap", "curve",
               "How far the cut vertices, the paper's yardstick, fall short of m, with 95 % "
               "intervals.",
               &drawing);
}

static void judge_gap(section *part, const degree_table *degrees) {
    const degree_row *widest = degrees->rows;
    size_t falling = 0;
    for (const degree_row *row = degrees->rows + 1; row < degrees->rows + degrees->count; row++) {
        falling += row->gap.mean < row[-1].gap.mean;
        if (row->gap.mean > widest->gap.mean)
            widest = row;
    }
    add_claim(part, "m minus the cut vertices grows as the degree falls.",
              verdict_on(falling, degrees->count - 1),
              "It does in %zu of %zu steps. It peaks at degree %s with %.2f, and is %.2f at degree "
              "%s.",
              falling, degrees->count - 1, widest->key, widest->gap.mean, degrees->rows->gap.mean,
              degrees->rows->key);
}

void write_beyond_n500(section *part) {
    const degree_table degrees = tally_degrees(part->all, 500, "exact");
    add_paragraph(part,
                  "The solver exact proved m for %zu of %zu graphs, and the means cover those.",
                  degrees.covered, degrees.graphs);
    add_optimum_table(part, &degrees);
    add_excess_table(part, &degrees);
    add_gap_figure(part, &degrees);
    if (degrees.covered > 0)
        judge_gap(part, &degrees);
    free(degrees.rows);
}
