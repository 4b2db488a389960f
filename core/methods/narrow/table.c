#include "methods/narrow/table.h"

#include <stdlib.h>
#include <string.h>

#define DROPPED UINT32_MAX

enum {
    PAIRS_WORTH_SORTING = 32, /* for each row of the sorted table */
    FIRST_GROUP_PLACES = 8,
    BINS = 256
};

/* Work is counted in ticks, of about a nanosecond. */
enum {
    TICKS_PER_STEP = 1000 / UHC_STEPS_PER_MICROSECOND,
    TICKS_PER_PAIR = 1,
    TICKS_PER_SUM = 10,
    TICKS_PER_CANDIDATE = 25,
    TICKS_PER_COMPARISON = 4,
    TICKS_PER_SORTED_ROW = 60
};

struct uhc_row_group {
    uhc_slots parities;
    uint32_t first; /* row, plus one; 0 for an empty place */
};

struct uhc_sorted_row {
    uhc_slots parities; /* of the closing vertices */
    int32_t excess, outlook;
    uint32_t row;
    uint32_t end; /* of the rows with these parities */
};

typedef struct {
    uhc_joiner *joiner;
    uhc_join_rules *rules;
    uhc_table tables[2];
    uint64_t ticks;
    bool failed;
} join;

void uhc_joiner_free(uhc_joiner *joiner) {
    uhc_budget_free(joiner->budget, joiner->rows);
    uhc_budget_free(joiner->budget, joiner->next);
    uhc_budget_free(joiner->budget, joiner->groups);
    uhc_budget_free(joiner->budget, joiner->sorted);
}

static uhc_row_group *group_of(const uhc_joiner *joiner, uhc_slots parities) {
    for (uint32_t place = (uint32_t)(parities * 0x9E3779B97F4A7C15U >> 44);; place++) {
        uhc_row_group *const group = &joiner->groups[place & (joiner->group_places - 1)];
        if (group->first == 0 || group->parities == parities)
            return group;
    }
}

static void file_row(uhc_joiner *joiner, uhc_row_group *group, uint32_t row) {
    joiner->group_count += group->first == 0;
    joiner->next[row] = group->first;
    *group = (uhc_row_group){joiner->rows[row].state.degrees & UHC_VERTEX_SLOTS, row + 1};
}

/* Closes up the rows that are not dropped and are within the slack. */
static void compact(uhc_joiner *joiner, uhc_cost slack) {
    uint32_t kept = 0;
    for (uint32_t row = 0; row < joiner->count; row++)
        if (joiner->next[row] != DROPPED && joiner->rows[row].outlook <= slack)
            joiner->rows[kept++] = joiner->rows[row];
    joiner->count = joiner->live = kept;
}

static bool regroup(uhc_joiner *joiner, uint32_t places, uhc_cost slack) {
    uhc_row_group *const groups =
        uhc_try_grow(joiner->budget, joiner->groups, places, sizeof *groups);
    if (!groups)
        return false;
    joiner->groups = memset(groups, 0, places * sizeof *groups);
    joiner->group_places = places;
    joiner->group_count = 0;
    compact(joiner, slack);
    for (uint32_t row = 0; row < joiner->count; row++)
        file_row(joiner, group_of(joiner, joiner->rows[row].state.degrees & UHC_VERTEX_SLOTS), row);
    return true;
}

/* Lowers the slack until at most `most_rows` are within it, by counting them in bins. */
static void narrow_slack(uhc_joiner *joiner, uhc_join_rules *rules) {
    int32_t least = INT32_MAX, most = 0;
    for (uint32_t row = 0; row < joiner->count; row++) {
        const int32_t outlook = joiner->rows[row].outlook;
        least = outlook < least ? outlook : least;
        most = outlook > most ? outlook : most;
    }
    const int32_t width = (most - least) / BINS + 1;
    uint32_t bins[BINS] = {0};
    for (uint32_t row = 0; row < joiner->count; row++)
        bins[(joiner->rows[row].outlook - least) / width]++;
    int32_t bin = 0;
    for (uint32_t within = bins[0]; within <= rules->most_rows; within += bins[bin])
        bin++;
    rules->slack = least + (uhc_cost)(bin > 0 ? bin : 1) * width - 1;
    joiner->crowded = true;
    uint32_t kept = 0;
    for (uint32_t row = 0; row < joiner->count; row++) {
        const bool keep = joiner->rows[row].outlook <= rules->slack && kept < rules->most_rows;
        kept += keep;
        joiner->next[row] = keep ? 0 : DROPPED;
    }
}

static bool grow_rows(uhc_joiner *joiner) {
    const size_t capacity = 2 * (size_t)joiner->capacity + 64;
    uhc_row *const rows = capacity < INT32_MAX
                              ? uhc_try_grow(joiner->budget, joiner->rows, capacity, sizeof *rows)
                              : NULL;
    joiner->rows = rows ? rows : joiner->rows;
    uint32_t *const next = uhc_try_grow(joiner->budget, joiner->next, capacity, sizeof *next);
    joiner->next = next ? next : joiner->next;
    if (rows && next)
        joiner->capacity = (uint32_t)capacity;
    return rows && next;
}

