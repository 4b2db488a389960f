/* The program uhc-check. Build it by itself with: cc -O2 -o uhc-check *.c */
#include "checker.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: uhc-check [--path] [--memory-limit MB] GRAPH PROOF\n\n"
    "Checks a proof from 'bench solve --proof', and prints VERIFIED LOWER UPPER.\n"
    "GRAPH is a DIMACS file, as from 'bench convert --to dimacs'; - is standard input.\n"
    "Exits with 1 for a proof that is rejected, and 2 for a file that cannot be read.\n\n"
    "  --path             an open path instead of a closed walk\n"
    "  --memory-limit MB  refuse a proof that needs more (default 4096)\n";

static FILE *open_input(const char *name) {
    FILE *const stream = strcmp(name, "-") == 0 ? stdin : fopen(name, "rb");
    if (stream)
        return stream;
    fprintf(stderr, "uhc-check: %s: %s\n", name, strerror(errno));
    exit(2);
}

int main(int count, char **words) {
    checker_problem problem = {.memory_limit = (int64_t)CHECKER_DEFAULT_MEGABYTES << 20};
    const char *files[2] = {NULL, NULL};
    bool understood = true;
    for (int i = 1; i < count && understood; i++) {
        if (strcmp(words[i], "--help") == 0)
            return fputs(usage, stdout) < 0;
        if (strcmp(words[i], "--path") == 0) {
            problem.path = true;
        } else if (strcmp(words[i], "--memory-limit") == 0 && i + 1 < count) {
            char *rest = NULL;
            const long megabytes = strtol(words[++i], &rest, 10);
            understood = megabytes > 0 && megabytes < INT32_MAX && !*rest;
            problem.memory_limit = understood ? (int64_t)megabytes << 20 : 0;
        } else {
            understood = !files[1] && strncmp(words[i], "--", 2) != 0;
            files[files[0] != NULL] = words[i];
        }
    }
    if (!understood || !files[1]) {
        fputs(usage, stderr);
        return 2;
    }
    problem.dimacs = open_input(files[0]);
    const checker_verdict verdict = check_proof(&problem, open_input(files[1]));
    if (verdict.status != CHECKER_VERIFIED) {
        fprintf(stderr, "uhc-check: %s:%" PRId64 ": %s\n", files[!verdict.in_graph], verdict.line,
                verdict.cause);
        return verdict.in_graph || verdict.status == CHECKER_UNREADABLE ? 2 : 1;
    }
    if (verdict.infeasible)
        puts("VERIFIED INFEASIBLE");
    else
        printf("VERIFIED %" PRId64 " %" PRId64 "\n", verdict.lower, verdict.upper);
    return fflush(stdout) == 0 ? 0 : 2;
}
