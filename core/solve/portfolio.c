#include "solve/portfolio.h"

#include "methods/cycles.h"
#include "methods/formula/model.h"
#include "methods/rotations.h"
#include "methods/windows.h"

#include <math.h>
#include <stdlib.h>

/* Budgets are in steps for each vertex and edge of the part. */
enum {
    STEPS_OF_FIRST_SEARCH = 300,
    STEPS_OF_COUNTING = 50,
    STEPS_OF_FIRST_TURN = 500,
    MOST_DOUBLINGS = 20,
    TURNS_WITHOUT_PROVER = 2 /* at most, while windows still have work to do */
};

/* Sweeps without gain before the local search stops, at the start and in the first turn. */
enum {
    FIRST_PATIENCE = 1,
    PATIENCE = 4
};

enum {
    HAMILTONIAN_SHARE = 9,       /* for each step of all the other methods */
    SHARE_OF_STALLED_SEARCH = 4, /* divides its turn */
    FIRST_WINDOW = 24,
    LARGEST_WINDOW = 1536,
    WINDOW_GROWTH = 4,
    GAP_OF_PATH_WINDOWS = 8, /* the ends of a path excuse about this many cores */
    PART_TO_WINDOW = 8       /* windows pay only in a part this many times their size */
};

/* The first walk of a large part may take all the time there is, so a bound comes before it. The
 * prover seldom finishes there, so windows get a larger share whatever the strategy. */
enum {
    SIZE_OF_LARGE_PART = 50000, /* vertices and edges */
    STEPS_OF_FIRST_COUNT = 8,
    SHARE_OF_WINDOWS = 4
};

/* Under a time limit, a larger formula would take gigabytes and give less than windows do. */
enum {
    MOST_EDGES_IN_TIME = 250000
};

static uint64_t steps_from_now(const uhc_portfolio *portfolio, uint64_t steps_per_item) {
    return portfolio->effort->steps + steps_per_item * uhc_part_size(portfolio->part);
}

static bool is_large(const uhc_part *part) {
    return uhc_part_size(part) >= SIZE_OF_LARGE_PART;
}

static bool is_open(const uhc_portfolio *portfolio) {
    return !uhc_part_solved(portfolio->part) && !uhc_must_stop(portfolio->effort);
}

static bool wake(uhc_portfolio *portfolio) {
    uhc_part *const part = portfolio->part;
    if (!portfolio->search) {
        portfolio->search =
            uhc_local_search_new(part, portfolio->effort, uhc_random_next(&portfolio->seeds));
        portfolio->packing.core_of =
            uhc_noted_zeros(portfolio->effort, part->graph->vertex_count, sizeof(uint32_t));
    }
    return !portfolio->effort->out_of_memory;
}

static void drop_prover(uhc_portfolio *portfolio) {
    uhc_prover_free(portfolio->prover);
    portfolio->prover = NULL;
}

static void drop_hamiltonian(uhc_portfolio *portfolio) {
    uhc_hamiltonian_free(portfolio->hamiltonian);
    portfolio->hamiltonian = NULL;
}

void uhc_portfolio_rest(uhc_portfolio *portfolio) {
    drop_prover(portfolio);
    drop_hamiltonian(portfolio);
    uhc_local_search_free(portfolio->search);
    free(portfolio->packing.core_of);
    portfolio->search = NULL;
    portfolio->packing = (uhc_packing){0};
}

static void count_edges(uhc_portfolio *portfolio, uint64_t limit) {
    if (is_open(portfolio))
        uhc_pack_by_counting(&portfolio->search->trail, &portfolio->packing, limit);
}

void uhc_portfolio_start(uhc_portfolio *portfolio) {
    if (!wake(portfolio))
        return;
    if (is_large(portfolio->part)) {
        uhc_trail_clear(&portfolio->search->trail);
        count_edges(portfolio, steps_from_now(portfolio, STEPS_OF_FIRST_COUNT));
    }
    uhc_construct(portfolio->search);
    if (!is_open(portfolio))
        return;
    count_edges(portfolio, steps_from_now(portfolio, STEPS_OF_COUNTING));
    uhc_improve(portfolio->search, steps_from_now(portfolio, STEPS_OF_FIRST_SEARCH),
                FIRST_PATIENCE);
    count_edges(portfolio, steps_from_now(portfolio, STEPS_OF_COUNTING));
}

/* In a walk that is far from optimal most unbounded vertices can stand in for each other, and few
 * cores hold only one of them. */
static bool trusts_walk(const uhc_part *part) {
    const uint64_t joints = part->joint_count - part->joints_saved;
    return !is_large(part) || 4 * (part->bound - joints) >= 3 * (part->cost - joints);
}

static void search_windows(uhc_portfolio *portfolio, uint64_t limit) {
    const uhc_part *const part = portfolio->part;
    if (part->apex != UHC_NO_VERTEX && part->cost <= part->bound + GAP_OF_PATH_WINDOWS)
        return;
    const bool trusted = trusts_walk(part);
    for (uint32_t size = FIRST_WINDOW; size <= LARGEST_WINDOW; size *= WINDOW_GROWTH)
        if (is_open(portfolio) && size * PART_TO_WINDOW <= part->graph->vertex_count)
            uhc_pack_by_windows(&portfolio->search->trail, &portfolio->packing, size, trusted,
                                limit, portfolio->memory_limit);
}

static void search_locally(uhc_portfolio *portfolio, uint64_t steps_per_item, uint64_t patience) {
    const uint64_t limit = steps_from_now(portfolio, steps_per_item);
    if (!is_open(portfolio))
        return;
    uhc_recall_best(portfolio->search);
    uhc_improve(portfolio->search, limit, patience);
    while (portfolio->strategy->restarts && portfolio->turns > 1 && is_open(portfolio) &&
           portfolio->effort->steps < limit) {
        uhc_construct(portfolio->search);
        uhc_improve(portfolio->search, limit, patience);
    }
}

