#include "methods/regions/partition.h"

#include "methods/treewidth/multipliers.h"
#include "support/tuning.h"

#include <stdlib.h>

enum {
    MIN_WEIGHT = 2,
    WEIGHT_OF_A_TIE = 14,
    TEMPERATURE = 200,
    ORDERS = 3, /* elimination orders tried for a join tree, above the following effort */
    EFFORT_WORTH_ORDERS = 2000,
    MAX_OVERRUN = 30 /* times the effort, for a region whose borders or costs have moved */
};

/* If a super-edge's two best configurations cost about the same, two regions are likely to disagree
 * on it. So it gets a high weight, which keeps it off the borders. */
static uint32_t weight_of(const uhc_reduced *whole, uint32_t superedge) {
    uhc_cost best = UHC_IMPOSSIBLE, second = UHC_IMPOSSIBLE;
    for (uint32_t configuration = 0;
         configuration < whole->superedges[superedge].configuration_count; configuration++) {
        const uhc_cost cost = uhc_lagrangian_cost(whole, superedge, configuration);
        if (cost < second)
            second = cost < best ? best : cost;
        best = cost < best ? cost : best;
    }
    return (uint32_t)(MIN_WEIGHT +
                      (uhc_cost)WEIGHT_OF_A_TIE * UHC_UNIT / (UHC_UNIT + second - best));
}

void uhc_partition_init(uhc_partition *partition, uhc_reduced *whole, uhc_random *random,
                        uhc_budget *budget) {
    const uint32_t count = whole->vertex_count;
    *partition = (uhc_partition){
        .whole = whole,
        .budget = budget,
        .random = random,
        .dp = uhc_tree_dp_new(budget),
        .sets = uhc_checked_zeros(budget, count, sizeof *partition->sets),
        .regions = uhc_checked_zeros(budget, count, sizeof *partition->regions),
        .next = uhc_checked_zeros(budget, count, sizeof *partition->next),
        .number = uhc_checked_zeros(budget, count, sizeof *partition->number),
        .borders = uhc_checked_zeros(budget, whole->superedge_count, sizeof *partition->borders),
        .splits = uhc_checked_zeros(budget, whole->configuration_count, sizeof *partition->splits),
        .end_cost = whole->end_multiplier};
    if (budget->out_of_memory)
        return;
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        partition->regions[vertex].changed = true;
        partition->next[vertex] = vertex;
    }
    for (uint32_t superedge = 0; superedge < whole->superedge_count; superedge++)
        partition->borders[superedge].weight = weight_of(whole, superedge);
}

/* Its multipliers are a good start for the next region that has these super-edges. */
static void keep_multipliers(uhc_partition *partition, const uhc_reduced *reduced) {
    for (size_t superedge = 0; reduced && superedge < reduced->superedge_count; superedge++) {
        const uint32_t half = reduced->superedges[superedge].origin;
        partition->whole->multipliers[half] = reduced->multipliers[2 * superedge];
        if (reduced->superedges[superedge].end[1] != UHC_OUTSIDE)
            partition->whole->multipliers[half ^ 1] = reduced->multipliers[2 * superedge + 1];
    }
}

static void clear_region(uhc_region *region) {
    free(region->reduced);
    free(region->join_tree);
    uhc_log_free(&region->log);
    *region = (uhc_region){.changed = true};
}

void uhc_partition_free(uhc_partition *partition) {
    for (uhc_vertex vertex = 0; partition->regions && vertex < partition->whole->vertex_count;
         vertex++)
        clear_region(&partition->regions[vertex]);
    uhc_tree_dp_free(partition->dp);
    free(partition->sets);
    free(partition->regions);
    free(partition->next);
    free(partition->number);
    free(partition->borders);
    free(partition->splits);
}

static void make_single(uhc_partition *partition, uhc_vertex vertex) {
    keep_multipliers(partition, partition->regions[vertex].reduced);
    clear_region(&partition->regions[vertex]);
    partition->sets[vertex] = 0;
    partition->next[vertex] = vertex;
}

static void dissolve_all(uhc_partition *partition) {
    for (uhc_vertex vertex = 0; vertex < partition->whole->vertex_count; vertex++)
        make_single(partition, vertex);
}

