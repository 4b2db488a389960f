/* Splits the graph into subproblems, shortens the walk in each, and joins their walks again. */
#include "length/length.h"

#include "graph/tour.h"
#include "graph/traversals.h"
#include "subproblem/edge_counts.h"
#include "subproblem/split.h"
#include "support/random.h"

#include <stdlib.h>

/* Joining the walks takes about this multiple of the time that finding the blocks took. */
static const double TIME_TO_FINISH = 10;

typedef struct {
    const uhc_problem *problem;
    uhc_budget budget;
    uhc_edge_counts counts; /* of the first walk */
    uhc_subproblem **parts;
    size_t part_count;
    uhc_edge *edges; /* of all the parts in turn, by the whole graph's numbers */
    size_t edge_count;
    uhc_multigraph steps;
} shortener;

static bool add_part(shortener *work, uhc_subproblem *part) {
    if (!part)
        return false;
    work->parts[work->part_count++] = part;
    for (uint32_t i = 0; i < uhc_real_edge_count(part); i++)
        work->edges[work->edge_count++] = (uhc_edge){part->original[part->graph->edges[i].from],
                                                     part->original[part->graph->edges[i].to]};
    return true;
}

/* A closed walk takes each bridge twice. */
static bool add_blocks(shortener *work) {
    const uhc_blocks *const blocks = work->problem->blocks;
    uhc_split split;
    bool added = uhc_split_graph(work->problem->graph, blocks, &split);
    for (uint32_t block = 0; added && block < blocks->block_count; block++) {
        const uhc_vertex first = split.members[split.first[block]];
        added = split.first[block + 1] - split.first[block] > 1
                    ? add_part(work, uhc_block_subproblem(&split, block))
                    : uhc_add_edges(&work->steps, (uhc_edge){first, blocks->parent[first]}, 2);
    }
    uhc_split_free(&split);
    return added;
}

/* Each part gets its share of the time and steps that are left, by its edges. */
static bool shorten_parts(shortener *work, const double *lengths) {
    const uhc_options *const options = &work->problem->options;
    size_t done = 0;
    bool added = true;
    for (size_t i = 0; added && i < work->part_count; i++) {
        const uint32_t count = uhc_real_edge_count(work->parts[i]);
        const double share = (double)count / (double)(work->edge_count - done), now = uhc_now();
        uhc_budget budget = uhc_budget_like(&work->budget, work->budget.memory_limit);
        budget.deadline = now + share * (budget.deadline - now);
        const uint64_t left =
            options->step_limit > work->budget.steps ? options->step_limit - work->budget.steps : 0;
        uint8_t *const multiplicity = uhc_multiplicity_in_subproblem(&work->counts, work->parts[i]);
        added = multiplicity != NULL;
        if (added && !uhc_time_is_up(&work->budget, 0))
            uhc_minimise_part(
                work->parts[i], lengths + done, multiplicity, uhc_mix(options->seed, i),
                options->step_limit > 0 ? (uint64_t)(share * 0.99 * (double)left) : UINT64_MAX,
                &budget);
        work->budget.steps += budget.steps;
        for (uint32_t edge = 0; added && edge < count; edge++)
            added = multiplicity[edge] == 0 ||
                    uhc_add_edges(&work->steps, work->edges[done + edge], multiplicity[edge]);
        done += count;
        free(multiplicity);
    }
    return added;
}

static bool build_walk(shortener *work, uhc_walk *walk) {
    const uhc_graph *const graph = work->problem->graph;
    const bool path = work->problem->options.path;
    if (!(path ? add_part(work, uhc_path_subproblem(graph, work->problem->blocks))
               : add_blocks(work)))
        return false;
    uint32_t *const numbers = uhc_find_edges(graph, work->edges, work->edge_count);
    double *const lengths = numbers ? uhc_array(work->edge_count, sizeof *lengths) : NULL;
    for (size_t i = 0; lengths && i < work->edge_count; i++)
        lengths[i] = graph->lengths[numbers[i]];
    const bool built = lengths && shorten_parts(work, lengths) &&
                       uhc_shorten(&work->steps, graph->vertex_count) &&
                       uhc_euler_tour(&work->steps, graph->vertex_count, path, walk);
    free(numbers);
    free(lengths);
    return built;
}

void uhc_minimise_length(const uhc_problem *problem, uhc_result *result) {
    const uhc_graph *const graph = problem->graph;
    shortener work = {.problem = problem, .budget = problem->budget};
    work.budget.deadline -= TIME_TO_FINISH * problem->search_seconds;
    work.budget.steps = result->work;
    if (graph->vertex_count < 3 || uhc_time_is_up(&work.budget, 0))
        return;
    work.parts = uhc_array(problem->blocks->block_count, sizeof(uhc_subproblem *));
    work.edges = uhc_array(graph->edge_count, sizeof *work.edges);
    uhc_walk walk = {0};
    if (work.parts && work.edges &&
        uhc_count_edges(graph, &result->walk, problem->options.path, &work.counts) &&
        build_walk(&work, &walk)) {
        uhc_walk_free(&result->walk);
        result->walk = walk;
    } else {
        uhc_walk_free(&walk);
    }
    result->work = work.budget.steps;
    while (work.parts && work.part_count > 0)
        uhc_subproblem_free(work.parts[--work.part_count]);
    uhc_edge_counts_free(&work.counts);
    free(work.parts);
    free(work.edges);
    free(work.steps.edges);
}
