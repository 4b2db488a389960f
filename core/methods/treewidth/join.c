#include "methods/treewidth/join.h"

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
    uhc_slots parities; /* of the vertices to be forgotten */
    int32_t reduced_cost, lookahead;
    uint32_t row;
    uint32_t end; /* of the rows with these parities */
};

typedef struct {
    uhc_join_buffer *buffer;
    uhc_join_rules *rules;
    uhc_rows tables[2];
    uint64_t ticks;
    bool failed;
} join;

void uhc_join_buffer_free(uhc_join_buffer *buffer) {
    uhc_budget_free(buffer->budget, buffer->rows);
    uhc_budget_free(buffer->budget, buffer->next);
    uhc_budget_free(buffer->budget, buffer->groups);
    uhc_budget_free(buffer->budget, buffer->sorted);
}

static uhc_row_group *group_of(const uhc_join_buffer *buffer, uhc_slots parities) {
    for (uint32_t place = (uint32_t)(parities * 0x9E3779B97F4A7C15U >> 44);; place++) {
        uhc_row_group *const group = &buffer->groups[place & (buffer->group_places - 1)];
        if (group->first == 0 || group->parities == parities)
            return group;
    }
}

static void file_row(uhc_join_buffer *buffer, uhc_row_group *group, uint32_t row) {
    buffer->group_count += group->first == 0;
    buffer->next[row] = group->first;
    *group = (uhc_row_group){buffer->rows[row].state.degrees & UHC_VERTEX_SLOTS, row + 1};
}

/* Closes up the rows that are not dropped and are within the slack. */
static void compact(uhc_join_buffer *buffer, uhc_cost slack) {
    uint32_t kept = 0;
    for (uint32_t row = 0; row < buffer->count; row++)
        if (buffer->next[row] != DROPPED && buffer->rows[row].lookahead <= slack)
            buffer->rows[kept++] = buffer->rows[row];
    buffer->count = buffer->live = kept;
}

static bool regroup(uhc_join_buffer *buffer, uint32_t places, uhc_cost slack) {
    uhc_row_group *const groups =
        uhc_try_grow(buffer->budget, buffer->groups, places, sizeof *groups);
    if (!groups)
        return false;
    buffer->groups = memset(groups, 0, places * sizeof *groups);
    buffer->group_places = places;
    buffer->group_count = 0;
    compact(buffer, slack);
    for (uint32_t row = 0; row < buffer->count; row++)
        file_row(buffer, group_of(buffer, buffer->rows[row].state.degrees & UHC_VERTEX_SLOTS), row);
    return true;
}

/* Lowers the slack until at most `beam_width` are within it, by counting them in bins. */
static void tighten_slack(uhc_join_buffer *buffer, uhc_join_rules *rules) {
    int32_t min = INT32_MAX, max = 0;
    for (uint32_t row = 0; row < buffer->count; row++) {
        const int32_t lookahead = buffer->rows[row].lookahead;
        min = lookahead < min ? lookahead : min;
        max = lookahead > max ? lookahead : max;
    }
    const int32_t width = (max - min) / BINS + 1;
    uint32_t bins[BINS] = {0};
    for (uint32_t row = 0; row < buffer->count; row++)
        bins[(buffer->rows[row].lookahead - min) / width]++;
    int32_t bin = 0;
    for (uint32_t within = bins[0]; within <= rules->beam_width; within += bins[bin])
        bin++;
    rules->slack = min + (uhc_cost)(bin > 0 ? bin : 1) * width - 1;
    buffer->truncated = true;
    uint32_t kept = 0;
    for (uint32_t row = 0; row < buffer->count; row++) {
        const bool keep = buffer->rows[row].lookahead <= rules->slack && kept < rules->beam_width;
        kept += keep;
        buffer->next[row] = keep ? 0 : DROPPED;
    }
}

static bool grow_rows(uhc_join_buffer *buffer) {
    const size_t capacity = 2 * (size_t)buffer->capacity + 64;
    uhc_join_row *const rows =
        capacity < INT32_MAX ? uhc_try_grow(buffer->budget, buffer->rows, capacity, sizeof *rows)
                             : NULL;
    buffer->rows = rows ? rows : buffer->rows;
    uint32_t *const next = uhc_try_grow(buffer->budget, buffer->next, capacity, sizeof *next);
    buffer->next = next ? next : buffer->next;
    if (rows && next)
        buffer->capacity = (uint32_t)capacity;
    return rows && next;
}

