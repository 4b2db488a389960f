/* Matrix Market: a banner, a size line, and the entries of a square adjacency matrix. */
#include "formats/formats.h"

#include "graph/graph.h"

#include <inttypes.h>

typedef struct {
    bool dense;   /* "array": every value, column by column */
    bool general; /* both triangles are stored */
    bool skew;    /* a dense file leaves out the diagonal */
    bool complex; /* a value is two numbers */
    uint64_t line;
} banner;

static bool take_banner_start(uhc_text *line) {
    while (uhc_first(*line) == '%' || uhc_is_blank(uhc_first(*line)))
        line->at++;
    return uhc_take_prefix(line, "MatrixMarket") && uhc_is_blank(uhc_first(*line));
}

/* Moves past the banner and gives its words, or stops at the first line that is no comment. */
static bool find_banner(uhc_input *input, uhc_text *words) {
    for (uhc_text line; uhc_next_line(input, &line);) {
        *words = line = uhc_trim(line);
        if (take_banner_start(words))
            return true;
        if (!uhc_is_empty(line) && !uhc_is_comment(line)) {
            uhc_unread_line(input);
            break;
        }
    }
    return false;
}

bool uhc_recognise_mtx(uhc_input *input) {
    uhc_text words;
    return find_banner(input, &words) && uhc_is_among(uhc_take_word(&words), "matrix vector");
}

static banner read_banner(uhc_input *input) {
    banner found = {0};
    uhc_text words;
    if (!find_banner(input, &words))
        return found;
    found.line = uhc_line_number(input);
    found.general = true;
    while (!uhc_is_empty(words)) {
        const uhc_text word = uhc_take_word(&words);
        found.dense |= uhc_is_among(word, "array");
        found.complex |= uhc_is_among(word, "complex");
        found.skew |= uhc_is_among(word, "skew-symmetric");
        found.general &= !uhc_is_among(word, "symmetric skew-symmetric hermitian");
    }
    return found;
}

static bool read_size(uhc_builder *builder, bool dense, uint64_t *entries) {
    uhc_input *const input = builder->input;
    uhc_text line;
    uint64_t rows;
    uint64_t columns;
    if (!uhc_next_content(input, &line) || !uhc_take_number(&line, &rows) ||
        !uhc_take_number(&line, &columns) || !(dense || uhc_take_number(&line, entries)))
        return UHC_REJECT(input, "expected the size line \"ROWS COLUMNS%s\"",
                          dense ? "" : " ENTRIES");
    if (!uhc_declare_size(builder, rows, *entries))
        return false;
    return rows == columns || UHC_REJECT(input,
                                         "the matrix is %" PRIu64 " by %" PRIu64
                                         ", but a graph's adjacency matrix is square",
                                         rows, columns);
}

static bool read_entries(uhc_builder *builder, banner kind, uint64_t declared) {
    uhc_input *const input = builder->input;
    const uint64_t size_line = uhc_line_number(input);
    for (uhc_text line; uhc_next_content(input, &line) && uhc_take_edge(builder, &line);) {
        if (uhc_is_empty(line) || uhc_is_comment(line))
            continue;
        uhc_text rest = line;
        for (unsigned part = 0; part <= kind.complex; part++)
            uhc_take_word(&rest);
        if (kind.line > 0 && uhc_is_number(uhc_take_word(&rest)))
            uhc_warn(input, UHC_WARN_SKIPPED, uhc_line_number(input),
                     "this line has more numbers than one entry has, and the rest are ignored");
        uhc_warn_of_weights(input, uhc_line_number(input));
        if (uhc_is_zero(line))
            uhc_warn(input, UHC_WARN_ZERO, uhc_line_number(input),
                     "an entry that is listed with the value 0 is still an edge");
    }
    if (builder->edge_count < declared)
        return UHC_REJECT(input, "the file ends after %zu of its %" PRIu64 " entries",
                          builder->edge_count, declared);
    if (uhc_input_ok(input))
        uhc_check_edge_count(builder, declared, size_line);
    return uhc_input_ok(input);
}

/* The numbers may be spread over the lines in any way. `line` is what is left of the last. */
static bool next_word(uhc_input *input, uhc_text *line, uhc_text *word) {
    *line = uhc_trim(*line);
    if ((uhc_is_empty(*line) || uhc_is_comment(*line)) && !uhc_next_content(input, line))
        return false;
    *word = uhc_take_word(line);
    return true;
}

static bool read_value(uhc_builder *builder, banner kind, uhc_text *line, uhc_edge edge) {
    uhc_input *const input = builder->input;
    bool is_edge = false;
    for (unsigned part = 0; part <= kind.complex; part++) {
        uhc_text word;
        uint64_t number;
        if (!next_word(input, line, &word))
            return UHC_REJECT(input, "the file ends inside column %" PRIu32 " of the matrix",
                              edge.to + 1);
        if (!uhc_is_number(word))
            return UHC_REJECT(input, "expected a number, not \"%s\"", uhc_excerpt_of(word).string);
        if (uhc_is_zero(word))
            continue;
        is_edge = true;
        if (part > 0 || !uhc_take_number(&word, &number) || number != 1)
            uhc_warn_of_weights(input, uhc_line_number(input));
    }
    return !is_edge || uhc_add_edge(builder, edge.from, edge.to);
}

static bool read_values(uhc_builder *builder, banner kind) {
    uhc_text line = uhc_text_of("");
    for (uhc_vertex column = 0; column < builder->vertex_count; column++)
        for (uhc_vertex row = kind.general ? 0 : column + kind.skew; row < builder->vertex_count;
             row++)
            if (!read_value(builder, kind, &line, (uhc_edge){row, column}))
                return false;
    return !next_word(builder->input, &line, &(uhc_text){0}) ||
           UHC_REJECT(builder->input, "the matrix has more values than its size allows");
}

bool uhc_read_mtx(uhc_builder *builder) {
    const banner kind = read_banner(builder->input);
    uint64_t entries = 0;
    if (!read_size(builder, kind.dense, &entries))
        return false;
    if (kind.general)
        uhc_warn_of_directions(builder->input, kind.line);
    return kind.dense ? read_values(builder, kind) : read_entries(builder, kind, entries);
}

/* A symmetric matrix is stored as its lower triangle. */
bool uhc_write_mtx(FILE *stream, const uhc_graph *graph, uhc_error *error __attribute__((unused))) {
    uhc_write_name(stream, "%%MatrixMarket matrix coordinate pattern symmetric\n% ", graph, "\n");
    fprintf(stream, "%" PRIu32 " %" PRIu32 " %" PRIu32 "\n", graph->vertex_count,
            graph->vertex_count, graph->edge_count);
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        const uhc_edge edge = graph->edges[i];
        const uhc_vertex row = edge.from > edge.to ? edge.from : edge.to;
        fprintf(stream, "%" PRIu32 " %" PRIu32 "\n", row + 1, uhc_far_end(edge, row) + 1);
    }
    return true;
}
