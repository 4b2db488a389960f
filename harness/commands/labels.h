/* Printing vertices on standard output under the input's own names. */
#ifndef BENCH_COMMANDS_LABELS_H
#define BENCH_COMMANDS_LABELS_H

#include "uhc.h"

void print_label(const uhc_graph *graph, uhc_vertex vertex);

/* Ends the line. With `shorten`, it leaves out the middle of a long list. */
void print_labels(const uhc_graph *graph, const uhc_walk *list, bool shorten);

/* `numbers` is what uhc_graph_has_number_labels says. */
void print_json_label(const uhc_graph *graph, uhc_vertex vertex, bool numbers);
void print_json_list(const uhc_graph *graph, const uhc_walk *list, bool numbers);

/* The list as a further member of an object. */
void print_json_labels(const char *key, const uhc_graph *graph, const uhc_walk *list, bool numbers);

static inline const char *vertices_word(size_t count) {
    return count == 1 ? "vertex" : "vertices";
}

#endif
