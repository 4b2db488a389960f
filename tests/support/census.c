#include "support/census.h"

#include <inttypes.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    CENSUS_VERTICES = 8,
    LINE_SIZE = 80
};

static size_t visit_file(const char *path, const char *format, graph_visitor *visit,
                         void *context) {
    uhc_error error = {0};
    uhc_reader *const reader = uhc_reader_open(path, &(uhc_read_options){.format = format}, &error);
    assert_non_null(reader);
    size_t count = 0;
    for (uhc_graph *graph = NULL; (graph = uhc_reader_next(reader, &error)); count++) {
        visit(graph, context);
        uhc_graph_free(graph);
    }
    uhc_reader_close(reader);
    assert_int_equal(error.code, UHC_OK);
    return count;
}

/* The output is redirected, as gentreeg ignores a file argument when asked for one vertex. */
static size_t visit_nauty(char *program, char *flags, const char *format, uint32_t vertex_count,
                          graph_visitor *visit, void *context) {
    char path[] = P_tmpdir "/uhc-nauty-XXXXXX";
    char order[16];
    snprintf(order, sizeof order, "%" PRIu32, vertex_count);
    const int output = mkstemp(path);
    posix_spawn_file_actions_t actions;
    assert_int_equal(posix_spawn_file_actions_init(&actions), 0);
    assert_int_equal(posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO), 0);
    char *const arguments[] = {program, flags, order, NULL};
    pid_t child = 0;
    int status = 0;
    if (posix_spawnp(&child, program, &actions, NULL, arguments, environ) != 0)
        fail_msg("cannot run %s, which is in the package nauty", program);
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    posix_spawn_file_actions_destroy(&actions);
    close(output);
    const size_t count = visit_file(path, format, visit, context);
    unlink(path);
    return count;
}

size_t for_each_connected_graph(uint32_t vertex_count, graph_visitor *visit, void *context) {
    return visit_nauty((char[]){"nauty-geng"}, (char[]){"-cq"}, "graph6", vertex_count, visit,
                       context);
}

size_t for_each_tree(uint32_t vertex_count, graph_visitor *visit, void *context) {
    return visit_nauty((char[]){"nauty-gentreeg"}, (char[]){"-q"}, "sparse6", vertex_count, visit,
                       context);
}

typedef struct {
    const char *solver;
    bool path;
    size_t graphs[CENSUS_VERTICES + 1]; /* with each m */
} tally;

static void count_optimum(const uhc_graph *graph, void *context) {
    tally *const counts = context;
    counts->graphs[proven_optimum(counts->solver, graph, counts->path)]++;
}

/* The number that ends the row of a known file that starts with `key`, or `absent`. */
static size_t known_value(const char *path, const char *key, size_t absent) {
    FILE *const file = fopen(path, "r");
    assert_non_null(file);
    size_t value = absent;
    for (char line[LINE_SIZE]; fgets(line, sizeof line, file);)
        if (strncmp(line, key, strlen(key)) == 0)
            value = strtoul(line + strlen(key), NULL, 10);
    fclose(file);
    return value;
}

void assert_matches_census(const char *solver, uint32_t most_vertices, bool path) {
    assert_in_range(most_vertices, 1, CENSUS_VERTICES);
    for (uint32_t vertices = 1; vertices <= most_vertices; vertices++) {
        tally counts = {.solver = solver, .path = path};
        for_each_connected_graph(vertices, count_optimum, &counts);
        for (size_t m = 0; m < COUNT_OF(counts.graphs); m++) {
            char key[LINE_SIZE];
            snprintf(key, sizeof key, "%" PRIu32 ",%s,%zu,", vertices, path ? "path" : "cycle", m);
            const size_t known = known_value("tests/data/known/census.csv", key, 0);
            if (counts.graphs[m] != known)
                fail_msg("%s counts %s%zu where the census has %zu", solver, key, counts.graphs[m],
                         known);
        }
    }
}

typedef struct {
    const char *solver;
    uint32_t most_vertices;
    size_t line, compared;
} optima_run;

static void compare_optimum(const uhc_graph *graph, void *context) {
    optima_run *const run = context;
    char key[LINE_SIZE];
    snprintf(key, sizeof key, "%zu,%" PRIu32 ",%" PRIu32 ",", ++run->line,
             uhc_graph_vertex_count(graph), uhc_graph_edge_count(graph));
    if (uhc_graph_vertex_count(graph) > run->most_vertices)
        return;
    assert_int_equal(proven_optimum(run->solver, graph, false),
                     known_value("tests/data/known/optima.csv", key, SIZE_MAX));
    run->compared++;
}

size_t assert_matches_optima(const char *solver, uint32_t most_vertices) {
    optima_run run = {.solver = solver, .most_vertices = most_vertices};
    visit_file("tests/data/known/optima.s6", "sparse6", compare_optimum, &run);
    return run.compared;
}
