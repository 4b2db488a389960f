/* A skeleton, divided into regions that the dynamic programme solves one by one.
 *
 * A link between two regions is a border. Each of the two has a copy of it that leads to the
 * outside, and pays a part of each way's cost. A walk of the whole gives a walk of every region,
 * and their costs add up to its own. So the regions' least costs add up to a bound, however the
 * costs are divided. Each end of a path has a cost in the regions, and two are refunded. */
#ifndef UHC_METHODS_REGIONS_ATLAS_H
#define UHC_METHODS_REGIONS_ATLAS_H

#include "methods/narrow/programme.h"
#include "support/random.h"
#include "support/sets.h"

/* A region with no more cycles is always quick to solve. */
#define UHC_FEW_CYCLES 16U

typedef struct {
    uhc_network *network; /* its links' origins are halves of the whole; NULL until it is needed */
    uhc_plan *plan;
    uhc_cost bound;
    uint32_t path_ends; /* in its choice */
    uint32_t cycles;    /* its inner links, less its vertices, plus one */
    uint32_t failures;  /* to merge with another */
    bool changed;       /* its costs, since it was last solved */
} uhc_region;

typedef struct {
    uint8_t choice[2]; /* in the region at each end */
    bool priced;       /* it has been a border, so its ways' costs are divided */
    uhc_cost reward;   /* for each crossing: see cuts.h */
    uint32_t weight;   /* how much it matters that it is no border */
} uhc_border;

typedef struct {
    int32_t shift; /* of its cost, from the second end to the first */
    int32_t speed; /* at which that is changing */
} uhc_way_share;

typedef struct {
    uhc_network *whole; /* its choice is a walk */
    uhc_budget *budget;
    uhc_random *random;
    uhc_programme *programme;
    uint64_t effort;         /* steps that a region may take for each of its vertices */
    uint32_t untried_cycles; /* a region with no more is made without trying how long it takes */

    uhc_set *sets;               /* of vertices */
    uhc_region *regions;         /* at the root of each set */
    uhc_vertex *next;            /* the vertices of a set form a ring */
    uint32_t *number;            /* of a vertex in the region that is being built */
    uhc_border *borders;         /* for each link */
    uhc_way_share *shares;       /* for each way */
    int32_t end_cost, end_speed; /* of an end of a path, and its change in the last round */
} uhc_atlas;

/* Each vertex is a region. A failure is noted in the budget. Free the atlas either way. */
void uhc_atlas_init(uhc_atlas *atlas, uhc_network *whole, uhc_random *random, uhc_budget *budget);
void uhc_atlas_free(uhc_atlas *atlas);

/* Makes each of its vertices a region again. The costs stay divided as they are. */
void uhc_dissolve_region(uhc_atlas *atlas, uhc_vertex root);

/* Makes a region of each connected set of vertices with the same label. */
void uhc_relabel_regions(uhc_atlas *atlas, const uint32_t *labels);

static inline uhc_vertex uhc_region_of(const uhc_atlas *atlas, uhc_vertex vertex) {
    return uhc_set_root(atlas->sets, vertex);
}

static inline bool uhc_is_border(const uhc_atlas *atlas, uint32_t link) {
    const uhc_vertex *const ends = atlas->whole->links[link].end;
    return ends[1] != UHC_OUTSIDE && uhc_region_of(atlas, ends[0]) != uhc_region_of(atlas, ends[1]);
}

/* How often a walk that takes this way goes from one end of the link to the other, at least. */
static inline uint32_t uhc_times_across(const uhc_way *way) {
    return !way->joins ? 0 : way->degree[0] % 2 == 1 ? 1 : 2;
}

static inline void uhc_change_reward(uhc_atlas *atlas, uint32_t link, int32_t change) {
    atlas->borders[link].reward += change;
    for (size_t side = 0; side < 2; side++)
        atlas->regions[uhc_region_of(atlas, atlas->whole->links[link].end[side])].changed = true;
}

/* Makes one region of two that have so many links between them, unless that takes more than the
 * atlas's effort to solve. */
bool uhc_merge_regions(uhc_atlas *atlas, uhc_vertex first, uhc_vertex second, uint32_t links);

/* Gives the region its bound, and the borders its choice. False when the budget stops it, or a
 * region of more than a few cycles takes far more than the effort. */
bool uhc_solve_region(uhc_atlas *atlas, uhc_vertex root);

#endif
