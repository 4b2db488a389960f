#include "report/quality.h"

#include "report/published.h"

#include <math.h>
#include <stdlib.h>

#define MOST_REFUTED_ROWS 100

/* The mean gap as a share of the mean that it is measured from, which is defined where single
 * counts are 0. */
static void add_gap(table *sheet, const sample *gaps, const sample *counts) {
    add_estimate(sheet, gaps, 3);
    const double base = sample_mean(counts) - sample_mean(gaps);
    add_number(sheet,
               gaps->count > 0 && gaps->maximum == 0 ? 0
               : base > 1e-9                         ? 100 * gaps->mean / base
                                                     : (double)NAN,
               2);
}

static void add_gap_rows(table *sheet, const summary *rows) {
    for (const summary_row *row = rows->rows; row < rows->rows + rows->count; row++) {
        add_cell(sheet, "%s", row->group);
        add_cell(sheet, "%s", row->solver);
        add_cell(sheet, "%zu of %zu", row->unbounded.count, row->instances);
        add_cell(sheet, "%zu", row->best_instances);
        add_gap(sheet, &row->gap_to_best, &row->unbounded);
        add_gap(sheet, &row->gap_to_bound, &row->unbounded);
    }
}

void add_gaps(section *part) {
    table sheet =
        new_table("Group|Solver|Instances solved|Best known on|Gap to best|Gap to best, %|"
                  "Gap to bound|Gap to bound, %");
    const summary pooled = summarise_as_one(part->all, "all groups");
    if (pooled.count < part->groups.count)
        add_gap_rows(&sheet, &pooled);
    add_gap_rows(&sheet, &part->groups);
    free(pooled.rows);
    add_table(part, "gaps", "Mean unbounded vertices above the best walk, and above the bound.",
              &sheet);
    add_method(part, "Gaps between solvers",
               "The best walk and the highest proven bound are those of any solver. Means have 95 "
               "% intervals. Each instance that a solver solved counts once, with the mean of its "
               "seeds and repeats.");
}

typedef struct {
    size_t first, second; /* solvers */
    size_t wins, ties, losses;
    sample differences; /* on the instances that both always solved */
} duel;

/* Negative if the first did better: it failed less often, or else its mean count is lower. */
static double compare_showings(const solver_mean *first, const solver_mean *second) {
    const double shares =
        (double)(second->solved * first->runs) - (double)(first->solved * second->runs);
    return shares != 0 || first->solved == 0 ? shares : first->unbounded - second->unbounded;
}

static void add_to_duel(duel *pair, const solver_mean *first, const solver_mean *second) {
    if (first->runs == 0 || second->runs == 0)
        return;
    const double difference = compare_showings(first, second);
    *(difference < 0 ? &pair->wins : difference > 0 ? &pair->losses : &pair->ties) += 1;
    if (first->solved == first->runs && second->solved == second->runs)
        add_to_sample(&pair->differences, difference);
}

/* Returns the number of pairs that share an instance, which come first. */
static size_t fight(const results *all, const text_list *solvers, duel *duels) {
    size_t count = 0;
    for (size_t first = 0; first < solvers->count; first++)
        for (size_t second = first + 1; second < solvers->count; second++)
            duels[count++] = (duel){.first = first, .second = second};
    solver_mean *const showings = allocate(solvers->count, sizeof *showings);
    for (instance_runs instance = {0}; next_instance(all, &instance);) {
        for (size_t i = 0; i < solvers->count; i++)
            showings[i] = solver_mean_of(&instance, solvers->items[i]);
        for (duel *pair = duels; pair < duels + count; pair++)
            add_to_duel(pair, &showings[pair->first], &showings[pair->second]);
    }
    free(showings);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (duels[i].wins + duels[i].ties + duels[i].losses > 0)
            duels[kept++] = duels[i];
    return kept;
}

static void add_probability(table *sheet, double p) {
    if (p < 1e-9)
        add_cell(sheet, "< 1e-09");
    else
        add_cell(sheet, "%.3g", p);
}

void add_pairs(section *part, const text_list *solvers) {
    duel *const duels = allocate(solvers->count * solvers->count, sizeof *duels);
    const size_t count = fight(part->all, solvers, duels);
    double *const p = allocate(count, sizeof *p);
    for (size_t i = 0; i < count; i++)
        p[i] = sign_test(duels[i].wins, duels[i].losses);
    double *const adjusted = allocate(count, sizeof *adjusted);
    adjust_by_holm(p, count, adjusted);
    table sheet = new_table("Solver|Against|Wins|Ties|Losses|Mean difference|p, sign test|"
                            "p, adjusted|Better");
    for (size_t i = 0; i < count; i++) {
        const duel *const pair = &duels[i];
        add_cell(&sheet, "%s", solvers->items[pair->first]);
        add_cell(&sheet, "%s", solvers->items[pair->second]);
        add_cell(&sheet, "%zu", pair->wins);
        add_cell(&sheet, "%zu", pair->ties);
        add_cell(&sheet, "%zu", pair->losses);
        add_estimate(&sheet, &pair->differences, 3);
        add_probability(&sheet, p[i]);
        add_probability(&sheet, adjusted[i]);
        add_cell(&sheet, "%s",
                 adjusted[i] >= 0.05
                     ? "not shown"
                     : solvers->items[pair->wins > pair->losses ? pair->first : pair->second]);
    }
    if (count > 0) {
        add_table(part, "pairs", "Solver against solver, instance by instance.", &sheet);
        add_method(part, "Wins and losses",
                   "On each instance that both were given, the solver with more solved runs wins, "
                   "or else the one with the lower mean count. The difference covers those that "
                   "both always solved. The test is the exact two-sided sign test over instances, "
                   "adjusted by Holm's method for the number of pairs, at the 5 % level.");
    } else {
        list_free(&sheet.cells);
    }
    free(adjusted);
    free(p);
    free(duels);
}

static bool add_if_refuted(table *sheet, const instance_runs *instance, const record *run,
                           int64_t bound, const char *kind) {
    if (!is_refuted(instance, bound))
        return false;
    if (row_count(sheet) == MOST_REFUTED_ROWS)
        return true;
    const record *finder = instance->records;
    while (finder->unbounded != instance->best)
        finder++;
    add_cell(sheet, "%s", run->instance);
    add_cell(sheet, "%s", run->solver);
    add_count(sheet, run->seed);
    add_cell(sheet, "%s", kind);
    add_count(sheet, bound);
    add_count(sheet, instance->best);
    add_cell(sheet, "%s", finder->solver);
    return true;
}

table refuted_bounds(const results *all, size_t *count) {
    *count = 0;
    table sheet = new_table("Instance|Solver|Seed|Kind|Refuted bound|Checked walk|Found by");
    for (instance_runs instance = {0}; next_instance(all, &instance);)
        for (const record *run = instance.records; run < instance.records + instance.count; run++) {
            *count += add_if_refuted(&sheet, &instance, run, run->claimed_bound, "claim");
            *count +=
                add_if_refuted(&sheet, &instance, run, run->lower_bound, "proof: a fault in bench");
        }
    if (row_count(&sheet) > 0)
        notice("warning: %s gives a lower bound of %s on %s, which a checked walk with %s refutes; "
               "refuted bounds in all: %zu",
               cell_at(&sheet, 0, 1), cell_at(&sheet, 0, 4), cell_at(&sheet, 0, 0),
               cell_at(&sheet, 0, 5), *count);
    return sheet;
}
