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

test_nothing_passes_unjudged() {
    old_run
    new_run 'select(.run < 2)'
    expect_exit 3 bench compare new old
    expect_text stdout "NOT JUDGED"
    expect_text stderr "new is unfinished, with 38 runs missing"
    new_run '.status = "crashed" | .unbounded = null'
    expect_exit 3 bench compare new new
    expect_text stderr "gave a walk in either"
    new_run '.work = null' random-30-3-7
    expect_exit 1 bench compare old new
    new_run '.status = "timeout"' random-30-3-7
    cp -r new cut-short
    new_run '.status = "timeout" | .unbounded = null' random-30-3-7
    expect_exit 1 bench compare cut-short new
    bench run suite.json --samples 5 --out fewer
    expect_exit 3 bench compare old fewer --no-time --all-runs
    expect_exit 3 bench compare fewer old --no-time --all-runs
}

test_another_cadical_excuses_sat_work_and_nothing_else() {
    old_run
    for change in '.versions.cadical = "9.9.9"' 'del(.versions)'; do
        new_run 'if .solver == "exact" then .work = .work * 3 + 1 else . end'
        expect_exit 1 bench compare old new
        jq "$change" old/meta.json >other.json
        cp other.json new/meta.json
        expect_exit 0 bench compare old new
        expect_text stdout "SAT work was not judged"
        for worse in '.unbounded += 1' '.status = "feasible"' '.work = .work * 3 + 1'; do
            new_run "$worse"
            cp other.json new/meta.json
            expect_exit 1 bench compare old new
        done
    done
}

test_overall_judges_a_solver_by_a_paired_test() {
    old_run
    new_run 'if .run % 10 == 0 then .unbounded += 1 else .unbounded -= 1 end'
    expect_exit 1 bench compare old new
    expect_exit 0 bench compare --overall --json old new
    expect_equal "$(jq -c '[.verdict, (.overall[0] | .solver, .worse, .better, .verdict)]' stdout)" '["passed","fast",4,16,"better"]'
    expect_exit 1 bench compare --overall new old
    expect_text stdout WORSE
    new_run 'if .run % 4 < 2 then .unbounded += 20 else .unbounded -= 1 end'
    expect_exit 1 bench compare --overall old new
    new_run '.status = "timeout" | .unbounded = null'
    expect_exit 1 bench compare --overall old new
    for status in crashed invalid; do
        new_run ".status = \"$status\" | .unbounded = null" random-30-3-7
        expect_exit 1 bench compare --overall --json old new
        expect_equal "$(jq -r '.regressions[] | .instance + " " + .new' stdout)" "random-30-3-7 $status"
    done
    bench run suite.json --samples 1 --out one
    expect_exit 3 bench compare --overall --no-time one one
}

test_race_times_two_solvers_of_a_config() {
    ring 5 >ring.txt
    script solver <<'BODY'
echo "$1 $2" >>order
seq "$1"
BODY
    # shellcheck disable=SC2016
    config two '{"files": "ring.txt", "path": true}' '"fast", {"name": "a", "command": ["./solver", "5", "{path}"]},
        {"name": "b", "command": ["./solver", "5", "${path}"]}, {"name": "bad", "command": ["./solver", "4"]}'
    expect_exit 0 bench race --slowdown 1000 a b two.json
    expect_text stdout "| b against a |"
    # shellcheck disable=SC2016
    expect_equal "$(head -n 4 order | xargs)" '5 true 5 ${path} 5 ${path} 5 true'
    expect_exit 0 bench race --slowdown 1000 a fast two.json
    expect_exit 1 bench race a bad two.json
    expect_text stderr "bad: invalid"
}

# scripted_race EXPORT FACTOR STATUS [SETTINGS]
scripted_race() {
    fake_hyperfine
    script old <<<true
    script new <<<true
    rm -f order
    config race '{"generator": "random", "vertices": 30, "degree": 3}' '"fast"' "${4:-}"
    EXPORT=$1 FACTOR=$2 expect_exit "$3" bench race old new race.json
}

test_race_alternates_and_fails_only_a_real_slowdown() {
    for shape in "$EXPORT_1" "$EXPORT_2" "$EXPORT_2 | del(.results[0].summary)"; do
        scripted_race "$shape" 2 1
        expect_text stdout SLOWER
        expect_equal "$(head -n 6 order | xargs)" "old new new old old new"
        scripted_race "$shape" 1 0
        expect_text stdout "**Passed.**"
        scripted_race "$shape" 1.15 0
    done
}

test_an_export_without_a_time_is_status_3() {
    while IFS='|' read -r cause shape; do
        scripted_race "$shape" 35 3
        expect_text stderr "hyperfine's export (hyperfine 9.8.7)"
        expect_text stderr "$cause"
        expect_no_text stdout Passed
    done <<'CASES'
not written|none
it is empty|empty
not valid JSON|"{\"results\": ["
no results|{results: []}
no positive time|{results: [{average: .}]}
no positive time|{results: [{mean: 0}]}
no positive time|{results: [{mean: "1"}]}
no positive time|{results: [{summary: {time_wall_clock: {mean: ., unit: "fortnight"}}}]}
CASES
}

test_a_race_that_measures_nothing_does_not_pass() {
    scripted_race "$EXPORT_1" 1 3 '"time_limit": 1'
    expect_text stderr "both ran to the time limit"
    script bin/hyperfine <<<'echo "error: unexpected argument" >&2; exit 2'
    expect_exit 3 bench race old new race.json
    expect_text stderr "hyperfine does not run (of unknown version): error: unexpected argument"
}

test_race_does_not_time_a_crash() {
    script broken <<<'exit 1'
    config race '{"generator": "random", "vertices": 30, "degree": 3}' '"fast"'
    expect_exit 1 bench race "$BENCH" broken race.json
    expect_text stdout "the new program FAILED"
    expect_exit 3 bench race broken "$BENCH" race.json
    expect_text stderr "the old program failed"
    expect_no_text stdout Passed
}

run_tests
