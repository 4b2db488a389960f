#!/usr/bin/env bash
# bench solve and bench verify.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

bowtie() {
    printf '%s\n' 'from,to' 'Ås,Hub' 'New York,Hub' 'Ås,New York' 'c,Hub' 'd,Hub' 'c,d' >bowtie.csv
}

test_every_sample_input_gives_its_expected_answer() {
    local file status vertices edges m rows=0
    while IFS=, read -r file status vertices edges m _; do
        expect_exit "$status" bench solve --json "$ROOT/tests/data/inputs/$file"
        if ((status == 0)); then
            expect_equal "$file $(jq -r '"\(.vertices) \(.edges) \(.unbounded) \(.status)"' stdout | head -n 1)" \
                "$file $vertices $edges $m optimal"
        elif ((status == 2)); then
            expect_text stderr "$file"
        fi
        rows=$((rows + 1))
    done < <(tail -n +2 "$ROOT/tests/data/inputs/expected.csv")
    ((rows > 0))
}

test_a_person_sees_count_vertices_proof_and_walk() {
    bowtie
    expect_exit 0 bench solve bowtie.csv
    expect_text stdout "optimal: 1 unbounded (repeated) vertex, proven to be the minimum"
    expect_text stdout "unbounded: Hub"
    sed -n 's/^walk: //p' stdout >walk
    expect_text walk '"New York"'
    expect_exit 0 bench verify bowtie.csv walk
    expect_text stdout "valid, optimal: 1 unbounded"
}

test_an_unproven_answer_says_so() {
    bench generate petersen --n 5 --k 2 >petersen.hcp
    expect_exit 0 bench solve --solver fast petersen.hcp
    expect_text stdout "not proven to be the minimum"
}

test_json_has_the_documented_fields_and_own_names() {
    bowtie
    bench solve --json --solver dp - <bowtie.csv >answer.json
    expect_equal "$(jq -c 'del(.seconds) | .walk |= length' answer.json)" \
        '{"name":"stdin","vertices":5,"edges":6,"solver":"dp","status":"optimal","unbounded":1,"lower_bound":1,"cut_vertices":1,"unbounded_vertices":["Hub"],"walk":6}'
    expect_exit 0 bench verify bowtie.csv answer.json
}

test_a_stream_gives_one_line_for_each_graph() {
    nauty-geng -cq 6 | bench solve --json - >answers
    expect_equal "$(jq -s -c 'group_by(.unbounded) | map(length)' answers)" \
        "$(awk -F, '$1 == 6 && $2 == "cycle" { print $4 }' "$ROOT/tests/data/known/census.csv" | jq -s -c .)"
    expect_equal "$(jq -s 'map(.walk | min) | max' answers)" 0
}

test_a_disconnected_graph_is_infeasible() {
    printf '%s\n' 'a b' 'b c' 'x y' >apart.txt
    expect_exit 1 bench solve apart.txt
    expect_text stdout "infeasible: the graph has 2 components"
    expect_text stdout "vertex x cannot be reached"
    expect_exit 1 bench solve --json apart.txt
    expect_equal "$(jq -c '[.status, .components, .unreachable, .unbounded]' stdout)" '["infeasible",2,"x",null]'
}

test_a_bad_file_does_not_stop_the_others() {
    ring 5 >ring.txt
    expect_exit 2 bench solve --json absent.hcp ring.txt
    expect_text stderr absent.hcp
    expect_equal "$(jq .unbounded stdout)" 0
}

test_dp_and_tree_refuse_what_they_cannot_take() {
    ring 100 >ring.txt
    for solver in dp tree backtrack; do
        expect_exit 3 bench solve --json --solver "$solver" ring.txt
        expect_equal "$(jq -r .status stdout)" refused
    done
}

test_rings_at_the_id_width_boundaries() {
    for size in 255 256 257 65535 65536 65537; do
        ring "$size" >ring.txt
        for solver in auto exact unbounded fast; do
            expect_equal "$solver $(bench solve --json --solver "$solver" ring.txt | jq -c '[.unbounded, (.walk | length)]')" \
                "$solver [0,$size]"
        done
    done
}

test_a_path_of_half_a_million_vertices() {
    ring 500000 | head -n -1 >path.txt
    for solver in auto tree fast; do
        bench solve --solver "$solver" path.txt >answer
        expect_text answer "optimal: 499998 unbounded"
        bench solve --solver "$solver" --path path.txt >answer
        expect_text answer "optimal: 0 unbounded"
    done
}

test_a_long_walk_is_shortened_on_a_terminal_only() {
    ring 1000 >ring.txt
    expect_equal "$(bench solve ring.txt | sed -n 's/^walk: //p' | wc -w)" 1000
    command script --quiet --command "$(printf %q "$BENCH") solve ring.txt" /dev/null >terminal
    expect_text terminal "940 more"
}

test_tour_and_drawing_are_written() {
    bowtie
    bench solve --tour walk.tour --dot walk.dot bowtie.csv
    expect_exit 0 bench verify bowtie.csv walk.tour
    dot -Tsvg walk.dot >walk.svg
    expect_text walk.svg "New York"
    expect_exit 2 bench solve --dot bowtie.csv bowtie.csv
    expect_text bowtie.csv from,to
}

test_verify_rejects_each_kind_of_fault() {
    ring 5 >ring.txt
    expect_exit 1 bench verify ring.txt - <<<"1 2 3 4"
    expect_exit 1 bench verify ring.txt - <<<"1 3 2 4 5"
    expect_exit 0 bench verify ring.txt - <<<"1 2 3 4 5 1"
    expect_exit 1 bench verify ring.txt - <<<"1 2 3 4 5 4 3"
    expect_exit 0 bench verify --path --json ring.txt - <<<"1 2 3 4 5 4 3"
    expect_equal "$(jq -c .unbounded_vertices stdout)" "[3,4]"
}

test_a_full_output_is_an_error() {
    ring 5 >ring.txt
    local status=0
    bench solve ring.txt >/dev/full 2>stderr || status=$?
    expect_equal "$status" 3
}

run_tests
