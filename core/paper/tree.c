/* Computes m of a tree in O(N), by section 3.2. A closed walk repeats every vertex but the leaves.
 * An open walk can also pass once through each vertex of degree 2 on its spine, the simple path
 * between its ends. Algorithm 1 finds the spine with the most of them, by the DP for a tree's
 * diameter. Invariant: `down[v]` is the best path from v into the children seen so far. */
#include "graph/walk.h"
#include "paper/solvers.h"
#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>

/* A simple path, with its number of vertices of degree 2 or less. */
typedef struct {
    uhc_vertex from, to;
    uint32_t bounded;
} spine;

/* The best path from a vertex down to a leaf, the paper's dp[v]. */
typedef struct {
    uhc_vertex end;
    uint32_t bounded;
} descent;

/* Algorithm 1, with children taken before their parents instead of recursion. Joining a child's
 * descent to the best so far of its parent tries the two best descents at every vertex. Leaves
 * count too, so the best path cannot stop short of a leaf at either end. */
static bool find_best_spine(const uhc_graph *tree, const uhc_blocks *blocks, spine *best) {
    descent *const down = uhc_array(tree->vertex_count, sizeof *down);
    if (!down)
        return false;
    for (uhc_vertex vertex = 0; vertex < tree->vertex_count; vertex++)
        down[vertex] = (descent){vertex, uhc_degree(tree, vertex) <= 2};
    for (uint32_t rank = tree->vertex_count - 1; rank > 0; rank--) {
        const uhc_vertex parent = blocks->parent[blocks->order[rank]];
        const descent below = down[blocks->order[rank]];
        const uint32_t joined = below.bounded + down[parent].bounded;
        if (joined > best->bounded)
            *best = (spine){below.end, down[parent].end, joined};
        const uint32_t extended = below.bounded + (uhc_degree(tree, parent) <= 2);
        if (extended > down[parent].bounded)
            down[parent] = (descent){below.end, extended};
    }
    free(down);
    return true;
}

typedef struct {
    uhc_vertex parent; /* the next vertex towards the end of the walk */
    uint32_t next_arc;
    bool entered;
} tour_place;

/* Turning round the parent links between `root` and the old root makes it the root. */
static tour_place *hang_from(const uhc_graph *tree, const uhc_blocks *blocks, uhc_vertex root) {
    tour_place *const places = uhc_array(tree->vertex_count, sizeof *places);
    if (!places)
        return NULL;
    for (uhc_vertex vertex = 0; vertex < tree->vertex_count; vertex++)
        places[vertex] = (tour_place){blocks->parent[vertex], tree->first[vertex], false};
    uhc_vertex above = UHC_NO_VERTEX;
    for (uhc_vertex vertex = root; vertex != UHC_NO_VERTEX; vertex = blocks->parent[vertex]) {
        places[vertex].parent = above;
        above = vertex;
    }
    return places;
}

/* Goes down to every child not yet entered before it goes up. With the spine's far end as the root,
 * that takes each edge of the spine once and every other edge twice. */
static bool tour(const uhc_graph *tree, const uhc_blocks *blocks, spine along, uhc_walk *walk) {
    tour_place *const places = hang_from(tree, blocks, along.to);
    const bool ready = places && uhc_walk_reserve(walk, 2 * (size_t)tree->vertex_count - 1);
    for (uhc_vertex vertex = along.from; ready && vertex != UHC_NO_VERTEX;) {
        tour_place *const here = &places[vertex];
        const uint32_t last_arc = tree->first[vertex + 1];
        here->entered = true;
        walk->vertices[walk->length++] = vertex;
        vertex = here->parent;
        while (vertex == here->parent && here->next_arc < last_arc) {
            const uhc_vertex neighbour = tree->neighbours[here->next_arc++];
            if (!places[neighbour].entered)
                vertex = neighbour;
        }
    }
    free(places);
    return ready;
}

void uhc_solve_tree(const uhc_problem *problem, uhc_result *result) {
    const uhc_graph *const tree = problem->graph;
    if (tree->edge_count != tree->vertex_count - 1) {
        uhc_stop(result, UHC_REFUSED,
                 "this graph is not a tree: it has %" PRIu32 " edges on %" PRIu32
                 " vertices; use the solver auto or exact",
                 tree->edge_count, tree->vertex_count);
        return;
    }
    spine along = {0};
    if ((problem->options.path && !find_best_spine(tree, problem->blocks, &along)) ||
        !tour(tree, problem->blocks, along, &result->walk)) {
        uhc_stop_out_of_memory(result);
        return;
    }
    /* A closed walk is written without the return to its first vertex. */
    if (!problem->options.path && result->walk.length > 1)
        result->walk.length--;
    /* The cut vertices are all but the leaves, and the spine's count includes two leaves. */
    if (along.bounded > 0)
        result->lower_bound = problem->blocks->cut_vertices - (along.bounded - 2);
    result->work = result->walk.length;
}
