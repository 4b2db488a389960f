#include "methods/treewidth/reduction.h"

#include <stdlib.h>

enum {
    STEPS_PER_CONFIGURATION = 4,
    STEPS_PER_COMPOSITION = 12,
    MIN_VERTICES_TO_TIGHTEN = 3
};

typedef struct {
    uint32_t degree;  /* its super-edges to other vertices */
    uint32_t hanging; /* its super-edge with only one end, or UHC_NO_EDGE */
    bool gone;
} vertex_facts;

typedef struct {
    uint64_t key; /* 0 for an empty place */
    uint32_t composition;
} superedge_entry;

typedef struct {
    uhc_reduction *reduction;
    uhc_budget *budget;
    size_t composition_capacity, configuration_count, configuration_capacity;
    vertex_facts *facts;
    uint32_t vertex_count; /* that are left */

    /* The super-edges between vertices. One that is gone keeps its place, with no composition. */
    superedge_entry *entries;
    size_t places;
    uint32_t *head, *next; /* each vertex's list of 2 * place + side, plus one */
} reducer;

/* A breadth-first search through each group of free vertices. */
static void merge_free_vertices(reducer *work, uhc_vertex *queue) {
    uhc_reduction *const reduction = work->reduction;
    const uhc_graph *const graph = reduction->subproblem->graph;
    const uint32_t count = graph->vertex_count - (reduction->subproblem->apex != UHC_NO_VERTEX);
    for (uhc_vertex root = 0; root < count; root++) {
        if (work->facts[root].gone)
            continue;
        work->vertex_count++;
        reduction->merged_into[root] = queue[0] = root;
        for (uint32_t next = 0, met = uhc_is_free(reduction->subproblem, root) &&
                                      !reduction->subproblem->edge_costs;
             next < met; next++)
            for (uint32_t arc = graph->first[queue[next]]; arc < graph->first[queue[next] + 1];
                 arc++) {
                const uhc_vertex vertex = graph->neighbours[arc];
                if (!uhc_is_free(reduction->subproblem, vertex) || vertex == root ||
                    work->facts[vertex].gone)
                    continue;
                work->facts[vertex].gone = true;
                reduction->merged_into[vertex] = root;
                reduction->merged[reduction->merged_count++] =
                    (uhc_merged){vertex, reduction->subproblem->edge_of[arc]};
                queue[met++] = vertex;
            }
    }
}

static bool make_room(reducer *work, size_t compositions, size_t configurations) {
    uhc_reduction *const reduction = work->reduction;
    uhc_composition *const more_compositions =
        uhc_grow(reduction->compositions, &work->composition_capacity,
                 reduction->composition_count + compositions, sizeof *more_compositions);
    reduction->compositions = more_compositions ? more_compositions : reduction->compositions;
    uhc_composition_configuration *const more_configurations =
        uhc_grow(reduction->configurations, &work->configuration_capacity,
                 work->configuration_count + configurations, sizeof *more_configurations);
    reduction->configurations =
        more_configurations ? more_configurations : reduction->configurations;
    return (more_compositions && more_configurations) || uhc_run_out_of_memory(work->budget);
}

/* Makes a composition from `from` to `to` of two others, with `middle` inside unless that is
 * UHC_NO_VERTEX. When out of memory it returns the first, and the reduction is over. */
static uint32_t combine(reducer *work, uint32_t first, uint32_t second, uhc_vertex from,
                        uhc_vertex middle, uhc_vertex to) {
    uhc_reduction *const reduction = work->reduction;
    if (work->budget->out_of_memory || !make_room(work, 1, UHC_MAX_CONFIGURATIONS))
        return first;
    uhc_composition composition = {{from, to},
                                   middle,
                                   {first, second},
                                   (uint32_t)work->configuration_count,
                                   0,
                                   reduction->compositions[first].first_edge};
    composition.configuration_count = uhc_list_configurations(
        reduction, &composition, reduction->configurations + work->configuration_count);
    work->configuration_count += composition.configuration_count;
    work->budget->steps +=
        STEPS_PER_COMPOSITION + STEPS_PER_CONFIGURATION * composition.configuration_count;
    reduction->compositions[reduction->composition_count] = composition;
    return reduction->composition_count++;
}

