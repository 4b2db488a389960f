/* The method `counting`: a lower bound from disjoint cores that violate Hall's condition.
 *
 * Lemma. Let A be a set of vertices and N(A) its neighbours. If no vertex of N(A) repeats, each
 * vertex of A needs two different edges, and each vertex k of N(A) supplies at most min(2, its
 * neighbours in A). If the demand exceeds the supply, N(A) is a core. SAT solvers are poor at this
 * pigeonhole argument, which settles odd grids and K(a,b).
 *
 * Technique: bipartite b-matching by augmenting paths, with each vertex as a consumer and as a
 * supplier. A failed search has reached exactly such a set A (Hall, 1935). To get many small cores,
 * start with the best walk's unbounded vertices allowed to repeat, and forbid them one at a time.
 *
 * Invariant: the vertices of the cores found so far may repeat, so later cores are disjoint from
 * them. Each search takes O(E), and most stay near their start. */
#include "methods/counting.h"

#include "methods/methods.h"

#include <stdlib.h>
#include <string.h>

/* A search through the apex visits all N vertices, so it is tried only for a gap this small. */
enum {
    LARGEST_GAP_WITH_APEX = 8
};

typedef struct {
    bool may_repeat;      /* assumed to be unbounded */
    uint8_t taken, given; /* matched edges, as a consumer and as a supplier */
    uint32_t cover;       /* neighbours that may repeat; it needs edges only if there is none */
    uint32_t seen_taking, seen_giving; /* the last search that met it */
    uint32_t taken_by; /* in that search, the edge by which it was reached as a supplier */
    uint32_t gives_up; /* and as a consumer, the matched edge that it would swap for another */
} flow_vertex;

typedef struct {
    const uhc_subproblem *subproblem;
    uhc_budget *budget;
    uint32_t edge_limit; /* edges from here on are left out */
    flow_vertex *vertices;
    bool *takes; /* for each end of each edge */
    uhc_vertex *queue;
    uint32_t queued, search;
} flow;

static uhc_vertex other_end(const flow *net, uint32_t edge, uhc_vertex vertex) {
    return uhc_far_end(net->subproblem->graph->edges[edge], vertex);
}

static bool *takes(const flow *net, uint32_t edge, uhc_vertex consumer) {
    return &net->takes[2 * (size_t)edge + (net->subproblem->graph->edges[edge].from == consumer)];
}

static void set_taken(flow *net, uint32_t edge, uhc_vertex consumer, bool taken) {
    const int change = taken - *takes(net, edge, consumer);
    flow_vertex *const supplier = &net->vertices[other_end(net, edge, consumer)];
    *takes(net, edge, consumer) = taken;
    net->vertices[consumer].taken = (uint8_t)(net->vertices[consumer].taken + change);
    supplier->given = (uint8_t)(supplier->given + change);
}

static void allow_repeat(flow *net, uhc_vertex vertex) {
    const uhc_graph *const graph = net->subproblem->graph;
    net->vertices[vertex].may_repeat = true;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
        const uhc_vertex covered = graph->neighbours[arc];
        net->vertices[covered].cover++;
        for (uint32_t own = graph->first[covered]; net->vertices[covered].taken > 0; own++)
            set_taken(net, net->subproblem->edge_of[own], covered, false);
    }
    net->budget->steps += uhc_degree(graph, vertex);
}

/* Flips the augmenting path that ends at `supplier`, which has spare capacity. */
static void shift_edges(flow *net, uhc_vertex supplier) {
    for (;;) {
        const uint32_t edge = net->vertices[supplier].taken_by;
        const uhc_vertex consumer = other_end(net, edge, supplier);
        set_taken(net, edge, consumer, true);
        if (consumer == net->queue[0])
            return;
        set_taken(net, net->vertices[consumer].gives_up, consumer, false);
        supplier = other_end(net, net->vertices[consumer].gives_up, consumer);
    }
}

static void queue_consumers(flow *net, uhc_vertex supplier) {
    const uhc_graph *const graph = net->subproblem->graph;
    for (uint32_t arc = graph->first[supplier]; arc < graph->first[supplier + 1]; arc++) {
        const uhc_vertex consumer = graph->neighbours[arc];
        if (net->vertices[consumer].seen_taking != net->search &&
            *takes(net, net->subproblem->edge_of[arc], consumer)) {
            net->vertices[consumer].seen_taking = net->search;
            net->vertices[consumer].gives_up = net->subproblem->edge_of[arc];
            net->queue[net->queued++] = consumer;
        }
    }
    net->budget->steps += uhc_degree(graph, supplier);
}

