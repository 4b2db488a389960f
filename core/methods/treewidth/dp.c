#include "methods/treewidth/dp.h"

#include "methods/treewidth/dual.h"
#include "support/vector.h"

#include <stdlib.h>

enum {
    MIN_PAIRS_TO_REFIT = 1000,
    PAIRS_PER_REFITTED_ROW = 2,
    ROWS_PER_PORT = 40 /* refitting this many rows costs as much as one port */
};

struct uhc_tree_dp {
    uhc_dual dual;
    uhc_join_buffer buffer;
    uhc_vector origins; /* for every row of every join, its rows in the two tables */
    uhc_vector firsts;  /* for each join: where those begin, and in the end the chosen row's */
    uint64_t waiting;   /* pairs of rows joined since the multipliers were last refitted */
};

uhc_tree_dp *uhc_tree_dp_new(uhc_budget *budget) {
    uhc_tree_dp *const dp = uhc_checked_zeros(budget, 1, sizeof *dp);
    if (dp)
        dp->dual.budget = dp->buffer.budget = budget;
    return dp;
}

void uhc_tree_dp_free(uhc_tree_dp *dp) {
    if (!dp)
        return;
    uhc_join_buffer_free(&dp->buffer);
    uhc_dual_free(&dp->dual);
    uhc_budget_free(dp->dual.budget, dp->origins.items);
    uhc_budget_free(dp->dual.budget, dp->firsts.items);
    free(dp);
}

static bool note_origins(uhc_tree_dp *dp) {
    const uhc_join_buffer *const buffer = &dp->buffer;
    uhc_vector *const origins = &dp->origins;
    const size_t needed = origins->count + 2 * (size_t)buffer->count;
    if (!uhc_vector_push(buffer->budget, &dp->firsts, origins->count) ||
        (needed > origins->capacity && !uhc_vector_reserve(buffer->budget, origins, needed)))
        return false;
    for (uint32_t row = 0; row < buffer->count; row++)
        for (size_t side = 0; side < 2; side++)
            origins->items[origins->count++] = buffer->rows[row].from[side];
    return true;
}

static uhc_rows rows_of(const uhc_join_table *table) {
    static const uhc_join_row nothing = {.state.roots = UHC_ALL_APART};
    return table ? (uhc_rows){table->rows, table->count} : (uhc_rows){&nothing, 1};
}

static uint64_t work_of_refitting(const uhc_dual *dual) {
    uint64_t work = 0;
    const uhc_reduced *const reduced = dual->reduced;
    for (uhc_vertex vertex = 0; vertex < reduced->vertex_count; vertex++)
        for (uint32_t i = 0; i < dual->vertices[vertex].port_count; i++) {
            const uhc_port *const port = &dual->ports[dual->ports_at[reduced->first[vertex] + i]];
            work += ROWS_PER_PORT + (port->table ? port->table->count : 0);
        }
    dual->budget->steps += reduced->vertex_count / 4;
    return work;
}

static bool is_worth_refitting(uhc_tree_dp *dp, uhc_join_table *const tables[2],
                               uhc_slots forgotten) {
    const uint64_t pairs =
        (uint64_t)rows_of(tables[0]).count * rows_of(tables[1]).count >> (forgotten != 0);
    dp->waiting += pairs;
    const uhc_slots open = (tables[0]->open | (tables[1] ? tables[1]->open : 0)) & ~forgotten;
    if (open == 0 || pairs < (uint64_t)MIN_PAIRS_TO_REFIT + dp->dual.reduced->vertex_count ||
        dp->waiting < PAIRS_PER_REFITTED_ROW * work_of_refitting(&dp->dual))
        return false;
    dp->waiting = 0;
    return true;
}

/* All ports but those whose multipliers are 0, as they are at the checker's start. */
static void log_multipliers(uhc_log *log, const uhc_dual *dual, bool at_start) {
    const uhc_reduced *const reduced = dual->reduced;
    for (uhc_vertex vertex = 0; vertex < reduced->vertex_count; vertex++)
        for (uint32_t i = 0; i < dual->vertices[vertex].port_count; i++) {
            const uint32_t number = dual->ports_at[reduced->first[vertex] + i];
            const uhc_port *const port = &dual->ports[number];
            const uhc_cost *const multipliers = port->multipliers.of;
            uint32_t count = UHC_DEGREES;
            while (count > 0 &&
                   (multipliers[count - 1] == 0 || !uhc_is_possible(multipliers[count - 1])))
                count--;
            if (count == 0 && at_start)
                continue;
            uhc_log_line(log, "multipliers");
            uhc_log_number(log,
                           port->table ? port->table->name : reduced->superedges[number / 2].name);
            uhc_log_number(log, reduced->names[vertex]);
            for (uint32_t degree = 0; degree < count; degree++)
                uhc_log_number(log, uhc_is_possible(multipliers[degree]) ? multipliers[degree] : 0);
        }
}

static void log_start(uhc_log *log, const uhc_dual *dual, uhc_cost cutoff) {
    uhc_log_line(log, "region");
    uhc_log_number(log, dual->reduced->names[0]);
    uhc_log_number(log, cutoff);
    uhc_log_number(log, dual->reduced->end_multiplier);
    log_multipliers(log, dual, true);
}

