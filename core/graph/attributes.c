/* What a graph may know beyond its edges: roles, names and coordinates of vertices, and lengths. */
#include "graph/traversals.h"

#include "support/array.h"
#include "support/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double MEAN_RADIUS_OF_EARTH = 6371008.8; /* metres */

uhc_hub uhc_graph_hub(const uhc_graph *graph, uhc_vertex vertex) {
    return graph->hubs ? (uhc_hub)graph->hubs[vertex] : UHC_HUB_ANY;
}

bool uhc_graph_set_hub(uhc_graph *graph, uhc_vertex vertex, uhc_hub hub) {
    if (vertex >= graph->vertex_count || (unsigned)hub > UHC_HUB_NEVER)
        return false;
    if (!graph->hubs && hub != UHC_HUB_ANY)
        graph->hubs = uhc_zeros(graph->vertex_count, sizeof *graph->hubs);
    if (graph->hubs)
        graph->hubs[vertex] = (uint8_t)hub;
    return graph->hubs || hub == UHC_HUB_ANY;
}

bool uhc_graph_has_roles(const uhc_graph *graph) {
    return graph->hubs != NULL;
}

const char *uhc_graph_vertex_name(const uhc_graph *graph, uhc_vertex vertex) {
    return graph->vertex_names && graph->vertex_names[vertex] ? graph->vertex_names[vertex] : "";
}

bool uhc_set_vertex_name(uhc_graph *graph, uhc_vertex vertex, const char *name, size_t length) {
    if (length == 0)
        return true;
    if (!graph->vertex_names)
        graph->vertex_names = uhc_zeros(graph->vertex_count, sizeof *graph->vertex_names);
    char *const copy = graph->vertex_names ? uhc_zeros(length + 1, 1) : NULL;
    if (!copy)
        return false;
    free(graph->vertex_names[vertex]);
    graph->vertex_names[vertex] = memcpy(copy, name, length);
    return true;
}

bool uhc_graph_set_labels(uhc_graph *graph, const char *const *labels) {
    size_t *const offsets = uhc_array(graph->vertex_count, sizeof *offsets);
    size_t size = 0;
    for (uhc_vertex vertex = 0; offsets && vertex < graph->vertex_count; vertex++) {
        offsets[vertex] = size;
        size += strlen(labels[vertex]) + 1;
    }
    char *const text = offsets ? uhc_array(size, 1) : NULL;
    if (!text) {
        free(offsets);
        return false;
    }
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        memcpy(text + offsets[vertex], labels[vertex], strlen(labels[vertex]) + 1);
    free(graph->label_text);
    free(graph->label_offsets);
    graph->label_text = text;
    graph->label_offsets = offsets;
    return true;
}

uhc_point uhc_graph_point(const uhc_graph *graph, uhc_vertex vertex) {
    return graph->points ? graph->points[vertex] : (uhc_point){NAN, NAN};
}

bool uhc_set_point(uhc_graph *graph, uhc_vertex vertex, uhc_point point) {
    if (isnan(point.x))
        return true;
    if (!graph->points) {
        graph->points = uhc_array(graph->vertex_count, sizeof *graph->points);
        for (uhc_vertex other = 0; graph->points && other < graph->vertex_count; other++)
            graph->points[other] = (uhc_point){NAN, NAN};
    }
    if (graph->points)
        graph->points[vertex] = point;
    return graph->points != NULL;
}

bool uhc_graph_has_points(const uhc_graph *graph, bool degrees, uhc_error *error) {
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        char buffer[UHC_LABEL_BUFFER];
        const uhc_point point = uhc_graph_point(graph, vertex);
        if (isnan(point.x))
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                            "vertex %.200s has no coordinates; give lon and lat with --vertices",
                            uhc_graph_label(graph, vertex, buffer));
        if (degrees && !uhc_is_on_globe(point))
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                            "the coordinates of vertex %.200s are no longitude and latitude",
                            uhc_graph_label(graph, vertex, buffer));
    }
    return true;
}

