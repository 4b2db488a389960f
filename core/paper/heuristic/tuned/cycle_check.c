/* Appendix A: the preemptive cycle check. */
#include "paper/heuristic/tuned/tuned.h"

void uhc_tuned_close_cycle(uhc_search *search) {
    uhc_path *const path = &search->path;
    const unsigned last_side = search->last_side;
    const uhc_vertex first = uhc_path_end_vertex(path, last_side ^ 1);
    /* The paper tries i = 1, 2, ... and only then the edge between the ends. That edge is the chord
     * of index 0, which the subtraction wraps round to last place. */
    uint32_t earliest = UINT32_MAX;
    uint32_t pivot = UHC_NO_OCCURRENCE;
    const uhc_graph *const graph = search->run->graph;
    const uhc_vertex last = uhc_path_end_vertex(path, last_side);
    for (uint32_t arc = graph->first[last]; arc < graph->first[last + 1]; arc++) {
        for (uint32_t occurrence = graph->neighbours[arc]; occurrence != UHC_NO_OCCURRENCE;
             occurrence = path->occurrences[occurrence].repeat) {
            const uint32_t reversal = uhc_path_index(path, occurrence, last_side) - 1;
            if (reversal < earliest &&
                search->beside[uhc_path_beyond(path, occurrence, last_side)] == first) {
                earliest = reversal;
                pivot = occurrence;
            }
        }
    }
    if (pivot != UHC_NO_OCCURRENCE)
        uhc_path_rotate(path, last_side, pivot);
}

static bool touches_path(const uhc_run *run, uhc_vertex vertex) {
    return run->marks[vertex].degree < uhc_degree(run->graph, vertex);
}

/* Drops the visited vertices from the list, and returns the lowest degree beside the path. */
static uint32_t lowest_degree(const uhc_run *run, uhc_unvisited *unvisited) {
    uint32_t lowest = UINT32_MAX;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < unvisited->count; i++) {
        const uhc_vertex vertex = unvisited->vertices[i];
        if (run->marks[vertex].visited)
            continue;
        unvisited->vertices[kept++] = vertex;
        if (run->marks[vertex].degree < lowest && touches_path(run, vertex))
            lowest = run->marks[vertex].degree;
    }
    unvisited->count = kept;
    return lowest;
}

/* The earliest on the path of `best` and the occurrences of the vertex's neighbours. */
static uint32_t earliest_beside(const uhc_search *search, uhc_vertex vertex, uint32_t best) {
    const uhc_graph *const graph = search->run->graph;
    const uhc_path *const path = &search->path;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
        if (!search->run->marks[graph->neighbours[arc]].visited)
            continue;
        for (uint32_t occurrence = graph->neighbours[arc]; occurrence != UHC_NO_OCCURRENCE;
             occurrence = path->occurrences[occurrence].repeat)
            if (uhc_path_index(path, occurrence, search->last_side) <
                uhc_path_index(path, best, search->last_side))
                best = occurrence;
    }
    return best;
}

/* The paper scans the path for unvisited neighbours. Cycles mostly appear when few vertices are
 * left, so it is quicker to start from those. */
void uhc_tuned_extend_cycle(uhc_search *search, uhc_unvisited *unvisited) {
    uhc_run *const run = search->run;
    uhc_path *const path = &search->path;
    const unsigned first_side = search->last_side ^ 1;
    const uint32_t lowest = lowest_degree(run, unvisited);
    uint32_t way_out = path->end[search->last_side];
    for (uint32_t i = 0; i < unvisited->count; i++)
        if (run->marks[unvisited->vertices[i]].degree == lowest)
            way_out = earliest_beside(search, unvisited->vertices[i], way_out);
    uhc_spend(&run->budget, unvisited->count);

    /* The paper's two reversals: of all before the way out, and of all the rest. */
    const uint32_t first = path->end[first_side];
    uhc_path_rotate(path, first_side, way_out);
    uhc_path_rotate(path, search->last_side, first);
}