/* False when it gives up. */
static bool do_join(uhc_tree_dp *dp, uint32_t number, const uhc_dp_goal *goal) {
    uhc_dual *const dual = &dp->dual;
    const uhc_reduced *const reduced = dual->reduced;
    const uhc_join *const join = &dual->join_tree->joins[number];
    const size_t count = join->tables[1] == UHC_NO_TABLE ? 1 : 2;
    uhc_join_table *tables[2] = {0};
    for (size_t side = 0; side < count; side++)
        if (!(tables[side] = uhc_table_of(dual, join->tables[side])))
            return false;
    if (is_worth_refitting(dp, tables, join->forgotten)) {
        if (!uhc_refit_multipliers(dual, goal->cutoff))
            return false;
        if (goal->log)
            log_multipliers(goal->log, dual, false);
    }
    if (dual->bound > goal->cutoff)
        return true;

    uhc_join_rules rules;
    uint32_t ports[UHC_SLOTS] = {0};
    rules.forgotten = join->forgotten;
    uhc_prepare_join(dual, tables, ports, &rules);
    const bool last = !reduced->has_outside && rules.open == 0;
    rules.last_vertex = last ? join->forgotten & -join->forgotten : 0;
    rules.max_path_ends = reduced->max_path_ends;
    rules.end_multiplier = reduced->end_multiplier;
    rules.slack = goal->cutoff - dual->bound;
    rules.closed_walk_margin = goal->closed_walk_bound > 0 && goal->closed_walk_bound > goal->cutoff
                                   ? goal->closed_walk_bound - goal->cutoff - 1
                                   : 0;
    rules.beam_width = goal->beam_width;
    rules.limit = goal->limit;
    if (!uhc_join_tables(&dp->buffer, rows_of(tables[0]), rows_of(tables[1]), &rules))
        return false;
    const int32_t name = tables[0]->name;
    if (goal->log) {
        uhc_log_line(goal->log, "join");
        uhc_log_number(goal->log, name);
        uhc_log_number(goal->log, tables[1] ? tables[1]->name : 0);
    }
    for (size_t side = 0; side < count; side++)
        uhc_drop_table(dual, join->tables[side]);
    if (!note_origins(dp) ||
        !uhc_enter_table(dual, reduced->superedge_count + number, &dp->buffer, ports, &rules))
        return false;
    dual->tables[reduced->superedge_count + number]->name = name;
    return true;
}

/* The last table has a row for each number of a path's ends, at most. */
static void read_walk(const uhc_tree_dp *dp, uhc_reduced *reduced, uhc_cost cutoff,
                      uhc_dp_outcome *outcome) {
    const uhc_join_tree *const join_tree = dp->dual.join_tree;
    const uhc_join_table *const last =
        dp->dual.tables[reduced->superedge_count + join_tree->join_count - 1];
    uint32_t chosen = 0;
    for (uint32_t row = 1; row < last->count; row++)
        chosen = last->rows[row].cost < last->rows[chosen].cost ? row : chosen;
    outcome->cost = last->rows[chosen].cost;
    outcome->found = outcome->cost <= cutoff;
    uint32_t *const firsts = dp->firsts.items;
    firsts[join_tree->join_count - 1] += 2 * chosen;
    for (uint32_t join = join_tree->join_count; outcome->found && join-- > 0;)
        for (uint32_t side = 0; side < 2; side++) {
            const uint32_t table = join_tree->joins[join].tables[side];
            const uint32_t row = dp->origins.items[firsts[join] + side];
            if (table < reduced->superedge_count)
                reduced->choice[table] = (uint8_t)row;
            else if (table != UHC_NO_TABLE)
                firsts[table - reduced->superedge_count] += 2 * row;
        }
}

uhc_dp_outcome uhc_tree_dp_run(uhc_tree_dp *dp, uhc_reduced *reduced,
                               const uhc_join_tree *join_tree, uhc_dp_goal goal) {
    uhc_dual *const dual = &dp->dual;
    uhc_dp_outcome outcome = {.bound = -UHC_IMPOSSIBLE};
    dp->origins.count = dp->firsts.count = 0;
    dp->buffer.truncated = false;
    dp->waiting = 0;
    if (!uhc_dual_start(dual, reduced, join_tree))
        return outcome;
    goal.log = goal.log && goal.log->on ? goal.log : NULL;
    if (goal.log)
        log_start(goal.log, dual, goal.cutoff);
    size_t proven_length = 0;
    bool going = true;
    for (uint32_t join = 0; going && join < join_tree->join_count && dual->bound <= goal.cutoff;
         join++) {
        if (!dp->buffer.truncated && dual->bound > outcome.bound) {
            outcome.bound = dual->bound;
            proven_length = goal.log ? goal.log->length : 0;
        }
        going = do_join(dp, join, &goal);
    }
    if (going && dual->bound <= goal.cutoff)
        read_walk(dp, reduced, goal.cutoff, &outcome);
    outcome.complete = going && !dp->buffer.truncated;
    if (outcome.complete)
        outcome.bound = outcome.found ? outcome.cost : goal.cutoff + 1;
    else if (goal.log)
        uhc_log_truncate(goal.log, proven_length);
    uhc_dual_finish(dual);
    return outcome;
}