/* A better walk shows better where to look. True when there was time to look everywhere. */
static bool pack_cores(uhc_portfolio *portfolio, uint64_t steps_per_item) {
    const uint32_t bound = portfolio->part->bound;
    if (is_large(portfolio->part))
        steps_per_item = steps_per_item / portfolio->strategy->proof_share * SHARE_OF_WINDOWS;
    const uint64_t limit = steps_from_now(portfolio, steps_per_item);
    portfolio->packed_at_cost = portfolio->part->cost;
    uhc_recall_best(portfolio->search);
    count_edges(portfolio, limit);
    search_windows(portfolio, limit);
    if (portfolio->part->bound > bound)
        drop_prover(portfolio);
    return portfolio->effort->steps < limit;
}

static void prove(uhc_portfolio *portfolio, uint64_t steps_per_item) {
    if (!portfolio->prover || portfolio->part->cost < portfolio->packed_at_cost) {
        const bool packed = pack_cores(portfolio, steps_per_item);
        if (!portfolio->prover && !packed && portfolio->turns <= TURNS_WITHOUT_PROVER)
            return;
    }
    portfolio->prover_stuck |= !uhc_model_fits(portfolio->part, portfolio->memory_limit) ||
                               (portfolio->part->graph->edge_count > MOST_EDGES_IN_TIME &&
                                isfinite(portfolio->effort->deadline));
    if (!is_open(portfolio) || portfolio->prover_stuck)
        return;
    if (!portfolio->prover)
        portfolio->prover =
            uhc_prover_new(portfolio->search, &portfolio->packing, portfolio->memory_limit);
    if (portfolio->prover &&
        !uhc_prove(portfolio->prover, steps_from_now(portfolio, steps_per_item))) {
        drop_prover(portfolio);
        portfolio->prover_stuck = true;
    }
}

static bool may_be_hamiltonian(const uhc_portfolio *portfolio) {
    return portfolio->part->free_count == 0 && portfolio->part->bound == 0 &&
           !portfolio->hamiltonian_stuck && is_open(portfolio);
}

static bool may_cost_one(const uhc_portfolio *portfolio) {
    const uhc_part *const part = portfolio->part;
    return part->free_count == 0 && part->bound == 1 && part->apex == UHC_NO_VERTEX &&
           is_open(portfolio);
}

static void rotate(uhc_portfolio *portfolio, uint64_t steps_per_item) {
    uhc_walk cycle = {0};
    if (uhc_rotate(portfolio->part->graph, &portfolio->seeds, portfolio->effort,
                   steps_from_now(portfolio, steps_per_item), &cycle))
        uhc_offer_cycle(&portfolio->search->trail, &cycle);
    uhc_walk_free(&cycle);
}

static void ask_if_hamiltonian(uhc_portfolio *portfolio, uint64_t steps) {
    uhc_effort *const effort = portfolio->effort;
    if (!portfolio->hamiltonian)
        portfolio->hamiltonian = uhc_noted(
            effort, uhc_hamiltonian_new(portfolio->part->graph, uhc_random_next(&portfolio->seeds),
                                        effort->deadline, portfolio->memory_limit));
    if (!portfolio->hamiltonian)
        return;
    uhc_walk cycle = {0};
    uint64_t units = 0;
    const uhc_hamiltonian_verdict verdict =
        uhc_hamiltonian_run(portfolio->hamiltonian, steps / UHC_STEPS_PER_UNIT, &cycle, &units);
    effort->steps += units * UHC_STEPS_PER_UNIT;
    if (verdict == UHC_HAMILTONIAN_FOUND)
        uhc_offer_cycle(&portfolio->search->trail, &cycle);
    if (verdict == UHC_HAMILTONIAN_NONE)
        portfolio->part->bound = 1;
    portfolio->hamiltonian_stuck = verdict == UHC_HAMILTONIAN_STUCK;
    uhc_walk_free(&cycle);
    if (verdict != UHC_HAMILTONIAN_OPEN)
        drop_hamiltonian(portfolio);
}

bool uhc_portfolio_can_prove(const uhc_portfolio *portfolio) {
    return !portfolio->prover_stuck || may_be_hamiltonian(portfolio);
}

void uhc_portfolio_turn(uhc_portfolio *portfolio) {
    if (!wake(portfolio))
        return;
    const uint32_t doublings =
        portfolio->turns < MOST_DOUBLINGS ? portfolio->turns : MOST_DOUBLINGS;
    const uint64_t turn = (uint64_t)STEPS_OF_FIRST_TURN << doublings;
    const uint64_t search = portfolio->stalled ? turn / SHARE_OF_STALLED_SEARCH : turn;
    const uint64_t proof = portfolio->strategy->proof_share * turn;
    const uint64_t start = portfolio->effort->steps;
    const uint32_t cost = portfolio->part->cost;
    portfolio->turns++;

    if (portfolio->strategy->restarts && may_be_hamiltonian(portfolio))
        rotate(portfolio, search / 2);
    search_locally(portfolio, search, (uint64_t)PATIENCE << doublings);
    portfolio->stalled = portfolio->part->cost == cost;
    if (may_be_hamiltonian(portfolio)) {
        const uint64_t others = steps_from_now(portfolio, proof) - start;
        ask_if_hamiltonian(portfolio, HAMILTONIAN_SHARE * others);
    }
    if (is_open(portfolio))
        prove(portfolio, proof);
    if (portfolio->stalled && may_cost_one(portfolio))
        uhc_hang_one_vertex(&portfolio->search->trail, turn * uhc_part_size(portfolio->part),
                            portfolio->memory_limit);
}
