/* What the bounds for paths claim about the two ends, on graphs where each claim is tight. */
#include "subproblem/split.h"
#include "support/testing.h"

enum {
    MOST_EDGES = 1000
};

typedef struct {
    uhc_edge edges[MOST_EDGES];
    uint32_t vertex_count, edge_count;
} drawing;

/* Adds `inner` new vertices in a chain from `from`, and on to `to` unless that is UHC_NO_VERTEX.
 * Returns the last new vertex. */
static uhc_vertex add_chain(drawing *shape, uhc_vertex from, uint32_t inner, uhc_vertex to) {
    assert_true(shape->edge_count + inner < MOST_EDGES);
    for (; inner > 0; inner--) {
        shape->edges[shape->edge_count++] = (uhc_edge){from, shape->vertex_count};
        from = shape->vertex_count++;
    }
    if (to != UHC_NO_VERTEX)
        shape->edges[shape->edge_count++] = (uhc_edge){from, to};
    return from;
}

/* Chains of `inner` vertices from `from` to one new vertex, which it returns. */
static uhc_vertex add_theta(drawing *shape, uhc_vertex from, uint32_t chains, uint32_t inner) {
    const uhc_vertex to = shape->vertex_count++;
    while (chains-- > 0)
        add_chain(shape, from, inner, to);
    return to;
}

/* Legs at vertex 0: one has three two-sided cut vertices and four have two. A fifth has one, and
 * then a theta graph in which an end saves several more repeats. The best path ends there, and so
 * crosses one two-sided cut vertex fewer than a path can. */
TEST(an_end_can_save_all_that_the_table_says) {
    drawing shape = {.vertex_count = 1};
    const uhc_vertex far = add_chain(&shape, 0, 4, UHC_NO_VERTEX);
    for (int leg = 0; leg < 4; leg++)
        add_chain(&shape, 0, 3, UHC_NO_VERTEX);
    const uhc_vertex foot = add_chain(&shape, 0, 1, UHC_NO_VERTEX);
    const uhc_vertex pole = add_chain(&shape, foot, 1, UHC_NO_VERTEX);
    const uhc_vertex other_pole = add_theta(&shape, pole, 2, 5);
    add_chain(&shape, foot, 5, other_pole);
    uhc_graph *const graph = graph_of_edges(shape.vertex_count, shape.edges, shape.edge_count);

    uhc_blocks blocks;
    assert_true(uhc_find_blocks(graph, &blocks));
    uhc_subproblem *const subproblem = uhc_path_subproblem(graph, &blocks);
    assert_int_equal(subproblem->two_sided_count, 12);
    assert_int_equal(subproblem->max_visited_once, 5);
    assert_int_equal(subproblem->visited_once_from[blocks.rank[far]], 5);
    assert_int_equal(subproblem->visited_once_from[blocks.rank[pole]], 4);
    assert_int_equal(subproblem->visited_once_from[blocks.rank[0]], 3);

    uhc_result optimum =
        solved_with(graph, (uhc_options){.path = true, .methods = "decomposition"});
    assert_int_equal(optimum.unbounded, 1 + 12 - 4);
    uhc_result result = solved_with(
        graph, (uhc_options){.path = true, .methods = "prover", .witness = &optimum.walk});
    assert_int_equal(result.lower_bound, optimum.unbounded);
    uhc_result_free(&result);
    uhc_result_free(&optimum);
    uhc_subproblem_free(subproblem);
    uhc_blocks_free(&blocks);
    uhc_graph_free(graph);
}

/* A ring with a theta graph at each vertex. A closed walk repeats several vertices in each, which
 * windows find as several cores, and a path that ends there repeats none of them. */
TEST(one_end_can_void_the_cores_of_several_windows) {
    drawing shape = {.vertex_count = 1};
    add_chain(&shape, 0, 15, 0);
    for (uhc_vertex foot = 0; foot < 16; foot++)
        add_theta(&shape, foot, 3, 6);
    uhc_graph *const graph = graph_of_edges(shape.vertex_count, shape.edges, shape.edge_count);
    uhc_result closed = solved("exact", graph, false);
    uhc_result optimum =
        solved_with(graph, (uhc_options){.path = true, .methods = "decomposition"});
    uhc_options options = {
        .path = true, .methods = "counting", .start = &closed.walk, .witness = &optimum.walk};
    uhc_result counting = solved_with(graph, options);
    options.methods = "windows";
    uhc_result windows = solved_with(graph, options);
    assert_in_range(windows.lower_bound, counting.lower_bound + 1, optimum.unbounded);
    uhc_result_free(&closed);
    uhc_result_free(&optimum);
    uhc_result_free(&counting);
    uhc_result_free(&windows);
    uhc_graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_end_can_save_all_that_the_table_says),
        cmocka_unit_test(one_end_can_void_the_cores_of_several_windows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
