#include "solve/scheduler.h"

#include <stdlib.h>

/* In each round every open part gets twice the steps of the last, in proportion to its size. */
enum {
    FIRST_ROUND_PER_ITEM = 2000,
    ITEMS_OF_ANY_PART = 200,
    MOST_DOUBLINGS = 20
};

enum {
    MOST_PARTS_AWAKE = 4, /* the methods of the others start afresh in each round */
    HUNGRY_METHODS = 3,   /* of one part, which share its memory */
    OPENINGS_PER_THREAD = 8,
    LARGEST_BATCH = OPENINGS_PER_THREAD * UHC_MAX_THREADS,
    SIZE_WORTH_A_THREAD = 200, /* vertices and edges in a batch of openings */
    RESERVE_PER_ITEM = 64      /* bytes */
};

typedef struct {
    uhc_seat *seats[LARGEST_BATCH];
    size_t count;
} batch;

bool uhc_scheduler_stopped(uhc_scheduler *scheduler) {
    return uhc_must_stop(&scheduler->budget) || scheduler->fault[0];
}

static void free_reserve(uhc_scheduler *scheduler) {
    free(scheduler->reserve);
    scheduler->reserve = NULL;
}

void uhc_schedule_edge(uhc_scheduler *scheduler, uhc_vertex from, uhc_vertex to, uint32_t times) {
    const uhc_edge edge = {from, to};
    if (uhc_add_edges(&scheduler->edges, edge, times))
        return;
    free_reserve(scheduler);
    scheduler->budget.out_of_memory = true;
    scheduler->broken |= !uhc_add_edges(&scheduler->edges, edge, times);
}

/* `before` is a copy of the board from before it took an offer of `method`. */
static void note_offer(uhc_scheduler *scheduler, const uhc_board *before, const uhc_board *board,
                       uhc_offer_verdict verdict, const char *method) {
    const bool had_walk = before->walk.cost != UHC_NO_COST;
    scheduler->budget.out_of_memory |= verdict == UHC_OFFER_UNCHECKED;
    if (verdict == UHC_OFFER_FALSE)
        return;
    scheduler->lower_bound += board->bound.value - before->bound.value;
    if (board->walk.times) {
        scheduler->unbounded += board->walk.cost - (had_walk ? before->walk.cost : 0);
        scheduler->lacking -= !had_walk;
    }
    if (scheduler->all_added && scheduler->lacking == 0 && !scheduler->fault[0])
        uhc_report(scheduler->problem, scheduler->unbounded, scheduler->lower_bound, method);
}

static void merge_offers(uhc_scheduler *scheduler, uhc_roster *roster) {
    for (uhc_seat *seat = roster->seats; seat < roster->seats + roster->seat_count; seat++) {
        if (!seat->called)
            continue;
        scheduler->budget.steps += seat->turn.budget.steps - seat->first_step;
        scheduler->budget.out_of_memory |= seat->turn.budget.out_of_memory;
        if (scheduler->budget.out_of_memory)
            free_reserve(scheduler);
        char later_fault[UHC_FAULT_SIZE];
        const uhc_board before = roster->board;
        const uhc_offer_verdict verdict =
            uhc_end_turn(roster, seat, scheduler->fault[0] ? later_fault : scheduler->fault);
        note_offer(scheduler, &before, &roster->board, verdict, seat->method->description.name);
    }
}

static void take_turn(void *turns, size_t index) {
    uhc_take_turn(((const batch *)turns)->seats[index]);
}

static void run_batch(uhc_scheduler *scheduler, batch *turns) {
    const uint32_t threads = scheduler->problem->options.threads;
    const size_t most_awake = threads > MOST_PARTS_AWAKE ? threads : MOST_PARTS_AWAKE;
    const size_t awake = scheduler->open_count < most_awake ? scheduler->open_count : most_awake;
    uint64_t size = 0;
    for (size_t i = 0; i < turns->count; i++) {
        uhc_seat *const seat = turns->seats[i];
        seat->turn.budget.memory_limit = scheduler->budget.memory_limit / (HUNGRY_METHODS * awake);
        size += seat->length > 0 ? SIZE_WORTH_A_THREAD : uhc_part_size(seat->turn.part);
    }
    const bool shared = threads > 1 && turns->count > 1 && size >= SIZE_WORTH_A_THREAD;
    if (shared && !scheduler->crew)
        scheduler->crew = uhc_crew_new(threads);
    uhc_crew_run(shared ? scheduler->crew : NULL, take_turn, turns, turns->count);
}

static uint64_t quota_of(const uhc_roster *roster, uint32_t round) {
    const uint64_t first = FIRST_ROUND_PER_ITEM * (uhc_part_size(roster->part) + ITEMS_OF_ANY_PART);
    return round <= MOST_DOUBLINGS ? first << (round - 1)
                                   : (first << (MOST_DOUBLINGS - 1)) * (round - MOST_DOUBLINGS + 1);
}

/* One turn for each part that wants one, and then more of each while threads are idle. Round 0 is
 * the opening. */
static void call_batch(const uhc_scheduler *scheduler, uhc_roster *const *group, size_t count,
                       uint32_t round, batch *turns) {
    const size_t threads = scheduler->problem->options.threads;
    turns->count = 0;
    uhc_roster *playing[LARGEST_BATCH];
    for (size_t i = 0; i < count; i++) {
        const bool wants = round == 0 || (group[i]->steps < quota_of(group[i], round) &&
                                          uhc_roster_has_hope(group[i]));
        uhc_seat *const seat = wants ? uhc_call_next(group[i], round == 0, NULL) : NULL;
        if (seat) {
            playing[turns->count] = group[i];
            turns->seats[turns->count++] = seat;
        }
    }
    const size_t parts = turns->count;
    for (size_t i = 0; i < parts && threads > 1 && turns->count < LARGEST_BATCH; i++)
        if (turns->seats[i]->method->makes_first_walk &&
            (turns->seats[turns->count] = uhc_call_early(playing[i])))
            turns->count++;
    for (size_t before = 0; before < turns->count;) {
        before = turns->count;
        for (size_t i = parts; i-- > 0 && turns->count < threads;)
            if ((turns->seats[turns->count] =
                     uhc_call_next(playing[i], round == 0, turns->seats[i])))
                turns->count++;
    }
}

