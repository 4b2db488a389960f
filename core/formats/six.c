#include "formats/six.h"

#include <inttypes.h>

#define LONG_SIZE_MARK 63U
#define LARGEST_MEDIUM_SIZE 258047U
#define LINES_TO_RECOGNISE 8

static bool take_header(uhc_text *line) {
    return uhc_take_prefix(line, ">>graph6<<") || uhc_take_prefix(line, ">>sparse6<<") ||
           uhc_take_prefix(line, ">>digraph6<<");
}

static bool next_graph_line(uhc_input *input, uhc_text *line) {
    while (uhc_next_content(input, line)) {
        take_header(line);
        if (!uhc_is_empty(*line))
            return true;
    }
    return false;
}

/* The text from the first character outside ? to ~. */
static uhc_text from_first_stray(uhc_text text) {
    while (text.at < text.end && uhc_six_bits(*text.at) < 64)
        text.at++;
    return text;
}

/* One character for up to 62 vertices; else ~ and three, or ~~ and six. */
static bool take_size(uhc_text *line, uint64_t *vertex_count) {
    size_t digits = 1;
    if (uhc_take_prefix(line, "~"))
        digits = uhc_take_prefix(line, "~") ? 6 : 3;
    if (uhc_length(*line) < digits)
        return false;
    for (*vertex_count = 0; digits > 0; digits--)
        *vertex_count = *vertex_count << 6 | uhc_six_bits(*line->at++);
    return true;
}

static bool is_whole_graph6(uhc_text line) {
    uint64_t vertex_count;
    return take_size(&line, &vertex_count) && vertex_count <= UHC_MAX_VERTICES &&
           uhc_graph6_length(vertex_count) == uhc_length(line);
}

static bool is_all_letters(uhc_text line) {
    while (uhc_is_letter(uhc_first(line)))
        line.at++;
    return uhc_is_empty(line);
}

/* A title such as "Roads" and a row such as "a|b" use only graph6's characters, and "Edge" is even
 * a whole graph. Those are told from graph6, broken or not, by the lines that follow. */
bool uhc_recognise_six(uhc_input *input) {
    unsigned lines = 0;
    unsigned in_range = 0;
    unsigned whole = 0;
    unsigned piped = 0;
    for (uhc_text line; lines < LINES_TO_RECOGNISE && uhc_next_content(input, &line); lines++) {
        if (take_header(&line) || uhc_starts_with(line, ">A "))
            return true;
        const bool marked = uhc_take_prefix(&line, ":") || uhc_take_prefix(&line, "&");
        if (uhc_is_empty(line) || !uhc_is_empty(from_first_stray(line))) {
            if (lines == 0)
                return marked &&
                       uhc_same_text(uhc_take_piece(&(uhc_text){line.at, line.end}, " \t,;"), line);
            continue;
        }
        const bool has_pipe = uhc_contains(line, '|');
        const bool is_whole = marked || is_whole_graph6(line);
        if (lines == 0 && is_whole && (marked || (!has_pipe && !is_all_letters(line))))
            return true;
        in_range++;
        whole += is_whole;
        piped += has_pipe && !is_whole;
    }
    return whole >= 2 ? whole > piped : lines > 0 && in_range == lines && piped == 0;
}

bool uhc_read_six(uhc_builder *builder) {
    uhc_input *const input = builder->input;
    uhc_text line;
    if (!next_graph_line(input, &line))
        return !input->hints.may_be_empty &&
               UHC_REJECT(input, "the file ends where a graph should start");
    builder->reading->line = line.at;
    builder->reading->line_length = uhc_length(line);
    if (uhc_first(line) == '&')
        return UHC_REJECT(input, "this is digraph6; turn it into graph6 with nauty's underlyingg");
    if (uhc_first(line) == ';')
        return UHC_REJECT(input, "this is incremental sparse6; expand it with nauty's copyg -s");
    const bool sparse = uhc_take_prefix(&line, ":");
    const uhc_text stray = from_first_stray(line);
    if (!uhc_is_empty(stray))
        return UHC_REJECT(input, "%s uses only the characters ? to ~, but the line has \"%s\"",
                          sparse ? "sparse6" : "graph6", uhc_excerpt_of(stray).string);
    uint64_t vertex_count;
    if (!take_size(&line, &vertex_count))
        return UHC_REJECT(input, "the line is too short: it ends inside the number of vertices");
    builder->reading->format = sparse ? "sparse6" : "graph6";
    builder->first_label = 0;
    builder->one_line = true;
    return uhc_declare_size(builder, vertex_count, 0) &&
           (sparse ? uhc_decode_sparse6 : uhc_decode_graph6)(builder, line);
}

void uhc_six_put(uhc_six_writer *writer, uint64_t value, unsigned count) {
    writer->bits = writer->bits << count | (value & ((UINT64_C(1) << count) - 1));
    for (writer->count += count; writer->count >= 6; writer->count -= 6)
        fputc((int)(UHC_SIX_BIAS + (writer->bits >> (writer->count - 6) & 63U)), writer->stream);
}

void uhc_six_put_size(uhc_six_writer *writer, uint32_t vertex_count) {
    unsigned marks = 0U + (vertex_count >= LONG_SIZE_MARK) + (vertex_count > LARGEST_MEDIUM_SIZE);
    const unsigned bits = marks == 0 ? 6 : 18 * marks;
    while (marks-- > 0)
        uhc_six_put(writer, LONG_SIZE_MARK, 6);
    uhc_six_put(writer, vertex_count, bits);
}

bool uhc_six_fits(uint64_t length, const char *format, const char *other, uhc_error *error) {
    return length + sizeof ":~~??????" <= UHC_MAX_LINE_BYTES ||
           UHC_FAIL(error, UHC_ERROR_LIMIT, 0,
                    "as %s this graph takes a line of %" PRIu64
                    " bytes, but the limit is %u; use %s",
                    format, length, UHC_MAX_LINE_BYTES, other);
}
