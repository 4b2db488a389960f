/* The method `prover`: finds an optimal walk and proves it, by core-guided MaxSAT on the formula of
 * formula/formula.h.
 *
 * Technique: the OLL algorithm (Andres, Kaufmann, Matheis and Schaub, 2012; Morgado, Dodaro and
 * Marques-Silva, 2014). A penalty is a soft literal; at first they are "v repeats". The SAT solver
 * is asked for a model with no penalty true. If there is none, some set of penalties has a true
 * member. The bound then rises by one, and that set is replaced by the new penalties "at least two
 * of them", "at least three of them" and so on. A disconnected model is cut off by new clauses, and
 * a connected one is a walk. For a cycle, new penalties wait until the old ones allow a model or a
 * slice passes without an answer, which keeps the cores small (Berg and Järvisalo, 2017). For a
 * path, models are too slow to find for that. A walk is optimal if no penalty waited.
 *
 * Invariant: every walk costs at least `bound` plus the number of its true penalties. Each SAT call
 * may take exponential time. */
#include "methods/formula/formula.h"
#include "methods/local/search.h"
#include "methods/methods.h"
#include "sat/counter.h"
#include "subproblem/complete.h"

#include <math.h>
#include <stdlib.h>

/* The local search gets this long to connect a model, for each vertex and edge. */
enum {
    STEPS_TO_CONNECT_PER_ITEM = 30
};

/* Under a time limit, a larger formula would take gigabytes and give less than windows do. */
enum {
    MAX_EDGES_IN_TIME = 250000
};

/* The outputs `literal` to `last` of a totalizer. Only the first is assumed false; the next takes
 * its place once it has been in a core. */
typedef struct {
    uhc_literal literal, last;
    bool waits; /* it is not assumed until the others have no core left */
} penalty;

typedef struct {
    uhc_slice *slice;
    uhc_local_search *search;
    const uhc_subproblem *subproblem;
    uhc_formula formula;
    uint32_t bound;
    bool waiting; /* new penalties wait */
    uhc_log log;
    size_t proven_length; /* of the log, when the bound last rose */
    penalty *penalties;
    uint32_t count;
    size_t capacity;
    uhc_literal *assumptions;
    size_t assumption_capacity;
} uhc_prover;

static void add_penalty(uhc_prover *prover, uhc_literal literal, uhc_literal last) {
    uhc_budget *const budget = prover->formula.budget;
    penalty *const penalties = uhc_checked(budget, uhc_grow(prover->penalties, &prover->capacity,
                                                            prover->count + 1, sizeof *penalties));
    if (penalties) {
        prover->penalties = penalties;
        penalties[prover->count++] = (penalty){literal, last, prover->waiting};
    }
}

/* The log has all the lines for the new bound. */
static void raise_bound(uhc_prover *prover, uint32_t gain) {
    prover->bound += gain;
    prover->proven_length = prover->log.length;
    uhc_offer_bound(prover->slice, prover->bound, "refutations");
}

/* Counts beyond the cost of the best walk would never be asked for. `bound` is what the prover's
 * will be once this core is counted. A proof has listed a `reused` core already. */
static void penalise_all_but_one(uhc_prover *prover, bool reused, const uhc_literal *core,
                                 uint32_t size, uint32_t bound) {
    const uint32_t cost = prover->slice->cost;
    const uint32_t needed = cost <= bound || uhc_gap_closed(prover->slice) ? 1 : cost - bound + 1;
    const uint32_t max = size < needed ? size : needed;
    uhc_log_line(&prover->log, reused ? "reuse" : "core");
    uhc_log_number(&prover->log, max);
    if (!reused)
        uhc_log_slash(&prover->log);
    for (uint32_t i = 0; !reused && i < size; i++)
        uhc_log_number(&prover->log, core[i]);
    if (max < 2)
        return;
    const uhc_literal first = uhc_count_literals(prover->formula.sat, core, size, max);
    if (first == 0)
        prover->formula.budget->out_of_memory = true;
    else
        add_penalty(prover, first + 1, first + (uhc_literal)max - 1);
}

/* One of `core` is true. If it is empty, there is no valid walk. */
static void relax(uhc_prover *prover, bool reused, const uhc_literal *core, uint32_t size) {
    uhc_formula_add_valid(&prover->formula, core, size, "a core");
    penalise_all_but_one(prover, reused, core, size, prover->bound + 1);
    raise_bound(prover, size > 0 ? 1 : prover->subproblem->never_cost - prover->bound);
}

