/* bench verify */
#include "commands/answer.h"
#include "commands/input.h"
#include "instances/reading.h"
#include "results/audit.h"
#include "support/files.h"

#include <inttypes.h>

static const flag flags[] = {
    PATH_FLAG,
    {.name = "--json", .help = "print one line of JSON, or one for each walk of DIR"},
    READING_FLAGS,
    {0},
};

static void print_stored_walk(const record *run, const uhc_walk *walk) {
    fputs("{\"instance\": ", stdout);
    write_json_string(stdout, run->instance);
    fputs(", \"solver\": ", stdout);
    write_json_string(stdout, run->solver);
    printf(", \"seed\": %" PRId64 ", \"repeat\": %" PRId64 ", \"unbounded\": %" PRId64
           ", \"walk\": [",
           run->seed, run->repeat, run->unbounded);
    for (size_t i = 0; i < walk->length; i++)
        printf("%s%" PRIu32, i ? ", " : "", walk->vertices[i] + 1);
    puts("]}");
}

static exit_status verify_folder(const arguments *given) {
    const bool json = flag_text(given, "--json") != NULL;
    if (!is_folder(given->operands[0]))
        die_usage(given, "verify needs GRAPH WALK, or a run folder, which %s is not",
                  given->operands[0]);
    results all = load_results(given->operands[0]);
    if (missing_runs(&all) > 0)
        notice("warning: %s is unfinished, with %" PRIu64 " runs missing", all.folder,
               missing_runs(&all));
    const audit found = audit_folder(&all, json ? print_stored_walk : NULL);
    FILE *const stream = json ? stderr : stdout;
    fprintf(stream, "checked %zu stored walk%s: ", found.checked, found.checked == 1 ? "" : "s");
    if (found.faults > 0)
        fprintf(stream, "FAILED, with %zu fault%s\n", found.faults, found.faults == 1 ? "" : "s");
    else
        fputs(found.checked ? "all agree with their graphs and records\n" : "there are none\n",
              stream);
    if (found.unstored > 0)
        fprintf(stream, "Not checked: the counts of %zu runs whose walks were not stored.\n",
                found.unstored);
    free_results(&all);
    return found.faults ? EXIT_NO : EXIT_DONE;
}

static exit_status verify(const arguments *given) {
    if (given->operand_count == 1)
        return verify_folder(given);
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
    .summary = "check a walk or TSPLIB tour, or all walks stored in a run folder",
    .operands = "GRAPH WALK | DIR",
    .fewest_operands = 1,
    .most_operands = 2,
    .flags = flags,
    .example = "bench verify alb1000.hcp alb1000.opt.tour",
    .print_choices = print_formats,
    .run = verify,
};
