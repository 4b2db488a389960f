#include "methods/narrow/skeleton.h"

#include <stdlib.h>

enum {
    STEPS_PER_WAY = 4,
    STEPS_PER_BUNDLE = 12
};

typedef struct {
    uint32_t degree;  /* its links to other vertices */
    uint32_t hanging; /* the bundle that has no other end, or UHC_NO_EDGE */
    bool gone;
} vertex_facts;

typedef struct {
    uint64_t key; /* 0 for an empty place */
    uint32_t bundle;
} link_entry;

typedef struct {
    uhc_skeleton *skeleton;
    uhc_budget *budget;
    size_t bundle_capacity, way_count, way_capacity;
    vertex_facts *facts;
    uint32_t vertex_count; /* that are left */

    /* The links between vertices. One that is gone keeps its place, with no bundle. */
    link_entry *entries;
    size_t places;
    uint32_t *head, *next; /* each vertex's list of 2 * place + side, plus one */
} reduction;

/* A breadth-first search through each group of free vertices. */
static void merge_free_vertices(reduction *work, uhc_vertex *queue) {
    uhc_skeleton *const skeleton = work->skeleton;
    const uhc_graph *const graph = skeleton->part->graph;
    const uint32_t count = graph->vertex_count - (skeleton->part->apex != UHC_NO_VERTEX);
    for (uhc_vertex root = 0; root < count; root++) {
        if (work->facts[root].gone)
            continue;
        work->vertex_count++;
        skeleton->merged_into[root] = queue[0] = root;
        for (uint32_t next = 0, met = uhc_is_free(skeleton->part, root); next < met; next++)
            for (uint32_t arc = graph->first[queue[next]]; arc < graph->first[queue[next] + 1];
                 arc++) {
                const uhc_vertex vertex = graph->neighbours[arc];
                if (!uhc_is_free(skeleton->part, vertex) || vertex == root ||
                    work->facts[vertex].gone)
                    continue;
                work->facts[vertex].gone = true;
                skeleton->merged_into[vertex] = root;
                skeleton->merged[skeleton->merged_count++] =
                    (uhc_merged){vertex, skeleton->part->edge_of[arc]};
                queue[met++] = vertex;
            }
    }
}

static bool make_room(reduction *work, size_t bundles, size_t ways) {
    uhc_skeleton *const skeleton = work->skeleton;
    uhc_bundle *const more_bundles =
        uhc_grow(skeleton->bundles, &work->bundle_capacity, skeleton->bundle_count + bundles,
                 sizeof *more_bundles);
    skeleton->bundles = more_bundles ? more_bundles : skeleton->bundles;
    uhc_bundle_way *const more_ways =
        uhc_grow(skeleton->ways, &work->way_capacity, work->way_count + ways, sizeof *more_ways);
    skeleton->ways = more_ways ? more_ways : skeleton->ways;
    return (more_bundles && more_ways) || uhc_run_out_of_memory(work->budget);
}

/* Makes a bundle from `from` to `to` of two others, with `middle` inside unless that is
 * UHC_NO_VERTEX. When out of memory it returns the first, and the reduction is over. */
static uint32_t combine(reduction *work, uint32_t first, uint32_t second, uhc_vertex from,
                        uhc_vertex middle, uhc_vertex to) {
    uhc_skeleton *const skeleton = work->skeleton;
    if (work->budget->out_of_memory || !make_room(work, 1, UHC_MOST_WAYS))
        return first;
    uhc_bundle bundle = {{from, to}, middle, {first, second}, (uint32_t)work->way_count, 0};
    bundle.way_count = uhc_list_ways(skeleton, &bundle, skeleton->ways + work->way_count);
    work->way_count += bundle.way_count;
    work->budget->steps += STEPS_PER_BUNDLE + STEPS_PER_WAY * bundle.way_count;
    skeleton->bundles[skeleton->bundle_count] = bundle;
    return skeleton->bundle_count++;
}

