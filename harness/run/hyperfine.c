#include "run/hyperfine.h"

#include "support/files.h"
#include "support/paths.h"
#include "support/process.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Even without a shell, hyperfine splits its command into words by a shell's rules. */
static char *quote_words(const text_list *command) {
    char *line = NULL;
    for (size_t i = 0; i < command->count; i++) {
        char *const word = replace_all(command->items[i], "'", "'\\''");
        append(&line, "%s'%s'", i ? " " : "", word);
        free(word);
    }
    return line;
}

typedef struct {
    const char *folder;
    uint64_t runs;
    bool warm_up;
    char *export_path, *log_path;
} hyperfine_call;

static bool call_hyperfine(const hyperfine_call *call, const text_list *command) {
    char *const line = quote_words(command);
    text_list hyperfine = words("hyperfine --shell=none --style=none");
    list_add(&hyperfine, "--runs=%" PRIu64, call->runs);
    list_add(&hyperfine, "--warmup=%d", call->warm_up);
    list_add(&hyperfine, "--export-json=%s", call->export_path);
    list_add(&hyperfine, "%s", line);
    /* The last call's export must not pass for this one's. */
    unlink(call->export_path);
    const process_setup setup = {.folder = call->folder, .error_path = call->log_path};
    const bool succeeded = run_tool(&hyperfine, &setup, "hyperfine");
    list_free(&hyperfine);
    free(line);
    return succeeded;
}

/* hyperfine ends alike for its own faults and the command's. One that cannot fail tells which. */
static bool hyperfine_works(const hyperfine_call *call) {
    text_list harmless = {0};
    char *const program = program_path();
    list_add(&harmless, "%s", program);
    list_add(&harmless, "--version");
    const bool works = call_hyperfine(call, &harmless);
    list_free(&harmless);
    free(program);
    return works;
}

static const char *read_log(const hyperfine_call *call) {
    char *const log = read_file(call->log_path, NULL);
    if (!log || !*log)
        return "it failed without a message";
    log[strcspn(log, "\n")] = '\0';
    return log;
}

static _Noreturn void blame_hyperfine(const char *scratch, const char *fault, const char *cause) {
    const char *const version = tool_version("hyperfine");
    remove_tree(scratch);
    die(EXIT_UNFINISHED, "%s (%s): %s", fault, version ? version : "of unknown version", cause);
}

bool time_command(const text_list *command, const char *folder, uint64_t runs, bool warm_up,
                  const char *scratch, timing *result) {
    const hyperfine_call call = {folder, runs, warm_up, path_in(scratch, "timing.json"),
                                 path_in(scratch, "timing.log")};
    const bool succeeded = call_hyperfine(&call, command);
    if (!succeeded && !hyperfine_works(&call))
        blame_hyperfine(scratch, "hyperfine does not run", read_log(&call));
    const char *const cause = succeeded ? read_export(call.export_path, result) : NULL;
    if (cause)
        blame_hyperfine(scratch, "cannot read a time from hyperfine's export", cause);
    free(call.export_path);
    free(call.log_path);
    return succeeded;
}

text_list solve_invocation(const char *program, const config *experiment,
                           const solver_entry *solver, bool path) {
    text_list command = {0};
    list_add(&command, "%s", program);
    list_add(&command, "solve");
    list_add(&command, "--json");
    list_add(&command, "--solver=%s", solver->builtin->name);
    /* A race may be against a release that has neither flag. */
    if (solver->methods)
        list_add(&command, "--methods=%s", solver->methods);
    if (solver->threads > 1)
        list_add(&command, "--threads=%" PRIu32, solver->threads);
    list_add(&command, "--seed=%" PRIu64, experiment->seed);
    list_add(&command, "--time-limit=%.9g", experiment->time_limit);
    if (path)
        list_add(&command, "--path");
    return command;
}
