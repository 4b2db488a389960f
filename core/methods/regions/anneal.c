/* Simulated annealing on the partition: a vertex moves to a neighbour's region if that lowers the
 * total weight of the border edges, or does not raise it much. */
#include "methods/regions/growth.h"

#include "support/tuning.h"

#include <stdlib.h>

enum {
    FIRST_TEMPERATURE = 15,
    SIZE_PER_NEWCOMER = 8
};

typedef struct {
    uhc_partition *partition;
    uint32_t *label; /* for each vertex: the root of the region that it is in now */
    uint32_t *room;  /* for each root: vertices that may still come */
} annealer;

static void try_move(const annealer *work, uhc_vertex vertex, uint32_t temperature) {
    const uhc_partition *const partition = work->partition;
    const uhc_reduced *const whole = partition->whole;
    const uint32_t first = whole->first[vertex], count = whole->first[vertex + 1] - first;
    const uhc_vertex across =
        uhc_across(whole, whole->halves[first + uhc_random_below(partition->random, count)]);
    const uint32_t from = work->label[vertex],
                   to = across == UHC_OUTSIDE ? from : work->label[across];
    partition->budget->steps++;
    if (to == from || work->room[to] == 0)
        return;
    int64_t loss = 0;
    for (uint32_t i = first; i < first + count; i++) {
        const uhc_vertex other = uhc_across(whole, whole->halves[i]);
        if (other != UHC_OUTSIDE)
            loss += (int64_t)partition->borders[whole->halves[i] / 2].weight *
                    ((work->label[other] == from) - (work->label[other] == to));
    }
    partition->budget->steps += count;
    /* The trailing zeros of a random number have a geometric distribution. */
    if (loss > 0 && loss * 4 > (int64_t)temperature *
                                   __builtin_ctzll(uhc_random_next(partition->random) | 1ULL << 32))
        return;
    work->label[vertex] = to;
    work->room[to]--;
    work->room[from]++;
}

void uhc_anneal_regions(uhc_partition *partition) {
    const uint32_t count = partition->whole->vertex_count;
    const annealer work = {partition,
                           uhc_checked_zeros(partition->budget, count, sizeof *work.label),
                           uhc_checked_zeros(partition->budget, count, sizeof *work.room)};
    if (work.label && work.room) {
        for (uhc_vertex vertex = 0; vertex < count; vertex++) {
            work.label[vertex] = uhc_region_of(partition, vertex);
            work.room[vertex] = uhc_component_size(partition->sets, vertex) / SIZE_PER_NEWCOMER + 1;
        }
        for (uint32_t left = UHC_ANNEALING_SWEEPS; left-- > 0;)
            for (uhc_vertex vertex = 0; vertex < count && !uhc_must_stop(partition->budget);
                 vertex++)
                try_move(&work, vertex, FIRST_TEMPERATURE * left / UHC_ANNEALING_SWEEPS);
        uhc_relabel_regions(partition, work.label);
    }
    free(work.label);
    free(work.room);
}
