/* The solver's proofs are accepted, and attacks on them prove nothing false. */
#include "support/census.h"
#include "support/families.h"
#include "support/proofs.h"
#include "support/random.h"

#include <stdlib.h>
#include <string.h>

/* With these, the bound comes from each method that gives one. */
static const char *const method_sets[] = {"prover",
                                          "counting,prover",
                                          "decomposition",
                                          "local,regions",
                                          "local,counting,windows",
                                          "local,hamiltonian",
                                          "local,fractional",
                                          NULL};

/* Asserts that the whole bound is certified, also when the text is checked again. */
static uhc_result certified(const uhc_graph *graph, bool path, const char *methods) {
    const bool complete = !methods || strncmp(methods, "local", strlen("local")) != 0;
    const uhc_result result = solved_with(
        graph, (uhc_options){.path = path,
                             .methods = methods,
                             .proof = true,
                             .step_limit =
                                 complete ? 0 : 20000 * (uint64_t)uhc_graph_vertex_count(graph)});
    if (result.certified_bound != result.lower_bound)
        fail_msg("%s: %s", methods, result.proof_note);
    assert_true(!complete || result.status == UHC_OPTIMAL);
    char *const text = proof_text(&result);
    uhc_certified bounds;
    assert_true(check_proof_text(graph, text, path, &bounds, NULL));
    assert_int_equal(bounds.lower, result.lower_bound);
    assert_int_equal(bounds.upper, result.unbounded);
    free(text);
    return result;
}

static void certify_both(const uhc_graph *graph, void *methods) {
    for (int path = 0; path < 2; path++) {
        uhc_result result = certified(graph, path, *(const char **)methods);
        uhc_result_free(&result);
    }
}

TEST(every_small_graph_is_certified) {
    for (size_t i = 0; i < COUNT_OF(method_sets); i++) {
        const char *methods = method_sets[i];
        for (uint32_t vertices = 1; vertices <= (methods ? 6U : 8U); vertices++)
            assert_true(for_each_connected_graph(vertices, certify_both, (void *)&methods) > 0);
    }
}

static void assert_certified_m(uhc_graph *graph, uint32_t m) {
    uhc_result result = certified(graph, false, NULL);
    assert_int_equal(result.certified_bound, m);
    uhc_result_free(&result);
    uhc_graph_free(graph);
}

TEST(the_named_families_are_certified) {
    assert_certified_m(generated_graph("petersen-half", 200, 0, 0), 3);
    assert_certified_m(generated_graph("petersen", 197, 2, 0), 1);
    assert_certified_m(generated_graph("grid", 15, 21, 0), 1);
}

/* Whether a line "crossing" lists tables before its slash, or else lists none. */
static bool has_cut(const char *text, bool is_parity) {
    for (const char *line = text; (line = strstr(line + 1, "\ncrossing "));)
        if ((line[strlen("\ncrossing ") + strcspn(line + strlen("\ncrossing "), " ") + 1] != '/') ==
            is_parity)
            return true;
    return false;
}

TEST(the_bounds_of_regions_are_certified_with_their_cuts) {
    uint32_t with_cut[2] = {0};
    for (uint32_t seed = 0; seed < 12; seed++) {
        uhc_graph *const graph = town_graph(20, seed);
        uhc_result result = certified(graph, seed % 3 > 0, "local,regions");
        char *const text = proof_text(&result);
        for (int is_parity = 0; is_parity < 2; is_parity++)
            with_cut[is_parity] += has_cut(text, is_parity);
        free(text);
        uhc_result_free(&result);
        uhc_graph_free(graph);
    }
    assert_true(with_cut[0] > 0 && with_cut[1] > 0);
}

TEST(a_proof_changes_neither_the_walk_nor_the_work) {
    for (uint32_t seed = 0; seed < 40; seed++) {
        uhc_graph *const graph = seeded_graph(60, seed);
        uhc_result with = certified(graph, seed % 2, NULL),
                   without = solved_with(graph, (uhc_options){.path = seed % 2});
        assert_int_equal(with.work, without.work);
        assert_int_equal(with.walk.length, without.walk.length);
        assert_memory_equal(with.walk.vertices, without.walk.vertices,
                            with.walk.length * sizeof(uhc_vertex));
        uhc_result_free(&with);
        uhc_result_free(&without);
        uhc_graph_free(graph);
    }
}

static void certify_with_failure(const void *graph) {
    uhc_result result = uhc_solve(uhc_solver_find("exact"), graph, &(uhc_options){.proof = true});
    assert_null(strstr(result.proof_note, "rejects"));
    assert_true(result.certified_bound <= 3);
    assert_true(allocation_failed() || result.certified_bound == 3);
    uhc_result_free(&result);
}

TEST(running_out_of_memory_spoils_no_proof) {
    uhc_graph *const graph = generated_graph("petersen-half", 12, 0, 0);
    fail_each_allocation(certify_with_failure, graph);
    uhc_graph_free(graph);
}

typedef struct {
    uint32_t accepted, rejected;
} tally;

