/* The formats that number their vertices. */
#include "support/reading.h"

#define NUMBERS "1-2 2-3 3-1"

TEST(hcp) {
    static const reading_case cases[] = {
        {"DIMENSION : 3\nEDGE_DATA_SECTION\n1 2\n2 3\n3 1\n-1\nEOF\n", NUMBERS, NULL},
        {"type=hcp\ndimension 3\nedge_data_section\n1 2 2\n", "1-2", "cut short"},
        {"DIMENSION : 3\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n1 2 2 3 3 1 -1\n",
         NUMBERS, NULL},
        {"DIMENSION : 3\nEDGE_DATA_SECTION\n1 2 2.5\n2 3 1\n3 1 7\n-1\n", NUMBERS, "3: weights"},
        {"DIMENSION : 3\nEDGE_DATA_SECTION\n1 2 1\n2 3 1\n-1\n", "1-2 2-3", "3: weights"},
        {"DIMENSION : 4\nEDGE_DATA_SECTION\n1 2 2\n3 3 4\n4 1\n-1\n", "1-2 2-3 3-4 4-1", NULL},
        {"DIMENSION : 4\nEDGE_DATA_SECTION\n1 2 2\n3 4 1\n-1\n", NULL,
         "3: the last number here could be a weight"},
        {"DIMENSION : 3\nEDGE_DATA_SECTION\n1 2 3 -1\n2 1 3 -1\n-1\n", "1-2 1-3 2-3", NULL},
        {"DIMENSION : 3\nEDGE_DATA_SECTION\n1 2\n-1\nEOF\nNAME : b\nDIMENSION : "
         "3\nEDGE_DATA_SECTION\n2 3\n-1\n",
         "1-2 | 2-3", NULL},
        {"DIMENSION : 3\nEDGE_DATA_SECTION\n1 2\nEOF\nthanks\n", "1-2", "5: text after EOF"},
        {"DIMENSION : 3\nEDGE_DATA_SECTION\n0 1\n-1\n", NULL,
         "3: vertex 0 is outside the range 1 to 3; this format counts from 1"},
        {"DIMENSION : 3\nEDGE_DATA_SECTION\n1 x\n-1\n", NULL,
         "3: expected a vertex number, not \"x\""},
        {"DIMENSION : 3\nEDGE_DATA_SECTION\n1 2\n3\n-1\n", NULL,
         "4: the edge from vertex 3 has no second end"},
        {"DIMENSION : 3\nEDGE_DATA_SECTION\n1 2\n-1\n2 3\n", NULL, "5: \"2 3\" follows the -1"},
        {"TYPE : HCP\nEDGE_DATA_SECTION\n1 2\n", NULL, "2: DIMENSION must come before"},
        {"TYPE : HCP\nDIMENSION : 3\n", NULL, "no EDGE_DATA_SECTION"},
        {"DIMENSION : 0\n", NULL, "1: the graph has no vertices"},
        {"TYPE : TOUR\nDIMENSION : 3\nTOUR_SECTION\n1\n", NULL, "1: this is a TSPLIB tour"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(dimacs) {
    static const reading_case cases[] = {
        {"c x\ncomment\nP EDGE 3 3\nE 1 2\n\ne 2 3 c why\ne\t3\t1", NUMBERS, NULL},
        {"p sp 3 3\na 1 2 7\na 2 3 7\na 3 1 7\n", NUMBERS, "2: directions are ignored"},
        {"p edge 3 3\nn 1 9\ne 1 2\ne 2 3\ne 3 1\n", NUMBERS, "2: weights"},
        {"p tw 3 3\n1 2\n2 3\n3 1\n", NUMBERS, NULL},
        {"My graph\np edge 3 3\ne 1 2\ne 2 3\ne 3 1\n", NUMBERS, "1: text above the p line"},
        {"p edge 3 9\ne 1 2\n", "1-2", "1: the declared edge count is 9, but the file lists 1"},
        {"p edge 1 0\n", "", NULL},
        {"e 1 2\ne 2 3\n", NULL, "1: a line \"p edge VERTICES EDGES\" must come before"},
        {"p edge 3 1\ne 1 4\n", NULL, "2: vertex 4 is outside"},
        {"p edge 3 1\ne 1", NULL, "2: the line ends inside an edge"},
        {"p edge 3 2\ne 1 2 e 2 3\n", NULL, "2: the line holds two edges"},
        {"p edge 3 1\nq 1 2\n", NULL, "2: a DIMACS line starts with"},
        {"p edge 2 1\ne 1 2\np edge 2 1\n", NULL, "3: a second p line"},
        {"p cnf 3 1\n1 -2 0\n", NULL, "1: this is a DIMACS cnf file"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(matrix_market) {
    static const reading_case cases[] = {
        {"%%MatrixMarket matrix coordinate pattern symmetric\n%---\n% kind: graph\n\n3 3 2\n2 1\n3 "
         "2\n",
         "2-1 3-2", NULL},
        {"%%matrixmarket MATRIX Coordinate Real General\n3 3 3\n1 2 .5\n2 3 -1e3\n3 1 2\n", NUMBERS,
         "1: directions"},
        {"%%MatrixMarket matrix coordinate complex hermitian\n2 2 2\n1 1 1 0\n2 1 0 1\n", "2-1",
         "3: dropped 1 loop"},
        {"%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0.0e+00\n", "2-1",
         "3: an entry that is listed with the value 0"},
        {"%%MatrixMarket matrix array integer symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", "2-1 3-2", NULL},
        {"%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n2.5\n1\n", "3-1 3-2",
         "4: weights"},
        {"%%MatrixMarket matrix array real general\n2 2\n0\n0\n1\n0\n", "1-2", "directions"},
        {"%%MatrixMarket matrix array real general\n2 2\n0\n1\n", NULL, "ends inside column 2"},
        {"%%MatrixMarket matrix array real general\n1 1\n0\n1\n", NULL,
         "4: the matrix has more values"},
        {"%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 3\n", NULL,
         "2: the matrix is 2 by 3"},
        {"%%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n2 1\n", NULL,
         "3: the file ends after 1 of its 3 entries"},
        {"%%MatrixMarket matrix coordinate pattern symmetric\n3 3\n", NULL,
         "2: expected the size line"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(tntp) {
    static const reading_case cases[] = {
        {"<NUMBER OF NODES> 3\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n\n~ a b ;\n\t1\t2\t9\t;\n2 "
         "1 9;\n2 3 9;\n3 1;\n",
         NUMBERS, "6: directions"},
        {"<number of nodes> 3\n<first thru node> 2\n10 20 ;\n20 30 ;\n", "10-20 20-30",
         "2: zones are vertices"},
        {"<NUMBER OF LINKS> 3\n1 2 ;\n2 3 ;\n", NULL, "3: the file ends after 2 of its 3 links"},
        {"<NUMBER OF LINKS> 1\n1 ;\n", NULL, "2: a link starts with two node numbers"},
        {"<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 9\nOrigin 1\n", NULL,
         "2: this is a TNTP table of trips"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
    uhc_graph *const graph = graph_of_text("<NUMBER OF NODES> 4\n1 4 ;\n");
    assert_int_equal(uhc_graph_vertex_count(graph), 4);
    uhc_graph_free(graph);
}

TEST(graph6_and_sparse6) {
    static const reading_case cases[] = {
        {"DQc\n", "0-2 1-3 0-4 3-4", NULL},
        {":Fa@x^\n", "0-1 0-2 1-2 5-6", NULL},
        {">>sparse6<<:Fa@x^\r\n\r\nA_\r\n", "0-1 0-2 1-2 5-6 | 0-1", NULL},
        {"Bw\nBg\nBo\n", "0-1 0-2 1-2 | 0-1 1-2 | 0-1 0-2", NULL},
        {":AF\n", "", "dropped"},
        {"A_\nDQcc\n", NULL, "2: the line is too long"},
        {"A_\nD Qc\n", NULL, "2: graph6 uses only the characters"},
        {"&DI?AO?\n", NULL, "1: this is digraph6"},
        {":An\n;n\n", NULL, "2: this is incremental"},
        {"?\n", NULL, "1: the graph has no vertices"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(limits) {
    static const reading_case cases[] = {
        {"DIMENSION : 50000001\n", NULL, "1: 50000001 vertices, but the limit is 50000000"},
        {"DIMENSION : 4294967297\n", NULL, "1: 4294967297 vertices"},
        {"p edge 3 500000001\n", NULL, "1: 500000001 edges, but the limit"},
        {"p edge 99999999999999999999999 1\n", NULL, "1: the size is far past the limit"},
        {"%%MatrixMarket matrix coordinate pattern general\n60000000 60000000 1\n", NULL,
         "2: 60000000 vertices"},
        {":~~~~~~~~\n", NULL, "1: 68719476735 vertices"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(a_stated_format_overrides_detection) {
    static const reading_case cases[] = {
        {"e 1 2\ne 2 3\n", "e-1 e-2", "weights"},
    };
    assert_readings(cases, COUNT_OF(cases), "edges");
}

TEST(mtx_needs_no_banner_when_stated) {
    static const reading_case cases[] = {
        {"4 4 1\n2 1\n", "2-1", NULL},
    };
    assert_readings(cases, COUNT_OF(cases), "mtx");
}

TEST(an_unknown_format_is_refused) {
    static const reading_case cases[] = {
        {"1 2\n", NULL, "there is no format \"leda\""},
    };
    assert_readings(cases, COUNT_OF(cases), "leda");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hcp),
        cmocka_unit_test(dimacs),
        cmocka_unit_test(matrix_market),
        cmocka_unit_test(tntp),
        cmocka_unit_test(graph6_and_sparse6),
        cmocka_unit_test(limits),
        cmocka_unit_test(a_stated_format_overrides_detection),
        cmocka_unit_test(mtx_needs_no_banner_when_stated),
        cmocka_unit_test(an_unknown_format_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
