/* Appendix C: from a path to a cycle. A node is the unordered pair of a path's ends. */
#include "paper/heuristic/tuned/pairs.h"
#include "paper/heuristic/tuned/tuned.h"

/* The paper's D, and where the search stands in it. */
typedef struct {
    uhc_pairs pairs;
    unsigned next_label;  /* of the pairs at the next distance: 1 and 2 by turns */
    size_t next_distance; /* where those begin among the deferred states */
} distance_table;

/* Any move improves on an unreached pair, and a free one also on a pair at the next distance. */
static inline bool improves(distance_table *table, uint64_t pair, uint32_t cost) {
    return (uhc_pairs_label(&table->pairs, pair) & ~(table->next_label & (cost - 1))) == 0;
}

static uint32_t cost_of(const uhc_search *search, const uhc_offer *offer) {
    return uhc_is_travel(offer->move) & !search->run->marks[offer->end].unbounded;
}

/* The paper scans the path four times: for travel to unbounded vertices, for rotations around the
 * last vertex, for those around the start vertex, and for travel to bounded vertices. */
static uint32_t rank(const uhc_search *search, const uhc_offer *offer) {
    const uint32_t at_last = uhc_side_of(offer->move) == search->last_side;
    const uint32_t scan = !uhc_is_travel(offer->move) * (2 - at_last) + 3 * cost_of(search, offer);
    const uint32_t index =
        uhc_path_index(&search->path, uhc_occurrence_of(offer->move), search->last_side);
    return scan << 30 | index << 1 | at_last;
}

static uhc_vertex end_at(const uhc_view *view, unsigned side) {
    return side == view->side ? view->moved : view->kept;
}

/* Collects the moves at one side that shorten the way to their pair, and at the last side says
 * whether the path closes. As in Appendix B, each offer is written first and then kept or not. */
static inline __attribute__((always_inline)) bool offer_moves(uhc_search *search,
                                                              distance_table *table,
                                                              const uhc_view *view, unsigned side,
                                                              uhc_offer **offers) {
    const uhc_graph *const graph = search->run->graph;
    const uhc_path *const path = &search->path;
    const uhc_vertex end = end_at(view, side);
    const uhc_vertex kept = end_at(view, side ^ 1);
    uhc_offer *offer = *offers;
    bool closes = false;
    size_t chords = 0;
    for (uint32_t arc = graph->first[end], stop = graph->first[end + 1]; arc < stop; arc++) {
        const uhc_vertex vertex = graph->neighbours[arc];
        const bool may_travel =
            improves(table, uhc_pair_index(kept, vertex), !search->run->marks[vertex].unbounded);
        uint32_t occurrence = vertex;
        do {
            const uhc_vertex beyond = uhc_path_beyond_after(path, view->reversal, occurrence, side);
            closes |= search->beside[beyond] == kept;
            *offer = (uhc_offer){.move = uhc_travel(side, occurrence), .end = vertex};
            offer += may_travel;
            *offer = (uhc_offer){.move = uhc_rotation(side, occurrence), .end = beyond};
            offer += improves(table, uhc_pair_index(kept, beyond), 0);
            chords++;
        } while ((occurrence = path->occurrences[occurrence].repeat) != UHC_NO_OCCURRENCE);
    }
    uhc_spend(&search->run->budget, 4 * chords);
    *offers = offer;
    return closes;
}

/* Queues the offers that still improve when their turn comes: at the front if they are free, and
 * otherwise at the back. */
static void take_offers(uhc_search *search, distance_table *table, size_t count) {
    for (size_t i = 0; i < count; i++)
        search->offers[i].rank = rank(search, &search->offers[i]);
    uhc_sort_offers(search->offers, count);
    /* Where both ends could travel to one index, the paper moves the last vertex only if it does
     * not move the first. Their ranks differ in the lowest bit alone. */
    uint32_t taken = UINT32_MAX;
    for (const uhc_offer *offer = search->offers; offer < search->offers + count; offer++) {
        const uhc_vertex kept = uhc_path_end_vertex(&search->path, uhc_side_of(offer->move) ^ 1);
        const uint64_t pair = uhc_pair_index(kept, offer->end);
        const uint32_t cost = cost_of(search, offer);
        if (offer->rank / 2 == taken || !improves(table, pair, cost))
            continue;
        taken = offer->rank / 2;
        uhc_pairs_raise(&table->pairs, pair, cost ? table->next_label : UHC_PAIR_SETTLED);
        const uhc_queued queued = {{search->current, offer->move}, offer->end, kept};
        search->stack[search->stack_count] = queued;
        search->stack_count += 1 - cost;
        search->deferred[search->deferred_count] = queued;
        search->deferred_count += cost;
    }
}

/* Puts on the empty stack the next deferred state whose pair no free move has reached since. */
static bool take_deferred(uhc_search *search, distance_table *table) {
    while (search->deferred_head < search->deferred_count && uhc_spend(&search->run->budget, 4)) {
        if (search->deferred_head == table->next_distance) {
            table->next_distance = search->deferred_count;
            table->next_label ^= 3;
        }
        const uhc_queued *const next = &search->deferred[search->deferred_head++];
        const uint64_t pair = uhc_pair_index(next->moved, next->kept);
        if (uhc_pairs_label(&table->pairs, pair) != UHC_PAIR_SETTLED) {
            uhc_pairs_raise(&table->pairs, pair, UHC_PAIR_SETTLED);
            search->stack[search->stack_count++] = *next;
            return true;
        }
    }
    return false;
}

static bool find_cycle(uhc_search *search, distance_table *table) {
    uhc_view view = uhc_search_begin(search);
    uhc_pairs_raise(&table->pairs, uhc_pair_index(view.moved, view.kept), UHC_PAIR_SETTLED);
    while (uhc_search_reserve_moves(search)) {
        uhc_tuned_mark_start(search, end_at(&view, search->last_side ^ 1));
        uhc_offer *stop = search->offers;
        if (offer_moves(search, table, &view, search->last_side, &stop)) {
            if (!uhc_search_arrive(search))
                break;
            uhc_tuned_close_cycle(search);
            return true;
        }
        offer_moves(search, table, &view, search->last_side ^ 1, &stop);
        if (stop > search->offers) {
            if (!uhc_search_arrive(search))
                break;
            take_offers(search, table, (size_t)(stop - search->offers));
        }
        if ((search->stack_count == 0 && !take_deferred(search, table)) ||
            !uhc_search_visit_next(search, &view))
            break;
    }
    return false;
}

bool uhc_tuned_path_to_cycle(uhc_search *search) {
    distance_table table = {.next_label = 1};
    const bool found =
        uhc_pairs_init(&table.pairs, search->run->graph->vertex_count, &search->run->budget) &&
        find_cycle(search, &table);
    uhc_pairs_free(&table.pairs);
    return found;
}
