/* The reasons for a bound, read back from the lines of its proof. */
#include "proof/proof.h"

#include "formats/text.h"
#include "graph/walk.h"

#include <stdlib.h>

typedef struct {
    void (*visit)(void *context, const uhc_reason *reason);
    void *context;
    uhc_reason reason;
    bool failed;
} explainer;

static void add_to(explainer *work, uhc_walk *set, uhc_vertex vertex) {
    work->failed |= !uhc_walk_push(set, vertex);
}

static int by_number(const void *one, const void *other) {
    const uhc_vertex first = *(const uhc_vertex *)one, second = *(const uhc_vertex *)other;
    return (first > second) - (first < second);
}

static void give_reason(explainer *work, uhc_reason_kind kind, uint32_t adds) {
    uhc_walk *const sets[] = {&work->reason.vertices, &work->reason.scope};
    for (size_t i = 0; i < 2; i++)
        if (sets[i]->length > 1)
            qsort(sets[i]->vertices, sets[i]->length, sizeof(uhc_vertex), by_number);
    work->reason.kind = kind;
    work->reason.adds = adds;
    if (!work->failed)
        work->visit(work->context, &work->reason);
    sets[0]->length = sets[1]->length = 0;
}

/* Takes the line's next list of vertices, and the slash after it. */
static void take_vertices(explainer *work, uhc_text *line, uhc_walk *set) {
    for (uint64_t number = 0; uhc_take_number(line, &number);)
        add_to(work, set, (uhc_vertex)(number - 1));
    uhc_take_word(line);
}

/* Only a core of the variables "this vertex repeats" is a set of vertices. */
static void explain_sat_core(explainer *work, const uhc_proof *proof, const uhc_proof_part *part,
                             uhc_text line) {
    uhc_take_word(&line);
    uhc_take_word(&line);
    for (uint64_t literal = 0; !uhc_is_empty(line);) {
        if (!uhc_take_number(&line, &literal) ||
            literal - 1 - part->edge_count >= part->vertex_count) {
            work->reason.vertices.length = 0;
            return;
        }
        add_to(work, &work->reason.vertices,
               proof->vertices.vertices[part->first_vertex + literal - 1 - part->edge_count]);
    }
    give_reason(work, UHC_SAT_CORE, 0);
}

static void explain_part(explainer *work, const uhc_proof *proof, const uhc_proof_part *part) {
    uhc_reason *const reason = &work->reason;
    for (uint32_t i = 0; i < part->vertex_count; i++)
        add_to(work, &reason->vertices, proof->vertices.vertices[part->first_vertex + i]);
    give_reason(work, UHC_PART, part->bound - part->from_cut_vertices);
    if (part->logged_bound < part->bound)
        give_reason(work, UHC_CYCLE_SEARCH, 0);
    if (!proof->lines.on || part->start == part->end)
        return;

    uhc_text rest = {proof->lines.text + part->start, proof->lines.text + part->end};
    while (uhc_take_prefix(&rest, "\n")) {
        uhc_text line = uhc_take_piece(&rest, "\n");
        if (uhc_take_prefix(&line, "hall")) {
            take_vertices(work, &line, &reason->scope);
            take_vertices(work, &line, &reason->vertices);
            give_reason(work, UHC_HALL_CORE, 0);
        } else if (uhc_take_prefix(&line, "window")) {
            take_vertices(work, &line, &reason->scope);
        } else if (uhc_take_prefix(&line, "repeats")) {
            take_vertices(work, &line, &reason->vertices);
            give_reason(work, UHC_WINDOW_CORE, 0);
        } else if (uhc_take_prefix(&line, "weights")) {
            for (uint64_t number = 0; uhc_take_number(&line, &number); uhc_take_word(&line))
                add_to(work, &reason->scope, (uhc_vertex)(number - 1));
            give_reason(work, UHC_WEIGHTED_COUNT, 0);
        } else if (uhc_take_prefix(&line, "formula")) {
            give_reason(work, UHC_SAT_SEARCH, 0);
        } else if (uhc_take_prefix(&line, "tables")) {
            give_reason(work, UHC_DP_SEARCH, 0);
            return;
        } else if (uhc_take_prefix(&line, "core")) {
            explain_sat_core(work, proof, part, line);
        }
    }
}

static void explain_cut_vertices(explainer *work, const uhc_graph *graph, const uhc_result *result,
                                 bool path) {
    uhc_blocks blocks;
    work->failed = !uhc_find_blocks(graph, &blocks);
    for (uhc_vertex vertex = 0; !work->failed && vertex < graph->vertex_count; vertex++)
        if (uhc_must_repeat(&blocks, vertex, path) && !uhc_has_hub(graph, vertex, UHC_HUB_FREE))
            add_to(work, &work->reason.vertices, vertex);
    const uint32_t count = (uint32_t)work->reason.vertices.length;
    if (count > 0)
        give_reason(work, UHC_CUT_VERTICES, count);

    const uhc_proof *const proof = result->proof;
    const uint32_t forced = proof ? (uint32_t)proof->forced.length : 0;
    for (uint32_t i = 0; i < forced; i++)
        add_to(work, &work->reason.vertices, proof->forced.vertices[i]);
    if (forced > 0)
        give_reason(work, UHC_PRESOLVED, forced);
    const uint32_t two_sided = !path || !proof || !proof->lines.on ? 0
                               : proof->part_count > 0 ? proof->parts[0].from_cut_vertices
                                                       : result->lower_bound - count - forced;
    for (size_t i = 0; two_sided > 0 && i < proof->two_sided.length; i++)
        add_to(work, &work->reason.vertices, proof->two_sided.vertices[i]);
    for (uhc_vertex vertex = 0;
         two_sided > 0 && proof->part_count == 0 && !work->failed && vertex < graph->vertex_count;
         vertex++)
        if (uhc_is_cut_vertex(&blocks, vertex) && !uhc_repeats_freely(graph, &blocks, vertex, path))
            add_to(work, &work->reason.vertices, vertex);
    if (two_sided > 0)
        give_reason(work, UHC_TWO_SIDED, two_sided);
    uhc_blocks_free(&blocks);
}

bool uhc_explain(const uhc_graph *graph, const uhc_result *result, bool path,
                 void (*visit)(void *context, const uhc_reason *reason), void *context) {
    explainer work = {.visit = visit, .context = context};
    explain_cut_vertices(&work, graph, result, path);
    const uhc_proof *const proof = result->proof;
    for (size_t i = 0; proof && i < proof->part_count; i++)
        if (proof->parts[i].bound > proof->parts[i].from_cut_vertices)
            explain_part(&work, proof, &proof->parts[i]);
    uhc_walk_free(&work.reason.vertices);
    uhc_walk_free(&work.reason.scope);
    return !work.failed;
}
