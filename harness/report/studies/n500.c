/* Section 6.4.1, Tables 2 and 3: each heuristic on random graphs of 500 vertices. */
#include "report/degrees.h"
#include "report/published.h"
#include "report/study.h"

#include <math.h>
#include <stdlib.h>

enum {
    VERTICES = 500,
    PAPER_GRAPHS = 5000
};
enum {
    UNBOUNDED_CELLS,
    CUT_CELLS,
    LENGTH_CELLS,
    EXCESS_CELLS, /* the difference of the first two, which the paper does not print */
    KINDS_OF_CELL
};

static void add_heuristic_table(section *part, const degree_table *degrees, size_t heuristic,
                                agreement tallies[KINDS_OF_CELL]) {
    char *const name = text("n500-%s", heuristic_solvers[heuristic]);
    table paper = read_published(name);
    table sheet = new_table("Degree|Graphs|Unbounded vertices|Unbounded, paper|Unbounded test|"
                            "Cut vertices|Cut, paper|Cut test|Walk length|Length, paper|"
                            "Length test|ms|ms, quoted from the paper|"
                            "Excess over cut vertices|Excess, paper|Excess test");
    for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++) {
        const heuristic_tally *const ours = &row->heuristics[heuristic];
        add_degree_cells(&sheet, row);
        add_comparison(&sheet, &ours->unbounded, 2,
                       published_text(&paper, row->key, "unbounded_vertices"), PAPER_GRAPHS,
                       &tallies[UNBOUNDED_CELLS]);
        add_comparison(&sheet, &row->cut_vertices, 2,
                       published_text(&paper, row->key, "cut_vertices"), PAPER_GRAPHS,
                       &tallies[CUT_CELLS]);
        add_comparison(&sheet, &ours->walk_length, 1,
                       published_text(&paper, row->key, "walk_length"), PAPER_GRAPHS,
                       &tallies[LENGTH_CELLS]);
        add_time(&sheet, sample_mean(&ours->milliseconds));
        add_cell(&sheet, "%s", published_text(&paper, row->key, "ms"));
        add_difference(
            &sheet, &ours->over_cuts, 2, published_text(&paper, row->key, "unbounded_vertices"),
            published_text(&paper, row->key, "cut_vertices"), PAPER_GRAPHS, &tallies[EXCESS_CELLS]);
    }
    char *const caption =
        text("%s at N = 500: means for one graph. Ours are CPU times. The paper's are from other "
             "hardware, "
             "and are not judged. Its excess is its unbounded vertices minus its cut vertices.",
             heuristic_titles[heuristic]);
    add_table(part, name, caption, &sheet);
    free(caption);
    list_free(&paper.cells);
    free(name);
}

static void judge_means(section *part, const degree_table *degrees,
                        const agreement tallies[KINDS_OF_CELL]) {
    table paper = read_published("n500-unbounded");
    sample percent = {0};
    for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++) {
        const double ratio = sample_mean(&row->heuristics[UNBOUNDED].unbounded) /
                             published_number(&paper, row->key, "unbounded_vertices");
        if (isfinite(ratio))
            add_to_sample(&percent, 100 * (ratio - 1));
    }
    list_free(&paper.cells);
    agreement all = {0};
    for (size_t kind = 0; kind <= LENGTH_CELLS; kind++) {
        all.agreeing += tallies[kind].agreeing;
        all.cells += tallies[kind].cells;
    }
    add_claim(part, "The means of the two N = 500 tables.", verdict_on(all.agreeing, all.cells),
              "%zu of %zu cells agree, on %zu graphs in all: %zu unbounded counts, %zu cut-vertex "
              "counts and %zu walk "
              "lengths. Our counts for Unbounded lie %+.1f %% to %+.1f %% from the paper's.",
              all.agreeing, all.cells, degrees->covered, tallies[UNBOUNDED_CELLS].agreeing,
              tallies[CUT_CELLS].agreeing, tallies[LENGTH_CELLS].agreeing, percent.minimum,
              percent.maximum);
    const agreement *const excess = &tallies[EXCESS_CELLS];
    add_claim(part, "Each heuristic's excess over the cut vertices in the N = 500 tables.",
              verdict_on(excess->agreeing, excess->cells),
              "%zu of %zu cells agree. The excess shows the solvers' share of a count, and the cut "
              "vertices the random model's.",
              excess->agreeing, excess->cells);
}

static void judge_scaling(section *part, const degree_table *large) {
    static const char claim[] = "From N = 20 to N = 500, the counts grow by a factor of around 25.";
    const section *const n20 = sibling_section(part, "n20");
    if (!n20 || (n20->sample && !part->sample)) {
        add_claim(part, claim, NOT_JUDGED, "This needs all the N = 20 results on the same page.");
        return;
    }
    const degree_table small = tally_degrees(n20->all, 20, NULL);
    sample factors = {0};
    size_t near = 0;
    for (const degree_row *row = large->rows; row < large->rows + large->count; row++)
        for (const degree_row *other = small.rows; other < small.rows + small.count; other++) {
            const double factor = sample_mean(&row->heuristics[UNBOUNDED].unbounded) /
                                  sample_mean(&other->heuristics[UNBOUNDED].unbounded);
            if (other->degree != row->degree || !isfinite(factor))
                continue;
            add_to_sample(&factors, factor);
            near += fabs(factor - 25) <= 5;
        }
    add_claim(part, claim, verdict_on(near, factors.count),
              "Unbounded's factors run from %.1f to %.1f, and %zu of %zu lie between 20 and 30.",
              factors.minimum, factors.maximum, near, factors.count);
    free(small.rows);
}

static void judge_lengths(section *part, const degree_table *degrees) {
    double longest = 0;
    double longest_dense = 0;
    for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++)
        for (size_t i = 0; i < HEURISTICS; i++) {
            const double multiple = row->heuristics[i].walk_length.maximum / (double)VERTICES;
            longest = fmax(longest, multiple);
            longest_dense = fmax(longest_dense, row->degree >= 3 ? multiple : 0);
        }
    add_claim(part, "Walks are shorter than 7N in extremely sparse graphs, and than 2N in others.",
              verdict_on((size_t)(longest < 7) + (longest_dense < 2), 2),
              "At N = 500 the longest has %.2f N steps, and %.2f N from degree 3 up.", longest,
              longest_dense);
}

void write_n500(section *part) {
    const degree_table degrees = tally_degrees(part->all, VERTICES, NULL);
    add_paragraph(part,
                  "The paper gave each heuristic graphs of its own; here both get the same. "
                  "It does not state its random model. Where the cut vertices differ, which no "
                  "solver affects, our model differs from the paper's.");
    add_comparison_methods(part);
    agreement tallies[KINDS_OF_CELL] = {{0}};
    for (size_t i = 0; i < HEURISTICS; i++)
        add_heuristic_table(part, &degrees, i, tallies);
    if (degrees.covered > 0) {
        judge_means(part, &degrees, tallies);
        judge_scaling(part, &degrees);
        judge_lengths(part, &degrees);
    }
    free(degrees.rows);
}
