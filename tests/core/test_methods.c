/* Each method of exact and auto alone. An optimal walk goes along as the witness, so that each core
 * and cut is tried on it, and not only the bound that they add up to. */
#include "solve/solvers.h"
#include "support/census.h"

#include <string.h>

/* These close the gap on any small graph. */
static const char *const complete_methods[] = {"decomposition", "prover"};

typedef struct {
    uint32_t graphs, tight_bounds, optimal_walks;
    uint64_t bounds; /* summed */
} tally;

/* The method under test, and how many of its slices offered a walk or a bound. */
static const uhc_method_plugin *spied;
static uint32_t *offer_count;

static void run_spied_slice(uhc_slice *slice) {
    const uint32_t cost = slice->cost, bound = slice->bound;
    spied->run_slice(slice);
    *offer_count += slice->cost < cost || slice->bound > bound;
}

/* As `auto`, in which every method can apply. `hanging` waits for a bound of 1 from another. */
static void solve_with_spy(const uhc_problem *problem, uhc_result *result) {
    uhc_method_list methods;
    assert_true(uhc_choose_methods(problem->options.methods, &methods, NULL));
    spied = methods.rows[methods.count - 1].plugin;
    uhc_method_plugin spy = *spied;
    spy.run_slice = run_spied_slice;
    methods.rows[methods.count - 1].plugin = &spy;
    uhc_solve_by_methods(problem, &methods, false, result);
}

/* Adds to `*offers` the slices in which the last of the methods improved the walk or the bound. */
static void try_alone(const char *methods, const uhc_graph *graph, uhc_options options,
                      const uhc_result *optimum, tally *counts, uint32_t *offers) {
    options.methods = methods;
    options.witness = &optimum->walk;
    offer_count = offers;
    uhc_result result = uhc_solve_by_plugin(
        &(uhc_solver_plugin){{"spy", "", 0, true, false}, solve_with_spy}, graph, &options);
    if (result.status > UHC_FEASIBLE)
        fail_msg("%s ended as %s: %s", methods, uhc_status_name(result.status), result.note);
    assert_in_range(optimum->unbounded, result.lower_bound, result.unbounded);
    counts->graphs++;
    counts->tight_bounds += result.lower_bound == optimum->unbounded;
    counts->optimal_walks += result.unbounded == optimum->unbounded;
    uhc_result_free(&result);
}

static bool is_complete(const char *method) {
    for (size_t i = 0; i < COUNT_OF(complete_methods); i++)
        if (strcmp(complete_methods[i], method) == 0)
            return true;
    return false;
}

/* A method that is not complete gets a step limit, as it might go on for a while. */
static void try_each_alone(const uhc_graph *graph, bool path, const uhc_result *optimum, bool small,
                           uint32_t offers[UHC_MAX_METHODS]) {
    assert_int_equal(optimum->status, UHC_OPTIMAL);
    for (size_t i = 0; uhc_method_at(i); i++) {
        const char *const name = uhc_method_at(i)->name;
        const bool must_prove = small && is_complete(name);
        const uhc_options options = {.path = path,
                                     .step_limit = must_prove ? 0
                                                   : small    ? 5000
                                                              : 200000};
        tally counts = {0};
        try_alone(strcmp(name, "hanging") == 0 ? "hamiltonian,hanging" : name, graph, options,
                  optimum, &counts, &offers[i]);
        assert_true(!must_prove || (counts.tight_bounds == 1 && counts.optimal_walks == 1));
    }
}

/* A method that never ran would agree with anything. `except` applies to none of these graphs, and
 * another test covers it. */
static void assert_each_offered(const uint32_t offers[UHC_MAX_METHODS], const char *except) {
    for (size_t i = 0; uhc_method_at(i); i++)
        if ((offers[i] > 0) == (strcmp(uhc_method_at(i)->name, except) == 0))
            fail_msg("%s made %u offers", uhc_method_at(i)->name, offers[i]);
}

static void compare_each_with_dp(const uhc_graph *graph, void *offers) {
    for (int path = 0; path < 2; path++) {
        uhc_result optimum = solved("dp", graph, path);
        try_each_alone(graph, path, &optimum, true, offers);
        uhc_result_free(&optimum);
    }
}

/* test_dp.c holds dp to the census of these graphs. */
TEST(each_agrees_with_dp_on_every_small_graph) {
    uint32_t offers[UHC_MAX_METHODS] = {0};
    for (uint32_t vertices = 1; vertices <= 7; vertices++)
        assert_true(for_each_connected_graph(vertices, compare_each_with_dp, offers) > 0);
    assert_int_equal(for_each_connected_graph(8, compare_each_with_dp, offers), 11117);
    assert_each_offered(offers, "windows"); /* it needs 192 vertices */
}

static uhc_graph *small_graph(uint32_t index) {
    return generated_graph("random", 10 + index % 9, 2.4 + index % 5 * 0.3, index);
}

TEST(each_agrees_with_dp_on_seeded_graphs) {
    uint32_t offers[UHC_MAX_METHODS] = {0};
    for (uint32_t index = 0; index < 600; index++) {
        uhc_graph *const graph = small_graph(index);
        compare_each_with_dp(graph, offers);
        uhc_graph_free(graph);
    }
    assert_each_offered(offers, "windows");
}

