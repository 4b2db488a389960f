/* A part, reduced to a network of its branch vertices. The least cost stays the same.
 *
 * Adjacent free vertices become one, since the edge between them can be taken once or twice at no
 * cost. Then each vertex with one or two neighbours goes into a link, and so do parallel links. So
 * chains, and for a path all the trees and small blocks that hang on, are solved once for each way
 * in which the rest can meet them. */
#ifndef UHC_METHODS_NARROW_SKELETON_H
#define UHC_METHODS_NARROW_SKELETON_H

#include "methods/narrow/network.h"
#include "part/method.h"

/* A link at some stage of the reduction. The first are the part's edges. */
typedef struct {
    uhc_vertex end[2];
    uhc_vertex middle; /* the vertex that went into it at this stage, or UHC_NO_VERTEX */
    uint32_t parts[2]; /* the bundles that it was made of, or UHC_NO_EDGE */
    uint32_t first_way, way_count;
} uhc_bundle;

typedef struct {
    uhc_way way;
    uint8_t of_part[2]; /* the way of each that gives it */
} uhc_bundle_way;

typedef struct {
    uhc_vertex vertex;
    uint32_t edge; /* to its parent */
} uhc_merged;

typedef struct {
    const uhc_part *part;
    uhc_network *network;
    uhc_vertex *merged_into; /* for each vertex of the part: itself, or a free one */
    uhc_merged *merged;      /* those that are not themselves: a forest, with parents first */
    uint32_t merged_count;
    uhc_bundle *bundles; /* a link's origin is its bundle */
    uint32_t bundle_count;
    uhc_bundle_way *ways;
} uhc_skeleton;

/* False when the budget stops it. Free the skeleton either way. Nearly linear. */
bool uhc_skeleton_init(uhc_skeleton *skeleton, const uhc_part *part, uhc_budget *budget);
void uhc_skeleton_free(uhc_skeleton *skeleton);

/* Writes the ways of a bundle that no other dominates, and returns their number. */
uint32_t uhc_list_ways(const uhc_skeleton *skeleton, const uhc_bundle *bundle,
                       uhc_bundle_way ways[UHC_MOST_WAYS]);

/* The way of a bundle that can stand in for these ways of its parts, which belong to a walk. */
uint8_t uhc_way_for_parts(const uhc_skeleton *skeleton, uint32_t number, const uint8_t *way_of);

/* Makes the network's choice a walk that is no worse than this one. False when out of memory. */
bool uhc_choose_walk(const uhc_skeleton *skeleton, const uint8_t *times, uhc_budget *budget);

/* Offers the network's choice, which is a walk. */
void uhc_offer_choice(const uhc_skeleton *skeleton, uhc_turn *turn);

/* Offers a bound on the network's cost, rounded up to whole vertices. */
void uhc_offer_cost_bound(uhc_turn *turn, uhc_cost bound, const char *reason);

#endif
