/* The methods inside exact and auto, each alone. A solver stops when its bounds meet, so these
 * tests also push each bound as far as it will go and compare that with the DP. */
#include "graph/tour.h"
#include "methods/prover.h"
#include "methods/rotations.h"
#include "methods/windows.h"
#include "part/complete.h"
#include "part/split.h"
#include "support/testing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uhc_effort effort;
    uhc_part *part;
    uhc_local_search *search;
    uhc_packing packing;
} workshop;

static void open_workshop(workshop *shop, uhc_part *part) {
    assert_non_null(part);
    *shop = (workshop){.effort.deadline = INFINITY, .part = part};
    shop->search = uhc_local_search_new(part, &shop->effort, 1);
    shop->packing.core_of = calloc(part->graph->vertex_count, sizeof(uint32_t));
    assert_true(shop->search && shop->packing.core_of);
    uhc_trail_clear(&shop->search->trail);
}

static void close_workshop(workshop *shop) {
    uhc_local_search_free(shop->search);
    free(shop->packing.core_of);
    uhc_part_free(shop->part);
}

/* Applies a method to each part of a graph, starting from a poor walk, and sums the results. */
static void apply(void (*method)(workshop *), const uhc_graph *graph, bool path, uint32_t *bound,
                  uint32_t *cost) {
    uhc_blocks blocks;
    uhc_split split;
    assert_true(uhc_find_blocks(graph, &blocks));
    assert_true(uhc_split_graph(graph, &blocks, &split));
    *bound = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        *bound += uhc_must_repeat(&blocks, vertex, path);
    *cost = *bound;
    for (uint32_t block = 0; block < (path ? 1 : blocks.block_count); block++) {
        if (!path && split.first[block + 1] - split.first[block] == 1)
            continue;
        workshop shop;
        open_workshop(&shop, path ? uhc_path_part(graph, &blocks) : uhc_block_part(&split, block));
        uhc_offer_trail(&shop.search->trail);
        uhc_recall_best(shop.search);
        method(&shop);
        *bound += shop.part->bound;
        *cost += shop.part->cost;
        close_workshop(&shop);
    }
    uhc_split_free(&split);
    uhc_blocks_free(&blocks);
}

typedef struct {
    uint32_t tight_bounds, optimal_walks;
} tally;

enum {
    GRAPHS = 600
};

static tally compare_with_dp(void (*method)(workshop *), bool path) {
    tally count = {0};
    for (uint32_t index = 0; index < GRAPHS; index++) {
        uhc_graph *const graph =
            generated_graph("random", 10 + index % 9, 2.4 + index % 5 * 0.3, index);
        uint32_t bound = 0, cost = 0;
        apply(method, graph, path, &bound, &cost);
        const uint32_t optimum = proven_optimum("dp", graph, path);
        assert_in_range(optimum, bound, cost);
        count.tight_bounds += bound == optimum;
        count.optimal_walks += cost == optimum;
        uhc_graph_free(graph);
    }
    return count;
}

static void do_nothing(workshop *shop) {
    (void)shop;
}

static void search_locally(workshop *shop) {
    uhc_construct(shop->search);
    uhc_improve(shop->search, UINT64_MAX, 20);
}

static void count_edges(workshop *shop) {
    search_locally(shop);
    uhc_recall_best(shop->search);
    uhc_pack_by_counting(&shop->search->trail, &shop->packing, UINT64_MAX);
}

static void search_windows(workshop *shop) {
    search_locally(shop);
    uhc_recall_best(shop->search);
    for (uint32_t size = 3; size <= 12; size += 3)
        uhc_pack_by_windows(&shop->search->trail, &shop->packing, size, true, UINT64_MAX, 0);
}

static void mend_random_edges(workshop *shop) {
    uhc_trail *const trail = &shop->search->trail;
    uhc_trail_clear(trail);
    for (uint32_t edge = 0; edge < shop->part->graph->edge_count; edge++)
        if (uhc_random_below(&trail->random, 2) == 0)
            uhc_flip_edge(trail, edge);
    uhc_mend_trail(trail);
    assert_int_equal(uhc_find_flaws(trail), 0);
}

static void prove(workshop *shop) {
    uhc_prover *const prover = uhc_prover_new(shop->search, &shop->packing, 0);
    assert_non_null(prover);
    assert_true(uhc_prove(prover, UINT64_MAX));
    uhc_prover_free(prover);
}

