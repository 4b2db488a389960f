/* Computes m by backtracking, as section 4.1 sketches it: every set of unbounded vertices from
 * small to large, and for each every walk. So the size of the current set is a lower bound. It is a
 * second opinion on the DP, so it prunes nothing on purpose, and takes factorial time. */
#include "graph/walk.h"
#include "paper/solvers.h"

#include <inttypes.h>

enum {
    MAX_VERTICES = 12
};

typedef enum {
    EXHAUSTED,
    FOUND,
    OUT_OF_TIME
} outcome;

/* A stage of the walk runs from one first visit to the next. Within a stage the visited vertices
 * stay the same, so stepping on a vertex twice gains nothing. Forbidding that keeps the search from
 * circling among unbounded vertices, and holds a walk to N stages of N steps. */
typedef struct {
    const uhc_problem *problem;
    uint32_t unbounded; /* one bit a vertex */
    uhc_budget budget;

    uhc_vertex walk[MAX_VERTICES * MAX_VERTICES];
    uint32_t next_arc[MAX_VERTICES * MAX_VERTICES]; /* to try from each entry of the walk */
    size_t length;
    uint32_t visits[MAX_VERTICES];
    uint32_t stage;                   /* the number of vertices visited */
    uint32_t tried[MAX_VERTICES + 1]; /* in each stage, one bit a vertex */
} backtracker;

static bool may_step_on(const backtracker *search, uhc_vertex vertex) {
    return !(search->tried[search->stage] >> vertex & 1) &&
           (search->visits[vertex] == 0 || (search->unbounded >> vertex & 1));
}

static void step_on(backtracker *search, uhc_vertex vertex) {
    search->tried[search->stage] |= 1U << vertex;
    if (search->visits[vertex]++ == 0)
        search->tried[++search->stage] = 1U << vertex;
    search->walk[search->length] = vertex;
    search->next_arc[search->length++] = search->problem->graph->first[vertex];
}

static void step_back(backtracker *search) {
    if (--search->visits[search->walk[--search->length]] == 0)
        search->stage--;
}

static bool is_complete(const backtracker *search) {
    const uhc_graph *const graph = search->problem->graph;
    return search->stage == graph->vertex_count &&
           (search->problem->options.path || graph->vertex_count == 1 ||
            uhc_adjacent(graph, search->walk[search->length - 1], search->walk[0]));
}

static outcome search_from(backtracker *search, uhc_vertex start) {
    const uhc_graph *const graph = search->problem->graph;
    step_on(search, start);
    while (search->length > 0) {
        if (!uhc_spend(&search->budget, 1))
            return OUT_OF_TIME;
        if (is_complete(search))
            return FOUND;
        const uint32_t last_arc = graph->first[search->walk[search->length - 1] + 1];
        uint32_t *const arc = &search->next_arc[search->length - 1];
        while (*arc < last_arc && !may_step_on(search, graph->neighbours[*arc]))
            ++*arc;
        if (*arc < last_arc)
            step_on(search, graph->neighbours[(*arc)++]);
        else
            step_back(search);
    }
    return EXHAUSTED;
}

/* A closed walk can be rotated to start at vertex 0. */
static outcome try_sets_of_size(backtracker *search, uint32_t size) {
    const uint32_t count = search->problem->graph->vertex_count;
    const uint32_t starts = search->problem->options.path ? count : 1;
    outcome reached = EXHAUSTED;
    for (uint32_t set = 0; reached == EXHAUSTED && set < 1U << count; set++) {
        if ((uint32_t)__builtin_popcount(set) != size)
            continue;
        search->unbounded = set;
        for (uhc_vertex start = 0; reached == EXHAUSTED && start < starts; start++)
            reached = search_from(search, start);
    }
    return reached;
}

void uhc_solve_backtrack(const uhc_problem *problem, uhc_result *result) {
    const uint32_t count = problem->graph->vertex_count;
    if (count > MAX_VERTICES) {
        uhc_stop(result, UHC_REFUSED,
                 "backtrack takes at most %d vertices, and this graph has %" PRIu32
                 "; use the solver exact",
                 MAX_VERTICES, count);
        return;
    }
    backtracker search = {.problem = problem, .budget = problem->budget};
    outcome reached = EXHAUSTED;
    for (uint32_t size = 0; reached == EXHAUSTED && size <= count; size++) {
        if (size > result->lower_bound)
            result->lower_bound = size;
        reached = try_sets_of_size(&search, size);
    }
    result->work = search.budget.steps;
    if (reached == OUT_OF_TIME)
        uhc_stop(result, UHC_TIMEOUT, "backtrack reached the time limit before it found a walk");
    else if (!uhc_walk_assign(&result->walk, search.walk, search.length))
        uhc_stop_out_of_memory(result);
}
