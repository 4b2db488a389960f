#include "methods/formula/formula.h"

#include <stdlib.h>
#include <string.h>

/* Up to this degree, a vertex's clauses list the ways to go wrong and need no extra variable. */
enum {
    LARGEST_LISTED_DEGREE = 5
};

/* For each arc of a sparse subproblem. A denser one needs more, and uhc_sat then stops at the
 * limit. */
enum {
    VARIABLES_PER_ARC = 1,
    CLAUSES_PER_ARC = 4
};

/* Steps for each unit of uhc_sat_work, which does not count propagation. With an apex there is more
 * of that, along the chain of parity variables at the apex. */
enum {
    STEPS_PER_UNIT = 30,
    STEPS_PER_UNIT_WITH_APEX = 50
};

static uint64_t steps_per_unit(const uhc_formula *formula) {
    return formula->subproblem->apex == UHC_NO_VERTEX ? STEPS_PER_UNIT : STEPS_PER_UNIT_WITH_APEX;
}

/* A core is shrunk one assumption at a time, if it is small and each proof is short. */
enum {
    LARGEST_CORE_TO_SHRINK = 200,
    CONFLICTS_TO_SHRINK = 50,
    UNITS_TO_SHRINK = 60
};

bool uhc_formula_fits(const uhc_subproblem *subproblem, size_t memory_limit) {
    const uint64_t arcs = 2 * (uint64_t)subproblem->graph->edge_count;
    return uhc_sat_fits(arcs * VARIABLES_PER_ARC, arcs * CLAUSES_PER_ARC, memory_limit);
}