/* True when the arc is one that the consumer could take, to a supplier not yet asked in this
 * search. */
static bool ask(flow *net, uhc_vertex consumer, uint32_t arc) {
    const uint32_t edge = net->subproblem->edge_of[arc];
    flow_vertex *const supplier = &net->vertices[net->subproblem->graph->neighbours[arc]];
    if (edge >= net->edge_limit || *takes(net, edge, consumer) ||
        supplier->seen_giving == net->search)
        return false;
    supplier->seen_giving = net->search;
    supplier->taken_by = edge;
    return true;
}

/* Searches for an augmenting path. On failure the queue holds a set that violates Hall's
 * condition. */
static bool augment(flow *net, uhc_vertex start) {
    const uhc_graph *const graph = net->subproblem->graph;
    net->vertices[start].seen_taking = ++net->search;
    net->queue[0] = start;
    net->queued = 1;
    for (uint32_t next = 0; next < net->queued; next++) {
        const uhc_vertex consumer = net->queue[next];
        net->budget->steps += uhc_degree(graph, consumer);
        for (uint32_t arc = graph->first[consumer]; arc < graph->first[consumer + 1]; arc++)
            if (net->vertices[graph->neighbours[arc]].given < 2 && ask(net, consumer, arc)) {
                shift_edges(net, graph->neighbours[arc]);
                return true;
            }
        for (uint32_t arc = graph->first[consumer]; arc < graph->first[consumer + 1]; arc++)
            if (ask(net, consumer, arc))
                queue_consumers(net, graph->neighbours[arc]);
    }
    return false;
}

/* False only when the vertex is proven to lack edges. */
static bool supply(flow *net, uhc_vertex vertex, uint64_t limit) {
    while (vertex != net->subproblem->apex && net->vertices[vertex].cover == 0 &&
           net->vertices[vertex].taken < 2 && uhc_may_continue(net->budget, limit))
        if (!augment(net, vertex))
            return false;
    return true;
}

static void forbid_repeat(flow *net, uhc_vertex vertex) {
    const uhc_graph *const graph = net->subproblem->graph;
    net->vertices[vertex].may_repeat = false;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
        net->vertices[graph->neighbours[arc]].cover--;
}

/* Forbids a vertex to repeat, and matches the neighbours that now need edges. False if one
 * fails. */
static bool try_bounded(flow *net, uhc_vertex vertex, uint64_t limit) {
    const uhc_graph *const graph = net->subproblem->graph;
    forbid_repeat(net, vertex);
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
        if (!supply(net, graph->neighbours[arc], limit))
            return false;
    return true;
}

/* The queue's neighbours are a new core. Letting them repeat keeps later cores disjoint from it,
 * and later violating sets disjoint from the queue. */
static void record_core(flow *net, uhc_cores *cores) {
    const uhc_graph *const graph = net->subproblem->graph;
    cores->count++;
    uhc_log_line(&cores->proof, "hall");
    for (uint32_t i = 0; i < net->queued && cores->proof.on; i++)
        uhc_log_vertex(&cores->proof, net->subproblem, net->queue[i]);
    uhc_log_slash(&cores->proof);
    for (uint32_t i = 0; i < net->queued; i++)
        for (uint32_t arc = graph->first[net->queue[i]]; arc < graph->first[net->queue[i] + 1];
             arc++) {
            const uhc_vertex vertex = graph->neighbours[arc];
            if (vertex != net->subproblem->apex && !net->vertices[vertex].may_repeat) {
                cores->core_of[vertex] = cores->count;
                uhc_log_vertex(&cores->proof, net->subproblem, vertex);
                allow_repeat(net, vertex);
            }
        }
}

static void start_from_walk(flow *net, const uhc_subproblem_walk *walk) {
    const uhc_subproblem *const subproblem = net->subproblem;
    const uhc_graph *const graph = subproblem->graph;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        if (subproblem->role[vertex] == UHC_ROLE_FREE ||
            subproblem->role[vertex] == UHC_ROLE_TWO_SIDED ||
            (walk->multiplicity && walk->repeats[vertex]))
            allow_repeat(net, vertex);
    for (uhc_vertex vertex = 0; walk->multiplicity && vertex < graph->vertex_count; vertex++) {
        if (net->vertices[vertex].cover > 0 || vertex == subproblem->apex)
            continue;
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            if (walk->multiplicity[subproblem->edge_of[arc]] == 1 &&
                subproblem->edge_of[arc] < net->edge_limit && net->vertices[vertex].taken < 2)
                set_taken(net, subproblem->edge_of[arc], vertex, true);
    }
    net->budget->steps += 2 * uhc_subproblem_size(subproblem);
}

