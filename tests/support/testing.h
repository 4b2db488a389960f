/* cmocka, and what many tests share. Tests run from the project's root. */
#ifndef TESTS_SUPPORT_TESTING_H
#define TESTS_SUPPORT_TESTING_H

#include "uhc.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* Declares a cmocka test that has no use for a state. */
#define TEST(name) static void name(void **state __attribute__((unused)))

/* These fail the test rather than return NULL. The caller frees the graph. A generator with one
 * parameter ignores `second`. */
uhc_graph *generated_graph(const char *generator, double first, double second, uint64_t index);
uhc_graph *graph_of_edges(uint32_t vertex_count, const uhc_edge *edges, size_t edge_count);

/* Solves without limits of its own, and asserts that a checked walk came back. */
uhc_result solved(const char *solver, const uhc_graph *graph, bool path);

/* The same for `exact` with other options. */
uhc_result solved_with(const uhc_graph *graph, uhc_options options);

/* m, asserting that the solver proved it. */
uint32_t proven_optimum(const char *solver, const uhc_graph *graph, bool path);

/* Calls `attempt` with its first allocation failing, then its second, and so on, until none fails.
 * `attempt` asserts a clean outcome; the sanitizers find what it leaks. */
void fail_each_allocation(void (*attempt)(const void *context), const void *context);

/* Within `attempt`: whether the failure has happened. */
bool allocation_failed(void);

/* fail_each_allocation on a solver, which must end with a checked walk or UHC_MEMOUT. */
void assert_survives_allocation_failure(const char *solver, const uhc_graph *graph, bool path);

#endif