/* Frees the text. The checker's last test, of the bound against the walk, must not be what stops a
 * false proof, or an optimal walk would hide every fault of the rules. */
static void assert_sound(const uhc_graph *graph, char *text, bool path, uint32_t m, tally *counts) {
    uhc_certified bounds;
    uhc_error error;
    const bool accepted = check_proof_text(graph, text, path, &bounds, &error);
    if (accepted ? bounds.lower > m || bounds.upper < m : strstr(error.message, "refutes") != NULL)
        fail_msg("m is %u, but the rules accept this:\n%s", m, text);
    *(accepted ? &counts->accepted : &counts->rejected) += 1;
    free(text);
}

/* A copy in which one token after the walk is changed or gone. */
static char *with_changed_token(const char *text, uhc_random *random) {
    const char *const first = strchr(strstr(text, "walk"), '\n') + 1;
    const char *token = first + uhc_random_below(random, (uint32_t)strlen(first));
    while (!strchr(" \n", token[-1]))
        token--;
    const long long number = strtoll(token, NULL, 10);
    const long long others[] = {number + 1,
                                number - 1,
                                -number,
                                0,
                                number + 1024,
                                number - 1024,
                                1 + uhc_random_below(random, 12),
                                1LL << 50};
    const uint32_t choice = uhc_random_below(random, COUNT_OF(others) + 1);
    char replacement[32] = "";
    if (choice < COUNT_OF(others))
        snprintf(replacement, sizeof replacement, "%lld", others[choice]);
    return spliced(text, (size_t)(token - text), strcspn(token, " \n"), replacement);
}

/* The last part claims one more, so that a change which the checker overlooks can show. */
static char *with_higher_claim(const char *text) {
    const char *claim = text + strlen(text) - strlen("\nend\n");
    while (claim[-1] != ' ')
        claim--;
    char higher[32];
    snprintf(higher, sizeof higher, "%ld", strtol(claim, NULL, 10) + 1);
    return spliced(text, (size_t)(claim - text), strcspn(claim, "\n"), higher);
}

static void change_tokens(const uhc_graph *graph, bool path, const char *methods, uint32_t m,
                          uhc_random *random, tally *counts) {
    uhc_result result = certified(graph, path, methods);
    char *const text = proof_text(&result), *const greedy = with_higher_claim(text);
    for (int i = 0; i < 100 && strstr(text, "part"); i++)
        assert_sound(graph, with_changed_token(i % 2 ? text : greedy, random), path, m, counts);
    free(greedy);
    free(text);
    uhc_result_free(&result);
}

TEST(a_changed_token_proves_nothing_false) {
    uhc_random random = {1};
    tally counts = {0};
    for (uint32_t seed = 0; seed < 900; seed++) {
        uhc_graph *const graph = seeded_graph(8 + seed % 7, seed);
        const bool path = uhc_random_below(&random, 2);
        if (uhc_graph_vertex_count(graph) <= 16)
            change_tokens(graph, path, method_sets[seed / 7 % 7], proven_optimum("dp", graph, path),
                          &random, &counts);
        uhc_graph_free(graph);
    }
    /* Windows and regions need graphs that are too large for dp. */
    for (uint32_t seed = 0; seed < 8; seed++) {
        uhc_graph *const graph =
            seed % 2 ? town_graph(14, seed) : generated_graph("random", 500, 2.5, seed);
        change_tokens(graph, false, method_sets[4 - seed % 2],
                      proven_optimum("exact", graph, false), &random, &counts);
        uhc_graph_free(graph);
    }
    assert_in_range(counts.accepted, 100, UINT32_MAX);
    assert_in_range(counts.rejected, 5000, UINT32_MAX);
}

static void write_crossing(FILE *stream, const uhc_graph *graph, uhc_random *random) {
    const uint32_t count = uhc_graph_vertex_count(graph);
    const uint32_t inside = uhc_random_below(random, 1U << count);
    fprintf(stream, "crossing %u", uhc_random_below(random, 3000));
    for (uint32_t flips = uhc_random_below(random, 4); flips > 0; flips--)
        fprintf(stream, " %u", 1 + uhc_random_below(random, uhc_graph_edge_count(graph)));
    fputs(" /", stream);
    for (uint32_t vertex = 0; vertex < count; vertex++)
        if (inside >> vertex & 1)
            fprintf(stream, " %u", vertex + 1);
    fputc('\n', stream);
}

