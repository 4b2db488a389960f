#include "instances/reading.h"

#include "support/files.h"

#include <inttypes.h>

void show_read_warning(void *path, uint64_t line, const char *message) {
    const char *const name = same_text(path, "-") ? "standard input" : path;
    if (line > 0)
        notice("%s:%" PRIu64 ": warning: %s", name, line, message);
    else
        notice("%s: warning: %s", name, message);
}

void write_graph(FILE *stream, const char *destination, const uhc_graph *graph,
                 const char *format) {
    uhc_error error;
    if (uhc_write_graph(stream, graph, format, &error))
        return;
    if (error.code == UHC_ERROR_SYSTEM)
        die_system("write", destination);
    die_error(uhc_graph_name(graph), &error);
}

void save_graph(const char *path, const uhc_graph *graph, const char *format) {
    output_file output = start_output(path);
    write_graph(output.stream, path, graph, format);
    finish_output_if_changed(&output);
}

bool read_walk(const char *path, const uhc_graph *graph, bool open_path, uhc_walk *walk,
               uhc_error *error) {
    if (!uhc_read_walk(path, graph, walk, error))
        return false;
    if (!open_path && walk->length > 1 && walk->vertices[0] == walk->vertices[walk->length - 1])
        walk->length--;
    return true;
}
