/* The DP's strongest and dearest test of a state. */
#ifndef UHC_PAPER_DP_MATCHING_H
#define UHC_PAPER_DP_MATCHING_H

#include "paper/dp/check.h"

/* True of every state that a full walk passes through. O(N^2) word operations. */
bool uhc_dp_edges_can_be_matched(const uhc_dp *dp, uhc_vertex_set visited, uhc_vertex end);

#endif
