#!/usr/bin/env bash
# bench compare and bench race. The times are scripted, since a test must not measure any.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# Makes the folder "old", in which each run took 10 ms.
old_run() {
    config suite '{"generator": "random", "vertices": 30, "degree": 3, "count": 20}' '"fast", "exact"'
    bench run suite.json --out old
    jq -c '.seconds = 0.01' old/runs.jsonl >timed
    mv timed old/runs.jsonl
}

# new_run FILTER [INSTANCE]: makes "new" from "old", by changing every run or exact's on one instance.
new_run() {
    rm -rf new
    cp -r old new
    jq -c --arg only "${2:-}" \
        "if \$only == \"\" or (.instance == \$only and .solver == \"exact\") then $1 else . end" \
        old/runs.jsonl >new/runs.jsonl
}

test_anything_worse_fails_and_names_the_instance() {
    old_run
    for change in '.unbounded += 1' '.status = "feasible"' '.status = "infeasible"' \
        '.status = "timeout" | .unbounded = null' '.work = (.work * 1.2 + 1 | floor)' empty; do
        new_run "$change" random-30-3-7
        expect_exit 1 bench compare old new
        expect_text stdout "| random-30-3-7 | exact "
        expect_text stdout "Regressions: 1."
    done
}

test_improvements_and_small_changes_pass() {
    old_run
    new_run '.unbounded += 1 | .status = "feasible"' random-30-3-7
    expect_exit 0 bench compare new old
    expect_text stdout "Improvements: 2."
    new_run '.work = (.work * 1.05 | floor)'
    expect_exit 0 bench compare old new
    expect_exit 1 bench compare old new --work-growth 1
}

test_a_slowdown_must_be_large_and_significant() {
    old_run
    new_run '.seconds *= 2 + .run % 3 * 0.1'
    expect_exit 1 bench compare old new
    expect_text stdout SLOWER
    expect_exit 0 bench compare old new --no-time
    new_run '.seconds *= 1.1'
    expect_exit 0 bench compare old new
    new_run 'if .run % 4 < 2 then .seconds *= 40 else .seconds /= 10 end'
    expect_exit 0 bench compare old new
    expect_text stdout undecided
}

test_other_machines_and_configs_get_a_warning() {
    old_run
    new_run '.seconds *= 3'
    jq '.cpu = "another"' old/meta.json >new/meta.json
    expect_exit 0 bench compare old new
    expect_text stderr "the machines differ"
    bench run suite.json --samples 5 --out fewer
    expect_exit 0 bench compare old fewer --no-time
    expect_text stderr "the configs differ"
    expect_text stdout "30 old and 0 new runs have no partner"
    jq '.seed = 2' suite.json >reseeded.json
    bench run reseeded.json --out reseeded
    expect_exit 2 bench compare old reseeded
    expect_text stderr "no run in common"
}

# A stand-in for hyperfine, by which the program "new" takes $FACTOR times as long, give or take.
scripted_race() {
    mkdir -p bin
    script bin/hyperfine <<'BODY'
side=old factor=1
[[ ${!#} != *"/new' 'solve'"* ]] || side=new factor=$FACTOR
echo "$side" >>order
export=${*: -2:1}
jq -n "{results: [{mean: ($factor * (1 + $(wc -l <order) % 5 / 20))}]}" >"${export#*=}"
BODY
    script old <<<true
    script new <<<true
    rm -f order
    config race '{"generator": "random", "vertices": 30, "degree": 3}' '"fast"'
    FACTOR=$1 PATH=$PWD/bin:$PATH expect_exit "$2" bench race old new race.json
}

test_race_alternates_and_fails_only_a_real_slowdown() {
    scripted_race 2 1
    expect_text stdout SLOWER
    expect_equal "$(head -n 6 order | xargs)" "old new new old old new"
    scripted_race 1 0
    scripted_race 1.15 0
}

test_race_does_not_time_a_crash() {
    script broken <<<'exit 1'
    config race '{"generator": "random", "vertices": 30, "degree": 3}' '"fast"'
    expect_exit 1 bench race "$BENCH" broken race.json
    expect_text stdout "the new program FAILED"
}

run_tests
