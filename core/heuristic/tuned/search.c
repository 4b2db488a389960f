#include "heuristic/tuned/search.h"

#include <stdlib.h>
#include <string.h>

#define LONGEST_INSERTION_SORT 24

/* Grows an array of the search, through a pointer to it, to hold `needed` items. */
#define RESERVE(search, items, capacity, needed)                                                   \
    ((needed) <= (capacity) ||                                                                     \
     ((items) = grown(search, items, &(capacity), needed, sizeof *(items)),                        \
      (needed) <= (capacity)))

/* The array, larger if there is memory for that. */
static void *grown(uhc_search *search, void *items, size_t *capacity, size_t needed, size_t size) {
    void *const larger = uhc_budget_grow(&search->run->budget, items, capacity, needed, size);
    return larger ? larger : items;
}

bool uhc_search_init(uhc_search *search, uhc_run *run, uhc_vertex start) {
    const uint32_t vertex_count = run->graph->vertex_count;
    *search = (uhc_search){.run = run, .last_side = 1};
    if (!uhc_path_init(&search->path, vertex_count, start, run->portable, &run->budget))
        return false;
    search->beside = uhc_budget_array(&run->budget, vertex_count, sizeof *search->beside);
    if (search->beside)
        memset(search->beside, 0xFF, vertex_count * sizeof *search->beside);
    return search->beside != NULL;
}

void uhc_search_free(uhc_search *search) {
    uhc_budget *const budget = &search->run->budget;
    uhc_path_free(&search->path);
    for (const uhc_chords *chords = search->chords; chords < search->chords + 2; chords++)
        uhc_budget_free(budget, chords->items, chords->capacity, sizeof *chords->items);
    uhc_budget_free(budget, search->beside, search->run->graph->vertex_count, sizeof(uhc_vertex));
    uhc_budget_free(budget, search->offers, search->offer_capacity, sizeof *search->offers);
    uhc_budget_free(budget, search->visited, search->visited_capacity, sizeof *search->visited);
    uhc_budget_free(budget, search->stack, search->stack_capacity, sizeof *search->stack);
    uhc_budget_free(budget, search->deferred, search->deferred_capacity, sizeof *search->deferred);
}

void uhc_search_begin(uhc_search *search) {
    search->visited_count = 1;
    search->current = 0;
    search->stack_count = 0;
    search->deferred_head = search->deferred_count = search->deferred_at_distance = 0;
    search->distance += 2;
    search->run->work++;
}

static inline bool list_chords(uhc_search *search, unsigned side) {
    const uhc_graph *const graph = search->run->graph;
    const uhc_path path = search->path;
    const unsigned last_side = search->last_side;
    const uhc_vertex end = uhc_path_end_vertex(&path, side);
    const uhc_vertex *const stop = graph->neighbours + graph->first[end + 1];
    uhc_chords *const chords = &search->chords[side];
    size_t count = 0;
    for (const uhc_vertex *vertex = graph->neighbours + graph->first[end]; vertex < stop;
         vertex++) {
        uint32_t occurrence = *vertex;
        do {
            if (!RESERVE(search, chords->items, chords->capacity, count + 1))
                return false;
            chords->items[count++] = (uhc_chord){
                .occurrence = occurrence,
                .vertex = *vertex,
                .index = uhc_path_index(&path, occurrence, last_side),
                .beyond = path.occurrences[uhc_path_next(&path, occurrence, side)].vertex};
            occurrence = path.occurrences[occurrence].repeat;
        } while (occurrence != UHC_NO_OCCURRENCE);
    }
    chords->count = count;
    return true;
}

bool uhc_search_find_chords(uhc_search *search, bool both_ends) {
    const unsigned last_side = search->last_side;
    search->chords[last_side ^ 1].count = 0;
    if (!list_chords(search, last_side) || (both_ends && !list_chords(search, last_side ^ 1)))
        return false;
    const size_t chords = search->chords[0].count + search->chords[1].count;
    return RESERVE(search, search->offers, search->offer_capacity, 2 * chords) &&
           uhc_budget_spend(&search->run->budget, 4 * chords);
}

