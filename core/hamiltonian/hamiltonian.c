/* Shares the work between the methods. After the reductions, the dynamic programme runs in rounds
 * that allow ever more states. Clause learning works on the smallest kernel that a round has left.
 */
#include "hamiltonian/hamiltonian.h"

#include "graph/walk.h"
#include "hamiltonian/learning.h"
#include "support/array.h"
#include "support/random.h"

#include <stdlib.h>

enum {
    DEFAULT_MEMORY = 1 << 30,
    FIRST_STATE_LIMIT = 256,
    LAST_STATE_LIMIT = 1 << 20,
    STATE_LIMIT_GROWTH = 4,
    TICKS_PER_TURN = 1000000,
    /* Learning gets this many ticks for each tick of a round that cannot decide the graph. */
    SHARE_ON_WIDE_GRAPHS = 8
};

struct uhc_hamiltonian_search {
    const uhc_graph *graph;
    uhc_hamiltonian_verdict verdict;
    uhc_meter meter;
    uhc_random random;
    uhc_reduced reduced;
    bool *used; /* the edges of the cycle; NULL until the graph is reduced */

    uhc_numbers order;
    uhc_pieces round; /* its meter is NULL between rounds */
    uint32_t eliminated, state_limit;
    bool rounds_over;

    uhc_pieces kernel;
    uhc_learning *learning;
    uint64_t learning_credit; /* ticks owed to it */
};

uhc_hamiltonian_search *uhc_hamiltonian_new(const uhc_graph *graph, uint64_t seed, double deadline,
                                            size_t memory_limit) {
    uhc_hamiltonian_search *search = uhc_zeros(1, sizeof *search);
    if (!search)
        return NULL;
    search->graph = graph;
    search->random.state = seed;
    search->meter.deadline = deadline;
    search->meter.memory_limit = memory_limit > 0 ? memory_limit : DEFAULT_MEMORY;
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
    uhc_meter_free(&search->meter, search->order.items);
    uhc_meter_free(&search->meter, search->used);
    uhc_reduced_free(&search->reduced, &search->meter);
    free(search);
}

static uhc_hamiltonian_verdict reduce(uhc_hamiltonian_search *search) {
    const uhc_hamiltonian_verdict verdict =
        uhc_reduce(search->graph, &search->meter, &search->reduced);
    if (verdict == UHC_HAMILTONIAN_NONE || verdict == UHC_HAMILTONIAN_STUCK)
        return verdict;
    search->used =
        uhc_meter_zeros(&search->meter, search->reduced.edge_count, sizeof *search->used);
    if (!search->used)
        return UHC_HAMILTONIAN_STUCK;
    for (uint32_t edge = 0; edge < search->reduced.edge_count; edge++)
        search->used[edge] = search->reduced.forced[edge];
    return verdict;
}

/* Hands the round's pieces to clause learning, if they are worth losing what it has learned. */
static void end_round(uhc_hamiltonian_search *search) {
    if (search->round.refusals > 0 && search->state_limit < LAST_STATE_LIMIT)
        search->state_limit *= STATE_LIMIT_GROWTH;
    if (search->learning && uhc_pieces_port_vertices(&search->round) >=
                                uhc_pieces_port_vertices(&search->kernel) / 4 * 3) {
        uhc_pieces_free(&search->round);
        return;
    }
    drop_kernel(search);
    search->kernel = search->round;
    search->round = (uhc_pieces){0};
    search->learning = uhc_learning_new(&search->kernel, uhc_random_next(&search->random));
    if (!search->learning)
        drop_kernel(search);
}

