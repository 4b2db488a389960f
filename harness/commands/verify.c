/* bench verify */
#include "commands/answer.h"
#include "commands/input.h"
#include "instances/reading.h"
#include "results/audit.h"
#include "results/proofs.h"
#include "support/files.h"

#include <inttypes.h>

static const flag flags[] = {
    PATH_FLAG,
    {.name = "--json", .help = "print one line of JSON, or one for each walk of DIR"},
    {.name = "--proof", .value = "FILE", .help = "check this proof of GRAPH, instead of a walk"},
    {"--memory-limit", "MB", "refuse a proof that needs more", "4096", 1, 1e9},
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
        fputs(found.checked ? "all agree with their graphs and records\n"
                            : "NOT VERIFIED, as there are none; the config key \"walks\": \"all\" "
                              "stores them\n",
              stream);
    if (found.proofs > 0)
        fprintf(stream, "checked %zu stored proof%s: %zu certif%s an optimum\n", found.proofs,
                found.proofs == 1 ? "" : "s", found.certified, found.certified == 1 ? "ies" : "y");
    if (found.unstored > 0)
        fprintf(stream, "Not checked: the counts of %zu runs whose walks were not stored.\n",
                found.unstored);
    free_results(&all);
    return found.faults ? EXIT_NO : found.checked ? EXIT_DONE : EXIT_UNFINISHED;
}

/* The output and the exit status are those of uhc-check. */
static exit_status verify_proof(const arguments *given, const char *file) {
    if (given->operand_count > 1)
        die_usage(given, "a proof holds its own walk, so --proof needs only GRAPH");
    if (same_text(given->operands[0], "-") && same_text(file, "-"))
        die_usage(given, "only one of GRAPH and the proof can come from standard input");
    const size_t memory_limit = (size_t)flag_whole(given, "--memory-limit") << 20;
    uhc_graph *const graph = input_graph(given, given->operands[0]);
    uhc_certified bounds;
    uhc_error error;
    const bool accepted = check_proof_file(file, graph, flag_text(given, "--path") != NULL,
                                           memory_limit, &bounds, &error);
    uhc_graph_free(graph);
    if (!accepted) {
        show_error(input_name(file), &error);
        return error.code == UHC_ERROR_SYSTEM ? EXIT_BAD_INPUT : EXIT_NO;
    }
    if (bounds.lower == UHC_NO_WALK)
        puts(flag_text(given, "--json") ? "{\"certified_infeasible\": true}"
                                        : "VERIFIED INFEASIBLE");
    else if (flag_text(given, "--json"))
        printf("{\"certified_bound\": %" PRIu32 ", \"unbounded\": %" PRIu32 "}\n", bounds.lower,
               bounds.upper);
    else
        printf("VERIFIED %" PRIu32 " %" PRIu32 "\n", bounds.lower, bounds.upper);
    return EXIT_DONE;
}

static exit_status verify(const arguments *given) {
    if (flag_text(given, "--proof"))
        return verify_proof(given, flag_text(given, "--proof"));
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
    .summary = "check a walk, a TSPLIB tour or a proof, or all that a run folder stores",
    .operands = "GRAPH WALK | --proof FILE GRAPH | DIR",
    .fewest_operands = 1,
    .most_operands = 2,
    .flags = flags,
    .example = "bench verify alb1000.hcp alb1000.opt.tour",
    .print_choices = print_formats,
    .run = verify,
};
