/* bench info */
#include "commands/input.h"

#include <inttypes.h>

#define SIZES_SHOWN 20U

static const flag flags[] = {
    {.name = "--json", .help = "print one line of JSON for each graph"},
    READING_FLAGS,
    {0},
};

typedef struct {
    const uhc_graph *graph;
    const origin *from;
    uhc_structure structure;
    uint32_t least_degree, greatest_degree;
    double mean_degree;
} description;

static description describe(const uhc_graph *graph, const origin *from) {
    description facts = {.graph = graph, .from = from, .least_degree = UINT32_MAX};
    uhc_error error;
    if (!uhc_graph_structure(graph, &facts.structure, &error))
        die_error(uhc_graph_name(graph), &error);
    for (uhc_vertex vertex = 0; vertex < uhc_graph_vertex_count(graph); vertex++) {
        const uint32_t degree = uhc_graph_degree(graph, vertex);
        facts.least_degree = degree < facts.least_degree ? degree : facts.least_degree;
        facts.greatest_degree = degree > facts.greatest_degree ? degree : facts.greatest_degree;
    }
    facts.mean_degree = 2.0 * uhc_graph_edge_count(graph) / uhc_graph_vertex_count(graph);
    return facts;
}

static void print_sizes(const uhc_structure *structure, uint32_t most) {
    for (uint32_t i = 0; i < structure->components && i < most; i++)
        printf("%s%" PRIu32, i > 0 ? ", " : "", structure->component_sizes[i]);
    if (structure->components > most)
        fputs(", ...", stdout);
}

static void print_dropped(const uhc_reading *reading) {
    text_list kinds = {0};
    if (reading->loops > 0)
        list_add(&kinds, "%" PRIu64 " loop%s", reading->loops, reading->loops == 1 ? "" : "s");
    if (reading->duplicates > 0)
        list_add(&kinds, "%" PRIu64 " duplicate edge%s", reading->duplicates,
                 reading->duplicates == 1 ? "" : "s");
    if (reading->weights)
        list_add(&kinds, "weights or other values");
    if (reading->directions)
        list_add(&kinds, "directions");
    printf("dropped: %s", kinds.count == 0 ? "nothing" : "");
    for (size_t i = 0; i < kinds.count; i++)
        printf("%s%s", i > 0 ? ", " : "", kinds.items[i]);
    putchar('\n');
    list_free(&kinds);
}

static void print_text(const description *facts) {
    const uhc_reading *const reading = facts->from->reading;
    fputs("name: ", stdout);
    write_printable(stdout, uhc_graph_name(facts->graph));
    printf("\nformat: %s, %s%s%s\n", reading->format, reading->encoding,
           *reading->packing ? ", packed as " : "", reading->packing);
    if (*reading->layout) {
        fputs("read as: ", stdout);
        write_printable(stdout, reading->layout);
        putchar('\n');
    }
    printf("vertices: %" PRIu32 "\nedges: %" PRIu32 "\n", uhc_graph_vertex_count(facts->graph),
           uhc_graph_edge_count(facts->graph));
    printf("degrees: %" PRIu32 " to %" PRIu32 ", mean %.2f\n", facts->least_degree,
           facts->greatest_degree, facts->mean_degree);
    printf("components: %" PRIu32 "\ncomponent sizes: ", facts->structure.components);
    print_sizes(&facts->structure, SIZES_SHOWN);
    printf("\ncut vertices: %" PRIu32 "\nblocks: %" PRIu32 "\n", facts->structure.cut_vertices,
           facts->structure.blocks);
    print_dropped(reading);
    if (facts->from->left_out)
        print_omission(facts->from->left_out);
}

static void print_json_text(const char *before, const char *value) {
    fputs(before, stdout);
    if (*value)
        write_json_string(stdout, value);
    else
        fputs("null", stdout);
}

static void print_json(const description *facts) {
    const uhc_reading *const reading = facts->from->reading;
    print_json_text("{\"name\": ", uhc_graph_name(facts->graph));
    print_json_text(", \"format\": ", reading->format);
    print_json_text(", \"packing\": ", reading->packing);
    print_json_text(", \"encoding\": ", reading->encoding);
    print_json_text(", \"read_as\": ", reading->layout);
    printf(", \"vertices\": %" PRIu32 ", \"edges\": %" PRIu32, uhc_graph_vertex_count(facts->graph),
           uhc_graph_edge_count(facts->graph));
    printf(", \"degrees\": {\"min\": %" PRIu32 ", \"mean\": %.10g, \"max\": %" PRIu32 "}",
           facts->least_degree, facts->mean_degree, facts->greatest_degree);
    printf(", \"components\": %" PRIu32 ", \"component_sizes\": [", facts->structure.components);
    print_sizes(&facts->structure, UINT32_MAX);
    printf("], \"cut_vertices\": %" PRIu32 ", \"blocks\": %" PRIu32, facts->structure.cut_vertices,
           facts->structure.blocks);
    printf(", \"dropped\": {\"loops\": %" PRIu64 ", \"duplicates\": %" PRIu64
           ", \"weights\": %s, \"directions\": %s}",
           reading->loops, reading->duplicates, reading->weights ? "true" : "false",
           reading->directions ? "true" : "false");
    if (facts->from->left_out)
        print_omission_json(facts->from->left_out);
    puts("}");
}

static exit_status show_graph(const arguments *given, const uhc_graph *graph, const origin *from) {
    description facts = describe(graph, from);
    if (flag_text(given, "--json")) {
        print_json(&facts);
    } else {
        print_text(&facts);
        if (!from->alone || given->operand_count > 1)
            putchar('\n');
    }
    uhc_structure_free(&facts.structure);
    return EXIT_DONE;
}

static exit_status info(const arguments *given) {
    return visit_operands(given, show_graph);
}

const command info_command = {
    .name = "info",
    .summary = "show how each file is read, and the size and shape of its graphs",
    .operands = "FILE...",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .flags = flags,
    .example = "bench info --columns from,to roads.csv",
    .print_choices = print_formats,
    .run = info,
};