static int compare_ranks(const void *one, const void *other) {
    const uint64_t first = ((const uhc_offer *)one)->rank;
    const uint64_t second = ((const uhc_offer *)other)->rank;
    return (first > second) - (first < second);
}

static void insertion_sort(uhc_offer *offers, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const uhc_offer offer = offers[i];
        size_t place = i;
        for (; place > 0 && offers[place - 1].rank > offer.rank; place--)
            offers[place] = offers[place - 1];
        offers[place] = offer;
    }
}

bool uhc_search_rank_offers(uhc_search *search, size_t count) {
    if (count <= LONGEST_INSERTION_SORT)
        insertion_sort(search->offers, count);
    else
        qsort(search->offers, count, sizeof *search->offers, compare_ranks);
    return RESERVE(search, search->stack, search->stack_capacity, search->stack_count + count) &&
           RESERVE(search, search->deferred, search->deferred_capacity,
                   search->deferred_count + count);
}

/* Takes the front of the paper's Q. */
static bool pop_front(uhc_search *search, uhc_claim_function *claim, void *labels,
                      uhc_state *state) {
    if (search->stack_count > 0) {
        *state = search->stack[--search->stack_count];
        return true;
    }
    while (search->deferred_head < search->deferred_count &&
           uhc_budget_spend(&search->run->budget, 4)) {
        if (search->deferred_at_distance == 0) {
            search->deferred_at_distance = search->deferred_count - search->deferred_head;
            search->distance++;
        }
        search->deferred_at_distance--;
        const uhc_deferred *const next = &search->deferred[search->deferred_head++];
        if (claim(labels, next->node, search->distance)) {
            *state = next->state;
            return true;
        }
    }
    return false;
}

static bool is_travel(uhc_move move) {
    return (move & 2) != 0;
}

static bool make_move(uhc_path *path, uhc_move move) {
    if (is_travel(move))
        return uhc_path_push_repeat(path, uhc_side_of(move), move >> 2);
    uhc_path_rotate(path, uhc_side_of(move), move >> 2);
    return true;
}

static void undo_move(uhc_path *path, uhc_move move) {
    if (is_travel(move))
        uhc_path_pop_repeat(path, uhc_side_of(move));
    else
        uhc_path_rotate(path, uhc_side_of(move), move >> 2);
}

/* A state has a higher number than its ancestors, so of two different states the higher one is not
 * their common ancestor. The way down waits on the stack, above the queue. */
static bool go_to(uhc_search *search, uint32_t target) {
    uhc_budget *const budget = &search->run->budget;
    const size_t effort = 8 + search->path.segment_count / UHC_REFLECT_LANES;
    size_t top = search->stack_count;
    for (uint32_t above = target; search->current != above;) {
        if (search->current > above) {
            undo_move(&search->path, search->visited[search->current].move);
            search->current = search->visited[search->current].parent;
        } else if (RESERVE(search, search->stack, search->stack_capacity, top + 1)) {
            search->stack[top++] = search->visited[above];
            above = search->visited[above].parent;
        }
        if (!uhc_budget_spend(budget, effort))
            return false;
    }
    search->current = target;
    while (top > search->stack_count)
        if (!make_move(&search->path, search->stack[--top].move) ||
            !uhc_budget_spend(budget, effort))
            return false;
    return true;
}

bool uhc_search_visit_next(uhc_search *search, uhc_claim_function *claim, void *labels) {
    uhc_state state;
    if (search->visited_count == UINT32_MAX)
        return uhc_budget_exhaust(&search->run->budget, UHC_MEMOUT);
    if (!pop_front(search, claim, labels, &state) ||
        !RESERVE(search, search->visited, search->visited_capacity, search->visited_count + 1))
        return false;
    search->visited[search->visited_count] = state;
    search->run->work++;
    if (!go_to(search, state.parent))
        return false;
    search->current = (uint32_t)search->visited_count++;
    return make_move(&search->path, state.move);
}