static void add_superedge(reducer *work, uint32_t composition, uhc_vertex from, uhc_vertex to) {
    const uint64_t key = uhc_edge_key(from, to);
    size_t place = (size_t)((key * 0x9E3779B97F4A7C15U >> 32) * work->places >> 32);
    while (work->entries[place].key != key && work->entries[place].key != 0)
        place = place + 1 < work->places ? place + 1 : 0;
    superedge_entry *const entry = &work->entries[place];
    if (entry->key == key) {
        entry->composition =
            combine(work, entry->composition, composition, from, UHC_NO_VERTEX, to);
        return;
    }
    *entry = (superedge_entry){key, composition};
    for (uint32_t side = 0; side < 2; side++) {
        const uhc_vertex vertex = side ? to : from;
        work->next[2 * place + side] = work->head[vertex];
        work->head[vertex] = (uint32_t)(2 * place + side + 1);
        work->facts[vertex].degree++;
    }
}

/* Takes the vertex's one or two super-edges out of the graph. */
static void take_superedges(reducer *work, uhc_vertex vertex, uint32_t compositions[2],
                            uhc_vertex ends[2]) {
    uint32_t count = 0;
    for (uint32_t half = work->head[vertex]; half > 0 && count < 2; half = work->next[half - 1]) {
        superedge_entry *const entry = &work->entries[(half - 1) / 2];
        if (entry->composition == UHC_NO_EDGE)
            continue;
        compositions[count] = entry->composition;
        ends[count] = (uhc_vertex)(entry->key >> 32) ^ (uhc_vertex)entry->key ^ vertex;
        work->facts[ends[count++]].degree--;
        entry->composition = UHC_NO_EDGE;
    }
}

static void eliminate(reducer *work, uhc_vertex vertex, uhc_vertex ends[2]) {
    uint32_t compositions[2] = {UHC_NO_EDGE, UHC_NO_EDGE};
    take_superedges(work, vertex, compositions, ends);
    const uint32_t hanging = work->facts[vertex].hanging;
    work->facts[vertex].gone = true;
    work->vertex_count--;
    if (ends[1] == UHC_OUTSIDE) {
        const uint32_t leaf = combine(work, compositions[0], hanging, ends[0], vertex, UHC_OUTSIDE);
        uint32_t *const all = &work->facts[ends[0]].hanging;
        *all = *all == UHC_NO_EDGE ? leaf
                                   : combine(work, *all, leaf, ends[0], UHC_NO_VERTEX, UHC_OUTSIDE);
        return;
    }
    if (hanging != UHC_NO_EDGE)
        compositions[0] = combine(work, compositions[0], hanging, ends[0], UHC_NO_VERTEX, vertex);
    add_superedge(work, combine(work, compositions[0], compositions[1], ends[0], vertex, ends[1]),
                  ends[0], ends[1]);
}

/* Three configurations, for taking an edge 0, 1 and 2 times. */
static void add_multiplicities(reducer *work, uhc_cost cost) {
    for (uint8_t times = 0; times <= 2; times++)
        work->reduction->configurations[work->configuration_count++] =
            (uhc_composition_configuration){
                .configuration = {cost * times, {times, times}, .joins = times > 0}};
}

/* Edges without costs share their configurations. */
static void add_edges(reducer *work) {
    uhc_reduction *const reduction = work->reduction;
    const int32_t *const costs = reduction->subproblem->edge_costs;
    add_multiplicities(work, 0);
    reduction->composition_count = uhc_real_edge_count(reduction->subproblem);
    for (uint32_t edge = 0; costs && edge < uhc_real_edge_count(reduction->subproblem); edge++)
        add_multiplicities(work, costs[edge]);
    for (uint32_t edge = 0; edge < uhc_real_edge_count(reduction->subproblem); edge++) {
        const uhc_vertex from =
            reduction->merged_into[reduction->subproblem->graph->edges[edge].from];
        const uhc_vertex to = reduction->merged_into[reduction->subproblem->graph->edges[edge].to];
        reduction->compositions[edge] = (uhc_composition){
            {from, to}, UHC_NO_VERTEX, {UHC_NO_EDGE, UHC_NO_EDGE}, costs ? 3 * (edge + 1) : 0,
            3,          edge};
        if (from != to && uhc_spend(work->budget, STEPS_PER_COMPOSITION / 2))
            add_superedge(work, edge, from, to);
    }
}

