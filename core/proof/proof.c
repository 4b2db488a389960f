#include "proof/proof.h"

#include "checker/checker.h"
#include "graph/walk.h"
#include "support/array.h"
#include "support/error.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

uhc_proof *uhc_proof_new(bool path) {
    uhc_proof *const proof = uhc_array(1, sizeof *proof);
    if (proof)
        *proof = (uhc_proof){.path = path, .lines.on = true};
    return proof;
}

void uhc_proof_free(uhc_proof *proof) {
    if (!proof)
        return;
    uhc_log_free(&proof->lines);
    uhc_log_free(&proof->text);
    uhc_walk_free(&proof->vertices);
    uhc_walk_free(&proof->forced);
    uhc_walk_free(&proof->two_sided);
    free(proof->parts);
    free(proof);
}

void uhc_add_presolve(uhc_proof *proof, const uhc_graph *graph, const uhc_blocks *blocks) {
    uhc_log_line(&proof->lines, "presolve");
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        if (uhc_must_repeat(blocks, vertex, proof->path) &&
            !uhc_has_hub(graph, vertex, UHC_HUB_FREE) && !uhc_walk_push(&proof->forced, vertex))
            uhc_log_free(&proof->lines);
}

void uhc_add_part(uhc_proof *proof, const uhc_incumbent *incumbent) {
    const uhc_subproblem *const subproblem = incumbent->subproblem;
    const uint32_t count = subproblem->graph->vertex_count - proof->path;
    if (incumbent->bound.value == 0)
        return;
    uhc_proof_part *const parts =
        uhc_grow(proof->parts, &proof->part_capacity, proof->part_count + 1, sizeof *parts);
    proof->parts = parts ? parts : proof->parts;
    if (!parts || !uhc_walk_reserve(&proof->vertices, proof->vertices.length + count)) {
        uhc_log_free(&proof->lines);
        return;
    }
    for (uhc_vertex vertex = 0; proof->path && vertex < count; vertex++)
        if (subproblem->role[vertex] == UHC_ROLE_TWO_SIDED &&
            !uhc_walk_push(&proof->two_sided, subproblem->original[vertex]))
            uhc_log_free(&proof->lines);
    const size_t start = proof->lines.length;
    if (incumbent->proof.on) {
        uhc_log_line(&proof->lines, "part");
        uhc_log_edges(&proof->lines, subproblem, proof->path ? 0 : 1);
        uhc_log_append(&proof->lines, &incumbent->proof, incumbent->proof.length);
        uhc_log_line(&proof->lines, "bound");
        uhc_log_number(&proof->lines, incumbent->logged_bound);
    }
    parts[proof->part_count++] =
        (uhc_proof_part){count,
                         subproblem->graph->edge_count,
                         incumbent->bound.value,
                         incumbent->logged_bound,
                         subproblem->two_sided_count - subproblem->max_visited_once,
                         proof->vertices.length,
                         start,
                         proof->lines.length};
    memcpy(proof->vertices.vertices + proof->vertices.length, subproblem->original,
           count * sizeof(uhc_vertex));
    proof->vertices.length += count;
}

/* The checker has its own types, so that it includes nothing of ours. */
static checker_verdict run_checker(const uhc_graph *graph, FILE *stream, checker_problem problem) {
    int32_t *const ends = uhc_array(graph->edge_count, 2 * sizeof *ends);
    if (!ends || !stream) {
        free(ends);
        return (checker_verdict){.status = CHECKER_OUT_OF_MEMORY, .cause = "out of memory"};
    }
    for (size_t edge = 0; edge < graph->edge_count; edge++) {
        ends[2 * edge] = (int32_t)graph->edges[edge].from;
        ends[2 * edge + 1] = (int32_t)graph->edges[edge].to;
    }
    problem.vertex_count = (int32_t)graph->vertex_count;
    problem.edge_count = (int32_t)graph->edge_count;
    problem.ends = ends;
    problem.roles = graph->hubs;
    const checker_verdict verdict = check_proof(&problem, stream);
    free(ends);
    return verdict;
}

_Static_assert((int)UHC_HUB_FREE == CHECKER_FREE && (int)UHC_HUB_NEVER == CHECKER_NEVER,
               "the roles agree");
_Static_assert(UHC_MAX_VERTICES <= CHECKER_MAX_VERTICES && UHC_MAX_EDGES <= CHECKER_MAX_EDGES,
               "the checker takes every graph");

static int64_t checker_memory(size_t memory_limit) {
    return memory_limit == 0          ? (int64_t)CHECKER_DEFAULT_MEGABYTES << 20
           : memory_limit < INT64_MAX ? (int64_t)memory_limit
                                      : INT64_MAX;
}

