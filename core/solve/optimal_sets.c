/* Listing the optimal hub sets, by Lawler's partition of the search space.
 *
 * Given one optimal set {a, b, c}, any other either lacks a, or has a and lacks b, or has a and b
 * and lacks c. Each of these three cases is the same problem with roles: a vertex that the set must
 * lack may never repeat, and one that it must have is free and takes 1 off the count that is
 * wanted. A case that yields a set is split again in the same way, so no set comes twice. */
#include "solve/solvers.h"
#include "support/error.h"

#include <stdatomic.h>
#include <stdlib.h>

/* A set whose cases are being tried. The present case is the one that lacks vertex `position`. */
typedef struct {
    size_t set;
    uint32_t position;
} frame;

typedef struct {
    const uhc_solver *solver;
    const uhc_graph *graph;
    uhc_options options; /* the caller's */
    double deadline;
    uint64_t work;

    uhc_graph restricted; /* shares the graph's arrays, but has the roles of the present case */
    uint32_t wanted;      /* the count of an optimal walk under those roles */
    size_t *freed_at;     /* for each vertex: the depth of the frame that made it free, or 0 */
    bool *repeated;
    atomic_bool decided; /* the running solve has answered the case */

    frame *stack;
    size_t depth, stack_capacity;
    uhc_hub_sets *sets;
    size_t sets_capacity;
    uhc_error error;
} search;

static void note_gain(void *context, const uhc_progress *gain) {
    search *const state = context;
    if (gain->unbounded <= state->wanted || gain->lower_bound > state->wanted)
        state->decided = true;
}

static bool is_cancelled(void *context) {
    const search *const state = context;
    return state->decided ||
           (state->options.cancelled && state->options.cancelled(state->options.context));
}

/* Adds the walk's hubs to the list, as the checker finds them in the caller's graph. */
static bool push_set(search *state, const uhc_walk *walk) {
    uhc_hub_sets *const sets = state->sets;
    uint32_t size;
    if (!uhc_check_walk(state->graph, walk, state->options.path, &size, state->repeated,
                        &state->error))
        return false;
    if (size != sets->size)
        return UHC_FAIL(&state->error, UHC_ERROR_INPUT, 0, "the result is not an optimal one");
    uhc_vertex *const vertices = uhc_grow(sets->vertices, &state->sets_capacity,
                                          (sets->count + 1) * size + 1, sizeof *vertices);
    if (!vertices)
        return uhc_fail_memory(&state->error);
    sets->vertices = vertices;
    frame *const stack =
        uhc_grow(state->stack, &state->stack_capacity, state->depth + 1, sizeof *stack);
    if (!stack)
        return uhc_fail_memory(&state->error);
    state->stack = stack;

    size_t next = sets->count * size;
    for (uhc_vertex vertex = 0; vertex < state->graph->vertex_count; vertex++)
        if (state->repeated[vertex])
            vertices[next++] = vertex;
    stack[state->depth++] = (frame){.set = sets->count++};
    return true;
}

static const uhc_vertex *top_set(const search *state) {
    return state->sets->vertices + state->stack[state->depth - 1].set * state->sets->size;
}

/* The vertex that the present case lacks is in every later case of the top frame. */
static void next_case(search *state) {
    const uhc_vertex vertex = top_set(state)[state->stack[state->depth - 1].position++];
    state->restricted.hubs[vertex] = UHC_HUB_FREE;
    state->freed_at[vertex] = state->depth;
    state->wanted--;
}

static void pop_set(search *state) {
    for (uint32_t i = 0; i < state->sets->size; i++) {
        const uhc_vertex vertex = top_set(state)[i];
        if (state->freed_at[vertex] != state->depth)
            continue;
        state->restricted.hubs[vertex] = UHC_HUB_ANY;
        state->freed_at[vertex] = 0;
        state->wanted++;
    }
    if (--state->depth > 0)
        next_case(state);
}

