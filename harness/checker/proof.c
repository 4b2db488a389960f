/* The grammar of a proof, its walk, and the rule for cut vertices.
 *
 *   proof = "uhc-proof 1", walk, { part }, "end"
 *   part  = "part", { hall | window }, [ formula | [ closed ], tables ], "bound"
 *
 * The lower bound is the number of cut vertices that every walk repeats, plus the bound of each
 * part. Inside a part, those cut vertices are free. */
#include "rules.h"

#include <inttypes.h>

typedef struct {
    checker *state;
    adjacency graph;
    block_tree tree;
    int32_t *last_edge, *previous_edge; /* a list of each block's edges, counted from 1 */
    bool *is_done;                      /* for each block */
    int32_t *number;                    /* see graph_part */
} whole_graph;

/* Checks each step from `vertex`. The steps are listed through `previous`, from 1. */
static void check_steps_from(whole_graph *whole, int32_t vertex, const int_list *walk, int32_t last,
                             const int32_t *previous, int32_t *adjacent_to) {
    for (int32_t arc = whole->graph.first[vertex]; arc < whole->graph.first[vertex + 1]; arc++)
        adjacent_to[whole->graph.neighbour[arc]] = vertex + 1;
    for (int32_t step = last; step > 0; step = previous[step - 1]) {
        const bool closes = step == walk->count;
        if (!closes || (!whole->state->problem->path && walk->count > 1))
            require(whole->state, adjacent_to[walk->items[closes ? 0 : step]] == vertex + 1,
                    closes ? "the walk is not closed" : "the walk takes a step that is no edge");
    }
}

/* A valid walk also shows that the graph is connected, which all that follows relies on. */
static void check_walk(whole_graph *whole) {
    checker *const state = whole->state;
    const int32_t count = whole->graph.vertex_count;
    enter_scope(state);
    int_list walk = {0};
    while (has_number(state))
        push_item(state, &walk, (int32_t)read_number(state, 1, count) - 1);
    int32_t *const last = new_array(state, count, sizeof *last);
    int32_t *const previous = new_array(state, walk.count, sizeof *previous);
    int32_t *const adjacent_to = new_array(state, count, sizeof *adjacent_to);
    for (int32_t i = 0; i < walk.count; i++) {
        previous[i] = last[walk.items[i]];
        last[walk.items[i]] = i + 1;
    }
    for (int32_t vertex = 0; vertex < count; vertex++) {
        require(state, last[vertex] > 0, "the walk misses a vertex");
        check_steps_from(whole, vertex, &walk, last[vertex], previous, adjacent_to);
        state->verdict.upper += previous[last[vertex] - 1] > 0;
    }
    leave_scope(state);
}

/* A closed walk returns from each piece. A path can pass once between two. */
static bool must_repeat(const whole_graph *whole, int32_t vertex) {
    return whole->tree.pieces[vertex] >= (whole->state->problem->path ? 3 : 2);
}

/* Returns the bound that the lines of a part prove for its cost. */
static int64_t check_part(graph_part *part) {
    checker *const state = part->state;
    const int32_t count = part->graph.vertex_count;
    require(state, count >= 3, "a part needs three vertices");
    part->core_of = new_array(state, count, sizeof *part->core_of);
    part->voided_by_end = new_array(state, count, sizeof *part->voided_by_end);
    part->core_vertices = new_list(state);
    part->core_ends = new_list(state);
    part->is_conditional = new_list(state);
    part->stamp = new_array(state, count, sizeof *part->stamp);
    part->value = new_array(state, count, sizeof *part->value);
    for (;;)
        if (accept_line(state, "hall"))
            check_hall(part);
        else if (accept_line(state, "window"))
            check_window(part);
        else
            break;

    int64_t bound = bound_of_cores(part);
    if (accept_line(state, "formula")) {
        bound = larger(bound, check_formula(part));
    } else {
        const int64_t closed = accept_line(state, "closed") ? check_tables(part, false, 0) : 0;
        if (accept_line(state, "tables"))
            bound = larger(bound, check_tables(part, part->path, closed));
    }
    expect_line(state, "bound");
    const int64_t claim = read_number(state, 0, LARGEST_NUMBER);
    char cause[sizeof state->verdict.cause];
    if (claim > bound) {
        snprintf(cause, sizeof cause, "the lines of this part prove only %" PRId64, bound);
        end_check(state, CHECKER_REJECTED, cause);
    }
    return claim;
}

static int32_t number_in_block(whole_graph *whole, int_list *names, int32_t name) {
    if (whole->number[name] >= names->count || names->items[whole->number[name]] != name) {
        whole->number[name] = names->count;
        push_item(whole->state, names, name);
    }
    return whole->number[name];
}

