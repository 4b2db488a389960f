#include "solve/portfolio.h"

#include "subproblem/complete.h"
#include "subproblem/separators.h"

#include <math.h>
#include <stdlib.h>

/* Slice lengths double, up to about a quarter of a second, so that gains are soon shared. They grow
 * with the subproblem too, since every slice has an overhead that is linear in it. */
enum {
    FIRST_SLICE_PER_ITEM = 500, /* at the default weight */
    LONGEST_SLICE = 25000000,
    LONGEST_SLICE_PER_ITEM = 40,
    EARLY_SLICE_PER_ITEM = 400 /* a little less than a first walk takes */
};

enum {
    VIRTUAL_TIME_SCALE = 1 << 12,
    RATE_BITS = 32, /* a rate is the gain in 2^32 steps */
    WEIGHT_UNIT =
        16, /* the multiplier of a method without recent gains; the best one gets 4 times it */
    WEIGHT_OF_GAINS = 3 * WEIGHT_UNIT,
    MAX_IDLE_SLICES = 8
};

/* See lag_factor_of. */
enum {
    NO_LAG = 16,
    SLICES_AHEAD = 8,
    BOUND_PER_TOLERATED_LAG = 24,
    WEIGHT_OF_LAG = 3
};

static uint64_t length_of_slice(const uhc_subproblem *subproblem, uint32_t weight,
                                uint64_t total_steps) {
    const uint64_t size = uhc_subproblem_size(subproblem);
    const uint64_t first = FIRST_SLICE_PER_ITEM * size * weight / UHC_DEFAULT_WEIGHT;
    const uint64_t length = first > total_steps ? first : total_steps;
    const uint64_t longest = LONGEST_SLICE_PER_ITEM * size > LONGEST_SLICE
                                 ? LONGEST_SLICE_PER_ITEM * size
                                 : LONGEST_SLICE;
    return length < longest ? length : longest;
}

static void measure_separators(uhc_portfolio *portfolio) {
    portfolio->subproblem->has_small_separators = uhc_has_small_separators(portfolio->subproblem);
    portfolio->separators_measured = true;
}

uhc_portfolio *uhc_portfolio_new(uhc_subproblem *subproblem, const uhc_method_list *methods,
                                 bool proving, bool logging, const uhc_budget *budget,
                                 uint64_t seed) {
    uhc_portfolio *const portfolio =
        uhc_array(1, sizeof *portfolio + methods->count * sizeof(uhc_subsolver));
    if (!portfolio) {
        uhc_subproblem_free(subproblem);
        return NULL;
    }
    *portfolio = (uhc_portfolio){.subproblem = subproblem,
                                 .incumbent = uhc_incumbent_new(subproblem),
                                 .subsolver_count = methods->count};
    if (uhc_is_large(subproblem))
        measure_separators(portfolio);
    const uint64_t first_slice = length_of_slice(subproblem, UHC_DEFAULT_WEIGHT, 0) *
                                 (VIRTUAL_TIME_SCALE / (UHC_DEFAULT_WEIGHT * WEIGHT_UNIT));
    for (size_t i = 0; i < methods->count; i++)
        portfolio->subsolvers[i] =
            (uhc_subsolver){.method = methods->rows[i],
                            .virtual_time = methods->rows[i]->delay * first_slice,
                            .slice = {.incumbent = &portfolio->incumbent,
                                      .subproblem = subproblem,
                                      .proving = proving,
                                      .logging = logging,
                                      .budget = *budget,
                                      .random = {seed},
                                      .last_cost_seen = UHC_NO_COST}};
    return portfolio;
}

static void release(uhc_subsolver *subsolver) {
    if (subsolver->slice.state)
        subsolver->method->release(&subsolver->slice);
    subsolver->slice.state = NULL;
}

void uhc_portfolio_release(uhc_portfolio *portfolio) {
    for (size_t i = 0; i < portfolio->subsolver_count; i++)
        release(&portfolio->subsolvers[i]);
}

void uhc_portfolio_free(uhc_portfolio *portfolio) {
    uhc_portfolio_release(portfolio);
    uhc_incumbent_free(&portfolio->incumbent);
    uhc_subproblem_free(portfolio->subproblem);
    free(portfolio);
}

