#include "methods/narrow/plan.h"

#include "graph/order.h"
#include "support/random.h"

#include <stdlib.h>

enum {
    LINKS_OF_A_SMALL_STAR = 2,
    STEPS_PER_JOIN = 10,
    TICKS_PER_STEP = 1000 / UHC_STEPS_PER_MICROSECOND
};

/* The vertices of a table, in a row of `members`: those still open, and then those that it closed.
 */
typedef struct {
    uint32_t first;
    uint8_t open, closed;
    uint32_t next; /* table in the same bucket */
} scope;

typedef struct {
    const uhc_network *network;
    uhc_budget *budget;
    uhc_plan *plan;
    uint32_t *rank;    /* in the order */
    uint32_t *pending; /* for each vertex: the tables that it is in */
    uint32_t *bucket;  /* for each rank: the tables whose first vertex has it. The last has none. */
    scope *scopes;
    uhc_numbers members;
} planner;

/* A bucket lists its tables from the smallest to the largest, as far as a short look can tell. */
static void file_table(planner *work, uint32_t table) {
    scope *const filed = &work->scopes[table];
    uint32_t first = work->network->vertex_count;
    for (uint32_t i = 0; i < filed->open; i++)
        if (work->rank[work->members.items[filed->first + i]] < first)
            first = work->rank[work->members.items[filed->first + i]];
    uint32_t *place = &work->bucket[first];
    for (uint32_t passed = 0;
         passed < UHC_SLOTS && *place != UHC_NO_TABLE && work->scopes[*place].open < filed->open;
         passed++)
        place = &work->scopes[*place].next;
    filed->next = *place;
    *place = table;
}

/* Returns the new table. There is room for its members. */
static uint32_t add_join(planner *work, uint32_t first, uint32_t second) {
    uhc_vertex *const members = work->members.items, *const own = members + work->members.count;
    uint32_t count = 0;
    for (; count < work->scopes[first].open; count++)
        own[count] = members[work->scopes[first].first + count];
    for (uint32_t i = 0; second != UHC_NO_TABLE && i < work->scopes[second].open; i++) {
        uint32_t place = 0;
        own[count] = members[work->scopes[second].first + i];
        while (own[place] != own[count])
            place++;
        if (place == count)
            count++;
        else
            work->pending[own[place]]--;
    }
    uint32_t open = count;
    uint64_t weight = 1;
    for (uint32_t i = count; i-- > 0; weight *= 3)
        if (work->pending[own[i]] == 1) {
            const uhc_vertex closed = own[i];
            own[i] = own[--open];
            own[open] = closed;
        }
    uhc_plan *const plan = work->plan;
    const uint32_t table = work->network->link_count + plan->join_count;
    plan->joins[plan->join_count++] = (uhc_join){{first, second}, 0};
    plan->weight += weight;
    plan->widest = count > plan->widest ? count : plan->widest;
    work->scopes[table] = (scope){work->members.count, (uint8_t)open, (uint8_t)(count - open), 0};
    work->members.count += count;
    return table;
}

/* Whether the vertices of a table are all among the `count` that are marked. */
static bool lies_within(const planner *work, uint32_t table, const uhc_vertex *marked,
                        uint32_t count) {
    uint32_t found = 0;
    for (uint32_t i = 0; i < work->scopes[table].open; i++)
        for (uint32_t j = 0; j < count; j++)
            found += marked[j] == work->members.items[work->scopes[table].first + i];
    return found == work->scopes[table].open;
}

/* A star of many links has as many rows as a wide table, and to join two such is dear. So where
 * there is a wide table, it takes the links one by one: first those that add no vertex to it. */
static void put_links_last(planner *work, uint32_t *first) {
    uhc_vertex covered[UHC_SLOTS];
    uint32_t covered_count = 0, links = 0;
    for (uint32_t table = *first; table != UHC_NO_TABLE; table = work->scopes[table].next) {
        const scope *const own = &work->scopes[table];
        links += own->open == 2;
        for (uint32_t i = 0; own->open > 2 && i < own->open; i++) {
            uint32_t place = 0;
            covered[covered_count] = work->members.items[own->first + i];
            while (covered[place] != covered[covered_count])
                place++;
            covered_count += place == covered_count;
        }
    }
    if (covered_count == 0 || links <= LINKS_OF_A_SMALL_STAR)
        return;
    uint32_t heads[3], *tails[3] = {&heads[0], &heads[1], &heads[2]};
    for (uint32_t table = *first; table != UHC_NO_TABLE; table = work->scopes[table].next) {
        const size_t list = work->scopes[table].open != 2                      ? 0
                            : lies_within(work, table, covered, covered_count) ? 1
                                                                               : 2;
        *tails[list] = table;
        tails[list] = &work->scopes[table].next;
    }
    *tails[2] = UHC_NO_TABLE;
    *tails[1] = heads[2];
    *tails[0] = heads[1];
    *first = heads[0];
}