/* Sees that there is room for one more row and group. */
static bool tidy(join *work) {
    uhc_joiner *const joiner = work->joiner;
    const bool crowded = joiner->live / 2 >= work->rules->most_rows;
    if (crowded) {
        compact(joiner, work->rules->slack);
        narrow_slack(joiner, work->rules);
    }
    const bool spent = joiner->count == joiner->capacity;
    if (spent && joiner->live >= joiner->capacity / 2 && !grow_rows(joiner))
        return false;
    const bool full = 2 * joiner->group_count >= joiner->group_places;
    work->ticks += (uint64_t)TICKS_PER_SUM * joiner->count;
    return regroup(joiner, joiner->group_places * (full ? 4 : 1), work->rules->slack);
}

/* A row that dominates another moves to the front, as it is likely to do so again. */
static void keep_unless_dominated(join *work, const uhc_row *candidate) {
    uhc_joiner *const joiner = work->joiner;
    uhc_row_group *const group = group_of(joiner, candidate->state.degrees & UHC_VERTEX_SLOTS);
    const bool fresh = group->first == 0;
    const uint32_t ends = uhc_path_ends(candidate->state.degrees);
    const uhc_cost vain = work->rules->vain_saving;
    for (uint32_t *place = &group->first; *place != 0;) {
        const uint32_t row = *place - 1;
        const uhc_row *const old = &joiner->rows[row];
        const uhc_cost saving = candidate->cost - old->cost;
        const uint32_t old_ends = uhc_path_ends(old->state.degrees);
        const uhc_cost old_saving = saving + (old_ends + 2 == ends ? vain : 0);
        const uhc_cost new_saving = -saving + (ends + 2 == old_ends ? vain : 0);
        work->ticks += TICKS_PER_COMPARISON;
        if (old_saving >= 0 && uhc_dominates(old->state, candidate->state, old_saving)) {
            *place = joiner->next[row];
            joiner->next[row] = group->first;
            group->first = row + 1;
            return;
        }
        if (new_saving >= 0 && uhc_dominates(candidate->state, old->state, new_saving)) {
            *place = joiner->next[row];
            joiner->next[row] = DROPPED;
            joiner->live--;
        } else {
            place = &joiner->next[row];
        }
    }
    joiner->group_count -= !fresh && group->first == 0;
    joiner->rows[joiner->count] = *candidate;
    joiner->live++;
    file_row(joiner, group, joiner->count++);
    if (joiner->count == joiner->capacity || 2 * joiner->group_count >= joiner->group_places ||
        joiner->live / 2 >= work->rules->most_rows)
        work->failed |= !tidy(work);
}

static void try_pair(join *work, uint32_t first_row, uint32_t second_row) {
    const uhc_join_rules *const rules = work->rules;
    const uhc_row *const first = &work->tables[0].rows[first_row];
    const uhc_row *const second = &work->tables[1].rows[second_row];
    const uint64_t sum =
        uhc_sum_of_degrees(first->state.degrees, second->state.degrees, rules->costly);
    const uint32_t new_ends = uhc_slot_count(sum & rules->closing);
    const uint32_t ends = uhc_path_ends(sum) + new_ends;
    work->ticks += TICKS_PER_SUM;
    if (ends > rules->most_path_ends || work->failed)
        return;
    const uhc_cost cost = first->cost + second->cost + new_ends * rules->end_cost +
                          (uhc_cost)UHC_UNIT * uhc_slot_count(sum >> 2 & rules->closing);
    uhc_cost excess = cost + ends * rules->end_price - rules->base, outlook = excess;
    for (uhc_slots rest = rules->open; rest; rest &= rest - 1) {
        const uint32_t slot = uhc_first_slot(rest), code = uhc_in_slot(sum, slot);
        excess += rules->terms[slot][code].excess;
        outlook += rules->terms[slot][code].outlook;
    }
    if (outlook > rules->slack)
        return;
    work->ticks += TICKS_PER_CANDIDATE;
    uhc_row row = {{uhc_close_degrees(sum, rules->closing),
                    uhc_sum_of_connections(first->state.leaders, second->state.leaders)},
                   cost,
                   uhc_as_excess(excess),
                   uhc_as_excess(outlook),
                   {first->from[0], second->from[0]}};
    if (uhc_close_connections(&row.state.leaders, rules->closing ^ rules->may_be_apart))
        keep_unless_dominated(work, &row);
}

static bool goes_on(join *work) {
    uhc_budget *const budget = work->joiner->budget;
    budget->steps += work->ticks / TICKS_PER_STEP;
    work->ticks %= TICKS_PER_STEP;
    work->failed |= !uhc_may_continue(budget, work->rules->limit);
    return !work->failed;
}

static bool parities_fit(const uhc_join_rules *rules, uint64_t first, uint64_t second) {
    return uhc_slot_count((first ^ second) & rules->closing) + uhc_path_ends(first) <=
           rules->most_path_ends;
}

