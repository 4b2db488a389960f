/* bench solve */
#include "commands/answer.h"
#include "commands/answer_files.h"
#include "commands/input.h"
#include "commands/watch.h"
#include "instances/reading.h"
#include "support/files.h"
#include "support/names.h"
#include "support/process.h"

#include <unistd.h>

static const flag flags[] = {
    {"--solver", "NAME", "one of the solvers below", "auto", 0, 0},
    {"--time-limit", "S", "seconds for each graph (default 10 for auto, else none)", NULL, 1e-6,
     1e9},
    {"--step-limit", "N", "for auto and exact: stop once the work passes N steps", NULL, 1,
     LARGEST_EXACT},
    {"--memory-limit", "MB", "memory for the search (default 3/4 of this machine's)", NULL, 1, 1e9},
    {"--seed", "S", "for solvers that make random choices", "1", 0, LARGEST_EXACT},
    {.name = "--methods", .value = "A,B", .help = "use only these of the methods below"},
    {"--threads", "N", "for auto and exact to work on", "1", 1, UHC_MAX_THREADS},
    {.name = "--start", .value = "FILE", .help = "begin from this walk, and never end worse"},
    {.name = "--witness", .value = "FILE", .help = "stop at any bound that this walk refutes"},
    {.name = "--trace", .value = "FILE", .help = "write a line of JSON for each gain"},
    PATH_FLAG,
    {.name = "--depot", .value = "ID", .help = "start the closed walk at this vertex"},
    {.name = "--json", .help = "print one line of JSON for each graph"},
    {.name = "--tour", .value = "FILE", .help = "also write the walk as a TSPLIB tour"},
    {.name = "--dot", .value = "FILE", .help = "also write a Graphviz drawing of the walk"},
    {.name = "--annotate",
     .value = "FILE",
     .help = "also write the visits as .graphml or .csv, or a map as .geojson or .svg"},
    {.name = "--itinerary", .value = "FILE", .help = "also write the stops in order, as CSV"},
    {.name = "--proof", .value = "FILE", .help = "also write a proof of the bound, and check it"},
    {.name = "--explain", .help = "say in words why no walk repeats fewer vertices"},
    {"--all-optima", "N", "also list up to N different optimal sets of hubs", NULL, 1, 1e9},
    READING_FLAGS,
    {0},
};

static void print_choices(void) {
    puts("\nSolvers:");
    for (size_t i = 0; uhc_solver_at(i); i++)
        printf("  %-22s%s\n", uhc_solver_at(i)->name, uhc_solver_at(i)->help);
    puts("\nMethods:");
    for (size_t i = 0; uhc_method_at(i); i++)
        printf("  %-22s%s\n", uhc_method_at(i)->name, uhc_method_at(i)->help);
    print_formats();
}

static uhc_options solver_options(const arguments *given) {
    uhc_options options = uhc_default_options();
    options.time_limit = flag_number(given, "--time-limit");
    options.memory_limit = (size_t)flag_whole(given, "--memory-limit") << 20;
    if (options.memory_limit == 0)
        options.memory_limit = usable_memory();
    options.step_limit = flag_whole(given, "--step-limit");
    options.seed = flag_whole(given, "--seed");
    options.path = flag_text(given, "--path") != NULL;
    options.methods = flag_text(given, "--methods");
    options.threads = (uint32_t)flag_whole(given, "--threads");
    options.proof = flag_text(given, "--proof") || flag_text(given, "--explain");
    return options;
}

/* So that a bad flag shows before a long file is read. */
static void check_flags(const arguments *given) {
    const uhc_solver *const solver =
        uhc_solver_at(choose("solver", flag_text(given, "--solver"), solver_names()));
    const uhc_options options = solver_options(given);
    if ((options.methods || options.threads > 1 || options.step_limit > 0) && !solver->has_methods)
        die_usage(given, "--methods, --threads and --step-limit are for auto and exact, not %s",
                  solver->name);
    if (flag_whole(given, "--all-optima") > 0 && !solver->has_methods)
        die_usage(given, "--all-optima is for auto and exact, not %s", solver->name);
    if (options.proof && !solver->writes_proofs)
        die_usage(given, "--proof and --explain are for auto, exact and tree, not %s",
                  solver->name);
    if (options.path && flag_text(given, "--depot"))
        die_usage(given, "--depot starts a closed walk, so it does not go with --path");
    text_list methods = options.methods ? split(options.methods, ',') : (text_list){0};
    for (size_t i = 0; i < methods.count; i++)
        choose("method", methods.items[i], method_names());
    list_free(&methods);

    const char *const trace = flag_text(given, "--trace");
    const char *const others[] = {flag_text(given, "--start"), flag_text(given, "--witness"),
                                  flag_text(given, "--vertices")};
    for (size_t i = 0; i < given->operand_count + COUNT_OF(others); i++) {
        const char *const input =
            i < COUNT_OF(others) ? others[i] : given->operands[i - COUNT_OF(others)];
        if (trace && input && is_file(trace) && is_same_file(trace, input))
            die_usage(given, "--trace would overwrite %s", input);
    }
}

