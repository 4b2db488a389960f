/* Cytoscape's simple interaction format: a vertex alone, or a vertex, a relation and one or more
 * neighbours. Names may hold blanks if the file has tabs. */
#include "formats/formats.h"
#include "formats/names.h"
#include "formats/table/edges/titles.h"

#define LINES_TO_RECOGNISE 1000

static char separator_of(uhc_input *input) {
    bool has_tabs = false;
    uhc_text line;
    for (unsigned i = 0; i < LINES_TO_RECOGNISE && uhc_next_content(input, &line); i++)
        has_tabs |= uhc_contains(line, '\t');
    return has_tabs ? '\t' : UHC_BLANKS;
}

static bool next_data(uhc_input *input, uhc_text_row *row) {
    while (uhc_next_row(input, row))
        if (row->kind == UHC_ROW_PLAIN)
            return true;
    return false;
}

static bool is_header(const uhc_text_row *row, const uhc_labels *firsts) {
    const uhc_text titles[] = {uhc_cell_at(row, 0), uhc_cell_at(row, 1), uhc_cell_at(row, 2)};
    const uhc_pair_kind kind = uhc_find_pair(titles, 3).kind;
    return firsts->count == 0 &&
           (kind >= UHC_PAIR_MATCHING || uhc_starts_with(titles[1], "interaction_") ||
            uhc_is_among(titles[1], "interaction type relation"));
}

/* People give this extension to other tables too: with a header, with two columns, or with the
 * second end where the relation should be. */
bool uhc_recognise_sif(uhc_input *input) {
    if (!uhc_has_extension(input, "sif"))
        return false;
    const uhc_place start = input->next;
    uhc_text_row row = {.separator = separator_of(input)};
    uhc_input_return(input, start);
    uhc_labels firsts = {0};
    bool fits = true;
    bool has_edge = false;
    for (unsigned i = 0; fits && i < LINES_TO_RECOGNISE && next_data(input, &row); i++) {
        has_edge |= row.filled > 2;
        fits = row.filled != 2 && !is_header(&row, &firsts) &&
               !uhc_is_number(uhc_cell_at(&row, 1)) &&
               (uhc_is_number(uhc_cell_at(&row, 0)) || row.filled < 3 ||
                !uhc_is_number(uhc_cell_at(&row, row.filled - 1))) &&
               uhc_labels_find(&firsts, uhc_cell_at(&row, 1)) == UHC_NO_VERTEX &&
               (uhc_labels_add(&firsts, uhc_cell_at(&row, 0)) != UHC_NO_VERTEX ||
                uhc_fail_memory(uhc_input_error(input)));
    }
    uhc_labels_free(&firsts);
    uhc_text_row_free(&row);
    return fits && has_edge;
}

static bool read_row(uhc_builder *builder, const uhc_text_row *row) {
    if (row->filled == 2 || uhc_is_empty(uhc_cell_at(row, 0)))
        return UHC_REJECT_AT(builder->input, row->line,
                             "expected a vertex alone, or with a relation and neighbours");
    uhc_edge edge;
    bool read = uhc_named_vertex(builder, uhc_cell_at(row, 0), &edge.from);
    for (size_t column = 2; read && column < row->filled; column++)
        read = uhc_is_empty(uhc_cell_at(row, column)) ||
               (uhc_named_vertex(builder, uhc_cell_at(row, column), &edge.to) &&
                uhc_add_edge_at(builder, row->line, edge.from, edge.to));
    return read;
}

bool uhc_read_sif(uhc_builder *builder) {
    uhc_input *const input = builder->input;
    uhc_input_mark(input);
    uhc_text_row row = {.separator = separator_of(input)};
    uhc_input_rewind(input);
    while (next_data(input, &row))
        read_row(builder, &row);
    uhc_text_row_free(&row);
    return (builder->edge_count > 0 || UHC_REJECT(input, "the file lists no edges")) &&
           uhc_input_ok(input) && uhc_order_by_number(builder);
}