static uhc_hamiltonian_verdict continue_round(uhc_hamiltonian_search *search, uint64_t tick_limit) {
    uhc_meter *meter = &search->meter;
    if (!search->round.meter) {
        search->eliminated = 0;
        const bool started =
            uhc_elimination_order(&search->reduced, UHC_MAX_WIDTH, uhc_random_next(&search->random),
                                  meter, &search->order) &&
            uhc_pieces_start(&search->round, &search->reduced, search->state_limit, meter);
        return started ? UHC_HAMILTONIAN_OPEN : UHC_HAMILTONIAN_STUCK;
    }
    while (search->eliminated < search->order.count) {
        if (meter->ticks >= tick_limit)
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

/* One method's turn. A method that runs out of memory leaves the rest of the work to the other. */
static uhc_hamiltonian_verdict take_turn(uhc_hamiltonian_search *search, uint64_t tick_limit) {
    if (!search->used)
        return reduce(search);
    const uint64_t start = search->meter.ticks;
    uhc_hamiltonian_verdict verdict;
    if (search->learning && (search->rounds_over || search->learning_credit >= TICKS_PER_TURN)) {
        verdict = uhc_learning_run(search->learning, tick_limit, search->used);
        const uint64_t spent = search->meter.ticks - start;
        search->learning_credit -=
            spent < search->learning_credit ? spent : search->learning_credit;
        if (verdict == UHC_HAMILTONIAN_STUCK)
            drop_kernel(search);
    } else {
        verdict = continue_round(search, tick_limit);
        const bool wide = search->order.count < search->reduced.vertex_count;
        search->learning_credit +=
            (search->meter.ticks - start) * (wide ? SHARE_ON_WIDE_GRAPHS : 1);
        if (verdict == UHC_HAMILTONIAN_STUCK)
            uhc_pieces_free(&search->round);
        search->rounds_over =
            verdict == UHC_HAMILTONIAN_STUCK || (!search->learning && !search->round.meter);
    }
    if (verdict != UHC_HAMILTONIAN_OPEN && verdict != UHC_HAMILTONIAN_STUCK)
        return verdict;
    return search->rounds_over && !search->learning ? UHC_HAMILTONIAN_STUCK : UHC_HAMILTONIAN_OPEN;
}

static bool write_cycle(const uhc_reduced *graph, const bool *used, uhc_walk *cycle) {
    if (!uhc_walk_reserve(cycle, graph->vertex_count))
        return false;
    uint32_t last = UHC_NO_INDEX;
    for (uhc_vertex vertex = 0; cycle->length < graph->vertex_count;) {
        cycle->vertices[cycle->length++] = vertex;
        const uint32_t *edge = graph->incident + graph->first[vertex];
        while (!used[*edge] || *edge == last)
            edge++;
        last = *edge;
        vertex = uhc_far_end(graph->edges[last], vertex);
    }
    return true;
}

uhc_hamiltonian_verdict uhc_hamiltonian_run(uhc_hamiltonian_search *search, uint64_t effort,
                                            uhc_walk *cycle, uint64_t *work) {
    uhc_meter *meter = &search->meter;
    const uint64_t start = meter->ticks;
    const uint64_t end = effort < (UINT64_MAX - start) / UHC_TICKS_PER_UNIT
                             ? start + effort * UHC_TICKS_PER_UNIT
                             : UINT64_MAX;
    while (search->verdict == UHC_HAMILTONIAN_OPEN && meter->ticks < end && uhc_meter_look(meter)) {
        const uint64_t turn_end = meter->ticks + TICKS_PER_TURN;
        search->verdict = take_turn(search, turn_end < end ? turn_end : end);
    }
    *work += meter->ticks / UHC_TICKS_PER_UNIT - start / UHC_TICKS_PER_UNIT;
    if (search->verdict == UHC_HAMILTONIAN_FOUND &&
        !write_cycle(&search->reduced, search->used, cycle))
        return UHC_HAMILTONIAN_STUCK;
    /* The search stops a little early, to be freed in time. No later slice could do anything. */
    return search->verdict == UHC_HAMILTONIAN_OPEN && meter->late ? UHC_HAMILTONIAN_STUCK
                                                                  : search->verdict;
}
