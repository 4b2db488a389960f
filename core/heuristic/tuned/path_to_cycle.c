/* Appendix C: from a path to a cycle. A node is the unordered pair of a path's ends. */
#include "heuristic/tuned/pairs.h"
#include "heuristic/tuned/tuned.h"

/* The label that a move of `cost` from `distance` gives its pair. */
static unsigned label_after(uint64_t distance, uint32_t cost) {
    return cost ? 1 + (unsigned)((distance + 1) % 2) : UHC_PAIR_SETTLED;
}

/* Any move improves on an unreached pair, and a free one also on a pair at the next distance. */
static bool improves(uhc_pairs *pairs, uint64_t pair, uint64_t distance, uint32_t cost) {
    const unsigned label = uhc_pairs_label(pairs, pair);
    return (label & ~(label_after(distance, 1) & (cost - 1))) == 0;
}

static bool claim(void *pairs, uint64_t pair, uint64_t distance __attribute__((unused))) {
    const bool settled = uhc_pairs_label(pairs, pair) == UHC_PAIR_SETTLED;
    uhc_pairs_raise(pairs, pair, UHC_PAIR_SETTLED);
    return !settled;
}

/* The paper scans the path four times, in this order. */
enum {
    TRAVEL_TO_UNBOUNDED,
    ROTATE_LAST,
    ROTATE_FIRST,
    TRAVEL_TO_BOUNDED
};

static uint64_t rank(unsigned scan, uint32_t index, bool at_last) {
    return (uint64_t)scan << 40 | (uint64_t)index << 1 | at_last;
}

/* Each offer is written first and kept only if it improves, as in Appendix B. */
static uhc_offer *offer_moves(const uhc_search *search, uhc_pairs *pairs, unsigned side,
                              uhc_offer *offer) {
    const uhc_mark *const marks = search->run->marks;
    const uhc_chords chords = search->chords[side];
    const uint64_t distance = search->distance;
    const uhc_vertex kept = uhc_path_end_vertex(&search->path, side ^ 1);
    const bool at_last = side == search->last_side;
    for (const uhc_chord *chord = chords.items; chord < chords.items + chords.count; chord++) {
        const uint32_t cost = !marks[chord->vertex].unbounded;
        const uint64_t travelled = uhc_pair_index(kept, chord->vertex);
        *offer = (uhc_offer){rank(cost * TRAVEL_TO_BOUNDED, chord->index, at_last), travelled,
                             uhc_travel(side, chord->vertex), cost};
        offer += improves(pairs, travelled, distance, cost);

        const uint64_t rotated = uhc_pair_index(kept, chord->beyond);
        *offer = (uhc_offer){rank(at_last ? ROTATE_LAST : ROTATE_FIRST, chord->index, at_last),
                             rotated, uhc_rotation(side, chord->occurrence), 0};
        offer += improves(pairs, rotated, distance, 0);
    }
    return offer;
}

static bool expand(uhc_search *search, uhc_pairs *pairs) {
    uhc_offer *const offers = search->offers;
    const uhc_offer *const stop =
        offer_moves(search, pairs, 1, offer_moves(search, pairs, 0, offers));
    if (!uhc_search_rank_offers(search, (size_t)(stop - offers)))
        return false;
    /* Where both ends could travel to one index, the paper moves the last vertex only if it does
     * not move the first. Their ranks differ in the lowest bit alone. */
    uint64_t taken = UINT64_MAX;
    for (const uhc_offer *offer = offers; offer < stop; offer++) {
        if (offer->rank / 2 != taken &&
            improves(pairs, offer->node, search->distance, offer->cost)) {
            taken = offer->rank / 2;
            uhc_pairs_raise(pairs, offer->node, label_after(search->distance, offer->cost));
            uhc_search_accept(search, offer);
        }
    }
    return true;
}

static bool find_cycle(uhc_search *search, uhc_pairs *pairs) {
    const uhc_path *const path = &search->path;
    uhc_search_begin(search);
    uhc_pairs_raise(pairs,
                    uhc_pair_index(uhc_path_end_vertex(path, 0), uhc_path_end_vertex(path, 1)),
                    UHC_PAIR_SETTLED);
    while (uhc_search_find_chords(search, true)) {
        if (uhc_tuned_is_cycle(search))
            return true;
        if (!expand(search, pairs) || !uhc_search_visit_next(search, claim, pairs))
            break;
    }
    return false;
}

bool uhc_tuned_path_to_cycle(uhc_search *search) {
    uhc_pairs pairs;
    const bool found =
        uhc_pairs_init(&pairs, search->run->graph->vertex_count, &search->run->budget) &&
        find_cycle(search, &pairs);
    uhc_pairs_free(&pairs);
    return found;
}
