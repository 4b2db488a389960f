#include "paper/dp/prune.h"

typedef struct {
    uhc_vertex_set inside; /* `from`, and what it reaches */
    uhc_vertex_set around; /* the neighbours of those */
} region;

/* Breadth-first search that steps only on `allowed`. */
static region spread(const uhc_dp *dp, uhc_vertex from, uhc_vertex_set allowed) {
    region reached = {0};
    for (uhc_vertex_set layer = uhc_set_of(from); layer;
         layer = reached.around & allowed & ~reached.inside) {
        reached.inside |= layer;
        for (; layer; layer = uhc_set_without_first(layer))
            reached.around |= dp->neighbours[uhc_set_first(layer)];
    }
    return reached;
}

/* The vertices that the rest of the walk may touch. */
static uhc_vertex_set usable_vertices(const uhc_dp *dp, uhc_vertex_set visited, uhc_vertex end) {
    return (dp->vertices & ~visited) | dp->unbounded | uhc_set_of(end) | uhc_set_of(dp->start);
}

/* A bounded vertex is entered and left. Unless it has an unbounded neighbour, which can serve for
 * both, that takes two usable neighbours. With exactly two, both edges are forced. A bounded vertex
 * can take two forced edges, and only one if it is already an end of the walk. */
bool uhc_dp_degrees_suffice(const uhc_dp *dp, uhc_vertex_set visited, uhc_vertex end) {
    const uhc_vertex_set usable = usable_vertices(dp, visited, end);
    uhc_vertex_set once = end == dp->start ? 0 : uhc_set_of(end) | uhc_set_of(dp->start);
    uhc_vertex_set twice = 0;
    for (uhc_vertex_set rest = dp->vertices & ~visited & ~dp->unbounded; rest;
         rest = uhc_set_without_first(rest)) {
        const uhc_vertex_set options = dp->neighbours[uhc_set_first(rest)] & usable;
        const uhc_vertex_set others = uhc_set_without_first(options);
        if ((options & dp->unbounded) || uhc_set_without_first(others))
            continue;
        if (!others || (twice & options))
            return false;
        twice |= once & options;
        once |= options;
    }
    return true;
}

/* The rest of the walk must reach every unvisited vertex, and then the start. */
bool uhc_dp_stays_connected(const uhc_dp *dp, uhc_vertex_set visited, uhc_vertex end) {
    const uhc_vertex_set unvisited = dp->vertices & ~visited;
    const uhc_vertex_set needed = unvisited | uhc_set_of(dp->start);
    return (needed & ~spread(dp, end, unvisited | dp->unbounded).around) == 0;
}

/* From an unbounded end, the walk can visit an unbounded vertex and come back for nothing. Once
 * none is left, the same holds for a vertex whose usable neighbours all lie in the region: a later
 * visit would only lead from the region back into it. Such a detour is the one move worth trying.
 * Returns it, or the empty set. */
static uhc_vertex_set free_detour(const uhc_dp *dp, uhc_vertex_set visited, uhc_vertex end,
                                  region here) {
    const uhc_vertex_set moves = here.around & ~visited;
    if (moves & dp->unbounded)
        return uhc_set_of(uhc_set_first(moves & dp->unbounded));
    const uhc_vertex_set elsewhere = usable_vertices(dp, visited, end) & ~here.inside;
    for (uhc_vertex_set rest = moves; rest; rest = uhc_set_without_first(rest))
        if ((dp->neighbours[uhc_set_first(rest)] & elsewhere) == 0)
            return uhc_set_of(uhc_set_first(rest));
    return 0;
}

/* The paper's two transitions in one: through visited unbounded vertices, then to a new vertex. */
uhc_vertex_set uhc_dp_moves(const uhc_dp *dp, uhc_vertex_set visited, uhc_vertex end) {
    const region here = spread(dp, end, visited & dp->unbounded);
    const uhc_vertex_set detour =
        (dp->unbounded & uhc_set_of(end)) ? free_detour(dp, visited, end, here) : 0;
    return detour ? detour : here.around & ~visited;
}
