/* Lists that give each edge from both ends: checking them, and reading lists of any kind. */
#include "formats/table/lists/lists.h"

#include "support/array.h"
#include "support/random.h"

#include <inttypes.h>
#include <stdlib.h>

/* The column after a row's last neighbour. */
static size_t end_of(const uhc_table *table, const uhc_list_plan *plan, const uhc_table_row *row) {
    size_t end = row->filled;
    while (plan->filler && end > plan->lead &&
           uhc_same_text(uhc_text_in(table, row, end - 1), uhc_text_of(plan->filler)))
        end--;
    return end;
}

#define FOR_EACH_NEIGHBOUR(column, table, plan, row)                                               \
    for (size_t column = (plan)->lead, end = end_of(table, plan, row); (column) < end;             \
         (column) += (plan)->stride)

bool uhc_is_list(const uhc_table *table, const uhc_list_plan *plan, const uhc_table_row *row) {
    const size_t filled = end_of(table, plan, row);
    if (filled < plan->lead || (filled - plan->lead) % plan->stride != 0)
        return false;
    const size_t degree = (filled - plan->lead) / plan->stride;
    if ((plan->keyed && uhc_cell_in(table, row, 0) == 0) ||
        (plan->has_degree && uhc_facts_in(table, row, plan->lead - 1).number != degree))
        return false;
    FOR_EACH_NEIGHBOUR(column, table, plan, row) {
        if (!plan->keyed && uhc_facts_in(table, row, column).number > plan->vertex_count)
            return false;
    }
    return true;
}

static bool has_neighbours(const uhc_table *table, const uhc_list_plan *plan,
                           const uhc_table_row *row) {
    return end_of(table, plan, row) > plan->lead;
}

/* In lists that mirror each other, the vertices with neighbours are those that are listed. So the
 * rows can be numbered however many blank lines were added or lost. This flags the numbers listed,
 * from 0 to the vertex count. The caller frees the array. NULL when out of memory. */
static bool *flag_listed(const uhc_table *table, const uhc_list_plan *plan) {
    bool *const listed = uhc_zeros((size_t)plan->vertex_count + 1, sizeof *listed);
    if (!listed) {
        uhc_fail_memory(uhc_input_error(table->input));
        return NULL;
    }
    for (const uhc_table_row *row = plan->first; row < uhc_table_end(table); row++)
        FOR_EACH_NEIGHBOUR(column, table, plan, row) {
            listed[uhc_facts_in(table, row, column).number] = true;
        }
    return listed;
}

/* The next listed number from `*next` on, which is moved past it, or one above the vertex count. */
static uint32_t take_listed(const uhc_list_plan *plan, const bool *listed, uint32_t *next) {
    while (*next <= plan->vertex_count && !listed[*next])
        ++*next;
    return *next > plan->vertex_count ? *next : (*next)++;
}

/* 2 and 2.0 are one vertex. */
static uint64_t key_of(const uhc_table *table, const uhc_table_row *row, size_t column) {
    const uint32_t number = uhc_facts_in(table, row, column).number;
    return number != UHC_NO_NUMBER ? number : UINT64_C(1) << 32 | uhc_cell_in(table, row, column);
}

/* Each arc adds its hash and takes away that of its reverse, so mirrored arcs come to 0. */
static bool arcs_cancel(const uhc_table *table, const uhc_list_plan *plan, const bool *listed) {
    uint32_t *const has_row = uhc_fresh_scratch(table);
    uint64_t sum = 0;
    size_t arcs = 0;
    size_t loops = 0;
    uint32_t next = 0;
    for (const uhc_table_row *row = plan->first; row < uhc_table_end(table); row++) {
        if (plan->keyed && has_row[uhc_cell_in(table, row, 0)]++ > 0)
            return false;
        if (!has_neighbours(table, plan, row))
            continue;
        const uint64_t own = listed ? take_listed(plan, listed, &next) : key_of(table, row, 0);
        FOR_EACH_NEIGHBOUR(column, table, plan, row) {
            const uint64_t other = key_of(table, row, column);
            if (uhc_cell_in(table, row, column) == 0)
                continue;
            sum += uhc_mix(own, other) - uhc_mix(other, own);
            ++*(own == other ? &loops : &arcs);
        }
    }
    return sum == 0 && arcs > (plan->keyed ? loops : 4 * loops);
}

