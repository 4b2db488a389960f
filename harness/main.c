/* bench: picks a command and runs it. */
#include "commands/command.h"
#include "results/provenance.h"
#include "support/names.h"

#include <signal.h>

static const command *const commands[] = {
    &solve_command,   &verify_command,   &count_command, &pick_command, &info_command,
    &convert_command, &generate_command, &fetch_command, &run_command,  &merge_command,
    &report_command,  &compare_command,  &race_command,  NULL};

static void print_overview(FILE *stream) {
    fputs("Usage: bench COMMAND [FLAG...] ...\n\n"
          "Finds a closed walk through every vertex of a graph that repeats as few vertices as\n"
          "possible, and benchmarks solvers of that problem.\n\nCommands:\n",
          stream);
    for (size_t i = 0; commands[i]; i++)
        fprintf(stream, "  %-10s%s\n", commands[i]->name, commands[i]->summary);
    fputs("\nSee 'bench COMMAND --help' for a command's flags.\n"
          "Exit status: 0 done; 1 the answer is no; 2 bad usage or input; 3 could not finish.\n\n"
          "Example:\n  bench generate petersen --n 5 --k 2 | bench solve -\n",
          stream);
}

static const command *find_command(const char *name) {
    text_list names = {0};
    for (size_t i = 0; commands[i]; i++)
        list_add(&names, "%s", commands[i]->name);
    return commands[choose("command", name, names)];
}

static exit_status dispatch(char **line, size_t count) {
    if (count == 0) {
        print_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    if (same_text(line[0], "--version"))
        printf("bench %s (commit %s)\n", UHC_VERSION, build_commit);
    else if (!same_text(line[0], "--help") && !same_text(line[0], "-h") &&
             !same_text(line[0], "help"))
        return execute(find_command(line[0]), line + 1, count - 1);
    else if (count > 1)
        print_help(find_command(line[1]));
    else
        print_overview(stdout);
    return EXIT_DONE;
}

int main(int argc, char **argv) {
    /* A file size limit then shows as a failed write, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    /* A caller that ignores SIGCHLD would leave us no exit statuses to read. */
    signal(SIGCHLD, SIG_DFL);
    const exit_status status = dispatch(argv + 1, argc > 0 ? (size_t)argc - 1 : 0);
    if (fflush(stdout) != 0 || ferror(stdout))
        die_system("write", "standard output");
    return (int)status;
}
