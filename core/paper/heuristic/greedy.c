#include "paper/heuristic/greedy.h"

uhc_mark *uhc_mark_cut_vertices(const uhc_problem *problem, uhc_budget *budget) {
    const uhc_graph *const graph = problem->graph;
    uhc_mark *const marks = uhc_budget_array(budget, graph->vertex_count, sizeof *marks);
    for (uhc_vertex vertex = 0; marks && vertex < graph->vertex_count; vertex++)
        marks[vertex] = (uhc_mark){
            .degree = uhc_degree(graph, vertex),
            .unbounded = uhc_must_repeat(problem->blocks, vertex, problem->options.path)};
    return marks;
}

uhc_vertex uhc_start_vertex(const uhc_graph *graph) {
    uhc_vertex start = 0;
    uint32_t highest = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        if (uhc_degree(graph, vertex) > highest) {
            highest = uhc_degree(graph, vertex);
            start = vertex;
        }
    }
    return start;
}
