/* check() of section 4.2: is there a closed walk that repeats only the given vertices? */
#ifndef UHC_PAPER_DP_CHECK_H
#define UHC_PAPER_DP_CHECK_H

#include "paper/dp/table.h"
#include "paper/solvers.h"

#define UHC_DP_MAX_VERTICES 24

/* A path needs one extra vertex. */
#define UHC_DP_SLOTS (UHC_DP_MAX_VERTICES + 1)

typedef enum {
    UHC_DP_NO,
    UHC_DP_YES,
    UHC_DP_UNDECIDED, /* within the budget */
    UHC_DP_TIMEOUT,
    UHC_DP_MEMOUT
} uhc_dp_answer;

/* A connected graph of at least three vertices, and the search in it. */
typedef struct {
    const uhc_problem *problem;
    uhc_vertex_set vertices;
    uhc_vertex_set neighbours[UHC_DP_SLOTS];
    uhc_vertex start;
    uhc_vertex_set unbounded; /* in the latest check */
    uhc_dp_table table;
    uhc_budget *budget;                    /* a step is a move tried, or a set skipped */
    uhc_vertex first_visits[UHC_DP_SLOTS]; /* after UHC_DP_YES: as the walk first meets them */
} uhc_dp;

static inline uhc_vertex_set uhc_set_of(uhc_vertex vertex) {
    return (uhc_vertex_set)1 << vertex;
}

/* The set must not be empty. */
static inline uhc_vertex uhc_set_first(uhc_vertex_set set) {
    return (uhc_vertex)__builtin_ctz(set);
}

static inline uhc_vertex_set uhc_set_without_first(uhc_vertex_set set) {
    return set & (set - 1);
}

static inline uint32_t uhc_vertices_in(uhc_vertex_set set) {
    return (uint32_t)__builtin_popcount(set);
}

/* Counts a step, and now and then reads the clock. False when time is up. */
static inline bool uhc_dp_take_step(uhc_dp *dp) {
    return uhc_spend(dp->budget, 1);
}

/* Searches from dp->start, and tries at most `budget` moves. There are at most 2^N N states. */
uhc_dp_answer uhc_dp_check(uhc_dp *dp, uhc_vertex_set unbounded, uint64_t budget);

#endif
