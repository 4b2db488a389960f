#include "methods/regions/rins.h"

#include "methods/treewidth/improve.h"

#include <stdlib.h>

enum {
    MAX_SUPEREDGES = 4000,
    MIN_SUPEREDGES = 50,
    STEPS_PER_SUPEREDGE = 6
};

typedef enum {
    AGREED,
    TOUCHED, /* by a super-edge that differs */
    QUEUED
} vertex_mark;

static bool differs(const uhc_partition *partition, uint32_t superedge) {
    const uint8_t *const choice = partition->borders[superedge].choice;
    return choice[0] != partition->whole->choice[superedge] || choice[1] != choice[0];
}

/* Lists the super-edges among the touched vertices that can be reached from `queue[0]`. A `thin`
 * list leaves out those that do not differ. */
static uint32_t list_component(const uhc_partition *partition, bool thin, uint8_t *marks,
                               uhc_vertex *queue, uint32_t *superedges) {
    const uhc_reduced *const whole = partition->whole;
    uint32_t count = 0;
    marks[queue[0]] = QUEUED;
    for (uint32_t next = 0, met = 1; next < met; next++)
        for (uint32_t i = whole->first[queue[next]]; i < whole->first[queue[next] + 1]; i++) {
            const uint32_t half = whole->halves[i];
            const uhc_vertex other = uhc_across(whole, half);
            if (other != UHC_OUTSIDE &&
                (marks[other] == AGREED || (thin && !differs(partition, half / 2))))
                continue;
            if (other != UHC_OUTSIDE && marks[other] == TOUCHED)
                marks[queue[met++] = other] = QUEUED;
            if (half % 2 == 0)
                superedges[count++] = half / 2;
        }
    return count;
}

static uint32_t list_superedges(const uhc_partition *partition, uint8_t *marks, uhc_vertex *queue,
                                uint32_t *superedges) {
    const uhc_reduced *const whole = partition->whole;
    for (uint32_t superedge = 0; superedge < whole->superedge_count; superedge++)
        for (size_t side = 0; side < 2 && differs(partition, superedge); side++)
            if (whole->superedges[superedge].end[side] != UHC_OUTSIDE)
                marks[whole->superedges[superedge].end[side]] = TOUCHED;
    const uint32_t first = uhc_random_below(partition->random, whole->vertex_count);
    const bool thin = uhc_random_below(partition->random, 2) == 0;
    uint32_t count = 0;
    for (uint32_t i = 0; i < whole->vertex_count; i++)
        if (marks[queue[0] = (first + i) % whole->vertex_count] == TOUCHED)
            count += list_component(partition, thin, marks, queue, superedges + count);
    partition->budget->steps += (uint64_t)STEPS_PER_SUPEREDGE * whole->superedge_count;
    return count;
}

void uhc_start_rins(uhc_rins *rins, const uhc_partition *partition) {
    const uhc_reduced *const whole = partition->whole;
    uint8_t *const marks = uhc_checked_zeros(partition->budget, whole->vertex_count, sizeof *marks);
    uhc_vertex *const queue =
        uhc_checked_zeros(partition->budget, whole->vertex_count, sizeof *queue);
    free(rins->superedges);
    *rins = (uhc_rins){.superedges = uhc_checked_zeros(partition->budget, whole->superedge_count,
                                                       sizeof *rins->superedges),
                       .max = MAX_SUPEREDGES};
    if (marks && queue && rins->superedges)
        rins->count = list_superedges(partition, marks, queue, rins->superedges);
    free(marks);
    free(queue);
}

/* Runs get shorter where they are too wide. */
bool uhc_run_rins(uhc_rins *rins, uhc_partition *partition, uint64_t limit) {
    const uhc_improver improver = {partition->dp, partition->budget, partition->random, UHC_UNIT};
    bool gained = false;
    while (rins->done < rins->count && uhc_may_continue(partition->budget, limit)) {
        const uint32_t left = rins->count - rins->done;
        const uint32_t run = left < rins->max ? left : rins->max;
        const uhc_improvement result =
            uhc_improve_superedges(&improver, partition->whole, rins->superedges + rins->done, run);
        gained |= result.gain > 0;
        if (result.has_tree || run < MIN_SUPEREDGES)
            rins->done += run;
        else
            rins->max = run / 2 + 1;
    }
    return gained;
}
