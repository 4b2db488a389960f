/* The method `windows`: cores that SAT finds at a cost that does not grow with the part.
 *
 * A window is some vertices of a part and their neighbours, the rim. The rim's vertices are free
 * and joined in a row. Any walk of the part gives a walk of the window, by going along that row
 * wherever it went outside, and repeats no inner vertex that it did not repeat before. So a core of
 * the window is a core of the part. Setting more vertices free keeps that true.
 *
 * The same goes for a path that ends at no inner vertex, as the row closes it. So one end excuses
 * no more cores than there are windows that share an inner vertex. */
#include "methods/counting.h"
#include "methods/formula/model.h"
#include "methods/methods.h"

#include <stdlib.h>
#include <string.h>

/* A window gets this long for each of its vertices and edges. Its rim is this many times its size
 * at most, which keeps it small beside vertices of high degree. */
enum {
    STEPS_PER_ITEM = 600,
    LARGEST_RIM = 8
};

enum {
    FIRST_WINDOW = 24,
    LARGEST_WINDOW = 1536,
    WINDOW_GROWTH = 4,
    PART_TO_WINDOW = 8,     /* windows pay only in a part this many times their size */
    GAP_OF_PATH_WINDOWS = 8 /* the ends of a path excuse about this many cores */
};

/* A sweep looks round each unbounded vertex of one walk that is in no core yet, with ever larger
 * windows. It may take many turns. */
typedef struct {
    uhc_turn *turn;
    const uhc_part *part;
    uhc_packing packing;
    bool *repeats; /* in that walk */
    uint32_t cost;
    bool trusted;  /* to be nearly optimal, so each core holds just one of its unbounded vertices */
    uint32_t size; /* of the windows; 0 when the sweep is over */
    uhc_vertex centre;

    uhc_vertex *queue; /* the inner vertices, then the rim */
    uint32_t *place;   /* in the queue, plus one; 0 outside it */
    uint32_t inner, count;
    size_t arcs; /* of the inner vertices */
    uint32_t
        *depth; /* for each vertex: the windows of this size with a core in which it is inner */
    uint32_t deepest;
} window;

static void include(window *view, uhc_vertex vertex) {
    if (view->place[vertex] == 0 && vertex != view->part->apex) {
        view->queue[view->count++] = vertex;
        view->place[vertex] = view->count;
    }
}

static void choose_vertices(window *view, uhc_vertex centre, uint32_t size) {
    const uhc_graph *const graph = view->part->graph;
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
    const uhc_graph *const graph = view->part->graph;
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
        if (i >= view->inner || (view->trusted && view->repeats[view->queue[i]]) ||
            view->part->role[view->queue[i]] != UHC_ROLE_ORDINARY ||
            view->packing.core_of[view->queue[i]] > 0)
            uhc_set_role(part, i, UHC_ROLE_FREE);
    return part;
}

/* Returns the size of a core, left in `bounded` as assumptions, or 0 if it finds none. */
static uint32_t find_core(uhc_model *model, uhc_trail *trail, uhc_literal *bounded) {
    const uhc_part *const part = model->part;
    const uint64_t limit = model->budget->steps + STEPS_PER_ITEM * uhc_part_size(part);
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
    uhc_budget *const budget = &view->turn->budget;
    uhc_part *const part = uhc_noted(budget, cut_out(view));
    if (!part)
        return;
    uhc_model model;
    uhc_trail trail;
    uhc_trail_init(&trail, part, budget, 0);
    uhc_literal *const core = uhc_noted_zeros(budget, view->inner, sizeof *core);
    if (uhc_model_init(&model, part, NULL, budget) && !budget->out_of_memory) {
        const uint32_t size = find_core(&model, &trail, core);
        view->packing.count += size > 0;
        for (uint32_t i = 0; i < size; i++)
            view->packing.core_of[view->queue[-core[i] - uhc_unbounded_literal(&model, 0)]] =
                view->packing.count;
        for (uint32_t i = 0; size > 0 && i < view->inner; i++)
            if (++view->depth[view->queue[i]] > view->deepest) {
                view->deepest++;
                view->packing.excused += view->part->apex != UHC_NO_VERTEX;
            }
    }
    free(core);
    uhc_model_free(&model);
    uhc_trail_free(&trail);
    uhc_part_free(part);
}