static void bound_one_by_one(flow *net, const uhc_subproblem_walk *walk, uhc_cores *cores,
                             uint64_t limit) {
    const uhc_subproblem *const subproblem = net->subproblem;
    for (uhc_vertex vertex = 0;
         vertex < subproblem->graph->vertex_count && uhc_may_continue(net->budget, limit);
         vertex++) {
        if (!walk->repeats[vertex] || subproblem->role[vertex] != UHC_ROLE_ORDINARY)
            continue;
        if (!try_bounded(net, vertex, limit))
            record_core(net, cores);
        if (!net->vertices[vertex].may_repeat)
            allow_repeat(net, vertex);
    }
}

/* Forbids all repeats at once; `cores` is empty. This needs no walk, and finds a core even if the
 * walk repeats several of its vertices. Its cores can be much larger than necessary. */
static void bound_all(flow *net, uhc_cores *cores, uint64_t limit) {
    const uint32_t count = net->subproblem->graph->vertex_count;
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        if (net->vertices[vertex].may_repeat && net->subproblem->role[vertex] == UHC_ROLE_ORDINARY)
            forbid_repeat(net, vertex);
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        if (!supply(net, vertex, limit))
            record_core(net, cores);
}

static void clear(uhc_cores *cores, const uhc_slice *slice) {
    uhc_restart_log(&cores->proof, slice->logging);
    memset(cores->core_of, 0, slice->subproblem->graph->vertex_count * sizeof *cores->core_of);
    cores->count = cores->end_allowance = 0;
}

/* With the apex's edges left out, a core holds for a path unless an end lies in its violating set.
 * Those sets are disjoint, so each end voids at most one core. */
static void pack(uhc_slice *slice, uhc_cores *cores, uint32_t edge_limit, uint64_t limit) {
    const uhc_subproblem *const subproblem = slice->subproblem;
    const uhc_subproblem_walk *const walk = &slice->incumbent->walk;
    const uint32_t count = subproblem->graph->vertex_count;
    uhc_budget *const budget = &slice->budget;
    flow net = {.subproblem = subproblem,
                .budget = budget,
                .edge_limit = edge_limit,
                .vertices = uhc_checked_zeros(budget, count, sizeof *net.vertices),
                .takes =
                    uhc_checked_zeros(budget, subproblem->graph->edge_count, 2 * sizeof *net.takes),
                .queue = uhc_checked_zeros(budget, count, sizeof *net.queue)};
    clear(cores, slice);
    if (net.vertices && net.takes && net.queue && !uhc_must_stop(budget)) {
        cores->end_allowance = edge_limit < subproblem->graph->edge_count;
        start_from_walk(&net, walk);
        if (walk->multiplicity)
            bound_one_by_one(&net, walk, cores, limit);
        const bool none = cores->count == 0;
        if (none)
            bound_all(&net, cores, limit);
        uhc_offer_bound_of_cores(slice, cores, "counting edges");
        if (none) /* large cores would hinder `windows` and `prover`, which build on them */
            clear(cores, slice);
    }
    free(net.vertices);
    free(net.takes);
    free(net.queue);
}

void uhc_find_hall_cores(uhc_slice *slice, uhc_cores *cores, uint64_t limit) {
    const uhc_subproblem *const subproblem = slice->subproblem;
    pack(slice, cores, uhc_real_edge_count(subproblem), limit);
    if (subproblem->apex != UHC_NO_VERTEX && slice->cost <= slice->bound + LARGEST_GAP_WITH_APEX) {
        pack(slice, cores, UHC_NO_EDGE, limit);
        pack(slice, cores, uhc_real_edge_count(subproblem), limit);
    }
}

/* The search is guided by the best walk, so it runs again only after that has improved. */
static bool applies(const uhc_slice *slice) {
    return slice->incumbent->walk.cost != slice->last_cost_seen;
}

static void run_slice(uhc_slice *slice) {
    uhc_cores cores = {.core_of =
                           uhc_checked_zeros(&slice->budget, slice->subproblem->graph->vertex_count,
                                             sizeof *cores.core_of)};
    if (!cores.core_of)
        return;
    uhc_find_hall_cores(slice, &cores, slice->limit);
    if (cores.count > 0 && !uhc_gap_closed(slice))
        uhc_offer_cores(slice, &cores);
    uhc_cores_free(&cores);
}

const uhc_method_plugin uhc_counting_method = {
    .description = {"counting", "bounds: sets that need more edges than their neighbours can give"},
    .needs_walk = true,
    .applies = applies,
    .run_slice = run_slice,
};
