#include "methods/treewidth/mplp.h"

static const uhc_degree_costs ALL_INFINITE = {{UHC_INFINITE_MESSAGE, UHC_INFINITE_MESSAGE,
                                               UHC_INFINITE_MESSAGE, UHC_INFINITE_MESSAGE,
                                               UHC_INFINITE_MESSAGE}};

bool uhc_mplp_init(uhc_mplp *mplp, const uhc_reduced *reduced, uhc_budget *budget) {
    uint32_t max = 0;
    for (uhc_vertex vertex = 0; vertex < reduced->vertex_count; vertex++)
        if (reduced->first[vertex + 1] - reduced->first[vertex] > max)
            max = reduced->first[vertex + 1] - reduced->first[vertex];
    mplp->halves = uhc_checked(budget, uhc_array(max, sizeof *mplp->halves));
    return mplp->halves != NULL;
}

/* Shifts the costs so that the least is 0. */
static inline void normalise(uhc_degree_costs *costs, uint32_t degrees) {
    int32_t min = UHC_INFINITE_MESSAGE;
    for (uint32_t degree = 0; degree < degrees; degree++)
        min = costs->of[degree] < min ? costs->of[degree] : min;
    for (uint32_t degree = 0; degree < degrees; degree++)
        costs->of[degree] = costs->of[degree] > UHC_INFINITE_MESSAGE / 2 ? UHC_INFINITE_MESSAGE
                                                                         : costs->of[degree] - min;
}

/* For each degree so far, the least of `added`[d] + `after`[degree + d] over all d. */
static inline uhc_degree_costs look_ahead(const uhc_mplp *mplp, const uhc_degree_costs *added,
                                          const uhc_degree_costs *after, bool is_free) {
    const uint32_t degrees = is_free ? 2 : UHC_DEGREES;
    uhc_degree_costs ahead = ALL_INFINITE;
#pragma GCC unroll 5
    for (uint32_t more = 0; more < degrees; more++)
        if (added->of[more] < UHC_INFINITE_MESSAGE)
#pragma GCC unroll 5
            for (uint32_t degree = 0; degree < degrees; degree++)
                ahead.of[degree] = uhc_softmin(
                    mplp, ahead.of[degree],
                    added->of[more] + after->of[uhc_add_degrees(degree, more, is_free)]);
    normalise(&ahead, degrees);
    return ahead;
}

static inline uhc_degree_costs add_up(const uhc_mplp *mplp, const uhc_degree_costs *before,
                                      const uhc_degree_costs *added, bool is_free) {
    const uint32_t degrees = is_free ? 2 : UHC_DEGREES;
    uhc_degree_costs sum = ALL_INFINITE;
#pragma GCC unroll 5
    for (uint32_t more = 0; more < degrees; more++)
        if (added->of[more] < UHC_INFINITE_MESSAGE)
#pragma GCC unroll 5
            for (uint32_t degree = 0; degree < degrees; degree++) {
                int32_t *const min = &sum.of[uhc_add_degrees(degree, more, is_free)];
                *min = uhc_softmin(mplp, *min, before->of[degree] + added->of[more]);
            }
    normalise(&sum, degrees);
    return sum;
}

/* Inlined, so that each kind of vertex gets loops of its own length. */
static inline __attribute__((always_inline)) bool update_vertex(uhc_mplp *mplp,
                                                                const uhc_reduced *reduced,
                                                                uhc_vertex vertex, uint32_t count,
                                                                bool is_free) {
    uhc_half_messages *const halves = mplp->halves;
    const uint32_t degrees = is_free ? 2 : UHC_DEGREES;
    uhc_degree_costs own = ALL_INFINITE;
    for (uint32_t degree = 0; degree < degrees; degree++) {
        const uhc_cost cost = uhc_vertex_cost(reduced, vertex, degree);
        own.of[degree] = cost == UHC_IMPOSSIBLE ? UHC_INFINITE_MESSAGE : uhc_clamp_multiplier(cost);
    }
    for (uint32_t i = count; i-- > 0;) {
        normalise(&halves[i].message, degrees);
        halves[i].after = i + 1 == count ? own
                                         : look_ahead(mplp, &halves[i + 1].message,
                                                      &halves[i + 1].after, is_free);
    }
    const int64_t fraction = (1 << 16) / count;
    uhc_degree_costs before = halves[0].message;
    for (uint32_t i = 0; i < count; i++) {
        const int32_t *const message = halves[i].message.of;
        uhc_degree_costs all =
            i == 0 ? halves[i].after : look_ahead(mplp, &before, &halves[i].after, is_free);
        for (uint32_t degree = 0; degree < degrees; degree++)
            all.of[degree] += message[degree];
        normalise(&all, degrees);
        halves[i].multiplier = (uhc_degree_costs){{0}};
        for (uint32_t degree = 0; degree < degrees; degree++)
            if (message[degree] != UHC_INFINITE_MESSAGE)
                halves[i].multiplier.of[degree] = uhc_clamp_multiplier(
                    message[degree] - (uhc_clamp_multiplier(all.of[degree]) * fraction >> 16));
        if (i > 0 && (i + 1 < count || reduced->max_path_ends > 0))
            before = add_up(mplp, &before, &halves[i].message, is_free);
    }
    uint32_t best = 0;
    for (uint32_t degree = 1; reduced->max_path_ends > 0 && degree < degrees; degree++)
        if (before.of[degree] + own.of[degree] < before.of[best] + own.of[best])
            best = degree;
    return best % 2 == 1;
}

bool uhc_mplp_update(uhc_mplp *mplp, const uhc_reduced *reduced, uhc_vertex vertex,
                     uint32_t count) {
    if (count == 0)
        return false;
    return reduced->is_free[vertex] ? update_vertex(mplp, reduced, vertex, count, true)
                                    : update_vertex(mplp, reduced, vertex, count, false);
}
