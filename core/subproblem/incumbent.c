#include "subproblem/incumbent.h"

#include "support/array.h"
#include "support/union_find.h"

#include <inttypes.h>
#include <stdlib.h>

/* The cores of a path hold no two-sided cut vertex, so the two bounds add. */
uint32_t uhc_cores_bound(const uhc_subproblem *subproblem, const uhc_cores *cores) {
    const uint64_t end_allowance = 2 * (uint64_t)cores->end_allowance;
    return subproblem->two_sided_count - subproblem->max_visited_once +
           (cores->count > end_allowance ? cores->count - (uint32_t)end_allowance : 0);
}

void uhc_cores_free(uhc_cores *cores) {
    free(cores->core_of);
    uhc_log_free(&cores->proof);
}

uhc_incumbent uhc_incumbent_new(const uhc_subproblem *subproblem) {
    const uint32_t bound = subproblem->two_sided_count - subproblem->max_visited_once;
    return (uhc_incumbent){.subproblem = subproblem,
                           .walk.cost = UHC_NO_COST,
                           .bound = {bound, "cut vertices", "blocks"},
                           .logged_bound = bound,
                           .witness.cost = UHC_NO_COST};
}

static void free_walk(uhc_subproblem_walk *walk) {
    free(walk->multiplicity);
    free(walk->repeats);
}

void uhc_incumbent_free(uhc_incumbent *incumbent) {
    free_walk(&incumbent->walk);
    free_walk(&incumbent->witness);
    uhc_cores_free(&incumbent->cores);
    uhc_log_free(&incumbent->proof);
}

/* Fills in what the walk repeats. False unless it is even and connected. A path is connected
 * without the apex, and has two different ends. */
static bool is_walk(const uhc_subproblem *subproblem, uhc_subproblem_walk *walk, uint32_t *degree,
                    uhc_union_find *sets) {
    const uhc_graph *const graph = subproblem->graph;
    const bool path = subproblem->apex != UHC_NO_VERTEX;
    const uint32_t real_edges = uhc_real_edge_count(subproblem);
    uint32_t components = graph->vertex_count - path;
    bool valid = true;
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        const uhc_edge ends = graph->edges[edge];
        const uint8_t multiplicity = walk->multiplicity[edge];
        valid &= multiplicity <= (edge < real_edges ? 2 : 1);
        degree[ends.from] += multiplicity;
        degree[ends.to] += multiplicity;
        if (multiplicity > 0 && edge < real_edges)
            components -= uhc_unite(sets, ends.from, ends.to);
    }
    walk->cost = uhc_cost_of_degrees(subproblem, degree);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        const bool is_free = subproblem->role[vertex] == UHC_ROLE_FREE;
        valid &= degree[vertex] % 2 == 0;
        walk->repeats[vertex] = is_free || degree[vertex] > 2;
    }
    return valid && components == 1 && (!path || degree[subproblem->apex] == 2);
}

static uhc_offer_verdict check_walk(const uhc_subproblem *subproblem, uhc_subproblem_walk *walk) {
    const uint32_t count = subproblem->graph->vertex_count;
    uint32_t *const degree = uhc_zeros(count, sizeof *degree);
    uhc_union_find *const sets = uhc_zeros(count, sizeof *sets);
    walk->repeats = uhc_array(count, sizeof *walk->repeats);
    uhc_offer_verdict verdict = UHC_OFFER_UNCHECKED;
    if (degree && sets && walk->repeats)
        verdict = is_walk(subproblem, walk, degree, sets) ? UHC_OFFER_TAKEN : UHC_OFFER_FALSE;
    free(degree);
    free(sets);
    return verdict;
}

bool uhc_incumbent_set_witness(uhc_incumbent *incumbent, uint8_t *multiplicity) {
    incumbent->witness.multiplicity = multiplicity;
    incumbent->witness.method = "witness";
    return multiplicity &&
           check_walk(incumbent->subproblem, &incumbent->witness) == UHC_OFFER_TAKEN;
}

static uhc_offer_verdict take_walk(uhc_incumbent *incumbent, uhc_subproblem_walk walk,
                                   char *fault) {
    const uhc_offer_verdict verdict = check_walk(incumbent->subproblem, &walk);
    if (verdict == UHC_OFFER_FALSE)
        snprintf(fault, UHC_FAULT_SIZE, "the method %s offered edges that are no walk",
                 walk.method);
    const bool taken = verdict == UHC_OFFER_TAKEN && walk.cost <= incumbent->walk.cost;
    if (taken && walk.cost == incumbent->walk.cost)
        walk.method = incumbent->walk.method;
    free_walk(taken ? &incumbent->walk : &walk);
    if (taken)
        incumbent->walk = walk;
    return verdict;
}

