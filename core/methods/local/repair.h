/* Removing violations from a partial solution along alternating paths, as in a matching
 * algorithm. */
#ifndef UHC_METHODS_LOCAL_REPAIR_H
#define UHC_METHODS_LOCAL_REPAIR_H

#include "subproblem/partial.h"

typedef struct uhc_forest_node uhc_forest_node;

/* Breadth-first trees, grown from all the violations at once. */
typedef struct {
    uhc_partial *partial;
    bool *locked;     /* for each edge: it is never flipped */
    bool ends_locked; /* nor are the edges of the apex */

    uint32_t nodes_per_root; /* on average, at which the search gives up */

    uhc_forest_node *nodes; /* in the order met, which makes them the queue too */
    uint32_t node_count;
    uint32_t *node_of; /* for each vertex, one node that adds an edge and one that drops one */
    uint32_t growing;  /* branches with nodes still in the queue */
    uint32_t *score;   /* for each vertex; zeros between calls */
} uhc_forest;

/* A failure is noted in the partial solution's budget. Free the forest either way. */
void uhc_forest_init(uhc_forest *forest, uhc_partial *partial);
void uhc_forest_free(uhc_forest *forest);

/* Flips edges until no violation is left, and then returns true, or until it is stuck. It ignores
 * connectivity. */
bool uhc_repair(uhc_forest *forest);

/* Straight after a repair has failed: makes up to `max` vertices unbounded, other than `barred`,
 * next to where the search is stuck. The higher `noise` is, the more random the choice. Returns how
 * many it chose. */
uint32_t uhc_allow_repeats(uhc_forest *forest, uint32_t max, uhc_vertex barred, uint32_t noise);

#endif
