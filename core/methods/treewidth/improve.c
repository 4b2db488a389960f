#include "methods/treewidth/improve.h"

#include "methods/treewidth/multipliers.h"
#include "methods/treewidth/restriction.h"
#include "support/tuning.h"

#include <stdlib.h>

/* For a scale of UHC_UNIT. */
enum {
    NOISE = UHC_UNIT / 32,
    TEMPERATURE_PER_SWEEP = 100
};

/* Adds noise to each configuration, or with the same seed and a sign of -1 takes it off again. */
static void add_noise(uhc_reduced *reduced, uint64_t seed, uint64_t noise, int sign) {
    uhc_random random = {seed};
    for (uint32_t i = 0; noise > 0 && i < reduced->configuration_count; i++)
        reduced->configurations[i].cost += sign * (uhc_cost)(uhc_random_next(&random) % noise);
}

uhc_improvement uhc_improve_superedges(const uhc_improver *improver, uhc_reduced *reduced,
                                       const uint32_t *superedges, uint32_t count) {
    uhc_budget *const budget = improver->budget;
    uhc_reduced *const restriction = uhc_restrict(reduced, superedges, count, budget);
    uhc_join_tree *const join_tree =
        restriction ? uhc_join_tree_new(restriction, 1, uhc_random_next(improver->random), budget)
                    : NULL;
    uhc_improvement done = {.has_tree = join_tree != NULL};
    if (join_tree) {
        const uhc_cost before = uhc_choice_cost(restriction);
        const bool greedy = improver->least_gain > 0;
        const uint64_t noise = greedy ? 0 : (uint64_t)(NOISE * improver->scale / UHC_UNIT);
        const uint64_t seed = uhc_random_next(improver->random);
        const uint32_t sweeps = greedy ? 2 : 4;
        const int32_t temperature =
            (int32_t)sweeps * TEMPERATURE_PER_SWEEP * improver->scale / UHC_UNIT;
        uhc_adjust_multipliers(restriction, sweeps, temperature, temperature / 2, budget);
        add_noise(restriction, seed, noise, 1);
        const uhc_dp_goal goal = {.cutoff = uhc_choice_cost(restriction) - improver->least_gain,
                                  .beam_width = greedy ? UHC_GREEDY_BEAM : UHC_BALL_BEAM,
                                  .limit = UINT64_MAX};
        const uhc_dp_outcome outcome = uhc_tree_dp_run(improver->dp, restriction, join_tree, goal);
        add_noise(restriction, seed, noise, -1);
        if (outcome.found && uhc_choice_cost(restriction) <= before) {
            done.gain = before - uhc_choice_cost(restriction);
            uhc_copy_choice_back(reduced, restriction);
        }
    }
    free(join_tree);
    free(restriction);
    return done;
}
