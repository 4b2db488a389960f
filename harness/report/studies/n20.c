/* Section 6.4.1, Table 1: both heuristics against the DP on random graphs of 20 vertices. */
#include "report/degrees.h"
#include "report/published.h"
#include "report/study.h"

#include <math.h>
#include <stdlib.h>

enum {
    VERTICES = 20,
    PAPER_GRAPHS = 1000
};

static void add_tables(section *part, const degree_table *degrees) {
    table paper = read_published("n20");
    table counts = new_table("Degree|Graphs|Unbounded|Unbounded, paper|Unbounded test|Fast|"
                             "Fast, paper|Fast test|Needed (m)|Needed, paper|Needed test");
    table excess = new_table("Degree|Graphs|Unbounded excess|Unbounded, paper|Unbounded test|"
                             "Fast excess|Fast, paper|Fast test");
    static const char *const differences[HEURISTICS] = {"unbounded_difference", "fast_difference"};
    agreement tally = {0};
    for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++) {
        add_degree_cells(&counts, row);
        add_degree_cells(&excess, row);
        for (size_t i = 0; i < HEURISTICS; i++) {
            add_comparison(&counts, &row->heuristics[i].unbounded, 3,
                           published_text(&paper, row->key, heuristic_solvers[i]), PAPER_GRAPHS,
                           &tally);
            add_comparison(&excess, &row->heuristics[i].excess, 3,
                           published_text(&paper, row->key, differences[i]), PAPER_GRAPHS, &tally);
        }
        add_comparison(&counts, &row->m, 3, published_text(&paper, row->key, "needed"),
                       PAPER_GRAPHS, &tally);
    }
    add_table(part, "n20",
              "Mean unbounded vertices of each heuristic at N = 20, and m from the DP.", &counts);
    add_table(part, "n20-excess", "Each heuristic's mean excess over m at N = 20.", &excess);
    add_claim(part, "The means of the N = 20 table.", verdict_on(tally.agreeing, tally.cells),
              "%zu of %zu cells agree, on %zu graphs in all.", tally.agreeing, tally.cells,
              degrees->covered);
    list_free(&paper.cells);
}

static void judge_decay(section *part, const degree_table *degrees) {
    sample x = {0};
    sample y = {0};
    double products = 0;
    for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++) {
        if (!(sample_mean(&row->m) > 0))
            continue;
        const double step = row->degree - x.mean;
        add_to_sample(&x, row->degree);
        add_to_sample(&y, log(row->m.mean));
        products += step * (log(row->m.mean) - y.mean);
    }
    const double fit = products * products / (x.squares * y.squares);
    add_claim(part, "m falls exponentially as the degree rises.",
              verdict_if(products < 0 && fit >= 0.95, x.count > 2),
              "One more degree divides m by %.2f. A line through log m has R² = %.3f; we ask for "
              "0.95.",
              exp(-products / x.squares), fit);
}

static void judge_worst_degree(section *part, const degree_table *degrees) {
    const degree_row *worst[HEURISTICS] = {degrees->rows, degrees->rows};
    size_t near = 0;
    for (size_t i = 0; i < HEURISTICS; i++) {
        for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++)
            if (row->heuristics[i].excess.mean > worst[i]->heuristics[i].excess.mean)
                worst[i] = row;
        near += fabs(worst[i]->degree - 3) <= 0.5;
    }
    add_claim(part, "Both heuristics do worst around degree 3, by 0.36 % and 1.32 % of N.",
              verdict_on(near, HEURISTICS),
              "Unbounded does worst at degree %s, by %.2f %%, and Fast at %s, by %.2f %%. We take "
              "2.5 to 3.5 as around 3.",
              worst[UNBOUNDED]->key,
              100 * worst[UNBOUNDED]->heuristics[UNBOUNDED].excess.mean / (double)VERTICES,
              worst[FAST]->key, 100 * worst[FAST]->heuristics[FAST].excess.mean / (double)VERTICES);
}

static void judge_accuracy(section *part, const degree_table *degrees) {
    double excess[2][HEURISTICS] = {{0}}; /* below degree 4, and from there up */
    size_t dense_graphs = 0;
    size_t dense_optimal = 0;
    for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++) {
        for (size_t i = 0; i < HEURISTICS; i++)
            excess[row->degree >= 4][i] += row->heuristics[i].excess.mean;
        dense_graphs += row->degree >= 5 ? row->m.count : 0;
        dense_optimal += row->degree >= 5 ? row->heuristics[UNBOUNDED].optimal : 0;
    }
    const double sparse = excess[0][UNBOUNDED] / excess[0][FAST];
    const double dense = excess[1][UNBOUNDED] / excess[1][FAST];
    static const char claim[] =
        "Unbounded is more accurate than Fast, and more so as the degree rises.";
    if (isfinite(sparse) && isfinite(dense))
        add_claim(part, claim, verdict_if(sparse < 1 && dense < sparse, 1),
                  "Its excess is %.0f %% of Fast's below degree 4, and %.0f %% from there up.",
                  100 * sparse, 100 * dense);
    else
        add_claim(part, claim, NOT_JUDGED,
                  "Fast has no excess below degree 4, or none from there up.");
    add_claim(part, "At N = 20, Unbounded finds m on every graph of degree 5 or more.",
              verdict_if(dense_optimal == dense_graphs, dense_graphs),
              "It finds m on %zu of %zu such graphs.", dense_optimal, dense_graphs);
}

void write_n20(section *part) {
    const degree_table degrees = tally_degrees(part->all, VERTICES, "dp");
    add_comparison_methods(part);
    add_tables(part, &degrees);
    if (degrees.covered > 0) {
        judge_decay(part, &degrees);
        judge_worst_degree(part, &degrees);
        judge_accuracy(part, &degrees);
    }
    free(degrees.rows);
}
