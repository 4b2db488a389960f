/* What a graph may know beyond its edges. */
#include "graph/graph.h"

#include "support/array.h"

uhc_hub uhc_graph_hub(const uhc_graph *graph, uhc_vertex vertex) {
    return graph->hubs ? (uhc_hub)graph->hubs[vertex] : UHC_HUB_ANY;
}

bool uhc_graph_set_hub(uhc_graph *graph, uhc_vertex vertex, uhc_hub hub) {
    if (vertex >= graph->vertex_count || (unsigned)hub > UHC_HUB_NEVER)
        return false;
    if (!graph->hubs && hub != UHC_HUB_ANY)
        graph->hubs = uhc_zeros(graph->vertex_count, sizeof *graph->hubs);
    if (graph->hubs)
        graph->hubs[vertex] = (uint8_t)hub;
    return graph->hubs || hub == UHC_HUB_ANY;
}

bool uhc_graph_has_roles(const uhc_graph *graph) {
    return graph->hubs != NULL;
}
