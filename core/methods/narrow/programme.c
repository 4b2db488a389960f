#include "methods/narrow/programme.h"

#include "methods/narrow/ledger.h"
#include "support/numbers.h"

#include <stdlib.h>

enum {
    FEWEST_PAIRS_TO_REPRICE = 1000,
    PAIRS_PER_REPRICED_ROW = 2,
    ROWS_PER_PORT = 40 /* as dear to reprice as the port itself */
};

struct uhc_programme {
    uhc_ledger ledger;
    uhc_joiner joiner;
    uhc_numbers origins; /* for every row of every join, its rows in the two tables */
    uhc_numbers firsts;  /* for each join: where those begin, and in the end the chosen row's */
    uint64_t waiting;    /* a measure of the work in repricing */
};

uhc_programme *uhc_programme_new(uhc_budget *budget) {
    uhc_programme *const programme = uhc_noted_zeros(budget, 1, sizeof *programme);
    if (programme)
        programme->ledger.budget = programme->joiner.budget = budget;
    return programme;
}

void uhc_programme_free(uhc_programme *programme) {
    if (!programme)
        return;
    uhc_joiner_free(&programme->joiner);
    uhc_ledger_free(&programme->ledger);
    uhc_budget_free(programme->ledger.budget, programme->origins.items);
    uhc_budget_free(programme->ledger.budget, programme->firsts.items);
    free(programme);
}

static bool note_origins(uhc_programme *programme) {
    const uhc_joiner *const joiner = &programme->joiner;
    uhc_numbers *const origins = &programme->origins;
    const size_t needed = origins->count + 2 * (size_t)joiner->count;
    if (!uhc_numbers_push(joiner->budget, &programme->firsts, origins->count) ||
        (needed > origins->capacity && !uhc_numbers_reserve(joiner->budget, origins, needed)))
        return false;
    for (uint32_t row = 0; row < joiner->count; row++)
        for (size_t side = 0; side < 2; side++)
            origins->items[origins->count++] = joiner->rows[row].from[side];
    return true;
}

static uhc_table rows_of(const uhc_waiting_table *table) {
    static const uhc_row nothing = {.state.leaders = UHC_ALL_APART};
    return table ? (uhc_table){table->rows, table->count} : (uhc_table){&nothing, 1};
}

static uint64_t work_of_repricing(const uhc_ledger *ledger) {
    uint64_t work = 0;
    const uhc_network *const network = ledger->network;
    for (uhc_vertex vertex = 0; vertex < network->vertex_count; vertex++)
        for (uint32_t i = 0; i < ledger->vertices[vertex].port_count; i++) {
            const uhc_port *const port =
                &ledger->ports[ledger->ports_at[network->first[vertex] + i]];
            work += ROWS_PER_PORT + (port->table ? port->table->count : 0);
        }
    ledger->budget->steps += network->vertex_count / 4;
    return work;
}

static bool pays_to_reprice(uhc_programme *programme, uhc_waiting_table *const tables[2],
                            uhc_slots closing) {
    const uint64_t pairs =
        (uint64_t)rows_of(tables[0]).count * rows_of(tables[1]).count >> (closing != 0);
    programme->waiting += pairs;
    const uhc_slots open = (tables[0]->open | (tables[1] ? tables[1]->open : 0)) & ~closing;
    if (open == 0 ||
        pairs < (uint64_t)FEWEST_PAIRS_TO_REPRICE + programme->ledger.network->vertex_count ||
        programme->waiting < PAIRS_PER_REPRICED_ROW * work_of_repricing(&programme->ledger))
        return false;
    programme->waiting = 0;
    return true;
}