void uhc_dissolve_region(uhc_partition *partition, uhc_vertex root) {
    uhc_vertex vertex = root;
    do {
        const uhc_vertex next = partition->next[vertex];
        make_single(partition, vertex);
        vertex = next;
    } while (vertex != root);
}

static void unite(uhc_partition *partition, uhc_vertex first, uhc_vertex second) {
    const uhc_vertex after_first = partition->next[first];
    partition->next[first] = partition->next[second];
    partition->next[second] = after_first;
    uhc_unite(partition->sets, first, second);
}

void uhc_relabel_regions(uhc_partition *partition, const uint32_t *labels) {
    const uhc_reduced *const whole = partition->whole;
    dissolve_all(partition);
    for (uint32_t superedge = 0; superedge < whole->superedge_count; superedge++) {
        const uhc_vertex *const ends = whole->superedges[superedge].end;
        if (ends[1] == UHC_OUTSIDE || labels[ends[0]] != labels[ends[1]])
            continue;
        const uhc_vertex first = uhc_region_of(partition, ends[0]),
                         second = uhc_region_of(partition, ends[1]);
        const uint32_t cycles = partition->regions[first].cycles +
                                (first == second ? 1 : partition->regions[second].cycles);
        if (first != second)
            unite(partition, first, second);
        partition->regions[uhc_region_of(partition, first)].cycles = cycles;
    }
}

/* The first split of a border edge's costs comes from the multipliers of its two half-edges. */
static void divide_costs(uhc_partition *partition, uint32_t superedge) {
    const uhc_reduced *const whole = partition->whole;
    for (uint32_t i = 0; i < whole->superedges[superedge].configuration_count; i++) {
        const uint32_t number = whole->superedges[superedge].first_configuration + i;
        const uhc_configuration *const configuration = &whole->configurations[number];
        const uhc_degree_costs *const multipliers = &whole->multipliers[2 * (size_t)superedge];
        partition->splits[number].shift = (multipliers[0].of[configuration->degree[0]] -
                                           multipliers[1].of[configuration->degree[1]] -
                                           configuration->path_ends * whole->end_multiplier) /
                                          2;
    }
}

static bool is_copy_of_border(const uhc_partition *partition, const uhc_superedge *copy) {
    return copy->end[1] == UHC_OUTSIDE &&
           partition->whole->superedges[copy->origin / 2].end[1] != UHC_OUTSIDE;
}

static uhc_cost cost_with_cuts(const uhc_partition *partition, uint32_t superedge,
                               uint32_t number) {
    const uhc_configuration *const configuration = &partition->whole->configurations[number];
    return configuration->cost - partition->borders[superedge].cut_multiplier *
                                     uhc_times_across(partition->whole, configuration);
}

static uhc_cost cost_of_copy(const uhc_partition *partition, uint32_t half, uint32_t number) {
    const uhc_cost whole_cost = cost_with_cuts(partition, half / 2, number);
    const uhc_cost first = whole_cost / 2 + partition->splits[number].shift;
    return half % 2 == 0 ? first : whole_cost - first;
}

/* The ends of a path inside a border count at its first end. */
static void apply_splits(const uhc_partition *partition, uhc_reduced *reduced, uint32_t copy) {
    const uint32_t half = reduced->superedges[copy].origin;
    const uhc_superedge *const superedge = &partition->whole->superedges[half / 2];
    const bool is_border = is_copy_of_border(partition, &reduced->superedges[copy]);
    for (uint32_t i = 0; i < superedge->configuration_count; i++) {
        const uint32_t number = superedge->first_configuration + i;
        uhc_configuration *const configuration =
            &reduced->configurations[reduced->superedges[copy].first_configuration + i];
        configuration->cost = is_border ? cost_of_copy(partition, half, number)
                                        : cost_with_cuts(partition, half / 2, number);
        configuration->path_ends = half % 2 == 0 ? configuration->path_ends : 0;
    }
}

