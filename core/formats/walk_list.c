#include "formats/walk_list.h"

#include "graph/walk.h"
#include "support/error.h"

#include <inttypes.h>

uint64_t uhc_list_line(const uhc_list_reader *reader) {
    uint64_t line = 1;
    for (const char *at = reader->all.at; at < reader->rest.at; at++)
        line += *at == '\n';
    return line;
}

static uhc_vertex vertex_named(const uhc_list_reader *reader, uhc_text name) {
    if (reader->labels.count > 0)
        return uhc_labels_find(&reader->labels, name);
    while (uhc_length(name) > 1 && *name.at == '0' && uhc_is_digit(name.at[1]))
        name.at++;
    int64_t number;
    if (uhc_is_whole_number(name, &number) && number >= reader->first_label &&
        number - reader->first_label < reader->vertex_count)
        return (uhc_vertex)(number - reader->first_label);
    return UHC_NO_VERTEX;
}

bool uhc_list_push(uhc_list_reader *reader, uhc_text name) {
    const uhc_vertex vertex = vertex_named(reader, name);
    if (vertex != UHC_NO_VERTEX)
        return uhc_walk_push(reader->walk, vertex) || uhc_fail_memory(reader->error);
    if (reader->labels.count > 0)
        return UHC_FAIL(reader->error, UHC_ERROR_INPUT, uhc_list_line(reader),
                        "the graph has no vertex \"%s\"", uhc_excerpt_of(name).string);
    return UHC_FAIL(reader->error, UHC_ERROR_INPUT, uhc_list_line(reader),
                    "the graph has no vertex \"%s\": its vertices are %" PRIu32 " to %" PRIu32,
                    uhc_excerpt_of(name).string, reader->first_label,
                    reader->first_label + reader->vertex_count - 1);
}

/* As in CSV, a quote inside quotes is doubled. */
static bool push_quoted(uhc_list_reader *reader) {
    char *end = reader->scratch;
    for (const char *at = reader->rest.at + 1; at < reader->rest.end; *end++ = *at++) {
        if (*at == '"' && (++at == reader->rest.end || *at != '"')) {
            const bool pushed = uhc_list_push(reader, (uhc_text){reader->scratch, end});
            reader->rest.at = at;
            return pushed;
        }
    }
    return UHC_FAIL(reader->error, UHC_ERROR_INPUT, uhc_list_line(reader),
                    "a quote is never closed");
}

/* Takes the text up to one of `stops` if it is a label. */
static bool take_label(uhc_list_reader *reader, const char *stops, uhc_text *name) {
    uhc_text rest = reader->rest;
    *name = uhc_trim(uhc_take_piece(&rest, stops));
    if (vertex_named(reader, *name) == UHC_NO_VERTEX)
        return false;
    reader->rest = rest;
    return true;
}

/* Names may hold blanks and commas, so the longest reading that is a label wins: the whole line,
 * the text up to a comma, or one word. Each is tried only from its start, to stay linear. */
static bool read_item(uhc_list_reader *reader, char after) {
    uhc_text name;
    if (*reader->rest.at == '"')
        return push_quoted(reader);
    if ((after == '\n' && take_label(reader, "\n", &name)) ||
        (after != ' ' && take_label(reader, "\n\t,;", &name)))
        return uhc_list_push(reader, name);
    name = uhc_trim(uhc_take_piece(&reader->rest, "\n\t,; "));
    if (vertex_named(reader, name) != UHC_NO_VERTEX)
        return uhc_list_push(reader, name);
    if (after == '\n' && uhc_is_comment(name)) {
        uhc_take_piece(&reader->rest, "\n");
        return true;
    }
    /* People draw arrows between vertices, and solvers end a tour with TSPLIB's -1. */
    const bool is_last = uhc_is_among(name, "-1") && uhc_is_empty(uhc_trim(reader->rest));
    return is_last || uhc_is_among(name, "-> - -- \xE2\x86\x92") || uhc_list_push(reader, name);
}

bool uhc_read_label_list(uhc_list_reader *reader) {
    char after = '\n'; /* the strongest separator since the last name */
    while (!uhc_is_empty(reader->rest)) {
        const char next = *reader->rest.at;
        if (next == '\n' || (after == ' ' && uhc_is_one_of(next, "\t,;")))
            after = next;
        if (uhc_is_blank(next) || next == ',' || next == ';') {
            reader->rest.at++;
        } else {
            if (!read_item(reader, after))
                return false;
            after = ' ';
        }
    }
    return true;
}
