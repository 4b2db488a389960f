#include "commands/labels.h"

#include "support/text.h"

#include <stdlib.h>
#include <string.h>

/* A terminal shows this many vertices from each end of a longer list. */
#define SHOWN_AT_EACH_END ((size_t)30)

void print_label(const uhc_graph *graph, uhc_vertex vertex) {
    char buffer[UHC_LABEL_BUFFER];
    const char *const label = uhc_graph_label(graph, vertex, buffer);
    if (*label && !strpbrk(label, " \t,;\"'#%[]{}")) {
        write_printable(stdout, label);
        return;
    }
    char *const doubled = replace_all(label, "\"", "\"\"");
    putchar('"');
    write_printable(stdout, doubled);
    putchar('"');
    free(doubled);
}

void print_labels(const uhc_graph *graph, const uhc_walk *list, bool shorten) {
    for (size_t i = 0; i < list->length; i++) {
        if (shorten && i == SHOWN_AT_EACH_END && list->length > 3 * SHOWN_AT_EACH_END) {
            printf(" ... %zu more (pipe the output to see all) ...",
                   list->length - 2 * SHOWN_AT_EACH_END);
            i = list->length - SHOWN_AT_EACH_END;
        }
        if (i > 0)
            putchar(' ');
        print_label(graph, list->vertices[i]);
    }
    putchar('\n');
}

void print_json_label(const uhc_graph *graph, uhc_vertex vertex, bool numbers) {
    char buffer[UHC_LABEL_BUFFER];
    const char *const label = uhc_graph_label(graph, vertex, buffer);
    if (numbers)
        fputs_unlocked(label, stdout);
    else
        write_json_string(stdout, label);
}

void print_json_list(const uhc_graph *graph, const uhc_walk *list, bool numbers) {
    putchar('[');
    for (size_t i = 0; i < list->length; i++) {
        fputs_unlocked(i ? ", " : "", stdout);
        print_json_label(graph, list->vertices[i], numbers);
    }
    putchar(']');
}

void print_json_labels(const char *key, const uhc_graph *graph, const uhc_walk *list,
                       bool numbers) {
    printf(", \"%s\": ", key);
    print_json_list(graph, list, numbers);
}