/* test_exact.c holds exact to the m that is known for each of these graphs. */
TEST(each_agrees_with_the_known_optima) {
    uint32_t offers[UHC_MAX_METHODS] = {0};
    static const char *const files[] = {"tests/data/known/optima.s6",
                                        "tests/data/known/families.s6"};
    uint32_t count = 0;
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        uhc_reader *const reader = uhc_reader_open(files[i], NULL, NULL);
        assert_non_null(reader);
        for (uhc_graph *graph = NULL; (graph = uhc_reader_next(reader, NULL)); count++) {
            const bool path = graph->vertex_count < 400 && count % 2 == 1;
            uhc_result optimum = solved("exact", graph, path);
            try_each_alone(graph, path, &optimum, false, offers);
            uhc_result_free(&optimum);
            uhc_graph_free(graph);
        }
        uhc_reader_close(reader);
    }
    assert_int_equal(count, 67 + 56);
    assert_each_offered(offers, "hanging"); /* the step limit comes before a refutation */
}

static tally on_small_graphs(const char *methods, bool path) {
    tally counts = {0};
    for (uint32_t index = 0; index < 200; index++) {
        uhc_graph *const graph = small_graph(index);
        uhc_result optimum = solved("dp", graph, path);
        try_alone(methods, graph, (uhc_options){.path = path}, &optimum, &counts, &(uint32_t){0});
        uhc_result_free(&optimum);
        uhc_graph_free(graph);
    }
    return counts;
}

TEST(local_search_is_nearly_always_optimal_and_counting_adds_bounds) {
    for (int path = 0; path < 2; path++) {
        const tally local = on_small_graphs("local", path);
        assert_true(local.optimal_walks > local.graphs * 9 / 10);
        assert_true(on_small_graphs("local,counting", path).tight_bounds > local.tight_bounds);
    }
}

TEST(windows_add_cores_that_counting_misses) {
    for (int path = 0; path < 2; path++) {
        tally counting = {0}, windows = {0};
        for (uint32_t index = 0; index < 4; index++) {
            uhc_graph *const graph = generated_graph("random", path ? 1500 : 600, 2.4, index);
            uhc_result good = solved_with(graph, (uhc_options){.path = path, .methods = "local"});
            for (int side = 0; side < 2; side++) {
                uhc_result result =
                    solved_with(graph, (uhc_options){.path = path,
                                                     .methods = side ? "windows" : "counting",
                                                     .start = &good.walk,
                                                     .witness = &good.walk});
                (side ? &windows : &counting)->bounds += result.lower_bound;
                uhc_result_free(&result);
            }
            uhc_result_free(&good);
            uhc_graph_free(graph);
        }
        assert_true(windows.bounds > counting.bounds);
    }
}

/* Five vertices in a ring, with twelve chains of two edges between each and the next. Any two
 * neighbours in the ring are a core, so m = 3, but no three cores are disjoint. */
TEST(weights_count_cores_that_overlap) {
    uhc_edge edges[120];
    for (uint32_t i = 0; i < COUNT_OF(edges); i++)
        edges[i] = (uhc_edge){(i / 24 + i % 2) % 5, 5 + i / 2};
    uhc_graph *const graph = graph_of_edges(65, edges, COUNT_OF(edges));
    for (uint32_t i = 0; i < 4; i++) {
        const char *const methods = i < 2 ? "local,counting" : "local,fractional";
        uhc_result result =
            solved_with(graph, (uhc_options){.path = i % 2, .methods = methods, .proof = true});
        assert_int_equal(result.unbounded, 3);
        assert_int_equal(result.certified_bound == 3, i >= 2);
        uhc_result_free(&result);
    }
    uhc_graph_free(graph);
}

static uhc_result solve_auto(uhc_graph *graph, const char *methods) {
    uhc_result result = uhc_solve(uhc_solver_find("auto"), graph,
                                  &(uhc_options){.methods = methods, .time_limit = 1e9});
    uhc_graph_free(graph);
    uhc_result_free(&result);
    return result;
}

TEST(the_searches_for_cycles_find_them) {
    assert_int_equal(solve_auto(generated_graph("random", 300, 12, 0), "rotations").unbounded, 0);
    assert_int_equal(solve_auto(generated_graph("grid", 8, 9, 0), "rotations").unbounded, 0);
    assert_int_equal(solve_auto(generated_graph("petersen", 40, 2, 0), "hamiltonian").unbounded, 0);
    const uhc_result hung =
        solve_auto(generated_graph("petersen", 41, 2, 0), "hamiltonian,hanging");
    assert_int_equal(hung.status, UHC_OPTIMAL);
    assert_int_equal(hung.unbounded, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_agrees_with_dp_on_every_small_graph),
        cmocka_unit_test(each_agrees_with_dp_on_seeded_graphs),
        cmocka_unit_test(each_agrees_with_the_known_optima),
        cmocka_unit_test(local_search_is_nearly_always_optimal_and_counting_adds_bounds),
        cmocka_unit_test(windows_add_cores_that_counting_misses),
        cmocka_unit_test(weights_count_cores_that_overlap),
        cmocka_unit_test(the_searches_for_cycles_find_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
