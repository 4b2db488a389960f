#include "formats/table/names.h"

#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>

/* Numbers the vertices again in order of appearance, and if `respell` under their plain names. */
static bool rename_vertices(uhc_builder *builder, bool respell) {
    uhc_labels old = builder->labels;
    uhc_vertex *const renamed = uhc_array(old.count, sizeof *renamed);
    if (!renamed)
        return uhc_fail_memory(uhc_input_error(builder->input));
    memset(renamed, 0xFF, old.count * sizeof *renamed);
    builder->labels = (uhc_labels){0};
    builder->vertex_count = 0;
    bool named = true;
    for (size_t i = 0; named && i < 2 * builder->edge_count; i++) {
        uhc_vertex *const end = i % 2 ? &builder->edges[i / 2].to : &builder->edges[i / 2].from;
        if (renamed[*end] == UHC_NO_VERTEX) {
            const uhc_text name = uhc_labels_at(&old, *end);
            const uint32_t known = builder->labels.count;
            char plain[24];
            int64_t value;
            const bool respelt = respell && uhc_is_whole_number(name, &value);
            if (respelt)
                snprintf(plain, sizeof plain, "%" PRId64, value);
            named = uhc_named_vertex(builder, respelt ? uhc_text_of(plain) : name, &renamed[*end]);
            if (respelt && renamed[*end] < known)
                uhc_warn(builder->input, UHC_WARN_SPELLING, builder->lines[i / 2],
                         "%s is written in more than one way, as in 12 and 12.0, and is read as "
                         "one vertex",
                         plain);
        }
        *end = renamed[*end];
    }
    uhc_labels_free(&old);
    free(renamed);
    return named;
}

typedef struct {
    bool all_whole, all_plain;
    int64_t least, greatest;
} number_range;

static number_range range_of(const uhc_labels *labels) {
    number_range range = {true, true, INT64_MAX, INT64_MIN};
    for (uhc_vertex vertex = 0; vertex < labels->count && range.all_whole; vertex++) {
        int64_t value = 0;
        if (!uhc_is_plain_integer(uhc_labels_at(labels, vertex), &value)) {
            range.all_plain = false;
            range.all_whole = uhc_is_whole_number(uhc_labels_at(labels, vertex), &value);
        }
        range.least = value < range.least ? value : range.least;
        range.greatest = value > range.greatest ? value : range.greatest;
    }
    return range;
}

/* The graph then has the same vertex order as it would in a numbered format. */
static bool number_by_name(uhc_builder *builder, int64_t least) {
    uhc_vertex *const numbers = uhc_array(builder->vertex_count, sizeof *numbers);
    if (!numbers)
        return uhc_fail_memory(uhc_input_error(builder->input));
    for (uhc_vertex vertex = 0; vertex < builder->vertex_count; vertex++) {
        int64_t value = least;
        uhc_is_plain_integer(uhc_labels_at(&builder->labels, vertex), &value);
        numbers[vertex] = (uhc_vertex)(value - least);
    }
    for (size_t i = 0; i < builder->edge_count; i++)
        builder->edges[i] =
            (uhc_edge){numbers[builder->edges[i].from], numbers[builder->edges[i].to]};
    builder->first_label = (uint32_t)least;
    uhc_labels_free(&builder->labels);
    free(numbers);
    return true;
}

bool uhc_settle_names(uhc_builder *builder, bool has_unused) {
    if (has_unused && !rename_vertices(builder, false))
        return false;
    const number_range range = range_of(&builder->labels);
    if (!range.all_whole)
        return uhc_warn_of_names(builder);
    if (!range.all_plain && !rename_vertices(builder, true))
        return false;
    const bool gapless = range.greatest - range.least + 1 == builder->vertex_count;
    return !gapless || range.least < 0 || range.least > 1 || number_by_name(builder, range.least);
}
