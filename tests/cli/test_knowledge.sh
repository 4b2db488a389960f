#!/usr/bin/env bash
# What solvers know together, checking a run folder, and the reports that compare counts.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

readonly WRAPPED='{"name": "mine", "command": ["{bench}", "solve", "--json", "{instance}"]}'

# A generated graph, and a shuffled one with labels, in which m is above the cut vertices.
prepare() {
    printf '%s\n' {a,b}\ {x,y,z} >pair.txt
    config known '{"generator": "petersen", "n": 5, "k": 2}, {"files": "pair.txt", "relabel": true}' \
        "\"exact\", $WRAPPED" "${1:-}"
    rm -rf out
    bench run known.json --out out
}

test_a_walk_that_meets_anyones_proof_counts_as_optimal() {
    prepare
    expect_equal "$(field out .status)" "optimal feasible optimal feasible"
    expect_text out/instances.csv "petersen-5-2,petersen-5-2,10,15,false,1,exact | mine,1,exact,true"
    bench report out
    expect_text out/tables/overview.csv "petersen-5-2,mine,1,1,1,"
    jq '.solvers |= .[1:]' known.json >alone.json
    bench run alone.json --out out
    bench report out
    expect_text out/instances.csv "1,mine,0,,false"
    expect_text out/tables/overview.csv "petersen-5-2,mine,1,1,0,"
}

