/* Graph files named on the command line. */
#ifndef BENCH_COMMANDS_INPUT_H
#define BENCH_COMMANDS_INPUT_H

#include "commands/command.h"
#include "instances/choices.h"

#define FORMAT_FLAG                                                                                \
    { .name = "--format", .value = "NAME", .help = "the input's format, instead of detecting it" }

/* The rows that every command has which reads a graph. */
/* clang-format off */
#define READING_FLAGS                                                                              \
    FORMAT_FLAG,                                                                                   \
    {.name = "--columns", .value = "A,B", .help = "a table's two ends: titles, or numbers from 1"},\
    {.name = "--header", .help = "a table's first row holds titles"},                              \
    {.name = "--no-header", .help = "a table's first row holds data"},                             \
    {"--skip", "N", "pass over the input's first N lines", NULL, 0, MOST_SKIPPED_LINES},           \
    {.name = "--vertices", .value = "FILE", .help = "a CSV table of id, name, lon, lat and hub"},  \
    {.name = "--length", .value = "NAME", .help = "the column of the edges' lengths, or geo"},     \
    {.name = "--largest-component", .help = "take only the component with the most vertices"}
/* clang-format on */
#define PATH_FLAG                                                                                  \
    { .name = "--path", .help = "an open path instead of a closed walk" }

/* What messages call a file. */
const char *input_name(const char *path);

/* The format that --format names, or NULL. Exits if there is no such format. */
const char *input_format(const arguments *given);

/* The one graph of a file, which the caller frees. Exits on failure. */
uhc_graph *input_graph(const arguments *given, char *path);

/* Where a graph came from. */
typedef struct {
    bool alone; /* the file holds no other */
    const uhc_reading *reading;
    const omission *left_out; /* NULL without --largest-component */
} origin;

/* Calls `visit` on each graph of a file as it is read, and returns the highest status. In a file of
 * several, the graphs are named STEM:1, STEM:2 and so on. */
typedef exit_status graph_visitor(const arguments *given, const uhc_graph *graph,
                                  const origin *from);
exit_status visit_graphs(const arguments *given, char *path, graph_visitor *visit);

/* The same for every operand. */
exit_status visit_operands(const arguments *given, graph_visitor *visit);

void print_formats(void);

#endif
