#include "methods/treewidth/multipliers.h"

#include "methods/treewidth/mplp.h"

#include <stdlib.h>

enum {
    STEPS_PER_HALF = 9,
    FIRST_TEMPERATURE = 600,
    LAST_TEMPERATURE = 100
};

static uhc_degree_costs message_of_superedge(const uhc_mplp *mplp, const uhc_reduced *reduced,
                                             uint32_t half) {
    const uhc_superedge *const superedge = &reduced->superedges[half / 2];
    const int32_t *const far = reduced->multipliers[half ^ 1].of;
    const uhc_cost end = reduced->end_multiplier;
    const uhc_configuration *const configurations =
        &reduced->configurations[superedge->first_configuration];
    uhc_degree_costs message = {{UHC_INFINITE_MESSAGE, UHC_INFINITE_MESSAGE, UHC_INFINITE_MESSAGE,
                                 UHC_INFINITE_MESSAGE, UHC_INFINITE_MESSAGE}};
    for (uint32_t i = 0; i < superedge->configuration_count; i++) {
        const int32_t cost =
            uhc_clamp_multiplier(configurations[i].cost + configurations[i].path_ends * end) -
            far[configurations[i].degree[1 - half % 2]];
        int32_t *const min = &message.of[configurations[i].degree[half % 2]];
        *min = uhc_softmin(mplp, *min, cost);
    }
    return message;
}

/* Returns the number of vertices whose best degree is odd. */
static uint32_t sweep(uhc_mplp *mplp, uhc_reduced *reduced, bool backwards, uhc_budget *budget) {
    uint32_t path_ends = 0;
    for (uint32_t done = 0; done < reduced->vertex_count && !uhc_must_stop(budget); done++) {
        const uhc_vertex vertex = backwards ? reduced->vertex_count - 1 - done : done;
        const uint32_t *const halves = reduced->halves + reduced->first[vertex];
        const uint32_t count = reduced->first[vertex + 1] - reduced->first[vertex];
        for (uint32_t i = 0; i < count; i++)
            mplp->halves[i].message = message_of_superedge(mplp, reduced, halves[i]);
        path_ends += uhc_mplp_update(mplp, reduced, vertex, count);
        for (uint32_t i = 0; i < count; i++)
            reduced->multipliers[halves[i]] = mplp->halves[i].multiplier;
        budget->steps += (uint64_t)STEPS_PER_HALF * count;
    }
    return path_ends;
}

uint32_t uhc_adjust_multipliers(uhc_reduced *reduced, uint32_t sweeps, int32_t first_temperature,
                                int32_t last_temperature, uhc_budget *budget) {
    uhc_mplp mplp;
    uint32_t path_ends = 0;
    if (!uhc_mplp_init(&mplp, reduced, budget))
        return 0;
    for (uint32_t left = sweeps; left-- > 0;) {
        uhc_set_temperature(
            &mplp, last_temperature +
                       (int32_t)((int64_t)(first_temperature - last_temperature) * left / sweeps));
        path_ends = sweep(&mplp, reduced, left % 2 == 1, budget);
    }
    free(mplp.halves);
    return path_ends;
}

static uint32_t path_ends_in_superedges(const uhc_reduced *reduced) {
    uint32_t ends = 0;
    for (uint32_t superedge = 0; superedge < reduced->superedge_count; superedge++) {
        uint32_t best = 0;
        for (uint32_t configuration = 1;
             configuration < reduced->superedges[superedge].configuration_count; configuration++)
            if (uhc_lagrangian_cost(reduced, superedge, configuration) <
                uhc_lagrangian_cost(reduced, superedge, best))
                best = configuration;
        ends += reduced->configurations[reduced->superedges[superedge].first_configuration + best]
                    .path_ends;
    }
    return ends;
}

/* What the second best super-edge saves by holding an end, before any multipliers. */
static int32_t first_end_multiplier(const uhc_reduced *reduced) {
    uhc_cost best[2] = {0};
    for (uint32_t superedge = 0; superedge < reduced->superedge_count; superedge++) {
        uhc_cost min[3] = {UHC_IMPOSSIBLE, UHC_IMPOSSIBLE, UHC_IMPOSSIBLE};
        for (uint32_t i = 0; i < reduced->superedges[superedge].configuration_count; i++) {
            const uhc_configuration *const configuration =
                &reduced->configurations[reduced->superedges[superedge].first_configuration + i];
            min[configuration->path_ends] = configuration->cost < min[configuration->path_ends]
                                                ? configuration->cost
                                                : min[configuration->path_ends];
        }
        for (size_t ends = 1; ends <= 2; ends++) {
            const uhc_cost saving = min[ends] == UHC_IMPOSSIBLE ? 0 : min[ends - 1] - min[ends];
            if (saving > best[1])
                best[1] = saving < best[0] ? saving : best[0];
            best[0] = saving > best[0] ? saving : best[0];
        }
    }
    return uhc_clamp_multiplier(best[1] + UHC_UNIT);
}

/* The multiplier on "a path has at most two ends" rises while the relaxed solution has more than
 * two, and falls while it has fewer. */
void uhc_find_multipliers(uhc_reduced *reduced, uint32_t sweeps, uhc_budget *budget) {
    if (reduced->max_path_ends == 0) {
        uhc_adjust_multipliers(reduced, sweeps, FIRST_TEMPERATURE, LAST_TEMPERATURE, budget);
        return;
    }
    reduced->end_multiplier = first_end_multiplier(reduced);
    int32_t change = 0;
    for (uint32_t left = sweeps; left-- > 0 && !uhc_must_stop(budget);) {
        reduced->end_multiplier =
            reduced->end_multiplier + change > 0
                ? uhc_clamp_multiplier((uhc_cost)reduced->end_multiplier + change)
                : 0;
        const int32_t temperature =
            LAST_TEMPERATURE + (int32_t)((FIRST_TEMPERATURE - LAST_TEMPERATURE) * left / sweeps);
        const uint32_t ends = uhc_adjust_multipliers(reduced, 2, temperature, temperature, budget) +
                              path_ends_in_superedges(reduced);
        const int32_t sign = (ends > 2) - (ends < 2);
        change = sign * (change == 0         ? UHC_UNIT / 4
                         : sign * change > 0 ? abs(change) * 5 / 4
                                             : abs(change) / 2);
    }
}
