#include "methods/treewidth/join_tree.h"

#include "graph/order.h"
#include "support/random.h"

#include <stdlib.h>

enum {
    SUPEREDGES_OF_A_SMALL_STAR = 2,
    STEPS_PER_JOIN = 10,
    TICKS_PER_STEP = 1000 / UHC_STEPS_PER_MICROSECOND
};

/* The vertices of a table, consecutive in `members`: the open ones, and then those that its join
 * forgot. */
typedef struct {
    uint32_t first;
    uint8_t open, forgotten;
    uint32_t next; /* table in the same bucket */
} scope;

typedef struct {
    const uhc_reduced *reduced;
    uhc_budget *budget;
    uhc_join_tree *join_tree;
    uint32_t *rank;    /* in the order */
    uint32_t *pending; /* for each vertex: the tables that it is in */
    uint32_t *bucket;  /* for each rank: the tables whose first vertex has it. The last has none. */
    scope *scopes;
    uhc_vector members;
} tree_builder;

/* A bucket lists its tables from the smallest to the largest, as far as a short look can tell. */
static void file_table(tree_builder *work, uint32_t table) {
    scope *const filed = &work->scopes[table];
    uint32_t first = work->reduced->vertex_count;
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
static uint32_t add_join(tree_builder *work, uint32_t first, uint32_t second) {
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
            const uhc_vertex forgotten = own[i];
            own[i] = own[--open];
            own[open] = forgotten;
        }
    uhc_join_tree *const join_tree = work->join_tree;
    const uint32_t table = work->reduced->superedge_count + join_tree->join_count;
    join_tree->joins[join_tree->join_count++] = (uhc_join){{first, second}, 0};
    join_tree->weight += weight;
    join_tree->widest = count > join_tree->widest ? count : join_tree->widest;
    work->scopes[table] = (scope){work->members.count, (uint8_t)open, (uint8_t)(count - open), 0};
    work->members.count += count;
    return table;
}

/* Whether the vertices of a table are all among the `count` that are marked. */
static bool lies_within(const tree_builder *work, uint32_t table, const uhc_vertex *marked,
                        uint32_t count) {
    uint32_t found = 0;
    for (uint32_t i = 0; i < work->scopes[table].open; i++)
        for (uint32_t j = 0; j < count; j++)
            found += marked[j] == work->members.items[work->scopes[table].first + i];
    return found == work->scopes[table].open;
}

/* Many super-edges at one vertex would join to a wide table, and joining two wide tables is slow.
 * So if the bucket has a wide table, the super-edges are joined to it one by one, starting with
 * those that add no vertex. */
