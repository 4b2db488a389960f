#include "formats/network/registry.h"

#include "formats/names.h"
#include "support/array.h"

#include <stdlib.h>

static bool find_id(uhc_registry *registry, uint64_t line, uhc_text id, uhc_vertex *vertex) {
    uhc_input *const input = registry->builder->input;
    if (uhc_is_empty(id))
        return UHC_REJECT_AT(input, line, "a vertex's id is empty");
    if (!uhc_named_vertex(registry->builder, id, vertex))
        return false;
    if (*vertex < registry->known_count)
        return true;
    bool *const flags =
        uhc_grow(registry->is_declared, &registry->known_capacity, *vertex + 1, sizeof *flags);
    if (!flags)
        return uhc_fail_memory(uhc_input_error(input));
    registry->is_declared = flags;
    flags[registry->known_count++] = false;
    return true;
}

bool uhc_declare_vertex(uhc_registry *registry, uint64_t line, uhc_text id) {
    uhc_input *const input = registry->builder->input;
    uhc_vertex vertex;
    if (!find_id(registry, line, id, &vertex))
        return false;
    if (registry->is_declared[vertex])
        return UHC_REJECT_AT(input, line, "a second vertex has the id \"%s\"",
                             uhc_excerpt_of(id).string);
    uhc_vertex *const declared = uhc_grow(registry->declared, &registry->declared_capacity,
                                          registry->declared_count + 1, sizeof *declared);
    if (!declared)
        return uhc_fail_memory(uhc_input_error(input));
    registry->declared = declared;
    declared[registry->declared_count++] = vertex;
    registry->is_declared[vertex] = true;
    return true;
}

bool uhc_join_ids(uhc_registry *registry, uint64_t line, uhc_text from, uhc_text to) {
    uhc_edge edge;
    return find_id(registry, line, from, &edge.from) && find_id(registry, line, to, &edge.to) &&
           uhc_add_edge_at(registry->builder, line, edge.from, edge.to);
}

bool uhc_declare_group(uhc_registry *registry, uint64_t line, uhc_text id) {
    if (registry->groups.count == 0)
        registry->group_line = line;
    return uhc_is_empty(id) || uhc_labels_add(&registry->groups, id) != UHC_NO_VERTEX ||
           uhc_fail_memory(uhc_input_error(registry->builder->input));
}

bool uhc_label_vertex(uhc_registry *registry, uhc_text label) {
    return registry->labels.count + 1 != registry->declared_count ||
           uhc_offer_label(registry->builder, &registry->labels, label);
}

/* The declared vertex that an end stands for, or UHC_NO_VERTEX. */
static uhc_vertex stand_in(const uhc_registry *registry, uhc_vertex end, bool by_label) {
    const uhc_text name = uhc_labels_at(&registry->builder->labels, end);
    int64_t position = -1;
    if (by_label && registry->labels.count == registry->declared_count)
        position = uhc_labels_find(&registry->labels, name);
    else if (!by_label && !uhc_is_plain_integer(name, &position))
        return UHC_NO_VERTEX;
    return position >= 0 && (size_t)position < registry->declared_count
               ? registry->declared[position]
               : UHC_NO_VERTEX;
}

/* Only if no end is an id, so that a slip is not taken for another convention. */
static bool redirect_ends(uhc_registry *registry, bool by_label) {
    uhc_builder *const builder = registry->builder;
    for (size_t i = 0; i < 2 * builder->edge_count; i++) {
        const uhc_vertex end = i % 2 ? builder->edges[i / 2].to : builder->edges[i / 2].from;
        if (registry->is_declared[end] || stand_in(registry, end, by_label) == UHC_NO_VERTEX)
            return false;
    }
    for (uhc_edge *edge = builder->edges; edge < builder->edges + builder->edge_count; edge++)
        *edge = (uhc_edge){stand_in(registry, edge->from, by_label),
                           stand_in(registry, edge->to, by_label)};
    uhc_describe(builder, "edges give their ends by %s", by_label ? "label" : "position");
    return true;
}

static bool ends_are_declared(const uhc_registry *registry) {
    const uhc_builder *const builder = registry->builder;
    for (size_t i = 0; registry->declared_count < registry->known_count; i++) {
        const uhc_edge edge = builder->edges[i];
        const uhc_vertex end = registry->is_declared[edge.from] ? edge.to : edge.from;
        if (!registry->is_declared[end])
            return UHC_REJECT_AT(builder->input, builder->lines[i],
                                 "this edge ends at \"%s\", but no vertex has that id",
                                 uhc_excerpt_of(uhc_labels_at(&builder->labels, end)).string);
    }
    return true;
}

static bool drop_groups(uhc_registry *registry) {
    uhc_builder *const builder = registry->builder;
    bool *const has_edge = uhc_zeros(registry->known_count, sizeof *has_edge);
    if (!has_edge)
        return uhc_fail_memory(uhc_input_error(builder->input));
    for (size_t i = 0; i < builder->edge_count; i++)
        has_edge[builder->edges[i].from] = has_edge[builder->edges[i].to] = true;
    uhc_labels labels = {0};
    size_t kept = 0;
    for (uhc_vertex i = 0; i < registry->declared_count; i++) {
        const uhc_vertex vertex = registry->declared[i];
        const uhc_text id = uhc_labels_at(&builder->labels, vertex);
        if (!has_edge[vertex] && uhc_labels_find(&registry->groups, id) != UHC_NO_VERTEX) {
            uhc_warn(builder->input, UHC_WARN_GROUP, registry->group_line,
                     "a group without edges, such as \"%s\", is no vertex",
                     uhc_excerpt_of(id).string);
            continue;
        }
        registry->declared[kept++] = vertex;
        if (i < registry->labels.count)
            uhc_offer_label(builder, &labels, uhc_labels_at(&registry->labels, i));
    }
    free(has_edge);
    uhc_labels_free(&registry->labels);
    registry->labels = labels;
    registry->declared_count = kept;
    return kept > 0 ? uhc_input_ok(builder->input)
                    : UHC_REJECT(builder->input, "the graph has no vertices");
}

bool uhc_close_registry(uhc_registry *registry) {
    uhc_builder *const builder = registry->builder;
    if (builder->vertex_count == 0)
        return UHC_REJECT(builder->input, "the graph has no vertices");
    if (registry->declared_count > 0) {
        const bool redirected = registry->lenient &&
                                registry->declared_count < registry->known_count &&
                                (redirect_ends(registry, true) || redirect_ends(registry, false));
        if (!(redirected || ends_are_declared(registry)) ||
            (registry->groups.count > 0 && !drop_groups(registry)) ||
            !uhc_reorder_vertices(builder, registry->declared, (uint32_t)registry->declared_count))
            return false;
    }
    uhc_adopt_labels(builder, &registry->labels);
    return uhc_order_by_number(builder);
}

void uhc_registry_free(uhc_registry *registry) {
    free(registry->declared);
    free(registry->is_declared);
    uhc_labels_free(&registry->groups);
    uhc_labels_free(&registry->labels);
}