static void add_link(reduction *work, uint32_t bundle, uhc_vertex from, uhc_vertex to) {
    const uint64_t key = uhc_edge_key(from, to);
    size_t place = (size_t)((key * 0x9E3779B97F4A7C15U >> 32) * work->places >> 32);
    while (work->entries[place].key != key && work->entries[place].key != 0)
        place = place + 1 < work->places ? place + 1 : 0;
    link_entry *const entry = &work->entries[place];
    if (entry->key == key) {
        entry->bundle = combine(work, entry->bundle, bundle, from, UHC_NO_VERTEX, to);
        return;
    }
    *entry = (link_entry){key, bundle};
    for (uint32_t side = 0; side < 2; side++) {
        const uhc_vertex vertex = side ? to : from;
        work->next[2 * place + side] = work->head[vertex];
        work->head[vertex] = (uint32_t)(2 * place + side + 1);
        work->facts[vertex].degree++;
    }
}

/* Takes the vertex's one or two links out of the graph. */
static void take_links(reduction *work, uhc_vertex vertex, uint32_t bundles[2],
                       uhc_vertex ends[2]) {
    uint32_t count = 0;
    for (uint32_t half = work->head[vertex]; half > 0 && count < 2; half = work->next[half - 1]) {
        link_entry *const entry = &work->entries[(half - 1) / 2];
        if (entry->bundle == UHC_NO_EDGE)
            continue;
        bundles[count] = entry->bundle;
        ends[count] = (uhc_vertex)(entry->key >> 32) ^ (uhc_vertex)entry->key ^ vertex;
        work->facts[ends[count++]].degree--;
        entry->bundle = UHC_NO_EDGE;
    }
}

static void eliminate(reduction *work, uhc_vertex vertex, uhc_vertex ends[2]) {
    uint32_t bundles[2] = {UHC_NO_EDGE, UHC_NO_EDGE};
    take_links(work, vertex, bundles, ends);
    const uint32_t hanging = work->facts[vertex].hanging;
    work->facts[vertex].gone = true;
    work->vertex_count--;
    if (ends[1] == UHC_OUTSIDE) {
        const uint32_t leaf = combine(work, bundles[0], hanging, ends[0], vertex, UHC_OUTSIDE);
        uint32_t *const all = &work->facts[ends[0]].hanging;
        *all = *all == UHC_NO_EDGE ? leaf
                                   : combine(work, *all, leaf, ends[0], UHC_NO_VERTEX, UHC_OUTSIDE);
        return;
    }
    if (hanging != UHC_NO_EDGE)
        bundles[0] = combine(work, bundles[0], hanging, ends[0], UHC_NO_VERTEX, vertex);
    add_link(work, combine(work, bundles[0], bundles[1], ends[0], vertex, ends[1]), ends[0],
             ends[1]);
}

static void add_edges(reduction *work) {
    uhc_skeleton *const skeleton = work->skeleton;
    for (uint8_t times = 0; times <= 2; times++)
        skeleton->ways[work->way_count++] =
            (uhc_bundle_way){.way = {0, {times, times}, times > 0, 0}};
    skeleton->bundle_count = uhc_real_edge_count(skeleton->part);
    for (uint32_t edge = 0; edge < uhc_real_edge_count(skeleton->part); edge++) {
        const uhc_vertex from = skeleton->merged_into[skeleton->part->graph->edges[edge].from];
        const uhc_vertex to = skeleton->merged_into[skeleton->part->graph->edges[edge].to];
        skeleton->bundles[edge] =
            (uhc_bundle){{from, to}, UHC_NO_VERTEX, {UHC_NO_EDGE, UHC_NO_EDGE}, 0, 3};
        if (from != to && uhc_spend(work->budget, STEPS_PER_BUNDLE / 2))
            add_link(work, edge, from, to);
    }
}

/* Each elimination takes one vertex off the stack and puts at most two on. */
static void reduce(reduction *work, uint32_t count, uhc_vertex *stack) {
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

/* The bundles that are left, each listed at its first end. Returns their number. */
static uint32_t list_links(const reduction *work, uint32_t count, uint32_t *bundles) {
    uint32_t listed = 0;
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        if (work->facts[vertex].gone)
            continue;
        if (work->facts[vertex].hanging != UHC_NO_EDGE)
            bundles[listed++] = work->facts[vertex].hanging;
        for (uint32_t half = work->head[vertex]; half > 0; half = work->next[half - 1])
            if (half % 2 == 1 && work->entries[(half - 1) / 2].bundle != UHC_NO_EDGE)
                bundles[listed++] = work->entries[(half - 1) / 2].bundle;
    }
    return listed;
}

