/* The method `windows`: a lower bound from disjoint cores, each found by SAT in a small window.
 *
 * A window is a ball of inner vertices, with their other neighbours as its boundary. The boundary
 * vertices are made free and joined in a chain. This is a relaxation: a closed walk of the
 * subproblem becomes one of the window, if each excursion outside is replaced by a stretch of the
 * chain, and no inner vertex gains a visit. So a core of the window is a core of the subproblem.
 * The same holds for a path that has no end at an inner vertex. So one end voids at most as many
 * cores as there are windows that contain one vertex: that is the `end_allowance`.
 *
 * Invariant: the vertices of earlier cores are free in later windows, so the cores are disjoint, as
 * in the disjoint-core phase of MaxSAT solvers (Davies and Bacchus, 2011). A window gets steps in
 * proportion to its own size, whatever the size of the subproblem. */
#include "methods/counting.h"
#include "methods/formula/formula.h"
#include "methods/methods.h"

#include <stdlib.h>
#include <string.h>

/* A window gets this long for each of its vertices and edges. Its boundary is this many times its
 * size at most, which keeps it small beside vertices of high degree. */
enum {
    STEPS_PER_ITEM = 600,
    LARGEST_BOUNDARY = 8
};

enum {
    FIRST_WINDOW = 24,
    LARGEST_WINDOW = 1536,
    WINDOW_GROWTH = 4,
    SUBPROBLEM_TO_WINDOW = 8, /* windows pay only in a subproblem this many times their size */
    GAP_OF_PATH_WINDOWS = 8   /* the end allowance loses about this many cores */
};

/* A sweep looks around each unbounded vertex of one walk that is in no core yet, with ever larger
 * windows. It may take many slices. */
typedef struct {
    uhc_slice *slice;
    const uhc_subproblem *subproblem;
    uhc_cores cores;
    bool *repeats; /* in that walk */
    uint32_t cost;
    bool trusted;  /* the walk is taken as near optimal, with one unbounded vertex in each core */
    uint32_t size; /* of the windows; 0 when the sweep is over */
    uhc_vertex centre;

    uhc_vertex *queue; /* the inner vertices, then the boundary */
    uint32_t *place;   /* in the queue, plus one; 0 outside it */
    uint32_t inner, count;
    size_t arcs;       /* of the inner vertices */
    uint32_t *overlap; /* how many windows of this size gave a core and have the vertex inside */
    uint32_t max_overlap;
} window;

static void include(window *view, uhc_vertex vertex) {
    if (view->place[vertex] == 0 && vertex != view->subproblem->apex) {
        view->queue[view->count++] = vertex;
        view->place[vertex] = view->count;
    }
}

static void choose_vertices(window *view, uhc_vertex centre, uint32_t size) {
    const uhc_graph *const graph = view->subproblem->graph;
    while (view->count > 0)
        view->place[view->queue[--view->count]] = 0;
    view->arcs = 0;
    include(view, centre);
    for (view->inner = 0; view->inner < size && view->inner < view->count; view->inner++) {
        const uhc_vertex vertex = view->queue[view->inner];
        if (view->arcs + uhc_degree(graph, vertex) > (size_t)LARGEST_BOUNDARY * size)
            break;
        view->arcs += uhc_degree(graph, vertex);
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            include(view, graph->neighbours[arc]);
    }
}

/* Two-sided cut vertices and earlier cores are set free, and so are a trusted walk's other
 * unbounded vertices. */
static uhc_subproblem *cut_out(const window *view) {
    const uhc_graph *const graph = view->subproblem->graph;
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
    uhc_subproblem *const subproblem = uhc_subproblem_new(view->count, edges, edge_count);
    for (uint32_t i = 0; subproblem && i < view->count; i++)
        subproblem->original[i] = view->subproblem->original[view->queue[i]];
    for (uint32_t i = 1; subproblem && i < view->count; i++)
        if (i >= view->inner || (view->trusted && view->repeats[view->queue[i]]) ||
            view->subproblem->role[view->queue[i]] != UHC_ROLE_ORDINARY ||
            view->cores.core_of[view->queue[i]] > 0)
            uhc_set_role(subproblem, i, UHC_ROLE_FREE);
    return subproblem;
}