static bool pays(const uhc_part *part, uint32_t size) {
    return size <= LARGEST_WINDOW && size * PART_TO_WINDOW <= part->graph->vertex_count;
}

static void start_size(window *view, uint32_t size) {
    view->size = pays(view->part, size) ? size : 0;
    view->centre = view->deepest = 0;
    memset(view->depth, 0, view->part->graph->vertex_count * sizeof *view->depth);
}

/* In a walk that is far from optimal most unbounded vertices can stand in for each other, and few
 * cores hold only one of them. */
static bool trusts_walk(const uhc_turn *turn) {
    const uint64_t joints = turn->part->joint_count - turn->part->joints_saved;
    return !uhc_is_large(turn->part) || 4 * (turn->bound - joints) >= 3 * (turn->cost - joints);
}

static void start_sweep(window *view) {
    uhc_turn *const turn = view->turn;
    memcpy(view->repeats, turn->board->walk.repeats,
           view->part->graph->vertex_count * sizeof *view->repeats);
    view->cost = turn->cost;
    uhc_pack_by_counting(turn, &view->packing, turn->limit);
    view->trusted = trusts_walk(turn);
    start_size(view, FIRST_WINDOW);
}

static void sweep_on(window *view) {
    const uhc_part *const part = view->part;
    while (view->size > 0 && uhc_turn_goes_on(view->turn)) {
        const uhc_vertex vertex = view->centre++;
        if (view->repeats[vertex] && part->role[vertex] == UHC_ROLE_ORDINARY &&
            view->packing.core_of[vertex] == 0) {
            choose_vertices(view, vertex, view->size);
            if (view->inner > 0)
                search_window(view);
        }
        if (view->centre == part->graph->vertex_count)
            start_size(view, view->size * WINDOW_GROWTH);
    }
}

static window *new_window(uhc_turn *turn) {
    uhc_budget *const budget = &turn->budget;
    const uint32_t count = turn->part->graph->vertex_count;
    window *const view = uhc_noted_zeros(budget, 1, sizeof *view);
    if (view)
        *view = (window){.turn = turn,
                         .part = turn->part,
                         .packing.core_of = uhc_noted_zeros(budget, count, sizeof(uint32_t)),
                         .repeats = uhc_noted_zeros(budget, count, sizeof *view->repeats),
                         .queue = uhc_noted_zeros(budget, count, sizeof *view->queue),
                         .place = uhc_noted_zeros(budget, count, sizeof *view->place),
                         .depth = uhc_noted_zeros(budget, count, sizeof *view->depth)};
    return view;
}

static uint32_t share(const uhc_turn *turn) {
    const uhc_board *const board = turn->board;
    const window *const view = turn->state;
    if (!pays(turn->part, FIRST_WINDOW) ||
        (view && view->size == 0 && view->cost == board->walk.cost))
        return UHC_NO_SHARE;
    if (turn->part->apex != UHC_NO_VERTEX &&
        board->walk.cost <= board->bound.value + GAP_OF_PATH_WINDOWS)
        return UHC_NO_SHARE;
    if (uhc_is_like_a_map(board))
        return UHC_LEAST_SHARE;
    return turn->proving || uhc_is_large(turn->part) ? 2 * UHC_USUAL_SHARE : UHC_USUAL_SHARE;
}

/* A sweep is given up once the walk has closed a quarter of the gap that it began with. */
static bool is_stale(const window *view) {
    const uhc_turn *const turn = view->turn;
    return view->size == 0 || 3 * (uint64_t)(view->cost - turn->cost) >= turn->cost - turn->bound;
}

static void take_turn(uhc_turn *turn) {
    if (!turn->state)
        turn->state = new_window(turn);
    if (turn->budget.out_of_memory)
        return;
    window *const view = turn->state;
    if (is_stale(view))
        start_sweep(view);
    sweep_on(view);
    uhc_offer_packing(turn, &view->packing);
}

static void release(uhc_turn *turn) {
    window *const view = turn->state;
    free(view->packing.core_of);
    free(view->repeats);
    free(view->depth);
    free(view->queue);
    free(view->place);
    free(view);
}

const uhc_method_row uhc_windows_method = {
    .description = {"windows", "bounds: SAT in a window round each unbounded vertex"},
    .needs_walk = true,
    .share = share,
    .take_turn = take_turn,
    .release = release,
};
