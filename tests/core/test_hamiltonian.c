/* Each method of the search for Hamiltonian cycles on its own, and all together. A verdict of
 * "none" is used as a proof, so both verdicts are compared with an independent answer. */
#include "graph/blocks.h"
#include "methods/hamiltonian/learning.h"
#include "support/census.h"
#include "support/random.h"

#include <math.h>
#include <stdlib.h>

enum {
    ANY_STATES = 1 << 20,
    SLICE = 5000
};

/* The DP goes through a share of its order, and clause learning takes what is left. */
typedef struct {
    uint32_t percent, state_limit;
    bool learn;
} method;

static const method DP_ALONE = {100, ANY_STATES, false};
static const method LEARNING_ALONE = {0, 0, true};
static const method MIXTURES[] = {
    {30, ANY_STATES, true}, {60, ANY_STATES, true}, {100, 4, true}, {100, 20, true}};

static void assert_hamiltonian_cycle(const uhc_graph *graph, uhc_walk *cycle) {
    uint32_t unbounded = 1;
    assert_true(uhc_check_walk(graph, cycle, false, &unbounded, NULL, NULL));
    assert_int_equal(unbounded, 0);
    uhc_walk_free(cycle);
}

static uhc_hamiltonian_verdict run_on_reduced(const uhc_presolved *presolved, method how,
                                              uhc_budget *budget, bool *used) {
    uhc_vector order = {0};
    uhc_pieces pieces;
    assert_true(uhc_elimination_order(presolved->vertex_count, presolved->edges,
                                      presolved->edge_count, 1, budget, &order));
    assert_true(uhc_pieces_start(&pieces, presolved, how.state_limit, budget));
    uhc_hamiltonian_verdict verdict = UHC_HAMILTONIAN_OPEN;
    for (uint32_t i = 0; i < order.count * how.percent / 100 && verdict == UHC_HAMILTONIAN_OPEN;
         i++)
        verdict = uhc_pieces_eliminate(&pieces, order.items[i]);
    if (verdict == UHC_HAMILTONIAN_FOUND)
        assert_true(uhc_pieces_read_cycle(&pieces, used));
    if (verdict == UHC_HAMILTONIAN_OPEN && how.learn) {
        uhc_learning *learning = uhc_learning_new(&pieces, 1);
        assert_non_null(learning);
        verdict = uhc_learning_run(learning, UINT64_MAX, used);
        uhc_learning_free(learning);
    }
    uhc_pieces_free(&pieces);
    uhc_budget_free(budget, order.items);
    return verdict;
}

/* The reductions and one method, or the reductions alone for NULL. A cycle is checked. */
static uhc_hamiltonian_verdict verdict_of(const uhc_graph *graph, const method *how) {
    uhc_budget budget = {.deadline = INFINITY, .memory_limit = SIZE_MAX / 2};
    uhc_presolved presolved;
    uhc_hamiltonian_verdict verdict = uhc_presolve(graph, &budget, &presolved);
    bool *used = uhc_try_zeros(&budget, presolved.edge_count, sizeof *used);
    const bool *edges = verdict == UHC_HAMILTONIAN_FOUND ? presolved.forced : used;
    if (verdict == UHC_HAMILTONIAN_OPEN && how)
        verdict = run_on_reduced(&presolved, *how, &budget, used);
    if (verdict == UHC_HAMILTONIAN_FOUND) {
        uhc_walk cycle = {0};
        assert_true(uhc_presolved_cycle(&presolved, edges, &cycle));
        assert_hamiltonian_cycle(graph, &cycle);
    }
    uhc_budget_free(&budget, used);
    uhc_presolved_free(&presolved, &budget);
    assert_int_equal(budget.memory, 0);
    return verdict;
}

static uhc_hamiltonian_verdict finish(uhc_hamiltonian_search *search, uhc_walk *cycle,
                                      uint64_t *work) {
    uhc_hamiltonian_verdict verdict = UHC_HAMILTONIAN_OPEN;
    while (verdict == UHC_HAMILTONIAN_OPEN)
        verdict = uhc_hamiltonian_run(search, SLICE, cycle, work);
    uhc_hamiltonian_free(search);
    return verdict;
}

static uhc_hamiltonian_verdict searched(const uhc_graph *graph, double deadline,
                                        size_t memory_limit) {
    uhc_hamiltonian_search *search = uhc_hamiltonian_new(
        graph, 1, &(uhc_budget){.deadline = deadline, .memory_limit = memory_limit});
    if (!search)
        return UHC_HAMILTONIAN_STUCK;
    uhc_walk cycle = {0};
    uint64_t work = 0;
    const uhc_hamiltonian_verdict verdict = finish(search, &cycle, &work);
    if (verdict != UHC_HAMILTONIAN_FOUND)
        assert_int_equal(cycle.length, 0);
    else if (allocation_failed()) /* or else the checker's own allocation might be the one to fail
                                   */
        assert_hamiltonian_cycle(graph, &cycle);
    uhc_walk_free(&cycle);
    return verdict;
}