/* Makes room for one more row and one more group. */
static bool tidy(join *work) {
    uhc_join_buffer *const buffer = work->buffer;
    const bool truncated = buffer->live / 2 >= work->rules->beam_width;
    if (truncated) {
        compact(buffer, work->rules->slack);
        tighten_slack(buffer, work->rules);
    }
    const bool spent = buffer->count == buffer->capacity;
    if (spent && buffer->live >= buffer->capacity / 2 && !grow_rows(buffer))
        return false;
    const bool full = 2 * buffer->group_count >= buffer->group_places;
    work->ticks += (uint64_t)TICKS_PER_SUM * buffer->count;
    return regroup(buffer, buffer->group_places * (full ? 4 : 1), work->rules->slack);
}

/* A row that dominates another moves to the front, as it is likely to do so again. */
static void keep_unless_dominated(join *work, const uhc_join_row *candidate) {
    uhc_join_buffer *const buffer = work->buffer;
    uhc_row_group *const group = group_of(buffer, candidate->state.degrees & UHC_VERTEX_SLOTS);
    const bool fresh = group->first == 0;
    const uint32_t ends = uhc_path_ends(candidate->state.degrees);
    const uhc_cost margin = work->rules->closed_walk_margin;
    for (uint32_t *place = &group->first; *place != 0;) {
        const uint32_t row = *place - 1;
        const uhc_join_row *const old = &buffer->rows[row];
        const uhc_cost saving = candidate->cost - old->cost;
        const uint32_t old_ends = uhc_path_ends(old->state.degrees);
        const uhc_cost old_saving = saving + (old_ends + 2 == ends ? margin : 0);
        const uhc_cost new_saving = -saving + (ends + 2 == old_ends ? margin : 0);
        work->ticks += TICKS_PER_COMPARISON;
        if (old_saving >= 0 &&
            uhc_dominates(old->state, candidate->state, old_saving, work->rules->never)) {
            *place = buffer->next[row];
            buffer->next[row] = group->first;
            group->first = row + 1;
            return;
        }
        if (new_saving >= 0 &&
            uhc_dominates(candidate->state, old->state, new_saving, work->rules->never)) {
            *place = buffer->next[row];
            buffer->next[row] = DROPPED;
            buffer->live--;
        } else {
            place = &buffer->next[row];
        }
    }
    buffer->group_count -= !fresh && group->first == 0;
    buffer->rows[buffer->count] = *candidate;
    buffer->live++;
    file_row(buffer, group, buffer->count++);
    if (buffer->count == buffer->capacity || 2 * buffer->group_count >= buffer->group_places ||
        buffer->live / 2 >= work->rules->beam_width)
        work->failed |= !tidy(work);
}

static void try_pair(join *work, uint32_t first_row, uint32_t second_row) {
    const uhc_join_rules *const rules = work->rules;
    const uhc_join_row *const first = &work->tables[0].rows[first_row];
    const uhc_join_row *const second = &work->tables[1].rows[second_row];
    const uint64_t sum =
        uhc_sum_of_degrees(first->state.degrees, second->state.degrees, rules->ordinary);
    const uint32_t ends = uhc_path_ends(sum) + uhc_slot_count(sum & rules->forgotten);
    work->ticks += TICKS_PER_SUM;
    if (ends > rules->max_path_ends || work->failed)
        return;
    uhc_cost cost =
        first->cost + second->cost +
        uhc_cost_of_forgetting(sum, rules->forgotten, rules->never, rules->never_surcharge);
    for (uhc_slots odd = sum & rules->forgotten; odd; odd &= odd - 1)
        cost += rules->end_costs[uhc_first_slot(odd)];
    uhc_cost reduced_cost = cost + ends * rules->end_multiplier - rules->base,
             lookahead = reduced_cost;
    for (uhc_slots rest = rules->open; rest; rest &= rest - 1) {
        const uint32_t slot = uhc_first_slot(rest), code = uhc_in_slot(sum, slot);
        reduced_cost += rules->terms[slot][code].reduced_cost;
        lookahead += rules->terms[slot][code].lookahead;
    }
    if (lookahead > rules->slack)
        return;
    work->ticks += TICKS_PER_CANDIDATE;
    uhc_join_row row = {{uhc_forget_degrees(sum, rules->forgotten),
                         uhc_sum_of_connections(first->state.roots, second->state.roots)},
                        cost,
                        uhc_clamp_reduced_cost(reduced_cost),
                        uhc_clamp_reduced_cost(lookahead),
                        {first->from[0], second->from[0]}};
    if (uhc_forget_connections(&row.state.roots, rules->forgotten ^ rules->last_vertex))
        keep_unless_dominated(work, &row);
}

static bool goes_on(join *work) {
    uhc_budget *const budget = work->buffer->budget;
    budget->steps += work->ticks / TICKS_PER_STEP;
    work->ticks %= TICKS_PER_STEP;
    work->failed |= !uhc_may_continue(budget, work->rules->limit);
    return !work->failed;
}

