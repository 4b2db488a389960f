/* Who finds Hamiltonian cycles in FHCP graphs, beside the published solvers on the same graphs. */
#include "report/published.h"
#include "report/study.h"
#include "report/time_plots.h"

#include <math.h>
#include <stdlib.h>

/* The published times are rounded to 0.01 s, and a log axis cannot show 0. */
#define SHORTEST_PUBLISHED 0.005

typedef struct {
    section *part;
    table sheet;
    figure drawing;
    double *seconds; /* for each graph; NAN where no cycle was found */
    size_t graphs;
} standings;

static void add_contender(standings *board, const char *title, bool quoted) {
    size_t found = 0;
    size_t in_time = 0;
    for (size_t i = 0; i < board->graphs; i++) {
        found += isfinite(board->seconds[i]) ? 1 : 0;
        in_time += board->seconds[i] <= config_time_limit(board->part->all);
    }
    add_cell(&board->sheet, "%s", title);
    add_cell(&board->sheet, "%zu", board->graphs);
    add_cell(&board->sheet, "%zu", in_time);
    add_count(&board->sheet, quoted ? (int64_t)found : ABSENT);
    start_series(&board->drawing, title, quoted);
    add_cactus_points(&board->drawing, board->seconds, board->graphs);
}

static void add_our_solver(standings *board, const char *solver) {
    char *missed = NULL;
    board->graphs = 0;
    for (instance_runs instance = {0}; next_instance(board->part->all, &instance);) {
        const record *const run = run_of(&instance, solver);
        if (!run)
            continue;
        const bool found = is_solved(run) && run->unbounded == 0;
        board->seconds[board->graphs++] = found ? run->seconds : (double)NAN;
        if (!found)
            append(&missed, "%s%s", missed ? ", " : "", fhcp_key(run->instance));
    }
    if (missed && has_methods(board->part->all, solver))
        add_paragraph(board->part, "%s found no Hamiltonian cycle in these graphs: %s.", solver,
                      missed);
    free(missed);
    add_contender(board, solver, false);
}

static void add_published_solvers(standings *board) {
    static const char *const solvers[][2] = {
        {"cegar_cardinality_cadical", "CEGAR, Cardinality-CaDiCaL (other hardware)"},
        {"cegar_cadical", "CEGAR, CaDiCaL (other hardware)"},
        {"asp", "ASP (other hardware)"}};
    table published = read_published("fhcp-published-seconds");
    for (size_t i = 0; i < COUNT_OF(solvers); i++) {
        board->graphs = 0;
        for (instance_runs instance = {0}; next_instance(board->part->all, &instance);) {
            char *const key = replace_all(fhcp_key(instance.records->instance), "-relabelled", "");
            const double seconds = published_number(&published, key, solvers[i][0]);
            board->seconds[board->graphs++] = seconds <= 0 ? SHORTEST_PUBLISHED : seconds;
            free(key);
        }
        add_contender(board, solvers[i][1], true);
    }
    list_free(&published.cells);
}

void write_beyond_fhcp(section *part) {
    char *const headings = text("Solver|Graphs|Cycles within %g s|Cycles within 1,800 s",
                                config_time_limit(part->all));
    standings board = {.part = part,
                       .sheet = new_table(headings),
                       .drawing = new_figure("Hamiltonian cycles found", "seconds for one graph"),
                       .seconds = allocate(part->all->count, sizeof *board.seconds)};
    add_paragraph(part, "Every FHCP graph is Hamiltonian. The rows marked as other hardware are "
                        "from the data of Ohashi, Soh, Le Berre, Nabeshima, Banbara, Inoue and "
                        "Tamura (SAT 2025), for the same graphs as published.");
    text_list solvers = solvers_in(part->all);
    for (size_t i = 0; i < solvers.count; i++)
        add_our_solver(&board, solvers.items[i]);
    add_published_solvers(&board);
    add_table(part, "cycles", "Hamiltonian cycles found.", &board.sheet);
    add_figure(part, "cycles", "cactus", "Cactus plot of Hamiltonian cycles found.",
               &board.drawing);
    list_free(&solvers);
    free(board.seconds);
    free(headings);
}
