#include "methods/formula/model.h"

#include <stdlib.h>
#include <string.h>

/* Up to this degree, a vertex's clauses list the ways to go wrong and need no extra variable. */
enum {
    LARGEST_LISTED_DEGREE = 5
};

/* For each arc of a sparse part. A denser one needs more, and uhc_sat then stops at the limit. */
enum {
    VARIABLES_PER_ARC = 1,
    CLAUSES_PER_ARC = 4
};

/* For each unit of uhc_sat_work, which cannot see propagation. The apex has a long chain of
 * parities that every decision runs along. */
enum {
    STEPS_PER_UNIT = 30,
    STEPS_PER_UNIT_WITH_APEX = 50
};

static uint64_t steps_per_unit(const uhc_model *model) {
    return model->part->apex == UHC_NO_VERTEX ? STEPS_PER_UNIT : STEPS_PER_UNIT_WITH_APEX;
}

/* A core is shrunk one assumption at a time, if it is small and each proof is short. */
enum {
    LARGEST_CORE_TO_SHRINK = 200,
    CONFLICTS_TO_SHRINK = 50,
    UNITS_TO_SHRINK = 60
};

bool uhc_model_fits(const uhc_part *part, size_t memory_limit) {
    const uint64_t arcs = 2 * (uint64_t)part->graph->edge_count;
    return uhc_sat_fits(arcs * VARIABLES_PER_ARC, arcs * CLAUSES_PER_ARC, memory_limit);
}

/* One clause against each odd set of edges, and one for each three that need `repeats`. */
static void list_degrees(const uhc_model *model, const uint32_t *edges, uint32_t degree,
                         uhc_literal repeats) {
    uhc_sat *const sat = model->sat;
    for (uint32_t set = 1; set < 1U << degree; set++) {
        const int size = __builtin_popcount(set);
        if (size % 2 == 1) {
            for (uint32_t i = 0; i < degree; i++)
                uhc_sat_add(sat, (set >> i & 1 ? -1 : 1) * uhc_used_literal(model, edges[i]));
            uhc_sat_add(sat, 0);
        }
        /* An even degree above two holds three edges, and saying so propagates sooner. */
        if (size == 3 && degree > 3 && repeats != 0) {
            for (uint32_t i = 0; i < degree; i++)
                if (set >> i & 1)
                    uhc_sat_add(sat, -uhc_used_literal(model, edges[i]));
            UHC_SAT_CLAUSE(sat, repeats);
        }
    }
}

static void add_parity(uhc_sat *sat, uhc_literal first, uhc_literal second, uhc_literal sum) {
    UHC_SAT_CLAUSE(sat, -first, -second, -sum);
    UHC_SAT_CLAUSE(sat, -first, second, sum);
    UHC_SAT_CLAUSE(sat, first, -second, sum);
    UHC_SAT_CLAUSE(sat, first, second, -sum);
}

/* Goes along the edges with two facts about those so far: an odd number is used, and two are. */
static void count_degrees(const uhc_model *model, const uint32_t *edges, uint32_t degree,
                          uhc_literal repeats) {
    uhc_sat *const sat = model->sat;
    uhc_literal odd = uhc_used_literal(model, edges[0]), two = 0;
    for (uint32_t i = 1; i + 1 < degree; i++) {
        const uhc_literal edge = uhc_used_literal(model, edges[i]);
        const uhc_literal next_odd =
            i + 2 < degree ? uhc_sat_variables(sat, 1) : uhc_used_literal(model, edges[i + 1]);
        add_parity(sat, odd, edge, next_odd);
        if (repeats != 0) {
            const uhc_literal next_two = uhc_sat_variables(sat, 1);
            UHC_SAT_CLAUSE(sat, -odd, -edge, next_two);
            if (two != 0) {
                UHC_SAT_CLAUSE(sat, -two, next_two);
                UHC_SAT_CLAUSE(sat, -two, -edge, repeats);
            }
            two = next_two;
        }
        odd = next_odd;
    }
    if (repeats != 0)
        UHC_SAT_CLAUSE(sat, -two, -odd, repeats);
}

/* A vertex with no unbounded neighbour has a used edge, and so has two. The exception is a vertex
 * from which all the others hang. Leaving out each edge in turn says "two" directly. */
static void encode_visit(const uhc_model *model, uhc_vertex vertex) {
    const uhc_part *const part = model->part;
    const uhc_graph *const graph = part->graph;
    const uint32_t first = graph->first[vertex], degree = uhc_degree(graph, vertex);
    const bool may_hang = vertex != part->apex;
    for (uint32_t i = 0; may_hang && i < degree; i++)
        if (part->role[graph->neighbours[first + i]] == UHC_ROLE_FREE)
            return;
    const uint32_t clauses = degree <= LARGEST_LISTED_DEGREE ? degree : 1;
    for (uint32_t left_out = 0; left_out < clauses; left_out++) {
        if (may_hang && degree == graph->vertex_count - 1)
            uhc_sat_add(model->sat, uhc_unbounded_literal(model, vertex));
        for (uint32_t i = 0; i < degree; i++) {
            if (i != left_out)
                uhc_sat_add(model->sat, uhc_used_literal(model, part->edge_of[first + i]));
            if (may_hang)
                uhc_sat_add(model->sat, uhc_unbounded_literal(model, graph->neighbours[first + i]));
        }
        uhc_sat_add(model->sat, 0);
    }
}

