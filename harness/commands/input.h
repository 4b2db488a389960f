/* Graph files named on the command line. */
#ifndef BENCH_COMMANDS_INPUT_H
#define BENCH_COMMANDS_INPUT_H

#include "commands/command.h"

#define FORMAT_FLAG                                                                                \
    { .name = "--format", .value = "NAME", .help = "the input's format, instead of detecting it" }
#define PATH_FLAG                                                                                  \
    { .name = "--path", .help = "an open path instead of a closed walk" }

/* What messages call a file. */
const char *input_name(const char *path);

/* The one graph of a file, which the caller frees. Exits on failure. */
uhc_graph *input_graph(const arguments *given, char *path);

/* Calls `visit` on each graph of a file as it is read, and returns the highest status. In a file of
 * several, the graphs are named STEM:1, STEM:2 and so on, and `alone` is false. */
typedef exit_status graph_visitor(const arguments *given, const uhc_graph *graph, bool alone);
exit_status visit_graphs(const arguments *given, char *path, graph_visitor *visit);

void print_formats(void);

#endif
