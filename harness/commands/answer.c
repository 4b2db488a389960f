#include "commands/answer.h"

#include "commands/explain.h"
#include "commands/hub_sets.h"
#include "commands/labels.h"
#include "support/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MOST_NAMED_HUBS 30
#define LENGTH_NOTE "the status speaks of the hubs alone; this length is not proven to be the least"

/* The unbounded vertices in ascending order, as the checker finds them. The caller frees them. */
static uhc_walk unbounded_vertices(const answer *shown) {
    const uint32_t count = uhc_graph_vertex_count(shown->graph);
    uhc_walk list = {.vertices = allocate(shown->result->unbounded, sizeof *list.vertices)};
    if (shown->result->unbounded == 0)
        return list;
    bool *const repeated = allocate(count, sizeof *repeated);
    uhc_error error;
    if (!uhc_check_walk(shown->graph, &shown->result->walk, shown->path, &(uint32_t){0}, repeated,
                        &error))
        die_error(uhc_graph_name(shown->graph), &error);
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        if (repeated[vertex])
            list.vertices[list.length++] = vertex;
    free(repeated);
    return list;
}

/* The same for the free vertices that the walk repeats. */
static uhc_walk free_hubs(const answer *shown) {
    const uint32_t count = uhc_graph_vertex_count(shown->graph);
    uhc_walk list = {.vertices = allocate(count, sizeof *list.vertices)};
    uhc_vertex *const visits = list.vertices; /* the list overwrites only what has been read */
    for (size_t i = 0; i < shown->result->walk.length; i++)
        visits[shown->result->walk.vertices[i]]++;
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        if (visits[vertex] > 1 && uhc_graph_hub(shown->graph, vertex) == UHC_HUB_FREE)
            list.vertices[list.length++] = vertex;
    return list;
}

/* Frees the list. If the hubs are few, each that has a name gets a line. */
static void print_hubs(const char *title, const uhc_graph *graph, uhc_walk hubs, bool terminal) {
    if (hubs.length > 0) {
        printf("%s: ", title);
        print_labels(graph, &hubs, terminal);
    }
    for (size_t i = 0; i < hubs.length && hubs.length <= MOST_NAMED_HUBS; i++)
        if (*uhc_graph_vertex_name(graph, hubs.vertices[i])) {
            fputs("  ", stdout);
            print_label(graph, hubs.vertices[i]);
            fputs(" is ", stdout);
            write_printable(stdout, uhc_graph_vertex_name(graph, hubs.vertices[i]));
            putchar('\n');
        }
    free(hubs.vertices);
}

void print_walk(const uhc_graph *graph, const uhc_walk *walk) {
    print_labels(graph, walk, false);
}

static void print_verdict(const answer *shown) {
    const uhc_result *const result = shown->result;
    printf("%s%s: ", shown->solver ? "" : "valid, ", uhc_status_name(result->status));
    printf("%" PRIu32 " unbounded (repeated) %s", result->unbounded,
           vertices_word(result->unbounded));
    if (uhc_graph_has_roles(shown->graph))
        fputs(" besides any free ones", stdout);
    if (result->walk.length == uhc_graph_vertex_count(shown->graph))
        printf(", so this is a Hamiltonian %s, the proven minimum\n",
               shown->path ? "path" : "cycle");
    else if (result->unbounded == result->lower_bound)
        puts(", proven to be the minimum");
    else
        printf(", not proven to be the minimum, which is at least %" PRIu32 "\n",
               result->lower_bound);
    if (result->note[0])
        puts(result->note);
    if (uhc_graph_lengths(shown->graph))
        printf("length: %.10g; " LENGTH_NOTE "\n", result->length);
    if (result->proof_note[0])
        printf("certified: only a bound of %" PRIu32 ", as %s\n", result->certified_bound,
               result->proof_note);
    else if (result->proof)
        printf("certified: the proof checker accepted the walk and the bound of %" PRIu32 "\n",
               result->certified_bound);
}

static void print_failure(const answer *shown) {
    printf("%s: ", uhc_status_name(shown->result->status));
    write_printable(stdout, shown->result->note);
    if (shown->result->components > 1 && shown->result->status == UHC_INFEASIBLE) {
        fputs(", so no walk exists; vertex ", stdout);
        print_label(shown->graph, shown->result->unreachable);
        fputs(" cannot be reached from vertex ", stdout);
        print_label(shown->graph, 0);
        fputs("; " COMPONENT_HINT, stdout);
    }
    putchar('\n');
    if (shown->result->proof_note[0])
        printf("not certified, as %s\n", shown->result->proof_note);
    else if (shown->result->proof)
        puts("certified: the proof checker accepted that there is no walk");
}

static void print_columns(const uhc_reading *reading) {
    if (!reading || reading->ends[0].column == 0)
        return;
    for (size_t i = 0; i < 2; i++) {
        printf("%s column %zu", i ? " and" : "ends:", reading->ends[i].column);
        if (reading->ends[i].title[0]) {
            fputs(" (", stdout);
            write_printable(stdout, reading->ends[i].title);
            putchar(')');
        }
    }
    puts("; the other columns are left out");
}

