/* What happens around every solver: connectivity and cut vertices before it, the check after it. */
#include "graph/tour.h"
#include "graph/traversals.h"
#include "graph/walk.h"
#include "proof/proof.h"
#include "solve/solvers.h"

#include <inttypes.h>
#include <math.h>
#include <unistd.h>

const char *uhc_status_name(uhc_status status) {
    static const char *const names[UHC_STATUS_COUNT] = {
        "optimal", "feasible", "infeasible", "timeout", "memout", "crashed", "invalid", "refused"};
    return (unsigned)status < UHC_STATUS_COUNT ? names[status] : "unknown";
}

uhc_options uhc_default_options(void) {
    return (uhc_options){.seed = 1};
}

void uhc_count_forced(const uhc_graph *graph, const uhc_blocks *blocks, bool path,
                      const uhc_graph *named, uhc_result *result) {
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        char buffer[UHC_LABEL_BUFFER];
        if (!uhc_must_repeat(blocks, vertex, path))
            continue;
        result->lower_bound += !uhc_has_hub(graph, vertex, UHC_HUB_FREE);
        if (uhc_has_hub(graph, vertex, UHC_HUB_NEVER) && result->status == UHC_FEASIBLE)
            uhc_stop(result, UHC_INFEASIBLE,
                     "vertex %.200s may never be a hub, but the graph falls into pieces without it",
                     uhc_graph_label(named, vertex, buffer));
    }
}

/* Starts a result with what the graph alone decides. It is UHC_FEASIBLE when a walk exists. */
static uhc_result classify(const uhc_graph *graph, bool path, uhc_blocks *blocks) {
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
    uhc_count_forced(graph, blocks, path, graph, &result);
    return result;
}

/* The count is the checker's, never the solver's. A walk that beats the solver's own lower bound
 * shows that the bound is wrong. Only here does a result become optimal. */
static void check_answer(const uhc_graph *graph, bool path, uhc_result *result) {
    uhc_error error;
    if (result->status == UHC_OPTIMAL)
        result->status = UHC_FEASIBLE;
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
    } else if (graph->lengths && !uhc_measure_walk(graph, &result->walk, path, &result->length)) {
        uhc_stop_out_of_memory(result);
    } else {
        if (result->status == UHC_FEASIBLE && result->unbounded == result->lower_bound)
            result->status = UHC_OPTIMAL;
        return;
    }
    result->unbounded = 0;
    uhc_walk_free(&result->walk);
}

static size_t machine_memory(void) {
    const long pages = sysconf(_SC_PHYS_PAGES);
    const long page_size = sysconf(_SC_PAGESIZE);
    if (pages <= 0 || page_size <= 0 || (size_t)pages > SIZE_MAX / (size_t)page_size)
        return SIZE_MAX;
    return (size_t)pages * (size_t)page_size;
}

double uhc_time_limit(const uhc_solver *solver, const uhc_options *options) {
    if (options->time_limit > 0)
        return options->time_limit;
    return solver->default_time_limit > 0 ? solver->default_time_limit : (double)INFINITY;
}

static void fill_in_limits(uhc_problem *problem, const uhc_solver *solver) {
    uhc_options *const options = &problem->options;
    options->time_limit = uhc_time_limit(solver, options);
    if (options->memory_limit == 0)
        options->memory_limit = machine_memory();
    if (options->threads == 0)
        options->threads = 1;
    problem->budget = (uhc_budget){.deadline = problem->started + options->time_limit,
                                   .cancelled = options->cancelled,
                                   .context = options->context,
                                   .memory_limit = options->memory_limit};
}

/* The count of a walk that the caller gave, or UHC_NO_COST. A fault stops the run. */
static uint32_t count_given(const uhc_problem *problem, const uhc_walk *walk, const char *role,
                            uhc_result *result) {
    uint32_t unbounded = UHC_NO_COST;
    uhc_error error;
    if (!walk || result->status != UHC_FEASIBLE ||
        uhc_check_walk(problem->graph, walk, problem->options.path, &unbounded, NULL, &error))
        return unbounded;
    uhc_stop(result, error.code == UHC_ERROR_MEMORY ? UHC_MEMOUT : UHC_REFUSED, "the %s: %s", role,
             error.message);
    return UHC_NO_COST;
}

static void check_options(const uhc_graph *graph, const uhc_options *options,
                          const uhc_solver *solver, uhc_result *result) {
    if (options->threads > UHC_MAX_THREADS)
        uhc_stop(result, UHC_REFUSED, "there can be at most %u threads", UHC_MAX_THREADS);
    else if (options->methods && !solver->has_methods)
        uhc_stop(result, UHC_REFUSED, "the solver %s has no methods to choose from", solver->name);
    else if (graph->hubs && !solver->has_methods)
        uhc_stop(result, UHC_REFUSED, "the solver %s knows no roles of vertices; use auto or exact",
                 solver->name);
    else if (options->step_limit > 0 && !solver->has_methods)
        uhc_stop(result, UHC_REFUSED, "the solver %s takes no step limit", solver->name);
    else if (options->proof && !solver->writes_proofs)
        uhc_stop(result, UHC_REFUSED, "the solver %s writes no proof; use auto, exact or tree",
                 solver->name);
}

