/* The solvers exact and auto: repeatability, and what is left when time or memory runs out. */
#include "graph/graph.h"
#include "support/testing.h"

#include <math.h>

static const char *const solvers[] = {"exact", "auto"};

static uhc_result solve(const char *solver, const uhc_graph *graph, uhc_options options) {
    return uhc_solve(uhc_solver_find(solver), graph, &options);
}

/* Seven copies of G(12, 6), joined by bridges: each needs a proof of its own. */
static uhc_graph *petersen_copies(void) {
    enum {
        COPIES = 7
    };
    uhc_graph *const petersen = generated_graph("petersen-half", 12, 0, 0);
    uhc_edge edges[COPIES * 31];
    uint32_t count = 0;
    for (uint32_t first = 0; first < COPIES * 24; first += 24) {
        for (uint32_t i = 0; i < petersen->edge_count; i++)
            edges[count++] =
                (uhc_edge){first + petersen->edges[i].from, first + petersen->edges[i].to};
        edges[count++] = (uhc_edge){0, first};
    }
    uhc_graph_free(petersen);
    return graph_of_edges(COPIES * 24, edges, count);
}

TEST(repeat_their_walk_and_work) {
    uhc_graph *const graph = generated_graph("random", 1000, 2.5, 0);
    for (size_t i = 0; i < COUNT_OF(solvers); i++) {
        uhc_result first = solve(solvers[i], graph, (uhc_options){.time_limit = 1000});
        uhc_result second = solve(solvers[i], graph, (uhc_options){.time_limit = INFINITY});
        uhc_result other = solve(solvers[i], graph, (uhc_options){.time_limit = 1000, .seed = 2});
        assert_int_equal(first.status, UHC_OPTIMAL);
        assert_int_equal(first.work, second.work);
        assert_int_equal(first.walk.length, second.walk.length);
        assert_memory_equal(first.walk.vertices, second.walk.vertices,
                            first.walk.length * sizeof(uhc_vertex));
        assert_int_not_equal(first.work, other.work);
        assert_int_equal(first.unbounded, other.unbounded);
        uhc_result_free(&first);
        uhc_result_free(&second);
        uhc_result_free(&other);
    }
    uhc_graph_free(graph);
}

/* Where each limit cuts in depends on the machine. What must hold there does not. */
TEST(bracket_the_optimum_at_any_time_limit) {
    uhc_graph *const graph = generated_graph("random", 400, 3, 0);
    for (int path = 0; path < 2; path++) {
        const uint32_t optimum = proven_optimum("exact", graph, path);
        for (uint32_t run = 0; run < 120; run++) {
            const uhc_options options = {.time_limit = 1e-6 * pow(1.09, run), .path = path};
            uhc_result result = solve(solvers[run % 2], graph, options);
            assert_in_range(result.status, UHC_OPTIMAL, UHC_FEASIBLE);
            assert_in_range(optimum, result.lower_bound, result.unbounded);
            assert_in_range(result.walk.length, 400, 2 * 400 - 2);
            uhc_result_free(&result);
        }
    }
    uhc_result result = solve("exact", graph, (uhc_options){.time_limit = 1e-12});
    assert_int_equal(result.status, UHC_FEASIBLE);
    assert_int_equal(result.lower_bound, result.cut_vertices);
    uhc_result_free(&result);
    uhc_graph_free(graph);
}

TEST(a_step_limit_gives_the_same_answer_each_time) {
    uhc_graph *const graph = generated_graph("random", 3000, 2.5, 0);
    const uhc_options options = {.path = true, .step_limit = 3000000};
    uhc_result first = solve("exact", graph, options), second = solve("exact", graph, options);
    assert_int_equal(first.status, UHC_FEASIBLE);
    assert_true(first.work >= options.step_limit);
    assert_int_equal(first.work, second.work);
    assert_int_equal(first.unbounded, second.unbounded);
    assert_int_equal(uhc_solve(uhc_solver_find("fast"), graph, &options).status, UHC_REFUSED);
    uhc_result_free(&first);
    uhc_result_free(&second);
    uhc_graph_free(graph);
}

