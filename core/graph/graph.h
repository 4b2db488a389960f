/* Graph storage: the edge list as given, and adjacency lists packed in one array. */
#ifndef UHC_GRAPH_GRAPH_H
#define UHC_GRAPH_GRAPH_H

#include "uhc.h"

#define UHC_NO_EDGE UINT32_MAX

struct uhc_graph {
    uint32_t vertex_count;
    uint32_t edge_count;
    uhc_edge *edges;
    uint32_t *first;        /* v's neighbours are neighbours[first[v]] up to first[v + 1] */
    uhc_vertex *neighbours; /* in the order of `edges` */
    char *name;             /* may be NULL */

    /* Vertex v is labelled v + first_label, unless `label_text` is set: then its label is the
     * string at label_text + label_offsets[v]. The graph frees both arrays. */
    uint32_t first_label;
    char *label_text;
    size_t *label_offsets;

    /* Each is NULL until it is first set. */
    uint8_t *hubs;       /* a uhc_hub for each vertex */
    char **vertex_names; /* each may be NULL */
    uhc_point *points;
    double *lengths; /* for each edge */
    bool planar;     /* the points were given as x and y, so they need not be degrees */
};

static inline uint32_t uhc_degree(const uhc_graph *graph, uhc_vertex vertex) {
    return graph->first[vertex + 1] - graph->first[vertex];
}

static inline bool uhc_has_hub(const uhc_graph *graph, uhc_vertex vertex, uhc_hub hub) {
    return (graph->hubs ? graph->hubs[vertex] : UHC_HUB_ANY) == hub;
}

/* "free", "never" or "". */
static inline const char *uhc_hub_name(const uhc_graph *graph, uhc_vertex vertex) {
    return uhc_has_hub(graph, vertex, UHC_HUB_FREE)    ? "free"
           : uhc_has_hub(graph, vertex, UHC_HUB_NEVER) ? "never"
                                                       : "";
}

static inline bool uhc_is_on_globe(uhc_point point) {
    return point.x >= -180 && point.x <= 180 && point.y >= -90 && point.y <= 90;
}

/* `near` must be an end of the edge. */
static inline uhc_vertex uhc_far_end(uhc_edge edge, uhc_vertex near) {
    return edge.from ^ edge.to ^ near;
}

/* The same for both orders of the ends, and not 0 if they differ. */
static inline uint64_t uhc_edge_key(uhc_vertex one, uhc_vertex other) {
    return one < other ? (uint64_t)one << 32 | other : (uint64_t)other << 32 | one;
}

/* O(degree of `from`). */
static inline bool uhc_adjacent(const uhc_graph *graph, uhc_vertex from, uhc_vertex to) {
    for (uint32_t arc = graph->first[from]; arc < graph->first[from + 1]; arc++)
        if (graph->neighbours[arc] == to)
            return true;
    return false;
}

/* As uhc_graph_new, but takes over `edges`, a heap array, even when it fails. */
uhc_graph *uhc_graph_adopt(uint32_t vertex_count, uhc_edge *edges, size_t edge_count,
                           uhc_error *error);

/* These return false when out of memory. */
bool uhc_set_vertex_name(uhc_graph *graph, uhc_vertex vertex, const char *name, size_t length);
bool uhc_set_point(uhc_graph *graph, uhc_vertex vertex, uhc_point point);

/* Gives the roles, names, points and lengths to a copy, or to a component. `numbers` has each
 * vertex's number there, or UHC_NO_VERTEX. It may be NULL for the same numbers, without lengths. */
bool uhc_copy_attributes(const uhc_graph *graph, const uhc_vertex *numbers, uhc_graph *copy);

/* Fails with UHC_ERROR_LIMIT when a graph of this size is past the limits. */
bool uhc_graph_size_allowed(uint64_t vertex_count, uint64_t edge_count, uint64_t line,
                            uhc_error *error);

#endif
