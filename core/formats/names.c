#include "formats/names.h"

#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>

uhc_number_range uhc_range_of_names(const uhc_labels *labels) {
    uhc_number_range range = {labels->count > 0, true, INT64_MAX, INT64_MIN};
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

static uhc_vertex *start_renaming(uhc_builder *builder) {
    uhc_vertex *const renamed = uhc_array(builder->vertex_count, sizeof *renamed);
    if (!renamed)
        uhc_fail_memory(uhc_input_error(builder->input));
    return renamed;
}

/* Takes over both `renamed` and `labels`. */
static bool finish_renaming(uhc_builder *builder, uhc_vertex *renamed, uhc_labels labels) {
    const bool named = uhc_input_ok(builder->input);
    for (size_t i = 0; named && i < builder->edge_count; i++)
        builder->edges[i] =
            (uhc_edge){renamed[builder->edges[i].from], renamed[builder->edges[i].to]};
    uhc_labels_free(&builder->labels);
    builder->labels = labels;
    free(renamed);
    return named;
}

bool uhc_number_by_name(uhc_builder *builder, uint32_t first) {
    uhc_vertex *const renamed = start_renaming(builder);
    if (!renamed)
        return false;
    for (uhc_vertex vertex = 0; vertex < builder->vertex_count; vertex++) {
        int64_t value = first;
        uhc_is_plain_integer(uhc_labels_at(&builder->labels, vertex), &value);
        renamed[vertex] = (uhc_vertex)(value - first);
    }
    builder->first_label = first;
    return finish_renaming(builder, renamed, (uhc_labels){0});
}

bool uhc_order_by_number(uhc_builder *builder) {
    const uhc_number_range range = uhc_range_of_names(&builder->labels);
    return !range.all_whole || !range.all_plain || range.least < 0 || range.least > 1 ||
           range.greatest - range.least + 1 != builder->vertex_count ||
           uhc_number_by_name(builder, (uint32_t)range.least);
}

bool uhc_add_unlinked(uhc_builder *builder, uint64_t count, uint64_t line) {
    if (line == 0 || count == builder->vertex_count)
        return true;
    const uhc_number_range range = uhc_range_of_names(&builder->labels);
    const uint32_t first = range.least > 0;
    if (range.all_whole && range.all_plain && range.least >= 0 &&
        (uint64_t)range.greatest - first < count)
        return uhc_number_by_name(builder, first) && uhc_declare_size(builder, count, 0);
    uhc_check_vertex_count(builder, count, line);
    return true;
}

bool uhc_reorder_vertices(uhc_builder *builder, const uhc_vertex *order, uint32_t count) {
    uhc_vertex *const renamed = start_renaming(builder);
    if (!renamed)
        return false;
    uhc_labels labels = {0};
    builder->vertex_count = count;
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        renamed[order[vertex]] = vertex;
        if (!uhc_labels_append(&labels, uhc_labels_at(&builder->labels, order[vertex])))
            uhc_fail_memory(uhc_input_error(builder->input));
    }
    return finish_renaming(builder, renamed, labels);
}

bool uhc_merge_spellings(uhc_builder *builder) {
    const uhc_number_range range = uhc_range_of_names(&builder->labels);
    if (!range.all_whole || range.all_plain)
        return true;
    uhc_vertex *const renamed = start_renaming(builder);
    if (!renamed)
        return false;
    uhc_labels labels = {0};
    for (uhc_vertex vertex = 0; vertex < builder->vertex_count; vertex++) {
        const uint32_t known = labels.count;
        char plain[24];
        int64_t value = 0;
        uhc_is_whole_number(uhc_labels_at(&builder->labels, vertex), &value);
        snprintf(plain, sizeof plain, "%" PRId64, value);
        renamed[vertex] = uhc_labels_add(&labels, uhc_text_of(plain));
        if (renamed[vertex] == UHC_NO_VERTEX)
            uhc_fail_memory(uhc_input_error(builder->input));
        if (renamed[vertex] < known && !uhc_has_met(builder->input, UHC_WARN_SPELLING))
            uhc_warn(builder->input, UHC_WARN_SPELLING, uhc_first_line_of(builder, vertex),
                     "%s is written in more than one way, as in 12 and 12.0, and is read as one "
                     "vertex",
                     plain);
    }
    builder->vertex_count = labels.count;
    return finish_renaming(builder, renamed, labels);
}

bool uhc_offer_label(uhc_builder *builder, uhc_labels *labels, uhc_text label) {
    label = uhc_trim(label);
    return uhc_is_empty(label) || uhc_labels_add(labels, label) != UHC_NO_VERTEX ||
           uhc_fail_memory(uhc_input_error(builder->input));
}

void uhc_adopt_labels(uhc_builder *builder, uhc_labels *labels) {
    if (labels->count != builder->vertex_count) {
        uhc_describe(builder, "vertices are named by their ids");
        return;
    }
    uhc_describe(builder, "vertices are told apart by their ids, and named by their labels");
    uhc_labels_free(&builder->labels);
    builder->labels = *labels;
    *labels = (uhc_labels){0};
}
