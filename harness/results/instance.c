#include "results/instance.h"

#include <math.h>
#include <stdlib.h>

/* Only a built-in solver counts its work. */
static bool is_builtin(const record *run) {
    return run->work != ABSENT;
}

/* A command's record has the bound of the cut vertices, whatever became of the command. */
static bool has_sound_bound(const instance_runs *instance, const record *run) {
    return !is_refuted(instance, run->lower_bound) &&
           (run->status != UHC_INVALID || !is_builtin(run));
}

bool next_instance(const results *all, instance_runs *instance) {
    const size_t start =
        instance->records ? (size_t)(instance->records - all->records) + instance->count : 0;
    if (start == all->count)
        return false;
    const record *const first = all->records + start;
    *instance = (instance_runs){first, 0, ABSENT, ABSENT};
    for (const record *run = first;
         run < all->records + all->count && run->instance == first->instance;
         run++, instance->count++)
        if (run->unbounded != ABSENT &&
            (instance->best == ABSENT || run->unbounded < instance->best))
            instance->best = run->unbounded;
    for (const record *run = first; run < first + instance->count; run++)
        if (run->lower_bound > instance->lower_bound && has_sound_bound(instance, run))
            instance->lower_bound = run->lower_bound;
    return true;
}

const record *run_of(const instance_runs *instance, const char *solver) {
    for (size_t i = 0; i < instance->count; i++)
        if (same_text(instance->records[i].solver, solver))
            return &instance->records[i];
    return NULL;
}

const record *solved_run_of(const instance_runs *instance, const char *solver) {
    const record *const run = run_of(instance, solver);
    return run && is_solved(run) ? run : NULL;
}

solver_mean solver_mean_of(const instance_runs *instance, const char *solver) {
    solver_mean total = {0};
    for (const record *run = instance->records; run < instance->records + instance->count; run++) {
        if (!same_text(run->solver, solver))
            continue;
        total.runs++;
        if (!is_solved(run))
            continue;
        total.solved++;
        total.unbounded += (double)run->unbounded;
        total.seconds += run->seconds;
    }
    /* Sums of whole numbers are exact, so equal means come out equal. */
    const double divisor = total.solved ? (double)total.solved : (double)NAN;
    return (solver_mean){total.runs, total.solved, total.unbounded / divisor,
                         total.seconds / divisor};
}

double solved_seconds(const instance_runs *instance, const char *solver) {
    const solver_mean runs = solver_mean_of(instance, solver);
    return runs.solved == runs.runs ? runs.seconds : (double)NAN;
}

static bool found_best(const instance_runs *instance, const record *run) {
    return run->unbounded != ABSENT && run->unbounded == instance->best;
}

static bool proved_bound(const instance_runs *instance, const record *run) {
    return is_builtin(run) && run->lower_bound != ABSENT &&
           run->lower_bound == instance->lower_bound && has_sound_bound(instance, run);
}

/* One cell that names each solver with such a run. */
static void write_solvers(FILE *stream, const instance_runs *instance,
                          bool (*qualifies)(const instance_runs *, const record *)) {
    text_list names = {0};
    for (const record *run = instance->records; run < instance->records + instance->count; run++)
        if (qualifies(instance, run) && list_find(&names, run->solver) == names.count)
            list_add(&names, "%s", run->solver);
    char *joined = NULL;
    for (size_t i = 0; i < names.count; i++)
        append(&joined, "%s%s", i ? " | " : "", names.items[i]);
    putc_unlocked(',', stream);
    write_csv_cell(stream, joined ? joined : "");
    free(joined);
    list_free(&names);
}

static void write_count(FILE *stream, int64_t count) {
    putc_unlocked(',', stream);
    if (count != ABSENT)
        write_decimal(stream, (uint64_t)count, 0);
}

void write_instances_csv(FILE *stream, const results *all) {
    fputs("instance,group,vertices,edges,path,best,found_by,lower_bound,proved_by,optimal\n",
          stream);
    for (instance_runs instance = {0}; next_instance(all, &instance);) {
        const record *const first = instance.records;
        write_csv_cell(stream, first->instance);
        putc_unlocked(',', stream);
        write_csv_cell(stream, first->group);
        write_count(stream, first->vertices);
        write_count(stream, first->edges);
        fputs_unlocked(first->path ? ",true" : ",false", stream);
        write_count(stream, instance.best);
        write_solvers(stream, &instance, found_best);
        write_count(stream, instance.lower_bound);
        write_solvers(stream, &instance, proved_bound);
        const bool optimal = instance.best != ABSENT && instance.best == instance.lower_bound;
        fputs_unlocked(optimal ? ",true\n" : ",false\n", stream);
    }
}
