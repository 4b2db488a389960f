#!/usr/bin/env bash
# Solvers that hang, crash, overrun or lie, as real processes.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# try [SETTINGS] <<BODY: runs that script, and then fast, on a ring of five.
try() {
    script solver
    ring 5 >ring.txt
    config trial '{"files": "ring.txt"}' \
        "{\"name\": \"mine\", \"command\": [\"./solver\", \"{instance}\"${ARGUMENT:+, \"$ARGUMENT\"}]}, \"fast\"" "${1:-}"
    rm -rf out
    expect_exit 0 bench run trial.json --out out --jobs 1
    expect_equal "$(tail -n 1 out/runs.jsonl | jq -r .status)" optimal
}

outcome() {
    head -n 1 out/runs.jsonl | jq -r "${1:-.status}"
}

test_a_hang_is_a_timeout_and_its_whole_family_ends() {
    try '"time_limit": 2' <<'BODY'
trap '' TERM
sleep 600 & echo $! >child
setsid sleep 600 & echo $! >escaped
wait
BODY
    expect_equal "$(outcome)" timeout
    is_gone "$(cat child)"
    is_gone "$(cat escaped)"
    expect_equal "$(jq -c '.rows[0] | [.solved, .timeout, .mean_seconds]' out/summary.json)" '[0,1,null]'
    expect_equal "$(jq -c '.rows[1] | [.solved_instances, .common_instances]' out/summary.json)" '[1,0]'
}

test_a_crash_is_recorded_with_its_cause() {
    try <<<'echo 1 2 3 4 5; kill -SEGV $$'
    expect_equal "$(outcome '"\(.status) \(.unbounded) \(.note)"')" "crashed null ended by signal 11 (Segmentation fault)"
    try <<<'echo "no licence" >&2; exit 7'
    expect_equal "$(outcome '"\(.status): \(.note)"')" "crashed: exit status 7: no licence"
}

test_a_memory_overrun_in_a_grandchild_is_a_memout() {
    try '"memory_limit_mb": 150' <<'BODY'
perl -e '$held = "x" x 400_000_000; sleep 600' &
wait
BODY
    expect_equal "$(outcome '"\(.status) \(.peak_memory_kb > 150000)"')" "memout true"
}

test_wrong_answers_are_invalid() {
    for answer in '1 2 3 4' '1 3 2 4 5' '1 2 3 4 5 6' 'no idea'; do
        try <<<"echo $answer"
        expect_equal "$answer: $(outcome '"\(.status) \(.unbounded)"')" "$answer: invalid null"
    done
    try <<<'true'
    expect_equal "$(outcome)" refused
}

test_right_answers_are_counted_by_our_checker() {
    try <<'BODY'
grep -q 'DIMENSION *: 5' "$1" && echo 1 2 3 4 5 4 3 2
BODY
    expect_equal "$(outcome '"\(.status) \(.unbounded) \(.walk_length) \(.cpu_seconds > 0)"')" "feasible 3 8 true"
    ARGUMENT='{tour}' try <<'BODY'
echo "some chatter"
printf '%s\n' 'TYPE : TOUR' 'DIMENSION : 5' TOUR_SECTION 5 4 3 2 1 -1 EOF >"$2"
BODY
    expect_equal "$(outcome)" optimal
}

test_nautys_heuristic_runs_as_an_outside_solver() {
    bench run "$ROOT/configs/hamheuristic.json" --samples 2 --out out
    expect_equal "$(jq -s -c 'map(select(.solver == "nauty-hamheuristic").status) | unique' out/runs.jsonl)" '["optimal"]'
    bench generate petersen --n 5 --k 2 --format sparse6 >petersen.s6
    expect_exit 0 "$ROOT/configs/solvers/hamheuristic.sh" petersen.s6
    [[ ! -s stdout ]]
}

# start_stuck_worker SETTINGS: sets $runner, and $worker once that is inside a solver that needs
# minutes. A ring follows as the next instance.
start_stuck_worker() {
    ring 5 >ring.txt
    config stuck '{"generator": "random", "vertices": 10000, "degree": 2.5}, {"files": "ring.txt"}' \
        '"fast-plain"' "$1"
    "$BENCH" run stuck.json --out out --jobs 1 &
    runner=$!
    eventually pgrep -P "$runner" >workers
    worker=$(cat workers)
    eventually has_worked "$worker"
}

# A third of a second of CPU time is far more than making the graph takes.
has_worked() {
    (($(awk '{ print $14 + $15 }' "/proc/$1/stat") > 30))
}

expect_statuses() {
    wait "$runner"
    expect_equal "$(jq -s -c 'map(.status)' out/runs.jsonl)" "$1"
}

test_a_built_in_solver_that_crashes_costs_one_run() {
    start_stuck_worker '"time_limit": 600'
    kill -ABRT "$worker"
    expect_statuses '["crashed","optimal"]'
}

test_a_built_in_solver_that_hangs_is_ended() {
    start_stuck_worker '"time_limit": 4'
    kill -STOP "$worker"
    expect_statuses '["timeout","optimal"]'
    is_gone "$worker"
}

test_a_built_in_solver_over_its_memory_is_a_memout() {
    config big '{"generator": "random", "vertices": 1000000, "degree": 3}' '"auto"' '"memory_limit_mb": 20'
    expect_exit 0 bench run big.json --out out
    expect_equal "$(outcome)" memout
}

test_a_built_in_solvers_worker_dies_with_its_parent() {
    start_stuck_worker '"time_limit": 600'
    kill -KILL "$runner"
    eventually is_gone "$worker"
}

run_tests
