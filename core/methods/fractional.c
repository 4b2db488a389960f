/* The method `fractional`: a lower bound from the linear relaxation of the argument in counting.c.
 * It helps where the sets that lack edges overlap so much that few cores are disjoint.
 *
 * Each vertex needs two edges, or a neighbour that repeats. Give that need a weight y >= 0. A
 * vertex that does not repeat can meet at most the two heaviest needs among its neighbours. One
 * that does can meet all their needs, but costs 1. So every walk costs at least
 *
 *     2 * (all weights) - sum over the vertices of max(two heaviest, 2 * (all neighbours') - 1).
 *
 * An end of a path needs one edge less, which takes off twice the highest weight.
 *
 * Technique: Lagrangian relaxation, with deflected subgradient steps of Polyak's length. Invariant:
 * the bound holds for any weights. Each iteration is linear in the edges. */
#include "methods/methods.h"

#include <stdlib.h>

enum {
    WEIGHT_UNIT = 1 << 20, /* as in a proof */
    PATIENCE = 30,         /* iterations without a higher bound, until steps get shorter */
    SHORTENINGS = 24       /* after which the method retires */
};

static const double FIRST_LENGTH = 0.2, LENGTH_KEPT = 0.75, DIRECTION_KEPT = 0.95;

typedef struct {
    uhc_vertex vertex;
    int32_t weight;
    double direction;
    int32_t slope; /* of the bound, in this weight */
} need;

/* What the neighbours of one vertex need. */
typedef struct {
    int64_t all;
    int32_t weights[2]; /* the heaviest, and the next */
    need *heaviest[2];
} demand;

typedef struct {
    need *needs; /* of the vertices that have no neighbour which repeats at no cost */
    uint32_t count;
    demand *demands; /* for each vertex */
    int64_t best;
    double length;
    uint32_t idle, shortenings;
} relaxation;

static bool has_need(const uhc_subproblem *subproblem, uhc_vertex vertex) {
    const uhc_graph *const graph = subproblem->graph;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
        if (subproblem->role[graph->neighbours[arc]] == UHC_ROLE_FREE ||
            subproblem->role[graph->neighbours[arc]] == UHC_ROLE_TWO_SIDED)
            return false;
    return vertex != subproblem->apex;
}

static void start(uhc_slice *slice) {
    const uint32_t count = slice->subproblem->graph->vertex_count;
    relaxation *const work = slice->state = uhc_checked_zeros(&slice->budget, 1, sizeof *work);
    if (!work)
        return;
    work->needs = uhc_checked_zeros(&slice->budget, count, sizeof *work->needs);
    work->demands = uhc_checked_zeros(&slice->budget, count, sizeof *work->demands);
    work->length = FIRST_LENGTH;
    for (uhc_vertex vertex = 0; work->needs && vertex < count; vertex++)
        if (has_need(slice->subproblem, vertex))
            work->needs[work->count++].vertex = vertex;
    slice->budget.steps += uhc_subproblem_size(slice->subproblem);
}

static void add_need(demand *at, need *own) {
    at->all += 2 * (int64_t)own->weight;
    if (own->weight <= at->weights[1])
        return;
    const bool heaviest = own->weight > at->weights[0];
    at->weights[1] = heaviest ? at->weights[0] : own->weight;
    at->heaviest[1] = heaviest ? at->heaviest[0] : own;
    at->weights[0] = heaviest ? own->weight : at->weights[0];
    at->heaviest[0] = heaviest ? own : at->heaviest[0];
}

static bool repeats(const demand *at) {
    return at->all - WEIGHT_UNIT > at->weights[0] + at->weights[1];
}

/* Returns the bound, in units of a weight, and sets each slope. The apex stands for the ends of a
 * path, so it meets the heaviest need twice. */
