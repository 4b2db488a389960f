#include "part/board.h"

#include "support/array.h"
#include "support/sets.h"

#include <inttypes.h>
#include <stdlib.h>

/* A path's cores hold no joint, so they add to the bound that joints give. */
uint32_t uhc_packing_bound(const uhc_part *part, const uhc_packing *packing) {
    const uint64_t excused = 2 * (uint64_t)packing->excused;
    return part->joint_count - part->joints_saved +
           (packing->count > excused ? packing->count - (uint32_t)excused : 0);
}

uhc_board uhc_board_new(const uhc_part *part) {
    return (uhc_board){.part = part,
                       .walk.cost = UHC_NO_COST,
                       .bound = {part->joint_count - part->joints_saved, "cut vertices", "blocks"},
                       .witness.cost = UHC_NO_COST};
}

static void free_walk(uhc_part_walk *walk) {
    free(walk->times);
    free(walk->repeats);
}

void uhc_board_free(uhc_board *board) {
    free_walk(&board->walk);
    free_walk(&board->witness);
    free(board->packing.core_of);
}

/* Fills in what the walk repeats. False unless it is even and connected. A path is connected
 * without the apex, and has two different ends. */
static bool is_walk(const uhc_part *part, uhc_part_walk *walk, uint32_t *degree, uhc_set *sets) {
    const uhc_graph *const graph = part->graph;
    const bool path = part->apex != UHC_NO_VERTEX;
    const uint32_t real_edges = uhc_real_edge_count(part);
    uint32_t components = graph->vertex_count - path;
    bool valid = true;
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        const uhc_edge ends = graph->edges[edge];
        const uint8_t times = walk->times[edge];
        valid &= times <= (edge < real_edges ? 2 : 1);
        degree[ends.from] += times;
        degree[ends.to] += times;
        if (times > 0 && edge < real_edges)
            components -= uhc_set_join(sets, ends.from, ends.to);
    }
    walk->cost = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        const bool is_free = part->role[vertex] == UHC_ROLE_FREE;
        valid &= degree[vertex] % 2 == 0;
        walk->repeats[vertex] = is_free || degree[vertex] > 2;
        walk->cost += !is_free && degree[vertex] > 2;
    }
    return valid && components == 1 && (!path || degree[part->apex] == 2);
}

static uhc_offer_verdict check_walk(const uhc_part *part, uhc_part_walk *walk) {
    const uint32_t count = part->graph->vertex_count;
    uint32_t *const degree = uhc_zeros(count, sizeof *degree);
    uhc_set *const sets = uhc_zeros(count, sizeof *sets);
    walk->repeats = uhc_array(count, sizeof *walk->repeats);
    uhc_offer_verdict verdict = UHC_OFFER_UNCHECKED;
    if (degree && sets && walk->repeats)
        verdict = is_walk(part, walk, degree, sets) ? UHC_OFFER_TAKEN : UHC_OFFER_FALSE;
    free(degree);
    free(sets);
    return verdict;
}

bool uhc_board_set_witness(uhc_board *board, uint8_t *times) {
    board->witness.times = times;
    board->witness.method = "witness";
    return times && check_walk(board->part, &board->witness) == UHC_OFFER_TAKEN;
}

static uhc_offer_verdict take_walk(uhc_board *board, uhc_part_walk walk, char *fault) {
    const uhc_offer_verdict verdict = check_walk(board->part, &walk);
    if (verdict == UHC_OFFER_FALSE)
        snprintf(fault, UHC_FAULT_SIZE, "the method %s offered edges that are no walk",
                 walk.method);
    const bool taken = verdict == UHC_OFFER_TAKEN && walk.cost <= board->walk.cost;
    if (taken && walk.cost == board->walk.cost)
        walk.method = board->walk.method;
    free_walk(taken ? &board->walk : &walk);
    if (taken)
        board->walk = walk;
    return verdict;
}

/* A false core can hide in a sum that other cores leave short, so each is tried by itself. */
static uhc_offer_verdict check_cores(const uhc_part *part, const uhc_packing *packing,
                                     const uhc_part_walk *walk) {
    if (!walk->times)
        return UHC_OFFER_TAKEN;
    bool *const met = uhc_zeros((size_t)packing->count + 1, sizeof *met);
    if (!met)
        return UHC_OFFER_UNCHECKED;
    for (uhc_vertex vertex = 0; vertex < part->graph->vertex_count; vertex++)
        if (walk->repeats[vertex] && part->role[vertex] == UHC_ROLE_ORDINARY)
            met[packing->core_of[vertex]] = true;
    uint32_t missed = 0;
    for (uint32_t core = 1; core <= packing->count; core++)
        missed += !met[core];
    free(met);
    return missed <= 2 * (uint64_t)packing->excused ? UHC_OFFER_TAKEN : UHC_OFFER_FALSE;
}

static void take_bound(uhc_board *board, uhc_bound bound) {
    if (bound.value > board->bound.value)
        board->bound = bound;
}

static uhc_offer_verdict take_packing(uhc_board *board, uhc_packing *packing, const char *method,
                                      char *fault) {
    const uhc_part_walk *const walks[] = {&board->walk, &board->witness};
    for (size_t i = 0; i < 2; i++) {
        const uhc_offer_verdict verdict = check_cores(board->part, packing, walks[i]);
        if (verdict == UHC_OFFER_FALSE)
            snprintf(fault, UHC_FAULT_SIZE,
                     "the method %s offered a core that the walk from %s does without", method,
                     walks[i]->method);
        if (verdict != UHC_OFFER_TAKEN)
            return verdict;
    }
    const uint32_t bound = uhc_packing_bound(board->part, packing);
    take_bound(board, (uhc_bound){bound, "disjoint cores", method});
    if (bound >= uhc_packing_bound(board->part, &board->packing)) {
        const uhc_packing old = board->packing;
        board->packing = *packing;
        *packing = old;
    }
    return UHC_OFFER_TAKEN;
}

static uhc_offer_verdict check_bound(const uhc_board *board, char *fault) {
    const uhc_part_walk *const walk =
        board->witness.cost < board->walk.cost ? &board->witness : &board->walk;
    if (board->bound.value <= walk->cost)
        return UHC_OFFER_TAKEN;
    snprintf(fault, UHC_FAULT_SIZE,
             "the method %s claimed a bound of %" PRIu32 " for a part, by %s, but the walk from %s "
             "costs %" PRIu32 " there",
             board->bound.method, board->bound.value, board->bound.reason, walk->method,
             walk->cost);
    return UHC_OFFER_FALSE;
}

uhc_offer_verdict uhc_board_take(uhc_board *board, uhc_offers *offers, const char *method,
                                 char fault[UHC_FAULT_SIZE]) {
    uhc_offer_verdict verdict = UHC_OFFER_TAKEN;
    if (offers->times)
        verdict =
            take_walk(board, (uhc_part_walk){.times = offers->times, .method = method}, fault);
    if (verdict == UHC_OFFER_TAKEN && offers->packing.core_of)
        verdict = take_packing(board, &offers->packing, method, fault);
    if (verdict == UHC_OFFER_TAKEN && offers->refuted) {
        snprintf(fault, UHC_FAULT_SIZE, "the method %s used %s that the witness contradicts",
                 method, offers->refuted);
        verdict = UHC_OFFER_FALSE;
    }
    if (verdict == UHC_OFFER_TAKEN) {
        take_bound(board, (uhc_bound){offers->bound.value, offers->bound.reason, method});
        verdict = check_bound(board, fault);
    }
    free(offers->packing.core_of);
    *offers = (uhc_offers){0};
    return verdict;
}
