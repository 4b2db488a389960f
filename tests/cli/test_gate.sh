#!/usr/bin/env bash
# make regress, baseline and trend, in a copy of the project with a small suite.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

gate() {
    make --silent -C project -j 2 CFLAGS=-O0 REGRESS_CONFIG="$PWD/suite.json" RACE_CONFIG="$PWD/race.json" "$@"
}

test_a_worse_heuristic_fails_the_gate_until_it_is_accepted() {
    copy_project project
    config suite '{"generator": "random", "vertices": 60, "degree": 3, "count": 10}' '"unbounded", "dp"'
    config race '{"generator": "random", "vertices": 60, "degree": 3}' '"fast"'
    gate baseline
    commit_all project
    expect_exit 0 gate regress
    expect_text project/results/regress.md "**Passed.** Runs compared: 20."

    sed -i '/{"unbounded",/s/uhc_solve_unbounded/uhc_solve_fast/' project/core/solve/solvers.c
    expect_exit 2 gate regress
    grep -qE '^\| random-60-3-[0-9] +\| unbounded \| unbounded \|' project/results/regress.md
    gate baseline
    commit_all project
    expect_exit 0 gate regress

    # The times are real here, so the verdict on them is not looked at.
    gate regress BASE=HEAD^ || true
    grep -qE '^\| fast +\| [0-9]+ .* to ' project/results/regress.md
    expect_exit 2 gate regress BASE=no-such-revision
    expect_text stderr "not a revision"
    expect_text project/results/regress.md "The gate is incomplete"

    # Neither a changed suite nor one that cannot run leaves a pass behind.
    sed -i 's/"count": 10/"count": 1/' suite.json
    expect_exit 2 gate regress
    expect_text project/results/regress.md "NOT JUDGED"
    : >suite.json
    expect_exit 2 gate regress
    [[ ! -e project/results/regress.md ]]

    expect_exit 0 gate trend
    expect_no_text stderr warning
    expect_equal "$(awk -F, '$3 == "unbounded" { if (seen++) print ($6 > before); before = $6 }' project/results/trend/trend.csv)" 1
    expect_text project/results/trend/unbounded.svg "$(git -C project rev-parse --short HEAD)"
    expect_text project/results/trend/seconds.pdf "%PDF"
}

run_tests
