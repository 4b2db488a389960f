#include "solve/portfolio.h"

#include <math.h>
#include <stdlib.h>

enum {
    VIRTUAL_TIME_SCALE = 1 << 12,
    RATE_BITS = 32,   /* a rate is the gain in 2^32 steps */
    REWARD_UNIT = 16, /* the factor on the weight of a method without recent gains */
    MAX_IDLE_SLICES = 8
};

uhc_portfolio *uhc_portfolio_new(uhc_subproblem *subproblem, const uhc_method_list *methods,
                                 uhc_slice pattern) {
    const size_t count = methods->count + 1;
    uhc_portfolio *const portfolio =
        subproblem ? uhc_array(1, sizeof *portfolio + count * sizeof(uhc_subsolver)) : NULL;
    if (!portfolio) {
        uhc_subproblem_free(subproblem);
        return NULL;
    }
    *portfolio = (uhc_portfolio){.subproblem = subproblem,
                                 .incumbent = uhc_incumbent_new(subproblem),
                                 .opening = true,
                                 .subsolver_count = count};
    pattern.incumbent = &portfolio->incumbent;
    pattern.subproblem = subproblem;
    for (size_t i = 0; i < count; i++)
        portfolio->subsolvers[i] = (uhc_subsolver){
            i < methods->count ? &methods->rows[i] : &uhc_fallback_row, .slice = pattern};
    return portfolio;
}