static int64_t evaluate(relaxation *work, uhc_slice *slice) {
    const uhc_graph *const graph = slice->subproblem->graph;
    const uhc_vertex apex = slice->subproblem->apex;
    int64_t bound = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        work->demands[vertex] = (demand){0};
    for (need *own = work->needs; own < work->needs + work->count; own++) {
        bound += 2 * (int64_t)own->weight;
        own->slope = 2;
        for (uint32_t arc = graph->first[own->vertex];
             own->weight > 0 && arc < graph->first[own->vertex + 1]; arc++)
            add_need(&work->demands[graph->neighbours[arc]], own);
    }
    if (apex != UHC_NO_VERTEX) {
        demand *const ends = &work->demands[apex];
        *ends = (demand){
            0, {ends->weights[0], ends->weights[0]}, {ends->heaviest[0], ends->heaviest[0]}};
    }
    for (const demand *at = work->demands; at < work->demands + graph->vertex_count; at++) {
        bound -= repeats(at) ? at->all - WEIGHT_UNIT : at->weights[0] + at->weights[1];
        for (size_t i = 0; i < 2 && !repeats(at) && at->heaviest[i]; i++)
            at->heaviest[i]->slope--;
    }
    for (need *own = work->needs; own < work->needs + work->count; own++) {
        for (uint32_t arc = graph->first[own->vertex]; arc < graph->first[own->vertex + 1]; arc++)
            own->slope -= 2 * repeats(&work->demands[graph->neighbours[arc]]);
        slice->budget.steps += uhc_degree(graph, own->vertex) / 2 + 1;
    }
    slice->budget.steps += graph->vertex_count;
    return bound;
}

static void offer(const relaxation *work, uhc_slice *slice, uint32_t bound) {
    uhc_log *const proof = uhc_offer_bound(slice, bound, "weighted counting");
    if (!proof)
        return;
    uhc_log_line(proof, "weights");
    for (const need *own = work->needs; own < work->needs + work->count; own++)
        if (own->weight > 0) {
            uhc_log_vertex(proof, slice->subproblem, own->vertex);
            uhc_log_number(proof, own->weight);
        }
}

/* Goes a share of the way that would raise the bound by `wanted`, if it were linear. */
static void move_weights(relaxation *work, int64_t wanted) {
    double norm = 0;
    for (need *own = work->needs; own < work->needs + work->count; own++) {
        own->direction = DIRECTION_KEPT * own->direction + (1 - DIRECTION_KEPT) * own->slope;
        norm += own->weight > 0 || own->direction > 0 ? own->direction * own->direction : 0;
    }
    for (need *own = work->needs; norm > 0 && own < work->needs + work->count; own++) {
        const double weight =
            own->weight + work->length * (double)wanted * own->direction / (norm + 1);
        own->weight = weight < 0 ? 0 : weight > WEIGHT_UNIT ? WEIGHT_UNIT : (int32_t)weight;
    }
}

static void run_slice(uhc_slice *slice) {
    if (!slice->state)
        start(slice);
    relaxation *const work = slice->state;
    const uint32_t two_sided =
        slice->subproblem->two_sided_count - slice->subproblem->max_visited_once;
    while (!slice->retired && uhc_slice_goes_on(slice)) {
        const int64_t bound = evaluate(work, slice);
        if (bound > work->best) {
            offer(work, slice, two_sided + (uint32_t)((bound + WEIGHT_UNIT - 1) / WEIGHT_UNIT));
            work->best = bound;
            work->idle = 0;
        } else if (++work->idle == PATIENCE) {
            work->idle = 0;
            work->length *= LENGTH_KEPT;
            slice->retired = ++work->shortenings == SHORTENINGS;
        }
        move_weights(work, work->best + WEIGHT_UNIT - bound);
    }
}

static void release(uhc_slice *slice) {
    relaxation *const work = slice->state;
    free(work->needs);
    free(work->demands);
    free(work);
}

const uhc_method_plugin uhc_fractional_method = {
    .description = {"fractional", "bounds: the linear relaxation of counting"},
    .needs_walk = true,
    .run_slice = run_slice,
    .release = release,
};
