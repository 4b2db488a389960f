#include "solve/scheduler.h"

#include "proof/proof.h"

#include <stdlib.h>

/* In each round every open subproblem gets a quota of steps, in proportion to its size. */
enum {
    ITEMS_OF_ANY_SUBPROBLEM = 200, /* added to each size, so that a tiny one gets enough too */
    MAX_DOUBLINGS = 20             /* rounds in which the quota doubles; then it grows linearly */
};

enum {
    MAX_RESIDENT_SUBPROBLEMS = 4, /* the others free their methods' state after each round */
    METHODS_SHARING_MEMORY = 3,   /* a subproblem's memory is divided by this for each method */
    OPENINGS_PER_THREAD = 8,
    LARGEST_BATCH = OPENINGS_PER_THREAD * UHC_MAX_THREADS,
    SIZE_WORTH_A_THREAD = 200, /* vertices and edges in a batch of early slices */
    RESERVE_PER_ITEM = 64,     /* bytes */
    STATE_PER_ITEM = 512       /* bytes that a method may hold outside its tables */
};

typedef struct {
    uhc_subsolver *subsolvers[LARGEST_BATCH];
    size_t count;
} batch;

bool uhc_scheduler_stopped(uhc_scheduler *scheduler) {
    const uint64_t step_limit = scheduler->problem->options.step_limit;
    return uhc_must_stop(&scheduler->budget) || scheduler->fault[0] || scheduler->infeasible ||
           (step_limit > 0 && scheduler->budget.steps >= step_limit);
}

static void free_reserve(uhc_scheduler *scheduler) {
    free(scheduler->reserve);
    scheduler->reserve = NULL;
}

void uhc_schedule_edge(uhc_scheduler *scheduler, uhc_vertex from, uhc_vertex to,
                       uint32_t multiplicity) {
    const uhc_edge edge = {from, to};
    if (uhc_add_edges(&scheduler->edges, edge, multiplicity))
        return;
    free_reserve(scheduler);
    scheduler->budget.out_of_memory = true;
    scheduler->broken |= !uhc_add_edges(&scheduler->edges, edge, multiplicity);
}

/* `before` is a copy of the incumbent from before it took an offer of `method`. */
static void note_offer(uhc_scheduler *scheduler, const uhc_incumbent *before,
                       const uhc_incumbent *incumbent, uhc_offer_verdict verdict,
                       const char *method) {
    const bool had_walk = uhc_has_valid_walk(before);
    scheduler->budget.out_of_memory |= verdict == UHC_OFFER_UNCHECKED;
    scheduler->infeasible |= verdict != UHC_OFFER_FALSE && uhc_is_infeasible(incumbent);
    if (verdict == UHC_OFFER_FALSE || scheduler->infeasible)
        return;
    scheduler->lower_bound += incumbent->bound.value - before->bound.value;
    if (uhc_has_valid_walk(incumbent)) {
        scheduler->unbounded += incumbent->walk.cost - (had_walk ? before->walk.cost : 0);
        scheduler->without_walk -= !had_walk;
    }
    if (scheduler->all_added && scheduler->without_walk == 0 && !scheduler->fault[0])
        uhc_report(scheduler->problem, scheduler->unbounded, scheduler->lower_bound, method);
}

static void merge_offers(uhc_scheduler *scheduler, uhc_portfolio *portfolio) {
    for (uhc_subsolver *subsolver = portfolio->subsolvers;
         subsolver < portfolio->subsolvers + portfolio->subsolver_count; subsolver++) {
        if (!subsolver->assigned)
            continue;
        scheduler->budget.steps += subsolver->slice.budget.steps - subsolver->first_step;
        scheduler->budget.out_of_memory |= subsolver->slice.budget.out_of_memory;
        if (scheduler->budget.out_of_memory)
            free_reserve(scheduler);
        char later_fault[UHC_FAULT_SIZE];
        const uhc_incumbent before = portfolio->incumbent;
        const uhc_offer_verdict verdict = uhc_end_slice(
            portfolio, subsolver, scheduler->fault[0] ? later_fault : scheduler->fault);
        note_offer(scheduler, &before, &portfolio->incumbent, verdict,
                   subsolver->method->plugin->description.name);
    }
}

static void run_slice(void *slices, size_t index) {
    uhc_run_slice(((const batch *)slices)->subsolvers[index]);
}

/* With threads, half of the memory limit is for the tables of all slices, and half for the other
 * state of the subsolvers that the further threads start. */
