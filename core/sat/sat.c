#include "sat/sat.h"

#include "support/array.h"
#include "support/clock.h"

#include <ccadical.h>
#include <limits.h>
#include <stdlib.h>

/* What CaDiCaL takes, with room for its arrays to double and for its garbage collector to copy. */
enum {
    BYTES_PER_VARIABLE = 400,
    BYTES_PER_CLAUSE = 200
};

/* Work is counted in ticks. The weights are rough costs of the events that the C interface shows.
 * CaDiCaL polls the terminate callback about every tenth decision. */
enum {
    TICKS_PER_UNIT = 16,
    TICKS_PER_LITERAL = 2,
    TICKS_PER_POLL = 64,
    TICKS_PER_CONFLICT = 320,
    TICKS_PER_SOLVER = 1600
};

enum {
    CLAUSES_BETWEEN_CHECKS = 1024,
    IPASIR_SATISFIABLE = 10,
    IPASIR_UNSATISFIABLE = 20
};

/* Some of CaDiCaL's passes over the formula never poll, and freeing it is one more. */
static const double SECONDS_RESERVED_PER_CLAUSE = 1e-6;

struct uhc_sat {
    CCaDiCaL *solver;
    double deadline;
    size_t memory_limit;
    uint64_t variables, clauses;
    uint64_t ticks, tick_limit;
    bool stopped;
    bool *model;
    size_t model_capacity;
};

bool uhc_sat_fits(uint64_t variables, uint64_t clauses, size_t memory_limit) {
    if (variables > INT_MAX / 2 || clauses > INT_MAX)
        return false;
    return memory_limit == 0 ||
           variables * BYTES_PER_VARIABLE + clauses * BYTES_PER_CLAUSE <= memory_limit;
}

static bool check_limits(uhc_sat *sat) {
    if (!uhc_sat_fits(sat->variables, sat->clauses, sat->memory_limit) ||
        uhc_now() + (double)sat->clauses * SECONDS_RESERVED_PER_CLAUSE >= sat->deadline)
        sat->stopped = true;
    return sat->stopped;
}

static int should_terminate(void *state) {
    uhc_sat *sat = state;
    sat->ticks += TICKS_PER_POLL;
    return sat->ticks >= sat->tick_limit || check_limits(sat);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type is CaDiCaL's. */
static void count_conflict(void *state, int *learned_clause) {
    (void)learned_clause;
    ((uhc_sat *)state)->ticks += TICKS_PER_CONFLICT;
}

uhc_sat *uhc_sat_new(double deadline, size_t memory_limit) {
    uhc_sat *sat = uhc_zeros(1, sizeof *sat);
    if (!sat)
        return NULL;
    sat->deadline = deadline;
    sat->memory_limit = memory_limit;
    sat->ticks = TICKS_PER_SOLVER;
    sat->solver = ccadical_init();
    ccadical_set_option(sat->solver, "quiet", 1);
    ccadical_set_option(sat->solver, "profile", 0); /* it costs system calls in every solve */
    ccadical_set_terminate(sat->solver, sat, should_terminate);
    ccadical_set_learn(sat->solver, sat, INT_MAX, count_conflict);
    return sat;
}

void uhc_sat_free(uhc_sat *sat) {
    if (!sat)
        return;
    ccadical_release(sat->solver);
    free(sat->model);
    free(sat);
}

void uhc_sat_option(uhc_sat *sat, const char *name, int value) {
    ccadical_set_option(sat->solver, name, value);
}

uhc_literal uhc_sat_variables(uhc_sat *sat, uint32_t count) {
    sat->variables += count;
    if (!uhc_sat_fits(sat->variables, sat->clauses, sat->memory_limit))
        sat->stopped = true;
    return sat->stopped ? 1 : (uhc_literal)(sat->variables - count + 1);
}

void uhc_sat_add(uhc_sat *sat, uhc_literal literal) {
    if (sat->stopped)
        return;
    ccadical_add(sat->solver, literal);
    sat->ticks += TICKS_PER_LITERAL;
    if (literal == 0 && ++sat->clauses % CLAUSES_BETWEEN_CHECKS == 0)
        check_limits(sat);
}

void uhc_sat_clause(uhc_sat *sat, const uhc_literal *literals, size_t count) {
    for (size_t i = 0; i < count; i++)
        uhc_sat_add(sat, literals[i]);
    uhc_sat_add(sat, 0);
}

void uhc_sat_freeze(uhc_sat *sat, uhc_literal literal) {
    if (!sat->stopped)
        ccadical_freeze(sat->solver, literal);
}

void uhc_sat_assume(uhc_sat *sat, uhc_literal literal) {
    if (sat->stopped)
        return;
    ccadical_assume(sat->solver, literal);
    sat->ticks++;
}

uhc_sat_answer uhc_sat_solve(uhc_sat *sat, uint64_t conflicts, uint64_t effort) {
    if (check_limits(sat))
        return UHC_SAT_UNKNOWN;
    sat->ticks += sat->variables;
    sat->tick_limit = effort < (UINT64_MAX - sat->ticks) / TICKS_PER_UNIT
                          ? sat->ticks + effort * TICKS_PER_UNIT
                          : UINT64_MAX;
    if (conflicts < INT_MAX)
        ccadical_limit(sat->solver, "conflicts", (int)conflicts);
    const int answer = ccadical_solve(sat->solver);
    if (answer == IPASIR_SATISFIABLE)
        return UHC_SAT_SATISFIABLE;
    return answer == IPASIR_UNSATISFIABLE ? UHC_SAT_UNSATISFIABLE : UHC_SAT_UNKNOWN;
}

bool uhc_sat_copy_model(uhc_sat *sat, uint32_t count) {
    bool *model = uhc_grow(sat->model, &sat->model_capacity, (size_t)count + 1, sizeof *model);
    if (!model)
        return false;
    sat->model = model;
    for (uint32_t variable = 1; variable <= count; variable++)
        model[variable] = ccadical_val(sat->solver, (int)variable) > 0;
    sat->ticks += count / 2;
    return true;
}

bool uhc_sat_value(const uhc_sat *sat, uhc_literal literal) {
    return sat->model[abs(literal)] == (literal > 0);
}

bool uhc_sat_failed(const uhc_sat *sat, uhc_literal assumption) {
    return ccadical_failed(sat->solver, assumption) != 0;
}

int uhc_sat_fixed(const uhc_sat *sat, uhc_literal literal) {
    return sat->stopped ? 0 : ccadical_fixed(sat->solver, literal);
}

bool uhc_sat_stopped(const uhc_sat *sat) {
    return sat->stopped;
}

uint64_t uhc_sat_work(const uhc_sat *sat) {
    return sat->ticks / TICKS_PER_UNIT;
}