static bool empty_bucket(planner *work, uint32_t rank) {
    put_links_last(work, &work->bucket[rank]);
    uint32_t table = work->bucket[rank];
    if (table == UHC_NO_TABLE)
        return true;
    const bool last = rank == work->network->vertex_count;
    uint32_t next = work->scopes[table].next;
    if (last && next == UHC_NO_TABLE)
        return true;
    do {
        if (!uhc_numbers_reserve(work->budget, &work->members, work->members.count + UHC_SLOTS) ||
            !uhc_spend(work->budget, STEPS_PER_JOIN))
            return false;
        table = add_join(work, table, next);
        next = next == UHC_NO_TABLE ? next : work->scopes[next].next;
    } while (next != UHC_NO_TABLE);
    if (!last)
        file_table(work, table);
    return true;
}

/* Any two vertices of one table are both there when the first of them closes. So going backwards,
 * a vertex can take any slot that is not in use in the join that closes it. */
static void choose_slots(const planner *work) {
    uhc_plan *const plan = work->plan;
    for (uint32_t join = plan->join_count; join-- > 0;) {
        const scope *const table = &work->scopes[work->network->link_count + join];
        const uhc_vertex *const members = work->members.items + table->first;
        uhc_slots spare = UHC_VERTEX_SLOTS;
        for (uint32_t i = 0; i < (uint32_t)table->open + table->closed; i++) {
            if (i >= table->open) {
                plan->slot[members[i]] = (uint8_t)uhc_first_slot(spare);
                plan->joins[join].closing |= uhc_slot(plan->slot[members[i]]);
            }
            spare ^= uhc_slot(plan->slot[members[i]]);
        }
    }
}

static bool follow_order(planner *work, const uhc_vertex *order) {
    const uhc_network *const network = work->network;
    for (uint32_t rank = 0; rank < network->vertex_count; rank++) {
        work->rank[order[rank]] = rank;
        work->pending[rank] = network->first[rank + 1] - network->first[rank];
        work->bucket[rank] = UHC_NO_TABLE;
    }
    work->bucket[network->vertex_count] = UHC_NO_TABLE;
    if (!uhc_numbers_reserve(work->budget, &work->members, 2 * (size_t)network->link_count))
        return false;
    for (uint32_t link = 0; link < network->link_count; link++) {
        const uhc_vertex *const ends = network->links[link].end;
        work->scopes[link] = (scope){work->members.count, ends[1] == UHC_OUTSIDE ? 1 : 2, 0, 0};
        work->members.items[work->members.count++] = ends[0];
        work->members.items[work->members.count++] = ends[1];
        file_table(work, link);
    }
    for (uint32_t rank = 0; rank <= network->vertex_count; rank++)
        if (!empty_bucket(work, rank))
            return false;
    choose_slots(work);
    return true;
}

static uhc_plan *plan_order(const uhc_network *network, const uhc_vertex *order,
                            uhc_budget *budget) {
    const size_t count = network->vertex_count, joins = network->link_count + count;
    uint32_t *const numbers = uhc_noted(budget, uhc_array(3 * count + 1, sizeof *numbers));
    planner work = {
        .network = network,
        .budget = budget,
        .plan =
            uhc_noted(budget, uhc_array(sizeof(uhc_plan) + joins * sizeof(uhc_join) + count, 1)),
        .scopes = uhc_noted(budget, uhc_array(network->link_count + joins, sizeof(scope)))};
    bool planned = numbers && work.plan && work.scopes;
    if (planned) {
        *work.plan = (uhc_plan){.slot = (uint8_t *)(work.plan->joins + joins)};
        work.rank = numbers;
        work.pending = numbers + count;
        work.bucket = numbers + 2 * count;
        planned = follow_order(&work, order);
    }
    free(numbers);
    free(work.scopes);
    uhc_budget_free(budget, work.members.items);
    if (planned)
        return work.plan;
    free(work.plan);
    return NULL;
}

uhc_plan *uhc_plan_new(const uhc_network *network, uint32_t tries, uint64_t seed,
                       uhc_budget *budget) {
    uhc_edge *const edges = uhc_noted(budget, uhc_array(network->link_count, sizeof *edges));
    if (!edges)
        return NULL;
    uint32_t edge_count = 0;
    for (uint32_t link = 0; link < network->link_count; link++)
        if (network->links[link].end[1] != UHC_OUTSIDE)
            edges[edge_count++] =
                (uhc_edge){network->links[link].end[0], network->links[link].end[1]};
    uhc_budget ticks = uhc_budget_like(budget, uhc_memory_left(budget));
    uhc_numbers order = {0};
    uhc_plan *best = NULL;
    for (uint32_t try = 0;
         try < tries && uhc_elimination_order(network->vertex_count, edges, edge_count,
                                              uhc_mix(seed, try), &ticks, &order);
         try++) {
        uhc_plan *const plan =
            order.count == network->vertex_count ? plan_order(network, order.items, budget) : NULL;
        const bool lighter = plan && (!best || plan->weight < best->weight);
        free(lighter ? best : plan);
        best = lighter ? plan : best;
    }
    budget->steps += ticks.steps / TICKS_PER_STEP;
    uhc_budget_free(&ticks, order.items);
    free(edges);
    return best;
}
