#!/usr/bin/env bash
# Solvers that answer as they go, with real processes and signals.
# shellcheck disable=SC2016 # the bodies of scripts expand when they run
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# Walks of a ring of five, by how many vertices they repeat.
export THREE='{"walk": [1, 2, 3, 4, 5, 4, 3, 2]}' TWO='{"walk": [1, 2, 1, 2, 3, 4, 5]}' NONE='{"walk": [1, 2, 3, 4, 5]}'

# try SETTINGS [ARGUMENT] <<BODY
try() {
    script solver
    ring 5 >ring.txt
    config trial '{"files": "ring.txt"}' "{\"name\": \"mine\", \"command\": [\"./solver\", \"${2:-}\"]}" "$1"
    rm -rf out
    expect_exit 0 bench run trial.json --out out
}

expect_outcome() {
    expect_equal "$(field out '"\(.status) \(.unbounded)"')" "$1"
}

test_the_best_valid_line_counts_and_each_gain_has_its_time() {
    try '' <<'BODY'
echo "starting up"
echo "$THREE"
sleep 0.3
echo '{"walk": [1, 3, 5, 2, 4]}'
echo '{"walk": [1, 2, 3, 4, 6]}'
printf '%s\r\n' '{"lower_bound": -Infinity, "heat": NaN, "seed": 18446744073709551615, "walk": ["1", 2, 1, 2, 3, 4, 5, 1, ], }'
echo "$THREE"
printf '{"walk": [1, 2, 3, 4, 5]'
BODY
    expect_outcome "feasible 2"
    expect_text out/runs.jsonl "bad lines passed over: 2, first line 3:"
    expect_equal "$(jq -c '.gains | [map(.unbounded), .[1].seconds >= 0.3, .[0].seconds < .[1].seconds]' out/traces.jsonl)" '[[3,2],true,true]'
    expect_equal "$(bench verify --json out | jq -c .walk)" '[1,2,1,2,3,4,5]'
}

test_a_last_line_needs_no_line_end_and_json_may_span_lines() {
    try '' <<<'echo "$THREE"; printf %s "$NONE"'
    expect_outcome "optimal 0"
    try '' <<<'printf "%s\r" "$THREE" "$NONE"'
    expect_outcome "optimal 0"
    try '' <<<'jq . <<<"$TWO"'
    expect_outcome "feasible 2"
    try '' <<<'echo; echo "{\"walk\": [1, 2]}"; echo "{\"walk\": []}"'
    expect_equal "$(field out '"\(.status): \(.note)"')" "invalid: line 2 of its answer: vertex 3 is never visited"
}

test_a_walk_given_before_or_during_the_grace_counts() {
    try '"time_limit": 1' <<<'echo "$THREE"; sleep 600'
    expect_outcome "feasible 3"
    expect_equal "$(field out .note)" "stopped at the time limit of 1 s"
    for answer in "$NONE" "1 2 3 4 5"; do
        ANSWER=$answer try '"time_limit": 1, "grace": 600' <<<'trap "sleep 0.2; echo \"\$ANSWER\"; exit 143" TERM; sleep 600 & wait'
        expect_outcome "optimal 0"
    done
}

test_the_grace_is_for_the_whole_family() {
    script inner <<<'trap "sleep 0.3; echo 1 2 3 4 5 >$1; exit" TERM; sleep 600 & wait'
    try '"time_limit": 1, "grace": 600' '{tour}' <<<'setsid ./inner "$1" 2>/dev/null & wait'
    expect_outcome "optimal 0"
}

test_sigkill_follows_the_grace() {
    try '"time_limit": 1, "grace": 0.5' <<'BODY'
trap 'echo TERM >>signals' TERM
echo $$ >pid
echo "$TWO"
printf '{"walk": [1, 2, 3, 4, 5]'
while true; do sleep 0.05; done
BODY
    expect_outcome "feasible 2"
    expect_equal "$(cat signals) $(field out '.wall_seconds >= 1.5')" "TERM true"
    is_gone "$(cat pid)"
}

