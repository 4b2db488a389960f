/* bench pick */
#include "commands/stream.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const flag flags[] = {
    {.name = "--m", .value = "RANGE", .help = "the values of m to keep: 3, 3:, :1 or 2:4"},
    {.name = "--max", .help = "keep the graphs with the largest m instead"},
    STREAM_FLAGS,
    {0},
};

typedef struct {
    uint32_t least, most; /* for --max, `least` is the largest m so far */
    FILE *kept;           /* for --max: the graphs that have it */
    bool terminal;        /* standard output is one */
    uint64_t disconnected, unproven;
} selection;

/* Takes the digits at the start of `*rest`, if there are any. */
static bool take_number(const char **rest, uint32_t *number) {
    const size_t digits = strspn(*rest, "0123456789");
    if (digits == 0 || digits > 9)
        return false;
    *number = (uint32_t)strtoul(*rest, NULL, 10);
    *rest += digits;
    return true;
}

static bool parse_range(const char *range, selection *chosen) {
    bool has_number = take_number(&range, &chosen->least);
    if (*range == ':') {
        range++;
        has_number |= take_number(&range, &chosen->most);
    } else {
        chosen->most = chosen->least;
    }
    return has_number && !*range && chosen->least <= chosen->most;
}

static void keep_if_largest(selection *chosen, const solved_graph *graph) {
    if (graph->lower > chosen->least &&
        (fseek(chosen->kept, 0, SEEK_SET) != 0 || ftruncate(fileno(chosen->kept), 0) != 0))
        die_system("write", "a temporary file");
    chosen->least = graph->lower;
    if (fprintf(chosen->kept, "%s\n", graph->line) < 0)
        die_system("write", "a temporary file");
}

/* Bounds that differ are enough where both lie inside the range, or both on one side of it. */
static void judge_graph(void *context, const solved_graph *graph) {
    selection *const chosen = context;
    if (!graph->line)
        die(EXIT_BAD_INPUT, "%s: pick takes only graph6 and sparse6; see 'bench convert'",
            graph->file);
    if (graph->disconnected) {
        chosen->disconnected++;
    } else if (graph->upper < chosen->least || graph->lower > chosen->most) {
        return;
    } else if (chosen->kept && graph->lower == graph->upper) {
        keep_if_largest(chosen, graph);
    } else if (!chosen->kept && graph->lower >= chosen->least && graph->upper <= chosen->most &&
               graph->upper != UHC_NO_WALK) {
        if (chosen->terminal)
            erase_progress();
        puts(graph->line);
    } else {
        chosen->unproven++;
        notice_unproven(graph, "is left out");
    }
}

static void print_kept(FILE *kept) {
    if (fseek(kept, 0, SEEK_SET) != 0)
        die_system("write", "a temporary file");
    char buffer[BUFSIZ];
    for (size_t size; (size = fread(buffer, 1, sizeof buffer, kept)) > 0;)
        fwrite(buffer, 1, size, stdout);
    if (ferror(kept))
        die_system("read", "a temporary file");
}

static exit_status pick(const arguments *given) {
    const char *const range = flag_text(given, "--m");
    const bool largest = flag_text(given, "--max") != NULL;
    if (largest == (range != NULL))
        die_usage(given, "pick needs either --m RANGE or --max");
    selection chosen = {.most = UINT32_MAX, .terminal = isatty(STDOUT_FILENO)};
    if (range && !parse_range(range, &chosen))
        die_usage(given, "--m needs a range such as 3, 3:, :1 or 2:4, not '%s'", range);
    if (largest && !(chosen.kept = tmpfile()))
        die_system("create", "a temporary file");

    const exit_status status = solve_stream(given, judge_graph, &chosen);
    if (largest && status == EXIT_DONE)
        print_kept(chosen.kept);
    if (largest)
        fclose(chosen.kept);
    if (chosen.disconnected > 0 || chosen.unproven > 0)
        notice("left out %" PRIu64 " disconnected and %" PRIu64 " unproven", chosen.disconnected,
               chosen.unproven);
    return status == EXIT_DONE && chosen.unproven > 0 ? EXIT_UNFINISHED : status;
}

const command pick_command = {
    .name = "pick",
    .summary = "pass on the graph6 or sparse6 lines that have a given m",
    .operands = "[FILE...]",
    .most_operands = SIZE_MAX,
    .flags = flags,
    .example = "nauty-geng -c 8 | bench pick --m 3:",
    .run = pick,
};
