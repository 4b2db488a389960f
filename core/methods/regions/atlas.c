#include "methods/regions/atlas.h"

#include "methods/narrow/prices.h"

#include <stdlib.h>

enum {
    LEAST_WEIGHT = 2,
    WEIGHT_OF_A_TIE = 14,
    BLUR = 200,
    ROWS_OF_FIRST_SEARCH = 100,
    ORDERS = 3, /* that are tried for a plan, above this effort */
    EFFORT_WORTH_ORDERS = 2000,
    MOST_OVERRUN = 30 /* times the effort, for a region whose borders or costs have moved */
};

/* A link whose two best ways cost much the same is likely to be disputed, and makes a bad border.
 */
static uint32_t weight_of(const uhc_network *whole, uint32_t link) {
    uhc_cost best = UHC_IMPOSSIBLE, second = UHC_IMPOSSIBLE;
    for (uint32_t way = 0; way < whole->links[link].way_count; way++) {
        const uhc_cost cost = uhc_priced_way(whole, link, way);
        if (cost < second)
            second = cost < best ? best : cost;
        best = cost < best ? cost : best;
    }
    return (uint32_t)(LEAST_WEIGHT +
                      (uhc_cost)WEIGHT_OF_A_TIE * UHC_UNIT / (UHC_UNIT + second - best));
}

void uhc_atlas_init(uhc_atlas *atlas, uhc_network *whole, uhc_random *random, uhc_budget *budget) {
    const uint32_t count = whole->vertex_count;
    *atlas =
        (uhc_atlas){.whole = whole,
                    .budget = budget,
                    .random = random,
                    .programme = uhc_programme_new(budget),
                    .sets = uhc_noted_zeros(budget, count, sizeof *atlas->sets),
                    .regions = uhc_noted_zeros(budget, count, sizeof *atlas->regions),
                    .next = uhc_noted_zeros(budget, count, sizeof *atlas->next),
                    .number = uhc_noted_zeros(budget, count, sizeof *atlas->number),
                    .borders = uhc_noted_zeros(budget, whole->link_count, sizeof *atlas->borders),
                    .shares = uhc_noted_zeros(budget, whole->way_count, sizeof *atlas->shares),
                    .end_cost = whole->end_price};
    if (budget->out_of_memory)
        return;
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        atlas->regions[vertex].changed = true;
        atlas->next[vertex] = vertex;
    }
    for (uint32_t link = 0; link < whole->link_count; link++)
        atlas->borders[link].weight = weight_of(whole, link);
}

/* Its prices are a good start for the next region that has these links. */
static void keep_prices(uhc_atlas *atlas, const uhc_network *network) {
    for (size_t link = 0; network && link < network->link_count; link++) {
        const uint32_t half = network->links[link].origin;
        atlas->whole->prices[half] = network->prices[2 * link];
        if (network->links[link].end[1] != UHC_OUTSIDE)
            atlas->whole->prices[half ^ 1] = network->prices[2 * link + 1];
    }
}

static void clear_region(uhc_region *region) {
    free(region->network);
    free(region->plan);
    *region = (uhc_region){.changed = true};
}

void uhc_atlas_free(uhc_atlas *atlas) {
    for (uhc_vertex vertex = 0; atlas->regions && vertex < atlas->whole->vertex_count; vertex++)
        clear_region(&atlas->regions[vertex]);
    uhc_programme_free(atlas->programme);
    free(atlas->sets);
    free(atlas->regions);
    free(atlas->next);
    free(atlas->number);
    free(atlas->borders);
    free(atlas->shares);
}

static void make_single(uhc_atlas *atlas, uhc_vertex vertex) {
    keep_prices(atlas, atlas->regions[vertex].network);
    clear_region(&atlas->regions[vertex]);
    atlas->sets[vertex] = 0;
    atlas->next[vertex] = vertex;
}

static void dissolve_all(uhc_atlas *atlas) {
    for (uhc_vertex vertex = 0; vertex < atlas->whole->vertex_count; vertex++)
        make_single(atlas, vertex);
}

void uhc_dissolve_region(uhc_atlas *atlas, uhc_vertex root) {
    uhc_vertex vertex = root;
    do {
        const uhc_vertex next = atlas->next[vertex];
        make_single(atlas, vertex);
        vertex = next;
    } while (vertex != root);
}

static void unite(uhc_atlas *atlas, uhc_vertex first, uhc_vertex second) {
    const uhc_vertex after_first = atlas->next[first];
    atlas->next[first] = atlas->next[second];
    atlas->next[second] = after_first;
    uhc_set_join(atlas->sets, first, second);
}

