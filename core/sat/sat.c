#include "sat/sat.h"

#include "sat/cadical.h"

#include <limits.h>
#include <stdlib.h>

/* What CaDiCaL takes, with room for its arrays to double and for its garbage collector to copy. */
enum {
    BYTES_PER_VARIABLE = 400,
    BYTES_PER_CLAUSE = 200
};

/* Work is counted in ticks. The weights are rough costs of the events that CaDiCaL shows.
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
    uhc_cadical *solver;
    uhc_budget *budget;
    uint64_t variables, clauses;
    uint64_t ticks, tick_limit, ticks_per_conflict;
    bool stopped;
    bool *model;
    size_t model_capacity;
    uhc_lemmas lemmas;
};

bool uhc_sat_fits(uint64_t variables, uint64_t clauses, size_t memory_limit) {
    if (variables > INT_MAX / 2 || clauses > INT_MAX)
        return false;
    return variables * BYTES_PER_VARIABLE + clauses * BYTES_PER_CLAUSE <= memory_limit;
}

static bool check_limits(uhc_sat *sat) {
    if (!uhc_sat_fits(sat->variables, sat->clauses, sat->budget->memory_limit) ||
        uhc_time_is_up(sat->budget, (double)sat->clauses * SECONDS_RESERVED_PER_CLAUSE))
        sat->stopped = true;
    return sat->stopped;
}

static bool should_terminate(void *state) {
    uhc_sat *const sat = state;
    sat->ticks += TICKS_PER_POLL;
    return sat->ticks >= sat->tick_limit || check_limits(sat);
}

static void count_conflict(void *state) {
    uhc_sat *const sat = state;
    sat->ticks += sat->ticks_per_conflict;
}

static void note_failure(void *state) {
    uhc_sat *const sat = state;
    sat->stopped = true;
    uhc_log_free(&sat->lemmas.drat); /* it may end inside a clause */
    uhc_run_out_of_memory(sat->budget);
}

uhc_sat *uhc_sat_new(uhc_budget *budget) {
    uhc_sat *const sat = uhc_checked_zeros(budget, 1, sizeof *sat);
    if (!sat)
        return NULL;
    sat->budget = budget;
    sat->ticks = TICKS_PER_SOLVER;
    sat->ticks_per_conflict = TICKS_PER_CONFLICT;
    const uhc_cadical_hooks hooks = {sat, should_terminate, count_conflict, note_failure};
    sat->solver = uhc_checked(budget, uhc_cadical_new(hooks));
    if (!sat->solver) {
        free(sat);
        return NULL;
    }
    uhc_sat_option(sat, "quiet", 1);
    uhc_sat_option(sat, "factor", 0);  /* later versions would add variables of their own */
    uhc_sat_option(sat, "profile", 0); /* it costs system calls in every solve */
    return sat;
}

void uhc_sat_free(uhc_sat *sat) {
    if (!sat)
        return;
    uhc_cadical_free(sat->solver);
    uhc_lemmas_close(&sat->lemmas);
    free(sat->model);
    free(sat);
}

void uhc_sat_option(uhc_sat *sat, const char *name, int value) {
    uhc_cadical_option(sat->solver, name, value);
}

uhc_lemmas *uhc_sat_keep_lemmas(uhc_sat *sat) {
    uhc_sat_option(sat, "binary", 1);
    if (uhc_lemmas_open(&sat->lemmas))
        uhc_cadical_trace(sat->solver, sat->lemmas.stream);
    return &sat->lemmas;
}

void uhc_sat_weigh_conflicts(uhc_sat *sat, uint32_t weight) {
    sat->ticks_per_conflict = (uint64_t)TICKS_PER_CONFLICT * weight;
}

uhc_literal uhc_sat_variables(uhc_sat *sat, uint32_t count) {
    sat->variables += count;
    if (!uhc_sat_fits(sat->variables, sat->clauses, sat->budget->memory_limit))
        sat->stopped = true;
    return sat->stopped ? 1 : (uhc_literal)(sat->variables - count + 1);
}

void uhc_sat_add(uhc_sat *sat, uhc_literal literal) {
    if (sat->stopped)
        return;
    uhc_cadical_add(sat->solver, literal);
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
        uhc_cadical_freeze(sat->solver, literal);
}

void uhc_sat_assume(uhc_sat *sat, uhc_literal literal) {
    if (sat->stopped)
        return;
    uhc_cadical_assume(sat->solver, literal);
    sat->ticks++;
}

uhc_sat_answer uhc_sat_solve(uhc_sat *sat, uint64_t conflicts, uint64_t units) {
    if (check_limits(sat))
        return UHC_SAT_UNKNOWN;
    sat->ticks += sat->variables;
    sat->tick_limit = units < (UINT64_MAX - sat->ticks) / TICKS_PER_UNIT
                          ? sat->ticks + units * TICKS_PER_UNIT
                          : UINT64_MAX;
    const int answer = uhc_cadical_solve(sat->solver, conflicts < INT_MAX ? (int)conflicts : -1);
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
        model[variable] = uhc_cadical_value(sat->solver, (int)variable);
    sat->ticks += count / 2;
    return !sat->budget->out_of_memory;
}

bool uhc_sat_value(const uhc_sat *sat, uhc_literal literal) {
    return sat->model[abs(literal)] == (literal > 0);
}

bool uhc_sat_failed(uhc_sat *sat, uhc_literal assumption) {
    return uhc_cadical_failed(sat->solver, assumption);
}

bool uhc_sat_stopped(const uhc_sat *sat) {
    return sat->stopped;
}

uint64_t uhc_sat_work(const uhc_sat *sat) {
    return sat->ticks / TICKS_PER_UNIT;
}
