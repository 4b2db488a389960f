#include "support/testing.h"

uhc_graph *generated_graph(const char *generator, double first, double second, uint64_t index) {
    uhc_error error = {0};
    uhc_graph *const graph = uhc_generate(uhc_generator_find(generator),
                                          (const double[]){first, second}, 1, index, &error);
    assert_string_equal(error.message, "");
    assert_non_null(graph);
    return graph;
}

uhc_graph *graph_of_edges(uint32_t vertex_count, const uhc_edge *edges, size_t edge_count) {
    uhc_graph *const graph = uhc_graph_new(vertex_count, edges, edge_count, NULL);
    assert_non_null(graph);
    return graph;
}

static uhc_result solve(const char *solver, const uhc_graph *graph, bool path) {
    uhc_options options = uhc_default_options();
    options.path = path;
    assert_non_null(uhc_solver_find(solver));
    return uhc_solve(uhc_solver_find(solver), graph, &options);
}

static uhc_result with_walk(const char *solver, const uhc_graph *graph, uhc_result result) {
    if (result.status != UHC_OPTIMAL && result.status != UHC_FEASIBLE)
        fail_msg("%s ended as %s: %s", solver, uhc_status_name(result.status), result.note);
    assert_true(result.walk.length >= uhc_graph_vertex_count(graph));
    return result;
}

uhc_result solved(const char *solver, const uhc_graph *graph, bool path) {
    return with_walk(solver, graph, solve(solver, graph, path));
}

uhc_result solved_with(const uhc_graph *graph, uhc_options options) {
    return with_walk(options.methods ? options.methods : "exact", graph,
                     uhc_solve(uhc_solver_find("exact"), graph, &options));
}

uint32_t proven_optimum(const char *solver, const uhc_graph *graph, bool path) {
    uhc_result result = solved(solver, graph, path);
    assert_int_equal(result.status, UHC_OPTIMAL);
    uhc_result_free(&result);
    return result.unbounded;
}

typedef struct {
    const char *solver;
    const uhc_graph *graph;
    bool path;
} solver_call;

static void solve_short_of_memory(const void *context) {
    const solver_call *const call = context;
    uhc_result result = solve(call->solver, call->graph, call->path);
    if (result.status == UHC_MEMOUT)
        assert_true(allocation_failed());
    else
        assert_in_range(result.status, UHC_OPTIMAL, UHC_FEASIBLE);
    uhc_result_free(&result);
}

void assert_survives_allocation_failure(const char *solver, const uhc_graph *graph, bool path) {
    fail_each_allocation(solve_short_of_memory, &(const solver_call){solver, graph, path});
}
