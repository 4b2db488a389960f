#include "solve/scheduler.h"

#include "proof/proof.h"

#include <math.h>
#include <stdlib.h>

enum {
    ITEMS_OF_ANY_SUBPROBLEM = 200, /* added to each size, so that a tiny one gets enough steps */
    MAX_RESIDENT_SUBPROBLEMS = 4,  /* the others free their methods' state after each round */
    METHODS_SHARING_MEMORY = 3,    /* a subproblem's memory is divided by this for each method */
    OPENINGS_PER_THREAD = 8,
    LARGEST_BATCH = OPENINGS_PER_THREAD * UHC_MAX_THREADS,
    SIZE_WORTH_A_THREAD = 200, /* vertices and edges in a batch of early slices */
    RESERVE_PER_ITEM = 64,     /* bytes */
    STATE_PER_ITEM = 512       /* bytes that a method may hold outside its tables */
};

bool uhc_scheduler_stopped(uhc_scheduler *scheduler) {
    const uint64_t step_limit = scheduler->problem->options.step_limit;
    return uhc_must_stop(&scheduler->budget) || scheduler->fault[0] || scheduler->infeasible ||
           (step_limit > 0 && scheduler->budget.steps >= step_limit);
}

static void free_reserve(uhc_scheduler *scheduler) {
    free(scheduler->reserve);
    scheduler->reserve = NULL;
}

void uhc_schedule_edge(uhc_scheduler *scheduler, uhc_edge edge, uint32_t multiplicity) {
    if (uhc_add_edges(&scheduler->edges, edge, multiplicity))
        return;
    free_reserve(scheduler);
    scheduler->budget.out_of_memory = true;
    scheduler->broken |= !uhc_add_edges(&scheduler->edges, edge, multiplicity);
}

void uhc_note_offer(uhc_scheduler *scheduler, const uhc_incumbent *before,
                    const uhc_incumbent *incumbent, uhc_offer_verdict verdict, const char *method) {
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
        uhc_note_offer(scheduler, &before, &portfolio->incumbent, verdict,
                       subsolver->method->plugin->description.name);
    }
}

static void run_slice(void *batch, size_t index) {
    uhc_run_slice(((uhc_subsolver **)batch)[index]);
}

/* With threads, half of the memory limit is for the tables of all slices, and half for the other
 * state of the subsolvers that the further threads start. */
static void run_batch(uhc_scheduler *scheduler, uhc_subsolver **batch, size_t count) {
    const uint32_t threads = scheduler->problem->options.threads;
    const size_t open = scheduler->open_count, most = MAX_RESIDENT_SUBPROBLEMS;
    const size_t sharing = METHODS_SHARING_MEMORY * (open < most ? open : most);
    const size_t shares = threads > 1 ? 2 * (sharing > threads ? sharing : threads) : sharing;
    uint64_t size = 0;
    for (size_t i = 0; i < count; i++) {
        uhc_slice *const slice = &batch[i]->slice;
        slice->budget.memory_limit = scheduler->budget.memory_limit / shares;
        size += slice->number > UHC_OPENING_SLICES ? SIZE_WORTH_A_THREAD
                                                   : uhc_subproblem_size(slice->subproblem);
    }
    const bool shared = threads > 1 && count > 1 && size >= SIZE_WORTH_A_THREAD;
    if (shared && !scheduler->pool)
        scheduler->pool = uhc_thread_pool_new(threads);
    uhc_thread_pool_run(shared ? scheduler->pool : NULL, run_slice, batch, count);
}

/* Round 0 is for the opening and the first walk. In each later one a subproblem gets a quota of
 * steps, in proportion to its size, which doubles from round to round. */
static bool wants_slice(uhc_scheduler *scheduler, uhc_portfolio *portfolio, uint32_t round) {
    const uint64_t size = uhc_subproblem_size(portfolio->subproblem) + ITEMS_OF_ANY_SUBPROBLEM;
    const double quota = ldexp((double)size * UHC_FIRST_ROUND, (int)round - 1);
    if (round > 0 && ((double)portfolio->steps >= quota || !uhc_portfolio_can_improve(portfolio)))
        return false;
    uhc_review_opening(portfolio, round > 0, &scheduler->budget);
    return round > 0 || portfolio->opening || !portfolio->incumbent.walk.multiplicity;
}

