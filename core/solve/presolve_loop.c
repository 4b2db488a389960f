/* The start of `auto` and `exact`: rounds of presolve, for as long as they pay. Each may leave new
 * cut vertices, which every walk repeats too. */
#include "graph/presolve.h"
#include "paper/solvers.h"
#include "proof/proof.h"
#include "solve/solvers.h"

/* The time that finding the blocks took measures the machine and the graph. A round takes about
 * this multiple of it, and so does carrying the walk back. */
static const double TIME_OF_A_ROUND = 2;

enum {
    MAX_ROUNDS = 16
};

typedef struct {
    uhc_contraction smaller;
    uhc_blocks blocks;
    uhc_walk start, witness;
} presolve_round;

/* Turns `problem` into that of the smaller graph. False if that does not pay. */
static bool start_round(presolve_round *round, uhc_problem *problem, uint32_t fewest) {
    uhc_options *const options = &problem->options;
    const uint32_t share =
        (uint32_t)((uint64_t)problem->graph->edge_count * UHC_PRESOLVE_PERMILLE / 1000);
    *round = (presolve_round){0};
    if (uhc_time_is_up(&problem->budget, 4 * TIME_OF_A_ROUND * problem->search_seconds) ||
        !uhc_contract(problem->graph, problem->blocks, options->path,
                      share > fewest ? share : fewest, &round->smaller) ||
        !uhc_find_blocks(round->smaller.graph, &round->blocks) ||
        (options->start && !uhc_presolve_walk(&round->smaller, options->start, &round->start)) ||
        (options->witness &&
         !uhc_presolve_walk(&round->smaller, options->witness, &round->witness)))
        return false;
    problem->graph = round->smaller.graph;
    problem->blocks = &round->blocks;
    problem->budget.deadline -= TIME_OF_A_ROUND * problem->search_seconds;
    options->start = options->start ? &round->start : NULL;
    options->witness = options->witness ? &round->witness : NULL;
    return true;
}

static void carry_back(const presolve_round *round, uhc_result *result) {
    uhc_walk walk = {0};
    if (result->walk.length == 0)
        return;
    const bool carried = uhc_postsolve_walk(&round->smaller, &result->walk, &walk);
    uhc_walk_free(&result->walk);
    result->walk = walk;
    if (!carried)
        uhc_stop_out_of_memory(result);
}

static void free_round(presolve_round *round) {
    uhc_contraction_free(&round->smaller);
    uhc_blocks_free(&round->blocks);
    uhc_walk_free(&round->start);
    uhc_walk_free(&round->witness);
}

void uhc_solve_by_methods(const uhc_problem *problem, const uhc_method_list *methods, bool proving,
                          uhc_result *result) {
    if (problem->graph->edge_count == problem->graph->vertex_count - 1 &&
        (!problem->graph->hubs || problem->graph->edge_count < 2)) {
        uhc_solve_tree(problem, result);
        return;
    }
    presolve_round rounds[MAX_ROUNDS];
    uhc_problem inner = *problem;
    size_t count = 0;
    for (; result->status == UHC_FEASIBLE && count < UHC_PRESOLVE_ROUNDS; count++) {
        if (!start_round(&rounds[count], &inner,
                         methods->eager_presolve ? 1 : UHC_PRESOLVE_EDGES)) {
            free_round(&rounds[count]);
            break;
        }
        uhc_count_forced(inner.graph, inner.blocks, problem->options.path, problem->graph, result);
        if (problem->proof)
            uhc_add_presolve(problem->proof, inner.graph, inner.blocks);
    }
    if (result->status == UHC_FEASIBLE)
        uhc_solve_subproblems(&inner, methods, proving, result);
    while (count-- > 0) {
        carry_back(&rounds[count], result);
        free_round(&rounds[count]);
    }
}
