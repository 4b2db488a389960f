#!/usr/bin/env bash
# bench count, bench pick, and solve --all-optima.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

test_the_manual_works_as_printed() {
    follow_page census.md
    expect_printed census.md
}

test_counts_are_those_of_the_known_census() {
    local kind flags
    for kind in cycle path; do
        flags=(--json --threads 3)
        [[ $kind == cycle ]] || flags+=(--path)
        nauty-geng -q 8 | bench count "${flags[@]}" >counts
        diff <(jq -r '.counts | to_entries[] | "\(.key),\(.value)"' counts) \
            <(sed -n "s/^8,$kind,//p" "$ROOT/tests/data/known/census.csv")
        expect_equal "$(jq -c '[.graphs, .disconnected, .unproven]' counts)" "[12346,1229,0]"
    done
}

test_pick_passes_lines_unchanged_and_in_order() {
    { nauty-geng -qc 7 && nauty-geng -qcs 6; } >graphs
    paste <(bench solve --json --solver dp graphs | jq .unbounded) graphs >known
    local range least most
    while read -r range least most; do
        awk -v least="$least" -v most="$most" '$1 >= least && $1 <= most { print $2 }' known >wanted
        [[ -s wanted ]]
        bench pick --m "$range" <graphs | cmp - wanted
        gzip <graphs | bench pick --threads 4 --m "$range" - | cmp - wanted
    done <<<$'3 3 3\n3: 3 9\n:1 0 1\n2:4 2 4\n0 0 0'
    bench pick --max --threads 2 graphs graphs | cmp - <(awk '$1 == 5 { print $2 }' known known)
    expect_equal "$(nauty-geng -qch 3 | bench pick --m 0:)" "$(nauty-geng -qc 3)"
}

test_empty_input_is_zero_graphs() {
    local input
    for input in '' '\n' '>>graph6<<'; do
        printf '%b' "$input" >empty
        expect_equal "$(bench count --json <empty)" '{"graphs": 0, "counts": {}, "disconnected": 0, "unproven": 0}'
        expect_exit 0 bench pick --max empty
        [[ ! -s stdout && ! -s stderr ]]
    done
}

test_no_graph_is_dropped_in_silence() {
    { nauty-geng -q 3 && bench generate petersen --n 200 --k 100 --format sparse6; } >graphs
    expect_exit 3 bench count --json --time-limit 0.000001 graphs
    expect_equal "$(jq -c '[.graphs, .disconnected, .unproven > 0, ([.counts[]] | add) + .unproven]' stdout)" \
        "[5,2,true,3]"
    expect_text stderr "graphs: graph 5 is unproven and is counted apart"
    expect_exit 3 bench pick --m 3 --time-limit 0.000001 graphs
    expect_text stderr "graph 5 is unproven and is left out"
    expect_text stderr "left out 2 disconnected and 1 unproven"
    expect_exit 3 bench pick --max --time-limit 0.000001 graphs
    expect_equal "$(bench pick --m 3 graphs)" "$(tail -n 1 graphs)"
}

test_a_fault_gives_no_table() {
    { nauty-geng -qc 5 && echo 'D?'; } >broken
    expect_exit 2 bench count --threads 2 broken
    expect_text stderr "broken:22: the line is too short"
    [[ ! -s stdout ]]
    expect_exit 2 bench pick --max broken
    [[ ! -s stdout ]]
    expect_exit 2 bench count missing
    ring 5 >ring.txt
    expect_equal "$(bench count --json ring.txt | jq -c .counts)" '{"0":1}'
    expect_exit 2 bench pick --m 0 ring.txt
    expect_text stderr "only graph6 and sparse6"

    local range
    for range in : 4:2 x 1:2:3 -1 1.5 99999999999; do
        expect_exit 2 bench pick --m "$range" broken
        expect_text stderr "--m needs a range"
    done
    expect_exit 2 bench pick broken
    expect_exit 2 bench pick --m 1 --max broken
}

test_all_optima_says_whether_it_found_all() {
    printf 'from,to\nA,C\nA,D\nA,E\nB,C\nB,D\nB,E\nE,F\n' >six.csv
    local -r shown='[(.optimal_sets | map(sort) | sort), .all_found, .in_every_set]'
    expect_equal "$(bench solve --json --all-optima 2 six.csv | jq -c "$shown")" '[[["A","E"],["B","E"]],true,["E"]]'
    expect_equal "$(bench solve --json --all-optima 1 six.csv | jq -c "$shown | .[0] |= length")" '[1,false,null]'
    expect_equal "$(ring 4 | bench solve --json --all-optima 5 - | jq -c "$shown")" '[[[]],true,[]]'
    expect_equal "$(bench solve --json --all-optima 5 --methods local --step-limit 9999 six.csv | jq -c "$shown")" \
        '[[],false,null]'
    expect_exit 2 bench solve --all-optima 5 --solver dp six.csv
}

run_tests
