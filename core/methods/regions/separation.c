/* Connectivity cuts are found by maximum flows. Each super-edge gets a capacity: what it adds to a
 * cut that it crosses. Where the fractional solution has an end of the path, that much flow can
 * drain away. If less than 2 can flow from one vertex of a super-edge to the other or into drains,
 * the vertices that the flow can still reach have a broken cut. Searches stay near their start and
 * avoid vertices of high degree, so all flows together take linear time. */
#include "methods/regions/separation.h"

#include <stdlib.h>
#include <string.h>

enum {
    SCALE = 32,    /* capacities are whole numbers, of which this many make 1 */
    MAX_SET = 80,  /* vertices that a search for a flow may meet */
    MAX_PATHS = 16 /* of one flow */
};

/* For the cuts at the ends of a path. */
static const double MIN_END = 0.15, MIN_TOLERANCE = 0.02, TOLERANCE_RANGE = 0.25;

typedef struct {
    uint32_t place; /* in `capacity` */
    int32_t amount;
} flow;

typedef struct {
    const uhc_partition *partition;
    const uhc_reduced *whole;
    uhc_cuts *cuts;
    int32_t *capacity; /* that is left: for each half-edge, and then for each vertex's drain */
    flow *flows;       /* that have been taken from it */
    uint32_t flow_count;
    uhc_vertex *queue; /* the vertices that the last search has met */
    uint32_t queued;
    bool *met;
    bool gave_up;
    uint32_t *reached_by; /* the half-edge at the vertex before */
    bool *done;           /* it was in a set that has been tried */
} network;

/* The fractions of a super-edge's configurations, added up by what they do. */
typedef struct {
    double odd[2];    /* give each end an odd degree */
    double even_join; /* join the ends, with an even degree at the first */
    double one_end;   /* hold one end of the path */
} fraction_sums;

static fraction_sums sums_of(const network *net, uint32_t number) {
    const uhc_superedge *const superedge = &net->whole->superedges[number];
    fraction_sums sums = {0};
    for (uint32_t i = superedge->first_configuration;
         i < superedge->first_configuration + superedge->configuration_count; i++) {
        const uhc_configuration *const configuration = &net->whole->configurations[i];
        const double fraction = net->partition->fractions[i];
        for (size_t side = 0; side < 2; side++)
            sums.odd[side] += configuration->degree[side] % 2 * fraction;
        sums.even_join += configuration->joins && configuration->degree[0] % 2 == 0 ? fraction : 0;
        sums.one_end += configuration->path_ends == 1 ? fraction : 0;
    }
    net->partition->budget->steps += superedge->configuration_count;
    return sums;
}

static uint32_t drain_of(const network *net, uhc_vertex vertex) {
    return 2 * net->whole->superedge_count + vertex;
}

static int32_t scaled(double fraction) {
    return (int32_t)(SCALE * fraction * 2 + 1) / 2;
}

/* An end of the path inside a super-edge drains at its second vertex, or at its only one. */
static void set_capacities(network *net) {
    const uhc_reduced *const whole = net->whole;
    for (uhc_vertex vertex = 0; vertex < whole->vertex_count; vertex++)
        net->capacity[drain_of(net, vertex)] =
            scaled(net->partition->fractions[whole->configuration_count + vertex]);
    for (uint32_t half = 0; half < 2 * whole->superedge_count; half += 2) {
        const uhc_vertex *const ends = whole->superedges[half / 2].end;
        const fraction_sums sums = sums_of(net, half / 2);
        net->capacity[half] = net->capacity[half + 1] =
            ends[1] == UHC_OUTSIDE ? 0 : scaled(sums.odd[0] + 2 * sums.even_join);
        net->capacity[drain_of(net, ends[ends[1] != UHC_OUTSIDE])] += scaled(sums.one_end);
    }
}

static void forget_search(network *net) {
    while (net->queued > 0)
        net->met[net->queue[--net->queued]] = false;
}

/* A breadth-first search for the sink or a drain. UHC_NO_VERTEX if it finds none. It gives up once
 * it has met more than `most` vertices, or one with more super-edges than that. */
