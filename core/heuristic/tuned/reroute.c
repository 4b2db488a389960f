/* Appendix B: rerouting. A node is a vertex, and its path ends at that vertex. */
#include "heuristic/tuned/tuned.h"

/* The paper's d. A search's distances start above all that earlier searches wrote, so the old
 * entries read as infinity and need no clearing. */
typedef struct {
    uint64_t *distances;
    uint64_t zero;
} labels;

static bool improves(labels table, uint64_t vertex, uint64_t distance) {
    return distance - table.zero < table.distances[vertex] - table.zero;
}

static bool claim(void *table, uint64_t vertex, uint64_t distance) {
    return ((const labels *)table)->distances[vertex] == distance;
}

/* The paper scans the path once, and at each index tries its moves in this order. Those of cost 1
 * may as well wait until the scan is over, since they join the other end of the queue. */
enum {
    TRAVEL_FROM_FIRST,
    TRAVEL_FROM_LAST,
    ROTATE_LAST,
    ROTATE_FIRST
};

static uint64_t rank(uint32_t cost, uint32_t index, unsigned move) {
    return (uint64_t)cost << 40 | (uint64_t)index << 2 | move;
}

/* Each offer is written first and kept only if it improves, which spares a branch that is hard to
 * predict. A rotation that changes nothing leads to an end, and so never improves. */
static uhc_offer *offer_moves(const uhc_search *search, labels table, unsigned side,
                              uhc_offer *offer) {
    const uhc_mark *const marks = search->run->marks;
    const uhc_chords chords = search->chords[side];
    const uint64_t distance = search->distance;
    const bool at_last = side == search->last_side;
    for (const uhc_chord *chord = chords.items; chord < chords.items + chords.count; chord++) {
        /* Travelling to an unbounded vertex, or to a bounded one and making it unbounded */
        const uint32_t cost = !marks[chord->vertex].unbounded;
        *offer =
            (uhc_offer){rank(cost, chord->index, at_last ? TRAVEL_FROM_LAST : TRAVEL_FROM_FIRST),
                        chord->vertex, uhc_travel(side, chord->vertex), cost};
        offer += improves(table, chord->vertex, distance + cost);
        /* Rotating around the end */
        *offer = (uhc_offer){at_last ? rank(0, chord->index + 1, ROTATE_LAST)
                                     : rank(0, chord->index - 1, ROTATE_FIRST),
                             chord->beyond, uhc_rotation(side, chord->occurrence), 0};
        offer += improves(table, chord->beyond, distance);
    }
    return offer;
}

static bool expand(uhc_search *search, labels table) {
    uhc_offer *const offers = search->offers;
    const uhc_offer *const stop =
        offer_moves(search, table, 1, offer_moves(search, table, 0, offers));
    if (!uhc_search_rank_offers(search, (size_t)(stop - offers)))
        return false;
    for (const uhc_offer *offer = offers; offer < stop; offer++) {
        if (improves(table, offer->node, search->distance + offer->cost)) {
            table.distances[offer->node] = search->distance + offer->cost;
            uhc_search_accept(search, offer);
        }
    }
    return true;
}

bool uhc_tuned_reroute(uhc_search *search, uint64_t *distances, uhc_unvisited *unvisited) {
    const bool is_last = !unvisited;
    uhc_search_begin(search);
    labels table = {distances, search->distance};
    for (unsigned side = 0; side < 2; side++)
        distances[uhc_path_end_vertex(&search->path, side)] = search->distance;
    while (uhc_search_find_chords(search, !is_last)) {
        if (uhc_tuned_is_cycle(search)) {
            if (!is_last)
                uhc_tuned_extend_cycle(search, unvisited);
            return true;
        }
        if (!expand(search, table) || !uhc_search_visit_next(search, claim, &table))
            break;
        /* The end that has moved goes last. */
        search->last_side = uhc_side_of(search->visited[search->current].move);
        if (search->run->marks[uhc_path_end_vertex(&search->path, search->last_side)].degree > 0)
            return true;
    }
    return false;
}
