/* The rows and columns of the master problem.
 *
 * A region's solutions differ in few super-edges. So the terms of its heaviest one go to the rows'
 * constants, and each column holds only its difference from that. */
#include "methods/regions/master.h"
#include "methods/regions/solutions.h"

#include <stdlib.h>

enum {
    ROW_OF_ENDS,
    ROW_OF_FIRST_CUT
};

typedef struct {
    uint32_t row;
    uhc_cut_term term;
} incidence;

typedef struct {
    uhc_bundle *bundle;
    const uhc_partition *partition;
    uint32_t *row_of_share; /* for each configuration of a border edge, and else 0 */

    /* The cuts of super-edge e are incidences[first[e]] up to first[e + 1]. Those of the vertices
     * follow. */
    uint32_t *first;
    incidence *incidences;
} builder;

/* A counting sort: the first pass counts, and the second fills. */
static void list_incidences(builder *work, const uhc_cuts *cuts) {
    const uhc_reduced *const whole = work->partition->whole;
    const size_t items = (size_t)whole->superedge_count + whole->vertex_count;
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t number = 0; number < cuts->count; number++) {
            const uhc_cut *const cut = cuts->all[number];
            const uint32_t count = cut->term_count + (whole->max_path_ends ? cut->vertex_count : 0);
            for (uint32_t i = 0; i < count; i++) {
                const bool is_vertex = i >= cut->term_count;
                const size_t item =
                    is_vertex ? whole->superedge_count + cut->vertices[i - cut->term_count]
                              : cut->terms[i].superedge;
                if (pass == 0)
                    work->first[item + 2]++;
                else
                    work->incidences[work->first[item + 1]++] =
                        (incidence){ROW_OF_FIRST_CUT + number, cut->terms[is_vertex ? 0 : i]};
            }
        }
        for (size_t item = 0; pass == 0 && item < items; item++)
            work->first[item + 2] += work->first[item + 1];
        if (pass == 0 && !(work->incidences = uhc_checked_zeros(
                               work->bundle->budget, work->first[items + 1], sizeof(incidence))))
            return;
    }
    work->bundle->budget->steps += items + 2 * (uint64_t)work->first[items];
}

static void add_rows(builder *work, uhc_partition *partition, const uhc_cuts *cuts) {
    const uhc_reduced *const whole = partition->whole;
    uhc_bundle *const bundle = work->bundle;
    uhc_bundle_add_constant(bundle, uhc_bundle_add_row(bundle, &partition->end_cost, true),
                            -(int32_t)whole->max_path_ends);
    for (size_t i = 0; i < cuts->count; i++)
        uhc_bundle_add_constant(bundle, uhc_bundle_add_row(bundle, &cuts->all[i]->multiplier, true),
                                uhc_required_by(cuts->all[i]));
    for (uint32_t number = 0; number < whole->superedge_count; number++) {
        const uhc_superedge *const superedge = &whole->superedges[number];
        partition->borders[number].is_split = uhc_is_border(partition, number);
        for (uint32_t i = 0;
             partition->borders[number].is_split && i < superedge->configuration_count; i++) {
            uhc_multiplier *const share = uhc_share_of(partition, number, i);
            const uint32_t place = superedge->first_configuration + i;
            work->row_of_share[place] = share == &partition->shares[place]
                                            ? uhc_bundle_add_row(bundle, share, false)
                                            : work->row_of_share[share - partition->shares];
        }
    }
}

typedef void term_adder(uhc_bundle *bundle, uint32_t row, int32_t amount);

/* Adds `sign` times the terms of a region's copy of a super-edge, in one configuration. */
static void add_superedge(const builder *work, const uhc_superedge *copy, uint32_t choice,
                          int32_t sign, term_adder *add) {
    const uhc_reduced *const whole = work->partition->whole;
    const uint32_t superedge = copy->origin / 2;
    const uint32_t place = whole->superedges[superedge].first_configuration + choice;
    const bool is_second = copy->origin % 2;
    if (work->row_of_share[place] > 0)
        add(work->bundle, work->row_of_share[place], is_second ? sign : -sign);
    if (is_second)
        return;
    for (uint32_t i = work->first[superedge]; i < work->first[superedge + 1]; i++)
        add(work->bundle, work->incidences[i].row,
            -sign * uhc_value_of_term(work->incidences[i].term, &whole->configurations[place]));
    work->bundle->budget->steps += 1 + work->first[superedge + 1] - work->first[superedge];
}

static void add_ends(const builder *work, const uhc_region_solution *solution, int32_t sign,
                     term_adder *add) {
    const uint32_t *const first = work->first + work->partition->whole->superedge_count;
    add(work->bundle, ROW_OF_ENDS, sign * (int32_t)solution->path_ends);
    for (size_t end = 0; end < 2 && solution->odd[end] != UHC_NO_VERTEX; end++)
        for (uint32_t i = first[solution->odd[end]]; i < first[solution->odd[end] + 1]; i++)
            add(work->bundle, work->incidences[i].row, -sign);
}

static void add_block(const builder *work, const uhc_region *region) {
    const uhc_reduced *const reduced = region->reduced;
    const uhc_region_solution *const base = uhc_heaviest_solution(region);
    add_ends(work, base, 1, uhc_bundle_add_constant);
    for (uint32_t copy = 0; copy < reduced->superedge_count; copy++)
        add_superedge(work, &reduced->superedges[copy], base->choice[copy], 1,
                      uhc_bundle_add_constant);
    for (uint32_t i = 0; i < region->solution_count; i++) {
        uhc_region_solution *const solution = region->solutions[i];
        uhc_bundle_add_column(work->bundle, i == 0, (double)(solution->cost - base->cost),
                              &solution->weight);
        add_ends(work, solution, 1, uhc_bundle_add_entry);
        add_ends(work, base, -1, uhc_bundle_add_entry);
        for (uint32_t copy = 0; copy < reduced->superedge_count; copy++) {
            if (solution->choice[copy] == base->choice[copy])
                continue;
            add_superedge(work, &reduced->superedges[copy], solution->choice[copy], 1,
                          uhc_bundle_add_entry);
            add_superedge(work, &reduced->superedges[copy], base->choice[copy], -1,
                          uhc_bundle_add_entry);
        }
        work->bundle->budget->steps += reduced->superedge_count / 4;
    }
}

void uhc_fill_bundle(uhc_bundle *bundle, uhc_partition *partition, const uhc_cuts *cuts) {
    const uhc_reduced *const whole = partition->whole;
    uhc_budget *const budget = bundle->budget;
    uhc_bundle_clear(bundle);
    builder work = {
        .bundle = bundle,
        .partition = partition,
        .row_of_share =
            uhc_checked_zeros(budget, whole->configuration_count, sizeof *work.row_of_share),
        .first = uhc_checked_zeros(budget, (size_t)whole->superedge_count + whole->vertex_count + 2,
                                   sizeof *work.first)};
    if (work.row_of_share && work.first) {
        list_incidences(&work, cuts);
        add_rows(&work, partition, cuts);
    }
    for (uhc_vertex root = 0; root < whole->vertex_count && !budget->out_of_memory; root++)
        if (uhc_region_of(partition, root) == root)
            add_block(&work, &partition->regions[root]);
    free(work.row_of_share);
    free(work.first);
    free(work.incidences);
}