static uhc_vertex search(network *net, uhc_vertex source, uhc_vertex sink, uint32_t most) {
    const uhc_reduced *const whole = net->whole;
    forget_search(net);
    net->met[net->queue[net->queued++] = source] = true;
    for (uint32_t next = 0; next < net->queued; next++) {
        const uhc_vertex vertex = net->queue[next];
        net->gave_up = net->queued > most || whole->first[vertex + 1] - whole->first[vertex] > most;
        if (net->gave_up)
            break;
        if (net->capacity[drain_of(net, vertex)] > 0)
            return vertex;
        net->partition->budget->steps += 2;
        for (uint32_t i = whole->first[vertex]; i < whole->first[vertex + 1]; i++) {
            const uint32_t half = whole->halves[i];
            if (net->capacity[half] == 0 || net->met[uhc_across(whole, half)])
                continue;
            const uhc_vertex other = net->queue[net->queued++] = uhc_across(whole, half);
            net->met[other] = true;
            net->reached_by[other] = half;
            if (other == sink)
                return sink;
        }
    }
    return UHC_NO_VERTEX;
}

static void use_capacity(network *net, uint32_t place, int32_t amount) {
    net->capacity[place] -= amount;
    net->flows[net->flow_count++] = (flow){place, amount};
}

/* Sends as much as it can, up to `amount`, along the path that the search found to `last`. */
static int32_t augment(network *net, uhc_vertex last, bool drains, int32_t amount) {
    const uint32_t *const by = net->reached_by;
    if (drains && net->capacity[drain_of(net, last)] < amount)
        amount = net->capacity[drain_of(net, last)];
    for (uhc_vertex at = last; at != net->queue[0]; at = uhc_across(net->whole, by[at] ^ 1))
        amount = net->capacity[by[at]] < amount ? net->capacity[by[at]] : amount;
    for (uhc_vertex at = last; at != net->queue[0]; at = uhc_across(net->whole, by[at] ^ 1)) {
        use_capacity(net, by[at], amount);
        use_capacity(net, by[at] ^ 1, -amount);
    }
    if (drains)
        use_capacity(net, drain_of(net, last), amount);
    return amount;
}

/* True if it finds a set around the source, without the sink, whose capacity is below `wanted`.
 * That set is then the queue. */
static bool find_small_cut(network *net, uhc_vertex source, uhc_vertex sink, int32_t wanted) {
    const uint32_t half = net->whole->vertex_count / 2, most = half < MAX_SET ? half : MAX_SET;
    uhc_vertex last = source;
    for (uint32_t paths = 0; wanted > 0 && paths < MAX_PATHS && last != UHC_NO_VERTEX; paths++)
        if ((last = search(net, source, sink, most)) != UHC_NO_VERTEX)
            wanted -= augment(net, last, last != sink, wanted);
    while (net->flow_count > 0) {
        const flow undone = net->flows[--net->flow_count];
        net->capacity[undone.place] += undone.amount;
    }
    return last == UHC_NO_VERTEX && !net->gave_up;
}

static void mark_done(network *net) {
    for (uint32_t i = 0; i < net->queued; i++)
        net->done[net->queue[i]] = true;
}

/* A region's own solutions meet the cuts inside it. */
static bool spans_regions(const network *net) {
    for (uint32_t i = 1; i < net->queued; i++)
        if (uhc_region_of(net->partition, net->queue[i]) !=
            uhc_region_of(net->partition, net->queue[0]))
            return true;
    return false;
}

static void separate_by_flows(network *net) {
    const int32_t wanted = scaled(2 - UHC_MIN_VIOLATION);
    const uint32_t halves = 2 * net->whole->superedge_count;
    const uint32_t start = uhc_random_below(net->partition->random, halves);
    set_capacities(net);
    for (uint32_t i = 0; i < halves && !uhc_must_stop(net->partition->budget); i++) {
        const uint32_t half = (start + i) % halves;
        const uhc_vertex source = uhc_across(net->whole, half ^ 1),
                         sink = uhc_across(net->whole, half);
        if (source == UHC_OUTSIDE || sink == UHC_OUTSIDE || net->capacity[half] >= wanted ||
            net->done[source] || !find_small_cut(net, source, sink, wanted) || !spans_regions(net))
            continue;
        uhc_try_cut(net->cuts, net->partition, false, net->queue, net->queued, net->met);
        mark_done(net);
    }
}

