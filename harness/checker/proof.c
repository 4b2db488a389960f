/* The grammar of a proof, its walk, and the rule for cut vertices.
 *
 *   proof = "uhc-proof 1", walk, { "presolve" }, { part }, "end"
 *   part  = "part", { hall | window }, [ "weights" | formula | [ closed ], tables ], "bound"
 *
 * The lower bound is the number of cut vertices that every walk repeats, plus the bound of each
 * part. Inside a part, those cut vertices are free. */
#include "graph.h"

typedef struct {
    checker *run;
    adjacency graph;
    block_tree tree;
    int32_t *last_edge, *previous_edge; /* a list of each block's edges, counted from 1 */
    int32_t *number;                    /* see graph_part */
    bool *is_free, *is_never;
} whole_graph;

/* It looks through the shorter of the two lists. */
static bool are_adjacent(const adjacency *graph, int32_t one, int32_t other) {
    const int32_t from = degree_of(graph, one) < degree_of(graph, other) ? one : other;
    FOR_ARCS (arc, graph, from)
        if (graph->neighbour[arc] == one + other - from)
            return true;
    return false;
}

static void check_walk(checker *run, const whole_graph *whole) {
    const adjacency *const graph = &whole->graph;
    const int32_t count = graph->vertex_count, first = read_int(run, 1, count) - 1;
    uint8_t *const visits = new_array(run, count, sizeof *visits); /* 0, 1, or 2 for more */
    int32_t vertex = first;
    for (visits[first] = 1; has_number(run); visits[vertex] = visits[vertex] > 0 ? 2 : 1) {
        const int32_t next = read_int(run, 1, count) - 1;
        require(run, are_adjacent(graph, vertex, next), "the walk takes a step that is no edge");
        vertex = next;
    }
    const bool closed = count == 1 || are_adjacent(graph, vertex, first);
    require(run, closed || run->problem->path, "the walk is not closed");
    for (vertex = 0; vertex < count; vertex++) {
        require(run, visits[vertex] > 0, "the walk misses a vertex");
        require(run, visits[vertex] == 1 || !whole->is_never[vertex], "a repeat is not allowed");
        run->verdict.upper += visits[vertex] > 1 && !whole->is_free[vertex];
    }
}

/* A closed walk returns from each piece that a vertex leaves. A path can pass once between two. */
static void count_cut_vertices(checker *run, whole_graph *whole) {
    whole->tree = find_blocks(run, &whole->graph);
    for (int32_t vertex = 0; vertex < run->vertex_count; vertex++)
        if (whole->tree.pieces[vertex] >= (run->problem->path ? 3 : 2) && !whole->is_free[vertex]) {
            whole->is_free[vertex] = true;
            run->verdict.lower++;
            run->verdict.infeasible |= whole->is_never[vertex];
        }
}

/* Returns the bound that the lines of a part prove for its cost. */
static int64_t check_part(graph_part *part) {
    checker *const run = part->run;
    const int32_t count = part->graph.vertex_count;
    require(run, count >= 3, "a part needs three vertices");
    part->core_of = new_array(run, count, sizeof *part->core_of);
    part->voided_by_end = new_array(run, count, sizeof *part->voided_by_end);
    part->stamp = new_array(run, count, sizeof *part->stamp);
    part->value = new_array(run, count, sizeof *part->value);
    for (;;)
        if (accept_line(run, "hall"))
            check_hall(part);
        else if (accept_line(run, "window"))
            check_window(part);
        else
            break;
    int64_t bound = bound_of_cores(part);
    if (accept_line(run, "weights")) {
        bound = larger(bound, check_weights(part));
    } else if (accept_line(run, "formula")) {
        bound = larger(bound, check_formula(part));
    } else {
        const int64_t closed = accept_line(run, "closed") ? check_tables(part, false, 0) : 0;
        if (accept_line(run, "tables"))
            bound = larger(bound, check_tables(part, part->path, closed));
    }
    expect_line(run, "bound");
    const int64_t claim = read_number(run, 0, LARGEST_NUMBER);
    require(run, claim <= bound, "the lines of this part do not prove so much");
    run->verdict.infeasible |= claim > count;
    return claim;
}

