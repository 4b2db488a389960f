#include "paper/heuristic/tuned/search.h"

#include <stdlib.h>
#include <string.h>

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

bool uhc_search_init(uhc_search *search, uhc_run *run, uhc_vertex start, const uhc_mirror *mirror) {
    const uint32_t vertex_count = run->graph->vertex_count;
    *search = (uhc_search){.run = run, .last_side = 1, .marked = UHC_NO_VERTEX};
    search->highest_degree = uhc_degree(run->graph, uhc_start_vertex(run->graph));
    if (!uhc_path_init(&search->path, vertex_count, start, mirror, &run->budget))
        return false;
    search->beside = uhc_budget_array(&run->budget, vertex_count, sizeof *search->beside);
    if (search->beside)
        memset(search->beside, 0xFF, vertex_count * sizeof *search->beside);
    return search->beside && RESERVE(search, search->visited, search->visited_capacity, 1);
}

void uhc_search_free(uhc_search *search) {
    uhc_budget *const budget = &search->run->budget;
    uhc_path_free(&search->path);
    uhc_budget_free(budget, search->beside);
    uhc_budget_free(budget, search->offers);
    uhc_budget_free(budget, search->visited);
    uhc_budget_free(budget, search->stack);
    uhc_budget_free(budget, search->deferred);
}

uhc_view uhc_search_begin(uhc_search *search) {
    search->visited[0] = (uhc_search_state){.move = uhc_rotation(search->last_side, 0)};
    search->visited_count = 1;
    search->current = 0;
    search->stack_count = search->deferred_head = search->deferred_count = 0;
    search->run->work++;
    return (uhc_view){.moved = uhc_path_end_vertex(&search->path, search->last_side),
                      .kept = uhc_path_end_vertex(&search->path, search->last_side ^ 1),
                      .side = search->last_side,
                      .reversal = UHC_NO_TURN};
}

bool uhc_search_grow(uhc_search *search, size_t count) {
    return RESERVE(search, search->offers, search->offer_capacity, count) &&
           RESERVE(search, search->stack, search->stack_capacity, search->stack_count + count) &&
           RESERVE(search, search->deferred, search->deferred_capacity,
                   search->deferred_count + count);
}

static int compare_ranks(const void *one, const void *other) {
    const uint32_t first = ((const uhc_offer *)one)->rank;
    const uint32_t second = ((const uhc_offer *)other)->rank;
    return (first > second) - (first < second);
}

void uhc_sort_many_offers(uhc_offer *offers, size_t count) {
    qsort(offers, count, sizeof *offers, compare_ranks);
}

static size_t effort_of_move(const uhc_path *path) {
    return 32 + path->segment_count / 8;
}

static inline bool make_move(uhc_path *path, uhc_move move) {
    const uint32_t occurrence = uhc_occurrence_of(move);
    if (uhc_is_travel(move))
        return uhc_path_push_repeat(path, uhc_side_of(move), path->occurrences[occurrence].vertex);
    uhc_path_rotate(path, uhc_side_of(move), occurrence);
    return true;
}

static void undo_move(uhc_path *path, uhc_move move) {
    if (uhc_is_travel(move))
        uhc_path_pop_repeat(path, uhc_side_of(move));
    else
        uhc_path_undo_rotation(path, uhc_side_of(move), uhc_occurrence_of(move));
}

/* A state has a higher number than its ancestors, so of two different states the higher one is not
 * their common ancestor. The way down waits on the stack, above the queue. */
bool uhc_search_go_to(uhc_search *search, uint32_t target) {
    uhc_budget *const budget = &search->run->budget;
    const size_t steps = effort_of_move(&search->path);
    size_t top = search->stack_count;
    for (uint32_t above = target; search->current != above;) {
        if (search->current > above) {
            undo_move(&search->path, search->visited[search->current].move);
            search->current = search->visited[search->current].parent;
        } else if (RESERVE(search, search->stack, search->stack_capacity, top + 1)) {
            search->stack[top++].state = search->visited[above];
            above = search->visited[above].parent;
        }
        if (!uhc_spend(budget, steps))
            return false;
    }
    search->current = target;
    while (top > search->stack_count)
        if (!make_move(&search->path, search->stack[--top].state.move) || !uhc_spend(budget, steps))
            return false;
    return true;
}

bool uhc_search_approach_next(uhc_search *search) {
    uhc_budget *const budget = &search->run->budget;
    if (search->visited_count == UINT32_MAX)
        return uhc_run_out_of_memory(budget);
    if (!uhc_spend(budget, effort_of_move(&search->path)) ||
        !RESERVE(search, search->visited, search->visited_capacity, search->visited_count + 1))
        return false;
    const uhc_search_state state = search->stack[--search->stack_count].state;
    search->visited[search->visited_count++] = state;
    search->run->work++;
    return state.parent == search->current || uhc_search_go_to(search, state.parent);
}

bool uhc_search_arrive(uhc_search *search) {
    const uint32_t latest = (uint32_t)search->visited_count - 1;
    if (search->current == latest)
        return true;
    search->current = latest;
    return make_move(&search->path, search->visited[latest].move);
}
