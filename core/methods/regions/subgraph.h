/* A region as a reduced graph of its own, for the DP. A copy of super-edge e of the whole graph has
 * the origin 2e, or 2e + 1 if it is the second copy of a border edge. */
#ifndef UHC_METHODS_REGIONS_SUBGRAPH_H
#define UHC_METHODS_REGIONS_SUBGRAPH_H

#include "methods/regions/partition.h"

/* The subgraph of two regions together, or of one if the roots are the same. Its choice is taken
 * from the whole graph's. The caller frees it. NULL when out of memory. */
uhc_reduced *uhc_subgraph_new(uhc_partition *partition, const uhc_vertex roots[2]);

/* Sets its costs from the partition's multipliers. */
void uhc_update_subgraph(const uhc_partition *partition, uhc_reduced *reduced);

uhc_vertex uhc_vertex_in_whole(const uhc_partition *partition, const uhc_reduced *reduced,
                               uhc_vertex vertex);

#endif
