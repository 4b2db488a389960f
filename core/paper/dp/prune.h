/* Which states of the DP can lead to a full walk, and which moves are worth trying from them. */
#ifndef UHC_PAPER_DP_PRUNE_H
#define UHC_PAPER_DP_PRUNE_H

#include "paper/dp/check.h"

/* Each is true of every state that a full walk passes through. O(N) word operations. */
bool uhc_dp_degrees_suffice(const uhc_dp *dp, uhc_vertex_set visited, uhc_vertex end);
bool uhc_dp_stays_connected(const uhc_dp *dp, uhc_vertex_set visited, uhc_vertex end);

/* The vertices to visit next. If the state leads to a full walk, it does so through one of them. */
uhc_vertex_set uhc_dp_moves(const uhc_dp *dp, uhc_vertex_set visited, uhc_vertex end);

#endif
