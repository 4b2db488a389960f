/* The paper's two heuristics on random graphs, degree by degree. */
#ifndef BENCH_REPORT_DEGREES_H
#define BENCH_REPORT_DEGREES_H

#include "report/section.h"

enum {
    UNBOUNDED,
    FAST,
    HEURISTICS
};

extern const char *const heuristic_solvers[HEURISTICS]; /* as configs name them */
extern const char *const heuristic_titles[HEURISTICS];  /* as the paper does */

typedef struct {
    sample unbounded, walk_length;
    sample milliseconds; /* of CPU time, which other work on the machine hardly changes */
    sample excess;       /* over m */
    sample over_cuts;    /* the excess over the cut vertices */
    size_t optimal;
} heuristic_tally;

/* Every sample covers the same graphs: those that both heuristics solved, and whose m is proven if
 * that is asked for. */
typedef struct {
    double degree;
    char key[32];  /* the degree as the published tables print it */
    size_t graphs; /* covered or not */
    sample cut_vertices;
    sample m, gap, exact_milliseconds; /* the gap is m minus the cut vertices */
    sample fast_saves;                 /* Unbounded's milliseconds minus Fast's */
    heuristic_tally heuristics[HEURISTICS];
} degree_row;

typedef struct {
    degree_row *rows; /* by rising degree; the caller frees them */
    size_t count;
    size_t graphs, covered;
} degree_table;

/* Over the graphs of `vertices` vertices. `exact_solver` gives m, and may be NULL. */
degree_table tally_degrees(const results *all, int64_t vertices, const char *exact_solver);

/* Two cells: the degree, and how many of its graphs the row covers. */
void add_degree_cells(table *sheet, const degree_row *row);

/* The rule of agreement, and the order of the edges, by which the heuristics break ties. */
void add_comparison_methods(section *part);

#endif