static uhc_hamiltonian_verdict verdict_for(bool hamiltonian) {
    return hamiltonian ? UHC_HAMILTONIAN_FOUND : UHC_HAMILTONIAN_NONE;
}

static void assert_every_method(const uhc_graph *graph, bool hamiltonian) {
    assert_int_equal(verdict_of(graph, &DP_ALONE), verdict_for(hamiltonian));
    assert_int_equal(verdict_of(graph, &LEARNING_ALONE), verdict_for(hamiltonian));
    for (size_t i = 0; i < COUNT_OF(MIXTURES); i++)
        assert_int_equal(verdict_of(graph, &MIXTURES[i]), verdict_for(hamiltonian));
    assert_int_equal(searched(graph, INFINITY, SIZE_MAX), verdict_for(hamiltonian));
}

static bool two_connected(const uhc_graph *graph) {
    uhc_blocks blocks;
    assert_true(uhc_find_blocks(graph, &blocks));
    const bool answer = blocks.components == 1 && blocks.cut_vertices == 0;
    uhc_blocks_free(&blocks);
    return answer;
}

/* How many graphs had each answer, and how many of those the reductions left open. */
typedef struct {
    size_t graphs[2], open[2];
} tally;

static void compare(const uhc_graph *graph, bool hamiltonian, tally *seen) {
    assert_every_method(graph, hamiltonian);
    seen->graphs[hamiltonian]++;
    seen->open[hamiltonian] += verdict_of(graph, NULL) == UHC_HAMILTONIAN_OPEN;
}

static void compare_with_dp_solver(const uhc_graph *graph, void *context) {
    if (two_connected(graph))
        compare(graph, proven_optimum("dp", graph, false) == 0, context);
}

TEST(every_small_graph) {
    tally seen = {0};
    for (uint32_t vertices = 3; vertices <= 8; vertices++)
        for_each_connected_graph(vertices, compare_with_dp_solver, &seen);
    assert_int_equal(seen.graphs[false] + seen.graphs[true], 1 + 3 + 10 + 56 + 468 + 7123);
    assert_int_equal(seen.graphs[true], 1 + 3 + 8 + 48 + 383 + 6196);
    assert_true(seen.open[false] > 0);
}

/* Pairs up three edge ends at each vertex, and now and then two or four. */
static uhc_graph *nearly_cubic(uint32_t vertices, uint64_t seed) {
    enum {
        MOST_ENDS = 400
    };
    uhc_random random = {seed};
    uint32_t ends[MOST_ENDS], order[MOST_ENDS], count = 0;
    for (uhc_vertex vertex = 0; vertex < vertices; vertex++) {
        const uint32_t draw = uhc_random_below(&random, 10);
        for (uint32_t degree = draw < 2 ? 2 : draw < 9 ? 3 : 4; degree > 0; degree--)
            ends[count++] = vertex;
    }
    uhc_random_order(&random, order, count);
    uhc_edge edges[MOST_ENDS / 2];
    for (size_t i = 0; i < count / 2; i++)
        edges[i] = (uhc_edge){ends[order[2 * i]], ends[order[2 * i + 1]]};
    return graph_of_edges(vertices, edges, count / 2);
}

TEST(seeded_graphs_against_the_dp_solver) {
    tally seen = {0};
    for (uint32_t seed = 0; seed < 6000; seed++) {
        uhc_graph *graph = seed % 3 ? nearly_cubic(10 + seed % 11, seed)
                                    : generated_graph("random", 9 + seed % 5, 5, seed);
        compare_with_dp_solver(graph, &seen);
        uhc_graph_free(graph);
    }
    assert_true(seen.open[false] >= 20 && seen.open[true] >= 500);
}

TEST(methods_agree_on_larger_graphs) {
    tally seen = {0};
    for (uint32_t seed = 0; seed < 3000; seed++) {
        uhc_graph *graph = nearly_cubic(30 + seed % 50, seed);
        if (two_connected(graph))
            compare(graph, verdict_of(graph, &LEARNING_ALONE) == UHC_HAMILTONIAN_FOUND, &seen);
        uhc_graph_free(graph);
    }
    assert_true(seen.open[false] >= 50 && seen.open[true] >= 200);
}

static uhc_graph *shuffled(const char *generator, double first, double second) {
    uhc_graph *plain = generated_graph(generator, first, second, 0);
    uhc_graph *graph = uhc_graph_shuffle(plain, 1, NULL);
    assert_non_null(graph);
    uhc_graph_free(plain);
    return graph;
}

/* Alspach's classification. The larger ones take clause learning through its clean-ups. */
TEST(generalized_petersen_graphs) {
    for (uint32_t n = 5; n <= 47; n++) {
        uhc_graph *graph = shuffled("petersen", n, 2);
        assert_every_method(graph, n % 6 != 5);
        uhc_graph_free(graph);
    }
    for (uint32_t n = 6; n <= 24; n += 2) {
        uhc_graph *graph = shuffled("petersen-half", n, 0);
        assert_every_method(graph, n % 4 != 0);
        uhc_graph_free(graph);
    }
}