static void build_network(reduction *work, uint32_t count, uint32_t *bundles, uhc_vertex *number) {
    uhc_skeleton *const skeleton = work->skeleton;
    const uint32_t link_count = list_links(work, count, bundles);
    uint32_t way_count = 1;
    for (uint32_t i = 0; i < link_count; i++)
        way_count += skeleton->bundles[bundles[i]].way_count;
    uhc_network *const network = skeleton->network =
        uhc_network_new(work->vertex_count, link_count + 1, way_count, work->budget);
    if (!network)
        return;
    network->most_path_ends = skeleton->part->apex == UHC_NO_VERTEX ? 0 : 2;
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        if (!work->facts[vertex].gone)
            number[vertex] = uhc_add_vertex(network, uhc_is_free(skeleton->part, vertex));
    for (uint32_t i = 0; i < link_count; i++) {
        const uhc_bundle *const bundle = &skeleton->bundles[bundles[i]];
        uhc_way ways[UHC_MOST_WAYS];
        for (uint32_t way = 0; way < bundle->way_count; way++)
            ways[way] = skeleton->ways[bundle->first_way + way].way;
        const uhc_vertex to = bundle->end[1] == UHC_OUTSIDE ? UHC_OUTSIDE : number[bundle->end[1]];
        uhc_add_link(network, number[bundle->end[0]], to, ways, bundle->way_count);
        network->links[i].origin = bundles[i];
    }
    if (link_count == 0) /* all the vertices are free */
        uhc_add_link(network, 0, UHC_OUTSIDE, &(const uhc_way){0}, 1);
    uhc_list_halves(network);
}

bool uhc_skeleton_init(uhc_skeleton *skeleton, const uhc_part *part, uhc_budget *budget) {
    const uint32_t count = part->graph->vertex_count - (part->apex != UHC_NO_VERTEX);
    const uint32_t edge_count = uhc_real_edge_count(part);
    *skeleton =
        (uhc_skeleton){.part = part,
                       .merged_into = uhc_noted_zeros(budget, count, sizeof(uhc_vertex)),
                       .merged = uhc_noted_zeros(budget, part->free_count, sizeof(uhc_merged))};
    const size_t places = ((size_t)edge_count + count) * 5 / 4 + 1;
    reduction work = {.skeleton = skeleton,
                      .budget = budget,
                      .facts = uhc_noted_zeros(budget, count, sizeof *work.facts),
                      .entries = uhc_noted_zeros(budget, places, sizeof *work.entries),
                      .places = places,
                      .head = uhc_noted_zeros(budget, count, sizeof *work.head),
                      .next = uhc_noted_zeros(budget, 2 * places, sizeof *work.next)};
    uint32_t *const scratch =
        uhc_noted_zeros(budget, (size_t)edge_count + count + 1, sizeof *scratch);
    if (skeleton->merged_into && skeleton->merged && work.facts && work.entries && work.head &&
        work.next && scratch && make_room(&work, edge_count, 3)) {
        for (uhc_vertex vertex = 0; vertex < count; vertex++)
            work.facts[vertex].hanging = UHC_NO_EDGE;
        merge_free_vertices(&work, scratch);
        add_edges(&work);
        reduce(&work, count, scratch);
        if (!uhc_must_stop(budget))
            build_network(&work, count, scratch + count, scratch);
    }
    free(work.facts);
    free(work.entries);
    free(work.head);
    free(work.next);
    free(scratch);
    return skeleton->network != NULL;
}

void uhc_skeleton_free(uhc_skeleton *skeleton) {
    free(skeleton->network);
    free(skeleton->merged_into);
    free(skeleton->merged);
    free(skeleton->bundles);
    free(skeleton->ways);
}
