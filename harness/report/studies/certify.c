/* How many of the proven optima the proof checker has accepted. */
#include "report/study.h"

#include <math.h>

static void add_row(table *sheet, const results *all, const summary_row *row) {
    sample shares = {0}; /* of the bounds of unproven runs */
    for (const record *run = all->records; run < all->records + all->count; run++)
        if (run->group == row->group && run->solver == row->solver && run->status == UHC_FEASIBLE &&
            run->lower_bound > 0)
            add_to_sample(&shares,
                          100 * fmax((double)run->certified_bound, 0) / (double)run->lower_bound);
    add_cell(sheet, "%s", row->group);
    add_cell(sheet, "%s", row->solver);
    add_cell(sheet, "%zu", row->runs);
    add_cell(sheet, "%zu", row->statuses[UHC_OPTIMAL]);
    add_cell(sheet, "%zu", row->certified);
    add_number(sheet, shares.count > 0 ? floor(100 * shares.minimum) / 100 : (double)NAN, 2);
}

void write_certify(section *part) {
    table sheet =
        new_table("Group|Solver|Runs|Proven|Certified|Least share of a bound certified, %");
    for (size_t i = 0; i < part->groups.count; i++)
        if (part->groups.rows[i].proofs > 0)
            add_row(&sheet, part->all, &part->groups.rows[i]);
    add_table(part, "certified",
              "Proven and certified optima. The last column is for the runs that are not proven.",
              &sheet);
    add_method(part, "Proven and certified",
               "An optimum is proven if the solver's bound meets its walk. It is certified if the "
               "proof checker, which shares no code with the solver, has accepted both.");
}
