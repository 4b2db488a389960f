#include "subproblem/split.h"

#include "support/array.h"

#include <stdlib.h>

bool uhc_split_graph(const uhc_graph *graph, const uhc_blocks *blocks, uhc_split *split) {
    const uint32_t count = graph->vertex_count;
    *split = (uhc_split){graph, blocks, uhc_zeros(blocks->block_count + 2, sizeof *split->first),
                         uhc_array(count, sizeof *split->members),
                         uhc_array(count, sizeof *split->position)};
    if (!split->first || !split->members || !split->position)
        return false;
    for (uint32_t i = 1; i < count; i++)
        split->first[blocks->block[blocks->order[i]] + 2]++;
    for (uint32_t block = 0; block < blocks->block_count; block++)
        split->first[block + 2] += split->first[block + 1];
    for (uint32_t i = 1; i < count; i++) {
        const uhc_vertex vertex = blocks->order[i];
        split->position[vertex] = split->first[blocks->block[vertex] + 1]++;
        split->members[split->position[vertex]] = vertex;
    }
    return true;
}

void uhc_split_free(uhc_split *split) {
    free(split->first);
    free(split->members);
    free(split->position);
}

/* Takes over `subproblem`. */
static uhc_subproblem *with_never(const uhc_graph *graph, uhc_subproblem *subproblem) {
    for (uhc_vertex vertex = 0;
         subproblem && graph->hubs && vertex < subproblem->graph->vertex_count; vertex++) {
        if (vertex != subproblem->apex &&
            uhc_has_hub(graph, subproblem->original[vertex], UHC_HUB_NEVER) &&
            !uhc_forbid_repeat(subproblem, vertex)) {
            uhc_subproblem_free(subproblem);
            return NULL;
        }
    }
    return subproblem;
}

/* Each edge of a block goes from one of its members up to an earlier member or to its top. */
uhc_subproblem *uhc_block_subproblem(const uhc_split *split, uint32_t block) {
    const uhc_graph *const graph = split->graph;
    const uhc_blocks *const blocks = split->blocks;
    const uint32_t start = split->first[block], count = split->first[block + 1] - start;
    const uhc_vertex *const members = split->members + start;
    const uhc_vertex top = blocks->parent[members[0]];

    size_t room = 0, edge_count = 0;
    for (uint32_t i = 0; i < count; i++)
        room += uhc_degree(graph, members[i]);
    uhc_edge *const edges = uhc_array(room, sizeof *edges);
    if (!edges)
        return NULL;
    for (uint32_t i = 0; i < count; i++) {
        const uhc_vertex vertex = members[i];
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const uhc_vertex above = graph->neighbours[arc];
            if (blocks->rank[above] < blocks->rank[vertex])
                edges[edge_count++] =
                    (uhc_edge){above == top ? 0 : split->position[above] - start + 1, i + 1};
        }
    }
    uhc_subproblem *const subproblem = uhc_subproblem_new(count + 1, edges, edge_count);
    for (uint32_t i = 0; subproblem && i <= count; i++) {
        subproblem->original[i] = i == 0 ? top : members[i - 1];
        if (uhc_repeats_freely(graph, blocks, subproblem->original[i], false))
            uhc_set_role(subproblem, i, UHC_ROLE_FREE);
    }
    return with_never(graph, subproblem);
}

/* A path down the block-cut tree to the vertex `end`, through `two_sided` two-sided cut
 * vertices. */
typedef struct {
    uint32_t two_sided;
    uhc_vertex end;
} descent;

/* Two descents from the same vertex or block make a path. Keeps the better of them in `*best`. */
static void meet(uhc_subproblem *subproblem, descent *best, descent other,
                 uint32_t two_sided_between) {
    if (best->end != UHC_NO_VERTEX) {
        const uint32_t two_sided = best->two_sided + other.two_sided + two_sided_between;
        if (two_sided >= subproblem->max_visited_once) {
            subproblem->max_visited_once = two_sided;
            subproblem->ends[0] = best->end;
            subproblem->ends[1] = other.end;
        }
    }
    if (best->end == UHC_NO_VERTEX || other.two_sided >= best->two_sided)
        *best = other;
}

/* A path that visits a two-sided cut vertex once has an end on either side of it. So all such
 * vertices lie on one path of the block-cut tree. This finds the path with the most of them, by the
 * usual DP for the diameter of a tree. False when out of memory. */
