/* The ways of a bundle, from those of its two parts. */
#include "methods/narrow/skeleton.h"
#include "methods/narrow/state.h"

/* The bundle's ends have slots 1 and 2. */
enum {
    SLOT_OF_MIDDLE = 3
};

typedef struct {
    uhc_state state;
    uhc_cost cost;
    uint8_t of_part[2];
} candidate;

static uint32_t slot_in(const uhc_bundle *bundle, uhc_vertex vertex) {
    return vertex == UHC_OUTSIDE      ? 0
           : vertex == bundle->end[0] ? 1
           : vertex == bundle->end[1] ? 2
                                      : SLOT_OF_MIDDLE;
}

static uhc_slots costly_slots(const uhc_skeleton *skeleton, const uhc_bundle *bundle) {
    const uhc_vertex vertices[] = {bundle->end[0], bundle->end[1], bundle->middle};
    uhc_slots costly = 0;
    for (uint32_t i = 0; i < 3; i++)
        if (vertices[i] != UHC_NO_VERTEX && !uhc_is_free(skeleton->part, vertices[i]))
            costly |= uhc_slot(i + 1);
    return costly;
}

/* A way of `source`, in the slots of `bundle`. */
static candidate as_candidate(const uhc_skeleton *skeleton, const uhc_bundle *bundle,
                              const uhc_bundle *source, uint32_t number) {
    const uhc_way *const way = &skeleton->ways[source->first_way + number].way;
    return (candidate){.state = uhc_state_of_way(way, slot_in(bundle, source->end[0]),
                                                 slot_in(bundle, source->end[1])),
                       .cost = way->cost};
}

/* A missing part has one empty way. */
static uint32_t way_count_of_part(const uhc_skeleton *skeleton, uint32_t part) {
    return part == UHC_NO_EDGE ? 1 : skeleton->bundles[part].way_count;
}

static candidate way_of_part(const uhc_skeleton *skeleton, const uhc_bundle *bundle, uint32_t part,
                             uint32_t number) {
    return part == UHC_NO_EDGE ? (candidate){.state.leaders = UHC_ALL_APART}
                               : as_candidate(skeleton, bundle, &skeleton->bundles[part], number);
}

/* False when the middle vertex is cut off. */
static bool add_up(const uhc_bundle *bundle, uhc_slots costly, const candidate *first,
                   const candidate *second, candidate *sum) {
    const uhc_slots closing = bundle->middle == UHC_NO_VERTEX ? 0 : uhc_slot(SLOT_OF_MIDDLE);
    const uint64_t degrees =
        uhc_sum_of_degrees(first->state.degrees, second->state.degrees, costly);
    sum->state = (uhc_state){uhc_close_degrees(degrees, closing),
                             uhc_sum_of_connections(first->state.leaders, second->state.leaders)};
    sum->cost = first->cost + second->cost + (degrees >> 2 & closing ? UHC_UNIT : 0);
    return uhc_close_connections(&sum->state.leaders, closing);
}

static bool stands_in_for(const candidate *one, const candidate *other) {
    return ((one->state.degrees ^ other->state.degrees) & UHC_VERTEX_SLOTS) == 0 &&
           uhc_dominates(one->state, other->state, other->cost - one->cost);
}

/* Returns the new count. */
static uint32_t keep_unless_dominated(candidate *kept, uint32_t count, const candidate *next) {
    for (uint32_t i = 0; i < count; i++)
        if (stands_in_for(&kept[i], next))
            return count;
    uint32_t left = 0;
    for (uint32_t i = 0; i < count; i++)
        if (!stands_in_for(next, &kept[i]))
            kept[left++] = kept[i];
    kept[left] = *next;
    return left + 1;
}

uint32_t uhc_list_ways(const uhc_skeleton *skeleton, const uhc_bundle *bundle,
                       uhc_bundle_way ways[UHC_MOST_WAYS]) {
    const uint32_t most_ends = skeleton->part->apex == UHC_NO_VERTEX ? 0 : 2;
    const uhc_slots costly = costly_slots(skeleton, bundle);
    candidate kept[UHC_MOST_WAYS];
    uint32_t count = 0;
    for (uint32_t j = 0; j < way_count_of_part(skeleton, bundle->parts[1]); j++) {
        const candidate second = way_of_part(skeleton, bundle, bundle->parts[1], j);
        for (uint32_t i = 0; i < way_count_of_part(skeleton, bundle->parts[0]); i++) {
            const candidate first = way_of_part(skeleton, bundle, bundle->parts[0], i);
            candidate next = {.of_part = {(uint8_t)i, (uint8_t)j}};
            if (add_up(bundle, costly, &first, &second, &next) &&
                uhc_path_ends(next.state.degrees) <= most_ends)
                count = keep_unless_dominated(kept, count, &next);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t degrees = kept[i].state.degrees;
        ways[i] = (uhc_bundle_way){{kept[i].cost,
                                    {uhc_degree_of_code(uhc_in_slot(degrees, 1)),
                                     uhc_degree_of_code(uhc_in_slot(degrees, 2))},
                                    kept[i].state.leaders != UHC_ALL_APART,
                                    (uint8_t)uhc_path_ends(degrees)},
                                   {kept[i].of_part[0], kept[i].of_part[1]}};
    }
    return count;
}

/* Dominance is transitive, so one of the ways that were kept will do. */
uint8_t uhc_way_for_parts(const uhc_skeleton *skeleton, uint32_t number, const uint8_t *way_of) {
    const uhc_bundle *const bundle = &skeleton->bundles[number];
    candidate parts[2], sum;
    for (size_t side = 0; side < 2; side++) {
        const uint32_t part = bundle->parts[side];
        parts[side] = way_of_part(skeleton, bundle, part, part == UHC_NO_EDGE ? 0 : way_of[part]);
    }
    add_up(bundle, costly_slots(skeleton, bundle), &parts[0], &parts[1], &sum);
    uint8_t way = 0;
    for (; way + 1U < bundle->way_count; way++) {
        const candidate kept = as_candidate(skeleton, bundle, bundle, way);
        if (stands_in_for(&kept, &sum))
            break;
    }
    return way;
}
