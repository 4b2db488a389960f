/* From cells to vertices. Any text is a name, so one that may be a slip is read as it stands, with
 * a warning. */
#include "formats/names.h"
#include "formats/table/readings.h"

#include <stdlib.h>
#include <utf8proc.h>

#define LONGEST_FOLDED 512

bool uhc_vertex_of_cell(const uhc_table *table, uint32_t *vertices, uhc_cell cell,
                        uhc_builder *builder, uhc_vertex *vertex) {
    if (vertices[cell] == 0) {
        if (!uhc_labels_append(&builder->labels, uhc_labels_at(&table->texts, cell)))
            return uhc_fail_memory(uhc_input_error(builder->input));
        vertices[cell] = builder->labels.count;
        if (!uhc_declare_size(builder, builder->labels.count, 0))
            return false;
    }
    *vertex = vertices[cell] - 1;
    return true;
}

/* A missing value, a total, a name with a comment stuck to it, or one of a few words among many
 * numbers. */
static void warn_of_odd_name(uhc_builder *builder) {
    const uhc_labels *const labels = &builder->labels;
    uhc_vertex odd = UHC_NO_VERTEX;
    uhc_vertex word = UHC_NO_VERTEX;
    size_t words = 0;
    for (uhc_vertex vertex = 0; vertex < labels->count && odd == UHC_NO_VERTEX; vertex++) {
        const uhc_text name = uhc_labels_at(labels, vertex);
        if (uhc_is_number(name))
            continue;
        if (words++ == 0)
            word = vertex;
        if (uhc_length(name) < sizeof "#VALUE!"
                ? uhc_is_missing_value(name) || uhc_is_among(name, "total")
                : strstr(name.at, " # ") != NULL)
            odd = vertex;
    }
    if (odd == UHC_NO_VERTEX && words <= 4 && 4 * words <= labels->count)
        odd = word;
    if (odd != UHC_NO_VERTEX)
        uhc_warn(builder->input, UHC_WARN_ODD_NAME, uhc_first_line_of(builder, odd),
                 "\"%s\" is read as a vertex; if it is none, correct or delete its rows",
                 uhc_excerpt_of(uhc_labels_at(labels, odd)).string);
}

typedef struct {
    utf8proc_int32_t code_points[LONGEST_FOLDED + 1];
    char text[4 * LONGEST_FOLDED];
} folding;

static uhc_text without_accents(uhc_text name, folding *room) {
    const char *at = name.at;
    while (at < name.end && (unsigned char)*at < 0x80U)
        at++;
    if (at == name.end)
        return name;
    const utf8proc_option_t plain =
        UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | UTF8PROC_STRIPMARK | UTF8PROC_CASEFOLD;
    utf8proc_ssize_t length =
        utf8proc_decompose((const utf8proc_uint8_t *)name.at, (utf8proc_ssize_t)uhc_length(name),
                           room->code_points, LONGEST_FOLDED, plain);
    if (length < 0 || length > LONGEST_FOLDED)
        return name;
    length = utf8proc_reencode(room->code_points, length, 0);
    const char *const text = (const char *)room->code_points;
    return (uhc_text){text, text + length};
}

/* Without letter case, accents, doubled spaces and a final full stop. */
static uhc_text fold(uhc_text name, folding *room) {
    if (uhc_length(name) > LONGEST_FOLDED)
        return name;
    name = without_accents(name, room);
    name.end -= uhc_last(name) == '.';
    char *end = room->text;
    for (; !uhc_is_empty(name); name.at++)
        if (!(*name.at == ' ' && end > room->text && end[-1] == ' '))
            *end++ = uhc_lower(*name.at);
    return (uhc_text){room->text, end};
}

static bool any_name_folds(const uhc_labels *labels, folding *room) {
    for (uhc_vertex vertex = 0; vertex < labels->count; vertex++)
        if (!uhc_same_text(uhc_labels_at(labels, vertex),
                           fold(uhc_labels_at(labels, vertex), room)))
            return true;
    return false;
}

/* Until two names fold to the same, each has the same number in both sets. */
static bool warn_of_alike_names(uhc_builder *builder) {
    const uhc_labels *const labels = &builder->labels;
    folding room;
    if (!any_name_folds(labels, &room))
        return true;
    uhc_labels seen = {0};
    uhc_vertex twin = 0;
    for (uhc_vertex vertex = 0; vertex < labels->count; vertex++) {
        twin = uhc_labels_add(&seen, fold(uhc_labels_at(labels, vertex), &room));
        if (twin < vertex)
            uhc_warn(builder->input, UHC_WARN_ALIKE, uhc_first_line_of(builder, vertex),
                     "\"%s\" and \"%s\" look alike, but are read as two vertices; if they are one, "
                     "spell them the same",
                     uhc_excerpt_of(uhc_labels_at(labels, twin)).string,
                     uhc_excerpt_of(uhc_labels_at(labels, vertex)).string);
        if (twin != vertex)
            break;
    }
    uhc_labels_free(&seen);
    return twin != UHC_NO_VERTEX || uhc_fail_memory(uhc_input_error(builder->input));
}

bool uhc_settle_names(uhc_builder *builder) {
    if (uhc_range_of_names(&builder->labels).all_whole)
        return uhc_merge_spellings(builder) && uhc_order_by_number(builder);
    warn_of_odd_name(builder);
    return warn_of_alike_names(builder);
}