static void assert_search(const char *generator, double first, double second, bool hamiltonian) {
    uhc_graph *graph = shuffled(generator, first, second);
    assert_int_equal(searched(graph, INFINITY, SIZE_MAX), verdict_for(hamiltonian));
    uhc_graph_free(graph);
}

TEST(long_narrow_graphs_and_wide_ones) {
    assert_search("petersen", 2003, 2, false);
    assert_search("petersen", 2001, 2, true);
    assert_search("petersen-half", 2000, 0, false);
    assert_search("grid", 5, 301, false);
    assert_search("grid", 7, 15, false);
    assert_search("grid", 24, 24, true);
    assert_search("random", 300, 20, true);
}

/* `hubs` vertices joined to every vertex of `triangles` triangles: Hamiltonian just when there are
 * no more triangles than hubs. */
static uhc_graph *hubs_and_triangles(uint32_t hubs, uint32_t triangles) {
    uhc_edge *edges = calloc((size_t)3 * triangles * (hubs + 1), sizeof *edges);
    assert_non_null(edges);
    size_t count = 0;
    for (uhc_vertex corner = 0; corner < 3 * triangles; corner++) {
        edges[count++] = (uhc_edge){corner, corner / 3 * 3 + (corner + 1) % 3};
        for (uint32_t hub = 0; hub < hubs; hub++)
            edges[count++] = (uhc_edge){corner, 3 * triangles + hub};
    }
    uhc_graph *graph = graph_of_edges(3 * triangles + hubs, edges, count);
    free(edges);
    return graph;
}

TEST(vertices_of_high_degree) {
    for (uint32_t hubs = 2; hubs <= 4; hubs++)
        for (uint32_t triangles = hubs; triangles <= hubs + 1; triangles++) {
            uhc_graph *graph = hubs_and_triangles(hubs, triangles);
            assert_every_method(graph, triangles <= hubs);
            uhc_graph_free(graph);
        }
    uhc_graph *graph = hubs_and_triangles(3, 200);
    assert_int_equal(verdict_of(graph, &DP_ALONE), UHC_HAMILTONIAN_NONE);
    uhc_graph_free(graph);
}

TEST(equal_seeds_give_equal_cycles_and_work) {
    uhc_graph *graph = shuffled("grid", 20, 20);
    uhc_walk cycles[2] = {{0}};
    uint64_t work[2] = {0};
    for (size_t i = 0; i < 2; i++)
        assert_int_equal(
            finish(uhc_hamiltonian_new(
                       graph, 7, &(uhc_budget){.deadline = INFINITY, .memory_limit = SIZE_MAX}),
                   &cycles[i], &work[i]),
            UHC_HAMILTONIAN_FOUND);
    assert_true(work[0] > SLICE);
    assert_int_equal(work[0], work[1]);
    assert_memory_equal(cycles[0].vertices, cycles[1].vertices,
                        cycles[0].length * sizeof(uhc_vertex));
    for (size_t i = 0; i < 2; i++)
        uhc_walk_free(&cycles[i]);
    uhc_graph_free(graph);
}

/* Whatever the limit interrupts, the verdict is the true one or UHC_HAMILTONIAN_STUCK. */
TEST(limits_never_give_a_wrong_verdict) {
    for (uint32_t columns = 8; columns <= 9; columns++) {
        uhc_graph *graph = shuffled("grid", 7, columns);
        assert_int_equal(searched(graph, 0, SIZE_MAX), UHC_HAMILTONIAN_STUCK);
        size_t limit = 1;
        while (searched(graph, INFINITY, limit) == UHC_HAMILTONIAN_STUCK)
            limit += limit / 4 + 1;
        assert_int_equal(searched(graph, INFINITY, limit), verdict_for(columns % 2 == 0));
        assert_in_range(limit, 1000, 10000000);
        uhc_graph_free(graph);
    }
}

static void search_hamiltonian_graph(const void *graph) {
    const uhc_hamiltonian_verdict verdict = searched(graph, INFINITY, SIZE_MAX);
    assert_true(verdict == UHC_HAMILTONIAN_FOUND ||
                (verdict == UHC_HAMILTONIAN_STUCK && allocation_failed()));
}

static void assert_survives(const char *generator, double first, double second) {
    uhc_graph *graph = shuffled(generator, first, second);
    fail_each_allocation(search_hamiltonian_graph, graph);
    uhc_graph_free(graph);
}

TEST(allocation_failure) {
    assert_survives("petersen", 9, 2);
    assert_survives("grid", 10, 10);
    assert_survives("random", 24, 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_small_graph),
        cmocka_unit_test(seeded_graphs_against_the_dp_solver),
        cmocka_unit_test(methods_agree_on_larger_graphs),
        cmocka_unit_test(generalized_petersen_graphs),
        cmocka_unit_test(long_narrow_graphs_and_wide_ones),
        cmocka_unit_test(vertices_of_high_degree),
        cmocka_unit_test(equal_seeds_give_equal_cycles_and_work),
        cmocka_unit_test(limits_never_give_a_wrong_verdict),
        cmocka_unit_test(allocation_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
