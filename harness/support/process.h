/* Starting other programs, always from an argument vector and never through a shell. */
#ifndef BENCH_SUPPORT_PROCESS_H
#define BENCH_SUPPORT_PROCESS_H

#include "support/text.h"

#include <sys/types.h>

typedef struct {
    const char *folder;          /* to run in; NULL for the present one */
    const char *output_path;     /* NULL sends standard output to our standard error */
    const char *error_path;      /* NULL leaves standard error as it is */
    bool own_group;              /* lead a new process group */
    int output_pipe, error_pipe; /* descriptors, each used unless it is 0 or has a path */
} process_setup;

/* The executable that `name` means when run from `folder`, which the caller frees, or NULL. */
char *find_program(const char *name, const char *folder);

/* The child reads nothing, and is killed if this process dies. */
pid_t start_process(const text_list *command, const process_setup *setup);

/* Runs a tool to its end, and returns whether it succeeded. Exits, naming the Debian
 * package, if it is not installed. */
bool run_tool(const text_list *command, const process_setup *setup, const char *package);

/* The first line that a command, or `TOOL --version`, prints. The caller frees it. NULL if that
 * fails. The first takes over `command`, and its `folder` may be NULL. */
char *first_line_from(text_list command, const char *folder);
char *tool_version(const char *tool);

/* The caller removes the folder and frees its path. If it cannot, as after kill -9, a process that
 * waits for its end removes the folder. Call this before becoming a subreaper. */
char *make_temporary_folder(void);

/* Lets a handler that this process inherited or set, and any blocked signal, go. */
void reset_signals(void);

void sleep_seconds(double seconds);

/* Wall seconds since some fixed moment, the same in every process. */
double now(void);

/* The cores that this process may use. */
size_t core_count(void);

/* Three quarters of what this machine has, in bytes. */
size_t usable_memory(void);

#endif
