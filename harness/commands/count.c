/* bench count */
#include "commands/stream.h"

#include <inttypes.h>
#include <stdlib.h>

static const flag flags[] = {
    {.name = "--json", .help = "print one line of JSON"},
    STREAM_FLAGS,
    {0},
};

typedef struct {
    uint64_t *by_m;
    size_t m_count; /* entries of `by_m` */
    uint64_t graphs, disconnected, unproven;
} tally;

static void add_graph(void *context, const solved_graph *graph) {
    tally *const counts = context;
    counts->graphs++;
    if (graph->disconnected) {
        counts->disconnected++;
    } else if (graph->lower != graph->upper) {
        counts->unproven++;
        notice_unproven(graph, "is counted apart");
    } else {
        for (; counts->m_count <= graph->upper; counts->m_count++) {
            counts->by_m = grow(counts->by_m, counts->m_count, sizeof *counts->by_m);
            counts->by_m[counts->m_count] = 0;
        }
        counts->by_m[graph->upper]++;
    }
}

static void print_tally(const tally *counts) {
    for (size_t m = 0; m < counts->m_count; m++)
        if (counts->by_m[m] > 0)
            printf("%12" PRIu64 "  m = %zu\n", counts->by_m[m], m);
    if (counts->disconnected > 0)
        printf("%12" PRIu64 "  disconnected\n", counts->disconnected);
    if (counts->unproven > 0)
        printf("%12" PRIu64 "  unproven\n", counts->unproven);
    printf("%12" PRIu64 "  graph%s in all\n", counts->graphs, counts->graphs == 1 ? "" : "s");
}

static void print_tally_json(const tally *counts, bool path) {
    printf("{\"graphs\": %" PRIu64 ", \"counts\": {", counts->graphs);
    const char *separator = "";
    for (size_t m = 0; m < counts->m_count; m++)
        if (counts->by_m[m] > 0) {
            printf("%s\"%zu\": %" PRIu64, separator, m, counts->by_m[m]);
            separator = ", ";
        }
    printf("}, \"disconnected\": %" PRIu64 ", \"unproven\": %" PRIu64 "%s}\n", counts->disconnected,
           counts->unproven, path ? ", \"path\": true" : "");
}

/* After a fault in the input there is no table, since it would pass for that of the whole. */
static exit_status count(const arguments *given) {
    tally counts = {0};
    const exit_status status = solve_stream(given, add_graph, &counts);
    if (status == EXIT_DONE && flag_text(given, "--json"))
        print_tally_json(&counts, flag_text(given, "--path") != NULL);
    else if (status == EXIT_DONE)
        print_tally(&counts);
    free(counts.by_m);
    return status == EXIT_DONE && counts.unproven > 0 ? EXIT_UNFINISHED : status;
}

const command count_command = {
    .name = "count",
    .summary = "count the graphs with each m, in the files or on standard input",
    .operands = "[FILE...]",
    .most_operands = SIZE_MAX,
    .flags = flags,
    .example = "nauty-geng -c 8 | bench count",
    .run = count,
};