TEST(local_search_is_nearly_always_optimal) {
    assert_true(compare_with_dp(search_locally, false).optimal_walks > GRAPHS * 9 / 10);
    assert_true(compare_with_dp(search_locally, true).optimal_walks > GRAPHS * 9 / 10);
}

TEST(cores_improve_on_cut_vertices_and_never_pass_the_optimum) {
    const uint32_t closed = compare_with_dp(do_nothing, false).tight_bounds;
    assert_true(compare_with_dp(count_edges, false).tight_bounds > closed);
    assert_true(compare_with_dp(search_windows, false).tight_bounds > closed);
    assert_true(compare_with_dp(count_edges, true).tight_bounds >
                compare_with_dp(do_nothing, true).tight_bounds);
}

TEST(mending_leaves_no_flaw) {
    for (int path = 0; path < 2; path++)
        compare_with_dp(mend_random_edges, path);
}

TEST(the_prover_alone_finds_the_optimum) {
    for (int path = 0; path < 2; path++) {
        const tally count = compare_with_dp(prove, path);
        assert_int_equal(count.tight_bounds, GRAPHS);
        assert_int_equal(count.optimal_walks, GRAPHS);
    }
}

static bool repeats(const uhc_part *part, uhc_vertex vertex) {
    uint32_t degree = 0;
    for (uint32_t arc = part->graph->first[vertex]; arc < part->graph->first[vertex + 1]; arc++)
        degree += part->times[part->edge_of[arc]];
    return degree > 2;
}

static void assert_walk_meets_cores(const workshop *shop) {
    const uhc_packing *const packing = &shop->packing;
    bool *const met = calloc(packing->count + 1, sizeof *met);
    assert_non_null(met);
    for (uhc_vertex vertex = 0; vertex < shop->part->graph->vertex_count; vertex++)
        met[packing->core_of[vertex]] |= repeats(shop->part, vertex);
    uint32_t missed = 0;
    for (uint32_t core = 1; core <= packing->count; core++)
        missed += !met[core];
    assert_in_range(missed, 0, 2 * packing->excused);
    assert_true(shop->part->bound <= shop->part->cost);
    free(met);
}

/* The cores come from one walk, and meet others that are made from scratch. */
static void pack_and_try_walks(workshop *shop) {
    uhc_trail *const trail = &shop->search->trail;
    uhc_trail_clear(trail);
    uhc_pack_by_counting(trail, &shop->packing, UINT64_MAX);
    uhc_construct(shop->search);
    uhc_recall_best(shop->search);
    uhc_pack_by_counting(trail, &shop->packing, UINT64_MAX);
    for (uint32_t size = 4; size <= 32; size *= 2)
        uhc_pack_by_windows(trail, &shop->packing, size, size < 16, UINT64_MAX, 0);
    for (uint32_t walk = 0; walk < 8; walk++) {
        shop->part->cost = UHC_NO_COST;
        uhc_construct(shop->search);
        uhc_improve(shop->search, UINT64_MAX, 2);
        assert_walk_meets_cores(shop);
    }
}

/* A false core can hide in a sum that other cores leave short, so each is tried by itself. */
TEST(no_walk_misses_a_core) {
    for (int path = 0; path < 2; path++) {
        uint32_t gain = 0;
        for (uint32_t index = 0; index < 12; index++) {
            uhc_graph *const graph = generated_graph("random", 600, 2.4 + index % 3 * 0.3, index);
            uint32_t plain = 0, bound = 0, cost = 0;
            apply(do_nothing, graph, path, &plain, &cost);
            apply(pack_and_try_walks, graph, path, &bound, &cost);
            gain += bound - plain;
            uhc_graph_free(graph);
        }
        assert_true(gain > 12);
    }
}

static void prove_from_cores(workshop *shop) {
    uhc_construct(shop->search);
    uhc_recall_best(shop->search);
    uhc_pack_by_counting(&shop->search->trail, &shop->packing, UINT64_MAX);
    uhc_pack_by_windows(&shop->search->trail, &shop->packing, 6, true, UINT64_MAX, 0);
    prove(shop);
}

static void assert_all_prove(const uhc_graph *graph, bool path, unsigned long optimum) {
    uint32_t bound = 0, cost = 0;
    apply(prove_from_cores, graph, path, &bound, &cost);
    assert_int_equal(bound, optimum);
    assert_int_equal(cost, optimum);
    assert_int_equal(proven_optimum("exact", graph, path), optimum);
    assert_int_equal(proven_optimum("auto", graph, path), optimum);
}

