#include "formats/table/edges/evidence.h"

#include "graph/graph.h"
#include "support/array.h"
#include "support/random.h"
#include "support/union_find.h"

#include <stdlib.h>

#define ROWS_FOR_KIND 100

/* The scratch holds a text's vertex plus 1, and above that a bit for each column that has it. */
#define SIDE_SHIFT 30U
#define VERTEX_MASK ((1U << SIDE_SHIFT) - 1)

static uhc_vertex meet(uhc_pairing *pairing, uint32_t *seen, unsigned side) {
    const uint32_t bit = 1U << (SIDE_SHIFT + side);
    if (!(*seen & bit)) {
        pairing->names[side]++;
        pairing->shared += *seen != 0;
        *seen = (*seen ? *seen : ++pairing->vertices) | bit;
    }
    return (*seen & VERTEX_MASK) - 1;
}

/* Takes every `step` columns as a further pair, or none if that is SIZE_MAX. With a step of 1, each
 * column makes a pair with the first. `edges` may be NULL. */
static uhc_pairing weigh(const uhc_edge_plan *plan, size_t from, size_t to, size_t step,
                         uhc_edge *edges) {
    const uhc_table *const table = plan->table;
    uhc_pairing pairing = {.from = from, .to = to};
    uint32_t *const seen = uhc_fresh_scratch(table);
    uhc_union_find *const sets = uhc_zeros(table->texts.count, sizeof *sets);
    if (!sets) {
        uhc_fail_memory(uhc_input_error(table->input));
        return pairing;
    }
    uint32_t joins = 0;
    uint64_t unmirrored = 0; /* each arc adds its hash, and takes away that of its reverse */
    UHC_FOR_EACH_ROW (row, plan) {
        uhc_look_ahead(plan, row, seen, sizeof *seen);
        uhc_look_ahead(plan, row, sets, sizeof *sets);
        for (size_t shift = 0; shift < row->filled; shift += step) {
            const uhc_cell cells[] = {uhc_cell_in(table, row, step > 1 ? from + shift : from),
                                      uhc_cell_in(table, row, to + shift)};
            if (cells[0] == 0 || cells[1] == 0)
                continue;
            uhc_edge edge;
            edge.from = meet(&pairing, &seen[cells[0]], 0);
            edge.to = meet(&pairing, &seen[cells[1]], 1);
            if (edges)
                edges[pairing.rows] = edge;
            pairing.rows++;
            pairing.loops += edge.from == edge.to;
            pairing.digest = uhc_mix(pairing.digest, uhc_mix(edge.from, edge.to));
            unmirrored += uhc_mix(edge.from, edge.to) - uhc_mix(edge.to, edge.from);
            joins += uhc_unite(sets, cells[0], cells[1]);
        }
    }
    pairing.connected = joins + 1 == pairing.vertices;
    pairing.mirrored = unmirrored == 0;
    free(sets);
    return pairing;
}

uhc_pairing uhc_weigh_names(const uhc_edge_plan *plan, size_t from, size_t to) {
    return weigh(plan, from, to, SIZE_MAX, NULL);
}

/* Among the numbers that the scratch marks. */
static bool has_gaps(const uhc_table *table) {
    uint32_t least = UHC_NO_NUMBER;
    uint32_t greatest = 0;
    uint32_t count = 0;
    for (uhc_cell cell = 0; cell < table->texts.count; cell++) {
        const uhc_cell_facts facts = table->facts[cell];
        if (table->scratch[cell] == 0 || facts.kind != UHC_KIND_WHOLE)
            continue;
        least = facts.number < least ? facts.number : least;
        greatest = facts.number > greatest ? facts.number : greatest;
        count++;
    }
    return count > 0 && (greatest == UHC_NO_NUMBER || greatest - least >= count);
}

static uhc_pairing weigh_fully(const uhc_edge_plan *plan, size_t from, size_t to, size_t step) {
    uhc_error *const error = uhc_input_error(plan->table->input);
    uhc_edge *const edges = uhc_array(
        step == SIZE_MAX ? plan->table->count : plan->table->cell_count / step, sizeof *edges);
    if (!edges)
        uhc_fail_memory(error);
    uhc_pairing pairing = weigh(plan, from, to, step, edges);
    pairing.has_gaps = has_gaps(plan->table);
    if (!edges || pairing.rows == 0 || pairing.vertices > UHC_MAX_VERTICES ||
        pairing.rows > UHC_MAX_EDGES) {
        free(edges);
        return pairing;
    }
    uhc_graph *const graph = uhc_graph_adopt(pairing.vertices, edges, pairing.rows, error);
    pairing.has_duplicates =
        graph &&
        (pairing.mirrored ? 2U : 1U) * (size_t)graph->edge_count + pairing.loops < pairing.rows;
    uhc_graph_free(graph);
    return pairing;
}

uhc_pairing uhc_weigh_edges(const uhc_edge_plan *plan, size_t from, size_t to) {
    return weigh_fully(plan, from, to, SIZE_MAX);
}

uhc_pairing uhc_weigh_rows_as(const uhc_edge_plan *plan, size_t step) {
    return weigh_fully(plan, 0, 1, step);
}

uhc_rows_below uhc_weigh_rows(const uhc_edge_plan *plan, const uhc_table_row *first) {
    const uhc_table *const table = plan->table;
    uhc_edge_plan rest = *plan;
    rest.first = first;
    uhc_rows_below below = {.ends = uhc_weigh_names(&rest, plan->from, plan->to),
                            .is_end = table->scratch,
                            .least_filled = SIZE_MAX};
    for (uhc_cell cell = 0; cell < table->texts.count; cell++)
        if (below.is_end[cell] && table->facts[cell].number > below.greatest)
            below.greatest = table->facts[cell].number;
    for (const uhc_table_row *row = first; row < plan->end; row++) {
        below.least_filled = row->filled < below.least_filled ? row->filled : below.least_filled;
        below.most_filled = row->filled > below.most_filled ? row->filled : below.most_filled;
    }
    return below;
}

uhc_kind uhc_usual_kind(const uhc_edge_plan *plan, size_t column) {
    size_t counts[UHC_KIND_TEXT + 1] = {0};
    for (const uhc_table_row *row = plan->first;
         row < plan->end && row - plan->first < ROWS_FOR_KIND; row++)
        counts[uhc_facts_in(plan->table, row, column).kind]++;
    if (counts[UHC_KIND_TEXT] > counts[UHC_KIND_WHOLE] + counts[UHC_KIND_FRACTION])
        return UHC_KIND_TEXT;
    if (4 * counts[UHC_KIND_FRACTION] > counts[UHC_KIND_WHOLE])
        return UHC_KIND_FRACTION;
    return counts[UHC_KIND_WHOLE] > 0 ? UHC_KIND_WHOLE : UHC_KIND_EMPTY;
}