/* Tries the cuts around all the vertices that are not in the queue, which may be empty. */
static void try_complement(network *net) {
    const bool is_proper = net->queued > 0;
    net->queued = 0;
    for (uhc_vertex vertex = 0; vertex < net->whole->vertex_count; vertex++) {
        net->met[vertex] = !net->met[vertex];
        if (net->met[vertex])
            net->queue[net->queued++] = vertex;
    }
    if (net->queued > 0 &&
        !uhc_try_cut(net->cuts, net->partition, true, net->queue, net->queued, net->met) &&
        is_proper)
        uhc_try_cut(net->cuts, net->partition, false, net->queue, net->queued, net->met);
    forget_search(net);
}

/* The limit of two ends holds only on average. So the fractional solution can be a mix of two
 * solutions, of which one has both ends of the path close together, and the other has neither.
 * Between those ends, degrees are odd with a fraction further than `tolerance` from 0 and 1. A
 * "corner" is a set of vertices connected by such super-edges. This finds the corner at each
 * super-edge that holds a fair part of an end, and tries the cuts around the rest of the graph. */
static void separate_at_ends(network *net, double tolerance) {
    const uhc_reduced *const whole = net->whole;
    forget_search(net);
    memset(net->done, 0, whole->vertex_count * sizeof *net->done);
    memset(net->capacity + drain_of(net, 0), 0, whole->vertex_count * sizeof *net->capacity);
    for (uint32_t half = 0; half < 2 * whole->superedge_count; half++) {
        const double odd = sums_of(net, half / 2).odd[1 - half % 2];
        net->capacity[half] = tolerance < odd && odd < 1 - tolerance;
    }
    for (uint32_t half = 0; half < 2 * whole->superedge_count; half += 2) {
        const uint32_t undecided = net->capacity[half] ? half : half + 1;
        const bool has_corner = net->capacity[undecided];
        if (sums_of(net, half / 2).one_end < MIN_END ||
            (has_corner && net->done[uhc_across(whole, undecided)]))
            continue;
        if (has_corner)
            search(net, uhc_across(whole, undecided), UHC_NO_VERTEX, UINT32_MAX);
        mark_done(net);
        try_complement(net);
    }
}

void uhc_separate_cuts(uhc_cuts *cuts, const uhc_partition *partition) {
    const uhc_reduced *const whole = partition->whole;
    uhc_budget *const budget = partition->budget;
    const size_t count = whole->vertex_count;
    network net = {
        .partition = partition,
        .whole = whole,
        .cuts = cuts,
        .capacity = uhc_checked_zeros(budget, 2 * (size_t)whole->superedge_count + count,
                                      sizeof *net.capacity),
        .flows = uhc_checked_zeros(budget, (size_t)MAX_PATHS * 2 * (MAX_SET + 1), sizeof(flow)),
        .queue = uhc_checked_zeros(budget, count, sizeof *net.queue),
        .met = uhc_checked_zeros(budget, count, sizeof *net.met),
        .reached_by = uhc_checked_zeros(budget, count, sizeof *net.reached_by),
        .done = uhc_checked_zeros(budget, count, sizeof *net.done)};
    if (net.capacity && net.flows && net.queue && net.met && net.reached_by && net.done) {
        separate_by_flows(&net);
        if (whole->max_path_ends > 0)
            separate_at_ends(&net, MIN_TOLERANCE + TOLERANCE_RANGE *
                                                       uhc_random_below(partition->random, 100) /
                                                       100);
    }
    free(net.capacity);
    free(net.flows);
    free(net.queue);
    free(net.met);
    free(net.reached_by);
    free(net.done);
}
