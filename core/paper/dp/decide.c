/* An unbounded vertex need not repeat, so a set that allows no walk refutes all its subsets. The
 * larger set is often far cheaper to check, too: a dense part of the graph has exponentially many
 * states while it is bounded, and a few once it is not. So a check that runs long is put off, and
 * a superset is tried. The budgets only order the work. Every "no" rests on a finished search. */
#include "paper/dp/decide.h"

enum {
    FIRST_BUDGET = 256,
    LAST_BUDGET = 1 << 20,
    SUPERSET_SHARE = 8 /* each superset gets this fraction of the budget */
};

static bool is_refuted(const uhc_dp_refutations *refuted, uhc_vertex_set unbounded) {
    for (size_t i = 0; i < refuted->count && i < UHC_DP_REFUTATIONS; i++)
        if ((unbounded & ~refuted->sets[i]) == 0)
            return true;
    return false;
}

/* Adds each vertex in turn, unless that quickly gives a walk, and keeps the largest set refuted. */
static uhc_dp_answer refute_superset(uhc_dp *dp, uhc_dp_refutations *refuted,
                                     uhc_vertex_set unbounded, uint64_t budget) {
    const uhc_vertex_set originals = uhc_set_of(dp->problem->graph->vertex_count) - 1;
    uhc_vertex_set largest = 0;
    for (uhc_vertex_set rest = originals & ~unbounded; rest; rest = uhc_set_without_first(rest)) {
        const uhc_vertex_set wider = unbounded | uhc_set_of(uhc_set_first(rest));
        const uhc_dp_answer answer = uhc_dp_check(dp, wider, budget);
        if (answer == UHC_DP_TIMEOUT || answer == UHC_DP_MEMOUT)
            return answer;
        if (answer != UHC_DP_YES)
            unbounded = wider;
        if (answer == UHC_DP_NO)
            largest = wider;
    }
    if (largest == 0)
        return UHC_DP_UNDECIDED;
    refuted->sets[refuted->count++ % UHC_DP_REFUTATIONS] = largest;
    return UHC_DP_NO;
}

/* Each round has twice the budget and another start, since one bad early move can hide a walk for
 * a long time. The last round runs to its end. */
uhc_dp_answer uhc_dp_decide(uhc_dp *dp, uhc_dp_refutations *refuted, uhc_vertex_set unbounded) {
    if (is_refuted(refuted, unbounded))
        return uhc_dp_take_step(dp) ? UHC_DP_NO : UHC_DP_TIMEOUT;
    for (uint64_t budget = FIRST_BUDGET; budget <= LAST_BUDGET; budget *= 2) {
        uhc_dp_answer answer = uhc_dp_check(dp, unbounded, budget);
        if (answer == UHC_DP_UNDECIDED)
            answer = refute_superset(dp, refuted, unbounded, budget / SUPERSET_SHARE);
        if (answer != UHC_DP_UNDECIDED)
            return answer;
        dp->start = (dp->start + 1) % uhc_vertices_in(dp->vertices);
    }
    return uhc_dp_check(dp, unbounded, UINT64_MAX);
}
