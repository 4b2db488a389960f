#include "methods/regions/growth.h"

#include "methods/regions/pricing.h"

#include <stdlib.h>
#include <string.h>

enum {
    STEPS_PER_PAIR = 25
};

struct uhc_region_pair {
    uhc_vertex roots[2];
    uint32_t superedges;
    uint64_t score; /* at first, the weight of the super-edges */
};

void uhc_growth_free(uhc_growth *growth) {
    free(growth->pairs);
    free(growth->tried);
    *growth = (uhc_growth){0};
}

static int by_score(const void *one, const void *other) {
    const uhc_region_pair *const first = one, *const second = other;
    if (first->score != second->score)
        return first->score > second->score ? -1 : 1;
    for (size_t i = 0; i < 2; i++)
        if (first->roots[i] != second->roots[i])
            return first->roots[i] < second->roots[i] ? -1 : 1;
    return 0;
}

/* After level 0, a region that has failed to merge tries once more. */
static bool may_grow(const uhc_partition *partition, uhc_vertex root) {
    return partition->regions[root].failures < (partition->level > 0 ? 2U : 1U);
}

/* `place` is for each region: its last pair, plus one. */
static void list_neighbours(uhc_growth *growth, const uhc_partition *partition, uhc_vertex root,
                            uint32_t *place) {
    const uhc_reduced *const whole = partition->whole;
    const uint32_t first_pair = growth->count;
    uhc_vertex vertex = root;
    do {
        for (uint32_t i = whole->first[vertex]; i < whole->first[vertex + 1]; i++) {
            const uhc_vertex across = uhc_across(whole, whole->halves[i]);
            const uhc_vertex other =
                across == UHC_OUTSIDE ? root : uhc_region_of(partition, across);
            if (other <= root || !may_grow(partition, other))
                continue;
            if (place[other] <= first_pair) {
                growth->pairs[growth->count++] = (uhc_region_pair){{root, other}, 0, 0};
                place[other] = growth->count;
            }
            growth->pairs[place[other] - 1].superedges++;
            growth->pairs[place[other] - 1].score +=
                partition->borders[whole->halves[i] / 2].weight;
        }
    } while ((vertex = partition->next[vertex]) != root);
}

/* Small regions with heavy edges between them merge first, which keeps the borders short. Each
 * score gets up to a quarter more at random. */
static void start_pass(uhc_growth *growth, uhc_partition *partition) {
    const uhc_reduced *const whole = partition->whole;
    uhc_growth_free(growth);
    growth->pairs =
        uhc_checked(partition->budget, uhc_array(whole->superedge_count, sizeof *growth->pairs));
    growth->tried =
        uhc_checked_zeros(partition->budget, whole->vertex_count, sizeof *growth->tried);
    if (!growth->pairs || !growth->tried)
        return;
    memset(partition->number, 0, whole->vertex_count * sizeof *partition->number);
    for (uhc_vertex root = 0; root < whole->vertex_count; root++)
        if (uhc_region_of(partition, root) == root && may_grow(partition, root))
            list_neighbours(growth, partition, root, partition->number);
    for (uint32_t i = 0; i < growth->count; i++) {
        uhc_region_pair *const pair = &growth->pairs[i];
        const uint64_t weight = pair->score < 1 << 20 ? pair->score : 1 << 20;
        const uint32_t first = uhc_component_size(partition->sets, pair->roots[0]),
                       second = uhc_component_size(partition->sets, pair->roots[1]);
        pair->score = (weight << 14) / (first < second ? first : second) *
                      (256 + uhc_random_below(partition->random, 64));
    }
    qsort(growth->pairs, growth->count, sizeof *growth->pairs, by_score);
    partition->budget->steps +=
        2 * (uint64_t)whole->superedge_count + (uint64_t)STEPS_PER_PAIR * growth->count;
    growth->count -= growth->count / 2; /* the worse half waits for the next pass */
}

bool uhc_grow_regions(uhc_growth *growth, uhc_partition *partition) {
    if (growth->next == growth->count)
        start_pass(growth, partition);
    if (growth->count == 0) {
        uhc_growth_free(growth);
        return false;
    }
    const uhc_region_pair *const pair = &growth->pairs[growth->next++];
    if (!growth->tried[pair->roots[0]] && !growth->tried[pair->roots[1]]) {
        growth->tried[pair->roots[0]] = growth->tried[pair->roots[1]] = true;
        uhc_merge_regions(partition, pair->roots[0], pair->roots[1], pair->superedges);
    }
    return true;
}