void uhc_relabel_regions(uhc_atlas *atlas, const uint32_t *labels) {
    const uhc_network *const whole = atlas->whole;
    dissolve_all(atlas);
    for (uint32_t link = 0; link < whole->link_count; link++) {
        const uhc_vertex *const ends = whole->links[link].end;
        if (ends[1] == UHC_OUTSIDE || labels[ends[0]] != labels[ends[1]])
            continue;
        const uhc_vertex first = uhc_region_of(atlas, ends[0]),
                         second = uhc_region_of(atlas, ends[1]);
        const uint32_t cycles =
            atlas->regions[first].cycles + (first == second ? 1 : atlas->regions[second].cycles);
        if (first != second)
            unite(atlas, first, second);
        atlas->regions[uhc_region_of(atlas, first)].cycles = cycles;
    }
}

/* At first, each end pays what the link pays it, and half of the rest. */
static void divide_costs(uhc_atlas *atlas, uint32_t link) {
    const uhc_network *const whole = atlas->whole;
    for (uint32_t i = 0; i < whole->links[link].way_count; i++) {
        const uint32_t number = whole->links[link].first_way + i;
        const uhc_way *const way = &whole->ways[number];
        const uhc_price *const prices = &whole->prices[2 * (size_t)link];
        atlas->shares[number].shift = (prices[0].of[way->degree[0]] - prices[1].of[way->degree[1]] -
                                       way->path_ends * whole->end_price) /
                                      2;
    }
}

static bool is_copy_of_border(const uhc_atlas *atlas, const uhc_link *copy) {
    return copy->end[1] == UHC_OUTSIDE &&
           atlas->whole->links[copy->origin / 2].end[1] != UHC_OUTSIDE;
}

/* The ends of a path inside a border count at its first end. */
static void share_costs(const uhc_atlas *atlas, uhc_network *network, uint32_t copy) {
    const uint32_t half = network->links[copy].origin;
    const uhc_link *const link = &atlas->whole->links[half / 2];
    for (uint32_t i = 0; i < link->way_count; i++) {
        const uhc_way *const original = &atlas->whole->ways[link->first_way + i];
        const uhc_cost whole_cost =
            original->cost - atlas->borders[half / 2].reward * uhc_times_across(original);
        const uhc_cost first = whole_cost / 2 + atlas->shares[link->first_way + i].shift;
        uhc_way *const way = &network->ways[network->links[copy].first_way + i];
        way->cost = !is_copy_of_border(atlas, &network->links[copy]) ? whole_cost
                    : half % 2 == 0                                  ? first
                                                                     : whole_cost - first;
        way->path_ends = half % 2 == 0 ? way->path_ends : 0;
    }
}

static void copy_links_at(uhc_atlas *atlas, uhc_network *network, uhc_vertex vertex,
                          const uhc_vertex roots[2]) {
    const uhc_network *const whole = atlas->whole;
    for (uint32_t i = whole->first[vertex]; i < whole->first[vertex + 1]; i++) {
        const uint32_t half = whole->halves[i];
        const uhc_vertex other = uhc_across(whole, half);
        const uhc_vertex root = other == UHC_OUTSIDE ? other : uhc_region_of(atlas, other);
        const bool inner = root == roots[0] || root == roots[1];
        if (inner && half % 2 == 1)
            continue;
        const uhc_vertex ends[2] = {atlas->number[vertex],
                                    inner ? atlas->number[other] : UHC_OUTSIDE};
        const uint32_t copy =
            uhc_copy_link(network, ends[half % 2], ends[1 - half % 2], whole, half / 2);
        network->links[copy].origin = half;
        if (inner || other == UHC_OUTSIDE)
            continue;
        network->has_outside = true;
        if (!atlas->borders[half / 2].priced)
            divide_costs(atlas, half / 2);
        atlas->borders[half / 2].priced = true;
    }
}

/* The two roots may be the same. NULL when out of memory. */
static uhc_network *build_network(uhc_atlas *atlas, const uhc_vertex roots[2]) {
    const uhc_network *const whole = atlas->whole;
    const size_t rings = roots[0] == roots[1] ? 1 : 2;
    uint32_t vertices = 0, links = 0, ways = 0;
    for (size_t ring = 0; ring < rings; ring++) {
        uhc_vertex vertex = roots[ring];
        do {
            atlas->number[vertex] = vertices++;
            for (uint32_t i = whole->first[vertex]; i < whole->first[vertex + 1]; i++) {
                const uint32_t half = whole->halves[i];
                const uhc_vertex root =
                    half % 2 ? uhc_region_of(atlas, uhc_across(whole, half)) : UHC_OUTSIDE;
                if (root != roots[0] && root != roots[1]) {
                    links++;
                    ways += whole->links[half / 2].way_count;
                }
            }
        } while ((vertex = atlas->next[vertex]) != roots[ring]);
    }
    uhc_network *const network = uhc_network_new(vertices, links, ways, atlas->budget);
    for (int pass = 0; network && pass < 2; pass++)
        for (size_t ring = 0; ring < rings; ring++) {
            uhc_vertex vertex = roots[ring];
            do {
                if (pass == 0)
                    uhc_add_vertex(network, whole->is_free[vertex]);
                else
                    copy_links_at(atlas, network, vertex, roots);
            } while ((vertex = atlas->next[vertex]) != roots[ring]);
        }
    if (network) {
        network->most_path_ends = whole->most_path_ends;
        uhc_list_halves(network);
    }
    return network;
}

