/* Tables that are not edge lists: adjacency lists, METIS, matrices and printed pairs. */
#include "support/reading.h"

#define PAW "1-2 1-3 2-3 3-4"
#define PAW_FROM_0 "0-1 0-2 1-2 2-3"
#define PAW_NAMED "a-b a-c b-c c-d"

TEST(lists_that_mirror_each_other) {
    static const reading_case cases[] = {
        {"1 2 3\n2 1 3\n3 1 2 4\n4 3\n", PAW, NULL},
        {"a;b;c;\nb;a;c;\nc;a;b;d\nd;c;;\n", PAW_NAMED, NULL},
        {"1,2.0,3.0,\n2,1.0,3.0,\n3,1.0,2.0,4.0\n4,3.0,,\n", PAW, "one vertex"},
        {"Vertex Neighbours\n1 2 3\n2 1 3\n3 1 2 4\n4 3\n", PAW, "1: this row is skipped"},
        {"4\n0 1 2\n1 0 2\n2 0 1 3\n3 2\n", PAW_FROM_0, NULL},
        {"1 2 2 3\n2 2 1 3\n3 3 1 2 4\n4 1 3\n", PAW, NULL},
        {"1 2 9 3 8\n2 1 9 3 7\n3 1 8 2 7 4 6\n4 3 6\n", PAW, "1: weights"},
        {"1 2 3 0\n2 1 3 0\n3 1 2 4 0\n4 3 0\n", PAW, NULL},
        {"1 2 3 0\n2 1 3 0\n3 1 2 4\n4 3 0 0\n", PAW, NULL},
        {"1 2 -1\n0 2 -1\n0 1 3\n2 -1 -1\n", PAW_FROM_0, NULL},
        {"1 2\n0 2\n0 1 3\n2\n", PAW_FROM_0, NULL},
        {"4\n2 1 2\n2 0 2\n3 0 1 3\n1 2\n", PAW_FROM_0, NULL},
        {"1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", "1-2 1-3 1-4 2-3 2-4 3-4", NULL},
        {"[[1, 2], [0, 2], [0, 1, 3], [2]]", PAW_FROM_0, NULL},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(lists_that_give_an_edge_once) {
    static const reading_case cases[] = {
        {"a b c\nb c\nc d\nd\n", PAW_NAMED, NULL},
        {"#x.py\n# GMT Mon\n# \n1 2\n2 3\n3\n", "1-2 2-3", NULL},
        {"#x.py\n# GMT Mon\n# \n(0, 0) (0, 1) (1, 0)\n(0, 1)\n(1, 0)\n",
         "(0, 0)-(0, 1) (0, 0)-(1, 0)", NULL},
        {"1 2 3\n2 3\n3 4\n", NULL, "say which with --format adjlist or --format edges"},
        {"1 2 3 4\n2 5\n3 6 7\n", NULL, "--format adjlist"},
        {"4\n2 1 2\n1 2\n1 3\n0\n", NULL, "looks like a LAD file"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
    static const reading_case stated[] = {
        {"1 2 3\n2 3\n3 4\n", PAW, NULL},
        {"a b\nc d e\nd\n", "a-b c-d c-e", NULL},
        {"a,b\n,c\n", NULL, "2: a list of neighbours starts with its vertex"},
    };
    assert_readings(stated, COUNT_OF(stated), "adjlist");
}

TEST(lists_with_keys) {
    static const reading_case cases[] = {
        {"1: 2 3\n2: 1 3\n3: 1 2 4\n4: 3\n", PAW, NULL},
        {"1:2,3\n2:3\n3:4\n", PAW, NULL},
        {"a: [b, c]\nb: [c]\nc: [d]\nd: []\n", PAW_NAMED, NULL},
        {"Bad Ems: Bonn, Bad Orb\nBonn: Bad Orb\n", "Bad Ems-Bonn Bad Ems-Bad Orb Bonn-Bad Orb",
         NULL},
        {"Graph 1, order 3.\n 0 : 1\n  2;\n 1 : 0;\n 2 : 0;\n\nGraph 2, order 2.\n0 : 1;\n1 : 0;\n",
         "0-1 0-2 | 0-1", NULL},
        {"{'a': ['b', 'c'], 'b': ['c'], 'c': ['d'], 'd': []}", PAW_NAMED, NULL},
        {"{\"source\": [\"a\"],\n \"a\": [\"source\"]}", "source-a", NULL},
        {"{0: {1: {'w': 2}}, 1: {0: {'w': 2}}}", "0-1", "weights"},
        {"e1: a b\ne2: b c\n", NULL, "hold more than neighbours"},
        {"{0: [(1, 5)], 1: [(0, 5)]}", NULL, "hold more than neighbours"},
        {"1: 2\n2: 1\n\n1: 2 3\n2: 1\n3: 1\n", NULL, "several graphs"},
        {"1: 2\n2: 3\n3 4\n4: 1\n", NULL, "3: the lines above are lists"},
        {"Graph 1, order 2.\n0 : 1;\n1 : 0\n", NULL, "cut short"},
        {"1 2 note: new\n2 3 note: old\n", "1-2 2-3", "weights"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(metis) {
    static const reading_case cases[] = {
        {"% a paw\n4 4\n2 3\n1 3\n\n% hub\n1 2 4\n3\n", PAW, NULL},
        {"4 4 001\n2 7 3 8\n1 7 3 9\n1 8 2 9 4 1\n3 1\n", PAW, "2: weights"},
        {"4 4 10\n5 2 3\n5 1 3\n6 1 2 4\n7 3\n", PAW, "2: weights"},
        {"4 4 111 2\n1 5 5 2 7 3 8\n1 5 5 1 7 3 9\n1 5 5 1 8 2 9 4 1\n1 5 5 3 1\n", PAW,
         "2: weights"},
        {"4 4\n1 2\n0 2\n0 1 3\n2\n", PAW_FROM_0, NULL},
        {"4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2 1-4 2-3 3-4", NULL},
        {"4 2\n3\n\n1 4\n3\n", "1-3 3-4", NULL},
        {"4 5\n2 3\n1 3\n1 2 4\n3\n", PAW, "1: the declared edge count is 5"},
        {"4 4\n2 3\n1 3\n1 2 4\n1\n", NULL, "1: this looks like a METIS file"},
        {"4 1\n2 3\n1 3\n1 2\n", "4-1 2-3 1-3 1-2", NULL},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
    static const reading_case stated[] = {
        {"2 0\n\n\n", "", NULL},
        {"4 4\n2 3\n1 3\n", NULL, "1: this looks like a METIS file, but its 2 rows"},
        {"2 1\n2\n3\n", NULL, "3: this is no list of neighbours from 1 to 2"},
        {"2 1\n2\n1\n1\n", NULL, "4: the METIS size line has 2 vertices"},
        {"2 1 7\n2\n1\n", NULL, "1: a METIS file starts with"},
    };
    assert_readings(stated, COUNT_OF(stated), "metis");
}

TEST(matrices) {
    static const reading_case cases[] = {
        {"0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n", PAW_FROM_0, NULL},
        {"4\n0110\n1010\n1101\n0010\n", PAW_FROM_0, NULL},
        {"0,1,1,0\n0,0,1,0\n0,0,0,1\n0,0,0,0\n", PAW_FROM_0, "directions"},
        {"0 2.5 7 inf\n2.5 0 1 inf\n7 1 0 3\ninf inf 3 0\n", PAW_FROM_0, "weights"},
        {"[[0. 1. 1. 0.]\n [1. 0. 1. 0.]\n [1. 1. 0. 1.]\n [0. 0. 1. 0.]]\n", PAW_FROM_0, NULL},
        {";a;b;c;d\na;;1;1;\nb;1;;1;\nc;1;1;;1\nd;;;1;\n", PAW_NAMED, NULL},
        {"a b c d\na 0 1 1 0\nb 1 0 1 0\nc 1 1 0 1\nd 0 0 1 0\n", PAW_NAMED, NULL},
        {"a,b,c,d\n0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n", PAW_NAMED, NULL},
        {",0,1,2,3\n0,0,1,1,0\n1,1,0,1,0\n2,1,1,0,1\n3,0,0,1,0\n", PAW_FROM_0, NULL},
        {",b,a,c,d\na,1,0,1,0\nb,0,1,1,0\nc,1,1,0,1\nd,0,0,1,0\n", "a-b a-c b-c c-d", NULL},
        {"1 1 0 0\n0 1 1 0\n0 0 1 1\n1 0 0 1\n", NULL, "no adjacency matrix"},
        {"2 -1 -1 0\n-1 2 -1 0\n-1 -1 3 -1\n0 0 -1 1\n", NULL, "--format matrix"},
        {"0 1 5\n1 2 3\n2 0 4\n", "0-1 1-2 2-0", "weights"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
    static const reading_case stated[] = {
        {"2 -1 -1 0\n-1 2 -1 0\n-1 -1 3 -1\n0 0 -1 1\n", PAW_FROM_0, "dropped 4 loops"},
        {"0 1\n1 0\n", "0-1", NULL},
        {"0 1 1 0\n1 0 1 0\n", NULL, "as many numbers in each row as it has rows"},
    };
    assert_readings(stated, COUNT_OF(stated), "matrix");
}

TEST(printed_pairs) {
    static const reading_case cases[] = {
        {"[(1, 2), (1, 3), (2, 3), (3, 4)]", PAW, NULL},
        {"(1, 2)\n(1, 3)\n(2, 3)\n(3, 4)\n", PAW, NULL},
        {"(1,2), (1,3),\n(2,3), (3,4)\n", PAW, NULL},
        {"edges = [\n  [1, 2], # first\n  [1, 3],\n  [2, 3],\n  [3, 4],\n]\n", PAW, NULL},
        {"{{1, 2}, {1, 3}, {2, 3}, {3, 4}}", PAW, NULL},
        {"((1, 2), (1, 3), (2, 3), (3, 4))", PAW, NULL},
        {"EdgeView([('a', 'b'), ('a', 'c'), ('b', 'c'), ('c', \"d\")])", PAW_NAMED, NULL},
        {"[(np.int64(1), np.int64(2))]", "1-2", NULL},
        {"[('a', 'it\\'s', {'weight': 2}), ('a', 'b', {})]", "a-it's a-b", "weights"},
        {"[((0,0),(0,1)), ((0, 1), (1, 1))]", "(0, 0)-(0, 1) (0, 1)-(1, 1)", NULL},
        {"((0, 0), (0, 1))\n((0, 1), (1, 1))\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)", NULL},
        {"[(1, 2), (1, 3), (2,", NULL, "cut short"},
        {"[(1, 2), (3), (2, 3)]", NULL, "only \"3\""},
        {"[(1, 2), ..., (2, 3)]", NULL, "not \"...\""},
        {"[(1, 2)]\n[(1, 3)]\n", NULL, "2: expected the file to end"},
        {"[[0, 1, 2, 3, 4], [1, 2, 3, 4, 0]]", NULL, "as two rows"},
        {"[]", NULL, ""},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_that_mirror_each_other),
        cmocka_unit_test(lists_that_give_an_edge_once),
        cmocka_unit_test(lists_with_keys),
        cmocka_unit_test(metis),
        cmocka_unit_test(matrices),
        cmocka_unit_test(printed_pairs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
