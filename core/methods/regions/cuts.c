#include "methods/regions/cuts.h"

#include "methods/regions/subgradient.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_SUPEREDGES = 100,
    MAX_IDLE_ROUNDS = 20,
    STEP_DIVISOR = 4 /* a cut's multiplier takes smaller steps than a cost split */
};

struct uhc_cut {
    uint64_t hash; /* a hash of its super-edges */
    uint32_t first, count;
    uhc_vertex inside; /* a vertex of its set, which is connected */
    int32_t cut_multiplier, momentum;
    uint32_t idle_rounds;
};

void uhc_cuts_free(uhc_cuts *cuts, uhc_budget *budget) {
    free(cuts->cuts);
    uhc_budget_free(budget, cuts->superedges.items);
}

uhc_cost uhc_cut_constant(const uhc_cuts *cuts, const uhc_reduced *whole) {
    uhc_cost constant = 0;
    for (uint32_t i = 0; i < cuts->count; i++)
        constant += uhc_required_crossings(whole) * (uhc_cost)cuts->cuts[i].cut_multiplier;
    return constant;
}

/* Summed over the super-edge's two copies. */
static uint32_t crossings_of(const uhc_partition *partition, uint32_t superedge) {
    const uhc_configuration *const configurations =
        &partition->whole
             ->configurations[partition->whole->superedges[superedge].first_configuration];
    const uint8_t *const choice = partition->borders[superedge].choice;
    return uhc_times_across(partition->whole, &configurations[choice[0]]) +
           uhc_times_across(partition->whole, &configurations[choice[1]]);
}

typedef struct {
    uint64_t hash;
    uint32_t count,
        next; /* its super-edges, and where the next of them goes; 0 if it is not wanted */
    uint32_t crossings;
} component;

static int by_hash(const void *one, const void *other) {
    const uint64_t first = ((const uhc_cut *)one)->hash, second = ((const uhc_cut *)other)->hash;
    return (first > second) - (first < second);
}

static void add_components(uhc_cuts *cuts, const uhc_partition *partition, uhc_union_find *sets,
                           component *components) {
    const uhc_reduced *const whole = partition->whole;
    const uint32_t known = cuts->count;
    for (uint32_t superedge = 0; superedge < whole->superedge_count; superedge++) {
        if (crossings_of(partition, superedge) > 0)
            uhc_unite(sets, whole->superedges[superedge].end[0],
                      whole->superedges[superedge].end[1]);
    }
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t superedge = 0; superedge < whole->superedge_count; superedge++) {
            const uhc_vertex *const ends = whole->superedges[superedge].end;
            if (ends[1] == UHC_OUTSIDE ||
                uhc_find_root(sets, ends[0]) == uhc_find_root(sets, ends[1]))
                continue;
            for (size_t side = 0; side < 2; side++) {
                component *const own = &components[uhc_find_root(sets, ends[side])];
                if (pass == 0) {
                    own->hash += uhc_mix(superedge, 0);
                    own->count++;
                    own->crossings += crossings_of(partition, superedge);
                } else if (own->next > 0) {
                    cuts->superedges.items[own->next++ - 1] = superedge;
                }
            }
        }
        for (uhc_vertex root = 0; pass == 0 && root < whole->vertex_count; root++) {
            component *const own = &components[root];
            const uhc_cut cut = {.hash = own->hash,
                                 .first = cuts->superedges.count,
                                 .count = own->count,
                                 .inside = root};
            if (own->count == 0 || own->crossings >= 2 * uhc_required_crossings(whole) ||
                own->count > MAX_SUPEREDGES ||
                2 * uhc_component_size(sets, root) > whole->vertex_count ||
                (known > 0 && bsearch(&cut, cuts->cuts, known, sizeof cut, by_hash)))
                continue;
            uhc_cut *const grown =
                uhc_grow(cuts->cuts, &cuts->capacity, cuts->count + 1, sizeof cut);
            cuts->cuts = grown ? grown : cuts->cuts;
            if (!grown ||
                !uhc_vector_reserve(partition->budget, &cuts->superedges, cut.first + cut.count))
                continue;
            cuts->cuts[cuts->count++] = cut;
            cuts->superedges.count += cut.count;
            own->next = cut.first + 1;
        }
    }
    if (cuts->count > known)
        qsort(cuts->cuts, cuts->count, sizeof *cuts->cuts, by_hash);
}

