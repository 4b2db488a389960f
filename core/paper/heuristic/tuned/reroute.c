/* Appendix B: rerouting. A node is a vertex, and its path ends at that vertex.
 *
 * Most searches end before they need a move of cost 1, so those moves are looked for only once the
 * free ones have run out. By then no vertex can be reached more cheaply later, and the paper's
 * distances shrink to one fact: whether a vertex has been reached. */
#include "paper/heuristic/tuned/tuned.h"

/* How many neighbours defer_travel takes at a time. */
enum {
    BATCH = 4
};

static bool is_new(uhc_reached reached, uhc_vertex vertex) {
    return reached.stamps[vertex] != reached.stamp;
}

/* The paper scans the path once, and at each index tries four moves: travel from the start vertex,
 * then from the last, then a rotation around the last vertex, then around the start. */
static inline uint32_t rank(const uhc_search *search, uhc_move move) {
    const uhc_path *const path = &search->path;
    const uint32_t at_last = uhc_side_of(move) == search->last_side;
    const uint32_t rotates = !uhc_is_travel(move);
    uint32_t occurrence = uhc_occurrence_of(move);
    /* A rotation finds its new end one step beyond the pivot. */
    uint32_t index =
        uhc_path_index(path, occurrence, search->last_side) + rotates * (2 * at_last - 1);
    /* Travel is met at the earliest occurrence. For a rotation, the mask skips this loop. */
    while ((occurrence = path->occurrences[occurrence].repeat | (0U - rotates)) !=
           UHC_NO_OCCURRENCE) {
        const uint32_t other = uhc_path_index(path, occurrence, search->last_side);
        index = other < index ? other : index;
    }
    return index << 2 | rotates << 1 | (at_last ^ rotates);
}

static inline void put_in_order(uhc_search *search, size_t count) {
    if (count < 2)
        return;
    for (size_t i = 0; i < count; i++)
        search->offers[i].rank = rank(search, search->offers[i].move);
    uhc_sort_offers(search->offers, count);
}

/* Collects the free moves at one end that reach a new vertex. At the start vertex, `first`, it also
 * marks the neighbours for Appendix A, and then at the last it says whether the path closes.
 * Each offer is written first and kept only if it is new, which spares a branch that is hard to
 * predict. A rotation that changes nothing leads to an end, and so is never kept. */
static inline __attribute__((always_inline)) bool
offer_free_moves(uhc_search *search, uhc_reached reached, const uhc_view *view, bool at_last,
                 uhc_offer **offers) {
    const unsigned side = search->last_side ^ !at_last;
    const uhc_graph *const graph = search->run->graph;
    const uhc_mark *const marks = search->run->marks;
    const uhc_path *const path = &search->path;
    const uhc_vertex first = view->kept;
    const uhc_vertex end = at_last ? view->moved : first;
    const uhc_vertex *const stop = graph->neighbours + graph->first[end + 1];
    uhc_offer *offer = *offers;
    bool closes = false;
    if (!at_last)
        search->marked = first;
    size_t chords = 0;
    for (const uhc_vertex *neighbour = graph->neighbours + graph->first[end]; neighbour < stop;
         neighbour++) {
        uint32_t occurrence = *neighbour;
        if (!at_last)
            search->beside[occurrence] = first;
        /* Travelling to an already unbounded vertex */
        offer->move = uhc_travel(side, occurrence);
        offer->end = occurrence;
        offer += marks[occurrence].unbounded & is_new(reached, occurrence);
        do {
            const uhc_vertex beyond = uhc_path_beyond_after(path, view->reversal, occurrence, side);
            /* The preemptive cycle check */
            closes |= search->beside[beyond] == first;
            /* Rotating around the end */
            offer->move = uhc_rotation(side, occurrence);
            offer->end = beyond;
            offer += is_new(reached, beyond);
            chords++;
        } while ((occurrence = path->occurrences[occurrence].repeat) != UHC_NO_OCCURRENCE);
    }
    uhc_spend(&search->run->budget, 4 * chords);
    *offers = offer;
    return closes;
}

/* Of several offers of one vertex, the paper meets and takes only the first. */
static void take_offers(uhc_search *search, uhc_reached reached, size_t count) {
    put_in_order(search, count);
    uhc_queued *top = search->stack + search->stack_count;
    for (const uhc_offer *offer = search->offers; offer < search->offers + count; offer++) {
        top->state = (uhc_search_state){search->current, offer->move};
        top->moved = offer->end;
        top += is_new(reached, offer->end);
        reached.stamps[offer->end] = reached.stamp;
    }
    search->stack_count = (size_t)(top - search->stack);
}

/* Travelling from one end of a visited state to bounded vertices, and making them unbounded. The
 * unbounded ones have all been reached. */