test_no_valid_walk_by_the_limit_is_a_timeout() {
    for output in '' '{"walk": [1, 2, 3, 4, 5]' '{"walk": [1, 2]}\n' '1 2 3'; do
        OUTPUT=$output try '"time_limit": 0.3' <<<'printf "$OUTPUT"; sleep 600'
        expect_outcome "timeout null"
    done
}

test_a_crash_stays_a_crash_but_keeps_its_walk() {
    try '' <<<'echo "$TWO"; kill -SEGV $$'
    expect_outcome "crashed 2"
    expect_text out/instances.csv "false,2,mine,0,,false"
}

test_a_claimed_bound_proves_nothing_and_a_false_one_is_flagged() {
    try '' <<<'echo "{\"lower_bound\": 0.5}"; jq -c ".lower_bound = 2" <<<"$TWO"'
    expect_equal "$(field out '"\(.status) \(.lower_bound) \(.claimed_bound)"')" "feasible 0 2"
    expect_text out/instances.csv "2,mine,0,,false"
    expect_exit 0 bench report out
    expect_no_text out/report.html refutes
    jq '.solvers += ["fast"]' trial.json >both.json
    bench run both.json --out out
    expect_exit 0 bench report out
    expect_text stderr "mine gives a lower bound of 2 on ring, which a checked walk with 0 refutes"
    expect_text out/tables/refuted.csv "ring,mine,1,claim,2,0,fast"
    expect_text out/report.html "a checked walk refutes 1 lower bound."
    jq '.solvers[0].command = ["echo", "{\"lower_bound\": 2}"] | .repeats = 120' both.json >many.json
    bench run many.json --out out
    bench report out
    expect_text out/report.html "refutes 120 lower bounds. These are the first."
}

# The solver notes its parent's peak memory and the size of its scratch folder when it is stopped.
test_endless_output_is_bounded() {
    for flood in 'yes "$THREE"' 'yes chatter' 'yes chatter >&2' 'printf "{"; cat /dev/zero'; do
        FLOOD=$flood ASAN_OPTIONS=quarantine_size_mb=1 try '"time_limit": 1.5' '{scratch}' <<'BODY'
trap 'echo $(awk "/^VmHWM/ { print \$2 }" /proc/$PPID/status) $(du -sk "$1") >sizes; exit' TERM
echo "$TWO"
eval "$FLOOD" &
wait
BODY
        expect_outcome "feasible 2"
        local memory disk
        read -r memory disk _ <sizes
        ((memory < 100000 && disk < 1000)) || fail "$flood took $memory kB of memory and $disk kB of disk"
    done
    try '' <<<'cat /dev/zero'
    expect_equal "$(field out '"\(.status): \(.note)"')" "invalid: printed far more than any walk"
    try '"time_limit": 1' <<<'awk "BEGIN { while (1) print \"{\\\"lower_bound\\\": \" ++i \"}\" }"'
    (($(wc -c <out/traces.jsonl) < 100000))
}

test_bench_solve_is_such_a_solver_and_is_not_timed_without_a_limit() {
    script endless <<<'echo "$NONE"; sleep 600'
    ring 5 >ring.txt
    config own '{"files": "ring.txt"}' '{"name": "solve", "command": ["{bench}", "solve", "--json", "{instance}"]},
        {"name": "endless", "command": ["./endless"]}' '"time_limit": 2, "hyperfine_runs": 2'
    bench run own.json --out out
    expect_equal "$(field out '"\(.status) \(.claimed_bound)"')" "optimal 0 optimal null"
    expect_equal "$(jq -c 'map(.solver)' out/hyperfine.json)" '["solve"]'
}

test_bench_solve_answers_when_it_is_stopped() {
    config big '{"generator": "random", "vertices": 100000, "degree": 3}' \
        '{"name": "solve", "command": ["{bench}", "solve", "--json", "--time-limit=600", "{instance}"]}' '"time_limit": 3, "grace": 60'
    bench run big.json --out out
    expect_equal "$(field out '"\(.status) \(.claimed_bound <= .unbounded): \(.note)"')" "feasible true: stopped at the time limit of 3 s"
}

run_tests
