#include "exact/portfolio.h"

#include "exact/model.h"
#include "exact/windows.h"
#include "search/complete.h"
#include "search/rotation.h"

#include <stdlib.h>

/* Budgets are in steps for each vertex and edge of the part. */
enum {
    STEPS_OF_FIRST_SEARCH = 300,
    STEPS_OF_COUNTING = 50,
    STEPS_OF_FIRST_TURN = 500,
    MOST_DOUBLINGS = 20
};

/* Sweeps without gain before the local search stops, at the start and in the first turn. */
enum {
    FIRST_PATIENCE = 1,
    PATIENCE = 16
};

enum {
    HAMILTONIAN_SHARE = 9,
    FIRST_WINDOW = 24,
    LARGEST_WINDOW = 1536,
    WINDOW_GROWTH = 4,
    PART_TO_WINDOW = 8 /* windows pay only in a part this many times their size */
};

static uint64_t steps_from_now(const uhc_portfolio *portfolio, uint64_t steps_per_item) {
    return portfolio->effort->steps + steps_per_item * uhc_part_size(portfolio->part);
}

static bool is_open(const uhc_portfolio *portfolio) {
    return !uhc_part_solved(portfolio->part) && !uhc_must_stop(portfolio->effort);
}

static bool wake(uhc_portfolio *portfolio) {
    uhc_part *const part = portfolio->part;
    if (!portfolio->search) {
        portfolio->search =
            uhc_local_search_new(part, portfolio->effort, uhc_random_next(&portfolio->seeds));
        portfolio->packing = (uhc_packing){
            uhc_noted_zeros(portfolio->effort, part->graph->vertex_count, sizeof(uint32_t)), 0};
    }
    return !portfolio->effort->out_of_memory;
}

void uhc_portfolio_rest(uhc_portfolio *portfolio) {
    uhc_prover_free(portfolio->prover);
    uhc_hamiltonian_free(portfolio->hamiltonian);
    uhc_local_search_free(portfolio->search);
    free(portfolio->packing.core_of);
    portfolio->prover = NULL;
    portfolio->hamiltonian = NULL;
    portfolio->search = NULL;
    portfolio->packing = (uhc_packing){0};
}

static void count_edges(uhc_portfolio *portfolio) {
    if (is_open(portfolio))
        uhc_pack_by_counting(&portfolio->search->trail, &portfolio->packing,
                             steps_from_now(portfolio, STEPS_OF_COUNTING));
}

void uhc_portfolio_start(uhc_portfolio *portfolio) {
    if (!wake(portfolio))
        return;
    uhc_construct(portfolio->search);
    if (!is_open(portfolio))
        return;
    uhc_improve(portfolio->search, 0, 0);
    count_edges(portfolio);
    uhc_improve(portfolio->search, steps_from_now(portfolio, STEPS_OF_FIRST_SEARCH),
                FIRST_PATIENCE);
    count_edges(portfolio);
}

static void search_windows(uhc_portfolio *portfolio, uint64_t limit) {
    const uhc_part *const part = portfolio->part;
    if (part->apex != UHC_NO_VERTEX)
        return;
    for (uint32_t size = FIRST_WINDOW; size <= LARGEST_WINDOW; size *= WINDOW_GROWTH)
        if (is_open(portfolio) && size * PART_TO_WINDOW <= part->graph->vertex_count)
            uhc_pack_by_windows(&portfolio->search->trail, &portfolio->packing, size, limit);
}

static void search_locally(uhc_portfolio *portfolio, uint64_t steps_per_item, uint64_t patience) {
    const uint64_t limit = steps_from_now(portfolio, steps_per_item);
    uhc_improve(portfolio->search, limit, patience);
    while (portfolio->strategy->restarts && portfolio->turns > 1 && is_open(portfolio) &&
           portfolio->effort->steps < limit) {
        uhc_construct(portfolio->search);
        uhc_improve(portfolio->search, limit, patience);
    }
}

