/* The method `prover`: the OLL algorithm (Andres, Kaufmann, Matheis and Schaub; Morgado, Dodaro and
 * Marques-Silva).
 *
 * At all times, a walk costs at least `bound` plus the number of true penalties. The solver is
 * asked for a walk with none true. If it refutes that, one of a core of penalties is true: the
 * bound rises by one, and the core gives way to the penalties "two of them", "three of them" and so
 * on. If it finds a connected model, that is a walk that costs the bound. */
#include "methods/formula/model.h"
#include "methods/local/search.h"
#include "methods/methods.h"
#include "part/complete.h"
#include "sat/counter.h"

#include <math.h>
#include <stdlib.h>

/* The local search gets this long to connect a model, for each vertex and edge. */
enum {
    STEPS_TO_CONNECT_PER_ITEM = 30
};

/* Under a time limit, a larger formula would take gigabytes and give less than windows do. */
enum {
    MOST_EDGES_IN_TIME = 250000
};

/* The variables `literal` to `last` each imply the one before, so only the first is assumed. */
typedef struct {
    uhc_literal literal, last;
} penalty;

typedef struct {
    uhc_turn *turn;
    uhc_local_search *search;
    const uhc_part *part;
    uhc_model model;
    uint32_t bound;
    penalty *penalties;
    uint32_t count;
    size_t capacity;
    uhc_literal *assumptions;
    size_t assumption_capacity;
} uhc_prover;

static void add_penalty(uhc_prover *prover, uhc_literal literal, uhc_literal last) {
    uhc_budget *const budget = prover->model.budget;
    penalty *const penalties = uhc_noted(budget, uhc_grow(prover->penalties, &prover->capacity,
                                                          prover->count + 1, sizeof *penalties));
    if (penalties) {
        prover->penalties = penalties;
        penalties[prover->count++] = (penalty){literal, last};
    }
}

static void raise_bound(uhc_prover *prover, uint32_t gain) {
    prover->bound += gain;
    uhc_offer_bound(prover->turn, prover->bound, "refutations");
}

/* Counts beyond the cost of the best walk would never be asked for. */
static void penalise_all_but_one(uhc_prover *prover, const uhc_literal *core, uint32_t size) {
    if (size < 2 || uhc_gap_closed(prover->turn))
        return;
    const uint32_t needed = prover->turn->cost - prover->bound + 1;
    const uint32_t most = size < needed ? size : needed;
    const uhc_literal first = uhc_count_literals(prover->model.sat, core, size, most);
    if (first == 0)
        prover->model.budget->out_of_memory = true;
    else
        add_penalty(prover, first + 1, first + (uhc_literal)most - 1);
}

/* One of `core` is true. */
static void relax(uhc_prover *prover, const uhc_literal *core, uint32_t size) {
    raise_bound(prover, 1);
    uhc_model_claim(&prover->model, core, size, "a core");
    penalise_all_but_one(prover, core, size);
}

/* Each of `count` things costs one unless its literal in `saved` is true. At most `most` can be.
 * Each saving short of the most is a penalty. Returns the first of the variables that say "at least
 * 1, 2, ... are saved". */
static uhc_literal penalise_lost_savings(uhc_prover *prover, const uhc_literal *saved,
                                         uint32_t count, uint32_t most) {
    const uhc_literal first = uhc_demand_literals(prover->model.sat, saved, count, most);
    for (uhc_literal enough = first; enough < first + (uhc_literal)most; enough++)
        add_penalty(prover, -enough, -enough);
    /* The counter implies these, but only by way of parity all through the graph. */
    for (uhc_literal more = first + 1; more < first + (uhc_literal)most; more++)
        UHC_SAT_CLAUSE(prover->model.sat, -more, more - 1);
    return first;
}

/* A path repeats all its joints but at most `joints_saved`. When that is most of them, cores would
 * take very long to say so. Instead each joint short of the most saved is a penalty. */
static bool counts_savings(const uhc_part *part) {
    return 2 * (uint64_t)part->joints_saved < part->joint_count;
}