/* Returns the size of a core, left in `bounded` as assumptions, or 0 if it finds none. */
static uint32_t find_core(uhc_formula *formula, uhc_partial *partial, uhc_literal *bounded) {
    const uhc_subproblem *const subproblem = formula->subproblem;
    const uint64_t limit =
        formula->budget->steps + STEPS_PER_ITEM * uhc_subproblem_size(subproblem);
    uint32_t count = 0;
    for (uhc_vertex vertex = 0; vertex < subproblem->graph->vertex_count; vertex++)
        if (subproblem->role[vertex] == UHC_ROLE_ORDINARY)
            bounded[count++] = -uhc_unbounded_literal(formula, vertex);
    for (;;) {
        const uhc_sat_answer answer = uhc_formula_solve(formula, bounded, count, limit);
        if (answer == UHC_SAT_UNSATISFIABLE)
            return uhc_formula_core(formula, bounded, count);
        if (answer == UHC_SAT_UNKNOWN || !uhc_formula_read_model(formula, partial) ||
            !uhc_add_cuts(formula, partial))
            return 0;
    }
}

/* The checker adds the edges along the boundary itself. */
static void log_window(uhc_log *log, const uhc_subproblem *relaxed, uint32_t inner) {
    const uint32_t count = relaxed->graph->vertex_count;
    uhc_log_line(log, "window");
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        uhc_log_vertex(log, relaxed, vertex);
        if (vertex + 1 == inner)
            uhc_log_slash(log);
    }
    uhc_log_slash(log);
    for (uhc_vertex vertex = 0; vertex < inner; vertex++)
        if (uhc_is_free(relaxed, vertex))
            uhc_log_vertex(log, relaxed, vertex);
    uhc_log_slash(log);
    uhc_log_edges(log, relaxed,
                  relaxed->graph->edge_count - (count > inner ? count - inner - 1 : 0));
}

static void search_window(window *view) {
    uhc_budget *const budget = &view->slice->budget;
    uhc_subproblem *const subproblem = uhc_checked(budget, cut_out(view));
    if (!subproblem)
        return;
    uhc_formula formula;
    uhc_partial partial;
    uhc_partial_init(&partial, subproblem, budget, 0);
    uhc_literal *const core = uhc_checked_zeros(budget, view->inner, sizeof *core);
    uhc_log *const log = &view->cores.proof;
    size_t proven_length = log->length;
    if (log->on)
        log_window(log, subproblem, view->inner);
    if (uhc_formula_init(&formula, subproblem, NULL, log, budget) && !budget->out_of_memory) {
        const uint32_t size = find_core(&formula, &partial, core);
        view->cores.count += size > 0;
        uhc_log_line(log, "repeats");
        for (uint32_t i = 0; i < size; i++) {
            const uhc_vertex vertex = view->queue[-core[i] - uhc_unbounded_literal(&formula, 0)];
            view->cores.core_of[vertex] = view->cores.count;
            uhc_log_vertex(log, view->subproblem, vertex);
            proven_length = log->length;
        }
        for (uint32_t i = 0; size > 0 && i < view->inner; i++)
            if (++view->overlap[view->queue[i]] > view->max_overlap) {
                view->max_overlap++;
                view->cores.end_allowance += view->subproblem->apex != UHC_NO_VERTEX;
            }
    }
    uhc_log_truncate(log, proven_length);
    free(core);
    uhc_formula_free(&formula);
    uhc_partial_free(&partial);
    uhc_subproblem_free(subproblem);
}

static bool is_worthwhile(const uhc_subproblem *subproblem, uint32_t size) {
    return size <= LARGEST_WINDOW && size * SUBPROBLEM_TO_WINDOW <= subproblem->graph->vertex_count;
}