bool uhc_check_proof(const uhc_graph *graph, FILE *proof, bool path, size_t memory_limit,
                     uhc_certified *bounds, uhc_error *error) {
    const checker_verdict verdict =
        run_checker(graph, proof,
                    (checker_problem){.path = path, .memory_limit = checker_memory(memory_limit)});
    if (verdict.status == CHECKER_VERIFIED) {
        *bounds = verdict.infeasible
                      ? (uhc_certified){UHC_NO_WALK, UHC_NO_WALK}
                      : (uhc_certified){(uint32_t)verdict.lower, (uint32_t)verdict.upper};
        return true;
    }
    return UHC_FAIL(error,
                    verdict.status == CHECKER_REJECTED     ? UHC_ERROR_INPUT
                    : verdict.status == CHECKER_UNREADABLE ? UHC_ERROR_SYSTEM
                                                           : UHC_ERROR_LIMIT,
                    (uint64_t)verdict.line, "%s", verdict.cause);
}

static void write_text(uhc_proof *proof, const uhc_walk *walk) {
    static const char first_line[] = "uhc-proof 1";
    uhc_log *const text = uhc_restart_log(&proof->text, true);
    uhc_log_bytes(text, first_line, strlen(first_line));
    uhc_log_line(text, "walk");
    for (size_t i = 0; i < walk->length; i++)
        uhc_log_number(text, (int64_t)walk->vertices[i] + 1);
    uhc_log_bytes(text, proof->lines.text, proof->lines.length);
    uhc_log_line(text, "end\n");
}

static bool is_late(void *budget) {
    return uhc_time_is_up(budget, 0);
}

/* With the walk alone, the check is linear, and is never stopped. */
static checker_verdict check_text(const uhc_problem *problem, const uhc_proof *proof) {
    uhc_budget budget = problem->budget;
    budget.deadline += problem->options.time_limit;
    FILE *const stream =
        proof->text.on ? fmemopen(proof->text.text, proof->text.length, "r") : NULL;
    const size_t usual = (size_t)checker_memory(0), given = problem->options.memory_limit;
    const checker_verdict verdict =
        run_checker(problem->graph, stream,
                    (checker_problem){.path = proof->path,
                                      .memory_limit = checker_memory(given > usual ? given : usual),
                                      .stop = proof->lines.length > 0 ? is_late : NULL,
                                      .context = &budget});
    if (stream)
        fclose(stream);
    return verdict;
}

void uhc_certify(const uhc_problem *problem, uhc_result *result) {
    uhc_proof *const proof = problem->proof;
    const bool infeasible = result->status == UHC_INFEASIBLE && result->components == 1;
    if ((result->walk.length == 0 && !infeasible) || !proof) {
        uhc_proof_free(proof);
        if (result->walk.length > 0 || infeasible)
            snprintf(result->proof_note, sizeof result->proof_note, "out of memory");
        return;
    }
    result->proof = proof;
    write_text(proof, &result->walk);
    const checker_verdict verdict = check_text(problem, proof);
    result->certified_bound = verdict.infeasible ? UHC_NO_WALK : (uint32_t)verdict.lower;
    if (verdict.status == CHECKER_REJECTED && (proof->lines.on || !infeasible))
        snprintf(result->proof_note, sizeof result->proof_note,
                 "the checker rejects line %" PRId64
                 " of the proof, which is a fault in this program: %s",
                 verdict.line, verdict.cause);
    else if (verdict.status != CHECKER_VERIFIED)
        snprintf(result->proof_note, sizeof result->proof_note,
                 "%s at line %" PRId64
                 " of the proof; checking it again by itself may certify more",
                 verdict.status == CHECKER_STOPPED ? "the checker's time was up"
                                                   : "the checker ran out of memory",
                 verdict.line);
    else if (result->certified_bound < result->lower_bound)
        snprintf(result->proof_note, sizeof result->proof_note, "%s",
                 !proof->lines.on ? "there was no memory for the proof"
                                  : "the search that gave the bound writes no proof, and the "
                                    "limits ended before another reached it");
}

bool uhc_write_proof(FILE *stream, const uhc_result *result, uhc_error *error) {
    if (!result->proof)
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "the result has no proof");
    const uhc_log *const text = &result->proof->text;
    if (!text->on)
        return uhc_fail_memory(error);
    return fwrite(text->text, 1, text->length, stream) == text->length ||
           UHC_FAIL(error, UHC_ERROR_SYSTEM, 0, "%s", strerror(errno));
}