/* "part A B" is the block that holds the edge AB. */
static int64_t check_block(whole_graph *whole) {
    checker *const state = whole->state;
    const int32_t one = (int32_t)read_number(state, 1, whole->graph.vertex_count) - 1;
    const int32_t other = (int32_t)read_number(state, 1, whole->graph.vertex_count) - 1;
    const int32_t block = block_between(&whole->tree, one, other);
    require(state, !whole->is_done[block], "this block has a part already");
    whole->is_done[block] = true;

    int_list names = {0}, ends = {0};
    for (int32_t edge = whole->last_edge[block]; edge > 0; edge = whole->previous_edge[edge - 1])
        for (int side = 0; side < 2; side++)
            push_item(state, &ends,
                      number_in_block(whole, &names, end_of(&whole->graph, edge - 1, side)));
    bool *const is_free = new_array(state, names.count, sizeof *is_free);
    for (int32_t vertex = 0; vertex < names.count; vertex++)
        is_free[vertex] = must_repeat(whole, names.items[vertex]);
    return check_part(
        &(graph_part){.state = state,
                      .graph = list_arcs(state, names.count, ends.count / 2, ends.items),
                      .name = names.items,
                      .number = whole->number,
                      .is_free = is_free,
                      .two_sided = new_array(state, names.count, sizeof(bool))});
}

static void check_blocks(whole_graph *whole) {
    checker *const state = whole->state;
    const adjacency *const graph = &whole->graph;
    whole->last_edge = new_array(state, graph->vertex_count, sizeof *whole->last_edge);
    whole->previous_edge = new_array(state, graph->edge_count, sizeof *whole->previous_edge);
    whole->is_done = new_array(state, graph->vertex_count, sizeof *whole->is_done);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        const int32_t block =
            block_between(&whole->tree, end_of(graph, edge, 0), end_of(graph, edge, 1));
        whole->previous_edge[edge] = whole->last_edge[block];
        whole->last_edge[block] = edge + 1;
    }
    while (accept_line(state, "part")) {
        enter_scope(state);
        state->verdict.lower = checked_sum(state, state->verdict.lower, check_block(whole));
        leave_scope(state);
    }
}

/* The two-sided cut vertices that a path visits only once lie between its ends in the block-cut
 * tree. It repeats the others. */
static void check_path(whole_graph *whole) {
    checker *const state = whole->state;
    const int32_t count = whole->graph.vertex_count;
    bool *const is_free = new_array(state, count, sizeof *is_free);
    bool *const two_sided = new_array(state, count, sizeof *two_sided);
    graph_part part = {.state = state,
                       .graph = whole->graph,
                       .name = whole->number,
                       .number = whole->number,
                       .is_free = is_free,
                       .path = true,
                       .two_sided = two_sided};
    for (int32_t vertex = 0; vertex < count; vertex++) {
        whole->number[vertex] = vertex;
        is_free[vertex] = must_repeat(whole, vertex);
        two_sided[vertex] = !is_free[vertex] && whole->tree.pieces[vertex] == 2;
        part.two_sided_count += two_sided[vertex];
    }
    part.visited_once_from = count_farthest(state, &whole->tree, count, two_sided);
    for (int32_t vertex = 0; vertex < count; vertex++)
        part.max_visited_once =
            (int32_t)larger(part.max_visited_once, part.visited_once_from[vertex]);

    const int64_t free_cut_vertices = state->verdict.lower;
    state->verdict.lower += bound_of_cores(&part);
    if (!accept_line(state, "part"))
        return;
    enter_scope(state);
    state->verdict.lower = larger(state->verdict.lower, free_cut_vertices + check_part(&part));
    leave_scope(state);
}

static void check_lines(checker *state) {
    const checker_problem *const problem = state->problem;
    enter_scope(state);
    whole_graph whole = {
        .state = state,
        .graph = list_arcs(state, problem->vertex_count, problem->edge_count, problem->ends),
        .number = new_array(state, problem->vertex_count, sizeof *whole.number)};
    expect_line(state, "uhc-proof");
    read_number(state, 1, 1);
    expect_line(state, "walk");
    check_walk(&whole);
    whole.tree = find_blocks(state, &whole.graph);
    for (int32_t vertex = 0; vertex < problem->vertex_count; vertex++)
        state->verdict.lower += must_repeat(&whole, vertex);
    if (problem->path)
        check_path(&whole);
    else
        check_blocks(&whole);
    expect_line(state, "end");
    expect_end_of_file(state);
}

/* `state` lies outside this function, so a jump back here leaves its contents defined. */
static void run_check(checker *state) {
    if (setjmp(state->exit) == 0)
        check_lines(state);
    while (state->depth > 0)
        leave_scope(state);
}

checker_verdict check_proof(const checker_problem *problem, FILE *proof) {
    checker state = {.problem = problem, .proof = proof, .verdict.status = CHECKER_VERIFIED};
    run_check(&state);
    return state.verdict;
}
