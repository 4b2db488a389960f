#include "methods/regions/cuts.h"

#include "methods/regions/bargain.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_LINKS = 30,
    MOST_IDLE_ROUNDS = 20,
    CONTENT = 4,  /* crossings of a cut, counted in both copies of each link */
    SLOWNESS = 16 /* of a reward, beside the costs on a border */
};

struct uhc_cut {
    uint64_t name; /* a hash of its links */
    uint32_t first, count;
    int32_t reward, speed;
    uint32_t idle_rounds;
};

void uhc_cuts_free(uhc_cuts *cuts, uhc_budget *budget) {
    free(cuts->cuts);
    uhc_budget_free(budget, cuts->links.items);
}

uhc_cost uhc_cut_refund(const uhc_cuts *cuts) {
    uhc_cost refund = 0;
    for (uint32_t i = 0; i < cuts->count; i++)
        refund += 2 * (uhc_cost)cuts->cuts[i].reward;
    return refund;
}

/* Summed over the link's two copies. */
static uint32_t crossings_of(const uhc_atlas *atlas, uint32_t link) {
    const uhc_way *const ways = &atlas->whole->ways[atlas->whole->links[link].first_way];
    const uint8_t *const choice = atlas->borders[link].choice;
    return uhc_times_across(&ways[choice[0]]) + uhc_times_across(&ways[choice[1]]);
}

typedef struct {
    uint64_t name;
    uint32_t count, next; /* its links, and where the next of them goes; 0 if it is not wanted */
    uint32_t crossings;
} component;

static int by_name(const void *one, const void *other) {
    const uint64_t first = ((const uhc_cut *)one)->name, second = ((const uhc_cut *)other)->name;
    return (first > second) - (first < second);
}

static void add_components(uhc_cuts *cuts, const uhc_atlas *atlas, uhc_set *sets,
                           component *components) {
    const uhc_network *const whole = atlas->whole;
    const uint32_t known = cuts->count;
    for (uint32_t link = 0; link < whole->link_count; link++) {
        if (crossings_of(atlas, link) > 0)
            uhc_set_join(sets, whole->links[link].end[0], whole->links[link].end[1]);
    }
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t link = 0; link < whole->link_count; link++) {
            const uhc_vertex *const ends = whole->links[link].end;
            if (ends[1] == UHC_OUTSIDE ||
                uhc_set_root(sets, ends[0]) == uhc_set_root(sets, ends[1]))
                continue;
            for (size_t side = 0; side < 2; side++) {
                component *const own = &components[uhc_set_root(sets, ends[side])];
                if (pass == 0) {
                    own->name += uhc_mix(link, 0);
                    own->count++;
                    own->crossings += crossings_of(atlas, link);
                } else if (own->next > 0) {
                    cuts->links.items[own->next++ - 1] = link;
                }
            }
        }
        for (uhc_vertex root = 0; pass == 0 && root < whole->vertex_count; root++) {
            component *const own = &components[root];
            const uhc_cut cut = {
                .name = own->name, .first = cuts->links.count, .count = own->count};
            if (own->count == 0 || own->crossings >= CONTENT || own->count > MOST_LINKS ||
                2 * uhc_set_size(sets, root) > whole->vertex_count ||
                (known > 0 && bsearch(&cut, cuts->cuts, known, sizeof cut, by_name)))
                continue;
            uhc_cut *const grown =
                uhc_grow(cuts->cuts, &cuts->capacity, cuts->count + 1, sizeof cut);
            cuts->cuts = grown ? grown : cuts->cuts;
            if (!grown || !uhc_numbers_reserve(atlas->budget, &cuts->links, cut.first + cut.count))
                continue;
            cuts->cuts[cuts->count++] = cut;
            cuts->links.count += cut.count;
            own->next = cut.first + 1;
        }
    }
    if (cuts->count > known)
        qsort(cuts->cuts, cuts->count, sizeof *cuts->cuts, by_name);
}

static void add_broken_cuts(uhc_cuts *cuts, const uhc_atlas *atlas) {
    const uint32_t count = atlas->whole->vertex_count;
    uhc_set *const sets = uhc_noted_zeros(atlas->budget, count, sizeof *sets);
    component *const components = uhc_noted_zeros(atlas->budget, count, sizeof *components);
    if (sets && components)
        add_components(cuts, atlas, sets, components);
    atlas->budget->steps += 3 * (uint64_t)atlas->whole->link_count;
    free(sets);
    free(components);
}

/* Once most of the links are those of cuts that have been dropped. */
static void drop_spare_links(uhc_cuts *cuts, uhc_budget *budget) {
    size_t needed = 0;
    for (uint32_t i = 0; i < cuts->count; i++)
        needed += cuts->cuts[i].count;
    uhc_numbers kept = {0};
    if (2 * needed >= cuts->links.count || !uhc_numbers_reserve(budget, &kept, needed + 1))
        return;
    for (uhc_cut *cut = cuts->cuts; cut < cuts->cuts + cuts->count; cut++) {
        memcpy(kept.items + kept.count, cuts->links.items + cut->first,
               cut->count * sizeof *kept.items);
        cut->first = kept.count;
        kept.count += cut->count;
    }
    uhc_budget_free(budget, cuts->links.items);
    cuts->links = kept;
}

uint32_t uhc_move_rewards(uhc_cuts *cuts, uhc_atlas *atlas, int32_t stride) {
    add_broken_cuts(cuts, atlas);
    uint32_t discontent = 0, kept = 0;
    for (uint32_t i = 0; i < cuts->count; i++) {
        uhc_cut cut = cuts->cuts[i];
        const uint32_t *const links = cuts->links.items + cut.first;
        int32_t lack = CONTENT;
        for (uint32_t j = 0; j < cut.count; j++)
            lack -= (int32_t)crossings_of(atlas, links[j]);
        lack = lack < -CONTENT ? -CONTENT : lack;
        cut.speed = uhc_slowed(cut.speed) + lack * stride / SLOWNESS;
        const int32_t change = cut.reward + cut.speed > 0 ? cut.speed : -cut.reward;
        cut.reward += change;
        cut.speed = cut.reward > 0 ? cut.speed : 0;
        discontent += change != 0;
        for (uint32_t j = 0; change != 0 && j < cut.count; j++)
            uhc_change_reward(atlas, links[j], change);
        cut.idle_rounds = cut.reward > 0 ? 0 : cut.idle_rounds + 1;
        if (cut.idle_rounds < MOST_IDLE_ROUNDS)
            cuts->cuts[kept++] = cut;
        atlas->budget->steps += cut.count;
    }
    cuts->count = kept;
    drop_spare_links(cuts, atlas->budget);
    return discontent;
}
