#include "commands/input.h"

#include "support/names.h"

#include <stdlib.h>

const char *input_name(const char *path) {
    return same_text(path, "-") ? "standard input" : path;
}

const char *input_format(const arguments *given) {
    const char *const format = flag_text(given, "--format");
    return format ? uhc_format_at(choose("format", format, format_names()))->name : NULL;
}

static read_choices input_choices(const arguments *given) {
    read_choices choices = {.format = input_format(given),
                            .skip = flag_whole(given, "--skip"),
                            .largest_component = flag_text(given, "--largest-component") != NULL,
                            .vertices = flag_text(given, "--vertices"),
                            .length = flag_text(given, "--length")};
    const char *const columns = flag_text(given, "--columns");
    if (columns && !choose_columns(&choices, columns))
        die_usage(given, "--columns needs two titles or numbers, such as from,to or 2,3, not '%s'",
                  columns);
    if (flag_text(given, "--header") && flag_text(given, "--no-header"))
        die_usage(given, "--header and --no-header contradict each other");
    if (flag_text(given, "--header"))
        choices.header = UHC_HEADER_PRESENT;
    if (flag_text(given, "--no-header"))
        choices.header = UHC_HEADER_ABSENT;
    return choices;
}

uhc_graph *input_graph(const arguments *given, char *path) {
    const read_choices choices = input_choices(given);
    uhc_error error;
    uhc_reader *const reader = open_graphs(&choices, path, true, &error);
    omission left_out;
    uhc_graph *const graph =
        chosen_part(&choices, reader ? uhc_reader_only(reader, &error) : NULL, &left_out);
    uhc_reader_close(reader);
    if (!graph)
        die_error(input_name(path), &error);
    notice_omission(input_name(path), &left_out);
    return graph;
}

static void number_graph(uhc_graph *graph, size_t number) {
    char *const name = text("%s:%zu", uhc_graph_name(graph), number);
    must(uhc_graph_set_name(graph, name) ? graph : NULL);
    free(name);
}

exit_status visit_graphs(const arguments *given, char *path, graph_visitor *visit) {
    const read_choices choices = input_choices(given);
    uhc_error error = {0};
    uhc_reader *const reader = open_graphs(&choices, path, true, &error);
    exit_status worst = EXIT_DONE;
    uhc_graph *graph = NULL;
    for (size_t number = 1; reader && (graph = uhc_reader_next(reader, &error)); number++) {
        omission left_out;
        const origin from = {number == 1 && !uhc_reader_has_more(reader),
                             uhc_reader_reading(reader),
                             choices.largest_component ? &left_out : NULL};
        if (!from.alone)
            number_graph(graph, number);
        graph = chosen_part(&choices, graph, &left_out);
        notice_omission(from.alone ? input_name(path) : uhc_graph_name(graph), &left_out);
        const exit_status status = visit(given, graph, &from);
        worst = status > worst ? status : worst;
        uhc_graph_free(graph);
    }
    uhc_reader_close(reader);
    const exit_status status = error.code ? show_error(input_name(path), &error) : EXIT_DONE;
    return status > worst ? status : worst;
}

exit_status visit_operands(const arguments *given, graph_visitor *visit) {
    exit_status worst = EXIT_DONE;
    for (size_t i = 0; i < given->operand_count; i++) {
        const exit_status status = visit_graphs(given, given->operands[i], visit);
        worst = status > worst ? status : worst;
    }
    return worst;
}

void print_formats(void) {
    puts("\nFormats:");
    for (size_t i = 0; uhc_format_at(i); i++)
        printf("  %-22s%s%s\n", uhc_format_at(i)->name, uhc_format_at(i)->help,
               uhc_format_at(i)->writable ? "" : " (read only)");
}
