#include "report/degrees.h"

#include "report/published.h"

#include <stdlib.h>
#include <string.h>

const char *const heuristic_solvers[HEURISTICS] = {"unbounded", "fast"};
const char *const heuristic_titles[HEURISTICS] = {"Unbounded", "Fast"};

static degree_row *row_for(degree_table *degrees, double degree) {
    for (size_t i = 0; i < degrees->count; i++)
        if (degrees->rows[i].degree == degree)
            return &degrees->rows[i];
    degrees->rows = grow(degrees->rows, degrees->count, sizeof *degrees->rows);
    degree_row *const row = &degrees->rows[degrees->count++];
    *row = (degree_row){.degree = degree};
    snprintf(row->key, sizeof row->key, "%g", degree);
    return row;
}

static bool add_graph(degree_row *row, const instance_runs *instance, const char *exact_solver) {
    const record *const exact = exact_solver ? run_of(instance, exact_solver) : NULL;
    const record *const runs[HEURISTICS] = {solved_run_of(instance, heuristic_solvers[UNBOUNDED]),
                                            solved_run_of(instance, heuristic_solvers[FAST])};
    if (!runs[UNBOUNDED] || !runs[FAST] ||
        (exact_solver && (!exact || exact->status != UHC_OPTIMAL)))
        return false;
    add_to_sample(&row->cut_vertices, (double)runs[FAST]->cut_vertices);
    add_to_sample(&row->fast_saves, (runs[UNBOUNDED]->cpu_seconds - runs[FAST]->cpu_seconds) * 1e3);
    if (exact) {
        add_to_sample(&row->m, (double)exact->unbounded);
        add_to_sample(&row->gap, (double)(exact->unbounded - exact->cut_vertices));
        add_to_sample(&row->exact_milliseconds, exact->cpu_seconds * 1e3);
    }
    for (size_t i = 0; i < HEURISTICS; i++) {
        heuristic_tally *const tally = &row->heuristics[i];
        add_to_sample(&tally->unbounded, (double)runs[i]->unbounded);
        add_to_sample(&tally->over_cuts, (double)(runs[i]->unbounded - runs[i]->cut_vertices));
        add_to_sample(&tally->walk_length, (double)runs[i]->walk_length);
        add_to_sample(&tally->milliseconds, runs[i]->cpu_seconds * 1e3);
        if (exact) {
            add_to_sample(&tally->excess, (double)(runs[i]->unbounded - exact->unbounded));
            tally->optimal += runs[i]->unbounded == exact->unbounded;
        }
    }
    return true;
}

static int by_degree(const void *first, const void *second) {
    const double one = ((const degree_row *)first)->degree;
    const double other = ((const degree_row *)second)->degree;
    return (one > other) - (one < other);
}

degree_table tally_degrees(const results *all, int64_t vertices, const char *exact_solver) {
    degree_table degrees = {0};
    for (instance_runs instance = {0}; next_instance(all, &instance);) {
        const record *const first = instance.records;
        if (first->degree < 0 || first->vertices != vertices || first->path)
            continue;
        degree_row *const row = row_for(&degrees, first->degree);
        row->graphs++;
        degrees.graphs++;
        degrees.covered += add_graph(row, &instance, exact_solver);
    }
    if (degrees.count > 0)
        qsort(degrees.rows, degrees.count, sizeof *degrees.rows, by_degree);
    return degrees;
}

void add_degree_cells(table *sheet, const degree_row *row) {
    add_cell(sheet, "%s", row->key);
    if (row->cut_vertices.count == row->graphs)
        add_cell(sheet, "%zu", row->graphs);
    else
        add_cell(sheet, "%zu of %zu", row->cut_vertices.count, row->graphs);
}

void add_comparison_methods(section *part) {
    add_method(part, "When a mean agrees", agreement_rule);
    if (part->all->count > 0 && strstr(part->all->records->instance, "-relabelled"))
        add_method(part, "Shuffled edges",
                   "The heuristics break ties by the order of the edges, which the paper does not "
                   "state. We shuffle them. That order was chosen for its agreement with the "
                   "paper's tables, so the agreement is no independent test of it.");
    else
        add_method(part, "Edges in the generator's order",
                   "The heuristics break ties by the order of the edges. The generator lists a "
                   "spanning tree first, which favours them.");
}