static void put_superedges_last(tree_builder *work, uint32_t *first) {
    uhc_vertex covered[UHC_SLOTS];
    uint32_t covered_count = 0, superedges = 0;
    for (uint32_t table = *first; table != UHC_NO_TABLE; table = work->scopes[table].next) {
        const scope *const own = &work->scopes[table];
        superedges += own->open == 2;
        for (uint32_t i = 0; own->open > 2 && i < own->open; i++) {
            uint32_t place = 0;
            covered[covered_count] = work->members.items[own->first + i];
            while (covered[place] != covered[covered_count])
                place++;
            covered_count += place == covered_count;
        }
    }
    if (covered_count == 0 || superedges <= SUPEREDGES_OF_A_SMALL_STAR)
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

static bool empty_bucket(tree_builder *work, uint32_t rank) {
    put_superedges_last(work, &work->bucket[rank]);
    uint32_t table = work->bucket[rank];
    if (table == UHC_NO_TABLE)
        return true;
    const bool last = rank == work->reduced->vertex_count;
    uint32_t next = work->scopes[table].next;
    if (last && next == UHC_NO_TABLE)
        return true;
    do {
        if (!uhc_vector_reserve(work->budget, &work->members, work->members.count + UHC_SLOTS) ||
            !uhc_spend(work->budget, STEPS_PER_JOIN))
            return false;
        table = add_join(work, table, next);
        next = next == UHC_NO_TABLE ? next : work->scopes[next].next;
    } while (next != UHC_NO_TABLE);
    if (!last)
        file_table(work, table);
    return true;
}

/* Two vertices that share a table are both in the join that forgets the first of them. So, going
 * from the last join to the first, a vertex can take any slot that is unused in the join that
 * forgets it. */
static void choose_slots(const tree_builder *work) {
    uhc_join_tree *const join_tree = work->join_tree;
    for (uint32_t join = join_tree->join_count; join-- > 0;) {
        const scope *const table = &work->scopes[work->reduced->superedge_count + join];
        const uhc_vertex *const members = work->members.items + table->first;
        uhc_slots spare = UHC_VERTEX_SLOTS;
        for (uint32_t i = 0; i < (uint32_t)table->open + table->forgotten; i++) {
            if (i >= table->open) {
                join_tree->slot[members[i]] = (uint8_t)uhc_first_slot(spare);
                join_tree->joins[join].forgotten |= uhc_slot(join_tree->slot[members[i]]);
            }
            spare ^= uhc_slot(join_tree->slot[members[i]]);
        }
    }
}

static bool follow_order(tree_builder *work, const uhc_vertex *order) {
    const uhc_reduced *const reduced = work->reduced;
    for (uint32_t rank = 0; rank < reduced->vertex_count; rank++) {
        work->rank[order[rank]] = rank;
        work->pending[rank] = reduced->first[rank + 1] - reduced->first[rank];
        work->bucket[rank] = UHC_NO_TABLE;
    }
    work->bucket[reduced->vertex_count] = UHC_NO_TABLE;
    if (!uhc_vector_reserve(work->budget, &work->members, 2 * (size_t)reduced->superedge_count))
        return false;
    for (uint32_t superedge = 0; superedge < reduced->superedge_count; superedge++) {
        const uhc_vertex *const ends = reduced->superedges[superedge].end;
        work->scopes[superedge] =
            (scope){work->members.count, ends[1] == UHC_OUTSIDE ? 1 : 2, 0, 0};
        work->members.items[work->members.count++] = ends[0];
        work->members.items[work->members.count++] = ends[1];
        file_table(work, superedge);
    }
    for (uint32_t rank = 0; rank <= reduced->vertex_count; rank++)
        if (!empty_bucket(work, rank))
            return false;
    choose_slots(work);
    return true;
}

static uhc_join_tree *tree_of_order(const uhc_reduced *reduced, const uhc_vertex *order,
                                    uhc_budget *budget) {
    const size_t count = reduced->vertex_count, joins = reduced->superedge_count + count;
    uint32_t *const numbers = uhc_checked(budget, uhc_array(3 * count + 1, sizeof *numbers));
    tree_builder work = {
        .reduced = reduced,
        .budget = budget,
        .join_tree = uhc_checked(
            budget, uhc_array(sizeof(uhc_join_tree) + joins * sizeof(uhc_join) + count, 1)),
        .scopes = uhc_checked(budget, uhc_array(reduced->superedge_count + joins, sizeof(scope)))};
    bool has_tree = numbers && work.join_tree && work.scopes;
    if (has_tree) {
        *work.join_tree = (uhc_join_tree){.slot = (uint8_t *)(work.join_tree->joins + joins)};
        work.rank = numbers;
        work.pending = numbers + count;
        work.bucket = numbers + 2 * count;
        has_tree = follow_order(&work, order);
    }
    free(numbers);
    free(work.scopes);
    uhc_budget_free(budget, work.members.items);
    if (has_tree)
        return work.join_tree;
    free(work.join_tree);
    return NULL;
}

uhc_join_tree *uhc_join_tree_new(const uhc_reduced *reduced, uint32_t tries, uint64_t seed,
                                 uhc_budget *budget) {
    uhc_edge *const edges = uhc_checked(budget, uhc_array(reduced->superedge_count, sizeof *edges));
    if (!edges)
        return NULL;
    uint32_t edge_count = 0;
    for (uint32_t superedge = 0; superedge < reduced->superedge_count; superedge++)
        if (reduced->superedges[superedge].end[1] != UHC_OUTSIDE)
            edges[edge_count++] = (uhc_edge){reduced->superedges[superedge].end[0],
                                             reduced->superedges[superedge].end[1]};
    uhc_budget ticks = uhc_budget_like(budget, uhc_memory_left(budget));
    uhc_vector order = {0};
    uhc_join_tree *best = NULL;
    for (uint32_t try = 0;
         try < tries && uhc_elimination_order(reduced->vertex_count, edges, edge_count,
                                              uhc_mix(seed, try), &ticks, &order);
         try++) {
        uhc_join_tree *const join_tree = order.count == reduced->vertex_count
                                             ? tree_of_order(reduced, order.items, budget)
                                             : NULL;
        const bool cheaper = join_tree && (!best || join_tree->weight < best->weight);
        free(cheaper ? best : join_tree);
        best = cheaper ? join_tree : best;
    }
    budget->steps += ticks.steps / TICKS_PER_STEP;
    uhc_budget_free(&ticks, order.items);
    free(edges);
    return best;
}
