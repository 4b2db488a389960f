/* Removing flaws from a trail along alternating paths, as in a matching algorithm. */
#ifndef UHC_METHODS_LOCAL_REPAIR_H
#define UHC_METHODS_LOCAL_REPAIR_H

#include "part/trail.h"

typedef struct uhc_forest_node uhc_forest_node;

/* Breadth-first trees, grown from all the flaws at once. */
typedef struct {
    uhc_trail *trail;
    bool *locked;     /* for each edge: it is never flipped */
    bool ends_locked; /* nor are the edges of the apex */

    uhc_forest_node *nodes; /* in the order met, which makes them the queue too */
    uint32_t node_count;
    uint32_t *node_of; /* for each vertex, one node that adds an edge and one that drops one */
    uint32_t growing;  /* branches with nodes still in the queue */
    uint32_t *score;   /* for each vertex; zeros between calls */
} uhc_forest;

/* A failure is noted in the trail's budget. Free the forest either way. */
void uhc_forest_init(uhc_forest *forest, uhc_trail *trail);
void uhc_forest_free(uhc_forest *forest);

/* Flips edges until no flaw is left, and then returns true, or until it finds no way on. It pays no
 * heed to whether the trail is connected. */
bool uhc_repair(uhc_forest *forest);

/* Straight after a repair has failed: makes up to `most` vertices unbounded, other than `barred`,
 * where the flaws are trapped. The higher `noise` is, the more random the choice. Returns how many
 * it chose. */
uint32_t uhc_relieve(uhc_forest *forest, uint32_t most, uhc_vertex barred, uint32_t noise);

#endif
