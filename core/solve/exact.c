/* The solvers `exact` and `auto`: split the graph into parts, let a portfolio work on each until
 * its bounds meet, and join the parts' walks. */
#include "graph/problem.h"
#include "graph/tour.h"
#include "part/split.h"
#include "solve/portfolio.h"

#include <math.h>
#include <stdlib.h>

/* No more parts than this hold solvers at once. The others start theirs afresh in each turn. */
enum {
    MOST_PARTS_AWAKE = 4
};

/* The search for blocks is timed, as a measure of the machine and the graph. Joining the parts'
 * walks takes a few times as long, and so does building the parts. */
static const double TIME_TO_FINISH = 2;
static const double TIME_TO_START = 1;
static const double TIME_TO_START_PATH = 3;

typedef struct {
    const uhc_problem *problem;
    const uhc_strategy *strategy;
    uhc_effort effort;
    uhc_multigraph steps; /* of the parts that are finished */
    uint32_t bound;       /* their bounds, summed */
    bool broken;          /* the steps are incomplete for lack of memory */
    uhc_portfolio *open;
    size_t open_count, open_capacity;
} solver;

static void add_steps(solver *run, uhc_vertex from, uhc_vertex to, uint32_t times) {
    run->broken |= !uhc_add_edges(&run->steps, (uhc_edge){from, to}, times);
    run->effort.out_of_memory |= run->broken;
}

static void finish_part(solver *run, uhc_portfolio *portfolio) {
    uhc_part *const part = portfolio->part;
    uhc_portfolio_rest(portfolio);
    run->broken |= part->cost == UHC_NO_COST;
    run->bound += part->bound;
    for (uint32_t edge = 0; edge < uhc_real_edge_count(part); edge++)
        add_steps(run, part->original[part->graph->edges[edge].from],
                  part->original[part->graph->edges[edge].to], part->times[edge]);
    uhc_part_free(part);
}

/* Takes over `part`, which may be NULL for lack of memory. */
static void start_part(solver *run, uhc_part *part, uint32_t number) {
    if (!part) {
        run->broken = run->effort.out_of_memory = true;
        return;
    }
    uhc_portfolio portfolio = {.strategy = run->strategy,
                               .part = part,
                               .effort = &run->effort,
                               .seeds = {uhc_mix(run->problem->options.seed, number)}};
    uhc_portfolio_start(&portfolio);
    uhc_portfolio *const open =
        uhc_part_solved(part)
            ? NULL
            : uhc_noted(&run->effort, uhc_grow(run->open, &run->open_capacity, run->open_count + 1,
                                               sizeof *open));
    if (!open) {
        finish_part(run, &portfolio);
        return;
    }
    if (run->open_count >= MOST_PARTS_AWAKE)
        uhc_portfolio_rest(&portfolio);
    run->open = open;
    open[run->open_count++] = portfolio;
}

static uint32_t block_size(const uhc_split *split, uint32_t block) {
    return split->first[block + 1] - split->first[block];
}

/* Going down and up each edge of the depth-first tree is a walk, and for a bridge the only one. */
static void start_block(solver *run, const uhc_split *split, uint32_t block) {
    if (block_size(split, block) > 1 && !uhc_must_stop(&run->effort)) {
        start_part(run, uhc_block_part(split, block), block);
        return;
    }
    for (uint32_t i = split->first[block]; i < split->first[block + 1]; i++)
        add_steps(run, split->members[i], split->blocks->parent[split->members[i]], 2);
}

/* The largest block goes last, since it may take all the time there is. */
static void start_blocks(solver *run) {
    const uhc_blocks *const blocks = run->problem->blocks;
    uhc_split split;
    run->broken = !uhc_split_graph(run->problem->graph, blocks, &split);
    uint32_t largest = 0;
    for (uint32_t block = 1; block < blocks->block_count && !run->broken; block++) {
        const bool larger = block_size(&split, block) > block_size(&split, largest);
        start_block(run, &split, larger ? largest : block);
        largest = larger ? block : largest;
    }
    if (!run->broken)
        start_block(run, &split, largest);
    uhc_split_free(&split);
}

static size_t memory_for_a_solver(const solver *run) {
    const size_t limit = run->problem->options.memory_limit;
    const size_t sharing = run->open_count < MOST_PARTS_AWAKE ? run->open_count : MOST_PARTS_AWAKE;
    return limit == 0 ? 0 : limit / (2 * sharing) + 1;
}

/* False when some part can never be proven within the memory limit, and no time limit would end
 * the search. That part is finished as it is. */
static bool take_turns(solver *run) {
    bool provable = true;
    while (run->open_count > 0) {
        const size_t memory_limit = memory_for_a_solver(run);
        size_t kept = 0;
        for (size_t i = 0; i < run->open_count; i++) {
            uhc_portfolio *const portfolio = &run->open[i];
            portfolio->memory_limit = memory_limit;
            if (!uhc_must_stop(&run->effort))
                uhc_portfolio_turn(portfolio);
            const bool solved = uhc_part_solved(portfolio->part);
            const bool hopeless =
                !solved && !uhc_portfolio_can_prove(portfolio) && !isfinite(run->problem->deadline);
            provable &= !hopeless;
            if (solved || hopeless || uhc_must_stop(&run->effort)) {
                finish_part(run, portfolio);
                continue;
            }
            if (kept >= MOST_PARTS_AWAKE - 1 && run->open_count > MOST_PARTS_AWAKE)
                uhc_portfolio_rest(portfolio);
            run->open[kept++] = *portfolio;
        }
        run->open_count = kept;
    }
    return provable;
}

static void solve(const uhc_problem *problem, const uhc_strategy *strategy, uhc_result *result) {
    const uint32_t count = problem->graph->vertex_count;
    if (problem->graph->edge_count == count - 1) {
        uhc_solve_tree(problem, result);
        return;
    }
    solver run = {.problem = problem, .strategy = strategy, .effort.deadline = problem->deadline};
    if (isfinite(problem->deadline)) {
        const double now = uhc_now(),
                     spent = now - (problem->deadline - problem->options.time_limit);
        run.effort.deadline -= TIME_TO_FINISH * spent;
        const double start = problem->options.path ? TIME_TO_START_PATH : TIME_TO_START;
        if (now + start * spent >= run.effort.deadline) {
            if (!uhc_tour_depth_first(problem->blocks, count, problem->options.path, &result->walk))
                uhc_stop_out_of_memory(result);
            result->work = result->walk.length;
            return;
        }
    }
    if (problem->options.path)
        start_part(&run, uhc_path_part(problem->graph, problem->blocks), 0);
    else
        start_blocks(&run);
    const bool provable = take_turns(&run);

    result->lower_bound += run.bound;
    result->work = run.effort.steps;
    if (run.broken || !uhc_thin_out(&run.steps, count) ||
        !uhc_euler_tour(&run.steps, count, problem->options.path, &result->walk))
        uhc_stop_out_of_memory(result);
    else if (run.effort.out_of_memory)
        uhc_stop(result, UHC_MEMOUT, "out of memory; this is the best walk so far");
    else if (!provable)
        uhc_stop(result, UHC_MEMOUT, "a proof does not fit in the memory limit");
    free(run.steps.edges);
    free(run.open);
}

void uhc_solve_exact(const uhc_problem *problem, uhc_result *result) {
    static const uhc_strategy strategy = {.proof_share = 4};
    solve(problem, &strategy, result);
}

void uhc_solve_auto(const uhc_problem *problem, uhc_result *result) {
    static const uhc_strategy strategy = {.proof_share = 1, .restarts = true};
    solve(problem, &strategy, result);
}
