/* Flipping an edge at a violation moves the violation to the edge's other end. A bounded vertex
 * passes it on by the opposite flip; an unbounded or hanging one can often do either. Two
 * violations that meet cancel. Growing a tree from each of them finds a meeting in about the square
 * root of N steps in a random graph, where one tree would need N.
 *
 * Odd cycles are not shrunk as Edmonds shrinks them, so now and then a path is missed or crosses
 * itself. Each path is therefore judged by its effect, and a failure proves nothing. */
#include "methods/local/repair.h"

#include <stdlib.h>

#define NO_NODE UINT32_MAX

enum {
    DROP,
    ADD
};

/* The last tree that still grows gets this many more nodes, beyond as many as have been used. */
enum {
    SPARE_NODES = 32
};

/* An unbounded vertex of high degree would flood the queue, so it only gets this many children.
 * Another tree can still meet it along any edge. */
enum {
    CHILDREN_OF_UNBOUNDED = 8
};

/* What a vertex scores for each edge into a stuck tree, and for a second such tree. */
enum {
    SCORE_OF_EDGE = 1,
    SCORE_OF_SHARING = 4
};

struct uhc_forest_node {
    uint32_t state; /* twice the vertex, plus the flip that it must do next */
    uint32_t parent, edge;
    uint32_t root;

    /* Paths from different branches may meet. A tree is one branch, unless its root lacks or must
     * lose two edges: then each child of the root starts its own. */
    uint32_t branch;
    uint32_t queued; /* at a branch's first node: its nodes in the queue */
    bool splits;     /* at a root whose children start branches */
    bool done;       /* at a root whose violation has been dealt with */
};

void uhc_forest_init(uhc_forest *forest, uhc_partial *partial) {
    const size_t count = partial->subproblem->graph->vertex_count;
    uhc_budget *const budget = partial->budget;
    *forest =
        (uhc_forest){.partial = partial,
                     .nodes_per_root = UINT32_MAX,
                     .locked = uhc_checked_zeros(budget, partial->subproblem->graph->edge_count,
                                                 sizeof *forest->locked),
                     .nodes = uhc_checked(budget, uhc_array(2 * count, sizeof *forest->nodes)),
                     .node_of = uhc_checked_zeros(budget, 2 * count, sizeof *forest->node_of),
                     .score = uhc_checked_zeros(budget, count, sizeof *forest->score)};
}

void uhc_forest_free(uhc_forest *forest) {
    free(forest->locked);
    free(forest->nodes);
    free(forest->node_of);
    free(forest->score);
}

/* `node_of` is never cleared: an entry counts only if its node points back. */
static uint32_t find_node(const uhc_forest *forest, uhc_vertex vertex, uint32_t flip) {
    const uint32_t state = 2 * vertex + flip, index = forest->node_of[state];
    return index < forest->node_count && forest->nodes[index].state == state ? index : NO_NODE;
}

static void add_node(uhc_forest *forest, uhc_forest_node node) {
    forest->node_of[node.state] = forest->node_count;
    forest->nodes[forest->node_count++] = node;
    forest->growing += forest->nodes[node.branch].queued++ == 0;
}

static uint32_t after(uint32_t degree, uint32_t flip) {
    return flip == ADD ? degree + 1 : degree - 1;
}

static void plant_roots(uhc_forest *forest) {
    uhc_partial *const partial = forest->partial;
    forest->node_count = forest->growing = 0;
    const uint32_t offset = uhc_random_below(&partial->random, partial->worklist_size);
    for (uint32_t i = 0; i < partial->worklist_size; i++) {
        const uhc_vertex vertex = partial->worklist[(i + offset) % partial->worklist_size];
        const uhc_partial_vertex *const state = &partial->vertices[vertex];
        const uint32_t violation = uhc_violation(state, state->degree), root = forest->node_count;
        for (uint32_t flip = state->degree > 0 ? DROP : ADD; flip <= ADD; flip++)
            if (uhc_violation(state, after(state->degree, flip)) < violation)
                add_node(forest, (uhc_forest_node){2 * vertex + flip, NO_NODE, UHC_NO_EDGE, root,
                                                   root, .splits = violation > 1});
    }
}

/* Flips the edge between two nodes and their paths to their roots, if that lessens the
 * violations. */
