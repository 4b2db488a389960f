/* What the methods weight: turning any edges into a walk, and any walk into a short one. */
#include "graph/tour.h"
#include "subproblem/complete.h"
#include "subproblem/split.h"
#include "support/testing.h"

#include <math.h>
#include <stdlib.h>

static void mend_and_complete(uhc_subproblem *subproblem, uint64_t seed) {
    assert_non_null(subproblem);
    uhc_incumbent incumbent = uhc_incumbent_new(subproblem);
    uhc_slice slice = {.incumbent = &incumbent,
                       .subproblem = subproblem,
                       .budget.deadline = INFINITY,
                       .cost = UHC_NO_COST};
    uhc_partial partial;
    uhc_partial_init(&partial, subproblem, &slice.budget, seed);
    uhc_partial_clear(&partial);
    for (uint32_t edge = 0; edge < subproblem->graph->edge_count; edge++)
        if (uhc_random_below(&partial.random, 2) == 0)
            uhc_flip_edge(&partial, edge);
    uhc_offer_partial(&slice, &partial);
    char fault[UHC_FAULT_SIZE];
    assert_int_equal(uhc_incumbent_take(&incumbent, &slice.offers, "test", fault), UHC_OFFER_TAKEN);
    assert_int_equal(incumbent.walk.cost, slice.cost);
    uhc_remove_violations(&partial);
    assert_int_equal(uhc_find_violations(&partial), 0);
    uhc_partial_free(&partial);
    uhc_incumbent_free(&incumbent);
    uhc_subproblem_free(subproblem);
}

TEST(any_edges_mend_and_complete_to_a_walk) {
    for (uint32_t index = 0; index < 600; index++) {
        uhc_graph *const graph =
            generated_graph("random", 10 + index % 9, 2.4 + index % 5 * 0.3, index);
        uhc_blocks blocks;
        uhc_split split;
        assert_true(uhc_find_blocks(graph, &blocks));
        assert_true(uhc_split_graph(graph, &blocks, &split));
        mend_and_complete(uhc_path_subproblem(graph, &blocks), index);
        for (uint32_t block = 0; block < blocks.block_count; block++)
            if (split.first[block + 1] - split.first[block] > 1)
                mend_and_complete(uhc_block_subproblem(&split, block), index);
        uhc_split_free(&split);
        uhc_blocks_free(&blocks);
        uhc_graph_free(graph);
    }
}

/* A random walk that goes on until it has seen every vertex and, if closed, is back. */
static uhc_multigraph wander(const uhc_graph *graph, bool path, uhc_random *random,
                             uint32_t *visits) {
    uhc_multigraph steps = {0};
    uint32_t seen = visits[0] = 1;
    for (uhc_vertex here = 0; seen < graph->vertex_count || (!path && here != 0);) {
        const uint32_t offset = uhc_random_below(random, uhc_degree(graph, here));
        const uhc_vertex next = graph->neighbours[graph->first[here] + offset];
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
        assert_true(uhc_shorten(&steps, COUNT));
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
        cmocka_unit_test(any_edges_mend_and_complete_to_a_walk),
        cmocka_unit_test(any_walk_shortens_without_new_repeats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