static uint32_t weight_of(const uhc_subsolver *subsolver) {
    const uhc_slice *const slice = &subsolver->slice;
    if (slice->retired || slice->budget.late ||
        (subsolver->method->needs_walk && !slice->incumbent->walk.multiplicity))
        return UHC_NO_WEIGHT;
    return subsolver->method->weight(slice);
}

static uhc_subsolver *assign_slice(uhc_subsolver *subsolver, uint32_t weight,
                                   const uhc_subsolver *beside) {
    subsolver->assigned = true;
    subsolver->weight = weight;
    subsolver->length =
        weight == UHC_RUN_FIRST || weight == UHC_NO_WEIGHT ? 0
        : beside                                           ? beside->length
                 : length_of_slice(subsolver->slice.subproblem, weight, subsolver->total_steps);
    return subsolver;
}

/* The first walk of a large road network takes seconds, and most methods must wait for it. */
uhc_subsolver *uhc_assign_early_slice(uhc_portfolio *portfolio) {
    if (portfolio->incumbent.walk.multiplicity ||
        !uhc_is_large_and_favours_dp(&portfolio->incumbent))
        return NULL;
    for (uhc_subsolver *subsolver = portfolio->subsolvers;
         subsolver < portfolio->subsolvers + portfolio->subsolver_count; subsolver++)
        if (subsolver->method->starts_early && !subsolver->assigned && !subsolver->slice.retired &&
            subsolver->slice.number == 0) {
            assign_slice(subsolver, UHC_DEFAULT_WEIGHT, NULL);
            subsolver->length = EARLY_SLICE_PER_ITEM * uhc_subproblem_size(portfolio->subproblem);
            return subsolver;
        }
    return NULL;
}

uhc_subsolver *uhc_assign_next_slice(uhc_portfolio *portfolio, bool initial_only,
                                     const uhc_subsolver *beside) {
    if (uhc_incumbent_solved(&portfolio->incumbent))
        return NULL;
    initial_only |= beside && beside->length == 0;
    /* Most small subproblems are solved in the initial phase, so the test is put off until now. */
    if (!initial_only && !portfolio->separators_measured)
        measure_separators(portfolio);
    uhc_subsolver *next = NULL;
    uint32_t next_weight = UHC_NO_WEIGHT;
    for (uhc_subsolver *subsolver = portfolio->subsolvers;
         subsolver < portfolio->subsolvers + portfolio->subsolver_count; subsolver++) {
        const uint32_t weight = subsolver->assigned ? UHC_NO_WEIGHT : weight_of(subsolver);
        if (weight == UHC_RUN_FIRST)
            return assign_slice(subsolver, weight, beside);
        /* Move an idle subsolver's virtual time up to the portfolio's, or it would get every slice
         * once it applies again. */
        if (subsolver->virtual_time < portfolio->virtual_time)
            subsolver->virtual_time = portfolio->virtual_time;
        if (weight != UHC_NO_WEIGHT && (!next || subsolver->virtual_time < next->virtual_time)) {
            next = subsolver;
            next_weight = weight;
        }
    }
    /* If no method builds a first walk, the first subsolver's slice makes the fallback walk. */
    if (!portfolio->incumbent.walk.multiplicity)
        return beside ? NULL : assign_slice(portfolio->subsolvers, UHC_NO_WEIGHT, NULL);
    if (!next || initial_only)
        return NULL;
    if (!beside)
        portfolio->virtual_time = next->virtual_time;
    return assign_slice(next, next_weight, beside);
}

void uhc_run_slice(uhc_subsolver *subsolver) {
    uhc_slice *const slice = &subsolver->slice;
    subsolver->first_step = slice->budget.steps;
    subsolver->first_bound = slice->own_bound;
    slice->limit = subsolver->first_step + subsolver->length;
    const uint32_t cost = slice->cost = slice->incumbent->walk.cost;
    slice->bound = slice->incumbent->bound.value;
    if (subsolver->weight == UHC_NO_WEIGHT) {
        uhc_offer_any_walk(slice);
        return;
    }
    subsolver->method->run_slice(slice);
    slice->number++;
    slice->last_cost_seen = cost;
    if (slice->retired)
        release(subsolver);
}

