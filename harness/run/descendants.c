#include "run/descendants.h"

#include "run/outcome.h"
#include "support/files.h"

#include <dirent.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    pid_t *items;
    size_t count;
} process_list;

static void add_children(pid_t parent, process_list *list) {
    char path[320];
    snprintf(path, sizeof path, "/proc/%d/task", parent);
    DIR *const threads = opendir(path);
    if (!threads)
        return;
    for (const struct dirent *thread; (thread = readdir(threads));) {
        snprintf(path, sizeof path, "/proc/%d/task/%s/children", parent, thread->d_name);
        char *const children = thread->d_name[0] == '.' ? NULL : read_file(path, NULL);
        char *cursor = children;
        for (long child; cursor && (child = strtol(cursor, &cursor, 10)) > 0;) {
            list->items = grow(list->items, list->count, sizeof *list->items);
            list->items[list->count++] = (pid_t)child;
        }
        free(children);
    }
    closedir(threads);
}

int64_t resident_kb(pid_t process) {
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/statm", process);
    char *const sizes = read_file(path, NULL);
    if (!sizes)
        return 0;
    char *second = NULL;
    strtoll(sizes, &second, 10);
    const int64_t pages = strtoll(second, NULL, 10);
    free(sizes);
    return pages * (getpagesize() / 1024);
}

static process_list descendants(void) {
    process_list family = {0};
    add_children(getpid(), &family);
    for (size_t i = 0; i < family.count; i++)
        add_children(family.items[i], &family);
    return family;
}

int64_t descendants_resident_kb(void) {
    const process_list family = descendants();
    int64_t total = 0;
    for (size_t i = 0; i < family.count; i++)
        total += resident_kb(family.items[i]);
    free(family.items);
    return total;
}

/* A group gets it all at once, so no member can be missed while it forks. */
void signal_descendants(pid_t group, int number) {
    const process_list family = descendants();
    kill(-group, number);
    for (size_t i = 0; i < family.count; i++)
        if (getpgid(family.items[i]) != group)
            kill(family.items[i], number);
    free(family.items);
}

static bool is_among(pid_t process, const pid_t *list, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (list[i] == process)
            return true;
    return false;
}

/* Each round's orphans are the next round's children. */
double end_descendants(const pid_t *spared, size_t spared_count) {
    double seconds = 0;
    for (bool found = true; found;) {
        found = false;
        process_list children = {0};
        add_children(getpid(), &children);
        for (size_t i = 0; i < children.count; i++) {
            struct rusage usage;
            if (is_among(children.items[i], spared, spared_count) ||
                kill(children.items[i], SIGKILL) != 0 ||
                wait4(children.items[i], NULL, 0, &usage) < 0)
                continue;
            seconds += cpu_seconds(&usage);
            found = true;
        }
        free(children.items);
    }
    return seconds;
}