static bool parities_fit(const uhc_join_rules *rules, uint64_t first, uint64_t second) {
    return uhc_slot_count((first ^ second) & rules->forgotten) + uhc_path_ends(first) <=
           rules->max_path_ends;
}

static void try_all_pairs(join *work) {
    const uhc_join_rules *const rules = work->rules;
    for (uint32_t j = 0; j < work->tables[1].count && goes_on(work); j++) {
        const uhc_join_row *const second = &work->tables[1].rows[j];
        for (uint32_t i = 0; i < work->tables[0].count; i++) {
            const uhc_join_row *const first = &work->tables[0].rows[i];
            if (parities_fit(rules, first->state.degrees, second->state.degrees) &
                ((uhc_cost)first->lookahead + second->reduced_cost <= rules->slack) &
                ((uhc_cost)first->reduced_cost + second->lookahead <= rules->slack))
                try_pair(work, i, j);
        }
        work->ticks += (uint64_t)2 * TICKS_PER_PAIR * work->tables[0].count;
    }
}

static int by_parities_and_reduced_cost(const void *one, const void *other) {
    const uhc_sorted_row *const first = one, *const second = other;
    if (first->parities != second->parities)
        return first->parities < second->parities ? -1 : 1;
    if (first->reduced_cost != second->reduced_cost)
        return first->reduced_cost < second->reduced_cost ? -1 : 1;
    return first->row < second->row ? -1 : 1;
}

static bool sort_second(join *work) {
    uhc_join_buffer *const buffer = work->buffer;
    const uhc_rows table = work->tables[1];
    uhc_sorted_row *const sorted =
        uhc_try_grow(buffer->budget, buffer->sorted, table.count, sizeof *sorted);
    if (!sorted)
        return false;
    buffer->sorted = sorted;
    for (uint32_t row = 0; row < table.count; row++)
        sorted[row] =
            (uhc_sorted_row){table.rows[row].state.degrees & work->rules->forgotten,
                             table.rows[row].reduced_cost, table.rows[row].lookahead, row, 0};
    qsort(sorted, table.count, sizeof *sorted, by_parities_and_reduced_cost);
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
        if (work->buffer->sorted[middle].parities < parities)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* If the row has used up the path's ends, the forgotten vertices must be even, so only one run of
 * the sorted rows can fit. */
static void try_sorted_pairs(join *work, uint32_t row) {
    const uhc_join_rules *const rules = work->rules;
    const uhc_sorted_row *const sorted = work->buffer->sorted;
    const uhc_join_row *const first = &work->tables[0].rows[row];
    const uint64_t degrees = first->state.degrees;
    const bool one_run = uhc_path_ends(degrees) == rules->max_path_ends;
    for (uint32_t start = one_run ? find_parities(work, degrees & rules->forgotten) : 0;
         start < work->tables[1].count; start = sorted[start].end) {
        const uint32_t end =
            parities_fit(rules, degrees, sorted[start].parities) ? sorted[start].end : start;
        uint32_t i = start;
        for (; i < end && (uhc_cost)first->lookahead + sorted[i].reduced_cost <= rules->slack; i++)
            if ((uhc_cost)first->reduced_cost + sorted[i].lookahead <= rules->slack)
                try_pair(work, row, sorted[i].row);
        work->ticks += (uint64_t)TICKS_PER_PAIR * (i - start + 3);
        if (one_run)
            break;
    }
    work->ticks += TICKS_PER_SUM;
}

bool uhc_join_tables(uhc_join_buffer *buffer, uhc_rows first, uhc_rows second,
                     uhc_join_rules *rules) {
    const bool swapped = first.count < second.count;
    join work = {buffer, rules, {swapped ? second : first, swapped ? first : second}, 0, false};
    buffer->count = 0;
    uint32_t places = FIRST_GROUP_PLACES;
    while (places < 4U << uhc_slot_count(rules->open) && places < 4 * work.tables[0].count)
        places *= 2;
    if ((buffer->capacity == 0 && !grow_rows(buffer)) || !regroup(buffer, places, 0))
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
    compact(buffer, rules->slack);
    if (buffer->count > rules->beam_width) {
        tighten_slack(buffer, rules);
        compact(buffer, rules->slack);
    }
    for (uint32_t row = 0; swapped && row < buffer->count; row++) {
        const uint32_t from = buffer->rows[row].from[0];
        buffer->rows[row].from[0] = buffer->rows[row].from[1];
        buffer->rows[row].from[1] = from;
    }
    return true;
}