TEST(keep_their_walk_when_no_formula_fits) {
    uhc_graph *const graph = generated_graph("petersen-half", 40, 0, 0);
    uhc_result endless = solve("exact", graph, (uhc_options){.memory_limit = 1000});
    assert_int_equal(endless.status, UHC_MEMOUT);
    assert_in_range(3, endless.lower_bound + 1, endless.unbounded);
    uhc_result timed =
        solve("auto", graph, (uhc_options){.memory_limit = 1000, .time_limit = 0.05});
    assert_int_equal(timed.status, UHC_FEASIBLE);
    assert_in_range(3, timed.lower_bound + 1, timed.unbounded);
    uhc_result_free(&endless);
    uhc_result_free(&timed);
    uhc_graph_free(graph);
}

TEST(share_slices_among_many_hard_blocks) {
    uhc_graph *const graph = petersen_copies();
    uhc_graph *const one = generated_graph("petersen-half", 12, 0, 0);
    /* Some optimal walk of each copy repeats its vertex 0, the cut vertex, by symmetry. */
    for (size_t i = 0; i < COUNT_OF(solvers); i++)
        assert_int_equal(proven_optimum(solvers[i], graph, false),
                         7 * proven_optimum(solvers[i], one, false));
    uhc_graph_free(graph);
    uhc_graph_free(one);
}

static void assert_survives(const char *solver, uhc_graph *graph, bool path) {
    assert_survives_allocation_failure(solver, graph, path);
    uhc_graph_free(graph);
}

TEST(survive_each_failed_allocation) {
    assert_survives("auto", generated_graph("petersen-half", 8, 0, 0), false);
    assert_survives("exact", generated_graph("random", 60, 2.5, 1), false);
    assert_survives("auto", generated_graph("random", 60, 2.5, 1), true);
    assert_survives("auto", generated_graph("random", 400, 3, 2), false);
}

/* The linker sends operator new here, so that an allocation inside CaDiCaL can fail. */
void *real_new(size_t size) __asm__("__real__Znwm");
void *failing_new(size_t size) __asm__("__wrap__Znwm");
void throw_bad_alloc(void) __asm__("_ZSt17__throw_bad_allocv");
void ignore_leaks(void) __asm__("__lsan_disable") __attribute__((weak));
void heed_leaks(void) __asm__("__lsan_enable") __attribute__((weak));

static size_t news_until_failure;

void *failing_new(size_t size) {
    if (news_until_failure > 0 && --news_until_failure == 0)
        throw_bad_alloc();
    return real_new(size);
}

/* A solver that fails is left behind on purpose: see sat/cadical.h. */
TEST(survive_failed_allocations_inside_cadical) {
    uhc_graph *const graph = generated_graph("petersen-half", 12, 0, 0);
    uint32_t failures = 0;
    if (ignore_leaks)
        ignore_leaks();
    for (size_t allocation = 1; news_until_failure == 0; allocation += 1 + allocation / 16) {
        news_until_failure = allocation;
        uhc_result result = solve("exact", graph, (uhc_options){.methods = "local,prover"});
        failures += result.status == UHC_MEMOUT;
        /* A stable sort does without its buffer. */
        assert_true(result.status == UHC_OPTIMAL ||
                    (result.status == UHC_MEMOUT && news_until_failure == 0));
        assert_true(result.walk.length >= 24);
        assert_in_range(3, result.lower_bound, result.unbounded);
        uhc_result_free(&result);
    }
    news_until_failure = 0;
    if (heed_leaks)
        heed_leaks();
    assert_true(failures > 50);
    uhc_graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repeat_their_walk_and_work),
        cmocka_unit_test(bracket_the_optimum_at_any_time_limit),
        cmocka_unit_test(a_step_limit_gives_the_same_answer_each_time),
        cmocka_unit_test(keep_their_walk_when_no_formula_fits),
        cmocka_unit_test(share_slices_among_many_hard_blocks),
        cmocka_unit_test(survive_each_failed_allocation),
        cmocka_unit_test(survive_failed_allocations_inside_cadical),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
