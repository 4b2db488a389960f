#include "formats/table/lookalikes/lookalikes.h"

bool uhc_kinds_differ(const uhc_body *seen) {
    return uhc_usual_kind(seen->plan, seen->plan->from) !=
           uhc_usual_kind(seen->plan, seen->plan->to);
}

bool uhc_is_of_one_kind(const uhc_body *seen, const uhc_table_row *row, size_t start) {
    for (size_t column = start + 1; column < row->filled; column++)
        if (uhc_facts_in(seen->table, row, column).kind !=
            uhc_facts_in(seen->table, row, start).kind)
            return false;
    return true;
}

bool uhc_rule_out_lookalikes(uhc_claim *claim) {
    static const uhc_lookalike *const families[] = {uhc_sectioned_tables, uhc_other_languages,
                                                    uhc_crowded_rows,     uhc_other_data,
                                                    uhc_extra_rows,       NULL};
    const uhc_edge_plan *const plan = &claim->edges;
    const uhc_body seen = {plan, plan->table, uhc_weigh_names(plan, plan->from, plan->to),
                           (size_t)(plan->end - plan->first)};
    for (uhc_cell cell = 0; cell < seen.table->texts.count; cell++)
        seen.table->facts[cell].is_end = seen.table->scratch[cell] != 0;
    claim->edges.shares_names = seen.ends.shared > 0;
    for (const uhc_lookalike *const *family = families; *family; family++) {
        for (const uhc_lookalike *form = *family; form->fits; form++) {
            claim->names_form =
                (plan->certainty < UHC_ENDS_TITLED || form->despite_titles) && form->fits(&seen);
            if (claim->names_form)
                return UHC_OBJECT(
                    claim, plan->first->line,
                    "this looks like %s, which is not read; list one edge on each row, "
                    "or if the file does, name the two columns of its ends",
                    form->looks_like);
        }
    }
    return true;
}
