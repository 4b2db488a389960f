/* The solvers `exact` and `auto`: split the graph into subproblems, let the methods work on each
 * until its bounds meet, and join the subproblems' walks. */
#include "solve/scheduler.h"
#include "subproblem/edge_counts.h"
#include "subproblem/split.h"

#include <math.h>
#include <stdlib.h>

/* The time that finding the blocks took measures the machine and the graph. Building the
 * subproblems, and joining their walks, are expected to take these multiples of it. */
static const double TIME_TO_FINISH = 3;
static const double TIME_TO_FINISH_PATH = 6;
static const double TIME_TO_START = 1;
static const double TIME_TO_START_PATH = 3;

typedef struct {
    uhc_edge_counts start, witness;
} given_walks;

/* A start walk is simply the first offer. */
static void add_subproblem(uhc_scheduler *scheduler, const given_walks *given,
                           uhc_subproblem *subproblem, uint32_t number) {
    uhc_incumbent *const incumbent = uhc_schedule_subproblem(
        scheduler, subproblem, uhc_mix(scheduler->problem->options.seed, number));
    if (incumbent && given->witness.keys &&
        !uhc_incumbent_set_witness(incumbent,
                                   uhc_multiplicity_in_subproblem(&given->witness, subproblem)))
        scheduler->budget.out_of_memory = true;
    if (!incumbent || !given->start.keys)
        return;
    uhc_offers offers = {
        .multiplicity = uhc_checked(&scheduler->budget,
                                    uhc_multiplicity_in_subproblem(&given->start, subproblem))};
    const uhc_incumbent before = *incumbent;
    const uhc_offer_verdict verdict =
        uhc_incumbent_take(incumbent, &offers, "start", scheduler->fault);
    uhc_note_offer(scheduler, &before, incumbent, verdict, "start");
}

static uint32_t block_size(const uhc_split *split, uint32_t block) {
    return split->first[block + 1] - split->first[block];
}

/* Going down and up each edge of the depth-first tree is a walk, and for a bridge the only one. */
static void add_block(uhc_scheduler *scheduler, const given_walks *given, const uhc_split *split,
                      uint32_t block) {
    const bool bridge = block_size(split, block) == 1;
    if (!bridge && !uhc_scheduler_stopped(scheduler)) {
        add_subproblem(scheduler, given, uhc_block_subproblem(split, block), block);
        return;
    }
    scheduler->without_walk += !bridge;
    for (uint32_t i = split->first[block]; i < split->first[block + 1]; i++)
        uhc_schedule_edge(
            scheduler, (uhc_edge){split->members[i], split->blocks->parent[split->members[i]]}, 2);
}

/* The largest block goes last, since it may take all the time there is. */
static void add_blocks(uhc_scheduler *scheduler, const given_walks *given) {
    const uhc_blocks *const blocks = scheduler->problem->blocks;
    uhc_split split;
    scheduler->broken = !uhc_split_graph(scheduler->problem->graph, blocks, &split);
    uint32_t largest = 0;
    for (uint32_t block = 1; block < blocks->block_count && !scheduler->broken; block++) {
        const bool larger = block_size(&split, block) > block_size(&split, largest);
        add_block(scheduler, given, &split, larger ? largest : block);
        largest = larger ? block : largest;
    }
    if (!scheduler->broken)
        add_block(scheduler, given, &split, largest);
    uhc_split_free(&split);
}

static void add_subproblems(uhc_scheduler *scheduler) {
    const uhc_problem *const problem = scheduler->problem;
    const uhc_options *const options = &problem->options;
    given_walks given = {0};
    if (!uhc_count_edges(problem->graph, options->start, options->path, &given.start) ||
        !uhc_count_edges(problem->graph, options->witness, options->path, &given.witness))
        scheduler->broken = true;
    else if (options->path)
        add_subproblem(scheduler, &given, uhc_path_subproblem(problem->graph, problem->blocks), 0);
    else
        add_blocks(scheduler, &given);
    uhc_edge_counts_free(&given.start);
    uhc_edge_counts_free(&given.witness);
}

/* Keeps time back for building the walk. False when too little is left to build the subproblems. */
static bool reserve_time(const uhc_problem *problem, uhc_budget *budget) {
    const double spent = problem->search_seconds;
    budget->deadline -= (problem->options.path ? TIME_TO_FINISH_PATH : TIME_TO_FINISH) * spent;
    return !uhc_time_is_up(budget,
                           (problem->options.path ? TIME_TO_START_PATH : TIME_TO_START) * spent);
}

static void conclude(uhc_scheduler *scheduler, uhc_result *result) {
    const uhc_problem *const problem = scheduler->problem;
    const uint32_t count = problem->graph->vertex_count;
    result->work = scheduler->budget.steps;
    if (scheduler->fault[0]) {
        uhc_stop(result, UHC_INVALID, "%s", scheduler->fault);
        return;
    }
    result->lower_bound = scheduler->lower_bound;
    if (scheduler->infeasible)
        uhc_stop(
            result, UHC_INFEASIBLE,
            "a complete search shows that every walk repeats a vertex that may never be a hub");
    else if (scheduler->broken || !uhc_shorten(&scheduler->edges, count) ||
             !uhc_euler_tour(&scheduler->edges, count, problem->options.path, &result->walk))
        uhc_stop_out_of_memory(result);
    else if (scheduler->budget.out_of_memory)
        uhc_stop(result, UHC_MEMOUT, "out of memory; this is the best walk so far");
    else if (scheduler->lacked_memory && !isfinite(problem->budget.deadline) &&
             !uhc_time_is_up(&problem->budget, 0))
        uhc_stop(result, UHC_MEMOUT, "a proof does not fit in the memory limit");
}

/* A search that was cut short may not have got rid of every forbidden repeat. */
static void drop_invalid_walk(const uhc_graph *graph, uhc_result *result) {
    if (!graph->hubs || result->walk.length == 0)
        return;
    bool *const visited = uhc_zeros(graph->vertex_count, sizeof *visited);
    bool valid = visited != NULL;
    for (size_t i = 0; valid && i < result->walk.length; i++) {
        const uhc_vertex vertex = result->walk.vertices[i];
        valid = !visited[vertex] || !uhc_has_hub(graph, vertex, UHC_HUB_NEVER);
        visited[vertex] = true;
    }
    if (!valid)
        uhc_walk_free(&result->walk);
    if (!visited || (!valid && result->status == UHC_MEMOUT))
        uhc_stop_out_of_memory(result);
    else if (!valid)
        uhc_stop(result, UHC_TIMEOUT,
                 "every walk that was found repeats a vertex that may never be a hub, but there "
                 "may be another");
    free(visited);
}

void uhc_solve_subproblems(const uhc_problem *problem, const uhc_method_list *methods, bool proving,
                           uhc_result *result) {
    const uint32_t count = problem->graph->vertex_count;
    uhc_scheduler scheduler = {.problem = problem,
                               .methods = methods,
                               .proving = proving,
                               .budget = problem->budget,
                               .unbounded = result->lower_bound,
                               .lower_bound = result->lower_bound};
    if (!reserve_time(problem, &scheduler.budget)) {
        if (!uhc_tour_depth_first(problem->blocks, count, problem->options.path, &result->walk))
            uhc_stop_out_of_memory(result);
        result->work = result->walk.length;
    } else {
        add_subproblems(&scheduler);
        uhc_schedule_all(&scheduler);
        conclude(&scheduler, result);
        free(scheduler.edges.edges);
    }
    drop_invalid_walk(problem->graph, result);
}
