/* The vertices of a format that declares each by an id, before or after the edges that use it. */
#ifndef UHC_FORMATS_NETWORK_REGISTRY_H
#define UHC_FORMATS_NETWORK_REGISTRY_H

#include "formats/builder.h"

/* Start from {.builder = ...}. The builder's labels hold the ids until the registry is closed. */
typedef struct {
    uhc_builder *builder;
    uhc_vertex *declared; /* the builder's vertices, in the order of their declarations */
    size_t declared_count, declared_capacity;
    bool *is_declared; /* of each of the builder's vertices */
    size_t known_count, known_capacity;
    uhc_labels labels; /* of the declared vertices, as long as each has one of its own */
    uhc_labels groups; /* the ids of nodes that hold others */
    uint64_t group_line;
    bool lenient; /* edges may give every end by its position or its label instead */
} uhc_registry;

/* Each fails with the input's error set. A second declaration of an id is a fault. */
bool uhc_declare_vertex(uhc_registry *registry, uint64_t line, uhc_text id);
bool uhc_join_ids(uhc_registry *registry, uint64_t line, uhc_text from, uhc_text to);

/* Says that the node of this id holds others. Such a group is a vertex only if it has an edge. An
 * empty id says nothing. */
bool uhc_declare_group(uhc_registry *registry, uint64_t line, uhc_text id);

/* Offers a label for the vertex that was declared last. */
bool uhc_label_vertex(uhc_registry *registry, uhc_text label);

/* Checks that the edges join declared vertices, unless none are declared, and puts the vertices in
 * order. They are named by their labels if each has one of its own, and otherwise by their ids. */
bool uhc_close_registry(uhc_registry *registry);

void uhc_registry_free(uhc_registry *registry);

#endif
