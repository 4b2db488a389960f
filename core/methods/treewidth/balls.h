/* Large neighbourhood search (Shaw, 1998). Each move takes a ball, the vertices of the reduced
 * graph nearest to some centre, fixes the walk outside it, and re-solves the inside by a beam
 * search in the DP (improve.h).
 *
 * While gains are frequent, a move looks only for the improver's least gain, which is quick. Once
 * they are rare, it also accepts a walk of equal cost, from which a later move may gain.
 *
 * Invariant: the reduced graph's choice is always a walk, and its cost never rises. The ball's size
 * adapts so that a move takes a bounded number of steps for each of its vertices. */
#ifndef UHC_METHODS_TREEWIDTH_BALLS_H
#define UHC_METHODS_TREEWIDTH_BALLS_H

#include "methods/treewidth/improve.h"

typedef struct {
    uhc_improver improver;
    uhc_cost gain;       /* of the moves so far */
    uint32_t size;       /* of a ball */
    uint32_t idle_moves; /* since the last gain */

    /* For growing a ball. */
    uhc_vertex *queue;
    uint32_t *superedges;
    bool *inside;
    uint32_t *moves; /* that each vertex has been in; then the same for those of a district */
} uhc_ball_search;

/* Takes over the improver's DP. A failure is noted in its budget. Free the search either way. */
void uhc_ball_search_init(uhc_ball_search *work, const uhc_reduced *reduced, uhc_improver improver);
void uhc_ball_search_free(uhc_ball_search *work);

/* One move, or in a large graph several near each other, until step `limit` at the latest. */
void uhc_improve_balls(uhc_ball_search *work, uhc_reduced *whole, uint64_t limit);

#endif
