/* What happens around every solver: connectivity and cut vertices before it, the check after it. */
#include "graph/problem.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>

const char *uhc_status_name(uhc_status status) {
    static const char *const names[UHC_STATUS_COUNT] = {
        "optimal", "feasible", "infeasible", "timeout", "memout", "crashed", "invalid", "refused"};
    return names[status];
}

uhc_options uhc_default_options(void) {
    return (uhc_options){.seed = 1};
}

void uhc_stop(uhc_result *result, uhc_status status, const char *format, ...) {
    result->status = status;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result->note, sizeof result->note, format, arguments);
    va_end(arguments);
}

void uhc_stop_out_of_memory(uhc_result *result) {
    uhc_walk_free(&result->walk);
    uhc_stop(result, UHC_MEMOUT, "out of memory");
}

/* Starts a result with what the graph alone decides. It is UHC_FEASIBLE when a walk exists. */
static uhc_result survey(const uhc_graph *graph, bool path, uhc_blocks *blocks) {
    uhc_result result = {.status = UHC_FEASIBLE, .unreachable = UHC_NO_VERTEX};
    if (!uhc_find_blocks(graph, blocks)) {
        uhc_stop_out_of_memory(&result);
        return result;
    }
    result.components = blocks->components;
    result.unreachable = blocks->unreachable;
    result.cut_vertices = blocks->cut_vertices;
    if (blocks->components > 1) {
        uhc_stop(&result, UHC_INFEASIBLE, "the graph has %" PRIu32 " components",
                 blocks->components);
        return result;
    }
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        result.lower_bound += uhc_must_repeat(blocks, vertex, path);
    return result;
}

/* The count is the checker's, never the solver's. A walk that beats the solver's own lower bound
 * shows that the bound is wrong. */
static void check_answer(const uhc_graph *graph, bool path, uhc_result *result) {
    uhc_error error;
    if (result->walk.length == 0) {
        if (result->status == UHC_FEASIBLE)
            uhc_stop(result, UHC_INVALID, "the solver gave no walk");
    } else if (!uhc_check_walk(graph, &result->walk, path, &result->unbounded, NULL, &error)) {
        uhc_stop(result, error.code == UHC_ERROR_MEMORY ? UHC_MEMOUT : UHC_INVALID, "%s",
                 error.message);
    } else if (result->unbounded < result->lower_bound) {
        uhc_stop(result, UHC_INVALID,
                 "the walk repeats %" PRIu32 " vertices, below the claimed bound of %" PRIu32,
                 result->unbounded, result->lower_bound);
        result->lower_bound = 0;
    } else {
        if (result->status == UHC_FEASIBLE && result->unbounded == result->lower_bound)
            result->status = UHC_OPTIMAL;
        return;
    }
    result->unbounded = 0;
    uhc_walk_free(&result->walk);
}

uhc_result uhc_solve(const uhc_solver *solver, const uhc_graph *graph, const uhc_options *options) {
    const double start = uhc_now();
    uhc_blocks blocks;
    uhc_problem problem = {
        .graph = graph, .blocks = &blocks, .options = options ? *options : uhc_default_options()};
    if (!(problem.options.time_limit > 0))
        problem.options.time_limit =
            solver->default_time_limit > 0 ? solver->default_time_limit : (double)INFINITY;
    problem.deadline = start + problem.options.time_limit;

    uhc_result result = survey(graph, problem.options.path, &blocks);
    if (result.status == UHC_FEASIBLE)
        ((const uhc_solver_row *)solver)->solve(&problem, &result);
    uhc_blocks_free(&blocks);
    result.seconds = uhc_now() - start;
    check_answer(graph, problem.options.path, &result);
    return result;
}

uhc_result uhc_judge_walk(const uhc_graph *graph, uhc_walk *walk, bool path) {
    uhc_blocks blocks;
    uhc_result result = survey(graph, path, &blocks);
    uhc_blocks_free(&blocks);
    result.walk = *walk;
    *walk = (uhc_walk){0};
    check_answer(graph, path, &result);
    return result;
}

void uhc_result_free(uhc_result *result) {
    uhc_walk_free(&result->walk);
}