/* One slice for each subproblem that wants one, and then more of each while threads are idle. */
static size_t assign_batch(uhc_scheduler *scheduler, uhc_portfolio *const *group, size_t group_size,
                           uint32_t round, uhc_subsolver **batch) {
    size_t count = 0;
    uhc_portfolio *active[LARGEST_BATCH];
    for (size_t i = 0; i < group_size; i++)
        if (wants_slice(scheduler, group[i], round) &&
            (batch[count] = uhc_assign_next_slice(group[i], NULL, true)))
            active[count++] = group[i];
    for (size_t subproblems = count, before = 0; round > 0 && before < count;) {
        before = count;
        for (size_t i = subproblems; i-- > 0 && count < scheduler->problem->options.threads;) {
            const uint64_t bytes = STATE_PER_ITEM * uhc_subproblem_size(active[i]->subproblem);
            const bool fits = scheduler->thread_bytes + bytes <= scheduler->budget.memory_limit / 2;
            if ((batch[count] = uhc_assign_next_slice(active[i], batch[i], fits)))
                scheduler->thread_bytes += batch[count++]->slice.number == 0 ? bytes : 0;
        }
    }
    return count;
}

static void run_group(uhc_scheduler *scheduler, uhc_portfolio *const *group, size_t group_size,
                      uint32_t round) {
    uhc_subsolver *batch[LARGEST_BATCH];
    for (size_t count = 0;
         !uhc_scheduler_stopped(scheduler) &&
         (count = assign_batch(scheduler, group, group_size, round, batch)) > 0;) {
        run_batch(scheduler, batch, count);
        for (size_t i = 0; i < group_size; i++)
            merge_offers(scheduler, group[i]);
        if (round > 0)
            uhc_poll(&scheduler->budget);
    }
}

static void finish(uhc_scheduler *scheduler, uhc_portfolio *portfolio) {
    const uhc_subproblem *const subproblem = portfolio->subproblem;
    uhc_portfolio_release(portfolio);
    if (!portfolio->incumbent.walk.multiplicity && !scheduler->fault[0]) {
        portfolio->subsolvers[portfolio->subsolver_count - 1].assigned = true; /* the fallback */
        uhc_run_slice(&portfolio->subsolvers[portfolio->subsolver_count - 1]);
        merge_offers(scheduler, portfolio);
    }
    const uint8_t *const multiplicity = portfolio->incumbent.walk.multiplicity;
    scheduler->broken |= !multiplicity;
    scheduler->lacked_memory |=
        !uhc_incumbent_solved(&portfolio->incumbent) && portfolio->lacked_memory;
    const uhc_vertex *const name = subproblem->original;
    const uhc_edge *edge = subproblem->graph->edges;
    for (uint32_t i = 0; multiplicity && i < uhc_real_edge_count(subproblem); i++, edge++)
        uhc_schedule_edge(scheduler, (uhc_edge){name[edge->from], name[edge->to]}, multiplicity[i]);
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

uhc_incumbent *uhc_schedule_subproblem(uhc_scheduler *scheduler, uhc_subproblem *subproblem,
                                       uint64_t seed) {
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
    uhc_portfolio *const portfolio = uhc_portfolio_new(subproblem, scheduler->methods, pattern);
    scheduler->without_walk++;
    if (!portfolio || !open) {
        if (portfolio)
            uhc_portfolio_free(portfolio);
        scheduler->broken = scheduler->budget.out_of_memory = true;
        return NULL;
    }
    open[scheduler->open_count++] = portfolio;
    scheduler->lower_bound += portfolio->incumbent.bound.value;
    return &portfolio->incumbent;
}

void uhc_schedule_all(uhc_scheduler *scheduler) {
    const uhc_graph *const graph = scheduler->problem->graph;
    scheduler->all_added = true;
    run_round(scheduler, scheduler->initialised, openings_at_once(scheduler), 0);
    if (scheduler->open_count > 0)
        scheduler->reserve = uhc_array(graph->vertex_count + graph->edge_count, RESERVE_PER_ITEM);
    for (uint32_t round = 1; scheduler->open_count > 0; round++)
        run_round(scheduler, 0, scheduler->problem->options.threads, round);
    free_reserve(scheduler);
    uhc_thread_pool_free(scheduler->pool);
    free(scheduler->open);
}
