/* An exact solver for tiny TSPLIB files of type HCP or ATSP. It has its own parser and knows
 * nothing of gadgets, so it judges a conversion by its text alone. */
#ifndef TESTS_SUPPORT_TSPLIB_SOLVER_H
#define TESTS_SUPPORT_TSPLIB_SOLVER_H

#include "support/testing.h"

#define TSPLIB_MAX_VERTICES 75

typedef struct {
    uint32_t dimension;
    uint32_t links; /* the edges of an HCP, or the arcs of weight 0 or 1 */
    bool found;     /* a tour along those links */
    uint32_t weight;
    uhc_vertex tour[TSPLIB_MAX_VERTICES];
} tsplib_solution;

/* Asserts that any tour with another arc would be heavier than one of the links. */
tsplib_solution solve_tsplib(const char *text);

#endif