/* For a solver that takes no start walk, or was stopped before it could. */
static void fall_back(const uhc_problem *problem, uhc_result *result) {
    uhc_walk_free(&result->walk);
    if (!uhc_copy_shortened(problem->options.start, problem->graph->vertex_count,
                            problem->options.path, &result->walk)) {
        uhc_stop_out_of_memory(result);
        return;
    }
    uhc_stop(result, result->status == UHC_MEMOUT ? UHC_MEMOUT : UHC_FEASIBLE,
             "the solver found nothing as good as the start walk, so this is that walk, without "
             "any needless steps");
    result->hamiltonian_path = false;
    check_answer(problem->graph, problem->options.path, result);
}

static void run_solver(const uhc_solver_plugin *solver, const uhc_problem *problem,
                       uhc_result *result) {
    const uhc_options *const options = &problem->options;
    const uint32_t start = count_given(problem, options->start, "start walk", result);
    const uint32_t witness = count_given(problem, options->witness, "witness", result);
    if (result->status != UHC_FEASIBLE)
        return;
    if (options->start)
        uhc_report(problem, start, result->lower_bound, "start");
    solver->solve(problem, result);
    result->seconds = uhc_now() - problem->started;
    if (result->lower_bound > witness) {
        uhc_walk_free(&result->walk);
        uhc_stop(result, UHC_INVALID,
                 "the witness repeats %" PRIu32 " vertices, below the claimed bound of %" PRIu32,
                 witness, result->lower_bound);
        result->lower_bound = 0;
    }
    check_answer(problem->graph, options->path, result);
    if (options->start && result->status != UHC_INVALID && result->status != UHC_REFUSED &&
        (result->walk.length == 0 || result->unbounded > start))
        fall_back(problem, result);
}

/* uhc_shorten can remove a repeat. That gain is credited to the method that made the last one. */
static void report_end(const uhc_solver *solver, const uhc_problem *problem, uhc_result *result) {
    const char *const last = problem->last_reported->method;
    if (result->walk.length > 0)
        uhc_report(problem, result->unbounded, result->lower_bound,
                   last && solver->has_methods ? last : solver->name);
    const uhc_options *const options = &problem->options;
    result->cancelled = (result->status == UHC_FEASIBLE || result->status == UHC_TIMEOUT) &&
                        options->cancelled && options->cancelled(options->context);
    if (result->cancelled)
        uhc_stop(result, result->status, "interrupted%s",
                 result->walk.length > 0 ? "; this is the best walk so far" : " before any walk");
}

uhc_result uhc_solve_by_plugin(const uhc_solver_plugin *solver, const uhc_graph *graph,
                               const uhc_options *options) {
    uhc_blocks blocks;
    uhc_progress last_reported = {0};
    uhc_problem problem = {.graph = graph,
                           .blocks = &blocks,
                           .options = options ? *options : uhc_default_options(),
                           .started = uhc_now(),
                           .last_reported = &last_reported};
    fill_in_limits(&problem, &solver->description);
    uhc_result result = classify(graph, problem.options.path, &blocks);
    result.seconds = problem.search_seconds = uhc_now() - problem.started;
    check_options(graph, &problem.options, &solver->description, &result);
    if (problem.options.proof)
        problem.proof = uhc_proof_new(problem.options.path);
    run_solver(solver, &problem, &result);
    uhc_blocks_free(&blocks);
    report_end(&solver->description, &problem, &result);
    if (problem.options.proof)
        uhc_certify(&problem, &result);
    return result;
}

uhc_result uhc_solve(const uhc_solver *solver, const uhc_graph *graph, const uhc_options *options) {
    const uhc_solver_plugin *const known = solver ? uhc_find_solver_plugin(solver->name) : NULL;
    if (!known || !graph) {
        uhc_result result = {.unreachable = UHC_NO_VERTEX};
        uhc_stop(&result, UHC_REFUSED, known ? "there is no graph" : "there is no such solver");
        return result;
    }
    uhc_solver_plugin row = *known;
    row.description.default_time_limit = solver->default_time_limit;
    return uhc_solve_by_plugin(&row, graph, options);
}

uhc_result uhc_judge_walk(const uhc_graph *graph, uhc_walk *walk, bool path) {
    uhc_blocks blocks;
    uhc_result result = classify(graph, path, &blocks);
    uhc_blocks_free(&blocks);
    result.walk = *walk;
    *walk = (uhc_walk){0};
    check_answer(graph, path, &result);
    return result;
}

void uhc_result_free(uhc_result *result) {
    uhc_proof_free(result->proof);
    result->proof = NULL;
    uhc_walk_free(&result->walk);
}