static void run_batch(uhc_scheduler *scheduler, batch *slices) {
    const uint32_t threads = scheduler->problem->options.threads;
    const size_t resident = scheduler->open_count < MAX_RESIDENT_SUBPROBLEMS
                                ? scheduler->open_count
                                : MAX_RESIDENT_SUBPROBLEMS;
    const size_t sharing = METHODS_SHARING_MEMORY * resident;
    const size_t shares = threads > 1 ? 2 * (sharing > threads ? sharing : threads) : sharing;
    uint64_t size = 0;
    for (size_t i = 0; i < slices->count; i++) {
        uhc_slice *const slice = &slices->subsolvers[i]->slice;
        slice->budget.memory_limit = scheduler->budget.memory_limit / shares;
        size += slice->number > UHC_OPENING_SLICES ? SIZE_WORTH_A_THREAD
                                                   : uhc_subproblem_size(slice->subproblem);
    }
    const bool shared = threads > 1 && slices->count > 1 && size >= SIZE_WORTH_A_THREAD;
    if (shared && !scheduler->pool)
        scheduler->pool = uhc_thread_pool_new(threads);
    uhc_thread_pool_run(shared ? scheduler->pool : NULL, run_slice, slices, slices->count);
}

static uint64_t quota_of(const uhc_portfolio *portfolio, uint32_t round) {
    const uint64_t first =
        UHC_FIRST_ROUND * (uhc_subproblem_size(portfolio->subproblem) + ITEMS_OF_ANY_SUBPROBLEM);
    return round <= MAX_DOUBLINGS ? first << (round - 1)
                                  : (first << (MAX_DOUBLINGS - 1)) * (round - MAX_DOUBLINGS + 1);
}

/* Round 0 is for the opening and the first walk. */
static bool wants_slice(uhc_scheduler *scheduler, uhc_portfolio *portfolio, uint32_t round) {
    if (round > 0 &&
        (portfolio->steps >= quota_of(portfolio, round) || !uhc_portfolio_can_improve(portfolio)))
        return false;
    uhc_review_opening(portfolio, round > 0, &scheduler->budget);
    return round > 0 || portfolio->opening || !portfolio->incumbent.walk.multiplicity;
}

/* One slice for each subproblem that wants one, and then more of each while threads are idle. */
static void assign_batch(uhc_scheduler *scheduler, uhc_portfolio *const *group, size_t count,
                         uint32_t round, batch *slices) {
    slices->count = 0;
    uhc_portfolio *active[LARGEST_BATCH];
    for (size_t i = 0; i < count; i++)
        if (wants_slice(scheduler, group[i], round) &&
            (slices->subsolvers[slices->count] = uhc_assign_next_slice(group[i], NULL, true)))
            active[slices->count++] = group[i];
    const size_t subproblems = slices->count;
    for (size_t before = 0; round > 0 && before < slices->count;) {
        before = slices->count;
        for (size_t i = subproblems;
             i-- > 0 && slices->count < scheduler->problem->options.threads;) {
            const uint64_t bytes = STATE_PER_ITEM * uhc_subproblem_size(active[i]->subproblem);
            const bool fits = scheduler->thread_bytes + bytes <= scheduler->budget.memory_limit / 2;
            uhc_subsolver *const extra =
                uhc_assign_next_slice(active[i], slices->subsolvers[i], fits);
            if (!extra)
                continue;
            scheduler->thread_bytes += extra->slice.number == 0 ? bytes : 0;
            slices->subsolvers[slices->count++] = extra;
        }
    }
}

static void run_group(uhc_scheduler *scheduler, uhc_portfolio *const *group, size_t count,
                      uint32_t round) {
    batch slices;
    while (!uhc_scheduler_stopped(scheduler)) {
        assign_batch(scheduler, group, count, round, &slices);
        if (slices.count == 0)
            return;
        run_batch(scheduler, &slices);
        for (size_t i = 0; i < count; i++)
            merge_offers(scheduler, group[i]);
        if (round > 0)
            uhc_poll(&scheduler->budget);
    }
}

static void finish(uhc_scheduler *scheduler, uhc_portfolio *portfolio) {
    const uhc_subproblem *const subproblem = portfolio->subproblem;
    uhc_portfolio_release(portfolio);
    if (!portfolio->incumbent.walk.multiplicity && !scheduler->fault[0]) {
        uhc_run_slice(uhc_assign_fallback(portfolio));
        merge_offers(scheduler, portfolio);
    }
    const uint8_t *const multiplicity = portfolio->incumbent.walk.multiplicity;
    scheduler->broken |= !multiplicity;
    scheduler->lacked_memory |=
        !uhc_incumbent_solved(&portfolio->incumbent) && uhc_portfolio_lacked_memory(portfolio);
    for (uint32_t edge = 0; multiplicity && edge < uhc_real_edge_count(subproblem); edge++)
        uhc_schedule_edge(scheduler, subproblem->original[subproblem->graph->edges[edge].from],
                          subproblem->original[subproblem->graph->edges[edge].to],
                          multiplicity[edge]);
    if (scheduler->problem->proof && multiplicity && !scheduler->fault[0]) {
        uhc_prove_again(&portfolio->incumbent, scheduler->problem);
        uhc_add_part(scheduler->problem->proof, &portfolio->incumbent);
    }
    uhc_portfolio_free(portfolio);
}

