/* Writing a walk for other tools: the table of those formats, and the two that are CSV. */
#include "formats/annotation.h"

#include "support/array.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>

static void write_id(FILE *stream, const uhc_graph *graph, uhc_vertex vertex) {
    char buffer[UHC_LABEL_BUFFER];
    uhc_write_cell(stream, uhc_text_of(uhc_graph_label(graph, vertex, buffer)), true, false);
}

static void write_name(FILE *stream, const uhc_graph *graph, uhc_vertex vertex) {
    fputc(',', stream);
    uhc_write_cell(stream, uhc_text_of(uhc_graph_vertex_name(graph, vertex)), true, false);
}

/* Gephi joins a table to its vertices by the column "id", and uhc_read_vertices does so too. */
static bool write_visits(FILE *stream, const uhc_annotation *shown,
                         uhc_error *error __attribute__((unused))) {
    const uhc_graph *const graph = shown->graph;
    const bool described = graph->hubs || graph->vertex_names || graph->points || graph->lengths;
    fprintf(stream, "id,visits%s\n",
            !described      ? ""
            : graph->planar ? ",name,x,y,hub"
                            : ",name,lon,lat,hub");
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        const uhc_point point = uhc_graph_point(graph, vertex);
        write_id(stream, graph, vertex);
        fprintf(stream, ",%zu", shown->visits[vertex]);
        if (described)
            write_name(stream, graph, vertex);
        if (!isnan(point.x))
            fprintf(stream, ",%.15g,%.15g", point.x, point.y);
        if (described)
            fprintf(stream, "%s,%s", isnan(point.x) ? ",," : "", uhc_hub_name(graph, vertex));
        fputc('\n', stream);
    }
    return true;
}

/* A closed walk ends with its first vertex again. Without lengths, each edge counts 1. */
static bool write_itinerary(FILE *stream, const uhc_annotation *shown,
                            uhc_error *error __attribute__((unused))) {
    const uhc_graph *const graph = shown->graph;
    long double distance = 0;
    fputs("step,id,name,visits,distance\n", stream);
    for (size_t step = 0; step <= uhc_step_count(shown->walk, shown->path); step++) {
        const uhc_vertex vertex = shown->walk->vertices[step % shown->walk->length];
        if (step > 0)
            distance += graph->lengths ? graph->lengths[shown->steps[step - 1]] : 1;
        fprintf(stream, "%zu,", step);
        write_id(stream, graph, vertex);
        write_name(stream, graph, vertex);
        fprintf(stream, ",%zu,%.15g\n", shown->visits[vertex], (double)distance);
    }
    return true;
}

static const struct {
    const char *name;
    uhc_annotate_function *write;
} writers[] = {{"graphml", uhc_annotate_graphml},
               {"csv", write_visits},
               {"geojson", uhc_annotate_geojson},
               {"svg", uhc_annotate_svg},
               {"itinerary", write_itinerary}};

/* Whatever the caller's locale, numbers get a decimal point. */
static bool write_plainly(uhc_annotate_function *write, FILE *stream, const uhc_annotation *shown,
                          uhc_error *error) {
    const locale_t plain = newlocale(LC_NUMERIC_MASK, "C", NULL);
    if (!plain)
        return uhc_fail_memory(error);
    const locale_t own = uselocale(plain);
    const bool written = write(stream, shown, error);
    uselocale(own);
    freelocale(plain);
    return written;
}

bool uhc_write_graphml(FILE *stream, const uhc_graph *graph, uhc_error *error) {
    return write_plainly(uhc_annotate_graphml, stream, &(const uhc_annotation){.graph = graph},
                         error);
}

bool uhc_write_annotated(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, bool path,
                         const char *format, uhc_error *error) {
    return uhc_write_annotated_forced(stream, graph, walk, path, format, NULL, error);
}

bool uhc_write_annotated_forced(FILE *stream, const uhc_graph *graph, const uhc_walk *walk,
                                bool path, const char *format, const bool *forced,
                                uhc_error *error) {
    uhc_annotate_function *write = NULL;
    for (size_t i = 0; i < sizeof writers / sizeof *writers; i++)
        write = uhc_is_among(uhc_text_of(format), writers[i].name) ? writers[i].write : write;
    if (!write)
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                        "an answer is written as graphml or csv, or as geojson, svg or itinerary");
    if (!uhc_check_walk(graph, walk, path, &(uint32_t){0}, NULL, error))
        return false;
    uhc_annotation shown = {graph,
                            walk,
                            path,
                            forced,
                            uhc_zeros(graph->vertex_count, sizeof *shown.visits),
                            uhc_edges_of_walk(graph, walk, path),
                            uhc_count_traversals(graph, walk, path),
                            0};
    bool written = (shown.visits && shown.steps && shown.traversals &&
                    (!graph->lengths || uhc_measure_walk(graph, walk, path, &shown.length))) ||
                   uhc_fail_memory(error);
    for (size_t i = 0; written && i < walk->length; i++)
        shown.visits[walk->vertices[i]]++;
    written = written && write_plainly(write, stream, &shown, error);
    free(shown.visits);
    free(shown.steps);
    free(shown.traversals);
    return written && uhc_stream_ok(stream, error);
}