static void release(uhc_subsolver *subsolver) {
    if (subsolver->slice.state)
        subsolver->method->plugin->release(&subsolver->slice);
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

/* The opening is wasted on a big graph that suits the DP, so a big one is measured early, and at
 * once if even its first walk may take long. */
void uhc_review_opening(uhc_portfolio *portfolio, bool must_end, uhc_budget *budget) {
    const uhc_subproblem *const subproblem = portfolio->subproblem;
    if (!portfolio->opening || uhc_incumbent_solved(&portfolio->incumbent))
        return;
    must_end |= portfolio->slices >= UHC_OPENING_SLICES;
    const bool slow = uhc_is_large(subproblem) || subproblem->max_degree >= UHC_HIGH_DEGREE;
    const bool early = uhc_subproblem_size(subproblem) > UHC_OPENING_SIZE &&
                       (slow || portfolio->slices >= UHC_SHORT_OPENING);
    if (portfolio->shape == UHC_CLASS_OPENING && (must_end || early))
        portfolio->shape = uhc_classify(subproblem, budget);
    const bool separable =
        portfolio->shape == UHC_CLASS_SEPARABLE || portfolio->shape == UHC_CLASS_LARGE_SEPARABLE;
    if (!must_end && !separable && portfolio->shape != UHC_CLASS_NARROW)
        return;
    portfolio->opening = false;
    portfolio->virtual_time = 0;
    for (size_t i = 0; i < portfolio->subsolver_count; i++) {
        uhc_subsolver *const subsolver = &portfolio->subsolvers[i];
        subsolver->virtual_time = subsolver->total_steps = subsolver->rate = 0;
        subsolver->slice.separable = separable;
    }
}

static bool applies(const uhc_subsolver *subsolver) {
    const uhc_slice *const slice = &subsolver->slice;
    const uhc_method_plugin *const plugin = subsolver->method->plugin;
    return !slice->retired && !slice->budget.late &&
           (!plugin->needs_walk || slice->incumbent->walk.multiplicity) &&
           (!plugin->applies || plugin->applies(slice));
}

/* The column of weights for the next slice. */
static uhc_class class_of(const uhc_portfolio *portfolio) {
    const uhc_incumbent *const incumbent = &portfolio->incumbent;
    const uhc_class shape = portfolio->shape;
    if (portfolio->opening || shape == UHC_CLASS_NARROW || !incumbent->walk.multiplicity)
        return portfolio->opening ? UHC_CLASS_OPENING : shape;
    if (uhc_may_be_hamiltonian(incumbent))
        return UHC_CLASS_HAMILTONIAN;
    const uint32_t gap = incumbent->walk.cost - incumbent->bound.value;
    const bool far = gap > UHC_PATH_GAP + incumbent->bound.value * UHC_PATH_GAP_PERCENT / 100;
    if (portfolio->subproblem->apex != UHC_NO_VERTEX) /* SAT then closes only a small gap */
        return shape == UHC_CLASS_SPARSE && far ? UHC_CLASS_SEPARABLE : shape;
    return shape == UHC_CLASS_SEPARABLE && gap <= UHC_SMALL_GAP ? UHC_CLASS_CLOSING : shape;
}

/* The reward is the subsolver's rate of gain relative to the best rate. Adding 1 / (all steps so
 * far) to the best rate makes it fade while nothing gains. A method may need long for its first
 * result, so it gets the whole reward for a trial period. */
static uint64_t weight_of(const uhc_portfolio *portfolio, const uhc_subsolver *subsolver) {
    uint64_t best = 0;
    for (size_t i = 0; i < portfolio->subsolver_count; i++)
        best = portfolio->subsolvers[i].rate > best ? portfolio->subsolvers[i].rate : best;
    best += ((uint64_t)1 << RATE_BITS) / (portfolio->steps + 1) + 1;
    const bool on_trial =
        subsolver->idle_slices == subsolver->slice.number &&
        subsolver->total_steps < UHC_TRIAL_STEPS * uhc_subproblem_size(portfolio->subproblem);
    return subsolver->method->weights[class_of(portfolio)] *
           (REWARD_UNIT +
            (uint64_t)UHC_REWARD * REWARD_UNIT * (on_trial ? best : subsolver->rate) / best);
}

/* Slices double in length, up to a limit that lets gains be shared soon. That grows with the
 * subproblem, since every slice has an overhead that is linear in it. */
static uint64_t length_of_slice(const uhc_subsolver *subsolver) {
    const uint64_t size = uhc_subproblem_size(subsolver->slice.subproblem);
    const uint64_t first = UHC_FIRST_SLICE * size, large = UHC_LARGE_SLICE * size;
    const uint64_t length = first > subsolver->total_steps ? first : subsolver->total_steps;
    const uint64_t longest = large > UHC_LONGEST_SLICE ? large : UHC_LONGEST_SLICE;
    return length < longest ? length : longest;
}

uhc_subsolver *uhc_assign_next_slice(uhc_portfolio *portfolio, const uhc_subsolver *beside,
                                     bool may_start) {
    if (uhc_incumbent_solved(&portfolio->incumbent))
        return NULL;
    uhc_subsolver *next = NULL;
    uint64_t first_end = UINT64_MAX;
    for (uhc_subsolver *subsolver = portfolio->subsolvers;
         subsolver < portfolio->subsolvers + portfolio->subsolver_count; subsolver++) {
        if (subsolver->assigned || subsolver->method->weights[class_of(portfolio)] == 0)
            continue;
        /* An idle subsolver's clock keeps up with the portfolio's, or it would get every slice
         * once it applies again. */
        if (!applies(subsolver)) {
            if (subsolver->virtual_time < portfolio->virtual_time)
                subsolver->virtual_time = portfolio->virtual_time;
            continue;
        }
        const uint64_t work = length_of_slice(subsolver) * VIRTUAL_TIME_SCALE;
        const uint64_t end = subsolver->virtual_time + work / weight_of(portfolio, subsolver);
        if (end < first_end && (!beside || may_start || subsolver->slice.state)) {
            next = subsolver;
            first_end = end;
        }
    }
    if (!next && (beside || portfolio->incumbent.walk.multiplicity))
        return NULL;
    next = next ? next : &portfolio->subsolvers[portfolio->subsolver_count - 1];
    if (!beside && next->virtual_time > portfolio->virtual_time)
        portfolio->virtual_time = next->virtual_time;
    next->assigned = true;
    next->length = beside ? beside->length : length_of_slice(next);
    return next;
}

void uhc_run_slice(uhc_subsolver *subsolver) {
    uhc_slice *const slice = &subsolver->slice;
    subsolver->first_step = slice->budget.steps;
    slice->limit = subsolver->first_step + subsolver->length;
    const uint32_t cost = slice->cost = slice->incumbent->walk.cost;
    slice->bound = slice->incumbent->bound.value;
    subsolver->method->plugin->run_slice(slice);
    slice->number++;
    slice->last_cost_seen = cost;
    if (slice->retired)
        release(subsolver);
}

/* A method whose own bound is still below the best one gains nothing, yet may be about to. This is
 * the share of the way from its bound to the best walk that its last slice has covered, in units of
 * 2^-RATE_BITS. It counts as a gain of that share of the gap. */
static uint64_t climb_of(const uhc_subsolver *subsolver, uint32_t cost) {
    const uint32_t before = subsolver->own_bound, after = subsolver->slice.own_bound;
    return after < cost ? ((uint64_t)(after - before) << RATE_BITS) / (cost - before) : 0;
}

uhc_offer_verdict uhc_end_slice(uhc_portfolio *portfolio, uhc_subsolver *subsolver,
                                char fault[UHC_FAULT_SIZE]) {
    uhc_incumbent *const incumbent = &portfolio->incumbent;
    const uint32_t gap = incumbent->walk.cost - incumbent->bound.value;
    const uhc_offer_verdict verdict = uhc_incumbent_take(
        incumbent, &subsolver->slice.offers, subsolver->method->plugin->description.name, fault);
    const uint64_t steps = subsolver->slice.budget.steps - subsolver->first_step;
    portfolio->steps += steps;
    portfolio->slices++;
    portfolio->lacked_memory |= subsolver->slice.lacks_memory;
    subsolver->assigned = false;
    if (verdict != UHC_OFFER_TAKEN || subsolver->method == &uhc_fallback_row)
        return verdict;

    /* Charge a slice that ends early in full, or its method would be chosen again at once. A first
     * gain is the fruit of all the method's slices so far. */
    const uint64_t charged = steps > subsolver->length ? steps : subsolver->length;
    const bool had_walk = subsolver->slice.last_cost_seen != UHC_NO_COST;
    const uint64_t gain = had_walk ? gap - (incumbent->walk.cost - incumbent->bound.value) : 0;
    const uint64_t climb = climb_of(subsolver, incumbent->walk.cost) * gap;
    const uint64_t progress = climb > gain << RATE_BITS ? climb : gain << RATE_BITS;
    const bool first = gain > 0 && subsolver->idle_slices + 1 == subsolver->slice.number;
    subsolver->rate = (subsolver->rate + progress / (charged + first * subsolver->total_steps)) / 2;
    subsolver->own_bound = subsolver->slice.own_bound;
    subsolver->idle_slices = gain > 0 ? 0 : subsolver->idle_slices + 1;
    subsolver->total_steps += charged;
    if (had_walk || !incumbent->walk.multiplicity) /* the first walk is free */
        subsolver->virtual_time += charged * VIRTUAL_TIME_SCALE / weight_of(portfolio, subsolver);
    return verdict;
}

bool uhc_portfolio_can_improve(const uhc_portfolio *portfolio) {
    for (size_t i = 0; i < portfolio->subsolver_count; i++) {
        const uhc_subsolver *const subsolver = &portfolio->subsolvers[i];
        if (applies(subsolver) &&
            (subsolver->method->plugin->proves || subsolver->idle_slices < MAX_IDLE_SLICES ||
             isfinite(subsolver->slice.budget.deadline)))
            return !uhc_incumbent_solved(&portfolio->incumbent);
    }
    return !portfolio->incumbent.walk.multiplicity;
}
