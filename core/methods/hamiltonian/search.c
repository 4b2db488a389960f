/* Divides the steps between the DP and clause learning. After presolve, the DP runs in rounds that
 * allow ever more states. Clause learning works on the smallest kernel (kernel.h) that a round has
 * left. */
#include "methods/hamiltonian/search.h"

#include "methods/hamiltonian/learning.h"
#include "support/array.h"
#include "support/random.h"

#include <stdlib.h>
#include <string.h>

enum {
    FIRST_STATE_LIMIT = 1 << 8,
    AMPLE_STATE_LIMIT = 1 << 16, /* holds every pattern of nine ports */
    LAST_STATE_LIMIT = 1 << 20,
    STATE_LIMIT_GROWTH = 16,
    TICKS_PER_TURN = 1000000
};

/* Its events are too small for steps, so the search's own budget counts ticks: about
 * nanoseconds. */
enum {
    TICKS_PER_STEP = 1000 / UHC_STEPS_PER_MICROSECOND
};

/* What learning gets for every ROUND_SHARE ticks of a round. */
enum {
    ROUND_SHARE = 4,
    SHARE_WHILE_DECIDING = 1,  /* the round is on course to eliminate every vertex */
    SHARE_WHILE_SHRINKING = 4, /* it may leave a much smaller kernel */
    SHARE_OTHERWISE = 128
};

struct uhc_hamiltonian_search {
    const uhc_graph *graph;
    uhc_hamiltonian_verdict verdict;
    uhc_budget budget;
    uhc_random random;
    uhc_presolved presolved;
    bool *used; /* the edges of the cycle; NULL until the graph is reduced */

    uhc_vector order;
    uhc_pieces round; /* its budget is NULL between rounds */
    uint32_t eliminated, state_limit;
    bool shrinking, rounds_over;

    uhc_pieces kernel;
    uint32_t kernel_size;
    uhc_learning *learning;
    uint64_t learning_credit; /* ticks owed to it */
};

uhc_hamiltonian_search *uhc_hamiltonian_new(const uhc_graph *graph, uint64_t seed,
                                            const uhc_budget *budget) {
    uhc_hamiltonian_search *search = uhc_zeros(1, sizeof *search);
    if (!search)
        return NULL;
    search->graph = graph;
    search->random.state = seed;
    search->budget = uhc_budget_like(budget, budget->memory_limit);
    search->state_limit = FIRST_STATE_LIMIT;
    return search;
}

static void drop_kernel(uhc_hamiltonian_search *search) {
    uhc_learning_free(search->learning);
    search->learning = NULL;
    uhc_pieces_free(&search->kernel);
}

void uhc_hamiltonian_free(uhc_hamiltonian_search *search) {
    if (!search)
        return;
    drop_kernel(search);
    uhc_pieces_free(&search->round);
    uhc_budget_free(&search->budget, search->order.items);
    uhc_budget_free(&search->budget, search->used);
    uhc_presolved_free(&search->presolved, &search->budget);
    free(search);
}

static uhc_hamiltonian_verdict reduce(uhc_hamiltonian_search *search) {
    uhc_presolved *presolved = &search->presolved;
    const uhc_hamiltonian_verdict verdict = uhc_presolve(search->graph, &search->budget, presolved);
    if (verdict == UHC_HAMILTONIAN_NONE || verdict == UHC_HAMILTONIAN_STUCK)
        return verdict;
    search->used = uhc_try_zeros(&search->budget, presolved->edge_count, sizeof *search->used);
    if (!search->used)
        return UHC_HAMILTONIAN_STUCK;
    memcpy(search->used, presolved->forced, presolved->edge_count * sizeof *search->used);
    return verdict;
}

static bool much_smaller(uint32_t size, uint32_t than) {
    return (uint64_t)size * 4 < (uint64_t)than * 3;
}

static void start_learning(uhc_hamiltonian_search *search) {
    uhc_learning_free(search->learning);
    search->learning = uhc_learning_new(&search->kernel, uhc_random_next(&search->random));
    if (!search->learning)
        drop_kernel(search);
}

/* Hands the round's pieces to clause learning, if they are worth losing what it has learned. */
static void end_round(uhc_hamiltonian_search *search) {
    const uint32_t size = uhc_pieces_port_vertices(&search->round);
    const uint32_t unordered = search->presolved.vertex_count - search->order.count;
    search->shrinking = search->round.refused && search->state_limit < LAST_STATE_LIMIT &&
                        much_smaller(unordered, size);
    if (unordered == 0 && search->state_limit < AMPLE_STATE_LIMIT)
        search->state_limit = AMPLE_STATE_LIMIT;
    else if (search->shrinking ||
             (search->round.refused && search->state_limit < AMPLE_STATE_LIMIT))
        search->state_limit *= STATE_LIMIT_GROWTH;

    if (search->learning && !much_smaller(size, search->kernel_size)) {
        uhc_pieces_free(&search->round);
        return;
    }
    drop_kernel(search);
    search->kernel = search->round;
    search->kernel_size = size;
    search->round = (uhc_pieces){0};
    start_learning(search);
    search->rounds_over = !search->learning && !search->shrinking;
}

