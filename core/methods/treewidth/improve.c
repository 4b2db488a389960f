#include "methods/treewidth/improve.h"

#include "methods/treewidth/multipliers.h"
#include "methods/treewidth/restriction.h"
#include "support/tuning.h"

#include <stdlib.h>

/* For a scale of UHC_UNIT. */
enum {
    NOISE = UHC_UNIT / 32,
    SWEEPS = 4,
    FIRST_TEMPERATURE = 400,
    LAST_TEMPERATURE = 200
};

/* Adds noise to each configuration, or with the same seed and a sign of -1 takes it off again. */
static void add_noise(uhc_reduced *reduced, uint64_t seed, uint64_t noise, int sign) {
    uhc_random random = {seed};
    for (uint32_t configuration = 0; configuration < reduced->configuration_count; configuration++)
        reduced->configurations[configuration].cost +=
            sign * (uhc_cost)(uhc_random_next(&random) % noise);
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
        const uhc_cost before = uhc_choice_cost(restriction, NULL);
        const uint64_t noise = (uint64_t)(NOISE * improver->scale / UHC_UNIT);
        const uint64_t seed = uhc_random_next(improver->random);
        uhc_adjust_multipliers(restriction, SWEEPS, FIRST_TEMPERATURE * improver->scale / UHC_UNIT,
                               LAST_TEMPERATURE * improver->scale / UHC_UNIT, budget);
        add_noise(restriction, seed, noise, 1);
        const uhc_dp_goal goal = {.cutoff = uhc_choice_cost(restriction, NULL),
                                  .beam_width = UHC_BALL_BEAM,
                                  .limit = UINT64_MAX};
        const uhc_dp_outcome outcome = uhc_tree_dp_run(improver->dp, restriction, join_tree, goal);
        add_noise(restriction, seed, noise, -1);
        if (outcome.found && uhc_choice_cost(restriction, NULL) <= before) {
            done.gain = before - uhc_choice_cost(restriction, NULL);
            uhc_copy_choice_back(reduced, restriction);
        }
    }
    free(join_tree);
    free(restriction);
    return done;
}
