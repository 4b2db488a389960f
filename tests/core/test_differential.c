/* A seeded differential fuzzer: the complete solvers must agree, and no choice of methods may
 * contradict them. FUZZ_SEED is the first seed. With FUZZ_SECONDS it goes on for that long. */
#include "support/clock.h"
#include "support/families.h"
#include "support/random.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    QUICK_SEEDS = 300,
    LARGEST_FOR_DP = 18,
    STEP_LIMIT = 2000000
};

/* Returns whether the methods certified the optimum. */
static bool agrees(const uhc_graph *graph, uhc_options options, const uhc_result *optimum) {
    options.witness = &optimum->walk;
    options.proof = true;
    uhc_result result =
        uhc_solve(uhc_solver_find(options.seed % 2 ? "auto" : "exact"), graph, &options);
    uhc_result_free(&result);
    if (result.status > UHC_FEASIBLE || result.unbounded < optimum->unbounded)
        fail_msg("FUZZ_SEED=%" PRIu64 ", methods %s: %s with %" PRIu32 " for m = %" PRIu32 ". %s",
                 options.seed, options.methods, uhc_status_name(result.status), result.unbounded,
                 optimum->unbounded, result.note);
    if (strstr(result.proof_note, "rejects"))
        fail_msg("FUZZ_SEED=%" PRIu64 ", methods %s: %s", options.seed, options.methods,
                 result.proof_note);
    return result.status == UHC_OPTIMAL && result.certified_bound == result.unbounded;
}

static void try_seed(uint64_t seed, bool path) {
    uhc_random random = {uhc_mix(seed, path)};
    uhc_graph *const graph = seeded_graph(6 + uhc_random_below(&random, seed % 4 ? 14 : 50), seed);
    uhc_options options = {
        .path = path, .seed = seed, .time_limit = 1e9, .methods = "decomposition"};
    uhc_result optimum = uhc_graph_vertex_count(graph) <= LARGEST_FOR_DP
                             ? solved("dp", graph, path)
                             : solved_with(graph, options);
    assert_int_equal(optimum.status, UHC_OPTIMAL);
    assert_true(agrees(graph, options, &optimum));
    options.methods = "counting,prover";
    assert_true(agrees(graph, options, &optimum));

    char names[256] = "";
    for (size_t i = 0, length = 0; uhc_method_at(i); i++)
        if (uhc_random_below(&random, 3) == 0)
            length += (size_t)snprintf(names + length, sizeof names - length, "%s%s",
                                       length ? "," : "", uhc_method_at(i)->name);
    options.methods = names[0] ? names : NULL;
    options.step_limit = 1 + uhc_random_below(&random, STEP_LIMIT);
    options.threads = 1 + uhc_random_below(&random, 2);
    agrees(graph, options, &optimum);
    uhc_result_free(&optimum);
    uhc_graph_free(graph);
}

TEST(solvers_and_methods_agree) {
    const char *const first = getenv("FUZZ_SEED"), *const seconds = getenv("FUZZ_SECONDS");
    const double deadline = seconds ? uhc_now() + strtod(seconds, NULL) : 0;
    const uint64_t start = first ? strtoull(first, NULL, 10) : 0;
    uint64_t done = 0;
    for (; seconds ? uhc_now() < deadline : done < QUICK_SEEDS; done++) {
        try_seed(start + done, false);
        try_seed(start + done, true);
    }
    print_message("%" PRIu64 " seeds from %" PRIu64 "\n", done, start);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(solvers_and_methods_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
