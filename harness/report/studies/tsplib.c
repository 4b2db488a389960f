/* Section 6.4.2, Table 4: the nine TSPLIB graphs. */
#include "report/degrees.h"
#include "report/published.h"
#include "report/study.h"
#include "run/timings.h"

static void add_process_time(table *sheet, const json_t *timings, const record *run) {
    const json_t *const row = run ? find_timing(timings, run) : NULL;
    if (row)
        add_cell(sheet, "%.4f ± %.4f", json_number_value(json_object_get(row, "mean_seconds")),
                 json_number_value(json_object_get(row, "deviation_seconds")));
    else
        add_cell(sheet, "%s", run && !is_solved(run) ? uhc_status_name(run->status) : NO_VALUE);
}

void write_tsplib(section *part) {
    static const char *const quoted[] = {"unbounded_s", "fast_s", "concorde_s", "slh_s",
                                         "hybridham_s"};
    table paper = read_published("tsplib");
    json_t *const timings = read_timings(part->all->folder);
    table sheet = new_table("Graph|Vertices|Cycles found|Unbounded|Fast|"
                            "Unbounded, quoted from the paper|Fast, quoted from the paper|"
                            "Concorde, quoted from the paper|"
                            "Snakes and Ladders, quoted from the paper|"
                            "HybridHAM, quoted from the paper");
    size_t cycles[HEURISTICS] = {0};
    for (instance_runs instance = {0}; next_instance(part->all, &instance);) {
        size_t found = 0;
        for (size_t i = 0; i < HEURISTICS; i++) {
            const record *const run = solved_run_of(&instance, heuristic_solvers[i]);
            found += run && run->unbounded == 0;
            cycles[i] += run && run->unbounded == 0;
        }
        add_cell(&sheet, "%s", instance.records->instance);
        add_count(&sheet, instance.records->vertices);
        add_cell(&sheet, "%zu of %d", found, HEURISTICS);
        for (size_t i = 0; i < HEURISTICS; i++)
            add_process_time(&sheet, timings, run_of(&instance, heuristic_solvers[i]));
        for (size_t i = 0; i < COUNT_OF(quoted); i++)
            add_cell(&sheet, "%s", published_text(&paper, instance.records->instance, quoted[i]));
    }
    add_table(part, "tsplib",
              "Seconds for each TSPLIB graph. Ours are hyperfine's mean and standard deviation for "
              "the whole process, "
              "reading included. Quoted times are from other hardware, and are not judged.",
              &sheet);
    add_claim(part, "Both heuristics find a Hamiltonian cycle in all nine TSPLIB graphs.",
              verdict_on(cycles[UNBOUNDED] + cycles[FAST], HEURISTICS * row_count(&paper)),
              "Unbounded finds %zu and Fast %zu.", cycles[UNBOUNDED], cycles[FAST]);
    add_claim(part,
              "Fast beats Concorde and Snakes and Ladders on TSPLIB, and HybridHAM on hard graphs.",
              NOT_JUDGED, "Those solvers' times are quoted, from other hardware.");
    json_decref(timings);
    list_free(&paper.cells);
}
