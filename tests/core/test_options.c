/* What uhc_solve offers around every solver: descriptions, progress, cancelling and start walks. */
#include "support/testing.h"

#include <math.h>
#include <string.h>

TEST(descriptions_may_be_missing_or_copied) {
    uhc_graph *const graph = generated_graph("petersen", 5, 2, 0);
    assert_int_equal(uhc_solve(uhc_solver_find("atuo"), graph, NULL).status, UHC_REFUSED);
    assert_int_equal(uhc_solve(&(uhc_solver){0}, graph, NULL).status, UHC_REFUSED);
    assert_int_equal(uhc_solve(uhc_solver_at(0), NULL, NULL).status, UHC_REFUSED);
    const uhc_solver solver = *uhc_solver_find("exact");
    uhc_result result = uhc_solve(&solver, graph, NULL);
    assert_int_equal(result.status, UHC_OPTIMAL);
    assert_int_equal(result.unbounded, 1);
    uhc_result_free(&result);
    uhc_graph_free(graph);

    const double values[] = {3, 4};
    uhc_error error;
    assert_false(uhc_generator_accepts(uhc_generator_find("gird"), values, &error));
    assert_null(uhc_generate(uhc_generator_find(NULL), values, 1, 0, &error));
    assert_int_equal(error.code, UHC_ERROR_INPUT);
    const uhc_generator generator = *uhc_generator_find("grid");
    uhc_graph *const grid = uhc_generate(&generator, values, 1, 0, NULL);
    assert_int_equal(uhc_graph_edge_count(grid), 17);
    uhc_graph_free(grid);
    assert_null(uhc_solver_find(NULL));
    assert_null(uhc_method_find(NULL));
    assert_ptr_equal(uhc_method_find(uhc_method_at(1)->name), uhc_method_at(1));
}

static void assert_refuses(const char *solver, uhc_options options, const char *words) {
    uhc_graph *const graph = generated_graph("grid", 3, 3, 0);
    const uhc_result result = uhc_solve(uhc_solver_find(solver), graph, &options);
    assert_int_equal(result.status, UHC_REFUSED);
    assert_non_null(strstr(result.note, words));
    uhc_graph_free(graph);
}

TEST(options_that_make_no_sense_are_refused) {
    assert_refuses("auto", (uhc_options){.methods = "local,lokal"}, "\"lokal\"");
    assert_refuses("auto", (uhc_options){.methods = ""}, "no method");
    assert_refuses("fast", (uhc_options){.methods = "local"}, "has no methods");
    assert_refuses("auto", (uhc_options){.threads = UHC_MAX_THREADS + 1}, "threads");
    const uhc_walk short_walk = {(uhc_vertex[]){0, 1}, 2, 2};
    assert_refuses("auto", (uhc_options){.start = &short_walk}, "the start walk");
    assert_refuses("auto", (uhc_options){.witness = &(uhc_walk){0}}, "the witness");
}

typedef struct {
    uhc_progress first, last;
    uint32_t gains, polls, polls_allowed;
} watcher;

static void note_gain(void *context, const uhc_progress *gain) {
    watcher *const seen = context;
    assert_true(gain->lower_bound <= gain->unbounded);
    if (seen->gains++ == 0) {
        seen->first = *gain;
    } else {
        assert_true(gain->seconds >= seen->last.seconds);
        assert_true(gain->unbounded <= seen->last.unbounded);
        assert_true(gain->lower_bound >= seen->last.lower_bound);
        assert_true(gain->unbounded - gain->lower_bound <
                    seen->last.unbounded - seen->last.lower_bound);
    }
    seen->last = *gain;
}

static bool has_polled_enough(void *context) {
    watcher *const seen = context;
    return ++seen->polls > seen->polls_allowed;
}

static uhc_result watch(const char *solver, const uhc_graph *graph, uhc_options options,
                        watcher *seen) {
    options.progress = note_gain;
    options.context = seen;
    options.time_limit = INFINITY;
    const uhc_result result = uhc_solve(uhc_solver_find(solver), graph, &options);
    if (result.walk.length > 0) {
        assert_int_equal(seen->last.unbounded, result.unbounded);
        assert_int_equal(seen->last.lower_bound, result.lower_bound);
    }
    return result;
}

