#include "methods/regions/subgradient.h"

#include <stdlib.h>

enum {
    STEPS_PER_BORDER = 5
};

static void step_border(uhc_partition *partition, uint32_t number, int32_t step_size) {
    const uhc_superedge *const superedge = &partition->whole->superedges[number];
    const uint8_t *const choice = partition->borders[number].choice;
    uhc_cost_split *const splits = &partition->splits[superedge->first_configuration];
    bool moved = false;
    for (uint32_t configuration = 0; configuration < superedge->configuration_count;
         configuration++) {
        splits[configuration].momentum =
            uhc_decayed(splits[configuration].momentum) +
            ((configuration == choice[0]) - (configuration == choice[1])) * step_size;
        splits[configuration].shift += splits[configuration].momentum;
        moved |= splits[configuration].momentum != 0;
    }
    for (size_t side = 0; moved && side < 2; side++)
        partition->regions[uhc_region_of(partition, superedge->end[side])].changed = true;
    partition->budget->steps += STEPS_PER_BORDER;
}

uint32_t uhc_step_splits(uhc_partition *partition, int32_t step_size) {
    uint32_t disagreements = 0;
    for (uint32_t superedge = 0; superedge < partition->whole->superedge_count; superedge++)
        if (uhc_is_border(partition, superedge)) {
            disagreements +=
                partition->borders[superedge].choice[0] != partition->borders[superedge].choice[1];
            step_border(partition, superedge, step_size);
        }
    partition->budget->steps += partition->whole->superedge_count;
    return disagreements;
}

/* The step grows while its sign stays the same, and halves when the sign changes. */
bool uhc_step_end_cost(uhc_partition *partition, uint32_t path_ends, int32_t step_size) {
    if (path_ends == partition->whole->max_path_ends)
        return true;
    const int32_t sign = path_ends > partition->whole->max_path_ends ? 1 : -1;
    const int32_t last = abs(partition->end_momentum);
    const int32_t magnitude = sign * partition->end_momentum > 0 ? last + last / 3 + 1
                              : last / 2 > step_size             ? last / 2
                                                                 : step_size;
    partition->end_momentum = sign * (magnitude < UHC_UNIT ? magnitude : UHC_UNIT);
    partition->end_cost = partition->end_cost + partition->end_momentum > 0
                              ? partition->end_cost + partition->end_momentum
                              : 0;
    for (uhc_vertex root = 0; root < partition->whole->vertex_count; root++)
        partition->regions[root].changed = true;
    return false;
}
