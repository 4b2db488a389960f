#include "results/audit.h"

#include "instances/plan.h"
#include "results/attachments.h"
#include "results/instance.h"
#include "results/proofs.h"
#include "results/record_store.h"
#include "support/files.h"
#include "support/process.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const results *all;
    walk_visitor *visit;
    attachment_reader walks, graphs;
    plan recipes;    /* the config's generators and sets, once they are needed */
    json_t *origins; /* [source, index] for the name of each of their instances */
    graph_loader loader;
    uhc_graph *unpacked;
    audit found;
} auditor;

static void add_fault(auditor *state, const record *run, const char *format, ...) PRINTF_LIKE(3);

static void add_fault(auditor *state, const record *run, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *const fault = text_from(format, arguments);
    va_end(arguments);
    notice("%s: run %" PRId64 ", %s on %s: %s", state->all->folder, run->run, run->solver,
           run->instance, fault);
    free(fault);
    state->found.faults++;
}

static void list_origins(auditor *state) {
    char *const path = path_in(state->all->folder, "meta.json");
    state->recipes.config = recall_config(json_object_get(state->all->meta, "config"), path);
    free(path);
    state->origins = must(json_object());
    const config *const experiment = &state->recipes.config;
    for (size_t i = 0; i < experiment->source_count; i++)
        for (task job = {.source = &experiment->sources[i]}; job.index < job.source->count;
             job.index++) {
            char *const name = instance_name(&state->recipes, &job);
            json_object_set_new(state->origins, name,
                                json_pack("[I, I]", (json_int_t)i, (json_int_t)job.index));
            free(name);
        }
}

/* It lasts until the next call. NULL if it is not stored, or is not the one that the record names.
 */
static const uhc_graph *graph_of(auditor *state, const record *run) {
    if (!state->origins)
        list_origins(state);
    const json_t *const origin = json_object_get(state->origins, run->instance);
    if (origin) {
        const task job = {
            .instance = (uint64_t)(run - state->all->records),
            .source = &state->recipes.config.sources[json_integer_value(json_array_get(origin, 0))],
            .index = (uint64_t)json_integer_value(json_array_get(origin, 1))};
        fetch_if_missing(job.source, job.index);
        return load_graph(&state->loader, &state->recipes, &job);
    }
    uhc_graph_free(state->unpacked);
    return state->unpacked = read_stored_graph(&state->graphs, run);
}

static void compare_counts(auditor *state, const record *run, const uhc_graph *graph,
                           const uhc_result *judged) {
    const struct {
        const char *field;
        int64_t recorded, found;
    } counts[] = {
        {"unbounded", run->unbounded, judged->unbounded},
        {"walk_length", run->walk_length, (int64_t)judged->walk.length},
        {"vertices", run->vertices, uhc_graph_vertex_count(graph)},
        {"edges", run->edges, uhc_graph_edge_count(graph)},
        {"cut_vertices", run->cut_vertices, judged->cut_vertices},
        /* Only a proof can back the bound of a built-in solver. */
        {"lower_bound", run->lower_bound,
         run->work == ABSENT ? (int64_t)judged->lower_bound : run->lower_bound},
    };
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        if (counts[i].recorded != counts[i].found)
            add_fault(state, run,
                      "the record has %s %" PRId64 ", but its walk and graph give %" PRId64,
                      counts[i].field, counts[i].recorded, counts[i].found);
    const double length = uhc_graph_lengths(graph) && uhc_graph_edge_count(graph) > 0
                              ? judged->length
                              : fmin(run->length, 0);
    if (fabs(run->length - length) > 1e-12 * fabs(length))
        add_fault(state, run, "the record has length %.15g, but its walk and graph give %.15g",
                  run->length, length);
}