/* False when it gives up. */
static bool do_join(uhc_programme *programme, uint32_t number, const uhc_goal *goal) {
    uhc_ledger *const ledger = &programme->ledger;
    const uhc_network *const network = ledger->network;
    const uhc_join *const join = &ledger->plan->joins[number];
    const size_t count = join->tables[1] == UHC_NO_TABLE ? 1 : 2;
    uhc_waiting_table *tables[2] = {0};
    for (size_t side = 0; side < count; side++)
        if (!(tables[side] = uhc_waiting(ledger, join->tables[side])))
            return false;
    if (pays_to_reprice(programme, tables, join->closing) && !uhc_reprice(ledger, goal->most_cost))
        return false;
    if (ledger->bound > goal->most_cost)
        return true;

    uhc_join_rules rules;
    uint32_t ports[UHC_SLOTS] = {0};
    rules.closing = join->closing;
    uhc_prepare_join(ledger, tables, ports, &rules);
    const bool last = !network->has_outside && rules.open == 0;
    rules.may_be_apart = last ? join->closing & -join->closing : 0;
    rules.most_path_ends = network->most_path_ends;
    rules.end_cost = network->end_cost;
    rules.end_price = network->end_price;
    rules.slack = goal->most_cost - ledger->bound;
    rules.vain_saving = goal->least_closed > 0 && goal->least_closed > goal->most_cost
                            ? goal->least_closed - goal->most_cost - 1
                            : 0;
    rules.most_rows = goal->most_rows;
    rules.limit = goal->limit;
    if (!uhc_join_tables(&programme->joiner, rows_of(tables[0]), rows_of(tables[1]), &rules))
        return false;
    for (size_t side = 0; side < count; side++)
        uhc_drop_table(ledger, join->tables[side]);
    return note_origins(programme) &&
           uhc_enter_table(ledger, network->link_count + number, &programme->joiner, ports, &rules);
}

/* The last table has a row for each number of a path's ends, at most. */
static void read_walk(const uhc_programme *programme, uhc_network *network, uhc_cost most_cost,
                      uhc_outcome *outcome) {
    const uhc_plan *const plan = programme->ledger.plan;
    const uhc_waiting_table *const last =
        programme->ledger.tables[network->link_count + plan->join_count - 1];
    uint32_t chosen = 0;
    for (uint32_t row = 1; row < last->count; row++)
        chosen = last->rows[row].cost < last->rows[chosen].cost ? row : chosen;
    outcome->cost = last->rows[chosen].cost;
    outcome->found = outcome->cost <= most_cost;
    uint32_t *const firsts = programme->firsts.items;
    firsts[plan->join_count - 1] += 2 * chosen;
    for (uint32_t join = plan->join_count; outcome->found && join-- > 0;)
        for (uint32_t side = 0; side < 2; side++) {
            const uint32_t table = plan->joins[join].tables[side];
            const uint32_t row = programme->origins.items[firsts[join] + side];
            if (table < network->link_count)
                network->choice[table] = (uint8_t)row;
            else if (table != UHC_NO_TABLE)
                firsts[table - network->link_count] += 2 * row;
        }
}

uhc_outcome uhc_run_programme(uhc_programme *programme, uhc_network *network, const uhc_plan *plan,
                              uhc_goal goal) {
    uhc_ledger *const ledger = &programme->ledger;
    uhc_outcome outcome = {.bound = -UHC_IMPOSSIBLE};
    programme->origins.count = programme->firsts.count = 0;
    programme->joiner.crowded = false;
    programme->waiting = 0;
    if (!uhc_open_ledger(ledger, network, plan))
        return outcome;
    bool going = true;
    for (uint32_t join = 0; going && join < plan->join_count && ledger->bound <= goal.most_cost;
         join++) {
        if (!programme->joiner.crowded && ledger->bound > outcome.bound)
            outcome.bound = ledger->bound;
        going = do_join(programme, join, &goal);
    }
    if (going && ledger->bound <= goal.most_cost)
        read_walk(programme, network, goal.most_cost, &outcome);
    outcome.complete = going && !programme->joiner.crowded;
    if (outcome.complete)
        outcome.bound = outcome.found ? outcome.cost : goal.most_cost + 1;
    uhc_close_ledger(ledger);
    return outcome;
}