/* A dense graph has no vertex to start with, which is quicker seen here. */
static bool choose_order(uhc_hamiltonian_search *search) {
    const uhc_presolved *const graph = &search->presolved;
    const uint64_t seed = uhc_random_next(&search->random);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        if (uhc_presolved_degree(graph, vertex) <= UHC_MAX_WIDTH)
            return uhc_elimination_order(graph->vertex_count, graph->edges, graph->edge_count, seed,
                                         &search->budget, &search->order);
    return true;
}

static uhc_hamiltonian_verdict continue_round(uhc_hamiltonian_search *search, uint64_t tick_limit) {
    uhc_budget *budget = &search->budget;
    if (!search->round.budget) {
        search->eliminated = 0;
        const bool started =
            choose_order(search) &&
            uhc_pieces_start(&search->round, &search->presolved, search->state_limit, budget);
        return started ? UHC_HAMILTONIAN_OPEN : UHC_HAMILTONIAN_STUCK;
    }
    while (search->eliminated < search->order.count) {
        if (budget->steps >= tick_limit)
            return UHC_HAMILTONIAN_OPEN;
        const uhc_hamiltonian_verdict verdict =
            uhc_pieces_eliminate(&search->round, search->order.items[search->eliminated++]);
        if (verdict == UHC_HAMILTONIAN_FOUND &&
            !uhc_pieces_read_cycle(&search->round, search->used))
            return UHC_HAMILTONIAN_STUCK;
        if (verdict != UHC_HAMILTONIAN_OPEN)
            return verdict;
    }
    end_round(search);
    return UHC_HAMILTONIAN_OPEN;
}

static void give_up_rounds(uhc_hamiltonian_search *search) {
    uhc_pieces_free(&search->round);
    search->rounds_over = true;
}

static uhc_hamiltonian_verdict turn_of_round(uhc_hamiltonian_search *search, uint64_t tick_limit) {
    const uint64_t start = search->budget.steps;
    const bool deciding =
        search->order.count == search->presolved.vertex_count && !search->round.refused;
    const uint64_t share = deciding            ? SHARE_WHILE_DECIDING
                           : search->shrinking ? SHARE_WHILE_SHRINKING
                                               : SHARE_OTHERWISE;
    const bool shared = search->learning != NULL;
    const uhc_hamiltonian_verdict verdict = continue_round(search, tick_limit);
    const uint64_t spent = search->budget.steps - start;
    search->learning_credit += shared ? spent * share / ROUND_SHARE : spent;
    if (verdict == UHC_HAMILTONIAN_STUCK)
        give_up_rounds(search);
    return verdict;
}

/* If a round took the memory that learning needed, learning starts afresh and alone. */
static uhc_hamiltonian_verdict turn_of_learning(uhc_hamiltonian_search *search,
                                                uint64_t tick_limit) {
    const uint64_t start = search->budget.steps;
    const uhc_hamiltonian_verdict verdict =
        uhc_learning_run(search->learning, tick_limit, search->used);
    const uint64_t spent = search->budget.steps - start;
    search->learning_credit -= spent < search->learning_credit ? spent : search->learning_credit;
    if (verdict != UHC_HAMILTONIAN_STUCK)
        return verdict;
    const bool crowded = search->round.budget && !search->budget.late;
    give_up_rounds(search);
    (crowded ? start_learning : drop_kernel)(search);
    return verdict;
}

static uhc_hamiltonian_verdict take_turn(uhc_hamiltonian_search *search, uint64_t tick_limit) {
    if (!search->used)
        return reduce(search);
    const bool learn =
        search->learning && (search->rounds_over || search->learning_credit >= TICKS_PER_TURN);
    const uhc_hamiltonian_verdict verdict =
        (learn ? turn_of_learning : turn_of_round)(search, tick_limit);
    if (verdict == UHC_HAMILTONIAN_FOUND || verdict == UHC_HAMILTONIAN_NONE)
        return verdict;
    return search->rounds_over && !search->learning ? UHC_HAMILTONIAN_STUCK : UHC_HAMILTONIAN_OPEN;
}

uhc_hamiltonian_verdict uhc_hamiltonian_run(uhc_hamiltonian_search *search, uint64_t steps,
                                            uhc_walk *cycle, uint64_t *spent) {
    uhc_budget *budget = &search->budget;
    const uint64_t start = budget->steps;
    const uint64_t end =
        steps < (UINT64_MAX - start) / TICKS_PER_STEP ? start + steps * TICKS_PER_STEP : UINT64_MAX;
    while (search->verdict == UHC_HAMILTONIAN_OPEN && budget->steps < end && uhc_poll(budget)) {
        const uint64_t turn_end = budget->steps + TICKS_PER_TURN;
        search->verdict = take_turn(search, turn_end < end ? turn_end : end);
    }
    *spent += budget->steps / TICKS_PER_STEP - start / TICKS_PER_STEP;
    if (search->verdict == UHC_HAMILTONIAN_FOUND &&
        !uhc_presolved_cycle(&search->presolved, search->used, cycle))
        return UHC_HAMILTONIAN_STUCK;
    /* The search stops a little early, to be freed in time. No later slice could do anything. */
    return search->verdict == UHC_HAMILTONIAN_OPEN && budget->late ? UHC_HAMILTONIAN_STUCK
                                                                   : search->verdict;
}
