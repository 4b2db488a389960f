/* Pajek: "*Vertices N" with a line for each vertex or none, then sections of edges. */
#include "formats/formats.h"
#include "formats/names.h"

#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>

#define LINES_TO_RECOGNISE 4

static const char notes[] = "*description *date";

typedef enum {
    BEFORE_VERTICES,
    VERTICES,
    PAIRS,
    LISTS,
    MATRIX,
    OTHER_DATA /* partitions and vectors, each with a *Vertices line of its own */
} section;

typedef struct {
    uhc_builder *builder;
    section within;
    uint32_t first_side;  /* the vertices of a two-mode network's first kind, or 0 */
    uint64_t entries;     /* of the matrix, so far */
    uhc_labels labels;    /* in the order of the lines, as long as they differ */
    uhc_vertex *labelled; /* the vertex of each */
    size_t labelled_capacity;
} pajek_reader;

bool uhc_recognise_pajek(uhc_input *input) {
    uhc_text line;
    for (unsigned others = 0; others < LINES_TO_RECOGNISE && uhc_next_content(input, &line);) {
        const uhc_text word = uhc_take_word(&line);
        if (uhc_is_among(word, "*vertices"))
            return true;
        others += !uhc_is_among(word, notes);
    }
    return false;
}

static uint32_t matrix_columns(const pajek_reader *reader) {
    return reader->builder->vertex_count - reader->first_side;
}

static uint64_t matrix_entries(const pajek_reader *reader) {
    const uint32_t rows = reader->first_side ? reader->first_side : reader->builder->vertex_count;
    return (uint64_t)rows * matrix_columns(reader);
}

static bool end_section(const pajek_reader *reader) {
    return reader->within != MATRIX || reader->entries == matrix_entries(reader) ||
           UHC_REJECT(reader->builder->input,
                      "the matrix ends after %" PRIu64 " of its %" PRIu64 " entries",
                      reader->entries, matrix_entries(reader));
}

static bool read_size(pajek_reader *reader, uhc_text rest) {
    uint64_t count;
    uint64_t first_side = 0;
    if (!uhc_take_number(&rest, &count) ||
        (uhc_take_number(&rest, &first_side) && first_side >= count))
        return UHC_REJECT(reader->builder->input, "the line must read \"*Vertices COUNT\"");
    reader->first_side = (uint32_t)first_side;
    reader->within = VERTICES;
    return uhc_declare_size(reader->builder, count, 0);
}

static bool start_section(pajek_reader *reader, uhc_text line) {
    uhc_input *const input = reader->builder->input;
    const uhc_text word = uhc_take_word(&line);
    if (uhc_is_among(word, notes))
        return true;
    if (!end_section(reader))
        return false;
    if (reader->within == BEFORE_VERTICES)
        return uhc_is_among(word, "*vertices")
                   ? read_size(reader, line)
                   : uhc_is_among(word, "*network") ||
                         UHC_REJECT(input, "a line \"*Vertices COUNT\" must come first");
    if (uhc_is_among(word, "*partition *vector *permutation *cluster") ||
        (reader->within == OTHER_DATA && uhc_is_among(word, "*vertices")))
        reader->within = OTHER_DATA;
    else if (uhc_is_among(word, "*network *vertices"))
        return UHC_REJECT(input, "a second graph starts here, but only one is expected");
    else if (uhc_is_among(word, "*edges *arcs"))
        reader->within = PAIRS;
    else if (uhc_is_among(word, "*edgeslist *arcslist"))
        reader->within = LISTS;
    else if (uhc_is_among(word, "*matrix"))
        reader->within = MATRIX;
    else
        return UHC_REJECT(input, "a Pajek network has no section \"%s\"",
                          uhc_excerpt_of(word).string);
    reader->entries = 0;
    reader->builder->both_ways |= reader->within == LISTS || reader->within == MATRIX;
    return true;
}

static bool read_vertex(pajek_reader *reader, uhc_text line) {
    uhc_vertex vertex;
    if (!uhc_take_vertex(reader->builder, &line, &vertex))
        return false;
    const uhc_text label =
        uhc_take_prefix(&line, "\"") ? uhc_take_piece(&line, "\"") : uhc_take_word(&line);
    const uint32_t count = reader->labels.count;
    uhc_vertex *const labelled =
        uhc_grow(reader->labelled, &reader->labelled_capacity, count + 1, sizeof *labelled);
    if (!labelled)
        return uhc_fail_memory(uhc_input_error(reader->builder->input));
    reader->labelled = labelled;
    labelled[count] = vertex;
    return uhc_offer_label(reader->builder, &reader->labels, label);
}