/* Runs one round on the open subproblems from `first` on, a group at a time. The last one is the
 * largest, and always keeps its methods' state. */
static void run_round(uhc_scheduler *scheduler, size_t first, size_t group_size, uint32_t round) {
    uhc_portfolio **const open = scheduler->open;
    const size_t count = scheduler->open_count;
    size_t kept = first;
    for (size_t start = first; start < count; start += group_size) {
        const size_t end = start + group_size < count ? start + group_size : count;
        run_group(scheduler, open + start, end - start, round);
        for (size_t i = start; i < end; i++) {
            if (uhc_scheduler_stopped(scheduler) || !uhc_portfolio_can_improve(open[i])) {
                finish(scheduler, open[i]);
                continue;
            }
            if (kept >= MAX_RESIDENT_SUBPROBLEMS - 1 && !(scheduler->all_added && i + 1 == count))
                uhc_portfolio_release(open[i]);
            open[kept++] = open[i];
        }
    }
    scheduler->open_count = scheduler->initialised = kept;
}

static size_t openings_at_once(const uhc_scheduler *scheduler) {
    const size_t threads = scheduler->problem->options.threads;
    return threads > 1 ? OPENINGS_PER_THREAD * threads : 1;
}

/* A start walk is simply the first offer. */
static void load_given_walks(uhc_scheduler *scheduler, uhc_incumbent *incumbent) {
    if (scheduler->witness.keys &&
        !uhc_incumbent_set_witness(
            incumbent, uhc_multiplicity_in_subproblem(&scheduler->witness, incumbent->subproblem)))
        scheduler->budget.out_of_memory = true;
    if (!scheduler->start.keys)
        return;
    uhc_offers offers = {
        .multiplicity =
            uhc_checked(&scheduler->budget,
                        uhc_multiplicity_in_subproblem(&scheduler->start, incumbent->subproblem))};
    const uhc_incumbent before = *incumbent;
    const uhc_offer_verdict verdict =
        uhc_incumbent_take(incumbent, &offers, "start", scheduler->fault);
    note_offer(scheduler, &before, incumbent, verdict, "start");
}

void uhc_schedule_subproblem(uhc_scheduler *scheduler, uhc_subproblem *subproblem, uint64_t seed) {
    if (scheduler->open_count - scheduler->initialised == openings_at_once(scheduler))
        run_round(scheduler, scheduler->initialised, openings_at_once(scheduler), 0);
    uhc_portfolio **const open = uhc_grow(scheduler->open, &scheduler->open_capacity,
                                          scheduler->open_count + 1, sizeof(uhc_portfolio *));
    scheduler->open = open ? open : scheduler->open;
    const uhc_slice pattern = {.proving = scheduler->proving,
                               .logging = scheduler->problem->proof != NULL,
                               .budget = uhc_budget_like(&scheduler->budget, 0),
                               .random = {seed},
                               .last_cost_seen = UHC_NO_COST};
    uhc_portfolio *const portfolio =
        subproblem ? uhc_portfolio_new(subproblem, scheduler->methods, &pattern) : NULL;
    scheduler->without_walk++;
    if (!portfolio || !open) {
        if (portfolio)
            uhc_portfolio_free(portfolio);
        scheduler->broken = scheduler->budget.out_of_memory = true;
        return;
    }
    open[scheduler->open_count++] = portfolio;
    scheduler->lower_bound += portfolio->incumbent.bound.value;
    load_given_walks(scheduler, &portfolio->incumbent);
}

void uhc_schedule_all(uhc_scheduler *scheduler) {
    const uhc_graph *const graph = scheduler->problem->graph;
    scheduler->all_added = true;
    run_round(scheduler, scheduler->initialised, openings_at_once(scheduler), 0);
    if (scheduler->open_count > 0)
        scheduler->reserve =
            uhc_array((size_t)graph->vertex_count + graph->edge_count, RESERVE_PER_ITEM);
    for (uint32_t round = 1; scheduler->open_count > 0; round++)
        run_round(scheduler, 0, scheduler->problem->options.threads, round);
    free_reserve(scheduler);
    uhc_thread_pool_free(scheduler->pool);
    uhc_edge_counts_free(&scheduler->start);
    uhc_edge_counts_free(&scheduler->witness);
    free(scheduler->open);
}