static bool defer_travel(uhc_search *search, uhc_reached reached, uint32_t state, unsigned side,
                         uhc_vertex end) {
    const uhc_graph *const graph = search->run->graph;
    if (!uhc_search_reserve(search, uhc_degree(graph, end) + 1))
        return false;
    uhc_queued *next = search->deferred + search->deferred_count;
    const uint32_t stop = graph->first[end + 1];
    /* Most ends need one batch, so the processor foresees where the loop stops. The last neighbour
     * fills up a short batch, and is new at most once. */
    for (uint32_t batch = graph->first[end]; batch < stop; batch += BATCH) {
#pragma GCC unroll BATCH
        for (uint32_t i = 0; i < BATCH; i++) {
            const uhc_vertex vertex = graph->neighbours[batch + i < stop ? batch + i : stop - 1];
            next->state = (uhc_search_state){state, uhc_travel(side, vertex)};
            next += is_new(reached, vertex);
            reached.stamps[vertex] = reached.stamp;
        }
    }
    search->deferred_count = (size_t)(next - search->deferred);
    return true;
}

/* Goes on to the next distance, from the states of this one, which begin at `*state`. Only the end
 * that a state moved can have new neighbours, except that state 0 also has `start`, unless that is
 * UHC_NO_VERTEX because it may not move. */
static bool defer_next_distance(uhc_search *search, uhc_reached reached, uhc_vertex start,
                                uint32_t *state) {
    search->deferred_head = search->deferred_count = 0;
    if (*state == 0 && start != UHC_NO_VERTEX &&
        !defer_travel(search, reached, 0, uhc_side_of(search->visited[0].move) ^ 1, start))
        return false;
    for (; *state < search->visited_count; ++*state)
        if (!defer_travel(search, reached, *state, uhc_side_of(search->visited[*state].move),
                          reached.order[*state]))
            return false;
    return search->deferred_count > 0;
}

/* Puts the next deferred state and its siblings on the empty stack. Only their parent's path can
 * tell their order, and the search has to go there in any case. */
static bool take_deferred(uhc_search *search) {
    const uhc_queued *const siblings = search->deferred + search->deferred_head;
    const uint32_t parent = siblings->state.parent;
    size_t count = 0;
    for (; search->deferred_head + count < search->deferred_count &&
           siblings[count].state.parent == parent;
         count++)
        search->offers[count].move = siblings[count].state.move;
    search->deferred_head += count;
    if (!uhc_search_go_to(search, parent))
        return false;
    search->last_side = uhc_side_of(search->visited[parent].move);
    put_in_order(search, count);
    while (count > 0) {
        const uhc_move move = search->offers[--count].move;
        search->stack[search->stack_count++] =
            (uhc_queued){{parent, move}, .moved = uhc_occurrence_of(move)};
    }
    return true;
}

bool uhc_tuned_reroute(uhc_search *search, uhc_reached *tables, uhc_unvisited *unvisited) {
    const bool is_last = !unvisited;
    uhc_view view = uhc_search_begin(search);
    const uhc_vertex start = view.kept;
    tables->stamp++;
    const uhc_reached reached = *tables;
    reached.order[0] = view.moved;
    reached.stamps[start] = reached.stamps[view.moved] = reached.stamp;
    uint32_t first_at_distance = 0;
    while (uhc_search_reserve_moves(search)) {
        uhc_offer *stop = search->offers;
        /* Travel leaves the moves at the other end as they were, and the parent has offered those.
         */
        if (!is_last && !view.travelled)
            offer_free_moves(search, reached, &view, false, &stop);
        else
            uhc_tuned_mark_start(search, view.kept);
        const bool closes = offer_free_moves(search, reached, &view, true, &stop);
        const size_t count = (size_t)(stop - search->offers);
        if ((closes || count > 0) && !uhc_search_arrive(search))
            break;
        if (closes) {
            uhc_tuned_close_cycle(search);
            if (!is_last)
                uhc_tuned_extend_cycle(search, unvisited);
            return true;
        }
        if (count > 0)
            take_offers(search, reached, count);

        if (search->stack_count == 0 && search->deferred_head == search->deferred_count &&
            !defer_next_distance(search, reached, is_last ? UHC_NO_VERTEX : start,
                                 &first_at_distance))
            break;
        if ((search->stack_count == 0 && !take_deferred(search)) ||
            !uhc_search_visit_next(search, &view))
            break;
        /* The end that has moved goes last. */
        search->last_side = view.side;
        if (search->run->marks[view.moved].degree > 0)
            return uhc_search_arrive(search);
        reached.order[search->visited_count - 1] = view.moved;
    }
    return false;
}
