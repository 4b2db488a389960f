/* Section 6.4.1, the figure of runtime against average degree at N = 500. */
#include "report/degrees.h"
#include "report/published.h"
#include "report/study.h"

#include <math.h>
#include <stdlib.h>

static void add_runtime_figure(section *part, const degree_table *degrees) {
    figure drawing = new_figure("average degree", "mean CPU time (ms)");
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
        "CPU time at N = 500, with 95 % intervals. The paper's curves are from other hardware "
        "and other code, so only their shapes compare.",
        &drawing);
}

static double milliseconds(const degree_row *row, size_t heuristic) {
    return sample_mean(&row->heuristics[heuristic].milliseconds);
}

/* Each heuristic's time, and then the gap between them. */
static const sample *curve_at(const degree_row *row, size_t curve) {
    return curve < HEURISTICS ? &row->heuristics[curve].milliseconds : &row->fast_saves;
}

static void judge_trend(section *part, const degree_table *degrees) {
    const degree_row *const first = degrees->rows, *const last = first + degrees->count - 1;
    size_t falling = 0, rises = 0;
    for (size_t curve = 0; curve <= HEURISTICS; curve++) {
        const size_t before = rises;
        for (const degree_row *row = first; row < last; row++) {
            const sample *const from = curve_at(row, curve), *const to = curve_at(row + 1, curve);
            rises += to->mean - from->mean > sample_margin(from, 0.95) + sample_margin(to, 0.95);
        }
        falling += rises == before && curve_at(last, curve)->mean < curve_at(first, curve)->mean;
    }
    add_claim(part, "Both runtimes, and the gap between them, fall as the degree rises.",
              verdict_on(falling, degrees->count > 1 ? HEURISTICS + 1 : 0),
              "From degree %s to %s, Unbounded goes from %.3g to %.3g ms of CPU time, and Fast "
              "from %.3g to %.3g ms. In %zu of the three curves' %zu steps, a time rises by more "
              "than its intervals.",
              first->key, last->key, milliseconds(first, UNBOUNDED), milliseconds(last, UNBOUNDED),
              milliseconds(first, FAST), milliseconds(last, FAST), rises,
              (HEURISTICS + 1) * (degrees->count - 1));
}

static double speedup(const degree_row *row) {
    return milliseconds(row, UNBOUNDED) / milliseconds(row, FAST);
}

static void judge_speedup(section *part, const degree_table *degrees) {
    const degree_row *most = degrees->rows, *least = most;
    for (const degree_row *row = degrees->rows; row < degrees->rows + degrees->count; row++) {
        most = speedup(row) > speedup(most) ? row : most;
        least = speedup(row) < speedup(least) ? row : least;
    }
    add_claim(part, "Fast is up to six times faster than Unbounded on sparse graphs.",
              speedup(most) >= 3  ? CONFIRMED
              : speedup(most) > 1 ? PARTLY_CONFIRMED
                                  : NOT_CONFIRMED,
              "By CPU time, our Fast is from %.1f times as fast, at degree %s, to %.1f times, at "
              "degree %s. The factor depends on the code, so we ask for half of the paper's.",
              speedup(least), least->key, speedup(most), most->key);
}

void write_runtime(section *part) {
    const degree_table degrees = tally_degrees(part->all, 500, NULL);
    add_runtime_figure(part, &degrees);
    if (degrees.covered > 0) {
        judge_trend(part, &degrees);
        judge_speedup(part, &degrees);
    }
    free(degrees.rows);
}
