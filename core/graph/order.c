#include "graph/order.h"

#include "graph/graph.h"
#include "support/random.h"

enum {
    TICKS_PER_PAIR = 8,
    TICKS_PER_VERTEX = 100
};

typedef struct {
    uhc_vertex neighbour;
    uint32_t next; /* 0 ends a list */
} list_entry;

typedef struct {
    uint32_t head, degree; /* the list may still hold eliminated vertices; the degree does not */
    uint32_t priority;     /* of its one valid entry in the heap */
    bool eliminated;
} vertex_facts;

typedef struct {
    uhc_budget *budget;
    uhc_random random;
    uint32_t max_width;
    uint32_t *left; /* if set, vertices are eliminated by degree, and this counts the others */
    vertex_facts *facts;
    list_entry *entries;
    uint32_t entry_count;
    uint64_t *pairs; /* a hash set of adjacent pairs, in which 0 is an empty place */
    size_t pair_count, pair_places;
    uint64_t *heap; /* a priority above a vertex, smallest first */
    size_t heap_count;
} ordering;

static uint64_t *place_of(const ordering *state, uint64_t key) {
    size_t place = (size_t)(key * 0x9E3779B97F4A7C15U >> 32);
    for (;; place++) {
        uint64_t *held = &state->pairs[place & (state->pair_places - 1)];
        if (*held == key || *held == 0)
            return held;
    }
}

static bool make_room_for_pairs(ordering *state, size_t count) {
    if (2 * count < state->pair_places)
        return true;
    uint64_t *old = state->pairs;
    const size_t old_places = state->pair_places;
    for (state->pair_places = 16; state->pair_places <= 2 * count;)
        state->pair_places *= 2;
    state->pairs = uhc_try_zeros(state->budget, state->pair_places, sizeof *old);
    for (size_t i = 0; state->pairs && i < old_places && uhc_spend(state->budget, TICKS_PER_PAIR);
         i++)
        if (old[i] != 0)
            *place_of(state, old[i]) = old[i];
    uhc_budget_free(state->budget, old);
    return state->pairs && !state->budget->late;
}

static void add_neighbour(ordering *state, uhc_vertex vertex, uhc_vertex neighbour) {
    vertex_facts *facts = &state->facts[vertex];
    state->entries[++state->entry_count] = (list_entry){neighbour, facts->head};
    facts->head = state->entry_count;
    facts->degree++;
}

static bool make_adjacent(ordering *state, uhc_vertex one, uhc_vertex other) {
    const uint64_t key = uhc_edge_key(one, other);
    if (*place_of(state, key) != 0)
        return true;
    list_entry *entries = uhc_try_grow(state->budget, state->entries,
                                       (size_t)state->entry_count + 3, sizeof *entries);
    if (!entries)
        return false;
    state->entries = entries;
    if (!make_room_for_pairs(state, ++state->pair_count))
        return false;
    *place_of(state, key) = key;
    add_neighbour(state, one, other);
    add_neighbour(state, other, one);
    return uhc_spend(state->budget, (uint64_t)4 * TICKS_PER_PAIR);
}

/* For a vertex of degree at most UHC_MAX_WIDTH. Drops eliminated vertices from its list. */
static uint32_t list_neighbours(ordering *state, uhc_vertex vertex, uhc_vertex *neighbours) {
    uint32_t count = 0;
    for (uint32_t *link = &state->facts[vertex].head; *link != 0;) {
        list_entry *entry = &state->entries[*link];
        if (state->facts[entry->neighbour].eliminated) {
            *link = entry->next;
        } else {
            neighbours[count++] = entry->neighbour;
            link = &entry->next;
        }
    }
    return count;
}

/* Files the vertex under the number of edges that its elimination would add. Only neighbours of an
 * eliminated vertex are filed anew, so a few counts are too high; that costs little. */
static bool file_vertex(ordering *state, uhc_vertex vertex) {
    vertex_facts *facts = &state->facts[vertex];
    facts->priority = UINT32_MAX;
    if (facts->degree > state->max_width)
        return true;
    uhc_vertex neighbours[UHC_MAX_WIDTH];
    const uint32_t count = list_neighbours(state, vertex, neighbours);
    uint32_t fill = 0;
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = 0; j < i; j++)
            fill += *place_of(state, uhc_edge_key(neighbours[i], neighbours[j])) == 0;
    facts->priority = fill << 24 | count << 20 | uhc_random_below(&state->random, 1U << 20);

    uint64_t *heap = uhc_try_grow(state->budget, state->heap, state->heap_count + 1, sizeof *heap);
    if (!heap)
        return false;
    state->heap = heap;
    const uint64_t key = (uint64_t)facts->priority << 32 | vertex;
    size_t place = state->heap_count++;
    for (; place > 0 && heap[(place - 1) / 2] > key; place = (place - 1) / 2)
        heap[place] = heap[(place - 1) / 2];
    heap[place] = key;
    return uhc_spend(state->budget,
                     TICKS_PER_VERTEX + (uint64_t)count * count * TICKS_PER_PAIR / 2);
}

