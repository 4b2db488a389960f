#include "methods/regions/rins.h"

#include "methods/treewidth/improve.h"

#include <stdlib.h>

enum {
    MAX_SUPEREDGES = 4000,
    MIN_SUPEREDGES = 50,
    STEPS_PER_SUPEREDGE = 6,
    LEAST_AGREEMENT = 30, /* per cent; each search draws its own */
    MOST_AGREEMENT = 95
};

typedef enum {
    AGREED,
    TOUCHED, /* by a super-edge that differs */
    QUEUED
} vertex_mark;

static bool differs(const uhc_rins *rins, const uhc_partition *partition, uint32_t superedge) {
    const uhc_reduced *const whole = partition->whole;
    return partition->fractions[whole->superedges[superedge].first_configuration +
                                whole->choice[superedge]] < rins->agreement;
}

/* Lists the super-edges among the touched vertices that can be reached from `queue[0]`. A `thin`
 * list leaves out those that do not differ. */
static void list_component(uhc_rins *rins, const uhc_partition *partition, bool thin,
                           uint8_t *marks, uhc_vertex *queue) {
    const uhc_reduced *const whole = partition->whole;
    marks[queue[0]] = QUEUED;
    for (uint32_t next = 0, met = 1; next < met; next++)
        for (uint32_t i = whole->first[queue[next]]; i < whole->first[queue[next] + 1]; i++) {
            const uint32_t half = whole->halves[i];
            const uhc_vertex other = uhc_across(whole, half);
            if (other != UHC_OUTSIDE &&
                (marks[other] == AGREED || (thin && !differs(rins, partition, half / 2))))
                continue;
            if (other != UHC_OUTSIDE && marks[other] == TOUCHED)
                marks[queue[met++] = other] = QUEUED;
            if (half % 2 == 0)
                rins->superedges[rins->count++] = half / 2;
        }
}

static void list_superedges(uhc_rins *rins, const uhc_partition *partition, uint8_t *marks,
                            uhc_vertex *queue) {
    const uhc_reduced *const whole = partition->whole;
    for (uint32_t superedge = 0; superedge < whole->superedge_count; superedge++)
        for (size_t side = 0; side < 2 && differs(rins, partition, superedge); side++)
            if (whole->superedges[superedge].end[side] != UHC_OUTSIDE)
                marks[whole->superedges[superedge].end[side]] = TOUCHED;
    const uint32_t first = uhc_random_below(partition->random, whole->vertex_count);
    const bool thin = uhc_random_below(partition->random, 2) == 0;
    for (uint32_t i = 0; i < whole->vertex_count; i++)
        if (marks[queue[0] = (first + i) % whole->vertex_count] == TOUCHED)
            list_component(rins, partition, thin, marks, queue);
    partition->budget->steps += (uint64_t)STEPS_PER_SUPEREDGE * whole->superedge_count;
}

void uhc_start_rins(uhc_rins *rins, const uhc_partition *partition) {
    const uhc_reduced *const whole = partition->whole;
    uint8_t *const marks = uhc_checked_zeros(partition->budget, whole->vertex_count, sizeof *marks);
    uhc_vertex *const queue =
        uhc_checked_zeros(partition->budget, whole->vertex_count, sizeof *queue);
    const uint32_t percent =
        LEAST_AGREEMENT + uhc_random_below(partition->random, MOST_AGREEMENT - LEAST_AGREEMENT);
    free(rins->superedges);
    *rins = (uhc_rins){.superedges = uhc_checked_zeros(partition->budget, whole->superedge_count,
                                                       sizeof *rins->superedges),
                       .max = MAX_SUPEREDGES,
                       .agreement = percent / 100.0};
    if (marks && queue && rins->superedges)
        list_superedges(rins, partition, marks, queue);
    free(marks);
    free(queue);
}

/* Runs get shorter where they are too wide. */
bool uhc_run_rins(uhc_rins *rins, uhc_partition *partition, uint64_t limit) {
    const uhc_improver improver = {partition->dp, partition->budget, partition->random, UHC_UNIT,
                                   0};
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
