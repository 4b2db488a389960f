/* A vertex with no unbounded neighbour needs two different edges, and a bounded vertex can give at
 * most two. If a set of vertices needs more than its neighbours can give, those neighbours are a
 * core. This is Hall's condition, and a failed search for an augmenting path finds such a set.
 * SAT solvers are poor at this kind of counting, which settles odd grids and K(a,b).
 *
 * An optimal walk has an unbounded vertex in each core, and if the cores are to match its cost,
 * only one. So each of the walk's vertices is closed in turn while the others stay open. */
#include "methods/counting.h"

#include "methods/methods.h"

#include <stdlib.h>
#include <string.h>

/* A search through the apex costs N, so it is tried only when the bound is this near the cost. */
enum {
    LARGEST_GAP_WITH_APEX = 8
};

/* For each vertex and edge. */
enum {
    STEPS_WITHOUT_WALK = 8,
    STEPS_IN_OPENING = 50
};

/* One for the first walk, one for the first improvement, and in a large part one before both. */
enum {
    OPENING_TURNS = 2
};

typedef struct {
    bool open;            /* taken to be unbounded */
    uint8_t taken, given; /* edges */
    uint32_t cover;       /* open neighbours; the vertex needs edges when there is none */
    uint32_t seen_taking, seen_giving; /* the last search that met it */
    uint32_t taken_by;                 /* in that search, the edge by which it was asked to give */
    uint32_t gives_up;                 /* and the edge that it would give up for another */
} flow_vertex;

typedef struct {
    const uhc_part *part;
    uhc_budget *budget;
    uint32_t edge_limit; /* edges from here on are left out */
    flow_vertex *vertices;
    bool *takes; /* for each end of each edge */
    uhc_vertex *queue;
    uint32_t queued, search;
} flow;

static uhc_vertex other_end(const flow *net, uint32_t edge, uhc_vertex vertex) {
    return uhc_far_end(net->part->graph->edges[edge], vertex);
}

static bool *takes(const flow *net, uint32_t edge, uhc_vertex taker) {
    return &net->takes[2 * (size_t)edge + (net->part->graph->edges[edge].from == taker)];
}

static void set_taken(flow *net, uint32_t edge, uhc_vertex taker, bool taken) {
    const int change = taken - *takes(net, edge, taker);
    flow_vertex *const giver = &net->vertices[other_end(net, edge, taker)];
    *takes(net, edge, taker) = taken;
    net->vertices[taker].taken = (uint8_t)(net->vertices[taker].taken + change);
    giver->given = (uint8_t)(giver->given + change);
}

static void open_vertex(flow *net, uhc_vertex vertex) {
    const uhc_graph *const graph = net->part->graph;
    net->vertices[vertex].open = true;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
        const uhc_vertex covered = graph->neighbours[arc];
        net->vertices[covered].cover++;
        for (uint32_t own = graph->first[covered]; net->vertices[covered].taken > 0; own++)
            set_taken(net, net->part->edge_of[own], covered, false);
    }
    net->budget->steps += uhc_degree(graph, vertex);
}

/* `giver` has an edge to spare: each taker on the way back swaps one edge for the next. */
static void shift_edges(flow *net, uhc_vertex giver) {
    for (;;) {
        const uint32_t edge = net->vertices[giver].taken_by;
        const uhc_vertex taker = other_end(net, edge, giver);
        set_taken(net, edge, taker, true);
        if (taker == net->queue[0])
            return;
        set_taken(net, net->vertices[taker].gives_up, taker, false);
        giver = other_end(net, net->vertices[taker].gives_up, taker);
    }
}

static void queue_takers(flow *net, uhc_vertex giver) {
    const uhc_graph *const graph = net->part->graph;
    for (uint32_t arc = graph->first[giver]; arc < graph->first[giver + 1]; arc++) {
        const uhc_vertex taker = graph->neighbours[arc];
        if (net->vertices[taker].seen_taking != net->search &&
            *takes(net, net->part->edge_of[arc], taker)) {
            net->vertices[taker].seen_taking = net->search;
            net->vertices[taker].gives_up = net->part->edge_of[arc];
            net->queue[net->queued++] = taker;
        }
    }
    net->budget->steps += uhc_degree(graph, giver);
}