test_the_config_chooses_whose_walks_are_stored() {
    for choice in outside:2 all:4 none:0; do
        prepare "\"walks\": \"${choice%:*}\""
        expect_exit $((${choice#*:} > 0 ? 0 : 3)) bench verify out
        expect_text stdout "checked ${choice#*:} stored walks"
    done
    [[ ! -e out/walks.jsonl && ! -e out/graphs.jsonl ]]
}

test_a_folder_is_checked_without_the_files_that_made_it() {
    prepare
    mkdir elsewhere
    mv out elsewhere
    rm pair.txt known.json
    expect_exit 0 bench verify elsewhere/out
    expect_text stdout "checked 2 stored walks: all agree"
    bench generate petersen --n 5 --k 2 >petersen.hcp
    bench verify --json elsewhere/out | sed -n 1p | bench verify petersen.hcp -
}

test_large_walks_are_stored_compactly_and_whole() {
    bench generate random --vertices 30000 --degree 3 >big.hcp
    config big '{"files": "big.hcp"}, {"generator": "tree", "vertices": 30000, "count": 6}' \
        '{"name": "mine", "command": ["{bench}", "solve", "--json", "--step-limit=1000000", "{instance}"]}'
    bench run big.json --out out --jobs 4
    expect_exit 0 bench verify --json out
    expect_text stderr "checked 7 stored walks: all agree"
    (($(wc -c <out/walks.jsonl) * 2 < $(jq -c .walk stdout | wc -c)))
}

test_the_graphs_of_a_public_set_are_fetched_and_not_stored() {
    use_real_mirror
    config public '{"set": "tsplib", "range": [1, 2]}' '"fast"' '"walks": "all"'
    bench run public.json --out out
    rm -r "$BENCH_CACHE"
    expect_exit 0 bench verify out
    expect_text stdout "checked 2 stored walks: all agree"
    [[ ! -e out/graphs.jsonl ]]
}

# expect_caught FILE FILTER MESSAGE
expect_caught() {
    rm -rf changed
    cp -r out changed
    jq -c "$2" "out/$1" >"changed/$1"
    expect_exit 1 bench verify changed
    expect_text stderr "$3"
}

test_a_changed_count_walk_or_graph_is_caught() {
    prepare
    local -r mine='select(.solver != "mine"), (select(.solver == "mine") |'
    expect_caught runs.jsonl "$mine .unbounded += 1)" "the record has unbounded 2, but its walk and graph give 1"
    expect_caught runs.jsonl "$mine .walk_length += 1)" walk_length
    expect_caught runs.jsonl "$mine .status = \"optimal\")" "called optimal"
    expect_caught runs.jsonl "$mine .status = \"optimal\" | .lower_bound = 1)" "the record has lower_bound 1"
    expect_caught runs.jsonl "$mine del(.walk_digest))" "does not follow from runs.jsonl"
    expect_caught runs.jsonl 'if .run == 0 then .unbounded = 2 | .lower_bound = 2 else . end' "above the count of a walk"
    expect_caught walks.jsonl '.packed |= "AA" + .[2:]' "its stored walk is"
    expect_caught walks.jsonl '.length += 9' "missing or damaged"
    expect_caught walks.jsonl empty "missing or damaged"
    expect_caught graphs.jsonl '.vertices += 1' "graphs.jsonl is missing or damaged"
    expect_caught meta.json '.config.instances[0].k = 1' petersen-5-2
    sed -i 's/,1,exact | mine,/,0,exact | mine,/' out/instances.csv
    expect_exit 1 bench verify out
    expect_text stderr instances.csv:2:
}

test_a_change_to_anything_derived_is_caught() {
    prepare
    bench report out
    expect_exit 0 bench verify out
    expect_caught summary.json '.rows[1].mean_unbounded += 0.001' "mean_unbounded in row 2"
    expect_caught summary.json 'del(.rows[0])' "rows does not follow"
    for file in summary.csv tables/overview.{csv,md,tex} figures/cactus.csv report.{html,tex}; do
        rm -rf changed
        cp -r out changed
        sed -i -E '/petersen|^1,/s/1/7/g' "changed/$file"
        expect_exit 1 bench verify changed
        expect_text stderr "changed/$file:"
    done
}

test_another_valid_walk_is_a_change_too() {
    ring 5 >ring.txt
    config ring '{"files": "ring.txt"}' '{"name": "mine", "command": ["seq", "5"]}'
    bench run ring.json --out out
    expect_caught walks.jsonl '.packed = "jRA"' "not the one that the record names"
}

# On eight rings and two seeds. "good" ends with 0. "poor" has 2 with seed 1 and 0 with seed 2, but
# gives nothing on the last ring. Times are scripted.
scripted_contest() {
    for size in {11..18}; do
        ring "$size" >"ring$size.txt"
    done
    script solver <<'BODY'
size=$(awk '/^DIMENSION/ { print $NF }' "$2")
[[ $1$size != poor18 ]] || exit 0
echo "{\"walk\": [1, 2, $(seq -s , "$size")]}"
[[ $1$3 == poor1 ]] || echo "{\"walk\": [$(seq -s , "$size")]}"
BODY
    config contest '{"files": "ring*.txt"}' '{"name": "good", "command": ["./solver", "good", "{instance}", "{seed}"]},
        {"name": "poor", "command": ["./solver", "poor", "{instance}", "{seed}"]}, "fast"' '"seeds": 2'
    bench run contest.json --out out
    jq -c '.seconds = 8' out/runs.jsonl >runs
    jq -c '.gains[0].seconds = 1 | if .gains[1] then .gains[1].seconds = 4 else . end' out/traces.jsonl >traces
    mv runs out/runs.jsonl
    mv traces out/traces.jsonl
    bench report out
}

test_reports_compare_counts_with_the_instance_as_the_unit() {
    scripted_contest
    expect_text out/tables/gaps.csv "poor,7 of 8,7,1.000 ± 0.000,-,1.000 ± 0.000,-"
    expect_text out/tables/pairs.csv "good,poor,8,0,0,'-1.000 ± 0.000,0.00781,0.0234,good"
    expect_text out/tables/pairs.csv "good,fast,0,8,0,0.000 ± 0.000,1,1,not shown"
    expect_equal "$(grep '^2,' out/figures/counts.csv | cut -d, -f 2,3 | xargs)" "0,0 0,0.4375 2,0.875 4,0.875"
    # A count of 2 over a best of 0 is a gap of two thirds.
    expect_equal "$(grep '^1,' out/figures/gap-time.csv | cut -d, -f 2,3 | xargs)" "0.6666667,100 1,66.66667 4,0 12,0"
    expect_equal "$(grep '^2,' out/figures/gap-time.csv | cut -d, -f 3 | xargs)" "100 70.83333 41.66667 41.66667"
    expect_equal "$(grep '^3,' out/figures/gap-time.csv | cut -d, -f 2,3 | xargs)" "0.6666667,100 8,0 12,0"
}

test_built_in_solvers_leave_traces_with_their_methods() {
    config traced '{"generator": "random", "vertices": 2000, "degree": 3}' '"auto", "fast"'
    bench run traced.json --out out
    expect_equal "$(jq -c '[.key, .gains[-1].unbounded, .gains[-1].lower_bound]' out/traces.jsonl)" \
        "$(jq -c 'select(.solver == "auto") | [.key, .unbounded, .lower_bound]' out/runs.jsonl)"
    expect_equal "$(jq '.gains | length > 1 and map(.seconds) == (map(.seconds) | sort)' out/traces.jsonl)" true
    bench report out
    expect_equal "$(tail -n +2 out/tables/methods.csv | cut -d, -f 1-4)" \
        "$(jq -r '.methods | to_entries[] | "auto,\(.key),\(.value.walks),\(.value.bounds)"' out/traces.jsonl)"
    expect_equal "$(jq -c '[([.methods[].saved] | add), ([.methods[].raised] | add)]' out/traces.jsonl)" \
        "$(jq -c '.gains | [first.unbounded - last.unbounded, last.lower_bound - first.lower_bound]' out/traces.jsonl)"
    expect_equal "$(awk -F, '$7 == 1 && $4 > 0 { print $2 }' out/tables/methods.csv)" "$(jq -r .last_bound_by out/traces.jsonl)"
}

test_the_guide_to_an_own_solver_works_as_printed() {
    mkdir build
    ln -s "$BENCH" build/bench
    ln -s "$ROOT/configs" configs
    awk '/^```/ { inside = $0 == "```sh"; next } /^## The protocol/ { exit } inside' "$ROOT/docs/own-solver.md" >guide
    expect_exit 0 bash -e guide
    expect_text stderr "kept 40, superseded 20, 20 to do"
    expect_text stdout "checked 20 stored walks: all agree"
    local -r mean='map(select(.solver == "mine").unbounded | values) | add / length'
    expect_equal "$(jq -n "$(jq -s "$mean" results/own-solver/runs.jsonl) < $(jq -s "$mean" results/own-solver/superseded.jsonl)")" true
    grep -qE '^auto,mine,[0-9]+,[0-9]+,0,' results/own-solver/tables/pairs.csv
    expect_text results/own-solver/report.html "Mean gap against time"
}

run_tests