/* The method's weight, raised up to fourfold by its rate of gain relative to the best rate. Adding
 * 1 / (all steps so far) to the best rate makes the bonuses fade while nothing gains. */
static uint64_t effective_weight(const uhc_portfolio *portfolio, const uhc_subsolver *subsolver) {
    uint64_t best = 0;
    for (size_t i = 0; i < portfolio->subsolver_count; i++)
        best = portfolio->subsolvers[i].rate > best ? portfolio->subsolvers[i].rate : best;
    best += ((uint64_t)1 << RATE_BITS) / (portfolio->steps + 1) + 1;
    return subsolver->weight * (WEIGHT_UNIT + WEIGHT_OF_GAINS * subsolver->rate / best);
}

/* The lag penalty, from 1 to NO_LAG. A method whose own bound is below the incumbent's gains
 * nothing until it catches up. Extrapolate its last slice, and lower its weight by how far behind
 * it would still be. */
static uint64_t lag_factor_of(const uhc_incumbent *incumbent, const uhc_subsolver *subsolver) {
    const uint64_t own = subsolver->slice.own_bound;
    const uint64_t ahead = own + SLICES_AHEAD * (own - subsolver->first_bound);
    if (own == 0 || ahead >= incumbent->bound.value)
        return NO_LAG;
    const uint64_t gap = (uint64_t)incumbent->walk.cost - incumbent->bound.value + 2 +
                         incumbent->bound.value / BOUND_PER_TOLERATED_LAG;
    return 1 + (NO_LAG - 1) * gap / (gap + WEIGHT_OF_LAG * (incumbent->bound.value - ahead));
}

uhc_offer_verdict uhc_end_slice(uhc_portfolio *portfolio, uhc_subsolver *subsolver,
                                char fault[UHC_FAULT_SIZE]) {
    uhc_incumbent *const incumbent = &portfolio->incumbent;
    const uint32_t gap = incumbent->walk.cost - incumbent->bound.value;
    const uhc_offer_verdict verdict =
        uhc_incumbent_take(incumbent, &subsolver->slice.offers, uhc_slice_author(subsolver), fault);
    const uint64_t steps = subsolver->slice.budget.steps - subsolver->first_step;
    portfolio->steps += steps;
    subsolver->assigned = false;
    if (subsolver->length == 0 || subsolver->slice.last_cost_seen == UHC_NO_COST ||
        verdict != UHC_OFFER_TAKEN)
        return verdict;

    /* Charge a slice that ends early in full, or its method would be chosen again at once. */
    const uint64_t charged = steps > subsolver->length ? steps : subsolver->length;
    const uint64_t gain = gap - (incumbent->walk.cost - incumbent->bound.value);
    const uint64_t lag_factor = lag_factor_of(incumbent, subsolver);
    const uint64_t own_gain =
        subsolver->first_bound > 0
            ? (subsolver->slice.own_bound - subsolver->first_bound) * lag_factor / NO_LAG
            : 0;
    subsolver->rate =
        (subsolver->rate + ((gain > own_gain ? gain : own_gain) << RATE_BITS) / charged) / 2;
    subsolver->idle_slices = gain + own_gain > 0 ? 0 : subsolver->idle_slices + 1;
    subsolver->total_steps += charged;
    subsolver->virtual_time +=
        charged * VIRTUAL_TIME_SCALE / effective_weight(portfolio, subsolver) * NO_LAG / lag_factor;
    return verdict;
}

bool uhc_portfolio_can_improve(const uhc_portfolio *portfolio) {
    if (!portfolio->incumbent.walk.multiplicity)
        return true;
    for (size_t i = 0;
         i < portfolio->subsolver_count && !uhc_incumbent_solved(&portfolio->incumbent); i++) {
        const uhc_subsolver *const subsolver = &portfolio->subsolvers[i];
        if (weight_of(subsolver) != UHC_NO_WEIGHT &&
            (subsolver->method->proves || subsolver->idle_slices < MAX_IDLE_SLICES ||
             isfinite(subsolver->slice.budget.deadline)))
            return true;
    }
    return false;
}

bool uhc_portfolio_lacked_memory(const uhc_portfolio *portfolio) {
    for (size_t i = 0; i < portfolio->subsolver_count; i++)
        if (portfolio->subsolvers[i].slice.lacks_memory)
            return true;
    return false;
}
