/* Cuts: inequalities that every walk meets, but that the regions' solutions together may break.
 * Each has a multiplier y >= 0. Adding y * (required - sum of its terms) raises the cost of no
 * walk, so a bound on the new costs is a bound on the old.
 *
 * A cut is about a set S of vertices. Its terms are the super-edges that touch S, and the vertices
 * of S. A super-edge is "odd" if it adds an odd degree to S in all, and a vertex if a path ends
 * there. An even number of terms is odd, since both kinds count the parity of the degrees in S.
 *
 * - Connectivity (Dantzig, Fulkerson and Johnson, 1954): some super-edge joins S to the rest. So
 *   the terms add up to at least 2, if an odd one counts 1, and an even one that joins counts 2.
 * - Parity (Barahona and Mahjoub, 1986): for any odd number of "flipped" terms, those are not
 *   exactly the odd ones. So the terms add up to at least 1, if a flipped one counts 1 when it is
 *   even, and another when it is odd.
 *
 * In a closed walk only the super-edges that leave S can be odd, so no other term is stored. */
#ifndef UHC_METHODS_REGIONS_CUTS_H
#define UHC_METHODS_REGIONS_CUTS_H

#include "methods/regions/partition.h"

/* A cut is "broken" if the fractional solution misses it by more than this. */
#define UHC_MIN_VIOLATION 0.1

typedef struct {
    uint32_t superedge;
    bool inside[2]; /* each end is in S */
    bool is_parity; /* of the cut */
    bool flipped;
} uhc_cut_term;

/* One allocation, with its vertices and terms. */
typedef struct {
    uhc_multiplier multiplier;
    uint64_t hash;
    uint32_t idle_rounds; /* with a multiplier of 0 */
    bool is_parity;
    uint32_t vertex_count, term_count;
    uhc_vertex *vertices;
    uhc_cut_term terms[];
} uhc_cut;

/* Start from {0}. */
typedef struct {
    uhc_cut **all;
    size_t count, capacity;
} uhc_cuts;

static inline int32_t uhc_required_by(const uhc_cut *cut) {
    return cut->is_parity ? 1 : 2;
}

static inline int32_t uhc_value_of_term(uhc_cut_term term, const uhc_configuration *configuration) {
    const bool odd =
        (term.inside[0] * configuration->degree[0] + term.inside[1] * configuration->degree[1]) % 2;
    if (term.is_parity)
        return odd != term.flipped;
    return odd ? 1 : configuration->joins && term.inside[0] != term.inside[1] ? 2 : 0;
}

/* Adds the cut of this kind around `count` vertices, if it is new and broken. `inside` marks the
 * vertices. True if it is broken. */
bool uhc_try_cut(uhc_cuts *cuts, const uhc_partition *partition, bool is_parity,
                 const uhc_vertex *vertices, uint32_t count, const bool *inside);

/* Drops the cuts that have long been idle, and sets the partition's `discounts` from the others.
 * Returns the sum of y * required. */
uhc_cost uhc_apply_cuts(uhc_cuts *cuts, uhc_partition *partition);

void uhc_log_cuts(uhc_log *log, const uhc_cuts *cuts, const uhc_reduced *whole);

/* Leaves it as {0}. */
void uhc_cuts_free(uhc_cuts *cuts);

#endif
