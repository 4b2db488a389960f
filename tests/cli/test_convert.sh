#!/usr/bin/env bash
# bench generate and bench convert.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

digest() {
    bench convert --to manifest "$1" | jq -r .digest
}

# A change of this digest changes every generated experiment, and breaks comparison with stored results.
test_the_random_model_is_pinned() {
    bench generate random --vertices 500 --degree 3 --seed 7 >random.hcp
    expect_equal "$(sha256sum <random.hcp | cut -c 1-16)" 4ebc8805a583efe7
}

test_generate_gives_the_graphs_of_an_experiment() {
    config series '{"generator": "random", "vertices": 60, "degree": [4, 2.5], "count": 3}' '"fast"' '"seed": 9'
    bench run series.json --out out
    expect_equal "$(bench generate random --vertices 60 --degree 2.5 --seed 9 --index 2 |
        bench solve --json --solver fast - | jq -c '[.edges, .unbounded, (.walk | length)]')" \
        "$(jq -c 'select(.instance == "random-60-2.5-2") | [.edges, .unbounded, .walk_length]' out/runs.jsonl)"
}

test_every_format_carries_the_graph() {
    bench generate grid --rows 4 --columns 5 >grid.hcp
    for format in hcp dimacs graph6 sparse6 mtx; do
        bench convert --to "$format" grid.hcp >converted
        expect_equal "$format $(digest converted)" "$format $(digest grid.hcp)"
    done
    for format in edges csv; do
        bench convert --to "$format" grid.hcp | gzip | bench solve --json - >answer
        expect_exit 0 bench verify grid.hcp answer
    done
}

test_several_graphs_need_a_format_that_holds_them() {
    nauty-geng -cq 4 >four.g6
    expect_equal "$(bench convert --to sparse6 four.g6 | nauty-copyg -gq)" "$(cat four.g6)"
    expect_exit 2 bench convert --to dimacs four.g6
    expect_text stderr "several graphs"
}

test_a_tour_of_the_gadget_turns_back_into_a_walk() {
    bench generate petersen --n 5 --k 2 >petersen.hcp
    bench convert --to hcp-gadget petersen.hcp >none.hcp
    expect_equal "$(bench solve --json none.hcp | jq .lower_bound)" 1
    for copies in degree paper; do
        bench convert --to hcp-gadget --unbounded 3 --copies "$copies" petersen.hcp >gadget.hcp
        bench solve --tour gadget.tour gadget.hcp
        bench convert --to hcp-gadget --unbounded 3 --copies "$copies" --tour gadget.tour petersen.hcp >walk
        expect_equal "$(bench verify --json petersen.hcp walk | jq -c .unbounded_vertices)" "[3]"
    done
    expect_exit 2 bench convert --to hcp-gadget --unbounded 11 petersen.hcp
}

test_an_absurd_conversion_is_refused_with_its_size() {
    ring 5 | bench convert --to atsp - >small.atsp
    expect_text small.atsp "DIMENSION : 30"
    ring 1000 >ring.txt
    expect_exit 2 bench convert --to atsp --copies paper ring.txt
    expect_text stderr 3000000
    [[ ! -s stdout ]]
}

run_tests
