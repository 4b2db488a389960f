#include "methods/narrow/improve.h"

#include "methods/narrow/excerpt.h"
#include "methods/narrow/prices.h"

#include <stdlib.h>

enum {
    NOISE = UHC_UNIT / 32,
    MOST_ROWS = 200,
    SWEEPS = 4,
    FIRST_BLUR = 400,
    LAST_BLUR = 200
};

/* Adds noise to each way, or with the same seed and a sign of -1 takes it off again. */
static void add_noise(uhc_network *network, uint64_t seed, int sign) {
    uhc_random random = {seed};
    for (uint32_t way = 0; way < network->way_count; way++)
        network->ways[way].cost += sign * (uhc_cost)(uhc_random_next(&random) % NOISE);
}

uhc_improvement uhc_improve_links(const uhc_improver *improver, uhc_network *network,
                                  const uint32_t *links, uint32_t count) {
    uhc_budget *const budget = improver->budget;
    uhc_network *const excerpt = uhc_cut_out(network, links, count, budget);
    uhc_plan *const plan =
        excerpt ? uhc_plan_new(excerpt, 1, uhc_random_next(improver->random), budget) : NULL;
    uhc_improvement done = {.planned = plan != NULL};
    if (plan) {
        const uhc_cost before = uhc_choice_cost(excerpt, NULL);
        const uint64_t seed = uhc_random_next(improver->random);
        uhc_adjust_prices(excerpt, SWEEPS, FIRST_BLUR, LAST_BLUR, budget);
        add_noise(excerpt, seed, 1);
        const uhc_goal goal = {uhc_choice_cost(excerpt, NULL), MOST_ROWS, UINT64_MAX, 0};
        const uhc_outcome outcome = uhc_run_programme(improver->programme, excerpt, plan, goal);
        add_noise(excerpt, seed, -1);
        if (outcome.found && uhc_choice_cost(excerpt, NULL) <= before) {
            done.gain = before - uhc_choice_cost(excerpt, NULL);
            uhc_paste(network, excerpt);
        }
    }
    free(plan);
    free(excerpt);
    return done;
}
