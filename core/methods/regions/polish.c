/* Simulated annealing on the borders: a vertex goes over to a neighbour's region if that makes the
 * borders lighter, or not much heavier. */
#include "methods/regions/growth.h"

#include <stdlib.h>

enum {
    SWEEPS = 200,
    FIRST_HEAT = 35,
    SIZE_PER_NEWCOMER = 8
};

typedef struct {
    uhc_atlas *atlas;
    uint32_t *label; /* for each vertex: the root of the region that it is in now */
    uint32_t *room;  /* for each root: vertices that may still come */
} polisher;

static void try_move(const polisher *work, uhc_vertex vertex, uint32_t heat) {
    const uhc_atlas *const atlas = work->atlas;
    const uhc_network *const whole = atlas->whole;
    const uint32_t first = whole->first[vertex], count = whole->first[vertex + 1] - first;
    const uhc_vertex across =
        uhc_across(whole, whole->halves[first + uhc_random_below(atlas->random, count)]);
    const uint32_t from = work->label[vertex],
                   to = across == UHC_OUTSIDE ? from : work->label[across];
    atlas->budget->steps++;
    if (to == from || work->room[to] == 0)
        return;
    int64_t loss = 0;
    for (uint32_t i = first; i < first + count; i++) {
        const uhc_vertex other = uhc_across(whole, whole->halves[i]);
        if (other != UHC_OUTSIDE)
            loss += (int64_t)atlas->borders[whole->halves[i] / 2].weight *
                    ((work->label[other] == from) - (work->label[other] == to));
    }
    atlas->budget->steps += count;
    /* The trailing zeros of a random number have a geometric distribution. */
    if (loss > 0 &&
        loss * 4 > (int64_t)heat * __builtin_ctzll(uhc_random_next(atlas->random) | 1ULL << 32))
        return;
    work->label[vertex] = to;
    work->room[to]--;
    work->room[from]++;
}

void uhc_polish_regions(uhc_atlas *atlas) {
    const uint32_t count = atlas->whole->vertex_count;
    const polisher work = {atlas, uhc_noted_zeros(atlas->budget, count, sizeof *work.label),
                           uhc_noted_zeros(atlas->budget, count, sizeof *work.room)};
    if (work.label && work.room) {
        for (uhc_vertex vertex = 0; vertex < count; vertex++) {
            work.label[vertex] = uhc_region_of(atlas, vertex);
            work.room[vertex] = uhc_set_size(atlas->sets, vertex) / SIZE_PER_NEWCOMER + 1;
        }
        for (uint32_t left = SWEEPS; left-- > 0;)
            for (uhc_vertex vertex = 0; vertex < count && !uhc_must_stop(atlas->budget); vertex++)
                try_move(&work, vertex, FIRST_HEAT * left / SWEEPS);
        uhc_relabel_regions(atlas, work.label);
    }
    free(work.label);
    free(work.room);
}
