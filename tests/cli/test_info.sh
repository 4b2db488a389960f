#!/usr/bin/env bash
# bench info, --largest-component and --annotate.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# A lone edge, and a bowtie with a loop and a duplicate.
network() {
    printf '%s\n' from,to,km x,y,1 a,Hub,1 b,Hub,1 a,b,1 c,Hub,1 '=d,Hub,1' c,=d,1 a,a,1 b,a,1 >net.csv
}

test_info_tells_how_a_file_was_read_and_what_it_holds() {
    network
    gzip net.csv
    expect_exit 0 bench info --json net.csv.gz
    expect_equal "$(jq -c 'del(.read_as)' stdout)" \
        '{"name":"net","format":"csv","packing":"gzip","encoding":"UTF-8","vertices":7,"edges":7,"degrees":{"min":1,"mean":2,"max":4},"components":2,"component_sizes":[5,2],"cut_vertices":1,"blocks":3,"dropped":{"loops":1,"duplicates":1,"weights":true,"directions":false}}'
    expect_exit 0 bench info net.csv.gz
    expect_text stdout "header on line 1; an edge on each row from line 2, with its ends in columns 1 and 2"
    expect_text stdout "component sizes: 5, 2"
    expect_text stdout "dropped: 1 loop, 1 duplicate edge, weights or other values"
}

test_info_takes_many_graphs_and_goes_on_after_a_bad_file() {
    nauty-geng -cq 4 | nauty-showg >four.txt
    expect_exit 2 bench info --json absent.txt four.txt
    expect_equal "$(jq -s -c 'map(.edges)' stdout)" "[3,3,4,4,5,6]"
    expect_equal "$(jq -r '"\(.name) \(.format)"' stdout | tail -n 1)" "four:6 adjlist"
}

test_the_largest_component_is_solved_under_its_own_names() {
    network
    expect_exit 1 bench solve net.csv
    expect_text stdout --largest-component
    expect_exit 1 bench solve --json net.csv
    expect_text stderr --largest-component
    expect_exit 0 bench solve --largest-component net.csv
    expect_text stdout "left out: 2 vertices and 1 edge in 1 other component"
    expect_exit 0 bench solve --json --largest-component --tour net.tour net.csv
    expect_equal "$(jq -c '[.vertices, .unbounded_vertices, .left_out]' stdout)" \
        '[5,["Hub"],{"components":1,"vertices":2,"edges":1}]'
    mv stdout answer.json
    expect_exit 0 bench verify --largest-component net.csv answer.json
    expect_text stderr "left out 2 vertices"
    expect_exit 0 bench verify --largest-component net.csv net.tour
    expect_equal "$(bench convert --largest-component --to csv net.csv | wc -l)" 7
}

test_an_answer_is_written_back() {
    network
    bench solve --largest-component --annotate out.csv net.csv
    expect_equal "$(tr '\n' ' ' <out.csv)" "id,visits a,1 Hub,2 b,1 c,1 \"'=d\",1 "
    bench solve --largest-component --annotate out.graphml net.csv
    expect_equal "$(grep -c '"traversals">1<' out.graphml)" 6
    expect_equal "$(bench solve --json out.graphml | jq -c .unbounded_vertices)" '["Hub"]'
    expect_exit 2 bench solve --annotate out.gexf net.csv
    expect_text stderr "ends in .graphml or .csv"
    expect_exit 2 bench solve --annotate net.csv net.csv
    expect_text net.csv from,to,km
    expect_exit 1 bench solve --annotate none.csv net.csv
    [[ ! -e none.csv ]]
}

run_tests