static void print_columns_json(const uhc_reading *reading) {
    if (!reading || reading->ends[0].column == 0)
        return;
    for (size_t i = 0; i < 2; i++) {
        fputs(i ? ", " : ", \"columns\": [", stdout);
        if (reading->ends[0].title[0] && reading->ends[1].title[0])
            write_json_string(stdout, reading->ends[i].title);
        else
            printf("%zu", reading->ends[i].column);
    }
    putchar(']');
}

void print_answer(const answer *shown) {
    const uhc_graph *const graph = shown->graph;
    const uhc_result *const result = shown->result;
    const uint32_t vertex_count = uhc_graph_vertex_count(graph);
    const uint32_t edge_count = uhc_graph_edge_count(graph);
    write_printable(stdout, uhc_graph_name(graph));
    printf(": %" PRIu32 " %s, %" PRIu32 " edge%s, %" PRIu32 " cut %s", vertex_count,
           vertices_word(vertex_count), edge_count, edge_count == 1 ? "" : "s",
           result->cut_vertices, vertices_word(result->cut_vertices));
    if (shown->solver)
        printf(" (%s, %.*f s)", shown->solver, result->seconds < 0.01 ? 6 : 3, result->seconds);
    putchar('\n');
    if (shown->left_out)
        print_omission(shown->left_out);
    print_columns(shown->reading);
    if (result->walk.length == 0) {
        print_failure(shown);
        return;
    }
    print_verdict(shown);
    const bool terminal = isatty(STDOUT_FILENO);
    print_hubs("unbounded", graph, unbounded_vertices(shown), terminal);
    if (uhc_graph_has_roles(graph))
        print_hubs("free hubs", graph, free_hubs(shown), terminal);
    if (shown->solver) {
        fputs("walk: ", stdout);
        print_labels(graph, &result->walk, terminal);
    }
    if (shown->sets)
        print_hub_sets(graph, shown->sets, terminal);
    if (shown->explain)
        print_explanation(shown, terminal);
}

static void print_json_count(const char *key, uint32_t count, bool known) {
    if (known)
        printf(", \"%s\": %" PRIu32, key, count);
    else
        printf(", \"%s\": null", key);
}

void print_answer_json(const answer *shown) {
    const uhc_graph *const graph = shown->graph;
    const uhc_result *const result = shown->result;
    const bool numbers = uhc_graph_has_number_labels(graph);
    fputs("{\"name\": ", stdout);
    write_json_string(stdout, uhc_graph_name(graph));
    print_json_count("vertices", uhc_graph_vertex_count(graph), true);
    print_json_count("edges", uhc_graph_edge_count(graph), true);
    if (shown->solver)
        printf(", \"solver\": \"%s\"", shown->solver);
    printf(", \"status\": \"%s\"", uhc_status_name(result->status));
    print_json_count("unbounded", result->unbounded, result->walk.length > 0);
    print_json_count("lower_bound", result->lower_bound,
                     result->components == 1 && result->status != UHC_INFEASIBLE);
    if (shown->proof)
        print_json_count("certified_bound", result->certified_bound, result->walk.length > 0);
    print_json_count("cut_vertices", result->cut_vertices, result->components > 0);

    const uhc_walk repeated = unbounded_vertices(shown);
    print_json_labels("unbounded_vertices", graph, &repeated, numbers);
    print_json_labels("walk", graph, &result->walk, numbers);
    free(repeated.vertices);
    if (uhc_graph_has_roles(graph)) {
        const uhc_walk used = free_hubs(shown);
        print_json_labels("free_hubs", graph, &used, numbers);
        free(used.vertices);
    }
    if (uhc_graph_lengths(graph) && result->walk.length > 0)
        printf(", \"length\": %.15g, \"length_note\": \"" LENGTH_NOTE "\"", result->length);
    else if (uhc_graph_lengths(graph))
        fputs(", \"length\": null", stdout);
    if (shown->sets)
        print_hub_sets_json(graph, shown->sets, numbers);
    if (result->proof && result->walk.length == 0)
        printf(", \"certified_infeasible\": %s",
               result->certified_bound == UHC_NO_WALK ? "true" : "false");

    if (shown->solver)
        printf(", \"seconds\": %.9f", result->seconds);
    if (shown->path)
        fputs(", \"path\": true", stdout);
    if (shown->left_out)
        print_omission_json(shown->left_out);
    print_columns_json(shown->reading);
    if (result->components > 1) {
        print_json_count("components", result->components, true);
        fputs(", \"unreachable\": ", stdout);
        print_json_label(graph, result->unreachable, numbers);
    }
    if (result->note[0]) {
        char note[sizeof result->note];
        copy_printable(note, sizeof note, result->note);
        fputs(", \"note\": ", stdout);
        write_json_string(stdout, note);
    }
    if (result->proof_note[0]) {
        fputs(", \"proof_note\": ", stdout);
        write_json_string(stdout, result->proof_note);
    }
    if (shown->explain && result->walk.length > 0)
        print_explanation_json(shown, numbers);
    puts("}");
}
