/* The reduced graph, on which the DP works.
 *
 * Its edges are super-edges. A super-edge stands for a subgraph that touches the rest at one or two
 * vertices, such as an edge, a chain or a pendant tree. It has a list of configurations: the ways
 * in which a walk can cover that subgraph, as seen from its ends. A "choice" is one configuration
 * for each super-edge. It is a walk if all vertices are connected and all degrees are even, except
 * at the two ends of a path.
 *
 * A reduced graph may be a piece of a larger one, whose rest is contracted to one node, the
 * "outside". Then each vertex need only be connected to the outside. */
#ifndef UHC_METHODS_TREEWIDTH_REDUCED_H
#define UHC_METHODS_TREEWIDTH_REDUCED_H

#include "support/budget.h"
#include "uhc.h"

/* Costs are whole numbers, of which this many make one unbounded vertex. */
#define UHC_UNIT 1024
#define UHC_OUTSIDE UHC_NO_VERTEX
typedef int64_t uhc_cost;
#define UHC_IMPOSSIBLE ((uhc_cost)1 << 56)

/* A degree is stored as 0, 1, 2, or 3 for any higher odd one, or 4 for any higher even one. At a
 * free vertex only the parity matters, so it is 0 or 1. */
#define UHC_DEGREES 5U

static inline uint8_t uhc_add_degrees(uint32_t first, uint32_t second, bool is_free) {
    const uint32_t sum = first + second;
    return (uint8_t)(is_free ? sum % 2 : sum <= 4 ? sum : 4 - sum % 2);
}

/* A configuration that connects the two ends adds a positive degree at each end that is not
 * free. */
typedef struct {
    uhc_cost cost;     /* of the vertices inside the super-edge */
    uint8_t degree[2]; /* that it adds at each end; 0 outside */
    bool joins;        /* it connects the super-edge's ends */
    uint8_t path_ends; /* inside the super-edge */
    uint8_t origin;    /* its number in the composition that it comes from (reduction.h) */
} uhc_configuration;

/* As many as can differ in more than their cost. */
#define UHC_MAX_CONFIGURATIONS ((size_t)UHC_DEGREES * UHC_DEGREES * 2 * 3)

typedef struct {
    uhc_vertex end[2]; /* they differ, and only the second may be UHC_OUTSIDE */
    uint32_t first_configuration, configuration_count;
    uint32_t origin; /* its number in the graph that this one was taken from, or UINT32_MAX */
    int32_t name;    /* of its table in a proof */
} uhc_superedge;

/* A value for each degree, such as the multipliers of one half-edge. See multipliers.h. */
typedef struct {
    int32_t of[UHC_DEGREES];
} uhc_degree_costs;

typedef struct {
    uint32_t vertex_count, superedge_count, configuration_count;
    bool *is_free, *is_never;
    uhc_cost never_surcharge; /* what repeating such a vertex costs beyond UHC_UNIT */
    uint32_t *names;          /* of the vertices in a proof */
    uhc_superedge *superedges;
    uhc_configuration *configurations;
    uint8_t *choice; /* for each super-edge, counted from its first configuration */

    /* Half-edge 2e + side is one end of super-edge e. Those at vertex v are halves[first[v]] up to
     * first[v + 1], and there is at least one. */
    uint32_t *first, *halves;
    uhc_degree_costs *multipliers; /* for each half-edge */

    bool has_outside; /* the vertices must reach that, instead of each other */
    uint32_t max_path_ends;
    uhc_cost *end_costs;    /* for each vertex: added to the cost if a path ends there */
    int32_t end_multiplier; /* on "at most `max_path_ends` ends"; not negative */
} uhc_reduced;

/* An empty reduced graph with room for so much, and zeros throughout. It is one block, for the
 * caller to free. A failure is noted in the budget. */
uhc_reduced *uhc_reduced_new(uint32_t vertices, uint32_t superedges, uint32_t configurations,
                             uhc_budget *budget);

static inline uhc_vertex uhc_add_vertex(uhc_reduced *reduced, bool is_free, bool is_never) {
    reduced->is_free[reduced->vertex_count] = is_free;
    reduced->is_never[reduced->vertex_count] = is_never;
    return reduced->vertex_count++;
}

static inline uhc_vertex uhc_copy_vertex(uhc_reduced *reduced, const uhc_reduced *whole,
                                         uhc_vertex vertex) {
    reduced->never_surcharge = whole->never_surcharge;
    reduced->names[reduced->vertex_count] = whole->names[vertex];
    return uhc_add_vertex(reduced, whole->is_free[vertex], whole->is_never[vertex]);
}

static inline uhc_cost uhc_repeat_cost(const uhc_reduced *reduced, uhc_vertex vertex) {
    return UHC_UNIT + (reduced->is_never[vertex] ? reduced->never_surcharge : 0);
}

/* Copies the configurations. If `from` is the outside, the super-edge is turned round. Returns its
 * number. */
uint32_t uhc_add_superedge(uhc_reduced *reduced, uhc_vertex from, uhc_vertex to,
                           const uhc_configuration *configurations, uint32_t configuration_count);

/* Copies a super-edge of `whole` with its choice and multipliers. The first end may again be the
 * outside. */
uint32_t uhc_copy_superedge(uhc_reduced *reduced, uhc_vertex from, uhc_vertex to,
                            const uhc_reduced *whole, uint32_t superedge);

/* Call it after the last super-edge is added. It lists the half-edges at each vertex. */
void uhc_list_halves(uhc_reduced *reduced);

static inline const uhc_configuration *uhc_chosen_configuration(const uhc_reduced *reduced,
                                                                uint32_t superedge) {
    return &reduced->configurations[reduced->superedges[superedge].first_configuration +
                                    reduced->choice[superedge]];
}

/* The vertex at the far end of a half-edge, or the outside. */
static inline uhc_vertex uhc_across(const uhc_reduced *reduced, uint32_t half) {
    return reduced->superedges[half / 2].end[1 - half % 2];
}

/* The vertex's degree under the choice. */
uint8_t uhc_chosen_degree(const uhc_reduced *reduced, uhc_vertex vertex);

/* The cost of the choice, which is a walk. Linear. */
uhc_cost uhc_choice_cost(const uhc_reduced *reduced);

/* What a vertex costs at its full degree, with the multiplier of an end. May be UHC_IMPOSSIBLE. */
static inline uhc_cost uhc_vertex_cost(const uhc_reduced *reduced, uhc_vertex vertex,
                                       uint32_t degree) {
    if (degree % 2 == 1 ? reduced->max_path_ends == 0 : degree == 0 && !reduced->is_free[vertex])
        return UHC_IMPOSSIBLE;
    return (degree > 2 ? uhc_repeat_cost(reduced, vertex) : 0) +
           (degree % 2 == 1 ? reduced->end_costs[vertex] + reduced->end_multiplier : 0);
}

#endif