static void add_broken_cuts(uhc_cuts *cuts, const uhc_partition *partition) {
    const uint32_t count = partition->whole->vertex_count;
    uhc_union_find *const sets = uhc_checked_zeros(partition->budget, count, sizeof *sets);
    component *const components = uhc_checked_zeros(partition->budget, count, sizeof *components);
    if (sets && components)
        add_components(cuts, partition, sets, components);
    partition->budget->steps += 3 * (uint64_t)partition->whole->superedge_count;
    free(sets);
    free(components);
}

/* Once most of the super-edges are those of cuts that have been dropped. */
static void drop_spare_superedges(uhc_cuts *cuts, uhc_budget *budget) {
    size_t needed = 0;
    for (uint32_t i = 0; i < cuts->count; i++)
        needed += cuts->cuts[i].count;
    uhc_vector kept = {0};
    if (2 * needed >= cuts->superedges.count || !uhc_vector_reserve(budget, &kept, needed + 1))
        return;
    for (uhc_cut *cut = cuts->cuts; cut < cuts->cuts + cuts->count; cut++) {
        memcpy(kept.items + kept.count, cuts->superedges.items + cut->first,
               cut->count * sizeof *kept.items);
        cut->first = kept.count;
        kept.count += cut->count;
    }
    uhc_budget_free(budget, cuts->superedges.items);
    cuts->superedges = kept;
}

uint32_t uhc_step_cuts(uhc_cuts *cuts, uhc_partition *partition, int32_t step_size) {
    add_broken_cuts(cuts, partition);
    const int32_t required = 2 * (int32_t)uhc_required_crossings(partition->whole); /* two copies */
    uint32_t moved = 0, kept = 0;
    for (uint32_t i = 0; i < cuts->count; i++) {
        uhc_cut cut = cuts->cuts[i];
        const uint32_t *const superedges = cuts->superedges.items + cut.first;
        int32_t lack = required;
        for (uint32_t j = 0; j < cut.count; j++)
            lack -= (int32_t)crossings_of(partition, superedges[j]);
        lack = lack < -required ? -required : lack;
        cut.momentum = uhc_decayed(cut.momentum) + lack * step_size / STEP_DIVISOR;
        const int32_t change =
            cut.cut_multiplier + cut.momentum > 0 ? cut.momentum : -cut.cut_multiplier;
        cut.cut_multiplier += change;
        cut.momentum = cut.cut_multiplier > 0 ? cut.momentum : 0;
        moved += change != 0;
        for (uint32_t j = 0; change != 0 && j < cut.count; j++)
            uhc_change_cut_multiplier(partition, superedges[j], change);
        cut.idle_rounds = cut.cut_multiplier > 0 ? 0 : cut.idle_rounds + 1;
        if (cut.idle_rounds < MAX_IDLE_ROUNDS)
            cuts->cuts[kept++] = cut;
        partition->budget->steps += cut.count;
    }
    cuts->count = kept;
    drop_spare_superedges(cuts, partition->budget);
    return moved;
}

/* Lists the cut's set by a search that stops at its super-edges. Marks are the cut's number. */
static void log_cut(uhc_log *log, const uhc_cuts *cuts, uint32_t number, const uhc_reduced *whole,
                    uint32_t *scratch) {
    const uhc_cut *const cut = &cuts->cuts[number - 1];
    uint32_t *const queue = scratch, *const met = queue + whole->vertex_count,
                    *const crosses = met + whole->vertex_count;
    for (uint32_t i = 0; i < cut->count; i++)
        crosses[cuts->superedges.items[cut->first + i]] = number;
    uhc_log_line(log, "crossing");
    uhc_log_number(log, cut->cut_multiplier);
    uhc_log_slash(log);
    met[queue[0] = cut->inside] = number;
    for (uint32_t next = 0, count = 1; next < count; next++) {
        uhc_log_number(log, whole->names[queue[next]]);
        for (uint32_t i = whole->first[queue[next]]; i < whole->first[queue[next] + 1]; i++) {
            const uhc_vertex other = uhc_across(whole, whole->halves[i]);
            if (other != UHC_OUTSIDE && crosses[whole->halves[i] / 2] != number &&
                met[other] != number)
                met[queue[count++] = other] = number;
        }
    }
}

void uhc_log_cuts(uhc_log *log, const uhc_cuts *cuts, const uhc_reduced *whole) {
    uint32_t *const scratch =
        uhc_zeros(2 * (size_t)whole->vertex_count + whole->superedge_count, sizeof *scratch);
    if (!scratch)
        uhc_log_free(log);
    for (uint32_t i = 0; scratch && i < cuts->count; i++)
        if (cuts->cuts[i].cut_multiplier > 0)
            log_cut(log, cuts, i + 1, whole, scratch);
    free(scratch);
}
