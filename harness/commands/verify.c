/* bench verify */
#include "commands/answer.h"
#include "commands/input.h"
#include "instances/reading.h"

static const flag flags[] = {
    PATH_FLAG,
    {.name = "--json", .help = "print one line of JSON"},
    FORMAT_FLAG,
    {0},
};

static exit_status verify(const arguments *given) {
    const char *const walk_path = given->operands[1];
    if (same_text(given->operands[0], "-") && same_text(walk_path, "-"))
        die_usage(given, "only one of GRAPH and WALK can come from standard input");
    const bool path = flag_text(given, "--path") != NULL;
    uhc_graph *const graph = input_graph(given, given->operands[0]);
    uhc_walk walk = {0};
    uhc_error error;
    if (!read_walk(walk_path, graph, path, &walk, &error))
        die_error(input_name(walk_path), &error);

    uhc_result result = uhc_judge_walk(graph, &walk, path);
    const answer judged = {.graph = graph, .result = &result, .path = path};
    (flag_text(given, "--json") ? print_answer_json : print_answer)(&judged);
    const exit_status status = result.walk.length > 0        ? EXIT_DONE
                               : result.status == UHC_MEMOUT ? EXIT_UNFINISHED
                                                             : EXIT_NO;
    uhc_result_free(&result);
    uhc_graph_free(graph);
    return status;
}

const command verify_command = {
    .name = "verify",
    .summary = "check a walk or TSPLIB tour, and count its unbounded vertices",
    .operands = "GRAPH WALK",
    .fewest_operands = 2,
    .most_operands = 2,
    .flags = flags,
    .example = "bench verify alb1000.hcp alb1000.opt.tour",
    .print_choices = print_formats,
    .run = verify,
};