/* Each of `count` items costs one unless its literal in `saved` is true, and at most `max` of those
 * can be true. The caller adds count - max to the bound. This adds the penalties "fewer than k are
 * saved" for k = 1 to `max`, and returns the first of the variables "at least k are saved". */
static uhc_literal penalise_lost_savings(uhc_prover *prover, const uhc_literal *saved,
                                         uint32_t count, uint32_t max) {
    const uhc_literal first = uhc_demand_literals(prover->formula.sat, saved, count, max);
    for (uhc_literal enough = first; enough < first + (uhc_literal)max; enough++)
        add_penalty(prover, -enough, -enough);
    /* "At least k+1" implies "at least k". The solver would be very slow to find that out. */
    for (uhc_literal more = first + 1; more < first + (uhc_literal)max; more++)
        UHC_SAT_CLAUSE(prover->formula.sat, -more, more - 1);
    return first;
}

/* A path repeats all its two-sided cut vertices but at most `max_visited_once`. If that leaves most
 * of them repeated, finding one core for each would be very slow, so they are counted as
 * savings. */
static bool counts_savings(const uhc_subproblem *subproblem) {
    return 2 * (uint64_t)subproblem->max_visited_once < subproblem->two_sided_count;
}

static void penalise_two_sided(uhc_prover *prover, uhc_literal *bounded) {
    const uhc_subproblem *const subproblem = prover->subproblem;
    uint32_t count = 0;
    uhc_log_line(&prover->log, "once");
    for (uhc_vertex vertex = 0; vertex < subproblem->graph->vertex_count; vertex++)
        if (subproblem->role[vertex] == UHC_ROLE_TWO_SIDED) {
            bounded[count++] = -uhc_unbounded_literal(&prover->formula, vertex);
            uhc_log_vertex(&prover->log, subproblem, vertex);
        }
    raise_bound(prover, count - subproblem->max_visited_once);
    const uhc_literal first =
        penalise_lost_savings(prover, bounded, count, subproblem->max_visited_once);
    for (uhc_vertex end = 0; end < subproblem->apex; end++)
        if (subproblem->visited_once_from[end] < subproblem->max_visited_once)
            UHC_SAT_CLAUSE(
                prover->formula.sat,
                -uhc_used_literal(&prover->formula, uhc_real_edge_count(subproblem) + end),
                -(first + (uhc_literal)subproblem->visited_once_from[end]));
}

/* A path may repeat no vertex of a few cores near its ends. Returns a new variable that is true if
 * no vertex of this core repeats, which saves 1. */
static uhc_literal penalise_optional_core(uhc_prover *prover, const uhc_literal *core,
                                          uint32_t size, uint32_t bound) {
    const uhc_literal missed = uhc_sat_variables(prover->formula.sat, 1);
    for (uint32_t i = 0; i < size; i++)
        UHC_SAT_CLAUSE(prover->formula.sat, -missed, -core[i]);
    uhc_sat_add(prover->formula.sat, missed);
    uhc_sat_clause(prover->formula.sat, core, size);
    penalise_all_but_one(prover, true, core, size, bound);
    return missed;
}

/* `next` is scratch, with room for a list through the vertices and the head of each core's. `core`
 * has room for a literal for each vertex and each core. */
static void relax_cores(uhc_prover *prover, const uhc_cores *cores, uint32_t *next,
                        uhc_literal *core) {
    const uint32_t count = prover->subproblem->graph->vertex_count;
    uint32_t *const head = next + count;
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        next[vertex] = head[cores->core_of[vertex]];
        head[cores->core_of[vertex]] = vertex + 1;
    }
    const uint32_t end_allowance = 2 * cores->end_allowance;
    const uint32_t gain = cores->count - end_allowance;
    uhc_literal *const missed = core + count;
    for (uint32_t number = 1; number <= cores->count; number++) {
        uint32_t size = 0;
        for (uint32_t entry = head[number]; entry > 0; entry = next[entry - 1])
            core[size++] = uhc_unbounded_literal(&prover->formula, entry - 1);
        if (end_allowance > 0)
            missed[number - 1] = penalise_optional_core(prover, core, size, prover->bound + gain);
        else
            relax(prover, true, core, size);
    }
    if (end_allowance == 0)
        return;
    uhc_log_line(&prover->log, "missed");
    uhc_log_number(&prover->log, end_allowance);
    raise_bound(prover, gain);
    penalise_lost_savings(prover, missed, cores->count, end_allowance);
}

