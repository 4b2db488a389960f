/* bench convert */
#include "commands/answer.h"
#include "commands/input.h"
#include "instances/reading.h"
#include "support/digest.h"
#include "support/names.h"

#include <inttypes.h>
#include <stdlib.h>

static const flag flags[] = {
    {.name = "--to",
     .value = "FORMAT",
     .help = "one of the formats below that is written (required)"},
    {.name = "--unbounded",
     .value = "LIST",
     .help = "for hcp-gadget: the vertices that may repeat"},
    {"--copies", "KIND", "degree, for deg(v) copies of a vertex, or paper, for N", "degree", 0, 0},
    {.name = "--tour", .value = "FILE", .help = "turn a tour of the conversion back into a walk"},
    READING_FLAGS,
    {0},
};

static void print_choices(void) {
    print_formats();
    puts("\nAlso for --to:\n"
         "  hcp-gadget            Hamiltonian if a walk repeats only the --unbounded vertices\n"
         "  atsp                  an asymmetric TSP whose lightest tour weighs m\n"
         "  manifest              the graph's size and digest, as a set's manifest lists them");
}

/* N flags, which the caller frees. */
static bool *read_unbounded(const arguments *given, const uhc_graph *graph) {
    const char *const list = flag_text(given, "--unbounded");
    uhc_walk vertices = {0};
    uhc_error error;
    if (list && !uhc_find_vertices(graph, list, &vertices, &error))
        die_usage(given, "--unbounded: %s", error.message);
    bool *const unbounded = allocate(uhc_graph_vertex_count(graph), sizeof *unbounded);
    for (size_t i = 0; i < vertices.length; i++)
        unbounded[vertices.vertices[i]] = true;
    uhc_walk_free(&vertices);
    return unbounded;
}

static exit_status restore(const char *tour, const uhc_graph *graph,
                           const uhc_conversion *conversion) {
    uhc_walk walk = {0};
    uhc_error error;
    if (!uhc_restore_walk(graph, conversion, tour, &walk, &error))
        return show_error(input_name(tour), &error);
    uhc_result result = uhc_judge_walk(graph, &walk, false);
    if (result.walk.length == 0)
        die(EXIT_NO, "%s gives no valid walk: %s", input_name(tour), result.note);
    print_walk(graph, &result.walk);
    notice("the walk is valid; unbounded vertices: %" PRIu32, result.unbounded);
    uhc_result_free(&result);
    return EXIT_DONE;
}

static exit_status build_conversion(const arguments *given, uhc_conversion_kind kind) {
    const bool paper_copies =
        choose("kind of copies", flag_text(given, "--copies"), words("degree paper")) == 1;
    uhc_graph *const graph = input_graph(given, given->operands[0]);
    if (uhc_graph_has_roles(graph))
        die_usage(given, "the paper's conversions know no roles of vertices");
    bool *const unbounded = read_unbounded(given, graph);
    const uhc_conversion conversion = {kind, unbounded, paper_copies};
    exit_status status = EXIT_DONE;
    uhc_error error;
    if (flag_text(given, "--tour")) {
        status = restore(flag_text(given, "--tour"), graph, &conversion);
    } else if (!uhc_write_conversion(stdout, graph, &conversion, &error)) {
        if (error.code == UHC_ERROR_SYSTEM)
            die_system("write", "standard output");
        status = show_error(input_name(given->operands[0]), &error);
    }
    free(unbounded);
    uhc_graph_free(graph);
    return status;
}

static exit_status convert_graph(const arguments *given, const uhc_graph *graph,
                                 const origin *from) {
    const char *const format = flag_text(given, "--to");
    if (same_text(format, "manifest")) {
        fputs("{\"name\": ", stdout);
        write_json_string(stdout, uhc_graph_name(graph));
        printf(", \"vertices\": %" PRIu32 ", \"edges\": %" PRIu32 ", \"digest\": \"%s\"}\n",
               uhc_graph_vertex_count(graph), uhc_graph_edge_count(graph), digest_graph(graph).hex);
        return EXIT_DONE;
    }
    if (!from->alone && !uhc_format_find(format)->many)
        die(EXIT_BAD_INPUT, "%s holds several graphs, and a %s file holds one",
            input_name(given->operands[0]), format);
    if (uhc_graph_has_roles(graph) && !same_text(format, "dimacs") && !same_text(format, "graphml"))
        notice("warning: the roles are left out; dimacs and graphml would keep them");
    if (uhc_graph_lengths(graph) && !same_text(format, "graphml"))
        notice("warning: the lengths are left out; graphml would keep them");
    write_graph(stdout, "standard output", graph, format);
    return EXIT_DONE;
}

static exit_status convert(const arguments *given) {
    const char *const target = flag_text(given, "--to");
    if (!target)
        die_usage(given, "convert needs --to FORMAT");
    text_list targets = writable_format_names();
    list_add(&targets, "hcp-gadget");
    list_add(&targets, "atsp");
    list_add(&targets, "manifest");
    choose("format", target, targets);
    if (same_text(target, "hcp-gadget"))
        return build_conversion(given, UHC_HCP_GADGET);
    if (flag_text(given, "--unbounded"))
        die_usage(given, "--unbounded goes with --to hcp-gadget");
    if (same_text(target, "atsp"))
        return build_conversion(given, UHC_ATSP);
    if (flag_text(given, "--tour") || !same_text(flag_text(given, "--copies"), "degree"))
        die_usage(given, "--tour and --copies go with --to hcp-gadget or --to atsp");
    return visit_graphs(given, given->operands[0], convert_graph);
}

const command convert_command = {
    .name = "convert",
    .summary = "write a graph in another format, or one of the paper's conversions",
    .operands = "--to FORMAT FILE",
    .fewest_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .example = "bench convert --to hcp-gadget --unbounded 1,3 graph.csv > gadget.hcp",
    .print_choices = print_choices,
    .run = convert,
};
