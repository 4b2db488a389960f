/* bench solve */
#include "commands/answer.h"
#include "commands/answer_files.h"
#include "commands/input.h"
#include "support/names.h"

#include <unistd.h>

static const flag flags[] = {
    {"--solver", "NAME", "one of the solvers below", "auto", 0, 0},
    {"--time-limit", "S", "seconds for each graph (default 10 for auto, else none)", NULL, 1e-6,
     1e9},
    {"--memory-limit", "MB", "memory for the search (default 3/4 of this machine's)", NULL, 1, 1e9},
    {"--seed", "S", "for solvers that make random choices", "1", 0, LARGEST_EXACT},
    PATH_FLAG,
    {.name = "--json", .help = "print one line of JSON for each graph"},
    {.name = "--tour", .value = "FILE", .help = "also write the walk as a TSPLIB tour"},
    {.name = "--dot", .value = "FILE", .help = "also write a Graphviz drawing of the walk"},
    {.name = "--annotate",
     .value = "FILE",
     .help = "also write visits and traversals as .graphml, or visits as .csv"},
    FORMAT_FLAG,
    {0},
};

static void print_choices(void) {
    puts("\nSolvers:");
    for (size_t i = 0; uhc_solver_at(i); i++)
        printf("  %-22s%s\n", uhc_solver_at(i)->name, uhc_solver_at(i)->help);
    print_formats();
}

static uhc_options solver_options(const arguments *given) {
    uhc_options options = uhc_default_options();
    options.time_limit = flag_number(given, "--time-limit");
    options.memory_limit = (size_t)flag_whole(given, "--memory-limit") << 20;
    if (options.memory_limit == 0)
        options.memory_limit = (size_t)sysconf(_SC_PHYS_PAGES) / 4 * 3 * (size_t)getpagesize();
    options.seed = flag_whole(given, "--seed");
    options.path = flag_text(given, "--path") != NULL;
    return options;
}

static exit_status solve_graph(const arguments *given, const uhc_graph *graph, const origin *from) {
    check_answer_files(given, from->alone && given->operand_count == 1);
    const uhc_solver *const solver = uhc_solver_find(flag_text(given, "--solver"));
    const uhc_options options = solver_options(given);
    uhc_result result = uhc_solve(solver, graph, &options);
    const answer found = {graph, solver->name, &result, options.path, from->left_out};
    (flag_text(given, "--json") ? print_answer_json : print_answer)(&found);
    /* A slow stream of graphs shows each answer as it comes. */
    if (result.seconds > 0.01)
        fflush(stdout);

    exit_status status = result.status == UHC_INFEASIBLE ? EXIT_NO : EXIT_UNFINISHED;
    if (result.walk.length > 0) {
        write_answer_files(given, &found);
        status = EXIT_DONE;
    } else if (flag_text(given, "--json") || !isatty(STDOUT_FILENO)) {
        notice("%s: %s: %s%s", uhc_graph_name(graph), uhc_status_name(result.status), result.note,
               result.status == UHC_INFEASIBLE ? "; " COMPONENT_HINT : "");
    }
    uhc_result_free(&result);
    return status;
}

static exit_status solve(const arguments *given) {
    choose("solver", flag_text(given, "--solver"), solver_names());
    solver_options(given); /* so that a bad flag shows before a long file is read */
    return visit_operands(given, solve_graph);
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
