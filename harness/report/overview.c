#include "report/overview.h"

#include "report/quality.h"

#include <stdlib.h>

const char overview_caption[] =
    "Means cover solved runs only: those that are optimal or feasible. "
    "A walk counts as optimal if it meets a bound that any built-in solver proved, and as "
    "certified only if the proof checker has accepted its own proof.";

static void add_unsolved(table *sheet, const summary_row *row) {
    char *list = NULL;
    for (int status = UHC_INFEASIBLE; status < UHC_STATUS_COUNT; status++)
        if (row->statuses[status] > 0)
            append(&list, "%s%zu %s", list ? ", " : "", row->statuses[status],
                   uhc_status_name((uhc_status)status));
    add_cell(sheet, "%s", list ? list : "0");
    free(list);
}

table overview_table(const summary *rows) {
    bool proofs = false;
    for (size_t i = 0; i < rows->count; i++)
        proofs |= rows->rows[i].proofs > 0;
    table sheet = new_table(
        proofs ? "Group|Solver|Runs|Solved|Optimal|Certified|Mean unbounded|Mean ms|Not solved"
               : "Group|Solver|Runs|Solved|Optimal|Mean unbounded|Mean ms|Not solved");
    for (const summary_row *row = rows->rows; row < rows->rows + rows->count; row++) {
        add_cell(&sheet, "%s", row->group);
        add_cell(&sheet, "%s", row->solver);
        add_cell(&sheet, "%zu", row->runs);
        add_cell(&sheet, "%zu", solved_count(row));
        add_cell(&sheet, "%zu", row->known_optimal);
        if (proofs)
            add_cell(&sheet, "%zu", row->certified);
        add_number(&sheet, sample_mean(&row->unbounded), 3);
        add_time(&sheet, sample_mean(&row->seconds) * 1e3);
        add_unsolved(&sheet, row);
    }
    return sheet;
}

void print_overview_table(const results *all) {
    const summary rows = summarise(all);
    table sheet = overview_table(&rows);
    print_table(stdout, &sheet, false);
    puts(overview_caption);
    list_free(&sheet.cells);
    free(rows.rows);
    table refuted = refuted_bounds(all, &(size_t){0});
    list_free(&refuted.cells);
    notice("the results are in %s", all->folder);
}