static bool gives_bound(const uhc_cores *cores) {
    return cores->count > 2 * (uint64_t)cores->end_allowance;
}

static void set_penalties(uhc_prover *prover, const uhc_cores *cores) {
    const uhc_subproblem *const subproblem = prover->subproblem;
    const bool packed = gives_bound(cores);
    const uint32_t count = subproblem->graph->vertex_count;
    uhc_budget *const budget = prover->formula.budget;
    uint32_t *const lists = uhc_checked_zeros(budget, count + cores->count + 1, sizeof *lists);
    uhc_literal *const literals = uhc_checked_zeros(budget, count + cores->count, sizeof *literals);
    if (lists && literals) {
        if (counts_savings(subproblem))
            penalise_two_sided(prover, literals);
        for (uhc_vertex vertex = 0; vertex < count; vertex++) {
            const uhc_literal unbounded = uhc_unbounded_literal(&prover->formula, vertex);
            if (subproblem->role[vertex] == UHC_ROLE_ORDINARY
                    ? !packed || cores->core_of[vertex] == 0
                    : subproblem->role[vertex] == UHC_ROLE_TWO_SIDED && !counts_savings(subproblem))
                add_penalty(prover, unbounded, unbounded);
        }
        if (packed)
            relax_cores(prover, cores, lists, literals);
    }
    free(lists);
    free(literals);
}

static void release(uhc_slice *slice) {
    uhc_prover *const prover = slice->state;
    uhc_local_search_free(prover->search);
    uhc_formula_free(&prover->formula);
    uhc_log_free(&prover->log);
    free(prover->penalties);
    free(prover->assumptions);
    free(prover);
}

/* A conflict takes this much longer in the formula of a whole subproblem than in a small one. */
enum {
    WEIGHT_OF_CONFLICTS = 5
};

static void start_log(uhc_log *log, const uhc_subproblem *subproblem, const uhc_cores *cores) {
    log->on = true;
    if (gives_bound(cores))
        uhc_log_append(log, &cores->proof, cores->proof.length);
    uhc_log_line(log, "formula");
    for (uhc_vertex vertex = 0; vertex < subproblem->graph->vertex_count; vertex++)
        if (vertex != subproblem->apex)
            uhc_log_vertex(log, subproblem, vertex);
    uhc_log_slash(log);
    uhc_log_edges(log, subproblem, uhc_real_edge_count(subproblem));
}

/* Encodes the subproblem, and starts from the incumbent's cores. */
static void start(uhc_slice *slice) {
    uhc_prover *const prover = slice->state = uhc_checked_zeros(&slice->budget, 1, sizeof *prover);
    if (!prover)
        return;
    *prover = (uhc_prover){
        .slice = slice, .search = uhc_local_search_new(slice), .subproblem = slice->subproblem};
    if (slice->logging)
        start_log(&prover->log, slice->subproblem, &slice->incumbent->cores);
    if (!uhc_formula_init(&prover->formula, slice->subproblem, uhc_best_multiplicity(slice),
                          &prover->log, &slice->budget))
        return;
    uhc_sat_weigh_conflicts(prover->formula.sat, WEIGHT_OF_CONFLICTS);
    uhc_formula_use_witness(&prover->formula, slice);
    set_penalties(prover, &slice->incumbent->cores);
}

static int compare_literals(const void *first, const void *second) {
    const uhc_literal left = *(const uhc_literal *)first, right = *(const uhc_literal *)second;
    return (left > right) - (left < right);
}

static void take_core(uhc_prover *prover, uint32_t assumed) {
    uhc_literal *const core = prover->assumptions;
    const uint32_t size = uhc_formula_core(&prover->formula, core, assumed);
    for (uint32_t i = 0; i < size; i++)
        core[i] = -core[i];
    qsort(core, size, sizeof *core, compare_literals);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < prover->count; i++) {
        penalty next = prover->penalties[i];
        const bool in_core = bsearch(&next.literal, core, size, sizeof *core, compare_literals);
        if (in_core && next.literal++ == next.last)
            continue;
        next.waits |= in_core && prover->waiting;
        prover->penalties[kept++] = next;
    }
    prover->count = kept;
    relax(prover, false, core, size);
}