static int32_t number_in_block(whole_graph *whole, int_list *names, int32_t name) {
    if (whole->number[name] >= names->count || names->items[whole->number[name]] != name) {
        whole->number[name] = names->count;
        push_item(whole->run, names, name);
    }
    return whole->number[name];
}

/* "part A B" is the block that holds the edge AB. */
static int64_t check_block(whole_graph *whole) {
    checker *const run = whole->run;
    const int32_t one = read_int(run, 1, whole->graph.vertex_count) - 1;
    const int32_t other = read_int(run, 1, whole->graph.vertex_count) - 1;
    const int32_t block = block_between(&whole->tree, one, other);
    require(run, whole->last_edge[block] > 0, "this block has a part already, or is none");
    int_list names = {0}, ends = {0};
    for (int32_t edge = whole->last_edge[block]; edge > 0; edge = whole->previous_edge[edge - 1])
        for (int32_t end = 2 * edge - 2; end < 2 * edge; end++)
            push_item(run, &ends, number_in_block(whole, &names, whole->graph.ends[end]));
    whole->last_edge[block] = 0;
    bool *const is_free = new_array(run, names.count, 2 * sizeof *is_free);
    bool *const is_never = is_free + names.count;
    for (int32_t vertex = 0; vertex < names.count; vertex++) {
        is_free[vertex] = whole->is_free[names.items[vertex]];
        is_never[vertex] = whole->is_never[names.items[vertex]];
    }
    const adjacency graph = list_arcs(run, names.count, ends.count / 2, ends.items);
    graph_part part = {run, graph, names.items, whole->number, is_free, is_never, .path = false};
    part.two_sided = new_array(run, names.count, sizeof *part.two_sided);
    return check_part(&part);
}

static void check_blocks(whole_graph *whole) {
    checker *const run = whole->run;
    const adjacency *const graph = &whole->graph;
    whole->last_edge = new_array(run, graph->vertex_count, sizeof *whole->last_edge);
    whole->previous_edge = new_array(run, graph->edge_count, sizeof *whole->previous_edge);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        const int32_t *const ends = graph->ends + 2 * (size_t)edge;
        const int32_t block = block_between(&whole->tree, ends[0], ends[1]);
        whole->previous_edge[edge] = whole->last_edge[block];
        whole->last_edge[block] = edge + 1;
    }
    while (accept_line(run, "part")) {
        enter_scope(run);
        run->verdict.lower = checked_sum(run, run->verdict.lower, check_block(whole));
        leave_scope(run);
    }
}

/* A path repeats each two-sided cut vertex that is not between its ends in the block-cut tree. */
static void check_path(whole_graph *whole) {
    checker *const run = whole->run;
    const int32_t count = whole->graph.vertex_count;
    bool *const two_sided = new_array(run, count, sizeof *two_sided);
    graph_part part = {run,           whole->graph,   whole->number,
                       whole->number, whole->is_free, whole->is_never,
                       .path = true,  two_sided};
    for (int32_t vertex = 0; vertex < count; vertex++) {
        whole->number[vertex] = vertex;
        two_sided[vertex] = !whole->is_free[vertex] && whole->tree.pieces[vertex] == 2;
        part.cut_repeats += two_sided[vertex];
    }
    part.visited_once_from = count_farthest(run, &whole->tree, count, two_sided);
    for (int32_t vertex = 0; vertex < count; vertex++)
        part.max_visited_once =
            (int32_t)larger(part.max_visited_once, part.visited_once_from[vertex]);
    part.cut_repeats -= part.max_visited_once;
    const int64_t free_cut_vertices = run->verdict.lower;
    run->verdict.lower += bound_of_cores(&part);
    enter_scope(run);
    if (accept_line(run, "part"))
        run->verdict.lower = larger(run->verdict.lower, free_cut_vertices + check_part(&part));
}

static bool skip_comments(checker *run) {
    while (accept_line(run, "c"))
        skip_rest_of_line(run);
    return true;
}

