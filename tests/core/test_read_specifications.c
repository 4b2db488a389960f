/* What the formats' own specifications allow, and tables with more than one reading. */
#include "support/reading.h"

#include <string.h>

#define GRAPHML(body) "<graphml><graph>" body "</graph></graphml>"

static void formats_follow_their_specifications(void **state __attribute__((unused))) {
    static const reading_case cases[] = {
        {"strict graph {\ngraph [a=b]\nx -- y\n}", "x-y", NULL},
        {"graph [ node [ ID 5 id 01 ] node [ id +2 ] Node 3 edge [ source 1 target 002 ] ]", "1-2",
         NULL},
        {"graph [ node [ id 1 id 2 ] ]", NULL, "a second id"},
        {"a [ b [ c 1 ] ] graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]", "1-2",
         NULL},
        {"<!DOCTYPE\ngraphml>" GRAPHML("<edge source='a' target='b'/>"), "a-b", NULL},
        {GRAPHML("<edge source='a' target='b'/><edge xmlns='urn:x' source='b' target='c'/>"), "a-b",
         NULL},
        {"<graphml xmlns='urn:g' xmlns:g='urn:g'><g:graph><g:edge source='a' "
         "target='b'/></g:graph></graphml>",
         "a-b", NULL},
        {"<?xml version='1.0' encoding='KOI8-R'?>" GRAPHML("<edge source='\xC1' target='b'/>"),
         "\xD0\xB0-b", NULL},
        {"<?xml version='1.0' encoding='Shift_JIS'?>" GRAPHML(
             "<edge source='\x83\x5C' target='b'/>"),
         "\xE3\x82\xBD-b", NULL},
        {"<!DOCTYPE graphml SYSTEM 'x'>" GRAPHML("<edge source='M&uuml;' target='b'/>"), NULL,
         "entity"},
        {"<graphml><graph></node></graph></graphml>", NULL, "mismatched tag"},
        {"*Date 2020\n*Vertices 3\n3 c\n1 a\n2 b\n*Edges\n1: 1 3\n*Edgeslist\n2: 2 -3\n", "a-c b-c",
         NULL},
        {"{\"nodes\": [{\"key\": \"1\"}, {\"key\": \"0\"}, {\"key\": \"7\"}], \"edges\": [[\"1\", "
         "\"7\"]]}",
         "1-7", NULL},
        {"{\"nodes\": {\"a\": 1, \"b\": {}}, \"edges\": {\"e\": {\"source\": \"a\", \"target\": "
         "\"b\"}}}",
         "a-b", NULL},
        {"{\"edges\": {\"a\": [\"b\", \"c\"]}}", NULL, "a link with"},
        {"{\"n\": 3, \"edges\": [[\"a\", \"b\"]]}", "a-b", "the declared vertex count is 3"},
        {"%%MatrixMarket matrix array real general\n2 2\n0 1\n1 0\n", "2-1", "duplicate"},
        {"%%MatrixMarket matrix array real general\n2 2\n0\n1 1\n1\n0\n", NULL, "more values"},
    };
    assert_readings(cases, sizeof cases / sizeof *cases, NULL);
}

static void a_group_without_edges_is_no_vertex(void **state __attribute__((unused))) {
    static const char *const texts[] = {
        GRAPHML("<node id='g'><graph><node id='a'/></graph></node><node id='b'/><edge source='a' "
                "target='b'/>"),
        "<gexf><graph><nodes><node id='g'/><node id='a' pid='g'/><node "
        "id='b'/></nodes><edges><edge source='a' target='b'/></edges></graph></gexf>",
        "{\"nodes\": [{\"id\": \"g\"}, {\"id\": \"a\", \"parent\": \"g\"}, {\"id\": \"b\"}], "
        "\"edges\": [[\"a\", \"b\"]]}",
        "graph [ node [ id 0 isGroup 1 label \"g\" ] node [ id 1 label \"a\" ] node [ id 2 label "
        "\"b\" ] edge [ source 1 target 2 ] ]"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        const reading found = reading_of_bytes(texts[i], strlen(texts[i]), NULL);
        assert_string_equal(found.edges, "a-b");
        assert_int_equal(found.vertex_count, 2);
        assert_non_null(strstr(found.messages, "is no vertex"));
    }
}

static void ends_are_taken_only_without_a_rival(void **state __attribute__((unused))) {
    static const reading_case cases[] = {
        {"node,next1,next2\n1,2,3\n2,3,4\n3,4,5\n4,5,6\n5,6,1\n6,1,2\n", NULL, ""},
        {"a b c\nb c d\nc d e\nd e a\ne a b\n", NULL, ""},
        {"source,target,via\na,b,c\nb,c,a\nc,a,b\n", "a-b b-c c-a", "ignored"},
        {"from,to,u,v\n1990,1995,1,2\n1995,2000,2,3\n1990,2000,3,4\n1990,1995,4,1\n", NULL,
         "--columns 3,4"},
        {"source,target,start,end\n1,2,1990,1995\n2,3,1995,2000\n3,1,1990,2000\n", "1-2 2-3 3-1",
         "ignored"},
        {"from,to,leaves,arrives\n1,2,08:00,08:05\n2,3,08:05,08:09\n3,1,08:09,08:20\n",
         "1-2 2-3 3-1", "ignored"},
        {"1 2 3\n2 3 1\n3 4 2\n4 1 2\n1 3 4\n", "1-2 2-3 3-4 4-1 1-3", "ignored"},
        {"trip_id,stop_id,stop_sequence\n1,2,10\n2,3,10\n1,3,20\n2,1,30\n", NULL, "routes"},
        {",c,a,b\na,0,0,1\nb,1,1,0\nc,0,0,1\n", "a-b b-c", NULL},
        {"a a\nb b\n", NULL, "no edges"},
        {"a:\nb:\nc:\n", NULL, ""},
    };
    assert_readings(cases, sizeof cases / sizeof *cases, NULL);
}

TEST(a_damaged_name_of_an_encoding_is_quoted_as_text) {
    static const char text[] = "<?xml encoding=\" \xFF";
    uhc_error error;
    uhc_reader *const reader = uhc_reader_open_memory(text, sizeof text - 1, NULL, &error);
    assert_null(reader ? uhc_reader_next(reader, &error) : NULL);
    for (const char *at = error.message; *at; at++)
        assert_int_not_equal((unsigned char)*at, 0xFF);
    uhc_reader_close(reader);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_damaged_name_of_an_encoding_is_quoted_as_text),
        cmocka_unit_test(formats_follow_their_specifications),
        cmocka_unit_test(a_group_without_edges_is_no_vertex),
        cmocka_unit_test(ends_are_taken_only_without_a_rival),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