static void check_walk(auditor *state, const record *run, const uhc_graph *graph) {
    uhc_walk walk = read_stored_walk(&state->walks, run);
    const bool readable = walk.length > 0;
    const size_t faults_before = state->found.faults;
    uhc_result judged = uhc_judge_walk(graph, &walk, run->path);
    if (judged.status == UHC_MEMOUT)
        must(NULL);
    if (!readable)
        add_fault(state, run, "its line in walks.jsonl is missing or damaged");
    else if (judged.walk.length == 0)
        add_fault(state, run, "its stored walk is invalid: %s", judged.note);
    else if (!same_tag(tag_walk(&judged.walk), run->walk_digest))
        add_fault(state, run, "its stored walk is not the one that the record names");
    else
        compare_counts(state, run, graph, &judged);
    if (state->visit && state->found.faults == faults_before)
        state->visit(run, &judged.walk);
    uhc_result_free(&judged);
}

static void check_stored_proof(auditor *state, const record *run, const uhc_graph *graph) {
    char *const path = proof_path(state->all->folder, run->proof);
    uhc_certified bounds;
    uhc_error error;
    state->found.proofs++;
    if (!check_proof_file(path, graph, run->path, usable_memory(), &bounds, &error))
        add_fault(state, run, "%s:%" PRIu64 ": %s", path, error.line, error.message);
    else if (bounds.lower < run->certified_bound || bounds.upper != run->unbounded)
        add_fault(state, run,
                  "%s shows that m is from %" PRIu32 " to %" PRIu32
                  ", which is not what the record says",
                  path, bounds.lower, bounds.upper);
    else
        state->found.certified += is_certified(run);
    free(path);
}

static void check_instance(auditor *state, const instance_runs *instance) {
    const uhc_graph *graph = NULL;
    for (const record *run = instance->records; run < instance->records + instance->count; run++) {
        if (run->status == UHC_OPTIMAL && run->unbounded != run->lower_bound)
            add_fault(state, run, "it is called optimal, but its count is not its lower bound");
        if (run->status != UHC_INVALID && is_refuted(instance, run->lower_bound))
            add_fault(state, run, "its lower bound is above the count of a walk");
        if (run->certified_bound != ABSENT && !(*run->proof.hex && *run->walk_digest.hex))
            add_fault(state, run, "it has a certified bound, but no stored proof and walk");
        if (!*run->walk_digest.hex) {
            state->found.unstored += run->unbounded != ABSENT;
            continue;
        }
        state->found.checked++;
        graph = graph ? graph : graph_of(state, run);
        if (graph)
            check_walk(state, run, graph);
        else
            add_fault(state, run, "its line in graphs.jsonl is missing or damaged");
        if (graph && *run->proof.hex)
            check_stored_proof(state, run, graph);
    }
}

/* The config that would give its graph is gone, so its walk is held to the digest alone. */
static void check_superseded(const record *run, void *context) {
    auditor *const state = context;
    if (!*run->walk_digest.hex)
        return;
    uhc_walk walk = read_stored_walk(&state->walks, run);
    if (!same_tag(tag_walk(&walk), run->walk_digest))
        add_fault(state, run, "it is superseded, and its stored walk is not the one that it names");
    uhc_walk_free(&walk);
}

audit audit_folder(const results *all, walk_visitor *visit) {
    auditor state = {.all = all,
                     .visit = visit,
                     .walks = open_attachments(all->folder, WALK_LINE),
                     .graphs = open_attachments(all->folder, GRAPH_LINE)};
    for (instance_runs instance = {0}; next_instance(all, &instance);)
        check_instance(&state, &instance);
    read_records(all->folder, SUPERSEDED_FILE, UINT64_MAX, check_superseded, &state);
    state.found.faults += count_wrong_summaries(all) + count_wrong_outputs(all);
    close_attachments(&state.walks);
    close_attachments(&state.graphs);
    close_loader(&state.loader);
    uhc_graph_free(state.unpacked);
    json_decref(state.origins);
    free_config(&state.recipes.config);
    return state.found;
}