/* "p edge N E", then E lines "e A B", with comments "c ..." anywhere. Roles may follow. */
static adjacency read_dimacs(checker *run) {
    skip_comments(run);
    expect_line(run, "p");
    expect_word(run, "edge");
    const int32_t count = read_int(run, 1, CHECKER_MAX_VERTICES);
    const int32_t edge_count = read_int(run, 0, CHECKER_MAX_EDGES);
    int_list ends = {0};
    while (skip_comments(run) && ends.count < 2 * edge_count) {
        expect_line(run, "e");
        push_item(run, &ends, read_int(run, 1, count) - 1);
        push_item(run, &ends, read_int(run, 1, count) - 1);
    }
    const adjacency graph = list_arcs(run, count, edge_count, ends.items);
    int32_t *const adjacent_to = new_array(run, count, sizeof *adjacent_to);
    for (int32_t vertex = 0; vertex < count; vertex++)
        FOR_ARCS (arc, &graph, vertex) {
            require(run, adjacent_to[graph.neighbour[arc]] <= vertex,
                    "the graph has a loop or a double edge");
            adjacent_to[graph.neighbour[arc]] = vertex + 1;
        }
    return graph;
}

/* In a DIMACS file, a role is a line "free V" or "never V". */
static void read_roles(checker *run, whole_graph *whole) {
    const uint8_t *const roles = run->problem->roles;
    whole->is_free = new_array(run, run->vertex_count, sizeof *whole->is_free);
    whole->is_never = new_array(run, run->vertex_count, sizeof *whole->is_never);
    for (int32_t vertex = 0; roles && vertex < run->vertex_count; vertex++) {
        whole->is_free[vertex] = roles[vertex] == CHECKER_FREE;
        whole->is_never[vertex] = roles[vertex] == CHECKER_NEVER;
    }
    while (run->problem->dimacs && skip_comments(run) && !accept_line(run, "")) {
        const bool is_free = accept_line(run, "free");
        require(run, is_free || accept_line(run, "never"), "expected a role, or nothing more");
        const int32_t vertex = read_int(run, 1, run->vertex_count) - 1;
        whole->is_free[vertex] |= is_free;
        whole->is_never[vertex] |= !is_free;
        require(run, !whole->is_free[vertex] || !whole->is_never[vertex], "a vertex has two roles");
    }
}

static void check_lines(checker *run, FILE *proof) {
    const checker_problem *const problem = run->problem;
    enter_scope(run);
    whole_graph whole = {.run = run};
    whole.graph = problem->dimacs
                      ? read_dimacs(run)
                      : list_arcs(run, problem->vertex_count, problem->edge_count, problem->ends);
    run->vertex_count = whole.graph.vertex_count;
    whole.number = new_array(run, run->vertex_count, sizeof *whole.number);
    read_roles(run, &whole);
    run->stream = proof;
    run->verdict = (checker_verdict){.status = CHECKER_VERIFIED};
    expect_line(run, "uhc-proof");
    read_number(run, 1, 1);
    expect_line(run, "walk");
    const bool has_walk = has_number(run);
    if (has_walk)
        check_walk(run, &whole);
    for (count_cut_vertices(run, &whole); accept_line(run, "presolve");
         count_cut_vertices(run, &whole))
        whole.graph = presolve(run, &whole.graph, whole.is_free);
    if (problem->path)
        check_path(&whole);
    else
        check_blocks(&whole);
    expect_line(run, "end");
    require(run, has_walk || run->verdict.infeasible, "there is no walk, and no proof of that");
    require(run,
            !has_walk || (!run->verdict.infeasible && run->verdict.lower <= run->verdict.upper),
            "the walk refutes the bound, which is a fault in this checker");
    expect_line(run, "");
}

/* `run` lies outside this function, so a jump back here leaves its contents defined. */
static void run_check(checker *run, FILE *proof) {
    if (setjmp(run->exit) == 0)
        check_lines(run, proof);
    while (run->depth > 0)
        leave_scope(run);
}

checker_verdict check_proof(const checker_problem *problem, FILE *proof) {
    checker run = {.problem = problem, .stream = problem->dimacs, .verdict.in_graph = true};
    run_check(&run, proof);
    return run.verdict;
}
