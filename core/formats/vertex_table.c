/* A table of vertices: their names, coordinates and roles, by their ids. */
#include "formats/labels.h"
#include "formats/titled.h"

#include "graph/graph.h"
#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    uhc_titled table;
    uhc_graph *graph;
    size_t id, name, x, y, hub; /* columns */
    bool planar;
    uhc_labels labels;
    uhc_vertex *labelled; /* the vertex of each of those */
    uint64_t *lines;      /* where each vertex was listed, or 0 */
} vertex_table;

/* A misspelt title would lose a whole column, so each that is passed over gets a warning. */
static bool find_columns(vertex_table *work) {
    const uhc_titled *const table = &work->table;
    work->id = uhc_titled_column(table, "id stop_id", true);
    work->name = uhc_titled_column(table, "name stop_name", false);
    work->hub = uhc_titled_column(table, "hub", false);
    work->x = uhc_titled_column(table, "lon stop_lon longitude", false);
    work->y = uhc_titled_column(table, "lat stop_lat latitude", work->x != UHC_NO_COLUMN);
    work->planar = work->y == UHC_NO_COLUMN;
    if (work->planar)
        work->y = uhc_titled_column(table, "y", false);
    if (work->x == UHC_NO_COLUMN)
        work->x = uhc_titled_column(table, work->planar ? "x" : "lon", work->y != UHC_NO_COLUMN);
    if (work->x != UHC_NO_COLUMN && work->y == UHC_NO_COLUMN)
        uhc_titled_column(table, "y", true);
    for (size_t column = 0; column < table->titles.filled; column++) {
        const uhc_text title = uhc_cell_at(&table->titles, column);
        if (column != work->id && column != work->name && column != work->hub &&
            column != work->x && column != work->y && !uhc_is_empty(title) &&
            !uhc_is_among(title, "visits"))
            uhc_warn(table->input, UHC_WARN_WEIGHT, table->titles.line,
                     "columns other than id, name, lon, lat and hub are ignored, such as \"%s\"",
                     uhc_excerpt_of(title).string);
    }
    return uhc_input_ok(table->input);
}

static bool index_labels(vertex_table *work) {
    const uint32_t count = work->graph->vertex_count;
    work->labelled = uhc_array(count, sizeof *work->labelled);
    work->lines = uhc_zeros(count, sizeof *work->lines);
    bool indexed = work->labelled && work->lines;
    for (uhc_vertex vertex = 0; indexed && vertex < count; vertex++) {
        char buffer[UHC_LABEL_BUFFER];
        const uint32_t number = uhc_labels_add(
            &work->labels, uhc_text_of(uhc_graph_label(work->graph, vertex, buffer)));
        indexed = number != UHC_NO_VERTEX;
        if (indexed)
            work->labelled[number] = vertex;
    }
    return indexed || uhc_fail_memory(&work->table.input->error);
}

/* A spreadsheet may have turned 12 into 12.0. */
static uint32_t find_label(const uhc_labels *labels, uhc_text id) {
    const uint32_t found = uhc_labels_find(labels, id);
    int64_t number;
    if (found != UHC_NO_VERTEX || !uhc_is_whole_number(id, &number))
        return found;
    char plain[24];
    snprintf(plain, sizeof plain, "%" PRId64, number);
    return uhc_labels_find(labels, uhc_text_of(plain));
}

static bool read_row(vertex_table *work) {
    uhc_input *const input = work->table.input;
    const uhc_text_row *const row = &work->table.row;
    const uhc_text id = uhc_cell_at(row, work->id), name = uhc_cell_at(row, work->name),
                   hub = uhc_cell_at(row, work->hub);
    const uint32_t label = find_label(&work->labels, id);
    if (label == UHC_NO_VERTEX)
        return UHC_REJECT_AT(input, row->line, "the graph has no vertex \"%s\"",
                             uhc_excerpt_of(id).string);
    const uhc_vertex vertex = work->labelled[label];
    if (work->lines[vertex] > 0)
        return UHC_REJECT_AT(input, row->line, "vertex \"%s\" is on line %" PRIu64 " already",
                             uhc_excerpt_of(id).string, work->lines[vertex]);
    work->lines[vertex] = row->line;
    if (!uhc_is_empty(hub) && !uhc_is_among(hub, "free never"))
        return UHC_REJECT_AT(input, row->line, "hub must be free, never or empty, not \"%s\"",
                             uhc_excerpt_of(hub).string);
    const uhc_hub role = uhc_is_empty(hub)           ? UHC_HUB_ANY
                         : uhc_is_among(hub, "free") ? UHC_HUB_FREE
                                                     : UHC_HUB_NEVER;
    uhc_point point;
    return uhc_titled_point(&work->table, work->x, work->y, !work->planar, &point) &&
           (((work->hub == UHC_NO_COLUMN || uhc_graph_set_hub(work->graph, vertex, role)) &&
             uhc_set_vertex_name(work->graph, vertex, name.at, uhc_length(name)) &&
             uhc_set_point(work->graph, vertex, point)) ||
            uhc_fail_memory(&input->error));
}

bool uhc_read_vertices(const char *path, uhc_graph *graph, const uhc_read_options *options,
                       uhc_error *error) {
    uhc_input input;
    uhc_input_open(&input, path, options);
    vertex_table work = {.graph = graph};
    if (uhc_titled_start(&work.table, &input, uhc_find_separator(&input, false)) &&
        find_columns(&work) && index_labels(&work)) {
        graph->planar = work.x == UHC_NO_COLUMN ? graph->planar : work.planar;
        while (uhc_titled_next(&work.table))
            read_row(&work);
    }
    uhc_titled_free(&work.table);
    uhc_labels_free(&work.labels);
    free(work.labelled);
    free(work.lines);
    const bool read = uhc_input_report(&input, error);
    uhc_input_close(&input);
    return read;
}