static void penalise_joints(uhc_prover *prover, uhc_literal *bounded) {
    const uhc_part *const part = prover->part;
    uint32_t count = 0;
    for (uhc_vertex vertex = 0; vertex < part->graph->vertex_count; vertex++)
        if (part->role[vertex] == UHC_ROLE_JOINT)
            bounded[count++] = -uhc_unbounded_literal(&prover->model, vertex);
    raise_bound(prover, count - part->joints_saved);
    const uhc_literal first = penalise_lost_savings(prover, bounded, count, part->joints_saved);
    for (uhc_vertex end = 0; end < part->apex; end++)
        if (part->saved_from[end] < part->joints_saved)
            UHC_SAT_CLAUSE(prover->model.sat,
                           -uhc_used_literal(&prover->model, uhc_real_edge_count(part) + end),
                           -(first + (uhc_literal)part->saved_from[end]));
}

/* A path may miss a few cores of its packing, and each that it misses is a saving. */
static void penalise_excusable(uhc_prover *prover, const uhc_literal *core, uint32_t size,
                               uhc_literal missed) {
    for (uint32_t i = 0; i < size; i++)
        UHC_SAT_CLAUSE(prover->model.sat, -missed, -core[i]);
    uhc_sat_add(prover->model.sat, missed);
    uhc_sat_clause(prover->model.sat, core, size);
    penalise_all_but_one(prover, core, size);
}

/* `next` is scratch, with room for a list through the vertices and the head of each core's. */
static void relax_packing(uhc_prover *prover, const uhc_packing *packing, uint32_t *next,
                          uhc_literal *core) {
    const uint32_t count = prover->part->graph->vertex_count;
    uint32_t *const head = next + count;
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        next[vertex] = head[packing->core_of[vertex]];
        head[packing->core_of[vertex]] = vertex + 1;
    }
    const uint32_t excused = 2 * packing->excused;
    const uhc_literal missed =
        excused > 0 ? uhc_sat_variables(prover->model.sat, packing->count) : 0;
    if (excused > 0)
        raise_bound(prover, packing->count - excused);
    for (uint32_t number = 1; number <= packing->count; number++) {
        uint32_t size = 0;
        for (uint32_t entry = head[number]; entry > 0; entry = next[entry - 1])
            core[size++] = uhc_unbounded_literal(&prover->model, entry - 1);
        if (excused > 0)
            penalise_excusable(prover, core, size, missed + (uhc_literal)number - 1);
        else
            relax(prover, core, size);
    }
    if (excused == 0)
        return;
    for (uint32_t i = 0; i < packing->count; i++)
        core[i] = missed + (uhc_literal)i;
    penalise_lost_savings(prover, core, packing->count, excused);
}

static void set_penalties(uhc_prover *prover, const uhc_packing *packing) {
    const uhc_part *const part = prover->part;
    const bool packed = packing->count > 2 * (uint64_t)packing->excused;
    const uint32_t count = part->graph->vertex_count;
    uhc_budget *const budget = prover->model.budget;
    uint32_t *const lists = uhc_noted_zeros(budget, count + packing->count + 1, sizeof *lists);
    uhc_literal *const literals = uhc_noted_zeros(budget, count, sizeof *literals);
    if (lists && literals) {
        if (counts_savings(part))
            penalise_joints(prover, literals);
        for (uhc_vertex vertex = 0; vertex < count; vertex++) {
            const uhc_literal unbounded = uhc_unbounded_literal(&prover->model, vertex);
            if (part->role[vertex] == UHC_ROLE_ORDINARY
                    ? !packed || packing->core_of[vertex] == 0
                    : part->role[vertex] == UHC_ROLE_JOINT && !counts_savings(part))
                add_penalty(prover, unbounded, unbounded);
        }
        if (packed)
            relax_packing(prover, packing, lists, literals);
    }
    free(lists);
    free(literals);
}

static void release(uhc_turn *turn) {
    uhc_prover *const prover = turn->state;
    uhc_local_search_free(prover->search);
    uhc_model_free(&prover->model);
    free(prover->penalties);
    free(prover->assumptions);
    free(prover);
}

/* A conflict takes this much longer in the formula of a whole part than in a small one. */
enum {
    WEIGHT_OF_CONFLICTS = 5
};

