/* A partition of the reduced graph into regions, each of which is small enough for the DP.
 *
 * A super-edge between two regions is a border edge. Each of the two has a copy of it that leads to
 * the outside. The "second" copy, at end[1], costs some amount for each configuration: its share,
 * which is a Lagrange multiplier. The "first" copy, at end[0], costs the rest. A walk of the whole
 * graph gives a solution of every region, and their costs add up to the walk's. So the regions'
 * optima add up to a lower bound, whatever the shares are.
 *
 * For a path, the limit of two ends is relaxed: each end costs `end_cost` in its region, and twice
 * that is subtracted from the sum. */
#ifndef UHC_METHODS_REGIONS_PARTITION_H
#define UHC_METHODS_REGIONS_PARTITION_H

#include "methods/regions/bundle.h"
#include "methods/treewidth/dp.h"
#include "support/random.h"
#include "support/union_find.h"

/* A region with no more cycles is always quick to solve. */
#define UHC_FEW_CYCLES 16U

typedef struct uhc_region_solution uhc_region_solution; /* see solutions.h */

typedef struct {
    uhc_reduced *reduced; /* NULL until it is needed: see subgraph.h */
    uhc_join_tree *join_tree;
    uhc_region_solution **solutions;
    uint32_t solution_count;
    uint32_t cycles;   /* its cyclomatic number: inner super-edges - vertices + 1 */
    uint32_t failures; /* to merge with another */

    bool solved;    /* with the multipliers as they are now; the rest is then set */
    bool proven;    /* its bound is its optimum */
    uhc_cost cost;  /* of the best solution that was found */
    uhc_cost bound; /* no solution costs less */
    uhc_log log;    /* the proof of that */
} uhc_region;

typedef struct {
    bool is_split;   /* it is a border edge, and its shares are set */
    uint32_t weight; /* the penalty for making it a border edge */
} uhc_border;

typedef struct {
    uhc_reduced *whole; /* its `choice` of configurations is the best known walk */
    uhc_budget *budget;
    uhc_random *random;
    uhc_tree_dp *dp;
    bool logging;
    uint32_t level;          /* see method.c */
    uint64_t effort;         /* steps that a region may take for each of its vertices */
    uint32_t untried_cycles; /* regions with at most this many merge without a trial solve */

    uint32_t region_count;
    uhc_union_find *sets; /* of vertices */
    uhc_region *regions;  /* at the root of each set */
    uhc_vertex *next;     /* the vertices of a set form a ring */
    uint32_t *number;     /* of a vertex in the region that is being built */
    uhc_border *borders;  /* for each super-edge */

    uhc_multiplier *shares; /* for each configuration: see uhc_share_of */
    uhc_multiplier end_cost;

    /* Entry c is for configuration c, and entry configuration_count + v for a path that ends at
     * vertex v. */
    uhc_cost *discounts; /* what the cuts take off its cost (cuts.h) */
    double *fractions;   /* how much of it the fractional solution has (solutions.h) */
} uhc_partition;

/* Starts with each vertex as a region. A failure is noted in the budget. Free the partition either
 * way. */
void uhc_partition_init(uhc_partition *partition, uhc_reduced *whole, uhc_random *random,
                        uhc_budget *budget);
void uhc_partition_free(uhc_partition *partition);

/* Frees what a region holds, and leaves it as {0}. */
void uhc_clear_region(uhc_region *region);

/* Copies the DP's multipliers from a region to the whole graph, as a start for the next region that
 * has these super-edges. */
void uhc_keep_multipliers(uhc_partition *partition, uhc_vertex root);

/* Replaces two regions by `merged`. */
void uhc_unite_regions(uhc_partition *partition, uhc_vertex first, uhc_vertex second,
                       uhc_region merged);

/* Makes each of its vertices a region again. The costs stay divided as they are. */
void uhc_dissolve_region(uhc_partition *partition, uhc_vertex root);

/* Makes a region of each connected set of vertices with the same label. */
void uhc_relabel_regions(uhc_partition *partition, const uint32_t *labels);

/* Raises the weights of the super-edges on which the fractional solution is undecided, so that the
 * next regions have them inside. */
void uhc_weigh_borders(uhc_partition *partition);

static inline uhc_vertex uhc_region_of(const uhc_partition *partition, uhc_vertex vertex) {
    return uhc_find_root(partition->sets, vertex);
}

/* A single region enforces the limit of two ends itself. */
static inline int32_t uhc_cost_of_an_end(const uhc_partition *partition) {
    return partition->region_count > 1 ? partition->end_cost.value : 0;
}

static inline bool uhc_is_border(const uhc_partition *partition, uint32_t superedge) {
    const uhc_vertex *const ends = partition->whole->superedges[superedge].end;
    return ends[1] != UHC_OUTSIDE &&
           uhc_region_of(partition, ends[0]) != uhc_region_of(partition, ends[1]);
}

/* What the second copy of a border edge costs in this configuration. Its region sees only the
 * degree at the second end and whether the ends are joined, so configurations that agree in those
 * have one share. */
uhc_multiplier *uhc_share_of(const uhc_partition *partition, uint32_t superedge, uint32_t choice);

/* After all regions have been solved: logs the splits and the regions. */
void uhc_log_regions(uhc_log *log, const uhc_partition *partition);

#endif