/* One clause against each odd set of edges, and one for each three that need `repeats`. */
static void list_degrees(const uhc_formula *formula, const uint32_t *edges, uint32_t degree,
                         uhc_literal repeats) {
    uhc_sat *const sat = formula->sat;
    for (uint32_t set = 1; set < 1U << degree; set++) {
        const int size = __builtin_popcount(set);
        if (size % 2 == 1) {
            for (uint32_t i = 0; i < degree; i++)
                uhc_sat_add(sat, (set >> i & 1 ? -1 : 1) * uhc_used_literal(formula, edges[i]));
            uhc_sat_add(sat, 0);
        }
        /* An even degree above two holds three edges, and saying so propagates sooner. */
        if (size == 3 && degree > 3 && repeats != 0) {
            for (uint32_t i = 0; i < degree; i++)
                if (set >> i & 1)
                    uhc_sat_add(sat, -uhc_used_literal(formula, edges[i]));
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
static void count_degrees(const uhc_formula *formula, const uint32_t *edges, uint32_t degree,
                          uhc_literal repeats) {
    uhc_sat *const sat = formula->sat;
    uhc_literal odd = uhc_used_literal(formula, edges[0]), two = 0;
    for (uint32_t i = 1; i + 1 < degree; i++) {
        const uhc_literal edge = uhc_used_literal(formula, edges[i]);
        const uhc_literal next_odd =
            i + 2 < degree ? uhc_sat_variables(sat, 1) : uhc_used_literal(formula, edges[i + 1]);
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

/* A vertex with no unbounded neighbour has a used edge, and so by parity has two. The exception is
 * a vertex from which all others hang. One clause for each edge left out says "two" directly. */
static void encode_visit(const uhc_formula *formula, uhc_vertex vertex) {
    const uhc_subproblem *const subproblem = formula->subproblem;
    const uhc_graph *const graph = subproblem->graph;
    const uint32_t first = graph->first[vertex], degree = uhc_degree(graph, vertex);
    const bool may_hang = vertex != subproblem->apex;
    for (uint32_t i = 0; may_hang && i < degree; i++)
        if (subproblem->role[graph->neighbours[first + i]] == UHC_ROLE_FREE)
            return;
    const uint32_t clauses = degree <= LARGEST_LISTED_DEGREE ? degree : 1;
    for (uint32_t left_out = 0; left_out < clauses; left_out++) {
        if (may_hang && degree == graph->vertex_count - 1)
            uhc_sat_add(formula->sat, uhc_unbounded_literal(formula, vertex));
        for (uint32_t i = 0; i < degree; i++) {
            if (i != left_out)
                uhc_sat_add(formula->sat,
                            uhc_used_literal(formula, subproblem->edge_of[first + i]));
            if (may_hang)
                uhc_sat_add(formula->sat,
                            uhc_unbounded_literal(formula, graph->neighbours[first + i]));
        }
        uhc_sat_add(formula->sat, 0);
    }
}

static void encode_vertex(const uhc_formula *formula, uhc_vertex vertex) {
    const uhc_subproblem *const subproblem = formula->subproblem;
    const uint32_t *const edges = subproblem->edge_of + subproblem->graph->first[vertex];
    const uint32_t degree = uhc_degree(subproblem->graph, vertex);
    const uhc_literal unbounded = uhc_unbounded_literal(formula, vertex);
    const bool is_free = subproblem->role[vertex] == UHC_ROLE_FREE;
    if (is_free || vertex == subproblem->apex || uhc_is_never(subproblem, vertex))
        UHC_SAT_CLAUSE(formula->sat, is_free ? unbounded : -unbounded);
    if (degree <= LARGEST_LISTED_DEGREE)
        list_degrees(formula, edges, degree, is_free ? 0 : unbounded);
    else
        count_degrees(formula, edges, degree, is_free ? 0 : unbounded);
    encode_visit(formula, vertex);
}

static void count_work(uhc_formula *formula) {
    const uint64_t work = uhc_sat_work(formula->sat);
    formula->budget->steps += (work - formula->work_counted) * steps_per_unit(formula);
    formula->work_counted = work;
}

static uint32_t partial_variables(const uhc_formula *formula) {
    return (uint32_t)uhc_subproblem_size(formula->subproblem);
}

bool uhc_formula_init(uhc_formula *formula, const uhc_subproblem *subproblem,
                      const uint8_t *phase_hint, uhc_log *log, uhc_budget *budget) {
    const uhc_graph *const graph = subproblem->graph;
    *formula = (uhc_formula){
        .subproblem = subproblem,
        .budget = budget,
        .log = log && log->on ? log : NULL,
        .sat = uhc_sat_new(budget),
        .phase_hint = uhc_checked_zeros(budget, graph->edge_count, sizeof *formula->phase_hint),
        .nonpendant = uhc_checked_zeros(budget, graph->vertex_count, sizeof *formula->nonpendant),
        .doubled = uhc_checked_zeros(budget, graph->edge_count, sizeof *formula->doubled)};
    if (!formula->sat || !formula->nonpendant || !formula->doubled || !formula->phase_hint)
        return false;
    if (phase_hint)
        memcpy(formula->phase_hint, phase_hint, graph->edge_count * sizeof *formula->phase_hint);
    uhc_sat_option(formula->sat, "phase", 0);
    uhc_sat_option(formula->sat, "lucky", 0);
    if (formula->log)
        formula->lemmas = uhc_sat_keep_lemmas(formula->sat);
    uhc_sat_variables(formula->sat, partial_variables(formula));
    /* Cuts and counters may mention any of these. The last goes first to size CaDiCaL's tables. */
    for (uhc_literal variable = (uhc_literal)partial_variables(formula); variable > 0; variable--)
        uhc_sat_freeze(formula->sat, variable);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count && !uhc_sat_stopped(formula->sat);
         vertex++)
        encode_vertex(formula, vertex);
    count_work(formula);
    return true;
}

void uhc_formula_free(uhc_formula *formula) {
    uhc_sat_free(formula->sat);
    free(formula->phase_hint);
    free(formula->nonpendant);
    free(formula->doubled);
    free(formula->truth);
}

static uhc_sat_answer solve(uhc_formula *formula, const uhc_literal *assumptions, uint32_t count,
                            uint64_t conflicts, uint64_t units) {
    for (uint32_t i = 0; i < count; i++)
        uhc_sat_assume(formula->sat, assumptions[i]);
    const uhc_sat_answer answer = uhc_sat_solve(formula->sat, conflicts, units);
    count_work(formula);
    return answer;
}

/* Each assumption is a decision, which the budget must leave room for. */
uhc_sat_answer uhc_formula_solve(uhc_formula *formula, const uhc_literal *assumptions,
                                 uint32_t count, uint64_t limit) {
    if (!uhc_may_continue(formula->budget, limit))
        return UHC_SAT_UNKNOWN;
    return solve(formula, assumptions, count, UHC_SAT_NO_LIMIT,
                 (limit - formula->budget->steps) / steps_per_unit(formula) + count);
}

bool uhc_formula_read_model(uhc_formula *formula, uhc_partial *partial) {
    const uhc_graph *const graph = formula->subproblem->graph;
    if (!uhc_sat_copy_model(formula->sat, partial_variables(formula))) {
        formula->budget->out_of_memory = true;
        return false;
    }
    uhc_partial_clear(partial);
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        if (uhc_sat_value(formula->sat, uhc_used_literal(formula, edge)))
            uhc_flip_edge(partial, edge);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        if (!partial->vertices[vertex].unbounded &&
            uhc_sat_value(formula->sat, uhc_unbounded_literal(formula, vertex)))
            uhc_flip_vertex(partial, vertex);
    return true;
}

/* Their clause is logged now, since a later solve may delete the clauses that it follows from. */
static uint32_t keep_failed(const uhc_formula *formula, uhc_literal *assumptions, uint32_t count) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < count; i++)
        if (uhc_sat_failed(formula->sat, assumptions[i]))
            assumptions[kept++] = assumptions[i];
    if (formula->log) {
        uhc_log_lemmas(formula->log, formula->lemmas, formula->phase_hint,
                       formula->subproblem->graph->edge_count);
        uhc_log_refutation(formula->log, formula->lemmas, assumptions, kept);
    }
    return kept;
}

/* The last assumption is left out. If the others no longer fail, it moves to the front. */
uint32_t uhc_formula_core(uhc_formula *formula, uhc_literal *assumptions, uint32_t count) {
    count = keep_failed(formula, assumptions, count);
    if (count > LARGEST_CORE_TO_SHRINK)
        return count;
    for (uint32_t needed = 0; needed < count && count > 1 && !uhc_must_stop(formula->budget);) {
        if (solve(formula, assumptions, count - 1, CONFLICTS_TO_SHRINK, UNITS_TO_SHRINK + count) ==
            UHC_SAT_UNSATISFIABLE) {
            count = keep_failed(formula, assumptions, count - 1);
        } else {
            const uhc_literal last = assumptions[count - 1];
            assumptions[count - 1] = assumptions[needed];
            assumptions[needed++] = last;
        }
    }
    return count;
}