bool uhc_check_mirror(const uhc_table *table, uhc_list_plan *plan) {
    for (const uhc_table_row *row = plan->first; row < uhc_table_end(table); row++)
        if (!uhc_is_list(table, plan, row))
            return false;
    if (plan->keyed)
        return plan->mirrored = arcs_cancel(table, plan, NULL);
    bool *const listed = flag_listed(table, plan);
    plan->mirrored =
        listed && !(listed[0] && listed[plan->vertex_count]) && arcs_cancel(table, plan, listed);
    plan->first_number = !listed || !listed[0];
    free(listed);
    return plan->mirrored;
}

static bool read_keyed(const uhc_table *table, const uhc_list_plan *plan, uhc_builder *builder) {
    uint32_t *const vertices = uhc_fresh_scratch(table);
    uhc_edge edge;
    for (const uhc_table_row *row = plan->first; row < uhc_table_end(table); row++)
        if (!uhc_vertex_of_cell(table, vertices, uhc_cell_in(table, row, 0), builder, &edge.from))
            return false;
    for (const uhc_table_row *row = plan->first; row < uhc_table_end(table); row++) {
        edge.from = vertices[uhc_cell_in(table, row, 0)] - 1;
        FOR_EACH_NEIGHBOUR(column, table, plan, row) {
            const uhc_cell cell = uhc_cell_in(table, row, column);
            if (cell != 0 && !(uhc_vertex_of_cell(table, vertices, cell, builder, &edge.to) &&
                               uhc_add_edge_at(builder, row->line, edge.from, edge.to)))
                return false;
        }
    }
    return uhc_settle_names(builder);
}

/* Each edge is taken where it first stands. */
static bool read_numbered(const uhc_table *table, const uhc_list_plan *plan, uhc_builder *builder) {
    bool *const listed = flag_listed(table, plan);
    bool read = listed && uhc_declare_size(builder, plan->vertex_count, 0);
    builder->first_label = plan->first_number;
    uint32_t next = 0;
    for (const uhc_table_row *row = plan->first; read && row < uhc_table_end(table); row++) {
        const uint32_t own =
            has_neighbours(table, plan, row) ? take_listed(plan, listed, &next) : 0;
        FOR_EACH_NEIGHBOUR(column, table, plan, row) {
            const uint32_t other = uhc_facts_in(table, row, column).number;
            read = read &&
                   (other < own || uhc_add_edge_at(builder, row->line, own - plan->first_number,
                                                   other - plan->first_number));
        }
    }
    free(listed);
    if (read && plan->size_row)
        uhc_check_edge_count(builder, uhc_facts_in(table, plan->size_row, 1).number,
                             plan->size_row->line);
    return read;
}

bool uhc_carry_out_lists(const uhc_table *table, const uhc_claim *claim, uhc_builder *builder) {
    const uhc_list_plan *const plan = &claim->lists;
    const bool has_header = table->input->hints.header == UHC_HEADER_PRESENT;
    for (const uhc_table_row *row = table->rows + has_header; row < plan->first; row++)
        if (uhc_facts_in(table, row, 0).kind != UHC_KIND_WHOLE)
            uhc_warn_of_title(table->input, row->line);
    if (plan->first < uhc_table_end(table)) {
        if (plan->stride > 1 || plan->lead > (size_t)plan->keyed + plan->has_degree)
            uhc_warn_of_weights(table->input, plan->first->line);
        uhc_describe(builder, "each row from line %" PRIu64 " has %s%sneighbours%s",
                     plan->first->line, plan->keyed ? "a vertex, then " : "",
                     plan->has_degree ? "a degree, then " : "",
                     plan->stride > 1 ? " with weights" : "");
    }
    if (!plan->keyed)
        uhc_describe(builder, "the rows are the vertices, from %" PRIu32, plan->first_number);
    if (plan->mirrored)
        uhc_describe(builder, "every edge is listed from both ends");
    builder->both_ways = plan->keyed;
    return (plan->keyed ? read_keyed : read_numbered)(table, plan, builder);
}
