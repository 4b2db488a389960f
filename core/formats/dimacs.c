/* DIMACS: "c" comments, one "p KIND VERTICES EDGES" line, and an "e" line for each edge or an "a"
 * line for each arc. The PACE challenges leave out the "e". The lines "free V" and "never V" are
 * our own. */
#include "formats/formats.h"

#include "graph/graph.h"

#include <inttypes.h>

#define LINES_TO_RECOGNISE 16
#define COMMENTS_TO_RECOGNISE 100000

static const char graph_kinds[] = "edge edges col clq graph sp max min asn mat tw td ds cep hcp";
static const char other_kinds[] = "cnf wcnf sat aux";

typedef struct {
    uhc_text kind; /* may be empty */
    uint64_t vertex_count, edge_count;
    bool has_vertices, has_edges;
} problem;

static problem problem_of(uhc_text rest) {
    problem found = {.kind = {rest.at, rest.at}};
    uhc_skip_blanks(&rest);
    if (uhc_is_letter(uhc_first(rest)))
        found.kind = uhc_take_word(&rest);
    found.has_vertices = uhc_take_number(&rest, &found.vertex_count);
    found.has_edges = uhc_take_number(&rest, &found.edge_count);
    return found;
}

static bool is_edge(uhc_text letter, uhc_text rest) {
    uint64_t number;
    return uhc_is_among(letter, "e a") && uhc_take_number(&rest, &number) &&
           uhc_take_number(&rest, &number);
}

/* An edge list may have vertices named c, p and e, so one line settles it only if it names a kind
 * of problem. Otherwise every line must fit. */
bool uhc_recognise_dimacs(uhc_input *input) {
    unsigned lines = 0;
    unsigned comments = 0;
    unsigned fitting = 0;
    for (uhc_text line; lines < LINES_TO_RECOGNISE && comments < COMMENTS_TO_RECOGNISE &&
                        uhc_next_content(input, &line);) {
        const uhc_text letter = uhc_take_word(&line);
        if (uhc_is_among(letter, "c")) {
            comments++;
            continue;
        }
        const problem found = problem_of(line);
        const bool is_problem = uhc_is_among(letter, "p");
        if (is_problem && ((found.has_edges && uhc_is_among(found.kind, graph_kinds)) ||
                           (lines == 0 && uhc_is_among(found.kind, "cnf wcnf"))))
            return true;
        lines++;
        fitting += is_problem ? found.has_vertices &&
                                    (found.has_edges || uhc_is_among(found.kind, graph_kinds))
                              : is_edge(letter, line) || (lines > 1 && uhc_is_among(letter, "n"));
    }
    return lines > 0 && fitting == lines;
}

static bool read_problem(uhc_builder *builder, uhc_text rest, problem *found) {
    uhc_input *const input = builder->input;
    if (builder->vertex_count > 0)
        return UHC_REJECT(input, "a second p line starts here, but a DIMACS file holds one graph");
    *found = problem_of(rest);
    if (uhc_is_among(found->kind, other_kinds))
        return UHC_REJECT(input, "this is a DIMACS %s file and not a graph",
                          uhc_excerpt_of(found->kind).string);
    if (!found->has_vertices)
        return UHC_REJECT(input, "the p line must read \"p edge VERTICES EDGES\"");
    return uhc_declare_size(builder, found->vertex_count, found->edge_count);
}

static bool read_edge(uhc_builder *builder, uhc_text rest) {
    if (builder->vertex_count == 0)
        return UHC_REJECT(builder->input,
                          "a line \"p edge VERTICES EDGES\" must come before the edges");
    if (!uhc_take_edge(builder, &rest))
        return false;
    if (uhc_is_empty(rest) || uhc_is_comment(rest) || uhc_lower(*rest.at) == 'c')
        return true;
    if (uhc_is_among(uhc_take_word(&rest), "e a"))
        return UHC_REJECT(builder->input, "the line holds two edges; give each a line of its own");
    uhc_warn_of_weights(builder->input, uhc_line_number(builder->input));
    return true;
}

static bool read_role(uhc_builder *builder, uhc_text rest, uhc_hub hub) {
    uhc_error *const error = &builder->input->error;
    uhc_vertex vertex;
    if (!uhc_take_vertex(builder, &rest, &vertex) ||
        !(builder->attributes ||
          (builder->attributes = uhc_graph_new(builder->vertex_count, NULL, 0, error))))
        return false;
    const uhc_hub before = uhc_graph_hub(builder->attributes, vertex);
    if (before != UHC_HUB_ANY && before != hub)
        return UHC_REJECT(builder->input, "the vertex is both free and never");
    return uhc_graph_set_hub(builder->attributes, vertex, hub) || uhc_fail_memory(error);
}

/* Any line but the p line and comments. */
static bool read_line(uhc_builder *builder, uhc_text line) {
    uhc_input *const input = builder->input;
    if (uhc_is_digit(*line.at))
        return read_edge(builder, line);
    const uhc_text letter = uhc_take_word(&line);
    const bool is_arc = uhc_is_among(letter, "a");
    if (is_arc)
        uhc_warn_of_directions(input, uhc_line_number(input));
    if (is_arc || uhc_is_among(letter, "e"))
        return read_edge(builder, line);
    if (builder->vertex_count > 0 && uhc_is_among(letter, "free never"))
        return read_role(builder, line,
                         uhc_is_among(letter, "free") ? UHC_HUB_FREE : UHC_HUB_NEVER);
    if (uhc_is_among(letter, "n v d x"))
        uhc_warn_of_weights(input, uhc_line_number(input));
    else if (builder->vertex_count == 0)
        uhc_warn(input, UHC_WARN_SKIPPED, uhc_line_number(input),
                 "text above the p line is skipped");
    else if (!uhc_is_among(letter, "EOF"))
        return UHC_REJECT(input, "a DIMACS line starts with c, p, e, a or n, not \"%s\"",
                          uhc_excerpt_of(letter).string);
    return true;
}

bool uhc_read_dimacs(uhc_builder *builder) {
    uhc_input *const input = builder->input;
    problem declared = {0};
    uint64_t problem_line = 0;
    for (uhc_text line; uhc_next_content(input, &line);) {
        uhc_text rest = line;
        if (uhc_lower(*line.at) == 'p' && uhc_length(uhc_take_word(&rest)) == 1) {
            problem_line = uhc_line_number(input);
            read_problem(builder, rest, &declared);
        } else if (uhc_lower(*line.at) != 'c') {
            read_line(builder, line);
        }
    }
    if (problem_line == 0)
        return UHC_REJECT(input, "the file has no line \"p edge VERTICES EDGES\"");
    if (uhc_input_ok(input) && declared.has_edges)
        uhc_check_edge_count(builder, declared.edge_count, problem_line);
    return uhc_input_ok(input);
}

bool uhc_write_dimacs(FILE *stream, const uhc_graph *graph,
                      uhc_error *error __attribute__((unused))) {
    uhc_write_name(stream, "c ", graph, "\n");
    fprintf(stream, "p edge %" PRIu32 " %" PRIu32 "\n", graph->vertex_count, graph->edge_count);
    uhc_write_numbered_edges(stream, "e ", graph);
    for (uhc_vertex vertex = 0; graph->hubs && vertex < graph->vertex_count; vertex++)
        if (graph->hubs[vertex] != UHC_HUB_ANY)
            fprintf(stream, "%s %" PRIu32 "\n", uhc_hub_name(graph, vertex), vertex + 1);
    return true;
}