static void copy_superedges_at(uhc_partition *partition, uhc_reduced *reduced, uhc_vertex vertex,
                               const uhc_vertex roots[2]) {
    const uhc_reduced *const whole = partition->whole;
    for (uint32_t i = whole->first[vertex]; i < whole->first[vertex + 1]; i++) {
        const uint32_t half = whole->halves[i];
        const uhc_vertex other = uhc_across(whole, half);
        const uhc_vertex root = other == UHC_OUTSIDE ? other : uhc_region_of(partition, other);
        const bool inner = root == roots[0] || root == roots[1];
        if (inner && half % 2 == 1)
            continue;
        const uhc_vertex ends[2] = {partition->number[vertex],
                                    inner ? partition->number[other] : UHC_OUTSIDE};
        const uint32_t copy =
            uhc_copy_superedge(reduced, ends[half % 2], ends[1 - half % 2], whole, half / 2);
        reduced->superedges[copy].origin = half;
        reduced->superedges[copy].name = (half % 2 ? -1 : 1) * whole->superedges[half / 2].name;
        if (inner || other == UHC_OUTSIDE)
            continue;
        reduced->has_outside = true;
        if (!partition->borders[half / 2].is_split)
            divide_costs(partition, half / 2);
        partition->borders[half / 2].is_split = true;
    }
}

/* The two roots may be the same. NULL when out of memory. */
static uhc_reduced *build_reduced(uhc_partition *partition, const uhc_vertex roots[2]) {
    const uhc_reduced *const whole = partition->whole;
    const size_t rings = roots[0] == roots[1] ? 1 : 2;
    uint32_t vertices = 0, superedges = 0, configurations = 0;
    for (size_t ring = 0; ring < rings; ring++) {
        uhc_vertex vertex = roots[ring];
        do {
            partition->number[vertex] = vertices++;
            for (uint32_t i = whole->first[vertex]; i < whole->first[vertex + 1]; i++) {
                const uint32_t half = whole->halves[i];
                const uhc_vertex root =
                    half % 2 ? uhc_region_of(partition, uhc_across(whole, half)) : UHC_OUTSIDE;
                if (root != roots[0] && root != roots[1]) {
                    superedges++;
                    configurations += whole->superedges[half / 2].configuration_count;
                }
            }
        } while ((vertex = partition->next[vertex]) != roots[ring]);
    }
    uhc_reduced *const reduced =
        uhc_reduced_new(vertices, superedges, configurations, partition->budget);
    for (int pass = 0; reduced && pass < 2; pass++)
        for (size_t ring = 0; ring < rings; ring++) {
            uhc_vertex vertex = roots[ring];
            do {
                if (pass == 0)
                    uhc_copy_vertex(reduced, whole, vertex);
                else
                    copy_superedges_at(partition, reduced, vertex, roots);
            } while ((vertex = partition->next[vertex]) != roots[ring]);
        }
    if (reduced) {
        reduced->max_path_ends = whole->max_path_ends;
        uhc_list_halves(reduced);
    }
    return reduced;
}

/* If one region is the whole graph, it enforces the limit of two ends itself, and the cost of an
 * end serves only as a multiplier for pruning. */
static void update_costs(const uhc_partition *partition, uhc_reduced *reduced) {
    reduced->end_cost = reduced->has_outside ? partition->end_cost : 0;
    reduced->end_multiplier = partition->end_cost - reduced->end_cost;
    for (uint32_t superedge = 0; superedge < reduced->superedge_count; superedge++)
        apply_splits(partition, reduced, superedge);
}

/* Only a walk that is cheaper than the region's last choice is looked for. */
static uhc_dp_outcome run(uhc_partition *partition, uhc_region *region, uint32_t beam_width,
                          uint64_t limit) {
    const uhc_dp_goal goal = {uhc_choice_cost(region->reduced, NULL) - 1, beam_width, limit, 0,
                              uhc_restart_log(&region->log, partition->logging)};
    return uhc_tree_dp_run(partition->dp, region->reduced, region->join_tree, goal);
}

/* False when it took too long, and the bound is weaker than it might be. */
static bool solve(uhc_partition *partition, uhc_region *region, bool fresh, uint64_t effort) {
    uhc_reduced *const reduced = region->reduced;
    update_costs(partition, reduced);
    uhc_adjust_multipliers(reduced, fresh ? 2 : 1, TEMPERATURE, TEMPERATURE, partition->budget);
    uhc_dp_outcome outcome = {0};
    if (fresh)
        outcome = run(partition, region, UHC_REGION_BEAM, UINT64_MAX);
    if (!outcome.complete)
        outcome = run(partition, region, UHC_NO_BEAM,
                      partition->budget->steps + effort * reduced->vertex_count);
    region->bound = outcome.bound;
    uhc_choice_cost(reduced, &region->path_ends);
    return outcome.complete;
}

