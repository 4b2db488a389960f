/* GeoJSON (RFC 7946): the walk as one line, and a point for each vertex. The properties "stroke"
 * and "marker-color" are those of the simplestyle convention, which geojson.io draws. */
#include "formats/annotation.h"

static void write_string(FILE *stream, const char *key, const char *text) {
    fprintf(stream, "\"%s\": \"", key);
    for (; *text; text++)
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            fprintf(stream, "\\u%04x", (unsigned)*text);
        else
            fputc(*text, stream);
    fputs("\", ", stream);
}

static void write_position(FILE *stream, const uhc_graph *graph, uhc_vertex vertex) {
    fprintf(stream, "[%.15g, %.15g]", graph->points[vertex].x, graph->points[vertex].y);
}

/* A line needs two positions, even for a walk without a step. */
static void write_walk(FILE *stream, const uhc_annotation *shown) {
    fputs("{\"type\": \"Feature\", \"properties\": {", stream);
    write_string(stream, "name", uhc_graph_name(shown->graph));
    if (shown->graph->lengths)
        fprintf(stream, "\"length\": %.15g, ", shown->length);
    fputs("\"stroke\": \"" UHC_WALK_COLOUR
          "\"}, \"geometry\": {\"type\": \"LineString\", \"coordinates\": [",
          stream);
    for (size_t step = 0; step <= 1 || step <= uhc_step_count(shown->walk, shown->path); step++) {
        fputs(step > 0 ? ", " : "", stream);
        write_position(stream, shown->graph, shown->walk->vertices[step % shown->walk->length]);
    }
    fputs("]}}", stream);
}

static void write_stop(FILE *stream, const uhc_annotation *shown, uhc_vertex vertex) {
    static const char *const kinds[] = {"", "forced", "chosen", "free"};
    static const char *const colours[] = {"#777777", UHC_FORCED_COLOUR, UHC_CHOSEN_COLOUR,
                                          UHC_FREE_COLOUR};
    const uhc_hub_kind kind = uhc_hub_kind_of(shown, vertex);
    char buffer[UHC_LABEL_BUFFER];
    fputs(",\n{\"type\": \"Feature\", \"properties\": {", stream);
    write_string(stream, "id", uhc_graph_label(shown->graph, vertex, buffer));
    write_string(stream, "name", uhc_graph_vertex_name(shown->graph, vertex));
    write_string(stream, "hub", uhc_hub_name(shown->graph, vertex));
    write_string(stream, "repeated", kinds[kind]);
    write_string(stream, "marker-color", colours[kind]);
    write_string(stream, "marker-size", kind == UHC_NO_HUB ? "small" : "medium");
    fprintf(stream, "\"visits\": %zu}, \"geometry\": {\"type\": \"Point\", \"coordinates\": ",
            shown->visits[vertex]);
    write_position(stream, shown->graph, vertex);
    fputs("}}", stream);
}

bool uhc_annotate_geojson(FILE *stream, const uhc_annotation *shown, uhc_error *error) {
    if (!uhc_graph_has_points(shown->graph, true, error))
        return false;
    fputs("{\"type\": \"FeatureCollection\", \"features\": [\n", stream);
    write_walk(stream, shown);
    for (uhc_vertex vertex = 0; vertex < shown->graph->vertex_count; vertex++)
        write_stop(stream, shown, vertex);
    fputs("\n]}\n", stream);
    return true;
}
