/* Section 6.4.3, Table 5 and the totals in its text: the FHCP Challenge Set. */
#include "report/degrees.h"
#include "report/published.h"
#include "report/study.h"

#include <math.h>

enum {
    TOTALLED_GRAPHS = 250
};

typedef struct {
    size_t graphs;
    size_t cycles[HEURISTICS], paths[HEURISTICS];
    size_t fast_under_one_percent;
    size_t unbounded_better, unbounded_worse;
    double greatest_speedup;
} totals;

static void add_rows(section *part) {
    static const char *const times[HEURISTICS] = {"unbounded_ms", "fast_ms"};
    table paper = read_published("fhcp");
    table sheet = new_table("Graph|Vertices|Unbounded|Unbounded, paper|Unbounded test|Unbounded ms|"
                            "Unbounded ms, quoted|Fast|Fast, paper|Fast test|Fast ms|"
                            "Fast ms, quoted");
    size_t equal[HEURISTICS] = {0};
    for (instance_runs instance = {0}; next_instance(part->all, &instance);) {
        const char *const key = fhcp_key(instance.records->instance);
        if (isnan(published_number(&paper, key, "graph")))
            continue;
        add_cell(&sheet, "%s", key);
        add_count(&sheet, instance.records->vertices);
        for (size_t i = 0; i < HEURISTICS; i++) {
            const record *const run = run_of(&instance, heuristic_solvers[i]);
            const bool same = run && is_solved(run) &&
                              (double)run->unbounded == published_number(&paper, key, run->solver);
            equal[i] += same;
            if (run && !is_solved(run))
                add_cell(&sheet, "%s", uhc_status_name(run->status));
            else
                add_count(&sheet, run ? run->unbounded : ABSENT);
            add_cell(&sheet, "%s", published_text(&paper, key, heuristic_solvers[i]));
            add_cell(&sheet, "%s", same ? "equal" : "differs");
            add_time(&sheet, 1e3 * solved_seconds(&instance, heuristic_solvers[i]));
            add_cell(&sheet, "%s", published_text(&paper, key, times[i]));
        }
    }
    const size_t rows = row_count(&sheet);
    add_table(part, "fhcp",
              "Unbounded vertices in FHCP graphs. Times quoted from the paper are from other "
              "hardware, and are not judged.",
              &sheet);
    add_claim(part, "The counts of the FHCP table.",
              verdict_on(equal[UNBOUNDED] + equal[FAST], HEURISTICS * rows),
              "Of %zu graphs, %zu have the paper's count for Unbounded and %zu for Fast. Three "
              "choices in reading the appendices were made by agreement with this table.",
              rows, equal[UNBOUNDED], equal[FAST]);
    list_free(&paper.cells);
}

static totals add_up(const results *all) {
    totals sum = {0};
    for (instance_runs instance = {0}; next_instance(all, &instance);) {
        const record *runs[HEURISTICS];
        sum.graphs++;
        for (size_t i = 0; i < HEURISTICS; i++) {
            runs[i] = solved_run_of(&instance, heuristic_solvers[i]);
            sum.cycles[i] += runs[i] && runs[i]->unbounded == 0;
            sum.paths[i] += runs[i] && runs[i]->hamiltonian_path;
        }
        if (!runs[UNBOUNDED] || !runs[FAST])
            continue;
        sum.fast_under_one_percent += 100 * runs[FAST]->unbounded < runs[FAST]->vertices;
        sum.unbounded_better += runs[UNBOUNDED]->unbounded < runs[FAST]->unbounded;
        sum.unbounded_worse += runs[UNBOUNDED]->unbounded > runs[FAST]->unbounded;
        sum.greatest_speedup = fmax(sum.greatest_speedup, runs[UNBOUNDED]->cpu_seconds /
                                                              fmax(runs[FAST]->cpu_seconds, 1e-6));
    }
    return sum;
}

static bool add_total(table *sheet, size_t ours, const table *paper, const char *solver,
                      const char *heading) {
    const bool same = (double)ours == published_number(paper, solver, heading);
    add_cell(sheet, "%zu", ours);
    add_cell(sheet, "%s", published_text(paper, solver, heading));
    add_cell(sheet, "%s", same ? "equal" : "differs");
    return same;
}

static void add_totals(section *part, const totals *sum) {
    table paper = read_published("fhcp-totals");
    table sheet = new_table("Solver|Hamiltonian cycles|Cycles, paper|Cycles test|Hamiltonian paths|"
                            "Paths, paper|Paths test");
    size_t equal_cycles = 0;
    size_t equal_paths = 0;
    for (size_t i = 0; i < HEURISTICS; i++) {
        add_cell(&sheet, "%s", heuristic_titles[i]);
        equal_cycles += add_total(&sheet, sum->cycles[i], &paper, heuristic_solvers[i], "cycles");
        equal_paths += add_total(&sheet, sum->paths[i], &paper, heuristic_solvers[i], "paths");
    }
    add_cell(&sheet, "HybridHAM, quoted from the paper");
    for (size_t i = 0; i < 2; i++) {
        add_cell(&sheet, NO_VALUE);
        add_cell(&sheet, "%s", published_text(&paper, "hybridham", i ? "paths" : "cycles"));
        add_cell(&sheet, NO_VALUE);
    }
    add_table(part, "fhcp-totals", "Totals over FHCP graphs 1 to 250.", &sheet);
    add_claim(part, "In FHCP 1 to 250, Unbounded finds 88 Hamiltonian cycles and Fast 11.",
              verdict_on(equal_cycles, HEURISTICS),
              "They find %zu and %zu. HybridHAM is quoted with %s.", sum->cycles[UNBOUNDED],
              sum->cycles[FAST], published_text(&paper, "hybridham", "cycles"));
    add_claim(part, "In FHCP 1 to 250, each heuristic finds 131 Hamiltonian paths.",
              verdict_on(equal_paths, HEURISTICS),
              "They find %zu and %zu. HybridHAM is quoted with %s.", sum->paths[UNBOUNDED],
              sum->paths[FAST], published_text(&paper, "hybridham", "paths"));
    list_free(&paper.cells);
}

void write_fhcp(section *part) {
    const totals sum = add_up(part->all);
    if (sum.graphs == TOTALLED_GRAPHS)
        add_totals(part, &sum);
    else
        add_paragraph(part, "The totals are left out: they need exactly graphs 1 to 250.");
    add_rows(part);
    add_claim(part, "Fast repeats under 1 % of the vertices in the vast majority of FHCP graphs.",
              sum.graphs > 0 && 4 * sum.fast_under_one_percent >= 3 * sum.graphs
                  ? CONFIRMED
                  : verdict_on(sum.fast_under_one_percent, sum.graphs),
              "It does in %zu of %zu; we ask for three quarters.", sum.fast_under_one_percent,
              sum.graphs);
    add_claim(part, "Unbounded repeats fewer vertices than Fast in many FHCP graphs.",
              verdict_if(4 * sum.unbounded_better >= sum.graphs, sum.graphs),
              "It repeats fewer in %zu of %zu, and more in %zu; we ask for a quarter.",
              sum.unbounded_better, sum.graphs, sum.unbounded_worse);
    add_claim(part, "On FHCP, Fast is up to hundreds of times faster than Unbounded.",
              verdict_if(sum.greatest_speedup >= 100, sum.graphs),
              "Our Fast is up to %.0f times as fast.", sum.greatest_speedup);
}
