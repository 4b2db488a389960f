/* A window is some vertices of a part and their neighbours, the rim. The rim's vertices are free
 * and joined in a row. Any walk of the part gives a walk of the window, by going along that row
 * wherever it went outside, and repeats no inner vertex that it did not repeat before. So a core of
 * the window is a core of the part. Setting more vertices free keeps that true.
 *
 * The same goes for a path that ends at no inner vertex, as the row closes it. So one end excuses
 * no more cores than there are windows that share an inner vertex. */
#include "methods/windows.h"

#include "methods/formula/model.h"

#include <stdlib.h>

/* A window gets this long for each of its vertices and edges. Its rim is this many times its size
 * at most, which keeps it small beside vertices of high degree. */
enum {
    STEPS_PER_ITEM = 2000,
    LARGEST_RIM = 8
};

typedef struct {
    const uhc_trail *trail;
    uhc_packing *packing;
    size_t memory_limit;
    bool trusted;
    uhc_vertex *queue; /* the inner vertices, then the rim */
    uint32_t *place;   /* in the queue, plus one; 0 outside it */
    uint32_t inner, count;
    size_t arcs;     /* of the inner vertices */
    uint32_t *depth; /* for each vertex: the windows with a core in which it is inner */
    uint32_t deepest;
} window;

static void include(window *view, uhc_vertex vertex) {
    if (view->place[vertex] == 0 && vertex != view->trail->part->apex) {
        view->queue[view->count++] = vertex;
        view->place[vertex] = view->count;
    }
}

static void choose_vertices(window *view, uhc_vertex centre, uint32_t size) {
    const uhc_graph *const graph = view->trail->part->graph;
    while (view->count > 0)
        view->place[view->queue[--view->count]] = 0;
    view->arcs = 0;
    include(view, centre);
    for (view->inner = 0; view->inner < size && view->inner < view->count; view->inner++) {
        const uhc_vertex vertex = view->queue[view->inner];
        if (view->arcs + uhc_degree(graph, vertex) > (size_t)LARGEST_RIM * size)
            break;
        view->arcs += uhc_degree(graph, vertex);
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            include(view, graph->neighbours[arc]);
    }
}

/* Joints and earlier cores are set free, and so are a trusted walk's other unbounded vertices. */
static uhc_part *cut_out(const window *view) {
    const uhc_graph *const graph = view->trail->part->graph;
    uhc_edge *const edges = uhc_array(view->arcs + view->count, sizeof *edges);
    if (!edges)
        return NULL;
    size_t edge_count = 0;
    for (uint32_t i = 0; i < view->inner; i++)
        for (uint32_t arc = graph->first[view->queue[i]]; arc < graph->first[view->queue[i] + 1];
             arc++)
            if (view->place[graph->neighbours[arc]] > i)
                edges[edge_count++] = (uhc_edge){i, view->place[graph->neighbours[arc]] - 1};
    for (uint32_t i = view->inner; i + 1 < view->count; i++)
        edges[edge_count++] = (uhc_edge){i, i + 1};
    uhc_part *const part = uhc_part_new(view->count, edges, edge_count);
    for (uint32_t i = 1; part && i < view->count; i++)
        if (i >= view->inner ||
            (view->trusted && view->trail->vertices[view->queue[i]].unbounded) ||
            view->trail->part->role[view->queue[i]] != UHC_ROLE_ORDINARY ||
            view->packing->core_of[view->queue[i]] > 0)
            uhc_set_role(part, i, UHC_ROLE_FREE);
    return part;
}

/* Returns the size of a core, left in `bounded` as assumptions, or 0 if it finds none. */
static uint32_t find_core(uhc_model *model, uhc_trail *trail, uhc_literal *bounded) {
    const uhc_part *const part = model->part;
    const uint64_t limit = model->effort->steps + STEPS_PER_ITEM * uhc_part_size(part);
    uint32_t count = 0;
    for (uhc_vertex vertex = 0; vertex < part->graph->vertex_count; vertex++)
        if (part->role[vertex] == UHC_ROLE_ORDINARY)
            bounded[count++] = -uhc_unbounded_literal(model, vertex);
    for (;;) {
        const uhc_sat_answer answer = uhc_model_solve(model, bounded, count, limit);
        if (answer == UHC_SAT_UNSATISFIABLE)
            return uhc_model_core(model, bounded, count);
        if (answer == UHC_SAT_UNKNOWN || !uhc_model_read(model, trail) ||
            !uhc_add_cuts(model, trail))
            return 0;
    }
}

static void search_window(window *view) {
    uhc_effort *const effort = view->trail->effort;
    uhc_part *const part = uhc_noted(effort, cut_out(view));
    if (!part)
        return;
    uhc_model model;
    uhc_trail trail;
    uhc_trail_init(&trail, part, effort, 0);
    uhc_literal *const core = uhc_noted_zeros(effort, view->inner, sizeof *core);
    if (uhc_model_init(&model, part, effort, view->memory_limit) && !effort->out_of_memory) {
        const uint32_t size = find_core(&model, &trail, core);
        view->packing->count += size > 0;
        for (uint32_t i = 0; i < size; i++)
            view->packing->core_of[view->queue[-core[i] - uhc_unbounded_literal(&model, 0)]] =
                view->packing->count;
        for (uint32_t i = 0; size > 0 && i < view->inner; i++)
            if (++view->depth[view->queue[i]] > view->deepest)
                view->deepest++;
    }
    free(core);
    uhc_model_free(&model);
    uhc_trail_free(&trail);
    uhc_part_free(part);
}

void uhc_pack_by_windows(const uhc_trail *trail, uhc_packing *packing, uint32_t size, bool trusted,
                         uint64_t limit, size_t memory_limit) {
    uhc_part *const part = trail->part;
    const uint32_t count = part->graph->vertex_count;
    window view = {.trail = trail,
                   .packing = packing,
                   .memory_limit = memory_limit,
                   .trusted = trusted,
                   .queue = uhc_noted_zeros(trail->effort, count, sizeof *view.queue),
                   .place = uhc_noted_zeros(trail->effort, count, sizeof *view.place),
                   .depth = uhc_noted_zeros(trail->effort, count, sizeof *view.depth)};
    for (uhc_vertex vertex = 0; view.queue && view.place && view.depth && vertex < count &&
                                uhc_may_continue(trail->effort, limit);
         vertex++) {
        if (!trail->vertices[vertex].unbounded || part->role[vertex] != UHC_ROLE_ORDINARY ||
            packing->core_of[vertex] > 0)
            continue;
        choose_vertices(&view, vertex, size);
        if (view.inner > 0)
            search_window(&view);
    }
    if (part->apex != UHC_NO_VERTEX)
        packing->excused += view.deepest;
    uhc_bound_by_packing(part, packing);
    free(view.depth);
    free(view.queue);
    free(view.place);
}
