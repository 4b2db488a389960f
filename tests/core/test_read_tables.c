/* Edge lists and CSV in the forms that programs and people give them. */
#include "support/reading.h"

#include "support/random.h"

#define NUMBERS "1-2 2-3 3-1"
#define TOWNS "Ulm-Bonn Bonn-Kiel Kiel-Ulm"
#define SPACED "Bad Ems-Bonn Bonn-Kiel Kiel-Bad Ems"

TEST(separators) {
    static const reading_case cases[] = {
        {"1 2\n2 3\n3 1", NUMBERS, NULL},
        {"  1   2 \n2\t3\n3 \t 1\n", NUMBERS, NULL},
        {"1,2\r\n2,3\r3,1\n", NUMBERS, NULL},
        {"1; 2\n2 ;3\n3;1;\n", NUMBERS, NULL},
        {"1|2\n2|3\n3|1\n", NUMBERS, NULL},
        {"1 2;\n2 3;\n3 1;\n", NUMBERS, NULL},
        {"1 -> 2\n2 -- 3\n3 - 1\n", NUMBERS, NULL},
        {"1 2 2,5\n2 3 1,5\n3 1 0,5\n", NUMBERS, "weights"},
        {"1;2;2,5\n2;3;1,5\n3;1;0,5\n", NUMBERS, "weights"},
        {"1 2\t5\n2 3\t6\n3 1\t7\n", NUMBERS, "weights"},
        {"Ulm Bonn 2,5\nBonn Kiel 1,5\nKiel Ulm 7,1\n", TOWNS, "weights"},
        {"Bad Ems\tBonn\nBonn\tKiel\nKiel\tBad Ems\n", SPACED, NULL},
        {"Bad Ems, Bonn\nBonn, Kiel\nKiel, Bad\u00A0Ems\n", SPACED, NULL},
        {"Ulm\t\tBonn\nBonn\t\tKiel\nKiel\t\tUlm\n", TOWNS, NULL},
        {"sep=:\n1:2\n2:3\n3:1\n", NUMBERS, NULL},
        {"0,0 0,1\n0,1 1,1\n", "0,0-0,1 0,1-1,1", NULL},
        {"Ulm, DE;Bonn, DE\nBonn, DE;Linz, AT\n", "Ulm, DE-Bonn, DE Bonn, DE-Linz, AT", NULL},
        {"from,to\na;b,c\nc,d|e\n", "a;b-c c-d|e", NULL},
        {"| from | to |\n|---|---|\n| 1 | 2 |\n| 2 | 3 |\n| 3 | 1 |\n", NUMBERS, NULL},
        {"```csv\n1,2\n2,3\n3,1\n```\n", NUMBERS, NULL},
        {"1 2\n2, 3\n3 1\n4 1\n", NULL, "2: it is not clear which two"},
        {"Ulm Bonn\nBonn,Kiel\nKiel,Ulm\n", NULL, "1: an edge needs two vertices"},
        {"1,2\n2 3\n3,1\n", NULL, "2: an edge needs two vertices"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(quotes) {
    static const reading_case cases[] = {
        {"\"Bad Ems\" Bonn\nBonn \"Kiel\"\nKiel \" Bad Ems \"\n", SPACED, NULL},
        {"\"a \"\"b\"\"\",c\nc,\"d,\ne\"\n", "a \"b\"-c c-d,\ne", NULL},
        {"\"a \\\"b\\\" c\" \"d\"\n\"d\" \"e\"\n", "a \"b\" c-d d-e", NULL},
        {"5\" pipe,tap\ntap,\"C:\\\"\n", "5\" pipe-tap tap-C:\\", NULL},
        {"'=a,b\nb,''@c\nb,'s Hof\n", "=a-b b-'@c b-'s Hof", NULL},
        {"a,b\n\"b,c\nc,a\n", NULL, "2: a quote opens here and is never closed"},
        {"a,b\n\"b\" c,a\n", NULL, "2: a quote is out of place"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(headers) {
    static const reading_case cases[] = {
        {"SOURCE , Target\n1,2\n2,3\n3,1\n", NUMBERS, NULL},
        {"to,from\n2,1\n3,2\n1,3\n", NUMBERS, NULL},
        {"p q\n1 2\n2 3\n3 1\n", NUMBERS, NULL},
        {"u,v\nUlm,Bonn\nBonn,Kiel\nKiel,Ulm\n", TOWNS, NULL},
        {"City A,City B\nUlm,Bonn\nBonn,Kiel\nKiel,Ulm\n", TOWNS, NULL},
        {"Origin city;Destination\nUlm;Bonn\nBonn;Kiel\nKiel;Ulm\n", TOWNS, NULL},
        {"Station,Neighbour\nUlm,Bonn\nBonn,Kiel\nKiel,Ulm\n", TOWNS,
         "1: this is read as a header"},
        {"Ort,Nachbar,Strecke\nUlm,Bonn,2\nBonn,Kiel,3\nKiel,Ulm,4\n", TOWNS, "weights"},
        {"from,to\n1,2\nfrom,to\n2,3\n3,1\n", NUMBERS, NULL},
        {"source,target\nsource,a\na,target\n", "source-a a-target", NULL},
        {"node1 node2\nnode2 node3\n", "node1-node2 node2-node3", NULL},
        {"start,end\nend,mid\nmid,start\n", "start-end end-mid mid-start",
         "1: this is read as an edge"},
        {"node1 node2\nnode_0 node_1\nnode_1 node_2\n", "node_0-node_1 node_1-node_2", NULL},
        {"a b\n", "a-b", NULL},
        {"a b\nc d\n", "a-b c-d", "1: this is read as an edge"},
        {"u v\nA B\nB C\n", "A-B B-C", NULL},
        {"a b\nb c\nb a 5 x\n", NULL, "3: it is not clear"},
        {"a b 4\nb c 5 x\n", "a-b b-c", "weights"},
        {"n1 n2\nn3 n4\nn4 n5\n", "n1-n2 n3-n4 n4-n5", "1: this is read as an edge"},
        {"v7,v8\nv30,v31\nv21,v22\nv8,v9\n", "v7-v8 v30-v31 v21-v22 v8-v9", NULL},
        {"1 2\n3 4\n4 5\n", "1-2 3-4 4-5", NULL},
        {"Linz Wels 2\nUlm Bonn 3\nBonn Kiel 4\n", "Linz-Wels Ulm-Bonn Bonn-Kiel", "weights"},
        {"Linz,Wels\nUlm,Bonn\nBonn,Kiel\n", NULL, "1: \"Linz\" and \"Wels\" stand nowhere else"},
        {"v,w\nUlm,Bonn\nBonn,Kiel\nKiel,Ulm\n", TOWNS, "1: this is read as a header"},
        {"Bonn,Kiel\nKiel,Ulm\nsource,target\nUlm,Bonn\n", "Bonn-Kiel Kiel-Ulm Ulm-Bonn",
         "3: this row is skipped"},
        {"x y\na b\nb c\nc a\n", NULL, "say which with --header or --no-header"},
        {"source,target\n", NULL, "lists no edges"},
        {"Target,Weight\nUlm,2.5\nBonn,1.5\n", NULL, "1: an edge needs two columns"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(titles_and_notes) {
    static const reading_case cases[] = {
        {"Roads,,\n,,\nfrom,to,km\n1,2,5\n,,\n2,3,5\n3,1,5\n,,\nTotal,,15\n", NUMBERS,
         "1: this row is skipped"},
        {"Roads of the north\n\n1 2\n2 3\n3 1\n", NUMBERS, "1: this row is skipped"},
        {"Road network, 2024\nNodes,3\nSource,Target\n1,2\n2,3\n3,1\n", NUMBERS,
         "1: this row is skipped"},
        {"Nodes: 3\nEdges: 3\n1 2\n2 3\n3 1\n", NUMBERS, "1: this row is skipped"},
        {"Roads from here to there\nUlm Bonn\nBonn Kiel\nKiel Ulm\n", TOWNS,
         "1: this row is skipped"},
        {"Roads\nUlm,Bonn\nBonn,Kiel\nKiel,Ulm\n", TOWNS, "1: this row is skipped"},
        {"My roads 2024\n\nUlm Bonn\nBonn Kiel\nKiel Ulm\n", TOWNS, "1: this row is skipped"},
        {"Road network\n\n1 2 7\n2 3 8\n3 1 9\n", NUMBERS, "1: this row is skipped"},
        {"Road map\nof the north\nas of May\nfrom,to\n1,2\n", "1-2", "1: this row is skipped"},
        {"Ends,,Values\nfrom,to,km\n-,-,-\n1,2,5\n2,3,5\n3,1,5\n", NUMBERS, "weights"},
        {"Ort,Nachbar,Strecke\n,,km\nUlm,Bonn,2\nBonn,Kiel,3\nKiel,Ulm,4\n", TOWNS,
         "2: this row is skipped"},
        {"3\n1 2\n2 3\n3 1\n", NUMBERS, "1: this row is skipped"},
        {"4 5\n1 2\n2 3\n3 1\n3 4\n4 1\n", "1-2 2-3 3-1 3-4 4-1", "1: this is read as the numbers"},
        {"3 3 3\n1 2\n2 3\n3 1\n", NUMBERS, "1: this is read as the numbers"},
        {"3 2\n1 2\n1 3\n", NULL, "1: this could be an edge or the numbers"},
        {"depot 1\n1 2\n2 3\n", "depot-1 1-2 2-3", "1: this is read as an edge"},
        {"1,2\n2,\n3,1\n", NULL, "2: an edge needs two vertices, but this row has only \"2\""},
        {",2\n2,3\n3,1\n", NULL, "1: an edge needs two vertices"},
        {"1 2\n2 3\n3", NULL, "3: an edge needs two vertices"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(columns) {
    static const reading_case cases[] = {
        {"Weight,Target,Source\n2.5,2,1\n2.5,3,2\n2.5,1,3\n", NUMBERS,
         "2: weights and other columns are ignored: the ends are columns 3 and 2"},
        {"id,start_time,end_time,start_station,end_station\n7,8,9,1,2\n8,8,9,2,3\n9,8,9,3,1\n",
         NUMBERS, "weights"},
        {",,\n,1,2\n,2,3\n,3,1\n", NUMBERS, NULL},
        {"Nr,Ort,Nachbar\n1,Ulm,Bonn\n2,Bonn,Kiel\n3,Kiel,Ulm\n", TOWNS, "weights"},
        {"A7,Ulm,Bonn\nA8,Bonn,Kiel\nA9,Kiel,Ulm\n", TOWNS, "weights"},
        {"0.5,1,2\n0.5,2,3\n1.5,3,1\n", NUMBERS, "weights"},
        {"Strecke,Ort,Nachbar\n2.5,Ulm,Bonn\n1.5,Bonn,Kiel\n3.5,Kiel,Ulm\n", TOWNS, "weights"},
        {"1 2 9\n2 3\n3 1 7\n", NUMBERS, "weights"},
        {"0 1 14 57\n1 2 13 39\n", "0-1 1-2", "weights"},
        {"10 20 30 40\n20 30 40 50\n", NULL, "as two rows"},
        {"1 2 main road\n2 3\n3 1 lane\n", NUMBERS, "weights"},
        {"Ulm,Bonn,n/a\nBonn,Kiel,2\nKiel,Ulm,\n", TOWNS, "weights"},
        {"Source,Target,Type\n1,2,Directed\n2,3,Directed\n3,1,Directed\n", NUMBERS,
         "2: directions are ignored"},
        {"Bonn Kiel\nBad Ems Bonn\n", NULL, "2: it is not clear which two of these 3 cells"},
        {"Bad Ems Bonn\nBonn Kiel\n", NULL, "1: it is not clear"},
        {"from,to,km\nUlm, DE,Bonn,2\nBonn,Kiel,3\n", NULL, "2: it is not clear"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(comments) {
    static const reading_case cases[] = {
        {"# a\n% b\n// c\n1 2 # d, e\n#4 5\n2 3 % f\n#1 3\n3 1\n", NUMBERS, NULL},
        {"1,2 # first\n2,3\n# 3,4\n3,1\n", NUMBERS, NULL},
        {"from,to\nGate #1,Hall\nHall,No # 2\n", "Gate #1-Hall Hall-No # 2", NULL},
        {"a,b\nb,c # a note\n", "a-b b-c # a note", "2: \"c # a note\" is read as a vertex"},
        {"a #x\n#x b\nb a\n", "a-#x #x-b b-a", NULL},
        {"#x #y\n#y #z\n", "#x-#y #y-#z", NULL},
        {"Ulm,Bonn\n#Ulm,Kiel\nBonn,Kiel\nKiel,Ulm\n", TOWNS, NULL},
        {"#nodes #edges\n1 2\n2 3\n3 1\n", NUMBERS, NULL},
        {"from,to\n#1 Dock,Mill\nMill,Shed\n", "#1 Dock-Mill Mill-Shed",
         "2: \"#1 Dock\" is read as a vertex"},
        {"Mill Shed\n#old Mill\n", "Mill-Shed", "2: this is read as a comment"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(names) {
    static const reading_case cases[] = {
        {"1.0,2\n2.0,3\n3.0,1\n", NUMBERS, "is read as one vertex"},
        {"7 07\n07 7a\n7a x\n", "7-07 07-7a 7a-x", NULL},
        {"1.1 1.10\n1.10 1.0\n1.0 1\n", "1.1-1.10 1.10-1.0 1.0-1", NULL},
        {"99999999999999999999 99999999999999999998\n", "99999999999999999999-99999999999999999998",
         NULL},
        {"-1 -2\n-2 0\n", "-1--2 -2-0", NULL},
        {"Ulm,Bonn\nBonn,ULM\n", "Ulm-Bonn Bonn-ULM", "2: \"Ulm\" and \"ULM\" look alike"},
        {"Café,b\nb,Cafe\u0301\n", "Café-b", "duplicate"},
        {"1,b\nb,１\n", "1-b b-１", "look alike"},
        {"a,b\nb,NA\n", "a-b b-NA", "2: \"NA\" is read as a vertex"},
        {"1 2\n2 3\n3 O\n", "1-2 2-3 3-O", "3: \"O\" is read as a vertex"},
        {"1 2\n2 2\n2 3\n3 1\n", NUMBERS, "2: dropped 1 loop"},
        {"1 2\n2 3\n2 1\n3 1\n1 2\n", NUMBERS, "3: dropped 2 duplicate edges"},
        {"c d\np q\nd p\n", "c-d p-q d-p", NULL},
        {"Name Type\nType Ulm\n", "Name-Type Type-Ulm", NULL},
        {"graph tree {}\ntree leaf {}\n", "graph-tree tree-leaf", NULL},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(snap_and_konect) {
    static const reading_case cases[] = {
        {"# Directed graph: g.txt\n# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t1\n",
         NUMBERS, "1: directions are ignored"},
        {"# Nodes: 4 Edges: 3\n1\t2\n2\t3\n3\t1\n", NUMBERS, "1: the declared vertex count is 4"},
        {"ToNodeId\t# FromNodeId\n2\t1\n3\t2\n1\t3\n", NUMBERS, NULL},
        {"% sym unweighted\n% 3 3 3\n1 2 \n2 3 \n3 1 \n", NUMBERS, NULL},
        {"% asym positive\n1 2 1 1082008561\n2 3 1 1082008562\n3 1 1 1082008563\n", NUMBERS,
         "1: directions"},
        {"% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n", "L1-R1 L1-R2 L2-R2", "1: the two sides"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(python_and_r) {
    static const reading_case cases[] = {
        {"1 2 {}\n2 3 {}\n3 1 {}\n", NUMBERS, NULL},
        {"1 2 {'weight': 2, 'kind': 'a b'}\n2 3 {}\n3 1 {'weight': 1}\n", NUMBERS, "weights"},
        {"1,2,{'a': 2, 'b': 3}\n2,3,{}\n3,1,{}\n", NUMBERS, "weights"},
        {"(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)", NULL},
        {"Bad Ems Bonn {}\nBad Ems Kiel {}\n", NULL, "1: it is not clear"},
        {"(0, 0) (0, 1)\n(0, 1) (1, 1)\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)", NULL},
        {",0,1\n0,1,2\n1,2,3\n2,3,1\n3,0,1\n", NUMBERS " 0-1", "columns 2 and 3"},
        {"0,1,2\n1,2,0.5\n2,3,1.0\n3,1,2.0\n", NUMBERS, "1: this is read as a header"},
        {"0,1,2\n1,2,0.5\n2,3,1.5\n3,0,2.5\n", NULL, "1: this could be an edge, or the header"},
        {"0,1\n7,8\n8,9\n9,7\n", NULL, "1: this could be an edge, or the header that pandas"},
        {"1.000000000000000000e+00 2.000000000000000000e+00\n2.000000000000000000e+00 "
         "1.200000000000000000e+01\n",
         "1-2 2-12", NULL},
        {"# id from to\n7 1 2\n8 2 3\n9 3 1\n", NUMBERS, "weights"},
        {",source,target\n0,1,2\n1,2,3\n2,3,1\n", NUMBERS, "weights"},
        {"\t0\t1\n0\t1\t2\n1\t2\t3\n2\t3\t1\n", NUMBERS, "weights"},
        {"0,1\nUlm,Bonn\nBonn,Kiel\nKiel,Ulm\n", TOWNS, NULL},
        {"0,1\n1,2\n2,3\n", "0-1 1-2 2-3", "1: this is read as an edge"},
        {"\"\",\"V1\",\"V2\"\n\"1\",1e+05,2\n\"2\",2,100000\n", "100000-2", "one vertex"},
        {"\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n", NUMBERS, "weights"},
        {"Ort\tNachbar\n1\tUlm\tBonn\n2\tBonn\tKiel\n3\tKiel\tUlm\n", TOWNS, "weights"},
        {"from to\n1 1 2\n2 2 3\n3 3 1\n", NULL, "1: the header has one title fewer"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(counts_above_the_edges) {
    static const reading_case cases[] = {
        {"4 4\n0 1 7\n1 2 7\n2 3 7\n3 0 9\n", "0-1 1-2 2-3 3-0", "1: this is read as the numbers"},
        {"4\n1 2 3\n2 3 1\n3 4 1\n4 1 2\n1 3 4\n", "1-2 2-3 3-4 4-1 1-3", "1: this row is skipped"},
        {"4\n4\n1 2 3\n2 3 1\n3 4 1\n1 3 4\n", "1-2 2-3 3-4 1-3", "1: this row is skipped"},
        {"4 3\n1 2 3 900\n2 3 1 910\n2 4 1 920\n", "1-2 2-3 2-4", "1: this is read as the numbers"},
        {"3 3\n1 2\n2 1\n2 3\n3 2\n3 1\n1 3\n", NUMBERS, "1: this is read as the numbers"},
        {"4 6\n1 2\n2 3\n3 1\n3 4\n4 1\n", NULL, "1: this could be an edge or the numbers"},
        {"4 5\n1 2\n2 3\n3 4\n4 1\n", NULL, "or --skip 1 if it is not"},
        {"6 5\n1 2\n2 3\n3 1\n3 4\n4 1\n", NULL, "the rows below have 4 and 5"},
        {"7 4\n1 2\n2 3\n3 1\n3 4\n4 1\n4 2\n1 2\n", NULL, "1: this could be an edge or"},
        {"5\n1 2\n2 3\n3 1\n3 4\n", NULL, "1: this could be the number of vertices"},
        {"6\n4\n0 1\n1 2\n2 0\n2 3\n", NULL, "give --skip 2 to read the edges alone"},
        {"4 3\nUlm Bonn\nBonn Kiel\nKiel Ulm\n", NULL, "1: this could be the number of vertices"},
        {"3 3\nUlm Bonn\nBonn Kiel\nKiel Ulm\n", TOWNS, NULL},
        {"4 3\n1 2\n2 3\n4 5\n5 1\n2 4\n", "4-3 1-2 2-3 4-5 5-1 2-4", NULL},
        {"1 2\n2 3\n3 1\n0 0\n", NUMBERS, "4: this row is skipped"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(ends_by_the_names_that_they_share) {
    static const reading_case cases[] = {
        {"Ulm\troad\tBonn\nBonn\troad\tKiel\nKiel\trail\tUlm\n", TOWNS, "columns 1 and 3"},
        {"U,Ulm,B,Bonn\nB,Bonn,K,Kiel\nK,Kiel,U,Ulm\n", "U-B B-K K-U", "columns 1 and 3"},
        {"Ulm,BW,Bonn,NW\nBonn,NW,Hamm,NW\nHamm,NW,Kiel,SH\nKiel,SH,Ulm,BW\nKiel,SH,Bonn,NW\n",
         NULL, "columns 1 and 3, or columns 2 and 4"},
        {"1,Ulm,2,Hof\n2,Hof,3,Kiel\n3,Kiel,4,Hof\n4,Hof,1,Ulm\n", NULL,
         "columns 2 and 4, or columns 1 and 3"},
        {"100 1 2\n100 2 3\n120 3 1\n140 3 4\n", NULL, "--columns 1,2 or --columns 2,3"},
        {"1 1 2\n2 1 3\n3 2 3\n4 3 4\n", NULL, "--columns 1,2 or --columns 2,3"},
        {"link 1 2\nlink 2 3\nlink 3 1\n", NULL, "--columns 1,2 or --columns 2,3"},
        {"1 2 3\n2 3 4\n3 4 2\n4 1 3\n", "1-2 2-3 3-4 4-1", "weights"},
        {"0 1 2\n0 2 1\n0 3 2\n0 4 9\n", "0-1 0-2 0-3 0-4", "weights"},
        {"Ann,Golf,yes,no\nBob,Golf,no,yes\nBob,Polo,yes,no\nCy,Polo,yes,no\n",
         "Ann-Golf Bob-Golf Bob-Polo Cy-Polo", "columns 1 and 2"},
        {"a,b,shape\nUlm,Bonn,'1 2, 3 4'\nBonn,Kiel,'3 4, 5 6'\nKiel,Ulm,'5 6, 1 2'\n", TOWNS,
         "weights"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(other_kinds_of_file) {
    static const reading_case cases[] = {
        {"1 2\n2 {}\n", NULL, "2: it is not clear"},
        {"source target\nBad Ems Bad Orb\nBad Orb Bad Elm\n", NULL, "2: it is not clear"},
        {"<?xml version=\"1.0\"?>\n<svg/>\n", NULL, "this looks like XML other than GraphML"},
        {"link(a,b)\nlink(b,c)\nlink(c,a)\n", NULL, "program text"},
        {"from=1 to=2\nfrom=2 to=3\nfrom=3 to=1\n", NULL, "program text"},
        {"a -> b -> c\nc -> d -> a\n", NULL, "chains of edges"},
        {"1 2\n2 3\n... ...\n8 9\n", NULL, "leaves rows out"},
        {"1 0 0 1\n1 1 0 0\n0 1 1 0\n", NULL, "no adjacency matrix"},
        {"1-2 5\n2-3 7\n3-1 5\n3-4 2\n", NULL, "each stand in one cell"},
        {"1\t2,3\n2\t1,3\n3\t1,2\n", NULL, "lists of neighbours, each in one cell"},
        {"1 2 2 3\n3 4 4 5\n5 6 6 1\n1 4 2 5\n", NULL, "several edges on each line"},
        {"0.5 1.5\n2.5 0.25\n3.5 1.75\n", NULL, "measurements or coordinates"},
        {"Ulm,12\nBonn,31\nKiel,24\nHamm,18\n", NULL, "a table of vertices"},
        {"0 0 0 1\n0 0 1 0\n0 1 0 2\n0 1 1 1\n1 0 1 1\n0 2 1 2\n1 1 1 2\n", NULL,
         "two cells for each end"},
        {"a -> b, c\nb -> c, d\nc -> d, a\n", NULL, "after an arrow or an equals sign"},
        {"1 2\n2\n3\n2 1\n3\n3 1\n4\n4 0\n", NULL, "multiline adjacency list"},
        {"7 9 8 6 5\n1 2\n2 3\n3 4\n4 5\n1 3\n", NULL, "a long row of other values"},
        {"from,to\na,\"b,c\"\nb,\"c,d\"\nc,d\nd,a\ne,b\n", NULL, "each in one cell"},
        {"# nothing\n", NULL, "lists no edges"},
    };
    assert_readings(cases, COUNT_OF(cases), NULL);
}

TEST(hints_settle_doubt) {
    static const char timed[] = "Contacts, day 1\nseen,who,whom\n100,1,2\n100,2,3\n120,3,1\n";
    static const struct {
        uhc_read_hints hints;
        reading_case reading;
    } cases[] = {
        {{.columns = {"who", "WHOM"}}, {timed, NUMBERS, "columns 2 and 3"}},
        {{.columns = {"3", "2"}, .skip = 2}, {timed, "2-1 3-2 1-3", "3: weights"}},
        {{.columns = {"who", "when"}, .skip = 1},
         {timed, NULL, "2: no column has the title \"when\""}},
        {{.columns = {"2", "4"}}, {timed, NULL, "names column 4, but no row has more than 3"}},
        {{.columns = {"2", "2"}}, {timed, NULL, "one column twice"}},
        {{.columns = {"who", "whom"}, .header = UHC_HEADER_ABSENT}, {timed, NULL, "takes numbers"}},
        {{.skip = 5}, {timed, NULL, "nothing is left after --skip 5"}},
        {{.columns = {"i", "j"}}, {"# t i j\n9 1 2\n9 2 3\n9 3 1\n", NUMBERS, "weights"}},
        {{.columns = {"0", "1"}}, {",0,1\n0,1,2\n1,2,3\n2,3,1\n", NUMBERS, "weights"}},
        {{.header = UHC_HEADER_PRESENT}, {"Linz,Wels\nUlm,Bonn\n", "Ulm-Bonn", NULL}},
        {{.header = UHC_HEADER_PRESENT}, {"0,1\n1,2\n2,3\n3,1\n", NUMBERS, NULL}},
        {{.header = UHC_HEADER_ABSENT},
         {"Linz,Wels\nUlm,Bonn\nBonn,Kiel\n", "Linz-Wels Ulm-Bonn Bonn-Kiel", NULL}},
        {{.header = UHC_HEADER_ABSENT}, {"from,to\nto,x\n", "from-to to-x", NULL}},
        {{.header = UHC_HEADER_ABSENT}, {"3 2\n1 2\n1 3\n", "3-2 1-2 1-3", NULL}},
        {{.skip = 1}, {"3 2\n1 2\n1 3\n", "1-2 1-3", NULL}},
        {{.skip = 1}, {"From: me\ngraph { a -- b }\n", "a-b", NULL}},
        {{.columns = {"2", "3"}},
         {"p edge 2 1\ne 1 2\n", NULL, "does not apply to the format dimacs"}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_hinted_readings(&cases[i].reading, 1, NULL, &cases[i].hints);
}

/* Small weights among small vertex numbers are where doubt comes cheapest. */
TEST(ordinary_edge_lists_need_no_flag) {
    uhc_random random = {11};
    for (unsigned round = 0; round < 600; round++) {
        uhc_graph *const graph = generated_graph("random", 10 + round % 40, 3, round);
        const char separator = " ,\t;"[round % 4];
        char text[2048];
        size_t size = 0;
        for (uint32_t i = 0; i < uhc_graph_edge_count(graph); i++) {
            const uhc_edge edge = uhc_graph_edges(graph)[i];
            size += (size_t)sprintf(text + size, "%u%c%u", edge.from + round % 2, separator,
                                    edge.to + round % 2);
            if (round % 3 > 0)
                size += (size_t)sprintf(text + size, "%c%u", separator,
                                        1 + uhc_random_below(&random, round % 3 == 1 ? 9 : 100));
            text[size++] = '\n';
        }
        const reading got = reading_of_bytes(text, size, NULL);
        if (got.code != UHC_OK)
            fail_msg("%.*s%s", (int)size, text, got.messages);
        assert_int_equal(got.vertex_count, uhc_graph_vertex_count(graph));
        assert_int_equal(got.edge_count, uhc_graph_edge_count(graph));
        uhc_graph_free(graph);
    }
}

TEST(csv_never_splits_at_blanks) {
    static const reading_case cases[] = {
        {"Bad Ems,Bonn\nBonn,Kiel\nKiel,Bad Ems\n", SPACED, NULL},
        {"1 2\n2 3\n", NULL, "an edge needs two vertices"},
    };
    assert_readings(cases, COUNT_OF(cases), "csv");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(separators),
        cmocka_unit_test(quotes),
        cmocka_unit_test(headers),
        cmocka_unit_test(titles_and_notes),
        cmocka_unit_test(columns),
        cmocka_unit_test(comments),
        cmocka_unit_test(names),
        cmocka_unit_test(snap_and_konect),
        cmocka_unit_test(python_and_r),
        cmocka_unit_test(counts_above_the_edges),
        cmocka_unit_test(ends_by_the_names_that_they_share),
        cmocka_unit_test(other_kinds_of_file),
        cmocka_unit_test(hints_settle_doubt),
        cmocka_unit_test(ordinary_edge_lists_need_no_flag),
        cmocka_unit_test(csv_never_splits_at_blanks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
