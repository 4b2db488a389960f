/* Disjoint cores. A core is a set of vertices of which every walk repeats at least one, so k
 * disjoint cores cost k. A "conditional" core holds only for the paths that have no end in some set
 * of vertices. */
#include "formula.h"
#include "rules.h"

/* A core has no two-sided cut vertex, so the two bounds add. */
int64_t bound_of_cores(const graph_part *part) {
    return part->two_sided_count - part->max_visited_once +
           larger(part->core_count - part->max_voided_cores, 0);
}

/* Reads the vertices of the next core. It is conditional on the first `count` of `ends`. */
static void read_core(graph_part *part, const int32_t *ends, int32_t count) {
    checker *const state = part->state;
    part->core_count++;
    while (has_number(state)) {
        const int32_t vertex = read_vertex(part);
        require(state, !part->is_free[vertex] && !part->two_sided[vertex],
                "a core holds a cut vertex");
        require(state, part->core_of[vertex] == 0, "a vertex is in a core already");
        part->core_of[vertex] = part->core_count;
        push_item(state, &part->core_vertices, vertex);
    }
    push_item(state, &part->core_ends, part->core_vertices.count);
    push_item(state, &part->is_conditional, count > 0);
    for (int32_t i = 0; i < count; i++)
        part->max_voided_cores =
            (int32_t)larger(part->max_voided_cores, 2 * (int64_t)++part->voided_by_end[ends[i]]);
}

/* "hall A / C", where C holds every neighbour of A. Suppose that no vertex of C repeats. Then each
 * vertex of A takes two different edges, or one if it is an end of the path. And each vertex of C
 * supplies at most two, one to each neighbour. */
void check_hall(graph_part *part) {
    checker *const state = part->state;
    const adjacency *const graph = &part->graph;
    int_list set = {0};
    clear_marks(part);
    read_new_vertices(part, &set);
    expect_slash(state);

    int64_t shortage = 2 * (int64_t)set.count;
    int_list neighbours = {0};
    clear_marks(part);
    for (int32_t i = 0; i < set.count; i++)
        for (int32_t arc = graph->first[set.items[i]]; arc < graph->first[set.items[i] + 1];
             arc++) {
            const int32_t supplier = graph->neighbour[arc];
            const int32_t supplied = is_marked(part, supplier) ? part->value[supplier] : 0;
            if (supplied == 0)
                push_item(state, &neighbours, supplier);
            shortage -= supplied < 2;
            set_mark(part, supplier, supplied + 1);
        }
    require(state, shortage > 0, "the neighbours supply enough edges");

    const bool conditional = part->path && shortage <= smaller(2, set.count);
    read_core(part, set.items, conditional ? set.count : 0);
    for (int32_t i = 0; i < neighbours.count; i++)
        require(state, part->core_of[neighbours.items[i]] == part->core_count,
                "a neighbour is not in the core");
    free_array(state, set.items);
    free_array(state, neighbours.items);
}

/* The graph of a window: its inner vertices with all their edges, and a boundary of free vertices
 * that new edges join in a line. A walk of the part that has no end at an inner vertex gives a
 * closed walk of the window with the same visits to the inner vertices. */
static void encode_window(walk_formula *formula, const int_list *vertices, int32_t inner_count) {
    graph_part *const part = formula->part;
    checker *const state = part->state;
    bool *const is_free = new_array(state, vertices->count, sizeof *is_free);
    while (has_number(state))
        is_free[read_formula_vertex(formula)] = true;
    expect_slash(state);
    int_list ends = read_edges(part, vertices, inner_count);
    for (int32_t i = inner_count; i < vertices->count; i++) {
        is_free[i] = true;
        if (i > inner_count) {
            push_item(state, &ends, i - 1);
            push_item(state, &ends, i);
        }
    }
    encode_walks(formula, vertices->count, &ends, is_free, false);
}

/* "window INNER / BOUNDARY / FREE / EDGES", then clauses, then "repeats C". */
void check_window(graph_part *part) {
    checker *const state = part->state;
    int_list vertices = {0};
    clear_marks(part);
    read_new_vertices(part, &vertices);
    const int32_t inner_count = vertices.count;
    expect_slash(state);
    read_new_vertices(part, &vertices);
    expect_slash(state);

    enter_scope(state);
    walk_formula formula = {.part = part};
    encode_window(&formula, &vertices, inner_count);
    while (check_clause_line(&formula))
        continue;

    expect_line(state, "repeats");
    const int32_t first = part->core_vertices.count;
    read_core(part, vertices.items, part->path ? inner_count : 0);
    for (int32_t i = first; i < part->core_vertices.count; i++) {
        const int32_t vertex = part->core_vertices.items[i];
        require(state, is_marked(part, vertex) && !formula.is_free[part->value[vertex]],
                "the core has a vertex that is free in the window, or outside it");
        add_literal(&formula.clauses, repeats_literal(&formula, part->value[vertex]));
    }
    derive_clause(&formula.clauses);
    leave_scope(state);
    free_array(state, vertices.items);
}