static void start_size(window *view, uint32_t size) {
    view->size = is_worthwhile(view->subproblem, size) ? size : 0;
    view->centre = view->max_overlap = 0;
    memset(view->overlap, 0, view->subproblem->graph->vertex_count * sizeof *view->overlap);
}

/* Making the walk's other unbounded vertices free gives small cores, but only if the walk is near
 * optimal. In a poor walk they can replace each other, and no core is found. */
static bool trusts_walk(const uhc_slice *slice) {
    const uint64_t two_sided =
        slice->subproblem->two_sided_count - slice->subproblem->max_visited_once;
    return !uhc_is_large(slice->subproblem) ||
           4 * (slice->bound - two_sided) >= 3 * (slice->cost - two_sided);
}

static void start_sweep(window *view) {
    uhc_slice *const slice = view->slice;
    memcpy(view->repeats, slice->incumbent->walk.repeats,
           view->subproblem->graph->vertex_count * sizeof *view->repeats);
    view->cost = slice->cost;
    uhc_find_hall_cores(slice, &view->cores, slice->limit);
    view->trusted = trusts_walk(slice);
    start_size(view, FIRST_WINDOW);
}

static void sweep_on(window *view) {
    const uhc_subproblem *const subproblem = view->subproblem;
    while (view->size > 0 && uhc_slice_goes_on(view->slice)) {
        const uhc_vertex vertex = view->centre++;
        if (view->repeats[vertex] && subproblem->role[vertex] == UHC_ROLE_ORDINARY &&
            view->cores.core_of[vertex] == 0) {
            choose_vertices(view, vertex, view->size);
            if (view->inner > 0)
                search_window(view);
        }
        if (view->centre == subproblem->graph->vertex_count)
            start_size(view, view->size * WINDOW_GROWTH);
    }
}

static window *new_window(uhc_slice *slice) {
    uhc_budget *const budget = &slice->budget;
    const uint32_t count = slice->subproblem->graph->vertex_count;
    window *const view = uhc_checked_zeros(budget, 1, sizeof *view);
    if (view)
        *view = (window){.slice = slice,
                         .subproblem = slice->subproblem,
                         .cores.core_of = uhc_checked_zeros(budget, count, sizeof(uint32_t)),
                         .repeats = uhc_checked_zeros(budget, count, sizeof *view->repeats),
                         .queue = uhc_checked_zeros(budget, count, sizeof *view->queue),
                         .place = uhc_checked_zeros(budget, count, sizeof *view->place),
                         .overlap = uhc_checked_zeros(budget, count, sizeof *view->overlap)};
    return view;
}

static bool applies(const uhc_slice *slice) {
    const uhc_incumbent *const incumbent = slice->incumbent;
    const window *const view = slice->state;
    return is_worthwhile(slice->subproblem, FIRST_WINDOW) &&
           !(view && view->size == 0 && view->cost == incumbent->walk.cost) &&
           (slice->subproblem->apex == UHC_NO_VERTEX ||
            incumbent->walk.cost > incumbent->bound.value + GAP_OF_PATH_WINDOWS);
}

/* A sweep is given up once the walk has closed a quarter of the gap that it began with. */
static bool is_stale(const window *view) {
    const uhc_slice *const slice = view->slice;
    return view->size == 0 ||
           3 * (uint64_t)(view->cost - slice->cost) >= slice->cost - slice->bound;
}

static void run_slice(uhc_slice *slice) {
    if (!slice->state)
        slice->state = new_window(slice);
    if (slice->budget.out_of_memory)
        return;
    window *const view = slice->state;
    if (is_stale(view))
        start_sweep(view);
    sweep_on(view);
    uhc_offer_cores(slice, &view->cores);
}

static void release(uhc_slice *slice) {
    window *const view = slice->state;
    uhc_cores_free(&view->cores);
    free(view->repeats);
    free(view->overlap);
    free(view->queue);
    free(view->place);
    free(view);
}

const uhc_method_plugin uhc_windows_method = {
    .description = {"windows", "bounds: SAT in a window around each unbounded vertex"},
    .needs_walk = true,
    .applies = applies,
    .run_slice = run_slice,
    .release = release,
};
