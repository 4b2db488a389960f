#include "methods/regions/master.h"

#include "methods/regions/separation.h"
#include "methods/regions/solutions.h"
#include "support/tuning.h"

/* The step grows after a round that raises the estimate, and else shrinks. */
static const double STEP_GROWTH = 1.1, STEP_SHRINKING = 0.9;

void uhc_master_free(uhc_master *master) {
    uhc_bundle_free(&master->bundle);
    uhc_cuts_free(&master->cuts);
}

void uhc_restart_master(uhc_master *master, const uhc_partition *partition) {
    master->bundle.budget = partition->budget;
    master->bundle.step = UHC_BUNDLE_STEP;
    master->round = 0;
    master->best = -UHC_IMPOSSIBLE;
    master->stalled = false;
}

static void apply_multipliers(uhc_master *master, uhc_partition *partition) {
    master->cut_constant = uhc_apply_cuts(&master->cuts, partition);
    for (uhc_vertex root = 0; root < partition->whole->vertex_count; root++)
        partition->regions[root].solved = false;
}

void uhc_drop_cuts(uhc_master *master, uhc_partition *partition) {
    if (master->cuts.count == 0)
        return;
    uhc_cuts_free(&master->cuts);
    apply_multipliers(master, partition);
}

/* Whether the last few rounds have closed too little of what is left to the target. */
static bool has_stalled(const uhc_master *master, uint32_t rounds, uhc_cost target) {
    if (master->round < rounds)
        return false;
    const uhc_cost before = master->history[(master->round - rounds) % UHC_REMEMBERED_ROUNDS];
    return (master->best - before) * 100 <= (target - master->best) * UHC_STALL_PERCENT ||
           master->best == before;
}

void uhc_step_master(uhc_master *master, uhc_partition *partition, uhc_cost estimate,
                     uhc_cost target) {
    uhc_bundle *const bundle = &master->bundle;
    if (master->round > 0 && master->round % UHC_CUT_ROUNDS == 0)
        uhc_separate_cuts(&master->cuts, partition);
    uhc_fill_bundle(bundle, partition, &master->cuts);
    if (partition->budget->out_of_memory)
        return;

    /* Both sides of this comparison use all the solutions so far. The centre's own estimate may
     * have been too high, if a beam search missed an optimum. */
    const double gain = uhc_bundle_gain(bundle);
    bundle->step *= gain >= 0 ? STEP_GROWTH : STEP_SHRINKING;
    if (gain >= 0)
        uhc_bundle_recentre(bundle);
    master->best = gain >= 0 ? estimate : estimate - (uhc_cost)gain;
    master->stalled = has_stalled(
        master, partition->level == 0 ? UHC_FIRST_STALL_ROUNDS : UHC_STALL_ROUNDS, target);
    master->history[master->round++ % UHC_REMEMBERED_ROUNDS] = master->best;
    if (master->stalled)
        uhc_bundle_return(bundle);
    else
        uhc_bundle_step(bundle, UHC_BUNDLE_SWEEPS);
    apply_multipliers(master, partition);
}
