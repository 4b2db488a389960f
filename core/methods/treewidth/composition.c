/* The configurations of a series or parallel composition, from those of its two children. */
#include "methods/treewidth/reduction.h"
#include "methods/treewidth/state.h"

/* The composition's ends have slots 1 and 2. */
enum {
    SLOT_OF_MIDDLE = 3
};

typedef struct {
    uhc_dp_state state;
    uhc_cost cost;
    uint8_t of_child[2];
} candidate;

static uint32_t slot_in(const uhc_composition *composition, uhc_vertex vertex) {
    return vertex == UHC_OUTSIDE           ? 0
           : vertex == composition->end[0] ? 1
           : vertex == composition->end[1] ? 2
                                           : SLOT_OF_MIDDLE;
}

typedef struct {
    uhc_slots ordinary, never;
    uhc_cost never_surcharge;
} slot_roles;

static slot_roles roles_of(const uhc_reduction *reduction, const uhc_composition *composition) {
    const uhc_subproblem *const subproblem = reduction->subproblem;
    const uhc_vertex vertices[] = {composition->end[0], composition->end[1], composition->middle};
    slot_roles roles = {.never_surcharge = uhc_never_surcharge(subproblem)};
    for (uint32_t i = 0; i < 3; i++)
        if (vertices[i] != UHC_NO_VERTEX && !uhc_is_free(subproblem, vertices[i])) {
            roles.ordinary |= uhc_slot(i + 1);
            roles.never |= uhc_is_never(subproblem, vertices[i]) ? uhc_slot(i + 1) : 0;
        }
    return roles;
}

/* A configuration of `source`, in the slots of `composition`. */
static candidate as_candidate(const uhc_reduction *reduction, const uhc_composition *composition,
                              const uhc_composition *source, uint32_t number) {
    const uhc_configuration *const configuration =
        &reduction->configurations[source->first_configuration + number].configuration;
    return (candidate){.state = uhc_state_of_configuration(configuration,
                                                           slot_in(composition, source->end[0]),
                                                           slot_in(composition, source->end[1])),
                       .cost = configuration->cost};
}

/* A missing child has one empty configuration. */
static uint32_t configuration_count_of_child(const uhc_reduction *reduction, uint32_t child) {
    return child == UHC_NO_EDGE ? 1 : reduction->compositions[child].configuration_count;
}

static candidate configuration_of_child(const uhc_reduction *reduction,
                                        const uhc_composition *composition, uint32_t child,
                                        uint32_t number) {
    return child == UHC_NO_EDGE
               ? (candidate){.state.roots = UHC_ALL_APART}
               : as_candidate(reduction, composition, &reduction->compositions[child], number);
}

/* False when the middle vertex is cut off. */
static bool add_up(const uhc_composition *composition, slot_roles roles, const candidate *first,
                   const candidate *second, candidate *sum) {
    const uhc_slots forgotten = composition->middle == UHC_NO_VERTEX ? 0 : uhc_slot(SLOT_OF_MIDDLE);
    const uint64_t degrees =
        uhc_sum_of_degrees(first->state.degrees, second->state.degrees, roles.ordinary);
    sum->state = (uhc_dp_state){uhc_forget_degrees(degrees, forgotten),
                                uhc_sum_of_connections(first->state.roots, second->state.roots)};
    sum->cost = first->cost + second->cost +
                uhc_cost_of_forgetting(degrees, forgotten, roles.never, roles.never_surcharge);
    return uhc_forget_connections(&sum->state.roots, forgotten);
}

static bool dominates(const candidate *one, const candidate *other, uhc_slots never) {
    return ((one->state.degrees ^ other->state.degrees) & UHC_VERTEX_SLOTS) == 0 &&
           uhc_dominates(one->state, other->state, other->cost - one->cost, never);
}

/* Returns the new count. */
static uint32_t keep_unless_dominated(candidate *kept, uint32_t count, const candidate *next,
                                      uhc_slots never) {
    for (uint32_t i = 0; i < count; i++)
        if (dominates(&kept[i], next, never))
            return count;
    uint32_t left = 0;
    for (uint32_t i = 0; i < count; i++)
        if (!dominates(next, &kept[i], never))
            kept[left++] = kept[i];
    kept[left] = *next;
    return left + 1;
}

uint32_t
uhc_list_configurations(const uhc_reduction *reduction, const uhc_composition *composition,
                        uhc_composition_configuration configurations[UHC_MAX_CONFIGURATIONS]) {
    const uint32_t max_ends = reduction->subproblem->apex == UHC_NO_VERTEX ? 0 : 2;
    const slot_roles roles = roles_of(reduction, composition);
    candidate kept[UHC_MAX_CONFIGURATIONS];
    uint32_t count = 0;
    for (uint32_t j = 0; j < configuration_count_of_child(reduction, composition->children[1]);
         j++) {
        const candidate second =
            configuration_of_child(reduction, composition, composition->children[1], j);
        for (uint32_t i = 0; i < configuration_count_of_child(reduction, composition->children[0]);
             i++) {
            const candidate first =
                configuration_of_child(reduction, composition, composition->children[0], i);
            candidate next = {.of_child = {(uint8_t)i, (uint8_t)j}};
            if (add_up(composition, roles, &first, &second, &next) &&
                uhc_path_ends(next.state.degrees) <= max_ends)
                count = keep_unless_dominated(kept, count, &next, roles.never);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t degrees = kept[i].state.degrees;
        configurations[i] =
            (uhc_composition_configuration){{kept[i].cost,
                                             {uhc_degree_of_code(uhc_in_slot(degrees, 1)),
                                              uhc_degree_of_code(uhc_in_slot(degrees, 2))},
                                             kept[i].state.roots != UHC_ALL_APART,
                                             (uint8_t)uhc_path_ends(degrees),
                                             0},
                                            {kept[i].of_child[0], kept[i].of_child[1]}};
    }
    return count;
}

/* Dominance is transitive, so one of the configurations that were kept will do. */
uint8_t uhc_configuration_for_children(const uhc_reduction *reduction, uint32_t number,
                                       const uint8_t *configuration_of) {
    const uhc_composition *const composition = &reduction->compositions[number];
    candidate children[2], sum;
    for (size_t side = 0; side < 2; side++) {
        const uint32_t child = composition->children[side];
        children[side] = configuration_of_child(reduction, composition, child,
                                                child == UHC_NO_EDGE ? 0 : configuration_of[child]);
    }
    const slot_roles roles = roles_of(reduction, composition);
    add_up(composition, roles, &children[0], &children[1], &sum);
    uint8_t configuration = 0;
    for (; configuration + 1U < composition->configuration_count; configuration++) {
        const candidate kept = as_candidate(reduction, composition, composition, configuration);
        if (dominates(&kept, &sum, roles.never))
            break;
    }
    return configuration;
}
