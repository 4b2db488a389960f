/* The search for a short walk in one subproblem. */
#include "length/length.h"

#include "methods/treewidth/balls.h"
#include "methods/treewidth/multipliers.h"
#include "methods/treewidth/reduction.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    HIGHEST_EDGE_COST = 64 * UHC_UNIT,
    SCALE = UHC_UNIT / 16,
    SWEEPS = 20,
    ORDERS = 4,
    FIRST_BEAM_WIDTH = 32,
    FIRST_STEPS_PER_ITEM = 2000,
    MAX_DOUBLINGS = 12
};

typedef struct {
    uhc_subproblem *subproblem;
    const double *lengths;
    uhc_budget *budget;
    uint64_t limit;
    uhc_random random;
    uint8_t *best;
    uint32_t hubs;
    double length;
} search;

typedef enum {
    SHORTER,
    NO_BETTER,
    MORE_HUBS
} verdict;

static double length_of(const search *work, const uint8_t *multiplicity) {
    double sum = 0;
    for (uint32_t edge = 0; edge < uhc_real_edge_count(work->subproblem); edge++)
        sum += work->lengths[edge] * multiplicity[edge];
    return sum;
}

static verdict take_choice(search *work, const uhc_reduction *reduction) {
    uint32_t hubs = 0;
    uint8_t *const multiplicity = uhc_unfold_choice(reduction, work->budget, &hubs);
    if (!multiplicity)
        return NO_BETTER;
    const double length = length_of(work, multiplicity);
    const verdict found = hubs > work->hubs                            ? MORE_HUBS
                          : hubs < work->hubs || length < work->length ? SHORTER
                                                                       : NO_BETTER;
    if (found == SHORTER) {
        memcpy(work->best, multiplicity, work->subproblem->graph->edge_count);
        work->hubs = hubs;
        work->length = length;
    }
    free(multiplicity);
    return found;
}

/* True if the beam dropped no row, so that no choice is cheaper. */
static bool search_whole(search *work, uhc_reduced *reduced, uhc_tree_dp *dp, uint32_t beam_width,
                         uint64_t limit) {
    uhc_join_tree *const join_tree =
        uhc_join_tree_new(reduced, ORDERS, uhc_random_next(&work->random), work->budget);
    const uhc_dp_goal goal = {
        .cutoff = uhc_choice_cost(reduced) - 1, .beam_width = beam_width, .limit = limit};
    const bool complete = join_tree && uhc_tree_dp_run(dp, reduced, join_tree, goal).complete;
    free(join_tree);
    return complete;
}

static uint64_t steps_ahead(const search *work, uint64_t steps) {
    return work->budget->steps + steps < work->limit ? work->budget->steps + steps : work->limit;
}

/* Ends when the search is complete, or some rounds have gained nothing. */
static verdict run_rounds(search *work, const uhc_reduction *reduction, uhc_ball_search *balls) {
    uhc_reduced *const reduced = reduction->reduced;
    uhc_budget *const budget = work->budget;
    uhc_find_multipliers(reduced, SWEEPS / 4, budget);
    uhc_adjust_multipliers(reduced, SWEEPS / 4, SCALE, SCALE / 4, budget);
    verdict last = take_choice(work, reduction);
    bool complete = false;
    for (uint32_t round = 0, idle = 0;
         !complete && last != MORE_HUBS && idle < UHC_LENGTH_PATIENCE &&
         uhc_may_continue(budget, work->limit);
         round += round < MAX_DOUBLINGS) {
        const uint64_t steps = FIRST_STEPS_PER_ITEM * uhc_subproblem_size(work->subproblem)
                               << round;
        complete = !uhc_is_large(work->subproblem) &&
                   search_whole(work, reduced, balls->improver.dp,
                                (uint32_t)FIRST_BEAM_WIDTH << (3 * round / 2),
                                steps_ahead(work, 2 * steps));
        for (const uint64_t limit = steps_ahead(work, steps);
             !complete && uhc_may_continue(budget, limit);)
            uhc_improve_balls(balls, reduced, limit);
        last = take_choice(work, reduction);
        idle = last == SHORTER ? 0 : idle + 1;
        uhc_adjust_multipliers(reduced, SWEEPS, SCALE / 2, SCALE / 8, budget);
    }
    return last;
}

/* A hub costs as much as `hub_edges` edges of the walk's mean length. */
static verdict search_at_price(search *work, int32_t *costs, uint32_t hub_edges) {
    uhc_subproblem *const subproblem = work->subproblem;
    const double mean = work->length / subproblem->graph->vertex_count;
    for (uint32_t edge = 0; edge < uhc_real_edge_count(subproblem); edge++)
        costs[edge] = (int32_t)lround(
            fmin(work->lengths[edge] / mean * UHC_UNIT / hub_edges, HIGHEST_EDGE_COST));
    subproblem->edge_costs = costs;
    uhc_reduction reduction;
    uhc_ball_search balls = {0};
    verdict last = NO_BETTER;
    if (uhc_reduction_init(&reduction, subproblem, work->budget) &&
        uhc_choose_walk(&reduction, work->best, work->budget)) {
        uhc_ball_search_init(
            &balls, reduction.reduced,
            (uhc_improver){uhc_tree_dp_new(work->budget), work->budget, &work->random, SCALE, 0});
        last = uhc_must_stop(work->budget) ? last : run_rounds(work, &reduction, &balls);
    }
    uhc_ball_search_free(&balls);
    uhc_reduction_free(&reduction);
    subproblem->edge_costs = NULL;
    return last;
}

/* The lower a hub's price, the finer the rounding. So the price rises only if the DP has bought a
 * hub. A walk that has become far shorter needs finer rounding too, and is searched again. */
void uhc_minimise_part(uhc_subproblem *subproblem, const double *lengths, uint8_t *multiplicity,
                       uint64_t seed, uint64_t limit, uhc_budget *budget) {
    const uhc_graph *const graph = subproblem->graph;
    int32_t *const costs = uhc_checked_zeros(budget, graph->edge_count, sizeof *costs);
    uint32_t *const degree = uhc_checked_zeros(budget, graph->vertex_count, sizeof *degree);
    search work = {subproblem, lengths, budget, limit, {seed}, multiplicity, 0, 0};
    for (uint32_t edge = 0; degree && edge < graph->edge_count; edge++) {
        degree[graph->edges[edge].from] += multiplicity[edge];
        degree[graph->edges[edge].to] += multiplicity[edge];
    }
    work.hubs = degree ? uhc_cost_of_degrees(subproblem, degree) : 0;
    work.length = length_of(&work, multiplicity);
    for (uint32_t hub_edges = UHC_EDGES_PER_HUB;
         costs && work.length > 0 && hub_edges <= UHC_UNIT && uhc_may_continue(budget, limit);) {
        const double before = work.length;
        if (search_at_price(&work, costs, hub_edges) == MORE_HUBS)
            hub_edges *= 2;
        else if (2 * work.length > before)
            break;
    }
    free(costs);
    free(degree);
}
