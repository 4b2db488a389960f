#include "compare/counts.h"

#include "config/config.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const results *old, *fresh;
    double work_growth;
    bool overall, one_sat_solver;
    differences found;
} comparison;

/* Lower is better. */
static int rank(uhc_status status) {
    static const int ranks[UHC_STATUS_COUNT] = {
        [UHC_OPTIMAL] = 0, [UHC_INFEASIBLE] = 0, [UHC_FEASIBLE] = 1, [UHC_TIMEOUT] = 2,
        [UHC_MEMOUT] = 2,  [UHC_REFUSED] = 3,    [UHC_CRASHED] = 4,  [UHC_INVALID] = 5};
    return ranks[status];
}

static table *start_row(comparison *state, bool worse, const record *run, const char *what) {
    table *const sheet = worse ? &state->found.regressions : &state->found.improvements;
    add_cell(sheet, "%s", run->instance);
    char *solver = text("%s", run->solver);
    if (config_number(state->old, "seeds", 1) > 1)
        append(&solver, ", seed %" PRId64, run->seed);
    if (run->repeat > 0)
        append(&solver, ", repeat %" PRId64, run->repeat);
    add_cell(sheet, "%s", solver);
    free(solver);
    add_cell(sheet, "%s", what);
    return sheet;
}

static void add_counts(table *sheet, int64_t before, int64_t after) {
    add_count(sheet, before);
    add_count(sheet, after);
}

static void add_logarithm(paired_values *values, double logarithm) {
    add_to_sample(&values->logarithms, logarithm);
    values->higher += logarithm > 1e-12;
    values->lower += logarithm < -1e-12;
}

static void add_sums(paired_values *values, double old, double fresh) {
    values->old_sum += old;
    values->new_sum += fresh;
    values->runs++;
}

void add_pair(paired_values *values, double old, double fresh) {
    add_logarithm(values, log(fresh / old));
    add_sums(values, old, fresh);
}

static void add_run(paired_values *values, const char *instance, double old, double fresh) {
    if (values->instance && values->instance != instance) {
        add_logarithm(values, values->of_instance.mean);
        values->of_instance = (sample){0};
    }
    values->instance = instance;
    add_to_sample(&values->of_instance, log(fresh / old));
    add_sums(values, old, fresh);
}

/* A lone instance has no spread but that of its runs, and the interval then speaks of it alone. */
static void end_pairs(paired_values *values) {
    if (values->logarithms.count == 0)
        values->logarithms = values->of_instance;
    else
        add_logarithm(values, values->of_instance.mean);
}

static solver_pairs *pairs_of(differences *found, const char *solver) {
    for (size_t i = 0; i < found->solver_count; i++)
        if (found->solvers[i].solver == solver)
            return &found->solvers[i];
    found->solvers = grow(found->solvers, found->solver_count, sizeof *found->solvers);
    found->solvers[found->solver_count] = (solver_pairs){.solver = solver};
    return &found->solvers[found->solver_count++];
}

/* An anytime solver that used up its time did as much work as the machine allowed. */
static bool ended_by_itself(const record *run, const results *all) {
    return run->status == UHC_OPTIMAL ||
           (run->status == UHC_FEASIBLE && run->seconds < AT_TIME_LIMIT * config_time_limit(all));
}

/* A count that is gone is worse than any. */
static bool is_worse(int64_t before, int64_t after) {
    return after == ABSENT || (before != ABSENT && after > before);
}

static void compare_work(comparison *state, const record *before, const record *after) {
    if (before->work == ABSENT)
        return;
    /* The work of methods counts CaDiCaL's steps. */
    if (!state->one_sat_solver && has_methods(state->old, before->solver))
        state->found.sat_work_unjudged++;
    else if (after->work == ABSENT ||
             fabs((double)(after->work - before->work)) > state->work_growth * (double)before->work)
        add_counts(start_row(state, is_worse(before->work, after->work), before, "work"),
                   before->work, after->work);
}

static bool has_answer(const record *run) {
    return run->unbounded != ABSENT || run->status == UHC_INFEASIBLE;
}

static double count_or_worst(const record *run, const record *partner) {
    return 1 + (is_solved(run) ? (double)run->unbounded
                               : fmax(fmax((double)run->vertices, (double)partner->vertices), 0));
}

