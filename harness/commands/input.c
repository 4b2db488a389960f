#include "commands/input.h"

#include "instances/reading.h"
#include "support/names.h"

#include <stdlib.h>

const char *input_name(const char *path) {
    return same_text(path, "-") ? "standard input" : path;
}

/* Honours --format, and prints warnings with the file's name and line. */
static uhc_read_options input_options(const arguments *given, char *path) {
    const char *const format = flag_text(given, "--format");
    if (format)
        choose("format", format, format_names());
    return (uhc_read_options){.format = format, .warn = show_read_warning, .context = path};
}

uhc_graph *input_graph(const arguments *given, char *path) {
    const uhc_read_options options = input_options(given, path);
    uhc_error error;
    uhc_graph *const graph = uhc_read_graph(path, &options, &error);
    if (!graph)
        die_error(input_name(path), &error);
    return graph;
}

exit_status visit_graphs(const arguments *given, char *path, graph_visitor *visit) {
    const uhc_read_options options = input_options(given, path);
    uhc_error error = {0};
    uhc_reader *const reader = uhc_reader_open(path, &options, &error);
    exit_status worst = EXIT_DONE;
    uhc_graph *graph = NULL;
    for (size_t number = 1; reader && (graph = uhc_reader_next(reader, &error)); number++) {
        const bool alone = number == 1 && !uhc_reader_has_more(reader);
        if (!alone) {
            char *const name = text("%s:%zu", uhc_graph_name(graph), number);
            must(uhc_graph_set_name(graph, name) ? graph : NULL);
            free(name);
        }
        const exit_status status = visit(given, graph, alone);
        worst = status > worst ? status : worst;
        uhc_graph_free(graph);
    }
    uhc_reader_close(reader);
    const exit_status status = error.code ? show_error(input_name(path), &error) : EXIT_DONE;
    return status > worst ? status : worst;
}

void print_formats(void) {
    puts("\nFormats:");
    for (size_t i = 0; uhc_format_at(i); i++)
        printf("  %-22s%s\n", uhc_format_at(i)->name, uhc_format_at(i)->help);
}
