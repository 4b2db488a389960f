/* Bounds by counting. A core is a set of vertices of which every walk repeats one, so k disjoint
 * cores cost k. A "conditional" core holds only for the paths that have no end in some set. */
#include "formula.h"

#define WEIGHT_UNIT (1 << 20) /* the cost of one repeated vertex */

/* A core has no two-sided cut vertex, so the two bounds add. */
int64_t bound_of_cores(const graph_part *part) {
    return part->cut_repeats + larger(part->core_count - part->max_voided_cores, 0);
}

/* Reads a vertex of the newest core. */
static int32_t read_core_vertex(graph_part *part) {
    const int32_t vertex = read_vertex(part);
    require(part->run, !part->is_free[vertex] && !part->two_sided[vertex],
            "a core has a free or cut vertex");
    require(part->run, part->core_of[vertex] == 0, "a vertex is in a core already");
    part->core_of[vertex] = part->core_count;
    return vertex;
}

/* A path that ends at one of these vertices may miss the newest core. */
static void make_conditional(graph_part *part, const int32_t *ends, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        if (2 * ++part->voided_by_end[ends[i]] > part->max_voided_cores)
            part->max_voided_cores += 2;
}

/* "hall A / C", where C holds every neighbour of A. Suppose that no vertex of C repeats. Then each
 * vertex of A takes two different edges, or one if it is an end of the path. And each vertex of C
 * supplies at most two, one to each neighbour. */
void check_hall(graph_part *part) {
    checker *const run = part->run;
    int_list set = {0};
    clear_marks(part);
    read_new_vertices(part, &set);
    expect_word(run, "/");
    for (part->core_count++; has_number(run);)
        read_core_vertex(part);
    int64_t shortage = 2 * (int64_t)set.count;
    clear_marks(part);
    for (int32_t i = 0; i < set.count; i++)
        FOR_ARCS (arc, &part->graph, set.items[i]) {
            const int32_t supplier = part->graph.neighbour[arc];
            const int32_t supplied = is_marked(part, supplier) ? part->value[supplier] : 0;
            require(run, part->core_of[supplier] == part->core_count, "the core lacks a neighbour");
            shortage -= supplied < 2;
            set_mark(part, supplier, supplied + 1);
        }
    require(run, shortage > 0, "the neighbours supply enough edges");
    if (part->path && shortage <= smaller(2, set.count))
        make_conditional(part, set.items, set.count);
    free_array(run, set.items);
}

/* "weights (V Y)...". A vertex needs two edges, or one as an end of the path, unless a neighbour
 * repeats. That need has the weight Y, or else 0. A vertex that does not repeat meets at most the
 * two heaviest needs of its neighbours. One that does meets all, but adds its cost to the walk. */
int64_t check_weights(graph_part *part) {
    int32_t *const weights = new_array(part->run, part->graph.vertex_count, sizeof *weights);
    while (has_number(part->run)) {
        const int32_t vertex = read_vertex(part);
        weights[vertex] = read_int(part->run, 0, WEIGHT_UNIT);
    }
    int64_t shortage = 0, heaviest = 0;
    for (int32_t vertex = 0; vertex < part->graph.vertex_count; vertex++) {
        int64_t first = 0, second = 0, all = 0;
        FOR_ARCS (arc, &part->graph, vertex) {
            second = larger(second, smaller(first, weights[part->graph.neighbour[arc]]));
            first = larger(first, weights[part->graph.neighbour[arc]]);
            all += weights[part->graph.neighbour[arc]];
        }
        const int64_t cost = part->is_free[vertex] || part->two_sided[vertex] ? 0 : WEIGHT_UNIT;
        shortage += 2 * (int64_t)weights[vertex] - larger(first + second, 2 * all - cost);
        heaviest = larger(heaviest, first);
    }
    shortage = larger(shortage - (part->path ? 2 * heaviest : 0), 0);
    return part->cut_repeats + (shortage + WEIGHT_UNIT - 1) / WEIGHT_UNIT;
}

/* The graph of a window: its inner vertices with all their edges, and a boundary of free vertices
 * that new edges join in a line. A walk of the part that has no end at an inner vertex gives a
 * closed walk of the window with the same visits to the inner vertices. */
static void encode_window(walk_formula *formula, const int_list *vertices, int32_t inner_count) {
    graph_part *const part = formula->part;
    checker *const run = part->run;
    bool *const is_free = new_array(run, vertices->count, sizeof *is_free);
    while (has_number(run))
        is_free[read_formula_vertex(formula)] = true;
    expect_word(run, "/");
    int_list ends = read_edges(part, vertices, inner_count);
    for (int32_t i = inner_count; i < vertices->count; i++) {
        is_free[i] = true;
        if (i > inner_count)
            push_pair(run, &ends, i - 1, i);
    }
    encode_walks(formula, vertices->count, &ends, is_free, false);
}

/* "window INNER / BOUNDARY / FREE / EDGES", then clauses, then "repeats C". */
void check_window(graph_part *part) {
    checker *const run = part->run;
    enter_scope(run);
    int_list vertices = {0};
    clear_marks(part);
    read_new_vertices(part, &vertices);
    const int32_t inner_count = vertices.count;
    expect_word(run, "/");
    read_new_vertices(part, &vertices);
    expect_word(run, "/");
    walk_formula formula = {.run = run, .part = part};
    encode_window(&formula, &vertices, inner_count);
    while (check_clause_line(&formula))
        continue;

    expect_line(run, "repeats");
    make_conditional(part, vertices.items, part->path ? inner_count : 0);
    for (part->core_count++; has_number(run);) {
        const int32_t vertex = read_core_vertex(part);
        require(run, is_marked(part, vertex) && !formula.is_free[part->value[vertex]],
                "a vertex of the core is free in the window, or outside it");
        add_literal(&formula.clauses, repeats_literal(&formula, part->value[vertex]));
    }
    derive_clause(&formula.clauses);
    leave_scope(run);
}
