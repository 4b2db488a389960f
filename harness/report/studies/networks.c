/* Real networks: what auto proves on them, and how the paper's heuristics fare beside the true m.
 */
#include "report/gap_curves.h"
#include "report/methods.h"
#include "report/proof_gaps.h"
#include "report/study.h"
#include "report/time_plots.h"

#include <math.h>
#include <stdlib.h>

/* A cycle that is proven within this time should have a path that is proven too. */
#define QUICK_CYCLE_SECONDS 0.5

static bool has_proven_m(const instance_runs *instance) {
    return instance->best != ABSENT && instance->best == instance->lower_bound;
}

/* NULL unless m is proven and the solver finished a walk. */
static const record *run_beside_m(const instance_runs *instance, const char *solver) {
    return has_proven_m(instance) ? solved_run_of(instance, solver) : NULL;
}

static void add_heuristic_row(table *sheet, const results *all, const char *solver,
                              size_t size_class) {
    size_t proven = 0;
    size_t optimal = 0;
    sample cut_vertices = {0};
    sample m = {0};
    sample counts = {0};
    sample excess = {0};
    for (instance_runs instance = {0}; next_instance(all, &instance);) {
        if (!is_in_size_class(&instance, size_class))
            continue;
        proven += has_proven_m(&instance) && run_of(&instance, solver);
        const record *const run = run_beside_m(&instance, solver);
        if (!run)
            continue;
        optimal += run->unbounded == instance.best;
        add_to_sample(&cut_vertices, (double)run->cut_vertices);
        add_to_sample(&m, (double)instance.best);
        add_to_sample(&counts, (double)run->unbounded);
        if (isfinite(proof_gap(run->unbounded, instance.best)))
            add_to_sample(&excess, proof_gap(run->unbounded, instance.best));
    }
    add_cell(sheet, "%s", solver);
    add_cell(sheet, "%s", size_class_name(size_class));
    add_cell(sheet, "%zu of %zu", m.count, proven);
    add_number(sheet, sample_mean(&cut_vertices), 1);
    add_number(sheet, sample_mean(&m), 1);
    add_number(sheet, sample_mean(&counts), 1);
    add_number(sheet, sample_mean(&excess), 1);
    add_number(sheet, excess.count > 0 ? excess.maximum : (double)NAN, 1);
    add_cell(sheet, "%zu", optimal);
}

static void add_heuristics(section *part) {
    text_list solvers = solvers_in(part->all);
    table sheet = new_table("Heuristic|Vertices|Finished|Cut vertices|m|Count|Mean excess, %|"
                            "Worst excess, %|Found m");
    figure drawing = new_figure("m", "count / m - 1, %");
    for (size_t i = 0; i < solvers.count; i++) {
        const char *const solver = solvers.items[i];
        if (has_methods(part->all, solver))
            continue;
        for (size_t size_class = 0; size_class < SIZE_CLASSES; size_class++)
            if (shows_size_class(part->all, size_class))
                add_heuristic_row(&sheet, part->all, solver, size_class);
        start_series(&drawing, solver, false);
        for (instance_runs instance = {0}; next_instance(part->all, &instance);) {
            const record *const run = run_beside_m(&instance, solver);
            if (run && instance.best > 0)
                add_point(&drawing, (double)instance.best, proof_gap(run->unbounded, instance.best),
                          NAN);
        }
    }
    add_table(part, "heuristics",
              "The paper's heuristics beside the true m, with the edges in their published order. "
              "Means cover the networks whose m is proven and on which the heuristic finished "
              "within the limit. The excess is count / m - 1.",
              &sheet);
    add_figure(part, "heuristics", "excess", "Each heuristic's excess on each of those networks.",
               &drawing);
    list_free(&solvers);
}

static void add_proofs(section *part, const text_list *provers) {
    add_proof_summary(part, provers);
    add_open_instances(part, provers);
    add_gap_curves(part, provers);
    add_proof_times(part, provers);
    add_method_table(part);
}

void write_transit(section *part) {
    text_list provers = provers_in(part->all);
    add_proofs(part, &provers);
    add_heuristics(part);
    list_free(&provers);
}

static const record *find_run(const results *all, const char *name, const char *solver) {
    for (instance_runs instance = {0}; next_instance(all, &instance);)
        if (same_text(instance.records->instance, name))
            return run_of(&instance, solver);
    return NULL;
}

static void add_path_row(table *sheet, const results *paths, const results *cycles,
                         const char *prover) {
    size_t quick = 0;
    size_t proven = 0;
    for (instance_runs instance = {0}; next_instance(paths, &instance);) {
        const record *const path = run_of(&instance, prover);
        const record *const cycle = path ? find_run(cycles, path->instance, prover) : NULL;
        if (cycle && cycle->status == UHC_OPTIMAL && cycle->seconds <= QUICK_CYCLE_SECONDS) {
            quick++;
            proven += path->status == UHC_OPTIMAL;
        }
    }
    add_cell(sheet, "%s", prover);
    add_cell(sheet, "%zu", quick);
    add_cell(sheet, "%zu", proven);
    add_number(sheet, quick > 0 ? 100 * (double)proven / (double)quick : (double)NAN, 1);
}

void write_transit_paths(section *part) {
    text_list provers = provers_in(part->all);
    const section *const cycles = sibling_section(part, "transit");
    if (cycles) {
        char *const headings =
            text("Solver|Cycles proven within %g s|Their paths proven within %g s|Share, %%",
                 QUICK_CYCLE_SECONDS, config_time_limit(part->all));
        table sheet = new_table(headings);
        for (size_t i = 0; i < provers.count; i++)
            add_path_row(&sheet, part->all, cycles->all, provers.items[i]);
        add_table(part, "paths", "Paths on the networks whose cycle is easy.", &sheet);
        free(headings);
    } else {
        forget_table(part, "paths");
    }
    add_proofs(part, &provers);
    list_free(&provers);
}

void write_roads(section *part) {
    text_list provers = provers_in(part->all);
    add_proof_summary(part, &provers);
    add_open_instances(part, &provers);
    add_each_gap_curve(part, &provers);
    add_method_table(part);
    list_free(&provers);
}
