#include "methods/regions/growth.h"

#include <stdlib.h>
#include <string.h>

enum {
    STEPS_PER_PAIR = 25,
    EFFORT_WORTH_A_RETRY = 1000, /* above it, a region that has failed to merge tries once more */
    EIGHTHS_LEFT_OUT = 5         /* of the pairs in a pass: the worst wait for the next */
};

struct uhc_region_pair {
    uhc_vertex roots[2];
    uint32_t links;
    uint64_t rating; /* at first, the weight of the links */
};

void uhc_growth_free(uhc_growth *growth) {
    free(growth->pairs);
    free(growth->tried);
    *growth = (uhc_growth){0};
}

static int by_rating(const void *one, const void *other) {
    const uhc_region_pair *const first = one, *const second = other;
    if (first->rating != second->rating)
        return first->rating > second->rating ? -1 : 1;
    for (size_t i = 0; i < 2; i++)
        if (first->roots[i] != second->roots[i])
            return first->roots[i] < second->roots[i] ? -1 : 1;
    return 0;
}

static bool may_grow(const uhc_atlas *atlas, uhc_vertex root) {
    return atlas->regions[root].failures < (atlas->effort > EFFORT_WORTH_A_RETRY ? 2U : 1U);
}

/* `place` is for each region: its last pair, plus one. */
static void list_neighbours(uhc_growth *growth, const uhc_atlas *atlas, uhc_vertex root,
                            uint32_t *place) {
    const uhc_network *const whole = atlas->whole;
    const uint32_t first_pair = growth->count;
    uhc_vertex vertex = root;
    do {
        for (uint32_t i = whole->first[vertex]; i < whole->first[vertex + 1]; i++) {
            const uhc_vertex across = uhc_across(whole, whole->halves[i]);
            const uhc_vertex other = across == UHC_OUTSIDE ? root : uhc_region_of(atlas, across);
            if (other <= root || !may_grow(atlas, other))
                continue;
            if (place[other] <= first_pair) {
                growth->pairs[growth->count++] = (uhc_region_pair){{root, other}, 0, 0};
                place[other] = growth->count;
            }
            growth->pairs[place[other] - 1].links++;
            growth->pairs[place[other] - 1].rating += atlas->borders[whole->halves[i] / 2].weight;
        }
    } while ((vertex = atlas->next[vertex]) != root);
}

/* Small regions with much weight between them go first, which keeps regions round. Each
 * rating gets up to a quarter more at random. */
static void start_pass(uhc_growth *growth, uhc_atlas *atlas) {
    const uhc_network *const whole = atlas->whole;
    uhc_growth_free(growth);
    growth->pairs = uhc_noted(atlas->budget, uhc_array(whole->link_count, sizeof *growth->pairs));
    growth->tried = uhc_noted_zeros(atlas->budget, whole->vertex_count, sizeof *growth->tried);
    if (!growth->pairs || !growth->tried)
        return;
    memset(atlas->number, 0, whole->vertex_count * sizeof *atlas->number);
    for (uhc_vertex root = 0; root < whole->vertex_count; root++)
        if (uhc_region_of(atlas, root) == root && may_grow(atlas, root))
            list_neighbours(growth, atlas, root, atlas->number);
    for (uint32_t i = 0; i < growth->count; i++) {
        uhc_region_pair *const pair = &growth->pairs[i];
        const uint64_t weight = pair->rating < 1 << 20 ? pair->rating : 1 << 20;
        const uint32_t first = uhc_set_size(atlas->sets, pair->roots[0]),
                       second = uhc_set_size(atlas->sets, pair->roots[1]);
        pair->rating = (weight << 14) / (first < second ? first : second) *
                       (256 + uhc_random_below(atlas->random, 64));
    }
    qsort(growth->pairs, growth->count, sizeof *growth->pairs, by_rating);
    atlas->budget->steps +=
        2 * (uint64_t)whole->link_count + (uint64_t)STEPS_PER_PAIR * growth->count;
    growth->count -= growth->count * EIGHTHS_LEFT_OUT / 8;
}

bool uhc_grow_regions(uhc_growth *growth, uhc_atlas *atlas) {
    if (growth->next == growth->count)
        start_pass(growth, atlas);
    if (growth->count == 0) {
        uhc_growth_free(growth);
        return false;
    }
    const uhc_region_pair *const pair = &growth->pairs[growth->next++];
    if (!growth->tried[pair->roots[0]] && !growth->tried[pair->roots[1]]) {
        growth->tried[pair->roots[0]] = growth->tried[pair->roots[1]] = true;
        uhc_merge_regions(atlas, pair->roots[0], pair->roots[1], pair->links);
    }
    return true;
}
