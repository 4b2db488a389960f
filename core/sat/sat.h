/* CaDiCaL within a budget, with its work counted in a way that does not depend on the clock.
 *
 * Past the memory limit or the deadline, or after a failed allocation, it stops taking clauses and
 * answers UHC_SAT_UNKNOWN for good. So an encoder needs no checks to be correct. */
#ifndef UHC_SAT_SAT_H
#define UHC_SAT_SAT_H

#include "sat/lemmas.h"
#include "support/budget.h"

#define UHC_SAT_NO_LIMIT UINT64_MAX

typedef enum {
    UHC_SAT_UNKNOWN,
    UHC_SAT_SATISFIABLE,
    UHC_SAT_UNSATISFIABLE
} uhc_sat_answer;

/* A variable, counted from 1, or its negation. */
typedef int uhc_literal;

typedef struct uhc_sat uhc_sat;

/* Whether a formula of this size should fit in `memory_limit` bytes. */
bool uhc_sat_fits(uint64_t variables, uint64_t clauses, size_t memory_limit);

/* The solver stops early enough to be freed by the deadline, and notes a failed allocation in
 * `budget`, which outlives it. NULL when out of memory. */
uhc_sat *uhc_sat_new(uhc_budget *budget);

/* Accepts NULL. */
void uhc_sat_free(uhc_sat *sat);

/* Sets one of CaDiCaL's options. Only before the first clause. */
void uhc_sat_option(uhc_sat *sat, const char *name, int value);

/* Keeps the clauses that the solver derives and deletes. Only before the first clause. Each follows
 * from those before it by unit propagation, provided that a variable is frozen if clauses are added
 * for it after a solve. */
uhc_lemmas *uhc_sat_keep_lemmas(uhc_sat *sat);

/* The first of `count` new variables in a row. */
uhc_literal uhc_sat_variables(uhc_sat *sat, uint32_t count);

/* Adds a literal to the open clause; 0 closes it. */
void uhc_sat_add(uhc_sat *sat, uhc_literal literal);
void uhc_sat_clause(uhc_sat *sat, const uhc_literal *literals, size_t count);

#define UHC_SAT_CLAUSE(sat, ...)                                                                   \
    uhc_sat_clause(sat, (const uhc_literal[]){__VA_ARGS__},                                        \
                   sizeof((const uhc_literal[]){__VA_ARGS__}) / sizeof(uhc_literal))

/* Keeps a variable from being eliminated, which pays when later clauses will mention it. */
void uhc_sat_freeze(uhc_sat *sat, uhc_literal literal);

/* Holds for the next uhc_sat_solve alone. */
void uhc_sat_assume(uhc_sat *sat, uhc_literal literal);

/* Gives up after `conflicts` conflicts or `units` of work. A later call keeps what this one
 * has learned. */
uhc_sat_answer uhc_sat_solve(uhc_sat *sat, uint64_t conflicts, uint64_t units);

/* Copies the values of variables 1 to `count` out of the model. Call it straight after
 * UHC_SAT_SATISFIABLE, for CaDiCaL drops its model at the next clause. False when out of memory. */
bool uhc_sat_copy_model(uhc_sat *sat, uint32_t count);

/* In the last model copied. */
bool uhc_sat_value(const uhc_sat *sat, uhc_literal literal);

/* False only if the proof did without this assumption. Only straight after
 * UHC_SAT_UNSATISFIABLE. */
bool uhc_sat_failed(uhc_sat *sat, uhc_literal assumption);

/* Whether a limit has ended the solver's use for good. */
bool uhc_sat_stopped(const uhc_sat *sat);

/* Work so far, encoding included, counted from events. */
uint64_t uhc_sat_work(const uhc_sat *sat);

/* From now on a conflict counts for so many times the usual work. */
void uhc_sat_weigh_conflicts(uhc_sat *sat, uint32_t weight);

#endif