static uint64_t pop_heap(ordering *state) {
    uint64_t *heap = state->heap;
    const uint64_t top = heap[0], last = heap[--state->heap_count];
    size_t place = 0;
    for (size_t child = 1; child < state->heap_count; place = child, child = 2 * child + 1) {
        child += child + 1 < state->heap_count && heap[child + 1] < heap[child];
        if (heap[child] >= last)
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    return top;
}

/* Makes its `*count` neighbours a clique. */
static bool remove_vertex(ordering *state, uhc_vertex vertex, uhc_vertex *neighbours,
                          uint32_t *count) {
    *count = list_neighbours(state, vertex, neighbours);
    state->facts[vertex].eliminated = true;
    for (uint32_t i = 0; i < *count; i++) {
        state->facts[neighbours[i]].degree--;
        for (uint32_t j = 0; j < i; j++)
            if (!make_adjacent(state, neighbours[i], neighbours[j]))
                return false;
    }
    return true;
}

static bool eliminate(ordering *state, uhc_vertex vertex) {
    uhc_vertex neighbours[UHC_MAX_WIDTH];
    uint32_t count = 0;
    bool going = remove_vertex(state, vertex, neighbours, &count);
    for (uint32_t i = 0; going && i < count; i++)
        going = file_vertex(state, neighbours[i]);
    return going;
}

/* Eliminates vertices in the order in which their degrees fall low enough, which needs no heap. The
 * limit rises one at a time, so that is close to the minimum-degree order. */
static bool eliminate_by_degree(ordering *state, uint32_t vertex_count, uhc_vector *stack) {
    for (uint32_t width = 2; width <= state->max_width && *state->left > 0; width++) {
        for (uhc_vertex start = 0; start < vertex_count; start++) {
            for (bool pushed = uhc_vector_push(state->budget, stack, start);
                 stack->count > 0 || !pushed;) {
                if (!pushed)
                    return false;
                const uhc_vertex vertex = stack->items[--stack->count];
                if (state->facts[vertex].eliminated || state->facts[vertex].degree > width)
                    continue;
                uhc_vertex neighbours[UHC_MAX_WIDTH];
                uint32_t count = 0;
                pushed = remove_vertex(state, vertex, neighbours, &count);
                for (--*state->left; pushed && count > 0; count--)
                    pushed = neighbours[count - 1] > start ||
                             uhc_vector_push(state->budget, stack, neighbours[count - 1]);
            }
        }
    }
    return true;
}

static bool fill_order(ordering *state, uint32_t vertex_count, const uhc_edge *edges,
                       uint32_t edge_count, uhc_vector *order) {
    for (uint32_t edge = 0; edge < edge_count; edge++)
        if (!make_adjacent(state, edges[edge].from, edges[edge].to))
            return false;
    if (state->left)
        return eliminate_by_degree(state, vertex_count, order);
    for (uhc_vertex vertex = 0; vertex < vertex_count; vertex++)
        if (!file_vertex(state, vertex))
            return false;
    while (state->heap_count > 0) {
        const uint64_t key = pop_heap(state);
        const uhc_vertex vertex = (uhc_vertex)key;
        if (!uhc_spend(state->budget, TICKS_PER_VERTEX))
            return false;
        if (state->facts[vertex].eliminated || state->facts[vertex].priority != key >> 32)
            continue;
        if (!uhc_vector_push(state->budget, order, vertex) || !eliminate(state, vertex))
            return false;
    }
    return true;
}

static bool find_order(ordering state, uint32_t vertex_count, const uhc_edge *edges,
                       uint32_t edge_count, uhc_vector *order) {
    uhc_budget *const budget = state.budget;
    order->count = 0;
    state.facts = uhc_try_zeros(budget, vertex_count, sizeof *state.facts);
    state.entries = uhc_try_grow(budget, NULL, 2 * (size_t)edge_count, sizeof *state.entries);
    const bool done = state.facts && state.entries && make_room_for_pairs(&state, edge_count) &&
                      fill_order(&state, vertex_count, edges, edge_count, order);
    uhc_budget_free(budget, state.facts);
    uhc_budget_free(budget, state.entries);
    uhc_budget_free(budget, state.pairs);
    uhc_budget_free(budget, state.heap);
    return done;
}

bool uhc_elimination_order(uint32_t vertex_count, const uhc_edge *edges, uint32_t edge_count,
                           uint64_t seed, uhc_budget *budget, uhc_vector *order) {
    const ordering state = {.budget = budget, .random = {seed}, .max_width = UHC_MAX_WIDTH};
    return find_order(state, vertex_count, edges, edge_count, order);
}

uint32_t uhc_count_wide_vertices(uint32_t width, uint32_t vertex_count, const uhc_edge *edges,
                                 uint32_t edge_count, uhc_budget *budget) {
    uhc_budget ticks = uhc_budget_like(budget, SIZE_MAX);
    uhc_vector stack = {0};
    uint32_t left = vertex_count;
    const ordering state = {.budget = &ticks, .max_width = width, .left = &left};
    if (edge_count <= (uint64_t)width * vertex_count)
        find_order(state, vertex_count, edges, edge_count, &stack);
    uhc_budget_free(&ticks, stack.items);
    budget->steps += ticks.steps * UHC_STEPS_PER_MICROSECOND / 1000;
    return left;
}