static bool build(uhc_partition *partition, uhc_region *region, uhc_vertex first,
                  uhc_vertex second) {
    keep_multipliers(partition, partition->regions[first].reduced);
    keep_multipliers(partition, partition->regions[second].reduced);
    region->reduced = build_reduced(partition, (const uhc_vertex[]){first, second});
    if (region->reduced)
        region->join_tree =
            uhc_join_tree_new(region->reduced, partition->effort > EFFORT_WORTH_ORDERS ? ORDERS : 1,
                              uhc_random_next(partition->random), partition->budget);
    return region->join_tree != NULL;
}

static void note_choice(uhc_partition *partition, uhc_region *region) {
    const uhc_reduced *const reduced = region->reduced;
    for (uint32_t superedge = 0; superedge < reduced->superedge_count; superedge++) {
        const uint32_t half = reduced->superedges[superedge].origin;
        uint8_t *const choice = partition->borders[half / 2].choice;
        choice[half % 2] = reduced->choice[superedge];
        if (!is_copy_of_border(partition, &reduced->superedges[superedge]))
            choice[1] = choice[0];
    }
    region->changed = false;
}

bool uhc_merge_regions(uhc_partition *partition, uhc_vertex first, uhc_vertex second,
                       uint32_t superedges) {
    uhc_region *const regions = partition->regions;
    uhc_region merged = {.cycles = regions[first].cycles + regions[second].cycles + superedges - 1,
                         .changed = true};
    if (merged.cycles > partition->untried_cycles) {
        if (partition->level == 0 || !build(partition, &merged, first, second) ||
            !solve(partition, &merged, true, partition->effort)) {
            clear_region(&merged);
            regions[first].failures++;
            regions[second].failures++;
            return false;
        }
        note_choice(partition, &merged);
    }
    clear_region(&regions[first]);
    clear_region(&regions[second]);
    unite(partition, first, second);
    regions[uhc_region_of(partition, first)] = merged;
    return true;
}

bool uhc_solve_region(uhc_partition *partition, uhc_vertex root) {
    uhc_region *const region = &partition->regions[root];
    const bool fresh = !region->reduced;
    if (fresh && !build(partition, region, root, root))
        return false;
    const bool small = region->cycles <= UHC_FEW_CYCLES;
    if (!solve(partition, region, fresh, small ? UINT32_MAX : MAX_OVERRUN * partition->effort))
        return false;
    note_choice(partition, region);
    return true;
}

static void log_split(uhc_log *log, const uhc_partition *partition, uint32_t border) {
    const uhc_superedge *const superedge = &partition->whole->superedges[border];
    uhc_log_line(log, "split");
    uhc_log_number(log, superedge->name);
    uhc_log_number(log, partition->whole->names[superedge->end[0]]);
    uhc_log_slash(log);
    for (uint32_t i = 0; i < superedge->configuration_count; i++) {
        const uint32_t number = superedge->first_configuration + i;
        const uhc_configuration *const configuration = &partition->whole->configurations[number];
        uhc_log_number(log, configuration->degree[0]);
        uhc_log_number(log, configuration->degree[1]);
        uhc_log_number(log, configuration->joins);
        uhc_log_number(log, configuration->path_ends);
        uhc_log_number(log, cost_of_copy(partition, 2 * border + 1, number));
    }
}

void uhc_log_regions(uhc_log *log, const uhc_partition *partition) {
    const uhc_reduced *const whole = partition->whole;
    const uhc_cost end_cost = partition->regions[uhc_region_of(partition, 0)].reduced->end_cost;
    if (end_cost > 0) {
        uhc_log_line(log, "ends");
        uhc_log_number(log, end_cost);
    }
    for (uint32_t superedge = 0; superedge < whole->superedge_count; superedge++)
        if (uhc_is_border(partition, superedge))
            log_split(log, partition, superedge);
    for (uhc_vertex root = 0; root < whole->vertex_count; root++)
        if (uhc_region_of(partition, root) == root)
            uhc_log_append(log, &partition->regions[root].log, partition->regions[root].log.length);
}