static void try_all_pairs(join *work) {
    const uhc_join_rules *const rules = work->rules;
    for (uint32_t j = 0; j < work->tables[1].count && goes_on(work); j++) {
        const uhc_row *const second = &work->tables[1].rows[j];
        for (uint32_t i = 0; i < work->tables[0].count; i++) {
            const uhc_row *const first = &work->tables[0].rows[i];
            if (parities_fit(rules, first->state.degrees, second->state.degrees) &
                ((uhc_cost)first->outlook + second->excess <= rules->slack) &
                ((uhc_cost)first->excess + second->outlook <= rules->slack))
                try_pair(work, i, j);
        }
        work->ticks += (uint64_t)2 * TICKS_PER_PAIR * work->tables[0].count;
    }
}

static int by_parities_and_excess(const void *one, const void *other) {
    const uhc_sorted_row *const first = one, *const second = other;
    if (first->parities != second->parities)
        return first->parities < second->parities ? -1 : 1;
    if (first->excess != second->excess)
        return first->excess < second->excess ? -1 : 1;
    return first->row < second->row ? -1 : 1;
}

static bool sort_second(join *work) {
    uhc_joiner *const joiner = work->joiner;
    const uhc_table table = work->tables[1];
    uhc_sorted_row *const sorted =
        uhc_try_grow(joiner->budget, joiner->sorted, table.count, sizeof *sorted);
    if (!sorted)
        return false;
    joiner->sorted = sorted;
    for (uint32_t row = 0; row < table.count; row++)
        sorted[row] = (uhc_sorted_row){table.rows[row].state.degrees & work->rules->closing,
                                       table.rows[row].excess, table.rows[row].outlook, row, 0};
    qsort(sorted, table.count, sizeof *sorted, by_parities_and_excess);
    for (uint32_t i = table.count; i-- > 0;)
        sorted[i].end = i + 1 < table.count && sorted[i + 1].parities == sorted[i].parities
                            ? sorted[i + 1].end
                            : i + 1;
    work->ticks += (uint64_t)TICKS_PER_SORTED_ROW * table.count;
    return true;
}

/* The first sorted row whose parities are not below these. */
static uint32_t find_parities(const join *work, uhc_slots parities) {
    uint32_t low = 0;
    for (uint32_t high = work->tables[1].count; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (work->joiner->sorted[middle].parities < parities)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* With no end of a path to spare, only one run of the sorted rows can fit. */
static void try_sorted_pairs(join *work, uint32_t row) {
    const uhc_join_rules *const rules = work->rules;
    const uhc_sorted_row *const sorted = work->joiner->sorted;
    const uhc_row *const first = &work->tables[0].rows[row];
    const uint64_t degrees = first->state.degrees;
    const bool one_run = uhc_path_ends(degrees) == rules->most_path_ends;
    for (uint32_t start = one_run ? find_parities(work, degrees & rules->closing) : 0;
         start < work->tables[1].count; start = sorted[start].end) {
        const uint32_t end =
            parities_fit(rules, degrees, sorted[start].parities) ? sorted[start].end : start;
        uint32_t i = start;
        for (; i < end && (uhc_cost)first->outlook + sorted[i].excess <= rules->slack; i++)
            if ((uhc_cost)first->excess + sorted[i].outlook <= rules->slack)
                try_pair(work, row, sorted[i].row);
        work->ticks += (uint64_t)TICKS_PER_PAIR * (i - start + 3);
        if (one_run)
            break;
    }
    work->ticks += TICKS_PER_SUM;
}

bool uhc_join_tables(uhc_joiner *joiner, uhc_table first, uhc_table second, uhc_join_rules *rules) {
    const bool swapped = first.count < second.count;
    join work = {joiner, rules, {swapped ? second : first, swapped ? first : second}, 0, false};
    joiner->count = 0;
    uint32_t places = FIRST_GROUP_PLACES;
    while (places < 4U << uhc_slot_count(rules->open) && places < 4 * work.tables[0].count)
        places *= 2;
    if ((joiner->capacity == 0 && !grow_rows(joiner)) || !regroup(joiner, places, 0))
        return false;
    if (work.tables[1].count < PAIRS_WORTH_SORTING / 2 ||
        work.tables[0].count < PAIRS_WORTH_SORTING)
        try_all_pairs(&work);
    else if (!sort_second(&work))
        return false;
    else
        for (uint32_t row = 0; row < work.tables[0].count && goes_on(&work); row++)
            try_sorted_pairs(&work, row);
    if (!goes_on(&work))
        return false;
    compact(joiner, rules->slack);
    if (joiner->count > rules->most_rows) {
        narrow_slack(joiner, rules);
        compact(joiner, rules->slack);
    }
    for (uint32_t row = 0; swapped && row < joiner->count; row++) {
        const uint32_t from = joiner->rows[row].from[0];
        joiner->rows[row].from[0] = joiner->rows[row].from[1];
        joiner->rows[row].from[1] = from;
    }
    return true;
}
