#include "support/process.h"

#include "support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static char *if_executable(char *path) {
    if (is_file(path) && access(path, X_OK) == 0)
        return path;
    free(path);
    return NULL;
}

char *find_program(const char *name, const char *folder) {
    if (strchr(name, '/'))
        return if_executable(path_in(folder, name));
    const char *const search = getenv("PATH");
    for (const char *entry = search ? search : "/bin:/usr/bin"; *entry;) {
        const size_t length = strcspn(entry, ":");
        char *const path = if_executable(text("%.*s/%s", (int)length, entry, name));
        if (path)
            return path;
        entry += length + (entry[length] == ':');
    }
    return NULL;
}

void reset_signals(void) {
    static const int handled[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGCHLD};
    for (size_t i = 0; i < COUNT_OF(handled); i++)
        signal(handled[i], SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

static bool redirect(int target, const char *path, int flags) {
    const int descriptor = open(path, flags | O_CLOEXEC, 0666);
    return descriptor >= 0 && dup2(descriptor, target) >= 0;
}

static _Noreturn void become(const text_list *command, const process_setup *setup, pid_t parent) {
    const int writing = O_WRONLY | O_CREAT | O_TRUNC;
    reset_signals();
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && getppid() == parent &&
        (!setup->own_group || setpgid(0, 0) == 0) &&
        redirect(STDIN_FILENO, "/dev/null", O_RDONLY) &&
        (setup->error_path ? redirect(STDERR_FILENO, setup->error_path, writing)
                           : !setup->error_pipe || dup2(setup->error_pipe, STDERR_FILENO) >= 0) &&
        (setup->output_path
             ? redirect(STDOUT_FILENO, setup->output_path, writing)
             : dup2(setup->output_pipe ? setup->output_pipe : STDERR_FILENO, STDOUT_FILENO) >= 0) &&
        (!setup->folder || chdir(setup->folder) == 0))
        execvp(command->items[0], command->items);
    notice("cannot start %s: %s", command->items[0], strerror(errno));
    _exit(127);
}

pid_t start_process(const text_list *command, const process_setup *setup) {
    const pid_t parent = getpid();
    fflush(NULL);
    const pid_t child = fork();
    if (child < 0)
        die_system("start", command->items[0]);
    if (child == 0)
        become(command, setup, parent);
    /* Both sides set the group, so that it exists whichever runs first. */
    if (setup->own_group)
        setpgid(child, child);
    return child;
}

bool run_tool(const text_list *command, const process_setup *setup, const char *package) {
    char *const program = find_program(command->items[0], ".");
    if (!program)
        die(EXIT_UNFINISHED, "%s is not installed: run 'make setup', or install the package %s",
            command->items[0], package);
    free(program);
    const pid_t child = start_process(command, setup);
    int status = 0;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            die_system("wait for", command->items[0]);
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

char *first_line_from(text_list command, const char *folder) {
    char *const program = find_program(command.items[0], ".");
    char *line = NULL;
    if (program) {
        char *const scratch = make_temporary_folder(), *const output = path_in(scratch, "output");
        const process_setup setup = {
            .folder = folder, .output_path = output, .error_path = "/dev/null"};
        line = run_tool(&command, &setup, program) ? read_file(output, NULL) : NULL;
        remove_tree(scratch);
        free(output);
        free(scratch);
    }
    if (line)
        line[strcspn(line, "\n")] = '\0';
    list_free(&command);
    free(program);
    return line;
}

char *tool_version(const char *tool) {
    text_list command = words(tool);
    list_add(&command, "--version");
    return first_line_from(command, NULL);
}

/* It leaves our family and our session, so that what ends us spares it. The pipe closes when we and
 * our workers have all ended. */
static _Noreturn void remove_when_closed(const char *folder, int pipe_end) {
    if (fork() == 0) {
        setsid();
        dup2(pipe_end, STDIN_FILENO);
        closefrom(STDIN_FILENO + 1);
        while (read(STDIN_FILENO, &(char){0}, 1) < 0 && errno == EINTR)
            continue;
        remove_tree(folder);
    }
    _exit(0);
}

char *make_temporary_folder(void) {
    const char *const root = getenv("TMPDIR");
    char *const pattern = path_in(root && *root ? root : "/tmp", "bench-XXXXXX");
    int ends[2];
    if (!mkdtemp(pattern) || pipe2(ends, O_CLOEXEC) != 0)
        die_system("create", pattern);
    char *const path = absolute_path(pattern);
    free(pattern);
    const pid_t child = fork();
    if (child == 0)
        remove_when_closed(path, ends[0]);
    close(ends[0]);
    if (child > 0)
        waitpid(child, NULL, 0);
    return path;
}

void sleep_seconds(double seconds) {
    const time_t whole = (time_t)seconds;
    nanosleep(&(const struct timespec){whole, (long)((seconds - (double)whole) * 1e9)}, NULL);
}

double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

size_t core_count(void) {
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return (size_t)CPU_COUNT(&cores);
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

size_t usable_memory(void) {
    return (size_t)sysconf(_SC_PHYS_PAGES) / 4 * 3 * (size_t)getpagesize();
}