static void prove(uhc_portfolio *portfolio, uint64_t steps_per_item, size_t memory_limit) {
    if (!portfolio->prover) {
        uhc_improve(portfolio->search, 0, 0);
        count_edges(portfolio);
        search_windows(portfolio, steps_from_now(portfolio, steps_per_item));
        portfolio->prover_stuck |= !uhc_model_fits(portfolio->part, memory_limit);
        if (!is_open(portfolio) || portfolio->prover_stuck)
            return;
        portfolio->prover = uhc_prover_new(portfolio->search, &portfolio->packing, memory_limit);
    }
    if (portfolio->prover &&
        !uhc_prove(portfolio->prover, steps_from_now(portfolio, steps_per_item))) {
        uhc_prover_free(portfolio->prover);
        portfolio->prover = NULL;
        portfolio->prover_stuck = true;
    }
}

static bool may_be_hamiltonian(const uhc_portfolio *portfolio) {
    return portfolio->part->free_count == 0 && portfolio->part->bound == 0 &&
           !portfolio->hamiltonian_stuck && is_open(portfolio);
}

static void offer_cycle(uhc_portfolio *portfolio, const uhc_walk *cycle) {
    uhc_trail *const trail = &portfolio->search->trail;
    const uhc_graph *const graph = portfolio->part->graph;
    uhc_trail_clear(trail);
    for (size_t i = 0; i < cycle->length; i++) {
        uint32_t arc = graph->first[cycle->vertices[i]];
        while (graph->neighbours[arc] != cycle->vertices[(i + 1) % cycle->length])
            arc++;
        uhc_flip_edge(trail, portfolio->part->edge_of[arc]);
    }
    uhc_offer_trail(trail);
}

static void rotate(uhc_portfolio *portfolio, uint64_t steps_per_item) {
    uhc_walk cycle = {0};
    if (uhc_rotate(portfolio->part->graph, &portfolio->seeds, portfolio->effort,
                   steps_from_now(portfolio, steps_per_item), &cycle))
        offer_cycle(portfolio, &cycle);
    uhc_walk_free(&cycle);
}

static void ask_if_hamiltonian(uhc_portfolio *portfolio, uint64_t steps, size_t memory_limit) {
    uhc_effort *const effort = portfolio->effort;
    if (!portfolio->hamiltonian)
        portfolio->hamiltonian = uhc_noted(
            effort, uhc_hamiltonian_new(portfolio->part->graph, uhc_random_next(&portfolio->seeds),
                                        effort->deadline, memory_limit));
    if (!portfolio->hamiltonian)
        return;
    uhc_walk cycle = {0};
    uint64_t units = 0;
    const uhc_hamiltonian_verdict verdict =
        uhc_hamiltonian_run(portfolio->hamiltonian, steps / UHC_STEPS_PER_UNIT, &cycle, &units);
    effort->steps += units * UHC_STEPS_PER_UNIT;
    if (verdict == UHC_HAMILTONIAN_FOUND)
        offer_cycle(portfolio, &cycle);
    if (verdict == UHC_HAMILTONIAN_NONE)
        portfolio->part->bound = 1;
    portfolio->hamiltonian_stuck = verdict == UHC_HAMILTONIAN_STUCK;
    uhc_walk_free(&cycle);
}

void uhc_portfolio_turn(uhc_portfolio *portfolio, size_t memory_limit) {
    if (!wake(portfolio))
        return;
    const uint32_t doublings =
        portfolio->turns < MOST_DOUBLINGS ? portfolio->turns : MOST_DOUBLINGS;
    const uint64_t share = portfolio->strategy->proof_share;
    const uint64_t steps_per_item = (uint64_t)STEPS_OF_FIRST_TURN << doublings;
    portfolio->turns++;
    search_locally(portfolio, steps_per_item, (uint64_t)PATIENCE << doublings);
    if (may_be_hamiltonian(portfolio) && portfolio->strategy->restarts)
        rotate(portfolio, steps_per_item);
    if (may_be_hamiltonian(portfolio))
        ask_if_hamiltonian(portfolio,
                           HAMILTONIAN_SHARE * (1 + share) * steps_per_item *
                               uhc_part_size(portfolio->part),
                           memory_limit / 2);
    if (is_open(portfolio))
        prove(portfolio, share * steps_per_item, memory_limit / 2);
}
