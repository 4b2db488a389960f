#include "formula.h"

#define LARGEST_LISTED_DEGREE 5
#define LARGEST_DOUBLE_CUT 12

static int32_t arc_literal(const walk_formula *formula, int32_t arc) {
    return single_literal(formula->graph.edge[arc]);
}

/* A vertex has an even number of single edges, and repeats if it has three. For a low degree, one
 * clause rules out each odd set of edges. `repeats` is 0 for a free vertex. */
static void list_degree(walk_formula *formula, int32_t vertex, int32_t repeats) {
    clause_set *const clauses = &formula->clauses;
    const int32_t first = formula->graph.first[vertex], degree = degree_of(&formula->graph, vertex);
    for (int32_t set = 1; set < 1 << degree; set++) {
        int32_t size = 0;
        for (int32_t i = 0; i < degree; i++)
            size += set >> i & 1;
        if (size % 2 == 0)
            continue;
        for (int32_t i = 0; i < degree; i++)
            add_literal(clauses, (set >> i & 1 ? -1 : 1) * arc_literal(formula, first + i));
        assert_clause(clauses);
        if (size != 3 || degree == 3 || repeats == 0)
            continue;
        for (int32_t i = 0; i < degree; i++)
            if (set >> i & 1)
                add_literal(clauses, -arc_literal(formula, first + i));
        assert_three(clauses, repeats, 0, 0);
    }
}

/* The same for a high degree, with two new variables for each inner edge: of the edges so far, an
 * odd number are single, and at least two are. The last is single just if the others are odd. */
static void count_degree(walk_formula *formula, int32_t vertex, int32_t repeats) {
    clause_set *const clauses = &formula->clauses;
    const int32_t first = formula->graph.first[vertex], last = formula->graph.first[vertex + 1] - 1;
    int32_t odd = arc_literal(formula, first), two = 0;
    for (int32_t arc = first + 1; arc < last; arc++) {
        const int32_t single = arc_literal(formula, arc);
        const int32_t next_odd =
            arc + 1 < last ? new_variables(clauses, 1) : arc_literal(formula, last);
        assert_three(clauses, -odd, -single, -next_odd);
        assert_three(clauses, -odd, single, next_odd);
        assert_three(clauses, odd, -single, next_odd);
        assert_three(clauses, odd, single, -next_odd);
        if (repeats != 0) {
            const int32_t next_two = new_variables(clauses, 1);
            assert_three(clauses, -odd, -single, next_two);
            if (two != 0) {
                assert_three(clauses, -two, next_two, 0);
                assert_three(clauses, -two, -single, repeats);
            }
            two = next_two;
        }
        odd = next_odd;
    }
    if (repeats != 0)
        assert_three(clauses, -two, -odd, repeats);
}

/* A vertex has two single edges, so it has one even if any one is left out. Or else all its edges
 * are doubled. Then a neighbour repeats, or the walk is a star and its centre repeats. */
static void encode_visit(walk_formula *formula, int32_t vertex) {
    const adjacency *const graph = &formula->graph;
    clause_set *const clauses = &formula->clauses;
    const int32_t first = graph->first[vertex], degree = degree_of(graph, vertex);
    for (int32_t left_out = 0; left_out < (degree <= LARGEST_LISTED_DEGREE ? degree : 1);
         left_out++) {
        if (vertex != formula->apex && degree >= graph->vertex_count - 1)
            add_literal(clauses, repeats_literal(formula, vertex));
        for (int32_t i = 0; i < degree; i++) {
            if (i != left_out)
                add_literal(clauses, arc_literal(formula, first + i));
            if (vertex != formula->apex)
                add_literal(clauses, repeats_literal(formula, graph->neighbour[first + i]));
        }
        assert_clause(clauses);
    }
}

void encode_walks(walk_formula *formula, int32_t vertex_count, int_list *ends, const bool *is_free,
                  bool path) {
    checker *const run = formula->run;
    for (int32_t vertex = 0; path && vertex < vertex_count; vertex++)
        push_pair(run, ends, vertex, vertex_count);
    const int32_t count = vertex_count + path, edge_count = ends->count / 2;
    formula->graph = list_arcs(run, count, edge_count, ends->items);
    formula->apex = path ? vertex_count : -1;
    formula->is_free = is_free;
    formula->doubled = new_array(run, edge_count, sizeof *formula->doubled);
    formula->nonpendant = new_array(run, count, sizeof *formula->nonpendant);
    formula->in_cut = new_array(run, count, sizeof *formula->in_cut);
    formula->clauses = (clause_set){.run = run};
    new_variables(&formula->clauses, edge_count + count);

    for (int32_t vertex = 0; vertex < vertex_count; vertex++)
        if (is_free[vertex])
            assert_three(&formula->clauses, repeats_literal(formula, vertex), 0, 0);
    if (path)
        assert_three(&formula->clauses, -repeats_literal(formula, formula->apex), 0, 0);
    for (int32_t vertex = 0; vertex < count; vertex++) {
        const bool counts = vertex == formula->apex || !is_free[vertex];
        const int32_t repeats = counts ? repeats_literal(formula, vertex) : 0;
        if (degree_of(&formula->graph, vertex) <= LARGEST_LISTED_DEGREE)
            list_degree(formula, vertex, repeats);
        else
            count_degree(formula, vertex, repeats);
        encode_visit(formula, vertex);
        note_work(run, degree_of(&formula->graph, vertex));
    }
}

