#!/usr/bin/env bash
# bench solve with chosen methods and threads: watched, interrupted and begun from a walk.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# Its path stays far from proven for much longer than these tests wait.
hard_graph() {
    bench generate random --vertices 30000 --degree 3 >hard.hcp
}

test_any_listed_method_gives_a_valid_walk() {
    bench generate petersen-half --n 12 >graph.hcp
    bench solve --help >help
    awk '/^$/ { inside = 0 } inside { print $1 } /^Methods:/ { inside = 1 }' help >methods
    expect_text methods prover
    while read -r method; do
        bench solve --json --step-limit 100000 --methods "$method" --trace trace graph.hcp >answer.json
        bench verify graph.hcp answer.json
        jq -e '.lower_bound <= 3 and .unbounded >= 3' answer.json
        # Only local builds a first walk. A method is credited with what it can give, and no more.
        expect_equal "$(head -n 1 trace | jq -r .method)" "$([[ $method == local ]] && echo local || echo fallback)"
        jq -se --arg method "$method" '.[1:] | all(.method == $method)' trace
        grep -q "^ *$method *walks" help || jq -se '.[0].unbounded == .[-1].unbounded' trace
        grep -q "^ *$method *[a-z ]*bounds:" help || jq -se '.[-1].lower_bound == 0' trace
    done <methods
    expect_exit 2 bench solve --methods local,provr graph.hcp
    expect_text stderr "did you mean 'prover'"
    expect_exit 2 bench solve --solver fast --threads 2 graph.hcp
    expect_exit 2 bench solve --threads 0 graph.hcp
}

test_the_trace_ends_at_the_answer() {
    bench generate random --vertices 900 --degree 2.5 >graph.hcp
    bench solve --json --threads 2 --trace trace graph.hcp >answer.json
    expect_equal "$(tail -n 1 trace | jq -c '[.unbounded, .lower_bound]')" \
        "$(jq -c '[.unbounded, .lower_bound]' answer.json)"
    jq -se 'length > 1 and map(.seconds) == (map(.seconds) | sort)' trace
    expect_exit 2 bench solve --trace graph.hcp graph.hcp
    expect_text graph.hcp EDGE_DATA_SECTION
    expect_exit 3 bench solve --trace /dev/full graph.hcp
    expect_text stderr "/dev/full: No space left on device"
}

test_a_signal_prints_the_best_answer_and_it_can_be_resumed() {
    hard_graph
    local signal status
    for signal in INT TERM; do
        rm -f trace
        "$BENCH" solve --solver exact --path --json --threads 2 --trace trace --tour best.tour \
            hard.hcp >answer.json &
        eventually test -s trace
        kill -"$signal" $!
        status=0
        wait $! || status=$?
        expect_equal "$status" $((128 + $(kill -l "$signal")))
        expect_text answer.json interrupted
        expect_equal "$(bench verify --path --json hard.hcp best.tour | jq .unbounded)" \
            "$(jq .unbounded answer.json)"
    done
    for start in answer.json best.tour; do
        bench solve --path --json --step-limit 1 --start "$start" --trace trace hard.hcp >later.json
        expect_equal "$(head -n 1 trace | jq -c '[.method, .unbounded]')" \
            "$(jq -c '["start", .unbounded]' answer.json)"
        jq -se '.[1].unbounded <= .[0].unbounded' answer.json later.json
    done
}

test_a_start_must_be_a_walk_of_the_graph() {
    ring 5 >ring.txt
    echo 1 3 2 4 5 >start.txt
    expect_exit 2 bench solve --start start.txt ring.txt
    expect_text stderr start.txt
    echo 1 2 3 4 5 1 >start.txt
    expect_exit 0 bench solve --start start.txt --witness start.txt ring.txt
    expect_exit 2 bench solve --start start.txt ring.txt ring.txt
    expect_exit 2 bench solve --start start.txt --trace start.txt ring.txt
}

test_only_a_terminal_gets_the_progress_line() {
    hard_graph
    # shellcheck disable=SC2016 # the terminal's shell expands it
    BENCH=$BENCH command script --quiet --return --command \
        '"$BENCH" solve --path --time-limit 2 hard.hcp' /dev/null >screen
    grep -E '[0-9] s: best [0-9]+, bound [0-9]+, gap [0-9]+ \([0-9.]+ %\)' screen >/dev/null
    expect_exit 0 bench solve --path --step-limit 30000000 hard.hcp
    expect_equal "$(cat stderr)" ""
}

test_a_long_start_walk_is_shortened() {
    bench generate tree --vertices 3000 >tree.hcp
    bench solve --json tree.hcp | jq -c '{walk: (.walk + .walk)}' >twice.json
    printf '1 2\n2 3\n3 4\n4 5\n5 1\n1 6\n' >tail.txt
    for path in "" --path; do
        bench solve --json --time-limit 0.000001 --solver unbounded --start twice.json $path tree.hcp >answer
        jq -e '.walk | length <= 5999' answer
    done
    bench solve --json --time-limit 0.000001 --start <(echo 1 6 1 6 1 6 1 6 1 2 3 4 5) tail.txt | jq -e '.walk | length == 7'
}

run_tests
