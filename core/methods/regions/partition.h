/* A partition of the reduced graph into regions, each of which is small enough for the DP.
 *
 * A super-edge between two regions is a border edge. Each of the two has a copy of it that leads to
 * the outside, and the cost of each configuration is split between the copies. A walk of the whole
 * graph gives a solution of every region, and their costs add up to the walk's. So the regions'
 * optima add up to a lower bound, however the costs are split.
 *
 * For a path, the limit of two ends is relaxed: each end costs `end_cost` in its region, and twice
 * that is subtracted from the sum. */
#ifndef UHC_METHODS_REGIONS_PARTITION_H
#define UHC_METHODS_REGIONS_PARTITION_H

#include "methods/treewidth/dp.h"
#include "support/random.h"
#include "support/union_find.h"

/* A region with no more cycles is always quick to solve. */
#define UHC_FEW_CYCLES 16U

typedef struct {
    uhc_reduced
        *reduced; /* its super-edges' origins are half-edges of `whole`; NULL until needed */
    uhc_join_tree *join_tree;
    uhc_cost bound;
    uint32_t path_ends; /* in its choice */
    uint32_t cycles;    /* its cyclomatic number: inner super-edges - vertices + 1 */
    uint32_t failures;  /* to merge with another */
    bool changed;       /* its costs, since it was last solved */
    uhc_log log;        /* the proof of its bound */
} uhc_region;

typedef struct {
    uint8_t choice[2];       /* in the region at each end */
    bool is_split;           /* it has been a border, so its configurations' costs are divided */
    uhc_cost cut_multiplier; /* subtracted for each crossing: see cuts.h */
    uint32_t weight;         /* the penalty for making it a border edge */
} uhc_border;

typedef struct {
    int32_t shift;    /* cost that is moved from the second copy to the first */
    int32_t momentum; /* the last change of `shift` */
} uhc_cost_split;

typedef struct {
    uhc_reduced *whole; /* its choice is a walk */
    uhc_budget *budget;
    uhc_random *random;
    uhc_tree_dp *dp;
    bool logging;
    uint32_t level;          /* at level 0, no merge gets a trial solve */
    uint64_t effort;         /* steps that a region may take for each of its vertices */
    uint32_t untried_cycles; /* regions with at most this many merge without a trial solve */

    uhc_union_find *sets;           /* of vertices */
    uhc_region *regions;            /* at the root of each set */
    uhc_vertex *next;               /* the vertices of a set form a ring */
    uint32_t *number;               /* of a vertex in the region that is being built */
    uhc_border *borders;            /* for each super-edge */
    uhc_cost_split *splits;         /* for each configuration */
    int32_t end_cost, end_momentum; /* of an end of a path, and its change in the last round */
} uhc_partition;

/* Starts with each vertex as a region. A failure is noted in the budget. Free the partition either
 * way. */
void uhc_partition_init(uhc_partition *partition, uhc_reduced *whole, uhc_random *random,
                        uhc_budget *budget);
void uhc_partition_free(uhc_partition *partition);

/* Makes each of its vertices a region again. The costs stay divided as they are. */
void uhc_dissolve_region(uhc_partition *partition, uhc_vertex root);

/* Makes a region of each connected set of vertices with the same label. */
void uhc_relabel_regions(uhc_partition *partition, const uint32_t *labels);

static inline uhc_vertex uhc_region_of(const uhc_partition *partition, uhc_vertex vertex) {
    return uhc_find_root(partition->sets, vertex);
}

static inline bool uhc_is_border(const uhc_partition *partition, uint32_t superedge) {
    const uhc_vertex *const ends = partition->whole->superedges[superedge].end;
    return ends[1] != UHC_OUTSIDE &&
           uhc_region_of(partition, ends[0]) != uhc_region_of(partition, ends[1]);
}

/* How often every walk crosses a cut. */
static inline uint32_t uhc_required_crossings(const uhc_reduced *whole) {
    return whole->max_path_ends > 0 ? 1 : 2;
}

/* How often a walk that takes this configuration goes from one end of the super-edge to the other,
 * at least, and counting no further than the required crossings. */
static inline uint32_t uhc_times_across(const uhc_reduced *whole,
                                        const uhc_configuration *configuration) {
    return !configuration->joins               ? 0
           : configuration->degree[0] % 2 == 1 ? 1
                                               : uhc_required_crossings(whole);
}

static inline void uhc_change_cut_multiplier(uhc_partition *partition, uint32_t superedge,
                                             int32_t change) {
    partition->borders[superedge].cut_multiplier += change;
    for (size_t side = 0; side < 2; side++)
        partition
            ->regions[uhc_region_of(partition, partition->whole->superedges[superedge].end[side])]
            .changed = true;
}

/* Makes one region of two that have so many super-edges between them, unless that takes more than
 * the partition's effort to solve. */
bool uhc_merge_regions(uhc_partition *partition, uhc_vertex first, uhc_vertex second,
                       uint32_t superedges);

/* Gives the region its bound, and the borders its choice. False when the budget stops it, or a
 * region of more than a few cycles takes far more than the effort. */
bool uhc_solve_region(uhc_partition *partition, uhc_vertex root);

/* After all regions have been solved: logs the cost of an end, the splits and the regions. */
void uhc_log_regions(uhc_log *log, const uhc_partition *partition);

#endif