/* The valid walk in the file that a flag names, or NULL without that flag. */
static const uhc_walk *given_walk(const arguments *given, const char *name, const uhc_graph *graph,
                                  bool one_graph, uhc_walk *walk) {
    const char *const file = flag_text(given, name);
    if (!file)
        return NULL;
    if (!one_graph)
        die_usage(given, "%s gives one graph's walk, but there are several", name);
    if (same_text(file, "-") && same_text(given->operands[0], "-"))
        die_usage(given, "only one of the graph and %s can come from standard input", name);
    const bool path = flag_text(given, "--path") != NULL;
    uhc_error error;
    if (!read_walk(file, graph, path, walk, &error) ||
        !uhc_check_walk(graph, walk, path, &(uint32_t){0}, NULL, &error))
        die_error(input_name(file), &error);
    return walk;
}

/* `sets` is NULL without --all-optima. */
static uhc_result watched_solve(const arguments *given, const uhc_solver *solver,
                                const uhc_graph *graph, bool one_graph, uhc_hub_sets *sets) {
    uhc_options options = solver_options(given);
    uhc_walk start = {0}, witness = {0};
    options.start = given_walk(given, "--start", graph, one_graph, &start);
    options.witness = given_walk(given, "--witness", graph, one_graph, &witness);
    open_trace(flag_text(given, "--trace"));
    solve_watch watch;
    start_watch(&watch, graph, &options);
    const uhc_result result = uhc_solve(solver, graph, &options);
    uhc_error error;
    if (sets && !uhc_optimal_sets(solver, graph, &options, &result,
                                  (size_t)flag_whole(given, "--all-optima"), sets, &error))
        die_error(uhc_graph_name(graph), &error);
    stop_watch(&watch);
    uhc_walk_free(&start);
    uhc_walk_free(&witness);
    return result;
}

/* UHC_NO_VERTEX without the flag. */
static uhc_vertex find_depot(const arguments *given, const uhc_graph *graph) {
    const char *const id = flag_text(given, "--depot");
    if (!id)
        return UHC_NO_VERTEX;
    for (uhc_vertex vertex = 0; vertex < uhc_graph_vertex_count(graph); vertex++) {
        char buffer[UHC_LABEL_BUFFER];
        if (same_text(uhc_graph_label(graph, vertex, buffer), id))
            return vertex;
    }
    die_usage(given, "--depot: %s has no vertex '%s'%s", uhc_graph_name(graph), id,
              flag_text(given, "--largest-component") ? " in its largest component" : "");
}

static exit_status solve_graph(const arguments *given, const uhc_graph *graph, const origin *from) {
    const bool one_graph = from->alone && given->operand_count == 1;
    check_answer_files(given, graph, one_graph);
    const uhc_vertex depot = find_depot(given, graph);
    const uhc_solver *const solver = uhc_solver_find(flag_text(given, "--solver"));
    uhc_hub_sets found_sets = {0};
    uhc_hub_sets *const sets = flag_text(given, "--all-optima") ? &found_sets : NULL;
    uhc_result result = watched_solve(given, solver, graph, one_graph, sets);
    uhc_start_walk_at(&result.walk, depot);
    const bool path = flag_text(given, "--path") != NULL;
    const bool explain = flag_text(given, "--explain") != NULL;
    const answer found = {.graph = graph,
                          .solver = solver->name,
                          .result = &result,
                          .path = path,
                          .left_out = from->left_out,
                          .proof = explain || flag_text(given, "--proof"),
                          .explain = explain,
                          .reading = from->reading,
                          .sets = sets};
    (flag_text(given, "--json") ? print_answer_json : print_answer)(&found);
    /* A slow stream of graphs shows each answer as it comes. */
    if (result.seconds > 0.01)
        fflush(stdout);

    exit_status status = result.status == UHC_INFEASIBLE ? EXIT_NO : EXIT_UNFINISHED;
    write_answer_files(given, &found);
    if (result.walk.length > 0) {
        status = EXIT_DONE;
    } else if (flag_text(given, "--json") || !isatty(STDOUT_FILENO)) {
        notice("%s: %s: %s%s", uhc_graph_name(graph), uhc_status_name(result.status), result.note,
               result.components > 1 ? "; " COMPONENT_HINT : "");
    }
    uhc_hub_sets_free(&found_sets);
    uhc_result_free(&result);
    obey_signals();
    return status;
}

static exit_status solve(const arguments *given) {
    check_flags(given);
    const exit_status worst = visit_operands(given, solve_graph);
    close_trace(flag_text(given, "--trace"));
    return worst;
}

const command solve_command = {
    .name = "solve",
    .summary = "solve each graph in the files, where - is standard input",
    .operands = "FILE...",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .flags = flags,
    .example = "bench solve --time-limit 60 --dot roads.dot roads.csv",
    .print_choices = print_choices,
    .run = solve,
};