static bool find_best_ends(uhc_subproblem *subproblem, const uhc_blocks *blocks) {
    const uint32_t count = subproblem->apex;
    descent *const from_vertex = uhc_array((size_t)count + blocks->block_count, sizeof(descent));
    if (!from_vertex)
        return false;
    descent *const from_block = from_vertex + count;
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        from_vertex[vertex] = (descent){0, vertex};
    for (uint32_t block = 0; block < blocks->block_count; block++)
        from_block[block] = (descent){0, UHC_NO_VERTEX};
    for (uhc_vertex vertex = count - 1; vertex > 0; vertex--) {
        const uint32_t block = blocks->block[subproblem->original[vertex]];
        const uhc_vertex parent = blocks->rank[blocks->parent[subproblem->original[vertex]]];
        from_vertex[vertex].two_sided += subproblem->role[vertex] == UHC_ROLE_TWO_SIDED;
        meet(subproblem, &from_block[block], from_vertex[vertex], 0);
        if (blocks->block[subproblem->original[parent]] == block)
            continue;
        /* The block is complete, and the parent is its top. */
        const bool passes = from_vertex[parent].end != parent;
        meet(subproblem, &from_vertex[parent], from_block[block],
             passes && subproblem->role[parent] == UHC_ROLE_TWO_SIDED);
    }
    free(from_vertex);
    return true;
}

typedef struct {
    uhc_vertex vertex;
    uint32_t block,
        two_sided; /* the block that the search came from, and the two-sided vertices crossed */
} arrival;

static void count_visited_once_from(uhc_subproblem *subproblem, const uhc_blocks *blocks,
                                    uhc_vertex end, arrival *queue, bool *seen) {
    const uhc_graph *const graph = subproblem->graph;
    seen[end] = seen[subproblem->apex] = true;
    queue[0] = (arrival){end, 0, 0};
    for (uint32_t next = 0, count = 1; next < count; next++) {
        const arrival here = queue[next];
        if (here.two_sided > subproblem->visited_once_from[here.vertex])
            subproblem->visited_once_from[here.vertex] = here.two_sided;
        for (uint32_t arc = graph->first[here.vertex]; arc < graph->first[here.vertex + 1]; arc++) {
            const uhc_vertex neighbour = graph->neighbours[arc];
            if (seen[neighbour])
                continue;
            seen[neighbour] = true;
            const uint32_t block =
                uhc_block_of_edge(blocks, (uhc_edge){subproblem->original[here.vertex],
                                                     subproblem->original[neighbour]});
            const bool passes =
                subproblem->role[here.vertex] == UHC_ROLE_TWO_SIDED && block != here.block;
            queue[count++] = (arrival){neighbour, block, here.two_sided + passes};
        }
    }
}

/* The farthest vertex from any vertex of a tree is one of the two ends of a diameter. */
static bool count_visited_once(uhc_subproblem *subproblem, const uhc_blocks *blocks) {
    const size_t count = subproblem->graph->vertex_count;
    subproblem->visited_once_from = uhc_zeros(count, sizeof *subproblem->visited_once_from);
    arrival *const queue = uhc_array(count, sizeof *queue);
    bool *const seen = uhc_zeros(2 * count, sizeof *seen);
    const bool allocated = subproblem->visited_once_from && queue && seen;
    for (size_t side = 0; allocated && subproblem->two_sided_count > 0 && side < 2; side++)
        count_visited_once_from(subproblem, blocks, subproblem->ends[side], queue,
                                seen + side * count);
    free(queue);
    free(seen);
    return allocated;
}

uhc_subproblem *uhc_path_subproblem(const uhc_graph *graph, const uhc_blocks *blocks) {
    const uint32_t count = graph->vertex_count;
    uhc_edge *const edges = uhc_array((size_t)graph->edge_count + count, sizeof *edges);
    if (!edges)
        return NULL;
    size_t edge_count = 0;
    for (uhc_vertex rank = 0; rank < count; rank++) {
        const uhc_vertex vertex = blocks->order[rank];
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            if (blocks->rank[graph->neighbours[arc]] < rank)
                edges[edge_count++] = (uhc_edge){blocks->rank[graph->neighbours[arc]], rank};
    }
    for (uhc_vertex rank = 0; rank < count; rank++)
        edges[edge_count++] = (uhc_edge){rank, count};
    uhc_subproblem *const subproblem = uhc_subproblem_new(count + 1, edges, edge_count);
    if (!subproblem)
        return NULL;

    subproblem->apex = subproblem->original[count] = count;
    uhc_set_role(subproblem, count, UHC_ROLE_APEX);
    for (uhc_vertex rank = 0; rank < count; rank++) {
        const uhc_vertex vertex = subproblem->original[rank] = blocks->order[rank];
        if (uhc_repeats_freely(graph, blocks, vertex, true))
            uhc_set_role(subproblem, rank, UHC_ROLE_FREE);
        else if (uhc_is_cut_vertex(blocks, vertex))
            uhc_set_role(subproblem, rank, UHC_ROLE_TWO_SIDED);
    }
    if (!find_best_ends(subproblem, blocks) || !count_visited_once(subproblem, blocks)) {
        uhc_subproblem_free(subproblem);
        return NULL;
    }
    return with_never(graph, subproblem);
}