/* The vertices' lines may come in any order. */
static void adopt_labels(pajek_reader *reader) {
    uhc_builder *const builder = reader->builder;
    const uint32_t count =
        reader->labels.count == builder->vertex_count ? builder->vertex_count : 0;
    uhc_labels sorted = {0};
    uint32_t *const label_after = uhc_zeros(count + 1, sizeof *label_after);
    bool kept = label_after != NULL;
    for (uint32_t i = 0; kept && i < count; i++)
        label_after[reader->labelled[i]] = i + 1;
    for (uhc_vertex vertex = 0; kept && vertex < count && label_after[vertex] > 0; vertex++)
        kept = uhc_labels_append(&sorted, uhc_labels_at(&reader->labels, label_after[vertex] - 1));
    if (!kept)
        uhc_fail_memory(uhc_input_error(builder->input));
    uhc_adopt_labels(builder, &sorted);
    uhc_labels_free(&sorted);
    free(label_after);
}

/* In a network of several relations, a line may start with the number of its own, as in "2: 1 6".
 */
static uhc_text without_relation(uhc_text line) {
    uhc_text rest = line;
    return uhc_is_number(uhc_trim(uhc_take_piece(&rest, ":"))) && uhc_take_prefix(&rest, ":")
               ? uhc_trim(rest)
               : line;
}

static bool read_pair(pajek_reader *reader, uhc_text line) {
    uhc_input *const input = reader->builder->input;
    uint64_t weight;
    if (!uhc_take_edge(reader->builder, &line))
        return false;
    if (!uhc_is_empty(line) && !(uhc_take_number(&line, &weight) && weight == 1))
        uhc_warn_of_weights(input, uhc_line_number(input));
    return true;
}

/* A minus sign before a neighbour belongs to the edge's value. */
static bool read_list(pajek_reader *reader, uhc_text line) {
    uhc_edge edge;
    bool read = uhc_take_vertex(reader->builder, &line, &edge.from);
    while (read && !uhc_is_empty(line)) {
        uhc_take_prefix(&line, "-");
        read = uhc_take_vertex(reader->builder, &line, &edge.to) &&
               uhc_add_edge(reader->builder, edge.from, edge.to);
    }
    return read;
}

static bool read_entries(pajek_reader *reader, uhc_text line) {
    uhc_builder *const builder = reader->builder;
    for (; !uhc_is_empty(line); reader->entries++) {
        const uhc_text value = uhc_take_word(&line);
        if (!uhc_is_number(value) || reader->entries == matrix_entries(reader))
            return UHC_REJECT(builder->input, "\"%s\" is no entry of the matrix",
                              uhc_excerpt_of(value).string);
        if (!uhc_is_zero(value) &&
            !uhc_add_edge(builder, (uhc_vertex)(reader->entries / matrix_columns(reader)),
                          reader->first_side +
                              (uhc_vertex)(reader->entries % matrix_columns(reader))))
            return false;
    }
    return true;
}

static bool read_line(pajek_reader *reader, uhc_text line) {
    uhc_input *const input = reader->builder->input;
    switch (reader->within) {
    case BEFORE_VERTICES:
        uhc_warn(input, UHC_WARN_SKIPPED, uhc_line_number(input),
                 "text above the *Vertices line is skipped");
        break;
    case VERTICES:
        return read_vertex(reader, line);
    case PAIRS:
        return read_pair(reader, without_relation(line));
    case LISTS:
        return read_list(reader, without_relation(line));
    case MATRIX:
        return read_entries(reader, line);
    case OTHER_DATA:
        break;
    }
    return true;
}

static bool read_network(pajek_reader *reader) {
    uhc_input *const input = reader->builder->input;
    bool in_arcs = false;
    for (uhc_text line; uhc_next_content(input, &line);) {
        if (*line.at == '*') {
            in_arcs = uhc_starts_with(line, "*arcs");
            start_section(reader, line);
        } else if (read_line(reader, line) && in_arcs) {
            uhc_warn_of_directions(input, uhc_line_number(input));
        }
    }
    if (reader->within == BEFORE_VERTICES)
        return UHC_REJECT(input, "the file has no line \"*Vertices COUNT\"");
    if (reader->within == VERTICES && reader->builder->vertex_count > 1)
        return UHC_REJECT(input, "the file is cut short: it has no *Edges or *Arcs");
    adopt_labels(reader);
    return uhc_input_ok(input) && end_section(reader) && uhc_order_by_number(reader->builder);
}

bool uhc_read_pajek(uhc_builder *builder) {
    pajek_reader reader = {.builder = builder};
    const bool read = read_network(&reader);
    uhc_labels_free(&reader.labels);
    free(reader.labelled);
    return read;
}