/* Each elimination takes one vertex off the stack and puts at most two on. */
static void reduce(reducer *work, uint32_t count, uhc_vertex *stack) {
    for (uhc_vertex start = count; start-- > 0;) {
        size_t height = 0;
        stack[height++] = start;
        while (height > 0 && work->vertex_count > 1 && !uhc_must_stop(work->budget)) {
            const uhc_vertex vertex = stack[--height];
            if (work->facts[vertex].gone || work->facts[vertex].degree > 2)
                continue;
            uhc_vertex ends[2] = {UHC_OUTSIDE, UHC_OUTSIDE};
            eliminate(work, vertex, ends);
            for (size_t side = 0; side < 2; side++)
                if (ends[side] != UHC_OUTSIDE && ends[side] > start)
                    stack[height++] = ends[side];
        }
    }
}

/* The compositions that are left, each listed at its first end. Returns their number. */
static uint32_t list_superedges(const reducer *work, uint32_t count, uint32_t *compositions) {
    uint32_t listed = 0;
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        if (work->facts[vertex].gone)
            continue;
        if (work->facts[vertex].hanging != UHC_NO_EDGE)
            compositions[listed++] = work->facts[vertex].hanging;
        for (uint32_t half = work->head[vertex]; half > 0; half = work->next[half - 1])
            if (half % 2 == 1 && work->entries[(half - 1) / 2].composition != UHC_NO_EDGE)
                compositions[listed++] = work->entries[(half - 1) / 2].composition;
    }
    return listed;
}

/* Copies a composition's configurations, tightened as reduction.h says, and returns their number.
 * Each keeps its number, and the second form of one that joins comes after them all. */
static uint32_t copy_configurations(const reducer *work, uint32_t number,
                                    uhc_configuration copies[UHC_MAX_CONFIGURATIONS]) {
    const uhc_reduction *const reduction = work->reduction;
    const uhc_composition *const composition = &reduction->compositions[number];
    uint32_t count = composition->configuration_count;
    for (uint32_t i = 0; i < composition->configuration_count; i++) {
        uhc_configuration *const copy = &copies[i];
        *copy = reduction->configurations[composition->first_configuration + i].configuration;
        copy->origin = (uint8_t)i;
        bool full[2];
        for (size_t side = 0; side < 2; side++)
            full[side] = work->vertex_count >= MIN_VERTICES_TO_TIGHTEN && copy->degree[side] == 2 &&
                         !uhc_is_free(reduction->subproblem, composition->end[side]);
        if (copy->joins && full[0] && full[1]) {
            copies[count] = *copy;
            copy->degree[0] = copies[count++].degree[1] = 4;
        }
        for (size_t side = 0; side < 2 && !copy->joins; side++)
            copy->degree[side] = full[side] ? 4 : copy->degree[side];
    }
    return count;
}

static void build_reduced(reducer *work, uint32_t count, uint32_t *compositions,
                          uhc_vertex *number) {
    uhc_reduction *const reduction = work->reduction;
    const uint32_t superedge_count = list_superedges(work, count, compositions);
    uhc_configuration configurations[UHC_MAX_CONFIGURATIONS];
    uint32_t configuration_count = 1;
    for (uint32_t i = 0; i < superedge_count; i++)
        configuration_count += copy_configurations(work, compositions[i], configurations);
    uhc_reduced *const reduced = reduction->reduced =
        uhc_reduced_new(work->vertex_count, superedge_count + 1, configuration_count, work->budget);
    if (!reduced)
        return;
    reduced->never_surcharge = uhc_never_surcharge(reduction->subproblem);
    reduced->max_path_ends = reduction->subproblem->apex == UHC_NO_VERTEX ? 0 : 2;
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        if (!work->facts[vertex].gone) {
            number[vertex] = uhc_add_vertex(reduced, uhc_is_free(reduction->subproblem, vertex),
                                            uhc_is_never(reduction->subproblem, vertex));
            reduced->names[number[vertex]] = reduction->subproblem->original[vertex] + 1;
        }
    for (uint32_t i = 0; i < superedge_count; i++) {
        const uhc_composition *const composition = &reduction->compositions[compositions[i]];
        const uhc_vertex to =
            composition->end[1] == UHC_OUTSIDE ? UHC_OUTSIDE : number[composition->end[1]];
        uhc_add_superedge(reduced, number[composition->end[0]], to, configurations,
                          copy_configurations(work, compositions[i], configurations));
        reduced->superedges[i].origin = compositions[i];
        reduced->superedges[i].name = (int32_t)composition->first_edge + 1;
    }
    if (superedge_count == 0) /* all the vertices are free */
        uhc_add_superedge(reduced, 0, UHC_OUTSIDE, &(const uhc_configuration){0}, 1);
    uhc_list_halves(reduced);
}