static bool augment(uhc_forest *forest, uint32_t first, uint32_t edge, uint32_t second) {
    uhc_partial *const partial = forest->partial;
    uhc_forest_node *const nodes = forest->nodes;
    const size_t before = partial->undo_length;
    int change = uhc_flip_edge(partial, edge);
    for (uint32_t node = first; nodes[node].parent != NO_NODE; node = nodes[node].parent)
        change += uhc_flip_edge(partial, nodes[node].edge);
    for (uint32_t node = second; nodes[node].parent != NO_NODE; node = nodes[node].parent)
        change += uhc_flip_edge(partial, nodes[node].edge);
    if (change >= 0) {
        uhc_partial_undo(partial, before);
        return false;
    }
    nodes[nodes[first].root].done = nodes[nodes[second].root].done = true;
    return true;
}

/* A path that has come round an odd cycle must not leave by the edge that led to it. */
static uint32_t stem_edge(const uhc_forest *forest, uint32_t index) {
    const uhc_forest_node *const nodes = forest->nodes;
    const uint32_t twin = find_node(forest, nodes[index].state / 2, 1 - nodes[index].state % 2);
    if (twin > index || nodes[twin].branch != nodes[index].branch ||
        nodes[twin].edge == nodes[index].edge || nodes[twin].parent == NO_NODE)
        return UHC_NO_EDGE;
    for (; index > twin; index = nodes[index].parent)
        forest->partial->budget->steps++;
    return index == twin ? nodes[twin].edge : UHC_NO_EDGE;
}

/* Adds a node for each flip that leaves `vertex` no worse off after the parent's. */
static void add_children(uhc_forest *forest, uint32_t parent, uint32_t edge, uhc_vertex vertex) {
    const uhc_forest_node *const above = &forest->nodes[parent];
    const uhc_partial_vertex *const state = &forest->partial->vertices[vertex];
    const uint32_t violation = uhc_violation(state, state->degree);
    const uint32_t degree = after(state->degree, above->state % 2);
    const uint32_t branch = above->splits ? forest->node_count : above->branch;
    for (uint32_t flip = degree > 0 ? DROP : ADD; flip <= ADD; flip++)
        if (uhc_violation(state, after(degree, flip)) <= violation &&
            find_node(forest, vertex, flip) == NO_NODE)
            add_node(forest, (uhc_forest_node){2 * vertex + flip, parent, edge, above->root, branch,
                                               .queued = 0});
}

/* True when the node has met another branch and the path between them is flipped. */
static bool expand(uhc_forest *forest, uint32_t index) {
    uhc_partial *const partial = forest->partial;
    const uhc_subproblem *const subproblem = partial->subproblem;
    const uhc_forest_node node = forest->nodes[index];
    const uhc_vertex vertex = node.state / 2;
    const uint32_t flip = node.state % 2, stem = stem_edge(forest, index);
    const uint32_t first = subproblem->graph->first[vertex],
                   degree = uhc_degree(subproblem->graph, vertex);
    const uint32_t edge_limit = forest->ends_locked ? uhc_real_edge_count(subproblem) : UHC_NO_EDGE;

    uint32_t offset = uhc_random_below(&partial->random, degree);
    const uint32_t full =
        partial->vertices[vertex].unbounded ? forest->node_count + CHILDREN_OF_UNBOUNDED : NO_NODE;
    partial->budget->steps += 2;
    for (uint32_t i = 0; i < degree && forest->node_count < full;
         i++, offset = offset + 1 < degree ? offset + 1 : 0) {
        partial->budget->steps++;
        const uint32_t edge = subproblem->edge_of[first + offset];
        if (partial->used[edge] == (flip == ADD) || edge == node.edge || edge == stem ||
            forest->locked[edge] || edge >= edge_limit)
            continue;
        const uhc_vertex neighbour = subproblem->graph->neighbours[first + offset];
        const uint32_t met = find_node(forest, neighbour, flip);
        if (met != NO_NODE && forest->nodes[met].branch != node.branch &&
            forest->nodes[met].edge != edge && !forest->nodes[forest->nodes[met].root].done &&
            augment(forest, index, edge, met))
            return true;
        add_children(forest, index, edge, neighbour);
    }
    return false;
}

/* True when some violations have gone. A branch that grows alone has little left to meet. */
static bool grow_forest(uhc_forest *forest) {
    plant_roots(forest);
    bool augmented = false;
    uint64_t last = forest->node_count + SPARE_NODES;
    const uint64_t most = (uint64_t)forest->node_count * forest->nodes_per_root;
    for (uint32_t next = 0; next < forest->node_count && next < last && next < most; next++) {
        if (uhc_must_stop(forest->partial->budget))
            return false;
        const uhc_forest_node *const node = &forest->nodes[next];
        if (!forest->nodes[node->root].done)
            augmented |= expand(forest, next);
        forest->growing -= --forest->nodes[node->branch].queued == 0;
        if (forest->growing > 1)
            last = 2 * (uint64_t)next + SPARE_NODES;
    }
    return augmented;
}