/* True when the arc is one that the taker could take, to a giver not yet asked in this search. */
static bool ask(flow *net, uhc_vertex taker, uint32_t arc) {
    const uint32_t edge = net->part->edge_of[arc];
    flow_vertex *const giver = &net->vertices[net->part->graph->neighbours[arc]];
    if (edge >= net->edge_limit || *takes(net, edge, taker) || giver->seen_giving == net->search)
        return false;
    giver->seen_giving = net->search;
    giver->taken_by = edge;
    return true;
}

/* When it fails, the queue holds vertices that together need more edges than they can get. */
static bool take_one_more(flow *net, uhc_vertex start) {
    const uhc_graph *const graph = net->part->graph;
    net->vertices[start].seen_taking = ++net->search;
    net->queue[0] = start;
    net->queued = 1;
    for (uint32_t next = 0; next < net->queued; next++) {
        const uhc_vertex taker = net->queue[next];
        net->budget->steps += uhc_degree(graph, taker);
        for (uint32_t arc = graph->first[taker]; arc < graph->first[taker + 1]; arc++)
            if (net->vertices[graph->neighbours[arc]].given < 2 && ask(net, taker, arc)) {
                shift_edges(net, graph->neighbours[arc]);
                return true;
            }
        for (uint32_t arc = graph->first[taker]; arc < graph->first[taker + 1]; arc++)
            if (ask(net, taker, arc))
                queue_takers(net, graph->neighbours[arc]);
    }
    return false;
}

/* False only when the vertex is proven to lack edges. */
static bool supply(flow *net, uhc_vertex vertex, uint64_t limit) {
    while (vertex != net->part->apex && net->vertices[vertex].cover == 0 &&
           net->vertices[vertex].taken < 2 && uhc_may_continue(net->budget, limit))
        if (!take_one_more(net, vertex))
            return false;
    return true;
}

static void close_vertex(flow *net, uhc_vertex vertex) {
    const uhc_graph *const graph = net->part->graph;
    net->vertices[vertex].open = false;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
        net->vertices[graph->neighbours[arc]].cover--;
}

/* Closes a vertex, and finds edges for the neighbours that this leaves uncovered. */
static bool do_without(flow *net, uhc_vertex vertex, uint64_t limit) {
    const uhc_graph *const graph = net->part->graph;
    close_vertex(net, vertex);
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
        if (!supply(net, graph->neighbours[arc], limit))
            return false;
    return true;
}

/* Opens the neighbours of the queue, which keeps later cores and their needy sets apart. */
static void claim_core(flow *net, uhc_packing *packing) {
    const uhc_graph *const graph = net->part->graph;
    packing->count++;
    for (uint32_t i = 0; i < net->queued; i++)
        for (uint32_t arc = graph->first[net->queue[i]]; arc < graph->first[net->queue[i] + 1];
             arc++) {
            const uhc_vertex vertex = graph->neighbours[arc];
            if (vertex != net->part->apex && !net->vertices[vertex].open) {
                packing->core_of[vertex] = packing->count;
                open_vertex(net, vertex);
            }
        }
}

static void start_from_walk(flow *net, const uhc_part_walk *walk) {
    const uhc_part *const part = net->part;
    const uhc_graph *const graph = part->graph;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        if (part->role[vertex] == UHC_ROLE_FREE || part->role[vertex] == UHC_ROLE_JOINT ||
            (walk->times && walk->repeats[vertex]))
            open_vertex(net, vertex);
    for (uhc_vertex vertex = 0; walk->times && vertex < graph->vertex_count; vertex++) {
        if (net->vertices[vertex].cover > 0 || vertex == part->apex)
            continue;
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            if (walk->times[part->edge_of[arc]] == 1 && part->edge_of[arc] < net->edge_limit &&
                net->vertices[vertex].taken < 2)
                set_taken(net, part->edge_of[arc], vertex, true);
    }
    net->budget->steps += 2 * uhc_part_size(part);
}

static void close_in_turn(flow *net, const uhc_part_walk *walk, uhc_packing *packing,
                          uint64_t limit) {
    const uhc_part *const part = net->part;
    for (uhc_vertex vertex = 0;
         vertex < part->graph->vertex_count && uhc_may_continue(net->budget, limit); vertex++) {
        if (!walk->repeats[vertex] || part->role[vertex] != UHC_ROLE_ORDINARY)
            continue;
        if (!do_without(net, vertex, limit))
            claim_core(net, packing);
        if (!net->vertices[vertex].open)
            open_vertex(net, vertex);
    }
}