/* Encodes the part, and starts from the board's cores. */
static void start(uhc_turn *turn) {
    uhc_prover *const prover = turn->state = uhc_noted_zeros(&turn->budget, 1, sizeof *prover);
    if (!prover)
        return;
    *prover = (uhc_prover){.turn = turn, .search = uhc_local_search_new(turn), .part = turn->part};
    if (!uhc_model_init(&prover->model, turn->part, uhc_best_times(turn), &turn->budget))
        return;
    uhc_sat_weigh_conflicts(prover->model.sat, WEIGHT_OF_CONFLICTS);
    uhc_model_use_witness(&prover->model, turn);
    set_penalties(prover, &turn->board->packing);
}

static int compare_literals(const void *first, const void *second) {
    const uhc_literal left = *(const uhc_literal *)first, right = *(const uhc_literal *)second;
    return (left > right) - (left < right);
}

static void take_core(uhc_prover *prover) {
    uhc_literal *const core = prover->assumptions;
    const uint32_t size = uhc_model_core(&prover->model, core, prover->count);
    for (uint32_t i = 0; i < size; i++)
        core[i] = -core[i];
    qsort(core, size, sizeof *core, compare_literals);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < prover->count; i++) {
        penalty next = prover->penalties[i];
        if (bsearch(&next.literal, core, size, sizeof *core, compare_literals) &&
            next.literal++ == next.last)
            continue;
        prover->penalties[kept++] = next;
    }
    prover->count = kept;
    relax(prover, core, size);
}

/* A model in several components is cut off. It is often nearly a walk all the same. If merging does
 * not make it one, the components that are left show the real obstacle, and are cut off too. */
static void take_model(uhc_prover *prover) {
    uhc_local_search *const search = prover->search;
    uhc_budget *const budget = prover->model.budget;
    search->holds_walk = false;
    if (!uhc_model_read(&prover->model, &search->trail))
        return;
    const uint64_t limit = budget->steps + STEPS_TO_CONNECT_PER_ITEM * uhc_part_size(prover->part);
    if (uhc_add_cuts(&prover->model, &search->trail) && uhc_connect(search, limit) &&
        !uhc_must_stop(budget))
        uhc_add_cuts(&prover->model, &search->trail);
    uhc_offer_trail(prover->turn, &search->trail);
}

static void prove(uhc_prover *prover) {
    uhc_budget *const budget = prover->model.budget;
    while (!uhc_gap_closed(prover->turn)) {
        uhc_literal *const assumptions =
            uhc_noted(budget, uhc_grow(prover->assumptions, &prover->assumption_capacity,
                                       prover->count + 1, sizeof *assumptions));
        if (!assumptions)
            break;
        prover->assumptions = assumptions;
        for (uint32_t i = 0; i < prover->count; i++)
            assumptions[i] = -prover->penalties[i].literal;
        const uhc_sat_answer answer =
            uhc_model_solve(&prover->model, assumptions, prover->count, prover->turn->limit);
        if (answer == UHC_SAT_UNKNOWN)
            break;
        if (answer == UHC_SAT_UNSATISFIABLE)
            take_core(prover);
        else
            take_model(prover);
    }
}

static uint32_t share(const uhc_turn *turn) {
    if (turn->part->graph->edge_count > MOST_EDGES_IN_TIME && isfinite(turn->budget.deadline))
        return UHC_NO_SHARE;
    return turn->proving || uhc_is_like_a_map(turn->board) ? 2 * UHC_USUAL_SHARE : UHC_USUAL_SHARE;
}

static void take_turn(uhc_turn *turn) {
    if (!uhc_model_fits(turn->part, turn->budget.memory_limit)) {
        uhc_retire_for_memory(turn);
        return;
    }
    const uhc_prover *const old = turn->state;
    const bool outdone = old && uhc_packing_bound(turn->part, &turn->board->packing) > old->bound;
    if (outdone)
        release(turn);
    if (outdone || !old)
        start(turn);
    if (turn->budget.out_of_memory)
        return;
    uhc_prover *const prover = turn->state;
    prove(prover);
    if (uhc_sat_stopped(prover->model.sat))
        uhc_retire_for_memory(turn);
}

const uhc_method_row uhc_prover_method = {
    .description = {"prover", "both: SAT on the whole part, one core at a time"},
    .proves = true,
    .needs_walk = true,
    .share = share,
    .take_turn = take_turn,
    .release = release,
};
