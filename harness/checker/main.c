/* uhc-check [--path] [--memory-limit MB] GRAPH PROOF
 *
 * Build it by itself with: cc -O2 -o uhc-check *.c */
#include "checker.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXIT_REJECTED = 1,
    EXIT_UNREADABLE = 2,
    LONGEST_LINE = 256 /* of the graph, apart from its comments */
};

static const char usage[] =
    "Usage: uhc-check [--path] [--memory-limit MB] GRAPH PROOF\n"
    "\n"
    "Checks a proof from 'bench solve --proof'. GRAPH is a DIMACS file, as from\n"
    "'bench convert --to dimacs'. Either file may be - for standard input.\n"
    "\n"
    "  --path             the walk is an open path instead of a closed walk\n"
    "  --memory-limit MB  refuse a proof that needs more (default 4096)\n"
    "\n"
    "Prints VERIFIED LOWER UPPER if the fewest repeated vertices lie between the two.\n"
    "Exits with 0 then, with 1 for a proof that is rejected, and with 2 for a file\n"
    "that cannot be read.\n";

static _Noreturn void give_up(int status, const char *file, int64_t line, const char *cause) {
    fprintf(stderr, "uhc-check: %s", file);
    if (line > 0)
        fprintf(stderr, ":%" PRId64, line);
    fprintf(stderr, ": %s\n", cause);
    exit(status);
}

static FILE *open_input(const char *name) {
    FILE *const stream = strcmp(name, "-") == 0 ? stdin : fopen(name, "rb");
    if (!stream)
        give_up(EXIT_UNREADABLE, name, 0, strerror(errno));
    return stream;
}

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t\r");
}

/* Takes a number from 0 to `maximum` off the front of `*text`. -1 if there is none. */
static int64_t take_number(const char **text, int64_t maximum) {
    const char *const start = skip_blanks(*text);
    int64_t number = 0;
    for (*text = start; **text >= '0' && **text <= '9' && number <= maximum; ++*text)
        number = 10 * number + (**text - '0');
    return *text > start && number <= maximum ? number : -1;
}

/* Reads a line without its end. A comment is cut short, and a NUL or a surplus byte spoils any
 * other line. False at the end of the file. */
static bool read_line(FILE *stream, char line[LONGEST_LINE]) {
    size_t length = 0;
    int byte = getc(stream);
    const bool any = byte != EOF;
    for (; byte != EOF && byte != '\n'; byte = getc(stream))
        if (length + 1 < LONGEST_LINE)
            line[length++] = (char)(byte == '\0' ? '?' : byte);
        else
            line[length - 1] = '?';
    line[length] = '\0';
    return any;
}

static int by_ends(const void *one, const void *other) {
    const int32_t *const first = one, *const second = other;
    return first[0] != second[0] ? first[0] - second[0] : first[1] - second[1];
}

/* Each edge has its lower end first. Returns how many are left. */
static int32_t drop_loops_and_duplicates(int32_t *ends, size_t count) {
    qsort(ends, count, 2 * sizeof *ends, by_ends);
    size_t kept = 0;
    for (const int32_t *edge = ends; edge < ends + 2 * count; edge += 2)
        if (edge[0] != edge[1] && (kept == 0 || by_ends(edge, ends + 2 * (kept - 1)) != 0))
            memmove(ends + 2 * kept++, edge, 2 * sizeof *ends);
    return (int32_t)kept;
}

/* "p edge N E", then E lines "e A B", with comment lines "c ..." anywhere. Returns the ends. */
static int32_t *read_graph(const char *name, checker_problem *problem) {
    FILE *const stream = open_input(name);
    int32_t *ends = NULL;
    int64_t declared = 0, count = 0, number = 1;
    for (char line[LONGEST_LINE]; read_line(stream, line); number++) {
        const char *rest = skip_blanks(line);
        if (*rest == 'c' || *rest == '\0')
            continue;
        if (!ends) {
            const bool is_header = strncmp(rest, "p edge ", strlen("p edge ")) == 0;
            rest += is_header ? strlen("p edge ") : 0;
            problem->vertex_count = (int32_t)take_number(&rest, CHECKER_MAX_VERTICES);
            declared = take_number(&rest, CHECKER_MAX_EDGES);
            if (!is_header || problem->vertex_count < 1 || declared < 0 || *skip_blanks(rest))
                give_up(EXIT_UNREADABLE, name, number,
                        "expected \"p edge VERTICES EDGES\"; use 'bench convert --to dimacs'");
            if (!(ends = calloc((size_t)declared + 1, 2 * sizeof *ends)))
                give_up(EXIT_UNREADABLE, name, number, "out of memory");
            continue;
        }
        const bool is_edge = *rest++ == 'e';
        const int64_t one = take_number(&rest, problem->vertex_count);
        const int64_t other = take_number(&rest, problem->vertex_count);
        if (!is_edge || one < 1 || other < 1 || *skip_blanks(rest))
            give_up(EXIT_UNREADABLE, name, number, "expected \"e A B\", with two of the vertices");
        if (count == declared)
            give_up(EXIT_UNREADABLE, name, number, "there are more edges than the \"p\" line says");
        ends[2 * count + (one > other)] = (int32_t)one - 1;
        ends[2 * count++ + (one <= other)] = (int32_t)other - 1;
    }
    if (ferror(stream))
        give_up(EXIT_UNREADABLE, name, 0, strerror(errno));
    if (!ends || count < declared)
        give_up(EXIT_UNREADABLE, name, number, "the graph ends too soon");
    problem->edge_count = drop_loops_and_duplicates(ends, (size_t)count);
    return ends;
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
            const char *rest = words[++i];
            problem.memory_limit = take_number(&rest, INT32_MAX) * (1 << 20);
            understood = problem.memory_limit > 0 && !*rest;
        } else {
            understood = !files[1] && strncmp(words[i], "--", 2) != 0;
            files[files[0] != NULL] = words[i];
        }
    }
    if (!understood || !files[1]) {
        fputs(usage, stderr);
        return EXIT_UNREADABLE;
    }

    int32_t *const ends = read_graph(files[0], &problem);
    problem.ends = ends;
    const checker_verdict verdict = check_proof(&problem, open_input(files[1]));
    free(ends);
    if (verdict.status != CHECKER_VERIFIED)
        give_up(verdict.status == CHECKER_UNREADABLE ? EXIT_UNREADABLE : EXIT_REJECTED, files[1],
                verdict.line, verdict.cause);
    printf("VERIFIED %" PRId64 " %" PRId64 "\n", verdict.lower, verdict.upper);
    return fflush(stdout) == 0 ? 0 : EXIT_UNREADABLE;
}