/* A region that is the whole needs no refund, and then the cost of an end is only a guide. */
static void update_costs(const uhc_atlas *atlas, uhc_network *network) {
    network->end_cost = network->has_outside ? atlas->end_cost : 0;
    network->end_price = atlas->end_cost - network->end_cost;
    for (uint32_t link = 0; link < network->link_count; link++)
        share_costs(atlas, network, link);
}

/* Only a walk that is cheaper than the region's last choice is looked for. */
static uhc_outcome run(uhc_atlas *atlas, uhc_region *region, uint32_t most_rows, uint64_t limit) {
    const uhc_goal goal = {uhc_choice_cost(region->network, NULL) - 1, most_rows, limit, 0};
    return uhc_run_programme(atlas->programme, region->network, region->plan, goal);
}

/* False when it took too long, and the bound is weaker than it might be. */
static bool solve(uhc_atlas *atlas, uhc_region *region, bool fresh, uint64_t effort) {
    uhc_network *const network = region->network;
    update_costs(atlas, network);
    uhc_adjust_prices(network, fresh ? 2 : 1, BLUR, BLUR, atlas->budget);
    uhc_outcome outcome = {0};
    if (fresh)
        outcome = run(atlas, region, ROWS_OF_FIRST_SEARCH, UINT64_MAX);
    if (!outcome.complete)
        outcome =
            run(atlas, region, UHC_ANY_ROWS, atlas->budget->steps + effort * network->vertex_count);
    region->bound = outcome.bound;
    uhc_choice_cost(network, &region->path_ends);
    return outcome.complete;
}

static bool build(uhc_atlas *atlas, uhc_region *region, uhc_vertex first, uhc_vertex second) {
    keep_prices(atlas, atlas->regions[first].network);
    keep_prices(atlas, atlas->regions[second].network);
    region->network = build_network(atlas, (const uhc_vertex[]){first, second});
    if (region->network)
        region->plan =
            uhc_plan_new(region->network, atlas->effort > EFFORT_WORTH_ORDERS ? ORDERS : 1,
                         uhc_random_next(atlas->random), atlas->budget);
    return region->plan != NULL;
}

static void note_choice(uhc_atlas *atlas, uhc_region *region) {
    const uhc_network *const network = region->network;
    for (uint32_t link = 0; link < network->link_count; link++) {
        const uint32_t half = network->links[link].origin;
        uint8_t *const choice = atlas->borders[half / 2].choice;
        choice[half % 2] = network->choice[link];
        if (!is_copy_of_border(atlas, &network->links[link]))
            choice[1] = choice[0];
    }
    region->changed = false;
}

bool uhc_merge_regions(uhc_atlas *atlas, uhc_vertex first, uhc_vertex second, uint32_t links) {
    uhc_region *const regions = atlas->regions;
    uhc_region merged = {.cycles = regions[first].cycles + regions[second].cycles + links - 1,
                         .changed = true};
    if (merged.cycles > atlas->untried_cycles) {
        if (!build(atlas, &merged, first, second) || !solve(atlas, &merged, true, atlas->effort)) {
            clear_region(&merged);
            regions[first].failures++;
            regions[second].failures++;
            return false;
        }
        note_choice(atlas, &merged);
    }
    clear_region(&regions[first]);
    clear_region(&regions[second]);
    unite(atlas, first, second);
    regions[uhc_region_of(atlas, first)] = merged;
    return true;
}

bool uhc_solve_region(uhc_atlas *atlas, uhc_vertex root) {
    uhc_region *const region = &atlas->regions[root];
    const bool fresh = !region->network;
    if (fresh && !build(atlas, region, root, root))
        return false;
    const bool small = region->cycles <= UHC_FEW_CYCLES;
    if (!solve(atlas, region, fresh, small ? UINT32_MAX : MOST_OVERRUN * atlas->effort))
        return false;
    note_choice(atlas, region);
    return true;
}