/* The DP on all edges, with random relaxations; or else random weights. */
static char *random_proof(const uhc_graph *graph, const uhc_result *optimum, bool path,
                          uint32_t claim, uhc_random random) {
    char *text = NULL;
    size_t size = 0;
    FILE *const stream = open_memstream(&text, &size);
    const uhc_edge *const edges = uhc_graph_edges(graph);
    fputs("uhc-proof 1\nwalk", stream);
    for (size_t i = 0; i < optimum->walk.length; i++)
        fprintf(stream, " %u", optimum->walk.vertices[i] + 1);
    fputs(path ? "\npart\n" : "\npart 1 2\n", stream);
    if (uhc_random_below(&random, 4) == 0) {
        fputs("weights", stream);
        for (uint32_t vertex = 1; vertex <= uhc_graph_vertex_count(graph); vertex++)
            fprintf(stream, " %u %u", vertex, uhc_random_below(&random, 3) << 17);
        fputc('\n', stream);
    } else {
        fputs("tables", stream);
        for (uint32_t i = 0; i < uhc_graph_edge_count(graph); i++)
            fprintf(stream, " %u %u", edges[i].from + 1, edges[i].to + 1);
        fprintf(stream, "\nends %u\ntighten\n", uhc_random_below(&random, 2) * 500);
        for (uint32_t cuts = uhc_random_below(&random, 3); cuts > 0; cuts--)
            write_crossing(stream, graph, &random);
        fputs("region 1 99999 0\n", stream);
        for (uint32_t table = 2; table <= uhc_graph_edge_count(graph); table++)
            fprintf(stream, "join 1 %u\n", table);
    }
    fprintf(stream, "bound %u\nend\n", claim);
    assert_int_equal(fclose(stream), 0);
    return text;
}

typedef struct {
    uhc_random random;
    tally counts;
} relaxer;

static void try_random_proofs(const uhc_graph *graph, void *context) {
    relaxer *const work = context;
    for (int path = 0; path < 2 && uhc_graph_edge_count(graph) <= 9; path++) {
        uhc_result optimum = solved("dp", graph, path);
        const uint32_t m = optimum.unbounded;
        for (uint32_t i = 0; i < 60 && optimum.cut_vertices == 0; i++) {
            const uhc_random random = {uhc_random_next(&work->random)};
            assert_sound(graph, random_proof(graph, &optimum, path, m + i % 2, random), path, m,
                         &work->counts);
        }
        uhc_result_free(&optimum);
    }
}

TEST(no_cuts_or_weights_prove_too_much) {
    relaxer work = {.random = {1}};
    for (uint32_t vertices = 3; vertices <= 7; vertices++)
        for_each_connected_graph(vertices, try_random_proofs, &work);
    assert_in_range(work.counts.accepted, 1000, UINT32_MAX);
}

/* A copy that lists the edge too, wherever a line lists all edges. */
static char *with_listed_edge(const char *text, uhc_edge edge) {
    static const char *const keywords[] = {"\nformula", "\nclosed", "\ntables"};
    char words[32], *copy = strdup(text);
    snprintf(words, sizeof words, " %u %u", edge.from + 1, edge.to + 1);
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        const char *const line = strstr(copy, keywords[i]);
        char *const next =
            line ? spliced(copy, (size_t)(strchr(line + 1, '\n') - copy), 0, words) : strdup(copy);
        free(copy);
        copy = next;
    }
    return copy;
}

static void add_each_edge(const uhc_graph *graph, bool path, const char *methods, tally *counts) {
    uhc_result result = certified(graph, path, methods);
    char *const text = proof_text(&result);
    const uint32_t count = uhc_graph_vertex_count(graph), edge_count = uhc_graph_edge_count(graph);
    uhc_edge edges[100];
    assert_true(edge_count < COUNT_OF(edges));
    memcpy(edges, uhc_graph_edges(graph), edge_count * sizeof *edges);
    for (uint32_t pair = 0; pair < count * count && strstr(text, "part"); pair++) {
        edges[edge_count] = (uhc_edge){pair / count, pair % count};
        uhc_graph *const larger = graph_of_edges(count, edges, edge_count + 1);
        const uint32_t m =
            pair / count < pair % count ? proven_optimum("dp", larger, path) : UINT32_MAX;
        if (m < result.lower_bound) {
            assert_sound(larger, strdup(text), path, m, counts);
            assert_sound(larger, with_listed_edge(text, edges[edge_count]), path, m, counts);
        }
        uhc_graph_free(larger);
    }
    free(text);
    uhc_result_free(&result);
}

TEST(a_proof_fails_for_a_graph_with_an_edge_more_and_a_lower_m) {
    tally counts = {0};
    for (uint32_t seed = 0; seed < 600; seed++) {
        uhc_graph *const graph = seeded_graph(7 + seed % 5, seed);
        if (uhc_graph_vertex_count(graph) <= 12)
            add_each_edge(graph, seed / 35 % 2, method_sets[seed / 5 % 7], &counts);
        uhc_graph_free(graph);
    }
    assert_true(counts.rejected > 1000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_small_graph_is_certified),
        cmocka_unit_test(the_named_families_are_certified),
        cmocka_unit_test(a_proof_changes_neither_the_walk_nor_the_work),
        cmocka_unit_test(running_out_of_memory_spoils_no_proof),
        cmocka_unit_test(the_bounds_of_regions_are_certified_with_their_cuts),
        cmocka_unit_test(a_changed_token_proves_nothing_false),
        cmocka_unit_test(no_cuts_or_weights_prove_too_much),
        cmocka_unit_test(a_proof_fails_for_a_graph_with_an_edge_more_and_a_lower_m),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