/* Finds a set in the present case or proves that it has none, and moves on. False if it cannot. */
static bool try_case(search *state) {
    const uhc_options *const given = &state->options;
    const uhc_options options = {.time_limit = state->deadline - uhc_now(),
                                 .step_limit =
                                     given->step_limit > 0 ? given->step_limit - state->work : 0,
                                 .memory_limit = given->memory_limit,
                                 .seed = given->seed,
                                 .path = given->path,
                                 .portable = given->portable,
                                 .methods = given->methods,
                                 .threads = given->threads,
                                 .progress = note_gain,
                                 .cancelled = is_cancelled,
                                 .context = state};
    state->decided = false;
    if (options.time_limit <= 0 || (given->step_limit > 0 && state->work >= given->step_limit) ||
        is_cancelled(state))
        return false;
    uhc_result result = uhc_solve(state->solver, &state->restricted, &options);
    state->work += result.work;
    bool answered = false;
    if (result.walk.length > 0 && result.unbounded <= state->wanted) {
        answered = push_set(state, &result.walk);
    } else if (result.status == UHC_INFEASIBLE ||
               (result.status != UHC_INVALID && result.lower_bound > state->wanted)) {
        next_case(state);
        answered = true;
    }
    uhc_result_free(&result);
    return answered;
}

/* Looks for one set more than `most`, which tells whether the list is whole. */
static void list_sets(search *state, const uhc_blocks *blocks, size_t most) {
    uhc_hub_sets *const sets = state->sets;
    while (state->depth > 0 && sets->count <= most) {
        frame *const top = &state->stack[state->depth - 1];
        if (top->position == sets->size) {
            pop_set(state);
            continue;
        }
        const uhc_vertex vertex = top_set(state)[top->position];
        if (uhc_repeats_freely(&state->restricted, blocks, vertex, state->options.path)) {
            top->position++; /* no set of this frame can lack it */
            continue;
        }
        state->restricted.hubs[vertex] = UHC_HUB_NEVER;
        if (!try_case(state))
            break;
    }
    sets->all_found = state->depth == 0;
    sets->count = sets->count < most ? sets->count : most;
}

bool uhc_optimal_sets(const uhc_solver *solver, const uhc_graph *graph, const uhc_options *options,
                      const uhc_result *result, size_t most, uhc_hub_sets *sets, uhc_error *error) {
    *sets = (uhc_hub_sets){0};
    if (!solver || !solver->has_methods)
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "only auto and exact list optimal sets");
    sets->all_found = result->status == UHC_INFEASIBLE;
    if (result->status != UHC_OPTIMAL)
        return true;
    search state = {.solver = solver,
                    .graph = graph,
                    .options = options ? *options : uhc_default_options(),
                    .restricted = *graph,
                    .wanted = result->unbounded,
                    .freed_at = uhc_zeros(graph->vertex_count, sizeof *state.freed_at),
                    .repeated = uhc_array(graph->vertex_count, sizeof *state.repeated),
                    .sets = sets};
    state.deadline = uhc_now() + uhc_time_limit(solver, &state.options);
    state.restricted.lengths = NULL;
    state.restricted.hubs = uhc_array(graph->vertex_count, sizeof *state.restricted.hubs);
    for (uhc_vertex vertex = 0; state.restricted.hubs && vertex < graph->vertex_count; vertex++)
        state.restricted.hubs[vertex] = (uint8_t)uhc_graph_hub(graph, vertex);
    sets->size = result->unbounded;

    uhc_blocks blocks;
    if (!uhc_find_blocks(graph, &blocks) || !state.freed_at || !state.repeated ||
        !state.restricted.hubs)
        uhc_fail_memory(&state.error);
    else if (push_set(&state, &result->walk))
        list_sets(&state, &blocks, most);
    uhc_blocks_free(&blocks);
    free(state.restricted.hubs);
    free(state.freed_at);
    free(state.repeated);
    free(state.stack);
    if (state.error.code == UHC_OK)
        return true;
    uhc_hub_sets_free(sets);
    if (error)
        *error = state.error;
    return false;
}

void uhc_hub_sets_free(uhc_hub_sets *sets) {
    free(sets->vertices);
    *sets = (uhc_hub_sets){0};
}
