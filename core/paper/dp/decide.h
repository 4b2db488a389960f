/* Deciding a set of unbounded vertices with as little search as possible. */
#ifndef UHC_PAPER_DP_DECIDE_H
#define UHC_PAPER_DP_DECIDE_H

#include "paper/dp/check.h"

#define UHC_DP_REFUTATIONS 64

/* The latest large sets that allow no walk. Start from {0}. */
typedef struct {
    uhc_vertex_set sets[UHC_DP_REFUTATIONS];
    size_t count; /* ever added; a new one replaces the oldest */
} uhc_dp_refutations;

/* The answer of uhc_dp_check without a budget. It may move dp->start. */
uhc_dp_answer uhc_dp_decide(uhc_dp *dp, uhc_dp_refutations *refuted, uhc_vertex_set unbounded);

#endif
