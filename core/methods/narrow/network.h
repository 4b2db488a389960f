/* A network: the problem that the methods for narrow graphs work on.
 *
 * Its vertices are joined by links. A link stands for an edge, or for any subgraph that the rest
 * touches at two vertices or one, and lists the ways in which a walk can cover that. A choice of a
 * way for each link is a walk when all degrees are even and all vertices are connected. In a path,
 * an odd vertex is one of the two ends.
 *
 * A network may be cut out of a larger one. Then its vertices need only reach the outside. */
#ifndef UHC_METHODS_NARROW_NETWORK_H
#define UHC_METHODS_NARROW_NETWORK_H

#include "support/budget.h"
#include "uhc.h"

/* Costs are whole numbers, of which this many make one unbounded vertex. */
#define UHC_UNIT 1024
#define UHC_OUTSIDE UHC_NO_VERTEX
typedef int64_t uhc_cost;
#define UHC_IMPOSSIBLE ((uhc_cost)1 << 56)

/* Degrees are 0, 1, 2, 3 for any odd one above that, and 4 for any even one. At a free vertex they
 * are 0 or 1. */
#define UHC_DEGREES 5U

static inline uint8_t uhc_add_degrees(uint32_t first, uint32_t second, bool is_free) {
    const uint32_t sum = first + second;
    return (uint8_t)(is_free ? sum % 2 : sum <= 4 ? sum : 4 - sum % 2);
}

/* A way that joins adds a degree at each end that is not free. */
typedef struct {
    uhc_cost cost;     /* of the vertices inside the link */
    uint8_t degree[2]; /* that it adds at each end; 0 outside */
    bool joins;        /* it connects the link's ends */
    uint8_t path_ends; /* inside the link */
} uhc_way;

/* As many as can differ in more than their cost. */
#define UHC_MOST_WAYS ((size_t)UHC_DEGREES * UHC_DEGREES * 2 * 3)

typedef struct {
    uhc_vertex end[2]; /* they differ, and only the second may be UHC_OUTSIDE */
    uint32_t first_way, way_count;
    uint32_t origin; /* its link in the network that this was cut out of, or UINT32_MAX */
} uhc_link;

/* What a link pays its vertex for each degree. See prices.h. */
typedef struct {
    int32_t of[UHC_DEGREES];
} uhc_price;

typedef struct {
    uint32_t vertex_count, link_count, way_count;
    bool *is_free;
    uhc_link *links;
    uhc_way *ways;
    uint8_t *choice; /* for each link, counted from its first way */

    /* Half 2 * link + side is one end of a link. Those at v are halves[first[v]] up to
     * first[v + 1], and there is at least one. */
    uint32_t *first, *halves;
    uhc_price *prices; /* for each half */

    bool has_outside; /* the vertices must reach that, instead of each other */
    uint32_t most_path_ends;
    int32_t end_cost;  /* what each end of a path costs */
    int32_t end_price; /* more than that, as a guide; not negative */
} uhc_network;

/* An empty network with room for so much, and zeros throughout. It is one block, for the caller to
 * free. A failure is noted in the budget. */
uhc_network *uhc_network_new(uint32_t vertices, uint32_t links, uint32_t ways, uhc_budget *budget);

static inline uhc_vertex uhc_add_vertex(uhc_network *network, bool is_free) {
    network->is_free[network->vertex_count] = is_free;
    return network->vertex_count++;
}

/* Copies the ways. If `from` is the outside, the link is turned round. Returns its number. */
uint32_t uhc_add_link(uhc_network *network, uhc_vertex from, uhc_vertex to, const uhc_way *ways,
                      uint32_t way_count);

/* Copies a link of `whole` with its choice and prices. The first end may again be the outside. */
uint32_t uhc_copy_link(uhc_network *network, uhc_vertex from, uhc_vertex to,
                       const uhc_network *whole, uint32_t link);

/* After the last link: lists the halves at each vertex. */
void uhc_list_halves(uhc_network *network);

static inline const uhc_way *uhc_chosen_way(const uhc_network *network, uint32_t link) {
    return &network->ways[network->links[link].first_way + network->choice[link]];
}

/* The vertex at the other end of a half, or the outside. */
static inline uhc_vertex uhc_across(const uhc_network *network, uint32_t half) {
    return network->links[half / 2].end[1 - half % 2];
}

/* What the choice gives a vertex. */
uint8_t uhc_chosen_degree(const uhc_network *network, uhc_vertex vertex);

/* The cost of the choice, which is a walk. `path_ends` may be NULL. Linear. */
uhc_cost uhc_choice_cost(const uhc_network *network, uint32_t *path_ends);

/* What a vertex costs at its full degree, with the price of an end. May be UHC_IMPOSSIBLE. */
static inline uhc_cost uhc_vertex_cost(const uhc_network *network, bool is_free, uint32_t degree) {
    if (degree % 2 == 1 ? network->most_path_ends == 0 : degree == 0 && !is_free)
        return UHC_IMPOSSIBLE;
    return (degree > 2 ? UHC_UNIT : 0) +
           (degree % 2 == 1 ? (uhc_cost)network->end_cost + network->end_price : 0);
}

#endif