TEST(progress_lists_each_gain_and_ends_at_the_result) {
    uhc_graph *const graph = generated_graph("random", 400, 2.6, 0);
    for (int path = 0; path < 2; path++) {
        watcher seen = {0};
        uhc_result result = watch("auto", graph, (uhc_options){.path = path}, &seen);
        assert_int_equal(result.status, UHC_OPTIMAL);
        assert_true(seen.gains > 1);
        assert_string_equal(seen.first.method, "local");
        assert_non_null(uhc_method_find(seen.last.method));
        uhc_result_free(&result);
    }
    watcher seen = {0};
    uhc_result result = watch("fast", graph, (uhc_options){0}, &seen);
    assert_int_equal(seen.gains, 1);
    assert_string_equal(seen.last.method, "fast");
    uhc_result_free(&result);
    uhc_graph_free(graph);
}

TEST(cancelling_at_any_moment_keeps_a_true_answer) {
    uhc_graph *const graph = generated_graph("random", 1500, 2.5, 0);
    const uint32_t optimum = proven_optimum("exact", graph, false);
    static const char *const solvers[] = {"auto", "exact", "unbounded", "fast-plain"};
    for (size_t i = 0; i < COUNT_OF(solvers); i++) {
        uint32_t cancelled = 0;
        for (uint32_t polls = 0; polls < 600; polls += 1 + polls / 2) {
            watcher seen = {.polls_allowed = polls};
            uhc_result result =
                watch(solvers[i], graph, (uhc_options){.cancelled = has_polled_enough}, &seen);
            assert_true(result.walk.length > 0);
            assert_in_range(optimum, result.lower_bound, result.unbounded);
            assert_true(result.status == UHC_OPTIMAL || result.cancelled == (seen.polls > polls));
            cancelled += result.cancelled;
            uhc_result_free(&result);
        }
        assert_true(cancelled > 1);
    }
    uhc_graph_free(graph);

    uhc_graph *const small = generated_graph("petersen-half", 12, 0, 0);
    const uhc_result result =
        watch("dp", small, (uhc_options){.cancelled = has_polled_enough}, &(watcher){0});
    assert_true(result.cancelled && result.status == UHC_TIMEOUT);
    uhc_graph_free(small);
}

static void assert_no_worse(const char *solver, const uhc_graph *graph, uhc_options options,
                            const uhc_result *start) {
    watcher seen = {0};
    options.start = &start->walk;
    uhc_result result = watch(solver, graph, options, &seen);
    assert_in_range(result.status, UHC_OPTIMAL, UHC_FEASIBLE);
    assert_true(result.walk.length > 0 && result.unbounded <= start->unbounded);
    assert_string_equal(seen.first.method, "start");
    assert_int_equal(seen.first.unbounded, start->unbounded);
    uhc_result_free(&result);
}

TEST(no_solver_ends_worse_than_its_start) {
    for (uint32_t index = 0; index < 60; index++) {
        const bool path = index % 2;
        uhc_graph *const graph =
            generated_graph("random", 3 + index * 2, 2 + index % 3 * 0.4 * (index > 0), index);
        /* A closed walk is a path too, and the paper's heuristics take some edges many times. */
        uhc_result starts[] = {solved("exact", graph, path), solved("fast", graph, false)};
        for (size_t i = 0; i < COUNT_OF(starts); i++) {
            assert_no_worse("fast", graph, (uhc_options){.path = path}, &starts[i]);
            assert_no_worse("auto", graph, (uhc_options){.path = path}, &starts[i]);
            assert_no_worse("auto", graph, (uhc_options){.path = path, .methods = "counting"},
                            &starts[i]);
            assert_no_worse("auto", graph,
                            (uhc_options){.path = path, .cancelled = has_polled_enough},
                            &starts[i]);
            uhc_result_free(&starts[i]);
        }
        uhc_graph_free(graph);
    }
}

TEST(a_path_may_start_and_end_at_one_vertex) {
    uhc_graph *const graph = generated_graph("grid", 2, 2, 0);
    const uhc_walk start = {(uhc_vertex[]){0, 1, 3, 2, 0}, 5, 5};
    uhc_result result =
        solved_with(graph, (uhc_options){.path = true, .start = &start, .methods = "counting"});
    assert_int_equal(result.unbounded, 0);
    uhc_result_free(&result);
    uhc_graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(descriptions_may_be_missing_or_copied),
        cmocka_unit_test(options_that_make_no_sense_are_refused),
        cmocka_unit_test(progress_lists_each_gain_and_ends_at_the_result),
        cmocka_unit_test(cancelling_at_any_moment_keeps_a_true_answer),
        cmocka_unit_test(no_solver_ends_worse_than_its_start),
        cmocka_unit_test(a_path_may_start_and_end_at_one_vertex),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