/* Graphs too large for the DP. Their m is from a separate SAT model: see docs/exact.md. */
TEST(match_known_optima_of_many_families) {
    FILE *const table = fopen("tests/data/known/families.csv", "r");
    uhc_reader *const reader = uhc_reader_open("tests/data/known/families.s6", NULL, NULL);
    assert_true(table && reader);
    char row[80];
    assert_non_null(fgets(row, sizeof row, table));
    uint32_t count = 0;
    for (uhc_graph *graph = NULL; (graph = uhc_reader_next(reader, NULL)); count++) {
        assert_non_null(fgets(row, sizeof row, table));
        char *comma = row + strcspn(row, ",");
        for (int path = 0; path < 2; path++)
            assert_all_prove(graph, path, strtoul(comma + 1, &comma, 10));
        uhc_graph_free(graph);
    }
    assert_int_equal(count, 56);
    uhc_reader_close(reader);
    fclose(table);
}

static bool rotations_find_a_cycle(uhc_graph *graph) {
    uhc_effort effort = {.deadline = INFINITY};
    uhc_walk cycle = {0};
    const bool found = uhc_rotate(graph, &(uhc_random){1}, &effort, 1000000, &cycle);
    uint32_t unbounded = 0;
    assert_true(!found || uhc_check_walk(graph, &cycle, false, &unbounded, NULL, NULL));
    assert_int_equal(unbounded, 0);
    uhc_walk_free(&cycle);
    uhc_graph_free(graph);
    return found;
}

TEST(rotations_find_cycles_that_exist) {
    assert_true(rotations_find_a_cycle(generated_graph("random", 300, 12, 0)));
    assert_true(rotations_find_a_cycle(generated_graph("grid", 8, 9, 0)));
    assert_false(rotations_find_a_cycle(generated_graph("petersen", 5, 2, 0)));
}

/* A random walk that goes on until it has seen every vertex and, if closed, is back. */
static uhc_multigraph wander(const uhc_graph *graph, bool path, uhc_random *random,
                             uint32_t *visits) {
    uhc_multigraph steps = {0};
    uint32_t seen = visits[0] = 1;
    for (uhc_vertex here = 0; seen < graph->vertex_count || (!path && here != 0);) {
        const uint32_t turn = uhc_random_below(random, uhc_degree(graph, here));
        const uhc_vertex next = graph->neighbours[graph->first[here] + turn];
        assert_true(uhc_add_edges(&steps, (uhc_edge){here, next}, 1));
        seen += visits[next]++ == 0;
        here = next;
    }
    visits[0] -= !path;
    return steps;
}

TEST(any_walk_shortens_without_new_repeats) {
    enum {
        COUNT = 30
    };
    for (uint32_t index = 0; index < 400; index++) {
        const bool path = index % 2;
        uhc_graph *const graph = generated_graph("random", COUNT, 2 + index % 5, index);
        uint32_t visits[COUNT] = {0}, unbounded = 0;
        uhc_multigraph steps = wander(graph, path, &(uhc_random){index}, visits);
        uhc_walk walk = {0};
        assert_true(uhc_thin_out(&steps, COUNT));
        assert_true(uhc_euler_tour(&steps, COUNT, path, &walk));
        assert_true(uhc_check_walk(graph, &walk, path, &unbounded, NULL, NULL));
        assert_in_range(walk.length, COUNT, 2 * COUNT - 2);
        for (size_t i = 0; i < walk.length; i++)
            assert_true(visits[walk.vertices[i]]-- > 0);
        uhc_walk_free(&walk);
        free(steps.edges);
        uhc_graph_free(graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(local_search_is_nearly_always_optimal),
        cmocka_unit_test(cores_improve_on_cut_vertices_and_never_pass_the_optimum),
        cmocka_unit_test(mending_leaves_no_flaw),
        cmocka_unit_test(no_walk_misses_a_core),
        cmocka_unit_test(the_prover_alone_finds_the_optimum),
        cmocka_unit_test(match_known_optima_of_many_families),
        cmocka_unit_test(rotations_find_cycles_that_exist),
        cmocka_unit_test(any_walk_shortens_without_new_repeats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
