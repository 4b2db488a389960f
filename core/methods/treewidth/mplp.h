/* One step of block coordinate ascent on the multipliers, as in MPLP (Globerson and Jaakkola,
 * 2007). Each super-edge at a vertex sends a message: its least cost for each degree that it could
 * add there. From all messages the vertex computes its min-marginals, and the new multipliers
 * spread those equally over the super-edges. A step is linear in the vertex's degree.
 *
 * Any multipliers give a valid bound, so large costs may be clamped to keep all sums within 32
 * bits. */
#ifndef UHC_METHODS_TREEWIDTH_MPLP_H
#define UHC_METHODS_TREEWIDTH_MPLP_H

#include "methods/treewidth/reduced.h"

#define UHC_LARGEST_MULTIPLIER (1 << 22)
#define UHC_INFINITE_MESSAGE (1 << 28)

static inline int32_t uhc_clamp_multiplier(uhc_cost cost) {
    return (int32_t)(cost > UHC_LARGEST_MULTIPLIER    ? UHC_LARGEST_MULTIPLIER
                     : cost < -UHC_LARGEST_MULTIPLIER ? -UHC_LARGEST_MULTIPLIER
                                                      : cost);
}

typedef struct {
    uhc_degree_costs message; /* for the caller to fill in, with UHC_INFINITE_MESSAGE for a degree
                                 that cannot be */
    uhc_degree_costs multiplier; /* the answer */
    uhc_degree_costs
        after; /* the cost of the vertex and its later super-edges, given the degree so far */
} uhc_half_messages;

typedef struct {
    uhc_half_messages *halves; /* of the vertex in hand, for the caller to free in the end */
    int32_t temperature, inverse;
} uhc_mplp;

/* With room for any vertex of the reduced graph. False when out of memory. */
bool uhc_mplp_init(uhc_mplp *mplp, const uhc_reduced *reduced, uhc_budget *budget);

/* The softmin temperature. Costs within it of the least count a little too, which keeps the ascent
 * from stalling at a poor fixed point. */
static inline void uhc_set_temperature(uhc_mplp *mplp, int32_t temperature) {
    mplp->temperature = temperature;
    mplp->inverse = (1 << 22) / temperature;
}

/* The minimum, with its corner rounded off by a parabola. */
static inline int32_t uhc_softmin(const uhc_mplp *mplp, int32_t first, int32_t second) {
    const int32_t min = first < second ? first : second;
    const int32_t near = mplp->temperature - (first + second - 2 * min);
    const int32_t overlap = near > 0 ? near : 0;
    return min - (int32_t)((int64_t)overlap * overlap * mplp->inverse >> 24);
}

/* Computes the multipliers of the first `count` half-edges. True if the vertex's best degree is
 * odd, which makes it an end of the path. */
bool uhc_mplp_update(uhc_mplp *mplp, const uhc_reduced *reduced, uhc_vertex vertex, uint32_t count);

#endif