static void encode_vertex(const uhc_model *model, uhc_vertex vertex) {
    const uhc_part *const part = model->part;
    const uint32_t *const edges = part->edge_of + part->graph->first[vertex];
    const uint32_t degree = uhc_degree(part->graph, vertex);
    const uhc_literal unbounded = uhc_unbounded_literal(model, vertex);
    const bool is_free = part->role[vertex] == UHC_ROLE_FREE;
    if (is_free || vertex == part->apex)
        UHC_SAT_CLAUSE(model->sat, is_free ? unbounded : -unbounded);
    if (degree <= LARGEST_LISTED_DEGREE)
        list_degrees(model, edges, degree, is_free ? 0 : unbounded);
    else
        count_degrees(model, edges, degree, is_free ? 0 : unbounded);
    encode_visit(model, vertex);
}

static void count_work(uhc_model *model) {
    const uint64_t work = uhc_sat_work(model->sat);
    model->budget->steps += (work - model->work_counted) * steps_per_unit(model);
    model->work_counted = work;
}

static uint32_t trail_variables(const uhc_model *model) {
    return (uint32_t)uhc_part_size(model->part);
}

bool uhc_model_init(uhc_model *model, const uhc_part *part, const uint8_t *guide,
                    uhc_budget *budget) {
    const uhc_graph *const graph = part->graph;
    *model =
        (uhc_model){.part = part,
                    .budget = budget,
                    .sat = uhc_sat_new(budget),
                    .guide = uhc_noted_zeros(budget, graph->edge_count, sizeof *model->guide),
                    .member = uhc_noted_zeros(budget, graph->vertex_count, sizeof *model->member),
                    .link = uhc_noted_zeros(budget, graph->edge_count, sizeof *model->link)};
    if (!model->sat || !model->member || !model->link || !model->guide)
        return false;
    if (guide)
        memcpy(model->guide, guide, graph->edge_count * sizeof *model->guide);
    uhc_sat_option(model->sat, "phase", 0);
    uhc_sat_option(model->sat, "lucky", 0);
    uhc_sat_variables(model->sat, trail_variables(model));
    /* Cuts and counters may mention any of these. The last goes first to size CaDiCaL's tables. */
    for (uhc_literal variable = (uhc_literal)trail_variables(model); variable > 0; variable--)
        uhc_sat_freeze(model->sat, variable);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count && !uhc_sat_stopped(model->sat);
         vertex++)
        encode_vertex(model, vertex);
    count_work(model);
    return true;
}

void uhc_model_free(uhc_model *model) {
    uhc_sat_free(model->sat);
    free(model->guide);
    free(model->member);
    free(model->link);
    free(model->truth);
}

static uhc_sat_answer solve(uhc_model *model, const uhc_literal *assumptions, uint32_t count,
                            uint64_t conflicts, uint64_t units) {
    for (uint32_t i = 0; i < count; i++)
        uhc_sat_assume(model->sat, assumptions[i]);
    const uhc_sat_answer answer = uhc_sat_solve(model->sat, conflicts, units);
    count_work(model);
    return answer;
}

/* Each assumption is a decision, which the budget must leave room for. */
uhc_sat_answer uhc_model_solve(uhc_model *model, const uhc_literal *assumptions, uint32_t count,
                               uint64_t limit) {
    if (!uhc_may_continue(model->budget, limit))
        return UHC_SAT_UNKNOWN;
    return solve(model, assumptions, count, UHC_SAT_NO_LIMIT,
                 (limit - model->budget->steps) / steps_per_unit(model) + count);
}

bool uhc_model_read(uhc_model *model, uhc_trail *trail) {
    const uhc_graph *const graph = model->part->graph;
    if (!uhc_sat_copy_model(model->sat, trail_variables(model))) {
        model->budget->out_of_memory = true;
        return false;
    }
    uhc_trail_clear(trail);
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        if (uhc_sat_value(model->sat, uhc_used_literal(model, edge)))
            uhc_flip_edge(trail, edge);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        if (!trail->vertices[vertex].unbounded &&
            uhc_sat_value(model->sat, uhc_unbounded_literal(model, vertex)))
            uhc_flip_vertex(trail, vertex);
    return true;
}

static uint32_t keep_failed(const uhc_model *model, uhc_literal *assumptions, uint32_t count) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (uhc_sat_failed(model->sat, assumptions[i]))
            assumptions[kept++] = assumptions[i];
    return kept;
}

/* The last assumption is left out. If the others no longer fail, it moves to the front. */
uint32_t uhc_model_core(uhc_model *model, uhc_literal *assumptions, uint32_t count) {
    count = keep_failed(model, assumptions, count);
    if (count > LARGEST_CORE_TO_SHRINK)
        return count;
    for (uint32_t needed = 0; needed < count && count > 1 && !uhc_must_stop(model->budget);) {
        if (solve(model, assumptions, count - 1, CONFLICTS_TO_SHRINK, UNITS_TO_SHRINK + count) ==
            UHC_SAT_UNSATISFIABLE) {
            count = keep_failed(model, assumptions, count - 1);
        } else {
            const uhc_literal last = assumptions[count - 1];
            assumptions[count - 1] = assumptions[needed];
            assumptions[needed++] = last;
        }
    }
    return count;
}
