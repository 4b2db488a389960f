#include "commands/answer_files.h"

#include "commands/explain.h"
#include "results/proofs.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* By the name's ending, or GraphML if it has none. NULL for an ending that promises another. */
static const char *annotation_format(const char *path) {
    const char *const ending = strrchr(base_name(path), '.');
    if (!ending || strcasecmp(ending, ".graphml") == 0 || strcasecmp(ending, ".xml") == 0)
        return "graphml";
    static const char *const others[] = {"csv", "geojson", "svg"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (strcasecmp(ending + 1, others[i]) == 0)
            return others[i];
    return NULL;
}

static bool is_map(const char *format) {
    return same_text(format, "geojson") || same_text(format, "svg");
}

static bool write_tour(const output_file *output, const answer *found, uhc_error *error) {
    return uhc_write_tour(output->stream, found->graph, &found->result->walk, error);
}

static bool write_drawing(const output_file *output, const answer *found, uhc_error *error) {
    bool *const forced = find_forced_vertices(found);
    const bool written = uhc_write_dot_forced(output->stream, found->graph, &found->result->walk,
                                              found->path, forced, error);
    free(forced);
    return written;
}

static bool write_proof(const output_file *output, const answer *found, uhc_error *error) {
    return ends_with(output->path, ".gz") ? write_packed_proof(output->stream, found->result, error)
                                          : uhc_write_proof(output->stream, found->result, error);
}

static bool write_annotated(const output_file *output, const answer *found, uhc_error *error) {
    const char *const format = annotation_format(output->path);
    bool *const forced = is_map(format) ? find_forced_vertices(found) : NULL;
    const bool written = uhc_write_annotated_forced(
        output->stream, found->graph, &found->result->walk, found->path, format, forced, error);
    free(forced);
    return written;
}

static bool write_itinerary(const output_file *output, const answer *found, uhc_error *error) {
    return uhc_write_annotated(output->stream, found->graph, &found->result->walk, found->path,
                               "itinerary", error);
}

static const struct {
    const char *flag;
    bool (*write)(const output_file *output, const answer *found, uhc_error *error);
} files[] = {{"--tour", write_tour},
             {"--dot", write_drawing},
             {"--annotate", write_annotated},
             {"--itinerary", write_itinerary},
             {"--proof", write_proof}};

static void check_annotation(const arguments *given, const uhc_graph *graph, const char *path) {
    const char *const format = annotation_format(path);
    if (!format)
        die_usage(given,
                  "--annotate needs a name that ends in .graphml or .csv, or for a map in .geojson "
                  "or .svg, not '%s'",
                  path);
    uhc_error error;
    if (is_map(format) && !uhc_graph_has_points(graph, same_text(format, "geojson"), &error))
        die(EXIT_BAD_INPUT, "cannot draw the map %s: %s", path, error.message);
}

static void check_not_input(const arguments *given, const char *name, const char *path) {
    const char *const table = flag_text(given, "--vertices");
    if (is_file(path) && is_same_file(path, given->operands[0]))
        die_usage(given, "%s would overwrite the graph in %s", name, path);
    if (table && is_file(path) && is_same_file(path, table))
        die_usage(given, "%s would overwrite the table of vertices in %s", name, path);
}

void check_answer_files(const arguments *given, const uhc_graph *graph, bool one_graph) {
    text_list taken = {0};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        text_list paths = flag_texts(given, files[i].flag);
        if (paths.count > 0 && !one_graph)
            die_usage(given, "%s writes one graph's walk, but there are several", files[i].flag);
        for (size_t j = 0; j < paths.count; j++) {
            const char *const path = paths.items[j];
            check_not_input(given, files[i].flag, path);
            if (files[i].write == write_annotated)
                check_annotation(given, graph, path);
            if (list_find(&taken, path) < taken.count && strncmp(path, "/dev/", 5) != 0)
                die_usage(given, "%s would overwrite %s, which another flag writes", files[i].flag,
                          path);
        }
        for (size_t j = 0; j < paths.count; j++)
            list_add(&taken, "%s", paths.items[j]);
        list_free(&paths);
    }
    list_free(&taken);
}

void write_answer_files(const arguments *given, const answer *found) {
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        if (found->result->walk.length == 0 &&
            !(found->result->proof && files[i].write == write_proof))
            continue;
        text_list paths = flag_texts(given, files[i].flag);
        for (size_t j = 0; j < paths.count; j++) {
            output_file output = start_output(paths.items[j]);
            uhc_error error;
            if (!files[i].write(&output, found, &error))
                die(EXIT_UNFINISHED, "%s: %s", paths.items[j], error.message);
            finish_output(&output);
        }
        list_free(&paths);
    }
}