/* Checks that the walk repeats a vertex of each core. Comparing only the total would miss a false
 * core whenever the bound is not tight. */
static uhc_offer_verdict check_cores(const uhc_subproblem *subproblem, const uhc_cores *cores,
                                     const uhc_subproblem_walk *walk) {
    if (walk->cost >= subproblem->never_cost)
        return UHC_OFFER_TAKEN;
    bool *const met = uhc_zeros((size_t)cores->count + 1, sizeof *met);
    if (!met)
        return UHC_OFFER_UNCHECKED;
    for (uhc_vertex vertex = 0; vertex < subproblem->graph->vertex_count; vertex++)
        if (walk->repeats[vertex] && subproblem->role[vertex] == UHC_ROLE_ORDINARY)
            met[cores->core_of[vertex]] = true;
    uint32_t missed = 0;
    for (uint32_t core = 1; core <= cores->count; core++)
        missed += !met[core];
    free(met);
    return missed <= 2 * (uint64_t)cores->end_allowance ? UHC_OFFER_TAKEN : UHC_OFFER_FALSE;
}

static void take_bound(uhc_incumbent *incumbent, uhc_bound bound) {
    if (bound.value > incumbent->bound.value)
        incumbent->bound = bound;
}

static uhc_offer_verdict take_cores(uhc_incumbent *incumbent, uhc_cores *cores, const char *method,
                                    char *fault) {
    const uhc_subproblem_walk *const walks[] = {&incumbent->walk, &incumbent->witness};
    for (size_t i = 0; i < 2; i++) {
        const uhc_offer_verdict verdict = check_cores(incumbent->subproblem, cores, walks[i]);
        if (verdict == UHC_OFFER_FALSE)
            snprintf(fault, UHC_FAULT_SIZE,
                     "the method %s offered a core that the walk from %s does without", method,
                     walks[i]->method);
        if (verdict != UHC_OFFER_TAKEN)
            return verdict;
    }
    const uint32_t bound = uhc_cores_bound(incumbent->subproblem, cores);
    take_bound(incumbent, (uhc_bound){bound, "disjoint cores", method});
    if (bound >= uhc_cores_bound(incumbent->subproblem, &incumbent->cores)) {
        const uhc_cores old = incumbent->cores;
        incumbent->cores = *cores;
        *cores = old;
    }
    return UHC_OFFER_TAKEN;
}

static uhc_offer_verdict check_bound(const uhc_incumbent *incumbent, char *fault) {
    const uhc_subproblem_walk *const walk =
        incumbent->witness.cost < incumbent->walk.cost ? &incumbent->witness : &incumbent->walk;
    if (incumbent->bound.value <= walk->cost)
        return UHC_OFFER_TAKEN;
    snprintf(fault, UHC_FAULT_SIZE,
             "the method %s claimed a bound of %" PRIu32
             " for a subproblem, by %s, but the walk from %s "
             "costs %" PRIu32 " there",
             incumbent->bound.method, incumbent->bound.value, incumbent->bound.reason, walk->method,
             walk->cost);
    return UHC_OFFER_FALSE;
}

uhc_offer_verdict uhc_incumbent_take(uhc_incumbent *incumbent, uhc_offers *offers,
                                     const char *method, char fault[UHC_FAULT_SIZE]) {
    uhc_offer_verdict verdict = UHC_OFFER_TAKEN;
    if (offers->multiplicity)
        verdict = take_walk(
            incumbent,
            (uhc_subproblem_walk){.multiplicity = offers->multiplicity, .method = method}, fault);
    if (verdict == UHC_OFFER_TAKEN && offers->cores.core_of)
        verdict = take_cores(incumbent, &offers->cores, method, fault);
    if (verdict == UHC_OFFER_TAKEN && offers->refuted) {
        snprintf(fault, UHC_FAULT_SIZE, "the method %s used %s that the witness contradicts",
                 method, offers->refuted);
        verdict = UHC_OFFER_FALSE;
    }
    if (verdict == UHC_OFFER_TAKEN) {
        take_bound(incumbent, (uhc_bound){offers->bound.value, offers->bound.reason, method});
        verdict = check_bound(incumbent, fault);
    }
    if (offers->proof.on && offers->bound.value > incumbent->logged_bound) {
        const uhc_log old = incumbent->proof;
        incumbent->proof = offers->proof;
        incumbent->logged_bound = offers->bound.value;
        offers->proof = old;
    }
    uhc_log_free(&offers->proof);
    uhc_cores_free(&offers->cores);
    *offers = (uhc_offers){0};
    return verdict;
}