/* The packing is empty. This needs no walk, and finds a core that holds several of a walk's
 * vertices. Its cores can be much larger than they need be. */
static void close_all(flow *net, uhc_packing *packing, uint64_t limit) {
    const uint32_t count = net->part->graph->vertex_count;
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        if (net->vertices[vertex].open && net->part->role[vertex] == UHC_ROLE_ORDINARY)
            close_vertex(net, vertex);
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        if (!supply(net, vertex, limit))
            claim_core(net, packing);
}

static void clear(uhc_packing *packing, const uhc_part *part) {
    memset(packing->core_of, 0, part->graph->vertex_count * sizeof *packing->core_of);
    packing->count = packing->excused = 0;
}

/* Without the apex, a path's cores are those of a closed walk. Each holds unless the path ends in
 * its needy set, and those sets are disjoint. */
static void pack(uhc_turn *turn, uhc_packing *packing, uint32_t edge_limit, uint64_t limit) {
    const uhc_part *const part = turn->part;
    const uhc_part_walk *const walk = &turn->board->walk;
    const uint32_t count = part->graph->vertex_count;
    uhc_budget *const budget = &turn->budget;
    flow net = {.part = part,
                .budget = budget,
                .edge_limit = edge_limit,
                .vertices = uhc_noted_zeros(budget, count, sizeof *net.vertices),
                .takes = uhc_noted_zeros(budget, part->graph->edge_count, 2 * sizeof *net.takes),
                .queue = uhc_noted_zeros(budget, count, sizeof *net.queue)};
    clear(packing, part);
    if (net.vertices && net.takes && net.queue && !uhc_must_stop(budget)) {
        packing->excused = edge_limit < part->graph->edge_count;
        start_from_walk(&net, walk);
        if (walk->times)
            close_in_turn(&net, walk, packing, limit);
        const bool none = packing->count == 0;
        if (none)
            close_all(&net, packing, limit);
        uhc_offer_bound(turn, uhc_packing_bound(part, packing), "counting edges");
        if (none) /* large cores would be in the way of the windows and the prover */
            clear(packing, part);
    }
    free(net.vertices);
    free(net.takes);
    free(net.queue);
}

void uhc_pack_by_counting(uhc_turn *turn, uhc_packing *packing, uint64_t limit) {
    const uhc_part *const part = turn->part;
    pack(turn, packing, uhc_real_edge_count(part), limit);
    if (part->apex != UHC_NO_VERTEX && turn->cost <= turn->bound + LARGEST_GAP_WITH_APEX) {
        pack(turn, packing, UHC_NO_EDGE, limit);
        pack(turn, packing, uhc_real_edge_count(part), limit);
    }
}

static bool is_opening(const uhc_turn *turn) {
    return turn->number < (uint32_t)OPENING_TURNS + uhc_is_large(turn->part);
}

/* A better walk shows better where to look, and one that is no better shows nothing new. */
static uint32_t share(const uhc_turn *turn) {
    const uint32_t cost = turn->board->walk.cost;
    if (cost == UHC_NO_COST)
        return turn->number == 0 && uhc_is_large(turn->part) ? UHC_OPENING_SHARE : UHC_NO_SHARE;
    if (cost == turn->cost_met)
        return UHC_NO_SHARE;
    if (is_opening(turn))
        return UHC_OPENING_SHARE;
    return uhc_is_like_a_map(turn->board) ? UHC_LEAST_SHARE : UHC_USUAL_SHARE / 4;
}

static void take_turn(uhc_turn *turn) {
    uhc_packing packing = {.core_of =
                               uhc_noted_zeros(&turn->budget, turn->part->graph->vertex_count,
                                               sizeof *packing.core_of)};
    if (!packing.core_of)
        return;
    const uint64_t opening =
        uhc_steps_ahead(turn, turn->cost == UHC_NO_COST ? STEPS_WITHOUT_WALK : STEPS_IN_OPENING);
    uhc_pack_by_counting(turn, &packing, is_opening(turn) ? opening : turn->limit);
    if (packing.count > 0 && !uhc_gap_closed(turn))
        uhc_offer_packing(turn, &packing);
    free(packing.core_of);
}

const uhc_method_row uhc_counting_method = {
    .description = {"counting", "bounds: sets that need more edges than their neighbours can give"},
    .share = share,
    .take_turn = take_turn,
};
