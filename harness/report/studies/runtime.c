/* Section 6.4.1, the figure of runtime against average degree at N = 500. */
#include "report/degrees.h"
#include "report/published.h"
#include "report/study.h"

#include <math.h>
#include <stdlib.h>

static void add_runtime_figure(section *part, const degree_table *degrees) {
    figure drawing = new_figure("average degree", "mean runtime (ms)");
    for (size_t i = 0; i < HEURISTICS; i++) {
        start_series(&drawing, heuristic_titles[i], false);
        for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++)
            add_point(&drawing, row->degree, sample_mean(&row->heuristics[i].milliseconds),
                      sample_margin(&row->heuristics[i].milliseconds, 0.95));
    }
    for (size_t i = 0; i < HEURISTICS; i++) {
        char *const name = text("n500-%s", heuristic_solvers[i]);
        char *const title = text("%s, quoted from the paper", heuristic_titles[i]);
        table paper = read_published(name);
        start_series(&drawing, title, true);
        for (size_t row = 0; row < row_count(&paper); row++)
            add_point(&drawing, published_number(&paper, cell_at(&paper, row, 0), "degree"),
                      published_number(&paper, cell_at(&paper, row, 0), "ms"), NAN);
        list_free(&paper.cells);
        free(title);
        free(name);
    }
    add_figure(
        part, "runtime", "logarithmic curve",
        "Runtime at N = 500, with 95 % intervals. The paper's curves are from other hardware "
        "and other code, so only their shapes compare.",
        &drawing);
}

static double milliseconds(const degree_row *row, size_t heuristic) {
    return sample_mean(&row->heuristics[heuristic].milliseconds);
}

static void judge_runtimes(section *part, const degree_table *degrees) {
    const degree_row *const ends[] = {degrees->rows, degrees->rows + degrees->count - 1};
    size_t falling = milliseconds(ends[1], UNBOUNDED) - milliseconds(ends[1], FAST) <
                     milliseconds(ends[0], UNBOUNDED) - milliseconds(ends[0], FAST);
    for (size_t i = 0; i < HEURISTICS; i++)
        falling += milliseconds(ends[1], i) < milliseconds(ends[0], i);
    add_claim(part, "Both runtimes, and the gap between them, fall as the degree rises.",
              verdict_on(falling, degrees->count > 1 ? HEURISTICS + 1 : 0),
              "From degree %s to %s, Unbounded goes from %.3g to %.3g ms, and Fast from %.3g to "
              "%.3g ms.",
              ends[0]->key, ends[1]->key, milliseconds(ends[0], UNBOUNDED),
              milliseconds(ends[1], UNBOUNDED), milliseconds(ends[0], FAST),
              milliseconds(ends[1], FAST));
    const double factor = milliseconds(ends[0], UNBOUNDED) / milliseconds(ends[0], FAST);
    add_claim(part, "Fast is up to six times faster than Unbounded on sparse graphs.",
              factor >= 3  ? CONFIRMED
              : factor > 1 ? PARTLY_CONFIRMED
                           : NOT_CONFIRMED,
              "At degree %s, our Fast is %.1f times as fast. The factor depends on the code, so we "
              "ask for half of the paper's.",
              ends[0]->key, factor);
}

void write_runtime(section *part) {
    const degree_table degrees = tally_degrees(part->all, 500, NULL);
    add_runtime_figure(part, &degrees);
    if (degrees.covered > 0)
        judge_runtimes(part, &degrees);
    free(degrees.rows);
}
