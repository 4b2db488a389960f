/* LGL: "# name" starts a vertex. Each line below it has a neighbour, and may have a weight. */
#include "formats/formats.h"
#include "formats/names.h"

#define LINES_TO_RECOGNISE 1000

typedef struct {
    bool starts_vertex;
    uhc_text name, weight; /* the name is empty on a blank line */
} lgl_line;

static bool take_apart(uhc_text line, lgl_line *parts) {
    parts->name = uhc_take_word(&line);
    parts->starts_vertex = uhc_is_among(parts->name, "#");
    if (parts->starts_vertex)
        parts->name = uhc_take_word(&line);
    parts->weight = uhc_trim(line);
    if (parts->starts_vertex)
        return !uhc_is_empty(parts->name) && uhc_is_empty(parts->weight);
    return uhc_is_empty(parts->weight) || uhc_is_number(parts->weight);
}

typedef struct {
    uhc_labels vertices, neighbours;
    size_t rows, rows_unlike_edges; /* the latter have one word, or a word and a number */
} survey;

/* Whether the first lines follow the grammar. In "# a" above "a 2", the first line is a comment. */
static bool survey_lines(uhc_input *input, survey *seen) {
    uhc_text line;
    uhc_vertex vertex = UHC_NO_VERTEX;
    for (unsigned i = 0; i < LINES_TO_RECOGNISE && uhc_next_line(input, &line); i++) {
        lgl_line parts;
        if (!take_apart(line, &parts))
            return false;
        if (uhc_is_empty(parts.name))
            continue;
        const bool first_below = !parts.starts_vertex && seen->rows == 0;
        if (first_below &&
            (vertex == UHC_NO_VERTEX || uhc_labels_find(&seen->vertices, parts.name) == vertex))
            return false;
        const uhc_vertex added =
            uhc_labels_add(parts.starts_vertex ? &seen->vertices : &seen->neighbours, parts.name);
        if (added == UHC_NO_VERTEX)
            return uhc_fail_memory(uhc_input_error(input));
        if (parts.starts_vertex) {
            vertex = added;
            continue;
        }
        seen->rows++;
        seen->rows_unlike_edges += uhc_is_empty(parts.weight) || !uhc_is_number(parts.name);
    }
    return seen->rows > 0;
}

/* The words after # are vertices, and no comments, if the rows name them too. */
static bool names_vertices(const survey *seen) {
    size_t named = 0;
    for (uhc_vertex vertex = 0; vertex < seen->vertices.count; vertex++) {
        const uhc_text name = uhc_labels_at(&seen->vertices, vertex);
        int64_t number;
        named += uhc_labels_find(&seen->neighbours, name) != UHC_NO_VERTEX ||
                 (uhc_is_plain_integer(name, &number) && (uint64_t)number <= 2 * seen->rows);
    }
    return seen->vertices.count >= 2 &&
           (2 * named >= seen->vertices.count || seen->rows_unlike_edges == seen->rows);
}

static bool looks_like_lgl(uhc_input *input, bool has_extension) {
    survey seen = {0};
    const bool fits = survey_lines(input, &seen) &&
                      (names_vertices(&seen) || (has_extension && seen.rows_unlike_edges > 0));
    uhc_labels_free(&seen.vertices);
    uhc_labels_free(&seen.neighbours);
    return fits;
}

bool uhc_recognise_lgl(uhc_input *input) {
    return uhc_has_extension(input, "lgl") && looks_like_lgl(input, true);
}

void uhc_refuse_unnamed_lgl(uhc_input *input) {
    const uint64_t line = uhc_line_number(input) + 1;
    if (looks_like_lgl(input, false))
        uhc_set_error(uhc_input_error(input), UHC_ERROR_INPUT, line,
                      "this looks like an LGL file, in which \"# name\" starts a vertex; if it is "
                      "one, give --format lgl");
}

bool uhc_read_lgl(uhc_builder *builder) {
    uhc_input *const input = builder->input;
    uhc_edge edge = {.from = UHC_NO_VERTEX};
    builder->both_ways = true;
    for (uhc_text line; uhc_next_line(input, &line);) {
        lgl_line parts;
        if (!take_apart(line, &parts))
            return UHC_REJECT(input, "expected \"# name\", or a neighbour and its weight");
        if (uhc_is_empty(parts.name))
            continue;
        if (!parts.starts_vertex && edge.from == UHC_NO_VERTEX)
            return UHC_REJECT(input, "a line \"# name\" must come first");
        if (!uhc_is_empty(parts.weight))
            uhc_warn_of_weights(input, uhc_line_number(input));
        if (uhc_named_vertex(builder, parts.name, parts.starts_vertex ? &edge.from : &edge.to) &&
            !parts.starts_vertex)
            uhc_add_edge(builder, edge.from, edge.to);
    }
    return uhc_input_ok(input) && uhc_order_by_number(builder);
}