bool uhc_repair(uhc_forest *forest) {
    while (uhc_find_violations(forest->partial) > 0)
        if (!grow_forest(forest))
            return false;
    return true;
}

/* Whether the node wants an edge, in a branch that has run out of ways to go. */
static bool is_stuck(const uhc_forest *forest, const uhc_forest_node *node) {
    return node->state % 2 == ADD && forest->nodes[node->branch].queued == 0 &&
           node->state / 2 != forest->partial->subproblem->apex;
}

/* Adds up the scores of the stuck nodes' neighbours, or clears them. A vertex next to two trees is
 * worth more. `node_of` is no longer needed, and is reused for the last tree next to each
 * vertex. */
static void score_neighbours(uhc_forest *forest, bool clear) {
    const uhc_graph *const graph = forest->partial->subproblem->graph;
    for (uint32_t index = 0; index < forest->node_count; index++) {
        const uhc_forest_node *const node = &forest->nodes[index];
        if (!is_stuck(forest, node))
            continue;
        const uhc_vertex vertex = node->state / 2;
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const uhc_vertex neighbour = graph->neighbours[arc];
            uint32_t *const score = &forest->score[neighbour];
            uint32_t *const served = &forest->node_of[2 * neighbour + DROP];
            const bool shared = *score > 0 && *served != node->root;
            *score = clear ? 0 : *score + (shared ? SCORE_OF_SHARING : SCORE_OF_EDGE);
            *served = node->root;
        }
        forest->partial->budget->steps += uhc_degree(graph, vertex);
    }
}

/* Leaves each root's best vertex in its `edge`, and that vertex's score in its `parent`. Returns
 * the highest. */
static uint32_t choose_for_each_root(uhc_forest *forest, uhc_vertex barred, uint32_t noise) {
    uint32_t highest = 0;
    uhc_partial *const partial = forest->partial;
    const uhc_graph *const graph = partial->subproblem->graph;
    for (uint32_t index = 0; index < forest->node_count; index++) {
        const uhc_forest_node *const node = &forest->nodes[index];
        if (!is_stuck(forest, node))
            continue;
        uhc_forest_node *const root = &forest->nodes[node->root];
        const uhc_vertex vertex = node->state / 2;
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const uhc_vertex neighbour = graph->neighbours[arc];
            if (partial->vertices[neighbour].unbounded || neighbour == barred ||
                neighbour == partial->subproblem->apex ||
                uhc_is_never(partial->subproblem, neighbour))
                continue;
            const uint32_t score =
                forest->score[neighbour] + uhc_random_below(&partial->random, noise + 1);
            if (root->edge == UHC_NO_VERTEX || score > root->parent) {
                root->edge = neighbour;
                root->parent = score;
                highest = score > highest ? score : highest;
            }
        }
    }
    return highest;
}

/* A vertex that wants an edge can have one from an unbounded neighbour, or hang from it. As in
 * greedy set cover, those with low scores wait: by the next call they may not be needed. In a dense
 * graph, where scores are high, one vertex can serve nearly all trees, so only the best are taken.
 */
uint32_t uhc_allow_repeats(uhc_forest *forest, uint32_t max, uhc_vertex barred, uint32_t noise) {
    uhc_partial *const partial = forest->partial;
    const uhc_graph *const graph = partial->subproblem->graph;
    uhc_forest_node *const nodes = forest->nodes;
    score_neighbours(forest, false);
    const uint32_t highest = choose_for_each_root(forest, barred, noise);
    score_neighbours(forest, true);

    const uint32_t wanted =
        highest < UHC_HIGH_SCORE ? highest / 2 : highest - highest / UHC_HIGH_SCORE;
    uint32_t chosen = 0;
    for (uint32_t root = 0; root < forest->node_count && chosen < max; root++) {
        const uhc_vertex vertex = nodes[root].edge;
        if (nodes[root].root != root || nodes[root].done || vertex == UHC_NO_VERTEX ||
            nodes[root].parent < wanted || partial->vertices[vertex].unbounded)
            continue;
        uhc_flip_vertex(partial, vertex);
        chosen++;
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const uint32_t served = find_node(forest, graph->neighbours[arc], ADD);
            if (served != NO_NODE)
                nodes[nodes[served].root].done = true;
        }
    }
    return chosen;
}
