/* METIS: "VERTICES EDGES [CODE [WEIGHTS]]", then a row of neighbours for each vertex. The code's
 * three digits say whether there are vertex sizes, vertex weights and edge weights. */
#include "formats/table/lists/lists.h"

#include <inttypes.h>

#define LONGEST_SIZE_ROW 4U

static bool read_size_row(const uhc_table *table, uhc_list_plan *plan) {
    const uhc_table_row *const row = table->rows;
    uint64_t numbers[LONGEST_SIZE_ROW] = {0, 0, 0, 1};
    if (row->filled < 2 || row->filled > LONGEST_SIZE_ROW)
        return false;
    for (size_t column = 0; column < row->filled; column++) {
        uhc_text text = uhc_text_in(table, row, column);
        if (!uhc_take_number(&text, &numbers[column]) || numbers[column] >= UHC_NO_NUMBER)
            return false;
    }
    const uint64_t code = numbers[2];
    *plan = (uhc_list_plan){.first = row + 1,
                            .lead = code / 100 + code / 10 % 10 * (numbers[3] ? numbers[3] : 1),
                            .stride = 1 + code % 10,
                            .vertex_count = (uint32_t)numbers[0],
                            .first_number = 1,
                            .size_row = row};
    return numbers[0] > 0 && code / 100 <= 1 && code / 10 % 10 <= 1 && code % 10 <= 1;
}

typedef struct {
    uint64_t arcs;
    bool all_pairs;                 /* every row has two cells, as in an edge list */
    const uhc_table_row *misshapen; /* the first row that is no list, or NULL */
} tally;

static tally count_arcs(const uhc_table *table, const uhc_list_plan *plan) {
    tally seen = {.all_pairs = true};
    for (const uhc_table_row *row = plan->first; row < uhc_table_end(table) && !seen.misshapen;
         row++) {
        seen.all_pairs &= row->filled == 2;
        if (uhc_is_list(table, plan, row))
            seen.arcs += (row->filled - plan->lead) / plan->stride;
        else
            seen.misshapen = row;
    }
    return seen;
}

static bool check_rows(const uhc_table *table, bool stated, uhc_claim *claim) {
    uhc_list_plan *const plan = &claim->lists;
    const size_t rows = table->count - 1;
    if (plan->vertex_count > UHC_MAX_VERTICES)
        return UHC_OBJECT(claim, claim->line, "%" PRIu32 " vertices, but the limit is %u",
                          plan->vertex_count, UHC_MAX_VERTICES);
    const tally seen = count_arcs(table, plan);
    const bool arcs_fit = seen.arcs == 2 * (uint64_t)uhc_facts_in(table, table->rows, 1).number;
    if (seen.misshapen)
        return UHC_OBJECT(claim, seen.misshapen->line,
                          "this is no list of neighbours from 1 to %" PRIu32
                          " with the weights that the METIS size line announces",
                          plan->vertex_count);
    if (rows > plan->vertex_count)
        return UHC_OBJECT(claim, table->rows[plan->vertex_count + 1].line,
                          "the METIS size line has %" PRIu32 " vertices, but the rows go on",
                          plan->vertex_count);
    /* A vertex without neighbours has a blank line, so there may be fewer rows than vertices. */
    const bool sure = stated || rows == plan->vertex_count || !seen.all_pairs ||
                      uhc_has_extension(table->input, "graph");
    if ((stated || rows == plan->vertex_count || arcs_fit) &&
        (uhc_check_mirror(table, plan) || (stated && seen.arcs == 0 && arcs_fit))) {
        claim->fit = sure ? UHC_FIT_CONFIRMED : UHC_FIT_SUSPECTED;
        return true;
    }
    if (rows == plan->vertex_count && rows > 2 && arcs_fit && !seen.all_pairs)
        claim->fit = UHC_FIT_SUSPECTED;
    return UHC_OBJECT(claim, claim->line,
                      "this looks like a METIS file, but its %zu rows do not list each edge of "
                      "%" PRIu32 " vertices from both ends; it may be cut short or damaged",
                      rows, plan->vertex_count);
}

void uhc_claim_metis(const uhc_table *table, bool stated, uhc_claim *claim) {
    claim->line = table->rows->line;
    if (table->syntax != UHC_SYNTAX_SEPARATED ||
        (!stated && table->input->hints.header != UHC_HEADER_DETECT) ||
        !read_size_row(table, &claim->lists))
        uhc_set_error(&claim->objection, UHC_ERROR_INPUT, claim->line,
                      "a METIS file starts with \"VERTICES EDGES\", and may go on with a code of "
                      "0s and 1s and the number of vertex weights");
    else
        check_rows(table, stated, claim);
}