static void list_changes(comparison *state, const record *before, const record *after) {
    const bool contradicts = (before->status == UHC_INFEASIBLE && is_solved(after)) ||
                             (after->status == UHC_INFEASIBLE && before->unbounded != ABSENT);
    const bool new_status = contradicts || rank(before->status) != rank(after->status);
    if (state->overall && !contradicts && !(new_status && rank(after->status) >= rank(UHC_CRASHED)))
        return;
    if (new_status) {
        table *const sheet = start_row(
            state, contradicts || rank(after->status) > rank(before->status), before, "status");
        add_cell(sheet, "%s", uhc_status_name(before->status));
        add_cell(sheet, "%s", uhc_status_name(after->status));
    }
    /* A walk that came or went with the status has its row already. */
    if (before->unbounded != after->unbounded &&
        (!new_status || (before->unbounded != ABSENT && after->unbounded != ABSENT)))
        add_counts(
            start_row(state, is_worse(before->unbounded, after->unbounded), before, "unbounded"),
            before->unbounded, after->unbounded);
}

static void compare_pair(comparison *state, const record *before, const record *after) {
    solver_pairs *const pairs = pairs_of(&state->found, before->solver);
    state->found.answered_pairs += has_answer(before) || has_answer(after);
    list_changes(state, before, after);
    if (is_solved(before) || is_solved(after))
        add_run(&pairs->counts, before->instance, count_or_worst(before, after),
                count_or_worst(after, before));
    if (!ended_by_itself(before, state->old) || !ended_by_itself(after, state->fresh))
        return;
    if (!state->overall)
        compare_work(state, before, after);
    if (before->seconds > 0 && after->seconds > 0)
        add_run(&pairs->seconds, before->instance, before->seconds, after->seconds);
}

static bool depends_on_seed(const char *instance) {
    const uhc_generator *generator = NULL;
    for (size_t i = 0; (generator = uhc_generator_at(i)); i++)
        if (generator->seeded && strncmp(instance, generator->name, strlen(generator->name)) == 0 &&
            instance[strlen(generator->name)] == '-')
            return true;
    return strstr(instance, "-relabelled") != NULL;
}

static bool same_problem(const comparison *state, const record *before, const record *after) {
    const bool sizes_known = before->vertices != ABSENT && after->vertices != ABSENT;
    if (before->path != after->path ||
        (sizes_known && (before->vertices != after->vertices || before->edges != after->edges)))
        return false;
    if (*before->graph.hex && *after->graph.hex)
        return same_tag(before->graph, after->graph);
    return config_number(state->old, "seed", DEFAULT_SEED) ==
               config_number(state->fresh, "seed", DEFAULT_SEED) ||
           !depends_on_seed(before->instance);
}

/* Seeds go by their order, so that experiments that start from different ones still pair up. */
static char *pairing_of(const results *all, const record *run) {
    const int64_t first_seed = (int64_t)config_number(all, "seed", DEFAULT_SEED);
    return text("%s\n%s\n%" PRId64 " %" PRId64, run->instance, run->solver, run->repeat,
                run->seed == ABSENT ? 0 : run->seed - first_seed);
}

differences compare_records(const results *old, const results *fresh, double work_growth,
                            bool overall) {
    static const char headings[] = "Instance|Solver|What|Old|New";
    comparison state = {old,
                        fresh,
                        work_growth,
                        overall,
                        same_sat_solver(old->meta, fresh->meta),
                        {.regressions = new_table(headings), .improvements = new_table(headings)}};
    const bool one_config = same_config(old->meta, fresh->meta);
    json_t *const positions = must(json_object());
    for (size_t i = 0; i < fresh->count; i++) {
        char *const key = pairing_of(fresh, &fresh->records[i]);
        json_object_set_new_nocheck(positions, key, json_integer((json_int_t)i));
        free(key);
    }
    for (const record *before = old->records; before < old->records + old->count; before++) {
        char *const key = pairing_of(old, before);
        const json_t *const position = json_object_get(positions, key);
        free(key);
        const record *const after = position ? &fresh->records[json_integer_value(position)] : NULL;
        if (after && same_problem(&state, before, after)) {
            state.found.pairs++;
            compare_pair(&state, before, after);
        } else if (one_config) {
            table *const sheet = start_row(&state, true, before, "run");
            add_cell(sheet, "%s", uhc_status_name(before->status));
            add_cell(sheet, "%s", after ? "on another graph" : "missing");
        } else {
            state.found.only_old++;
        }
    }
    state.found.only_new = fresh->count > state.found.pairs ? fresh->count - state.found.pairs : 0;
    for (size_t i = 0; i < state.found.solver_count; i++) {
        end_pairs(&state.found.solvers[i].seconds);
        end_pairs(&state.found.solvers[i].counts);
    }
    json_decref(positions);
    return state.found;
}

void free_differences(differences *found) {
    list_free(&found->regressions.cells);
    list_free(&found->improvements.cells);
    free(found->solvers);
}
