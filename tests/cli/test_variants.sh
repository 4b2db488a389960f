#!/usr/bin/env bash
# Built-in solvers with options of their own in a config.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

readonly GRAPH='{"generator": "random", "vertices": 300, "degree": 2.5}'
readonly PROVER='{"name": "sat", "solver": "exact", "methods": ["local", "prover"], "threads": 2}'

test_a_variant_runs_as_solve_does_with_its_flags() {
    config trial "$GRAPH" "$PROVER"', {"solver": "exact"}, {"name": "quick", "solver": "fast"}' '"walks": "all"'
    bench run trial.json --out out
    expect_equal "$(field out .solver)" "sat exact quick"
    bench generate random --vertices 300 --degree 2.5 >graph.hcp
    for flags in "exact --methods local,prover --threads 2" exact fast; do
        read -ra words <<<"$flags"
        bench solve --json --solver "${words[@]}" graph.hcp
    done >answers
    diff <(bench verify --json out | jq -c .walk | sort) <(jq -c .walk answers | sort)
    expect_equal "$(jq -s 'map(.walk) | unique | length' answers)" 3
}

test_the_bound_of_a_variant_is_a_proof() {
    config trial '{"generator": "petersen", "n": 5, "k": 2}' '"fast", '"$PROVER"
    bench run trial.json --out out
    expect_equal "$(tail -n 1 out/instances.csv | cut -d, -f 8-)" 1,sat,true
    bench report out
    expect_text out/tables/methods.csv sat,prover,
}

test_other_options_are_another_run_and_another_name_is_not() {
    config trial "$GRAPH" "$PROVER"
    bench run trial.json --out out
    sed -i 's/"sat"/"renamed"/' trial.json
    expect_exit 0 bench run trial.json --out out
    expect_text stderr "kept 1, superseded 0"
    sed -i 's/"threads": 2/"threads": 3/' trial.json
    expect_exit 0 bench run trial.json --out out
    expect_text stderr "kept 0, superseded 1"
}

# jobs_for SOLVERS [FLAG...]
jobs_for() {
    config trial '{"generator": "grid", "rows": 2, "columns": 2, "solvers": ["auto"]}' "$1"
    rm -rf out
    bench run trial.json --out out "${@:2}" >/dev/null
    jq .jobs out/meta.json
}

test_the_default_jobs_allow_for_threads() {
    local -r cores=$(jobs_for '"auto"')
    expect_equal "$cores" "$(nproc)"
    expect_equal "$(jobs_for '{"solver": "auto", "threads": 2}')" $((cores < 2 ? 1 : cores / 2))
    expect_equal "$(jobs_for '{"solver": "auto", "threads": 256}')" $((cores < 256 ? 1 : cores / 256))
    expect_equal "$(jobs_for '{"solver": "auto", "threads": 256}' --jobs 3)" 3
    # No entry runs the second solver.
    expect_equal "$(jobs_for '"auto", '"$PROVER")" "$cores"
}

test_hyperfine_gets_the_options() {
    config trial "$GRAPH" "$PROVER"', "fast"' '"hyperfine_runs": 2'
    fake_hyperfine
    echo 'echo "$*" >>commands' >>bin/hyperfine
    ln -s "$BENCH" old
    for task in "run trial.json --out out" "race --rounds 6 old old trial.json"; do
        read -ra words <<<"$task"
        rm -f commands
        EXPORT=$EXPORT_1 bench "${words[@]}"
        expect_text commands "'--solver=exact' '--methods=local,prover' '--threads=2'"
        expect_text commands "'--solver=fast' '--seed=1'"
    done
}

test_a_bad_variant_names_its_fault() {
    while IFS='|' read -r cause entry; do
        config bad "$GRAPH" "$entry"
        expect_exit 2 bench run bad.json
        expect_text stderr bad.json:3:
        expect_text stderr "$cause"
    done <<'CASES'
did you mean 'auto'?|{"name": "a", "solver": "atuo"}
did you mean 'local'?|{"name": "a", "solver": "auto", "methods": ["locl"]}
did you mean 'threads'?|{"name": "a", "solver": "auto", "thread": 2}
did you mean 'solver'?|{"name": "a", "solvr": "auto"}
a list of one or more methods|{"name": "a", "solver": "auto", "methods": []}
a list of one or more methods|{"name": "a", "solver": "auto", "methods": "local"}
each method once|{"name": "a", "solver": "auto", "methods": ["local", "local"]}
a whole number from 1 to 256|{"name": "a", "solver": "auto", "threads": 0}
for auto and exact, not fast|{"name": "a", "solver": "fast", "threads": 2}
for auto and exact, not dp|{"name": "a", "solver": "dp", "methods": ["local"]}
'exact' is a built-in solver|{"name": "exact", "solver": "auto"}
each solver once|"auto", {"solver": "auto", "threads": 2}
either the key|{"name": "a", "threads": 2}
either the key|{"name": "a", "solver": "auto", "command": ["true"]}
threads|{"name": "a", "command": ["true"], "threads": 2}
CASES
}

run_tests