const double *uhc_graph_lengths(const uhc_graph *graph) {
    return graph->lengths;
}

static bool fail_at_edge(const uhc_graph *graph, uhc_edge edge, const char *cause,
                         uhc_error *error) {
    char buffers[2][UHC_LABEL_BUFFER];
    return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "the edge from %.100s to %.100s %s",
                    uhc_graph_label(graph, edge.from, buffers[0]),
                    uhc_graph_label(graph, edge.to, buffers[1]), cause);
}

bool uhc_graph_set_lengths(uhc_graph *graph, const uhc_edge *edges, const double *lengths,
                           size_t count, uhc_error *error) {
    uint32_t *const numbers = uhc_find_edges(graph, edges, count);
    double *const least = uhc_array(graph->edge_count, sizeof *least);
    bool valid = (numbers && least) || uhc_fail_memory(error);
    for (uint32_t edge = 0; valid && edge < graph->edge_count; edge++)
        least[edge] = NAN;
    for (size_t i = 0; valid && i < count; i++) {
        if (numbers[i] == UHC_NO_EDGE)
            continue;
        least[numbers[i]] = fmin(least[numbers[i]], fabs(lengths[i]));
        valid = (lengths[i] >= 0 && lengths[i] <= UHC_MAX_LENGTH) ||
                fail_at_edge(graph, edges[i], "needs a length from 0 to 1e15", error);
    }
    for (uint32_t edge = 0; valid && edge < graph->edge_count; edge++)
        valid =
            !isnan(least[edge]) || fail_at_edge(graph, graph->edges[edge], "has no length", error);
    free(numbers);
    free(valid ? graph->lengths : least);
    graph->lengths = valid ? least : graph->lengths;
    return valid;
}

/* The haversine formula. */
static double metres_between(uhc_point from, uhc_point to) {
    const double radians = M_PI / 180;
    const double north = sin((to.y - from.y) * radians / 2),
                 east = sin((to.x - from.x) * radians / 2);
    const double haversine =
        north * north + cos(from.y * radians) * cos(to.y * radians) * east * east;
    return 2 * MEAN_RADIUS_OF_EARTH * asin(sqrt(fmin(haversine, 1)));
}

bool uhc_graph_set_geo_lengths(uhc_graph *graph, uhc_error *error) {
    if (!uhc_graph_has_points(graph, true, error))
        return false;
    if (!graph->lengths && !(graph->lengths = uhc_array(graph->edge_count, sizeof *graph->lengths)))
        return uhc_fail_memory(error);
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        graph->lengths[edge] = metres_between(graph->points[graph->edges[edge].from],
                                              graph->points[graph->edges[edge].to]);
    return true;
}

bool uhc_copy_attributes(const uhc_graph *graph, const uhc_vertex *numbers, uhc_graph *copy) {
    copy->planar = graph->planar;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        const char *const name = uhc_graph_vertex_name(graph, vertex);
        const uhc_vertex number = numbers ? numbers[vertex] : vertex;
        if (number != UHC_NO_VERTEX &&
            !(uhc_graph_set_hub(copy, number, uhc_graph_hub(graph, vertex)) &&
              uhc_set_vertex_name(copy, number, name, strlen(name)) &&
              uhc_set_point(copy, number, uhc_graph_point(graph, vertex))))
            return false;
    }
    if (!graph->lengths || !numbers)
        return true;
    uhc_edge *const edges = uhc_array(graph->edge_count, sizeof *edges);
    for (uint32_t i = 0; edges && i < graph->edge_count; i++)
        edges[i] = (uhc_edge){numbers[graph->edges[i].from], numbers[graph->edges[i].to]};
    const bool copied =
        edges && uhc_graph_set_lengths(copy, edges, graph->lengths, graph->edge_count, NULL);
    free(edges);
    return copied;
}