static void play(uhc_scheduler *scheduler, uhc_roster *const *group, size_t count, uint32_t round) {
    batch turns;
    while (!uhc_scheduler_stopped(scheduler)) {
        call_batch(scheduler, group, count, round, &turns);
        if (turns.count == 0)
            return;
        run_batch(scheduler, &turns);
        for (size_t i = 0; i < count; i++)
            merge_offers(scheduler, group[i]);
        if (round > 0)
            uhc_poll(&scheduler->budget);
    }
}

static void finish(uhc_scheduler *scheduler, uhc_roster *roster) {
    const uhc_part *const part = roster->part;
    uhc_roster_rest(roster);
    if (!roster->board.walk.times && !scheduler->fault[0]) {
        for (size_t i = 0; i < roster->seat_count; i++)
            roster->seats[i].turn.retired = true;
        uhc_take_turn(uhc_call_next(roster, true, NULL));
        merge_offers(scheduler, roster);
    }
    const uint8_t *const times = roster->board.walk.times;
    scheduler->broken |= !times;
    scheduler->lacked_memory |=
        !uhc_board_solved(&roster->board) && uhc_roster_lacked_memory(roster);
    for (uint32_t edge = 0; times && edge < uhc_real_edge_count(part); edge++)
        uhc_schedule_edge(scheduler, part->original[part->graph->edges[edge].from],
                          part->original[part->graph->edges[edge].to], times[edge]);
    uhc_roster_free(roster);
}

/* Plays one round with the open parts from `first` on, a group at a time. The last is the largest,
 * and stays awake. */
static void play_round(uhc_scheduler *scheduler, size_t first, size_t group_size, uint32_t round) {
    uhc_roster **const open = scheduler->open;
    const size_t count = scheduler->open_count;
    size_t kept = first;
    for (size_t start = first; start < count; start += group_size) {
        const size_t end = start + group_size < count ? start + group_size : count;
        play(scheduler, open + start, end - start, round);
        for (size_t i = start; i < end; i++) {
            if (uhc_scheduler_stopped(scheduler) || !uhc_roster_has_hope(open[i])) {
                finish(scheduler, open[i]);
                continue;
            }
            if (kept >= MOST_PARTS_AWAKE - 1 && !(scheduler->all_added && i + 1 == count))
                uhc_roster_rest(open[i]);
            open[kept++] = open[i];
        }
    }
    scheduler->open_count = scheduler->opened = kept;
}

static size_t openings_at_once(const uhc_scheduler *scheduler) {
    const size_t threads = scheduler->problem->options.threads;
    return threads > 1 ? OPENINGS_PER_THREAD * threads : 1;
}

/* A start walk is simply the first offer. */
static void bring_walks(uhc_scheduler *scheduler, uhc_board *board) {
    if (scheduler->witness.keys &&
        !uhc_board_set_witness(board, uhc_times_in_part(&scheduler->witness, board->part)))
        scheduler->budget.out_of_memory = true;
    if (!scheduler->start.keys)
        return;
    uhc_offers offers = {
        .times = uhc_noted(&scheduler->budget, uhc_times_in_part(&scheduler->start, board->part))};
    const uhc_board before = *board;
    const uhc_offer_verdict verdict = uhc_board_take(board, &offers, "start", scheduler->fault);
    note_offer(scheduler, &before, board, verdict, "start");
}

void uhc_schedule_part(uhc_scheduler *scheduler, uhc_part *part, uint64_t seed) {
    if (scheduler->open_count - scheduler->opened == openings_at_once(scheduler))
        play_round(scheduler, scheduler->opened, openings_at_once(scheduler), 0);
    uhc_roster **const open = uhc_grow(scheduler->open, &scheduler->open_capacity,
                                       scheduler->open_count + 1, sizeof(uhc_roster *));
    scheduler->open = open ? open : scheduler->open;
    const uhc_budget budget = uhc_budget_like(&scheduler->budget, 0);
    uhc_roster *const roster =
        part ? uhc_roster_new(part, scheduler->methods, scheduler->proving, &budget, seed) : NULL;
    scheduler->lacking++;
    if (!roster || !open) {
        if (roster)
            uhc_roster_free(roster);
        scheduler->broken = scheduler->budget.out_of_memory = true;
        return;
    }
    open[scheduler->open_count++] = roster;
    scheduler->lower_bound += roster->board.bound.value;
    bring_walks(scheduler, &roster->board);
}

void uhc_schedule_all(uhc_scheduler *scheduler) {
    const uhc_graph *const graph = scheduler->problem->graph;
    scheduler->all_added = true;
    play_round(scheduler, scheduler->opened, openings_at_once(scheduler), 0);
    if (scheduler->open_count > 0)
        scheduler->reserve =
            uhc_array((size_t)graph->vertex_count + graph->edge_count, RESERVE_PER_ITEM);
    for (uint32_t round = 1; scheduler->open_count > 0; round++)
        play_round(scheduler, 0, scheduler->problem->options.threads, round);
    free_reserve(scheduler);
    uhc_crew_free(scheduler->crew);
    uhc_crossings_free(&scheduler->start);
    uhc_crossings_free(&scheduler->witness);
    free(scheduler->open);
}
