#include "commands/explain.h"

#include "commands/labels.h"
#include "support/fail.h"

#include <inttypes.h>

typedef struct {
    const answer *shown;
    bool shorten, numbers;
    size_t reasons;
    bool *forced;
} listener;

static void explain(listener *state, void (*visit)(void *, const uhc_reason *)) {
    const answer *const shown = state->shown;
    must(uhc_explain(shown->graph, shown->result, shown->path, visit, state) ? state : NULL);
}

static void print_core(const listener *state, const uhc_reason *reason) {
    const size_t scope = reason->scope.length;
    const bool one = reason->vertices.length == 1;
    fputs(one ? "  - this vertex repeats: " : "  - one of these repeats: ", stdout);
    print_labels(state->shown->graph, &reason->vertices, state->shorten);
    if (reason->kind == UHC_SAT_CORE) {
        puts("    because that SAT search finds no walk otherwise");
        return;
    }
    if (reason->kind == UHC_HALL_CORE)
        printf("    because %s too few edges otherwise, for the %zu that %s",
               one ? "it gives" : "they give", 2 * scope,
               scope == 1 ? "this neighbour needs" : "these neighbours need");
    else
        printf("    because a SAT search over these %zu vertices finds no walk otherwise", scope);
    fputs(state->shown->path ? " (unless the path ends at one): " : ": ", stdout);
    print_labels(state->shown->graph, &reason->scope, state->shorten);
}

static void print_reason(void *context, const uhc_reason *reason) {
    listener *const state = context;
    const size_t count = reason->vertices.length;
    const bool path = state->shown->path;
    state->reasons++;
    switch (reason->kind) {
    case UHC_CUT_VERTICES:
        printf("- %zu cut %s must repeat, since the graph falls into %s without %s: ", count,
               vertices_word(count), path ? "three or more pieces" : "pieces",
               count == 1 ? "it" : "any one of them");
        break;
    case UHC_PRESOLVED:
        printf(
            "- %zu further %s must repeat. A walk can do without an edge if both its ends are next "
            "to a connected set of vertices that repeat anyway. Without those edges, the graph "
            "falls apart at: ",
            count, vertices_word(count));
        break;
    case UHC_TWO_SIDED:
        printf("- %" PRIu32 " of these %zu cut vertices must repeat, since a path passes once only "
               "through those between its ends: ",
               reason->adds, count);
        break;
    case UHC_PART:
        if (path) {
            printf("- the graph as a whole adds %" PRIu32 "\n", reason->adds);
            return;
        }
        printf("- the block of these %zu vertices adds %" PRIu32 ": ", count, reason->adds);
        break;
    case UHC_SAT_SEARCH:
    case UHC_DP_SEARCH:
    case UHC_CYCLE_SEARCH:
        printf("  - %s over all its vertices finds no walk that adds less\n",
               reason->kind == UHC_SAT_SEARCH  ? "a SAT search"
               : reason->kind == UHC_DP_SEARCH ? "a search by dynamic programming"
                                               : "a search for Hamiltonian cycles");
        return;
    case UHC_WEIGHTED_COUNT:
        printf(
            "  - with fewer repeats, these %zu vertices get too few edges, by a weighted count: ",
            reason->scope.length);
        print_labels(state->shown->graph, &reason->scope, state->shorten);
        return;
    default:
        print_core(state, reason);
        return;
    }
    print_labels(state->shown->graph, &reason->vertices, state->shorten);
}

void print_explanation(const answer *shown, bool shorten) {
    const uint32_t bound = shown->result->lower_bound;
    if (bound == 0) {
        puts(shown->result->unbounded == 0
                 ? "why: the walk repeats no vertex, and none can repeat fewer"
                 : "why: no reason was found that any vertex must repeat");
        return;
    }
    printf("why every walk repeats at least %" PRIu32 " %s:\n", bound, vertices_word(bound));
    explain(&(listener){.shown = shown, .shorten = shorten}, print_reason);
}

static void print_reason_json(void *context, const uhc_reason *reason) {
    static const char *const names[] = {"cut_vertices", "two_sided", "part",          "hall_core",
                                        "window_core",  "sat_core",  "sat_search",    "dp_search",
                                        "cycle_search", "presolved", "weighted_count"};
    listener *const state = context;
    printf("%s{\"reason\": \"%s\"", state->reasons++ > 0 ? ", " : "", names[reason->kind]);
    if (reason->adds > 0)
        printf(", \"adds\": %" PRIu32, reason->adds);
    if (reason->vertices.length > 0)
        print_json_labels("vertices", state->shown->graph, &reason->vertices, state->numbers);
    if (reason->scope.length > 0)
        print_json_labels("scope", state->shown->graph, &reason->scope, state->numbers);
    putchar('}');
}

void print_explanation_json(const answer *shown, bool numbers) {
    fputs(", \"explanation\": [", stdout);
    explain(&(listener){.shown = shown, .numbers = numbers}, print_reason_json);
    putchar(']');
}

static void note_forced(void *context, const uhc_reason *reason) {
    const listener *const state = context;
    const bool always_holds =
        reason->kind == UHC_SAT_CORE || (reason->scope.length > 0 && !state->shown->path);
    if (reason->kind == UHC_CUT_VERTICES || reason->kind == UHC_PRESOLVED ||
        (always_holds && reason->vertices.length == 1))
        for (size_t i = 0; i < reason->vertices.length; i++)
            state->forced[reason->vertices.vertices[i]] = true;
}

bool *find_forced_vertices(const answer *shown) {
    listener state = {.shown = shown,
                      .forced = allocate(uhc_graph_vertex_count(shown->graph), sizeof(bool))};
    explain(&state, note_forced);
    return state.forced;
}
