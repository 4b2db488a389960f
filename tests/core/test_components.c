/* A graph's structure, and its largest component. */
#include "support/reading.h"

#include <string.h>

/* A lone edge, a bowtie on 3 to 7, a triangle, and vertex 11 alone. */
static const char parts[] = "p edge 11 10\ne 1 2\ne 8 9\ne 7 5\ne 3 4\ne 4 5\ne 5 3\ne 5 6\ne 6 7\n"
                            "e 9 10\ne 10 8\n";

TEST(sizes_come_largest_first) {
    uhc_graph *const graph = graph_of_text(parts);
    uhc_structure structure;
    assert_true(uhc_graph_structure(graph, &structure, NULL));
    assert_int_equal(structure.components, 4);
    assert_memory_equal(structure.component_sizes, ((uint32_t[]){5, 3, 2, 1}),
                        4 * sizeof(uint32_t));
    assert_int_equal(structure.cut_vertices, 1);
    assert_int_equal(structure.blocks, 4);
    uhc_structure_free(&structure);
    uhc_graph_free(graph);
}

static void assert_largest(const char *text, const char *expected) {
    uhc_graph *const graph = graph_of_text(text);
    assert_true(uhc_graph_set_name(graph, "net"));
    uhc_graph *const part = uhc_graph_largest_component(graph, NULL);
    uhc_graph_free(graph);
    char written[128] = "";
    FILE *const stream = fmemopen(written, sizeof written, "w");
    assert_true(uhc_write_graph(stream, part, "csv", NULL));
    fclose(stream);
    assert_string_equal(written + strlen("source,target\n"), expected);
    assert_string_equal(uhc_graph_name(part), "net");
    uhc_graph_free(part);
}

TEST(the_largest_component_keeps_names_and_order) {
    assert_largest(parts, "7,5\n3,4\n4,5\n5,3\n5,6\n6,7\n");
    assert_largest("from,to\na,b\nx,y\nz,y\n", "x,y\nz,y\n");
    assert_largest("from,to\na,b\nx,y\n", "a,b\n");
    assert_largest("0 1\n1 2\n", "0,1\n1,2\n");
}

static void take_or_run_out(const void *graph) {
    uhc_error error;
    uhc_structure structure;
    uhc_graph *const part = uhc_graph_structure(graph, &structure, &error)
                                ? uhc_graph_largest_component(graph, &error)
                                : NULL;
    assert_true(allocation_failed() ? !part && error.code == UHC_ERROR_MEMORY : part != NULL);
    uhc_structure_free(&structure);
    uhc_graph_free(part);
}

TEST(allocation_failure) {
    uhc_graph *const graph = graph_of_text(parts);
    fail_each_allocation(take_or_run_out, graph);
    uhc_graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sizes_come_largest_first),
        cmocka_unit_test(the_largest_component_keeps_names_and_order),
        cmocka_unit_test(allocation_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