int32_t read_formula_vertex(walk_formula *formula) {
    const int32_t vertex = read_vertex(formula->part);
    require(formula->run, is_marked(formula->part, vertex), "a vertex is not in the window");
    return formula->part->value[vertex];
}

/* "doubled E": a new variable says that both ends of edge number E repeat. */
static void define_doubled(walk_formula *formula) {
    const int32_t edge = read_int(formula->run, 1, formula->graph.edge_count) - 1;
    const int32_t doubled = formula->doubled[edge] = new_variables(&formula->clauses, 1);
    for (int32_t end = 2 * edge; end < 2 * edge + 2; end++)
        assert_three(&formula->clauses, -doubled,
                     repeats_literal(formula, formula->graph.ends[end]), 0);
}

/* "nonpendant V": a new variable says that V repeats or has a single edge. */
static void define_nonpendant(walk_formula *formula) {
    const int32_t vertex = read_formula_vertex(formula);
    const int32_t nonpendant = formula->nonpendant[vertex] = new_variables(&formula->clauses, 1);
    assert_three(&formula->clauses, -repeats_literal(formula, vertex), nonpendant, 0);
    FOR_ARCS (arc, &formula->graph, vertex)
        assert_three(&formula->clauses, -arc_literal(formula, arc), nonpendant, 0);
}

/* A literal that is false if the vertex's side of the cut has a vertex that is not pendant, or 0 if
 * it always has one. A pendant vertex hangs from a neighbour that is not. */
static int32_t condition_of_side(const walk_formula *formula, int32_t vertex) {
    const adjacency *const graph = &formula->graph;
    bool is_interior = true;
    FOR_ARCS (arc, graph, vertex)
        is_interior &= graph->neighbour[arc] == formula->apex ||
                       formula->in_cut[graph->neighbour[arc]] == formula->in_cut[vertex];
    if (is_interior || formula->is_free[vertex])
        return 0;
    require(formula->run, formula->nonpendant[vertex] != 0, "a \"nonpendant\" line is missing");
    return -formula->nonpendant[vertex];
}

/* "cut A B / S", where A is in the set S and B is not. The vertices that are not pendant are
 * connected by edges that are single or whose ends both repeat. So if both sides have such a
 * vertex, such an edge crosses the cut. A closed walk has an even number of single edges there, so
 * any one of them can be left out. */
static void check_cut(walk_formula *formula) {
    checker *const run = formula->run;
    const int32_t inside = read_formula_vertex(formula), outside = read_formula_vertex(formula);
    expect_word(run, "/");
    int_list set = {0}, edges = {0};
    while (has_number(run)) {
        const int32_t vertex = read_formula_vertex(formula);
        require(run, !formula->in_cut[vertex], "a vertex is listed twice");
        formula->in_cut[vertex] = true;
        push_item(run, &set, vertex);
    }
    require(run, formula->in_cut[inside] && !formula->in_cut[outside], "A or B is misplaced");
    const int32_t conditions[] = {condition_of_side(formula, inside),
                                  condition_of_side(formula, outside)};
    const adjacency *const graph = &formula->graph;
    for (int32_t i = 0; i < set.count; i++)
        FOR_ARCS (arc, graph, set.items[i])
            if (graph->neighbour[arc] != formula->apex && !formula->in_cut[graph->neighbour[arc]]) {
                require(run, formula->doubled[graph->edge[arc]], "a \"doubled\" line is missing");
                push_item(run, &edges, graph->edge[arc]);
            }
    const bool twice = formula->apex < 0 && edges.count <= LARGEST_DOUBLE_CUT;
    for (int32_t left_out = 0; left_out < (twice ? edges.count : 1); left_out++) {
        for (int32_t i = 0; i < edges.count; i++) {
            if (!twice || i != left_out)
                add_literal(&formula->clauses, single_literal(edges.items[i]));
            add_literal(&formula->clauses, formula->doubled[edges.items[i]]);
        }
        assert_three(&formula->clauses, conditions[0], conditions[1], 0);
    }
    for (int32_t i = 0; i < set.count; i++)
        formula->in_cut[set.items[i]] = false;
    free_array(run, set.items);
    free_array(run, edges.items);
}

bool check_clause_line(walk_formula *formula) {
    checker *const run = formula->run;
    clause_set *const clauses = &formula->clauses;
    if (accept_line(run, "+")) {
        while (has_number(run))
            add_literal(clauses, read_literal(clauses));
        push_item(run, &formula->lemmas, derive_clause(clauses));
    } else if (accept_line(run, "-")) {
        const int32_t place = formula->lemmas.items[read_int(run, 1, formula->lemmas.count) - 1];
        if (place > 0)
            clauses->store.items[place - 1] = 0;
    } else if (accept_line(run, "doubled")) {
        define_doubled(formula);
    } else if (accept_line(run, "nonpendant")) {
        define_nonpendant(formula);
    } else if (accept_line(run, "cut")) {
        check_cut(formula);
    } else {
        return false;
    }
    return true;
}
