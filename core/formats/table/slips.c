/* Names that may be slips. Any text is a name, so these are read as they stand, with a warning. */
#include "formats/table/names.h"

#include "support/array.h"

#include <stdlib.h>

bool uhc_is_missing_value(uhc_text cell) {
    return uhc_is_among(cell, "NA N/A #N/A NaN NULL None #REF! #VALUE! #NAME? #DIV/0!");
}

static uint64_t first_line_of(const uhc_builder *builder, uhc_vertex vertex) {
    size_t i = 0;
    while (builder->edges[i].from != vertex && builder->edges[i].to != vertex)
        i++;
    return builder->lines[i];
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
        uhc_warn(builder->input, UHC_WARN_ODD_NAME, first_line_of(builder, odd),
                 "\"%s\" is read as a vertex; if it is none, correct or delete its rows",
                 uhc_excerpt_of(uhc_labels_at(labels, odd)).string);
}

/* Takes a character, and returns the ASCII one that it looks like, its own next byte, or NUL for
 * an accent that stands alone. */
static char take_folded(uhc_text *name) {
    static const char from_0xC0[] =
        "aaaaaa?ceeeeiiii?nooooo?ouuuuy??aaaaaa?ceeeeiiii?nooooo?ouuuuy?y";
    const unsigned lead = (unsigned char)*name->at++;
    const unsigned next = (unsigned char)uhc_first(*name);
    if (lead == 0xC3U && from_0xC0[next & 0x3FU] != '?') {
        name->at++;
        return from_0xC0[next & 0x3FU];
    }
    if (lead == 0xCCU) {
        name->at++;
        return '\0';
    }
    if (lead == 0xEFU && (next == 0xBCU || next == 0xBDU)) { /* the full-width forms of ASCII */
        name->at += 2;
        return uhc_lower((char)(' ' + ((next & 1U) << 6 | ((unsigned char)name->at[-1] & 0x3FU))));
    }
    return uhc_lower((char)lead);
}

/* Without letter case, common accents, doubled spaces and a final full stop. */
static uhc_text fold(uhc_text name, char *folded) {
    char *end = folded;
    name.end -= uhc_last(name) == '.';
    while (!uhc_is_empty(name)) {
        const char next = take_folded(&name);
        if (next != '\0' && !(next == ' ' && end > folded && end[-1] == ' '))
            *end++ = next;
    }
    return (uhc_text){folded, end};
}

static bool any_name_folds(const uhc_labels *labels, char *folded) {
    for (uhc_vertex vertex = 0; vertex < labels->count; vertex++)
        if (!uhc_same_text(uhc_labels_at(labels, vertex),
                           fold(uhc_labels_at(labels, vertex), folded)))
            return true;
    return false;
}

/* Until two names fold to the same, each has the same number in both sets. */
static bool warn_of_alike_names(uhc_builder *builder, char *folded) {
    const uhc_labels *const labels = &builder->labels;
    uhc_labels seen = {0};
    uhc_vertex twin = 0;
    for (uhc_vertex vertex = 0; vertex < labels->count; vertex++) {
        twin = uhc_labels_add(&seen, fold(uhc_labels_at(labels, vertex), folded));
        if (twin < vertex)
            uhc_warn(builder->input, UHC_WARN_ALIKE, first_line_of(builder, vertex),
                     "\"%s\" and \"%s\" look alike, but are read as two vertices; if they are one, "
                     "spell them the same",
                     uhc_excerpt_of(uhc_labels_at(labels, twin)).string,
                     uhc_excerpt_of(uhc_labels_at(labels, vertex)).string);
        if (twin != vertex)
            break;
    }
    uhc_labels_free(&seen);
    return twin != UHC_NO_VERTEX;
}

bool uhc_warn_of_names(uhc_builder *builder) {
    warn_of_odd_name(builder);
    char *const folded = uhc_array(builder->labels.text_size, 1);
    const bool checked = folded && (!any_name_folds(&builder->labels, folded) ||
                                    warn_of_alike_names(builder, folded));
    free(folded);
    return checked || uhc_fail_memory(uhc_input_error(builder->input));
}