static void end_waiting(uhc_prover *prover) {
    for (uint32_t i = 0; i < prover->count; i++)
        prover->penalties[i].waits = false;
}

/* Adds cuts against a disconnected model. The local search then tries to connect it, which often
 * gives a walk. If it fails, the remaining components are hard to connect, and get cuts too. */
static void take_model(uhc_prover *prover) {
    uhc_local_search *const search = prover->search;
    search->holds_walk = false;
    end_waiting(prover);
    if (!uhc_formula_read_model(&prover->formula, &search->partial))
        return;
    const uint64_t limit = uhc_steps_ahead(prover->slice, STEPS_TO_CONNECT_PER_ITEM);
    if (uhc_add_cuts(&prover->formula, &search->partial) && uhc_connect(search, limit) &&
        !uhc_must_stop(prover->formula.budget))
        uhc_add_cuts(&prover->formula, &search->partial);
    uhc_offer_partial(prover->slice, &search->partial);
}

/* For a slice in which SAT gave no answer. The next core may need cuts, and those usually come from
 * a model. But finding edges that suit every vertex's degree is a matching problem, which can take
 * SAT long. The local search solves it at once, so its solution is used instead. */
static void find_cuts_without_a_model(uhc_prover *prover) {
    end_waiting(prover);
    uhc_construct_partial(prover->search);
    uhc_connect(prover->search, uhc_steps_ahead(prover->slice, STEPS_TO_CONNECT_PER_ITEM));
    if (!uhc_must_stop(prover->formula.budget))
        uhc_add_cuts(&prover->formula, &prover->search->partial);
}

static void prove(uhc_prover *prover) {
    uhc_budget *const budget = prover->formula.budget;
    bool answered = false;
    while (!uhc_gap_closed(prover->slice)) {
        uhc_literal *const assumptions =
            uhc_checked(budget, uhc_grow(prover->assumptions, &prover->assumption_capacity,
                                         prover->count + 1, sizeof *assumptions));
        if (!assumptions)
            break;
        prover->assumptions = assumptions;
        uint32_t assumed = 0;
        for (uint32_t i = 0; i < prover->count; i++)
            if (!prover->penalties[i].waits)
                assumptions[assumed++] = -prover->penalties[i].literal;
        const uhc_sat_answer answer =
            uhc_formula_solve(&prover->formula, assumptions, assumed, prover->slice->limit);
        if (answer == UHC_SAT_UNKNOWN)
            break;
        if (answer == UHC_SAT_UNSATISFIABLE)
            take_core(prover, assumed);
        else
            take_model(prover);
        answered = true;
    }
    if (!answered && !uhc_gap_closed(prover->slice) && !uhc_must_stop(budget) &&
        !uhc_sat_stopped(prover->formula.sat))
        find_cuts_without_a_model(prover);
}

static bool applies(const uhc_slice *slice) {
    return slice->subproblem->graph->edge_count <= MAX_EDGES_IN_TIME ||
           !isfinite(slice->budget.deadline);
}

static void run_slice(uhc_slice *slice) {
    if (!uhc_formula_fits(slice->subproblem, slice->budget.memory_limit)) {
        uhc_retire_for_memory(slice);
        return;
    }
    const uhc_prover *const old = slice->state;
    const bool outdone =
        old && uhc_cores_bound(slice->subproblem, &slice->incumbent->cores) > old->bound;
    if (outdone)
        release(slice);
    if (outdone || !old)
        start(slice);
    if (slice->budget.out_of_memory) {
        uhc_log_free(&slice->offers.proof);
        return;
    }
    uhc_prover *const prover = slice->state;
    prover->waiting = slice->subproblem->apex == UHC_NO_VERTEX;
    prove(prover);
    /* The log is copied once for all the bounds of this slice. */
    uhc_log_append(&slice->offers.proof, &prover->log, prover->proven_length);
    if (uhc_sat_stopped(prover->formula.sat))
        uhc_retire_for_memory(slice);
}

const uhc_method_plugin uhc_prover_method = {
    .description = {"prover", "walks and bounds: core-guided MaxSAT"},
    .proves = true,
    .needs_walk = true,
    .applies = applies,
    .run_slice = run_slice,
    .release = release,
};
