/* The formats that declare their vertices: GraphML, GEXF, GML, Pajek, DOT and node-link JSON. */
#include "support/reading.h"

#include <stdlib.h>
#include <string.h>

#define GRAPHML(body) "<graphml><graph>\n" body "</graph></graphml>\n"
#define NODES "<node id='a'/><node id='b'/>\n"
#define EDGE "<edge source='a' target='b'/>\n"
#define NAME_KEY "<graphml><key id='k' for='node' attr.name='name'/><graph>"

TEST(graphml) {
    static const reading_case cases[] = {
        {GRAPHML(NODES EDGE), "a-b", NULL},
        {GRAPHML(EDGE NODES), "a-b", NULL},
        {GRAPHML(EDGE), "a-b", NULL},
        {"\n<?xml version='1.0' encoding='UTF-16'?>\n<!-- <gexf>\n-->\n" GRAPHML(NODES EDGE), "a-b",
         NULL},
        {"```xml\n" GRAPHML(NODES EDGE) "```\n", "a-b", NULL},
        {"<g:graphml xmlns:g='x'><g:graph><g:EDGE Source='a' Target='b'/></g:graph></g:graphml>",
         "a-b", NULL},
        {GRAPHML("<edge source='&lt;&#233;' target='x'/><edge source='&lt;e&#769;' target='y'/>"),
         "<é-x <é-y", NULL},
        {GRAPHML("<node id='a'><data><node id='x'/></data></node><node id='b'/>" EDGE), "a-b",
         NULL},
        {GRAPHML("<node id='a'><graph><node id='b'/></graph></node>" EDGE), "a-b",
         "2: a nested graph"},
        {"<graphml><graph edgedefault='directed'>" EDGE "</graph></graphml>", "a-b",
         "1: directions"},
        {NAME_KEY "<node id='n0'><data key='k'>Ulm</data></node><node id='n1'><data "
                  "key='k'>Bonn</data></node>"
                  "<edge source='n0' target='n1'/></graph></graphml>",
         "Ulm-Bonn", NULL},
        {NAME_KEY "<node id='n0'><data key='k'>Ulm</data></node><node id='n1'><data "
                  "key='k'>Ulm</data></node>"
                  "<edge source='n0' target='n1'/></graph></graphml>",
         "n0-n1", NULL},
        {GRAPHML(NODES NODES), NULL, "3: a second vertex has the id \"a\""},
        {GRAPHML("<node id='a'/>\n" EDGE), NULL,
         "3: this edge ends at \"b\", but no vertex has that id"},
        {GRAPHML("<edge source='a'/>"), NULL, "2: an edge needs a source and a target"},
        {GRAPHML(NODES "<hyperedge/>"), NULL, "3: a hyperedge"},
        {GRAPHML(NODES "</graph><graph>"), NULL, "3: a second graph"},
        {GRAPHML("<node id='a'>"), NULL, "2: the XML is not well-formed"},
        {GRAPHML(""), NULL, "no vertices"},
        {"<graphml><graph>" NODES EDGE, NULL, "cut short"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(entities_are_never_expanded) {
    static const reading_case cases[] = {
        {"<!DOCTYPE graphml [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>\n" GRAPHML("<node id='&b;'/>"),
         NULL, "1: this DOCTYPE has declarations of its own"},
        {"<!DOCTYPE graphml [<!ENTITY a SYSTEM 'LICENSE'>]>\n" GRAPHML("&a;"), NULL,
         "1: this DOCTYPE has declarations of its own"},
        {"<!DOCTYPE graphml SYSTEM 'LICENSE'>\n" GRAPHML(NODES EDGE), "a-b", NULL},
        {"<!DOCTYPE graphml SYSTEM 'LICENSE'>\n" GRAPHML(NODES "&more;" EDGE), NULL,
         "4: an entity"},
        {GRAPHML("<node id='&a;'/>"), NULL, "2: an entity"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(gexf) {
    static const reading_case cases[] = {
        {"<gexf><graph><nodes><node id='a' label='x'/><node id='b' label='x'/></nodes><edges>" EDGE
         "</edges></graph></gexf>",
         "a-b", NULL},
        {"<gexf><graph defaultedgetype='directed'><edges>" EDGE "</edges></graph></gexf>", "a-b",
         "directions"},
        {"<gexf><graph mode='dynamic'><edges>" EDGE "</edges></graph></gexf>", "a-b",
         "times are ignored"},
        {"<gexf><graph>" EDGE "</graph></gexf>", NULL, "must stand in a nodes or edges element"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(gml) {
    static const reading_case cases[] = {
        {"Creator \"x\"\nVersion 1\nGRAPH\n[\nnode [ id 5 label \"K&#246;ln\" graphics [ id 9 ] "
         "]\n# note\n"
         "node [ id 7 label \"a &amp; [b]\" ]\nedge [ target 7 source 5 ]\n]\n",
         "Köln-a & [b]", NULL},
        {"graph[node[id 1 label \"x\"]node[id 2 label \"x\"]edge[source 1 target 2]]", "1-2", NULL},
        {"graph [ node [ id 1 name \"x\" ] node [ id 2 name \"y\" ] edge [ source 1 target 2 w 3 ] "
         "]",
         "x-y", "weights"},
        {"graph [ directed 1 comment \"two\nlines\" edge [ source 1 target 2 ] ]", "1-2",
         "1: directions"},
        {"graph [\nnode [ label \"x\" ] ]", NULL, "2: a node needs an id"},
        {"graph [ edge [ source 1 source 2 target 3 ] ]", NULL, "a second source"},
        {"graph [ node [ id 1 ]\n", NULL, "cut short"},
        {"graph [\nlabel \"x ]\n", NULL, "2: a string or comment opens here and is never closed"},
        {"graph [ node [ id 1 ] ]\ngraph [ ]", NULL, "2: expected the file to end"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(pajek) {
    static const reading_case cases[] = {
        {"*Network x\n*Vertices 3\n1 \"Bad Ems\" 0.1\n2 b\n3 c\n*Arcs\n*Edges\n1 2\n2 3 1.0\n",
         "Bad Ems-b b-c", NULL},
        {"*vertices 3\n1 x\n2 x\n3 y\n*arcs :1 \"likes\"\n1 2 5\n", "1-2", "6: directions"},
        {"*Vertices 3\n*Edgeslist\n1 2 3\n2 1\n", "1-2 1-3", NULL},
        {"*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 1 0\n", "1-2 2-3", NULL},
        {"*Vertices 3 1\n*Matrix\n1 1\n", "1-2 1-3", NULL},
        {"*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n", "1-2", NULL},
        {"*Vertices 2\n*Matrix\n0 1\n", NULL, "the matrix ends after 2 of its 4 entries"},
        {"*Vertices 2\n*Edges\n1 3\n", NULL, "3: vertex 3 is outside"},
        {"*Vertices 2\n1 a\n", NULL, "cut short"},
        {"*Vertices 2\n*Edges\n1 2\n*Vertices 2\n", NULL, "4: a second graph"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(dot) {
    static const reading_case cases[] = {
        {"/* a\nb */ STRICT Graph \"g\"\n{ rankdir=LR; Node [shape=box]\na--b--\"c\" // d -- e\n# "
         "f\n}",
         "a-b b-c", NULL},
        {"digraph { a:p:n -> b [label=\"]\", weight=2][x=y] }", "a-b", "directions"},
        {"graph { a -- {b c}; {d; e} -- subgraph s {f} -- g }", "a-b a-c d-f e-f f-g", NULL},
        {"graph { a, b -- c; x -- { y -- z } }", "a-c b-c y-z x-y x-z", NULL},
        {"graph { \"a\\\"\" -- \"b\" + \"c\" -- \"d\\\ne\" -- -1.5 -- <f<b>g</b>> }",
         "a\"-bc bc-de de--1.5 -1.5-f<b>g</b>", NULL},
        {"graph { a [label=x]; b [label=x]; a -- b; \"node\" -- a }", "a-b node-a", NULL},
        {"graph { subgraph s {a} subgraph s {b} a -- b }", "a-b", NULL},
        {"graph { subgraph s {a}\nc -- subgraph s {b} }", NULL,
         "2: an edge to a subgraph that was begun earlier"},
        {"graph { a --> b }", NULL, "unless it is a word or a number, not \">\""},
        {"graph { a -- }", NULL, "expected the edge's other end"},
        {"graph { a -- b\n", NULL, "cut short"},
        {"graph { a }\ngraph { b }\n", NULL, "2: expected the file to end"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(json) {
    static const reading_case cases[] = {
        {"{\"graph\": {\"nodes\": 2}, \"links\": [{\"source\": 7, \"target\": \"\\u00e9\", \"w\": "
         "NaN}],\n"
         "\"nodes\": [{\"id\": 7, \"name\": \"x\"}, {\"id\": \"é\", \"name\": \"x\"}]}",
         "7-é", "weights"},
        {"{\"directed\": true, \"nodes\": [{\"id\": [0, 0]}, {\"id\": [0,1]}], \"edges\": "
         "[{\"source\": [0,0], \"target\": [0, 1]}]}",
         "[0, 0]-[0, 1]", "directions"},
        {"{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}], \"links\": [{\"source\": 1, "
         "\"target\": 0}]}",
         "b-a", NULL},
        {"{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}], \"links\": [{\"source\": \"a\", "
         "\"target\": \"b\"}]}",
         "a-b", NULL},
        {"{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"links\": [{\"source\": 1, \"target\": "
         "0}]}",
         "b-a", NULL},
        {"{\"elements\": {\"nodes\": [{\"data\": {\"id\": \"a\"}}, {\"data\": {\"id\": \"b\"}}], "
         "\"edges\": [{\"data\": {\"source\": \"a\", \"target\": \"b\"}}]}}",
         "a-b", NULL},
        {"{\"vertices\": [1, 2], \"edges\": [[1, 2]]}", "1-2", NULL},
        {"{\"edges\": [[\"a\\u00a0b\", \"c\"], [\"a b\", \"d\"]]}", "a b-c a b-d", NULL},
        {"[{\"from\": 1, \"to\": 2}]", "1-2", NULL},
        {"{\"source\": 1, \"target\": 2}\n{\"source\": 2, \"target\": 3}\n", "1-2 2-3", NULL},
        {"{\"nodes\": [{\"id\": 1}, {\"id\": \"1\"}], \"links\": []}", NULL,
         "a second vertex has the id"},
        {"{\"nodes\": [{\"id\": 1}],\n\"links\": [{\"source\": 1, \"target\": 2}]}", NULL,
         "2: this edge ends at \"2\""},
        {"{\"links\": [{\"source\": 1, \"target\": null}]}", NULL, "a link needs the ids"},
        {"{\"nodes\": [{\"id\": 1}], \"adjacency\": [[]]}", NULL, "has no list \"links\""},
        {"{\"links\": [{\"source\": 1, \"target\": 2},", NULL, "cut short"},
        {"{\"links\": [[1, 2] [2, 3]]}", NULL, "expected a comma"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(declared_vertices_keep_their_order_and_need_no_edge) {
    uhc_graph *const graph =
        graph_of_text(GRAPHML(EDGE "<node id='c'/><node id='b'/><node id='a'/>"));
    char buffer[UHC_LABEL_BUFFER];
    assert_int_equal(uhc_graph_vertex_count(graph), 3);
    assert_string_equal(uhc_graph_label(graph, 0, buffer), "c");
    assert_int_equal(uhc_graph_degree(graph, 0), 0);
    assert_int_equal(uhc_graph_neighbours(graph, 2)[0], 1);
    uhc_graph_free(graph);
}

static uhc_error_code code_of_repeats(const char *start, const char *piece, const char *middle,
                                      const char *end, unsigned count) {
    char *text;
    size_t size;
    FILE *const stream = open_memstream(&text, &size);
    for (unsigned half = 0; half < 2; half++) {
        fputs(half ? middle : start, stream);
        for (unsigned i = 0; i < count; i++)
            fputs(piece, stream);
    }
    fputs(end, stream);
    fclose(stream);
    const uhc_error_code code = reading_of_bytes(text, size, NULL).code;
    free(text);
    return code;
}

TEST(nesting_and_implied_edges_are_limited) {
    static const char *const nests[][2] = {{"<graphml>", "<data>"},
                                           {"graph [ ", "a [ "},
                                           {"graph ", "{ "},
                                           {"{\"nodes\": [], \"x\": ", "["},
                                           {"[(1, ", "("}};
    for (size_t i = 0; i < COUNT_OF(nests); i++) {
        assert_int_equal(code_of_repeats(nests[i][0], nests[i][1], "", "", 100), UHC_ERROR_INPUT);
        assert_int_equal(code_of_repeats(nests[i][0], nests[i][1], "", "", 100000),
                         UHC_ERROR_LIMIT);
    }
    assert_int_equal(code_of_repeats("graph { {", " a", "} -- {", "} }", 100), UHC_OK);
    assert_int_equal(code_of_repeats("graph { {", " a", "} -- {", "} }", 5000), UHC_ERROR_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(graphml),
        cmocka_unit_test(entities_are_never_expanded),
        cmocka_unit_test(gexf),
        cmocka_unit_test(gml),
        cmocka_unit_test(pajek),
        cmocka_unit_test(dot),
        cmocka_unit_test(json),
        cmocka_unit_test(declared_vertices_keep_their_order_and_need_no_edge),
        cmocka_unit_test(nesting_and_implied_edges_are_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