bool uhc_reduction_init(uhc_reduction *reduction, const uhc_subproblem *subproblem,
                        uhc_budget *budget) {
    const uint32_t count = subproblem->graph->vertex_count - (subproblem->apex != UHC_NO_VERTEX);
    const uint32_t edge_count = uhc_real_edge_count(subproblem);
    *reduction = (uhc_reduction){
        .subproblem = subproblem,
        .merged_into = uhc_checked_zeros(budget, count, sizeof(uhc_vertex)),
        .merged = uhc_checked_zeros(budget, subproblem->free_count, sizeof(uhc_merged))};
    const size_t places = ((size_t)edge_count + count) * 5 / 4 + 1;
    reducer work = {.reduction = reduction,
                    .budget = budget,
                    .facts = uhc_checked_zeros(budget, count, sizeof *work.facts),
                    .entries = uhc_checked_zeros(budget, places, sizeof *work.entries),
                    .places = places,
                    .head = uhc_checked_zeros(budget, count, sizeof *work.head),
                    .next = uhc_checked_zeros(budget, 2 * places, sizeof *work.next)};
    uint32_t *const scratch =
        uhc_checked_zeros(budget, (size_t)edge_count + count + 1, sizeof *scratch);
    if (reduction->merged_into && reduction->merged && work.facts && work.entries && work.head &&
        work.next && scratch &&
        make_room(&work, edge_count, subproblem->edge_costs ? 3 * ((size_t)edge_count + 1) : 3)) {
        for (uhc_vertex vertex = 0; vertex < count; vertex++)
            work.facts[vertex].hanging = UHC_NO_EDGE;
        merge_free_vertices(&work, scratch);
        add_edges(&work);
        reduce(&work, count, scratch);
        if (!uhc_must_stop(budget))
            build_reduced(&work, count, scratch + count, scratch);
    }
    free(work.facts);
    free(work.entries);
    free(work.head);
    free(work.next);
    free(scratch);
    return reduction->reduced != NULL;
}

void uhc_reduction_free(uhc_reduction *reduction) {
    free(reduction->reduced);
    free(reduction->merged_into);
    free(reduction->merged);
    free(reduction->compositions);
    free(reduction->configurations);
}

void uhc_log_reduction(uhc_log *log, const uhc_reduction *reduction, const char *keyword,
                       int32_t end_cost) {
    const uint32_t edge_count = uhc_real_edge_count(reduction->subproblem);
    const uhc_composition *const all = reduction->compositions;
    uhc_log_line(log, keyword);
    uhc_log_edges(log, reduction->subproblem, edge_count);
    if (end_cost > 0) {
        uhc_log_line(log, "ends");
        uhc_log_number(log, end_cost);
    }
    for (const uhc_composition *made = all + edge_count; made < all + reduction->composition_count;
         made++) {
        uhc_log_line(log, "reduce");
        uhc_log_number(log, made->first_edge + 1);
        uhc_log_number(
            log, made->children[1] == UHC_NO_EDGE ? 0 : all[made->children[1]].first_edge + 1);
        if (made->middle != UHC_NO_VERTEX)
            uhc_log_vertex(log, reduction->subproblem, made->middle);
    }
    if (reduction->reduced->vertex_count >= MIN_VERTICES_TO_TIGHTEN)
        uhc_log_line(log, "tighten");
}
