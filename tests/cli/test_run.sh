#!/usr/bin/env bash
# bench run and bench merge: the same records by every route, and nothing mixed or overwritten.
# shellcheck disable=SC2016 # the bodies of scripts expand when they run
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

mixed() {
    nauty-geng -cq 5 >five.g6
    config mixed '{"generator": "random", "vertices": [12, 60], "degree": [2.5, 4], "count": 5},
        {"files": "five.g6", "relabel": true}' '"unbounded", "fast", "dp", "auto"' '"repeats": 2'
}

test_a_run_folder_is_complete() {
    mixed
    expect_exit 0 bench run mixed.json
    cd results/mixed
    expect_equal "$(wc -l <runs.jsonl) $(wc -l <runs.csv)" "328 329"
    expect_equal "$(jq -c '[.format_version, .config.name, ([.commit, .compiler, .flags, .cpu, .os, .versions.cadical, .versions["jansson", "expat", "utf8proc", "libarchive"]] | all(length > 0))]' meta.json)" \
        '[1,"mixed",true]'
    expect_equal "$(jq -s 'map(select(.status == "optimal")) |
        all(.seconds > 0 and .wall_seconds >= .seconds and .cpu_seconds >= 0 and .peak_memory_kb > 0 and .work >= 0)' runs.jsonl)" true
    expect_equal "$(jq -c '.rows[] | select(.group == "random-60-4" and .solver == "dp") | [.runs, .solved, .refused, .mean_unbounded]' summary.json)" \
        '[10,0,10,null]'
    expect_equal "$(jq '.rows[] | select(.group == "random-60-2.5" and .solver == "fast") | .mean_unbounded * 10 | round' summary.json)" \
        "$(jq -s 'map(select(.group == "random-60-2.5" and .solver == "fast").unbounded) | add' runs.jsonl)"
}

test_records_are_the_same_for_any_jobs() {
    mixed
    for jobs in 1 2 7; do
        bench run mixed.json --jobs "$jobs" --out "jobs$jobs"
    done
    expect_same_records jobs1 jobs2
    expect_same_records jobs1 jobs7
}

test_a_graph_does_not_depend_on_other_entries() {
    mixed
    bench run mixed.json
    config alone '{"generator": "random", "vertices": 60, "degree": 4, "count": 3}' '"fast"'
    bench run alone.json
    local -r query='select(.instance == "random-60-4-2" and .solver == "fast" and .repeat == 0) | [.edges, .work]'
    expect_equal "$(jq -ce "$query" results/alone/runs.jsonl)" "$(jq -c "$query" results/mixed/runs.jsonl)"
}

test_merged_shards_equal_a_plain_run() {
    mixed
    bench run mixed.json --out plain
    bench run mixed.json --shard 2/4
    bench run mixed.json --shard 0/4
    expect_exit 3 bench merge --out merged results/mixed/shard-*
    expect_text stderr "shard 1/4 is missing"
    expect_text stderr "shard 3/4 is missing"
    [[ ! -e merged ]]
    bench run mixed.json --shard 1/4
    bench run mixed.json --shard 3/4
    bench merge --out merged results/mixed/shard-*
    expect_same_records plain merged
}

test_merge_refuses_foreign_double_and_unfinished_shards() {
    mixed
    bench run mixed.json --shard 0/2 --out zero
    bench run mixed.json --shard 1/2 --out one
    bench run mixed.json --shard 1/2 --samples 2 --out foreign
    expect_exit 2 bench merge --out merged zero foreign
    expect_text stderr "a different config"
    expect_exit 2 bench merge --out merged zero one one
    expect_text stderr "both shard 1"
    sed -i '$d' one/runs.jsonl
    expect_exit 3 bench merge --out merged zero one
    expect_text stderr "shard 1/2 in one is unfinished"
}

test_other_results_are_neither_mixed_in_nor_overwritten() {
    mixed
    bench run mixed.json --out out
    cp -r out before
    expect_exit 2 bench run mixed.json --out out --shard 0/2
    expect_text stderr "a different shard"
    diff -r before out

    jq '.build = "another"' before/meta.json >out/meta.json
    expect_exit 2 bench run mixed.json --out out
    expect_text stderr "a different build"
    bench run mixed.json --out out --set-aside
    cmp before/runs.jsonl out.old1/runs.jsonl
    expect_same_records before out
    bench run mixed.json --out out --samples 2 --set-aside
    expect_same_records before out.old2
}

test_two_runs_cannot_share_a_folder() {
    script waiter <<<'touch started; until [[ -e go ]]; do sleep 0.05; done; echo 1 2 3'
    ring 3 >ring.txt
    config slow '{"files": "ring.txt"}' '{"name": "waiter", "command": ["./waiter"]}'
    bench run slow.json &
    eventually test -e started
    expect_exit 3 bench run slow.json
    expect_text stderr "in use"
    touch go
    wait $!
    expect_equal "$(jq -r .status results/slow/runs.jsonl)" optimal
}

test_hyperfine_times_each_solved_instance() {
    ring 8 >"it's.txt"
    config timed '{"files": "*.txt"}' '"fast", "tree"' '"hyperfine_runs": 2'
    mkdir "o'dd \$(place)"
    TMPDIR="$PWD/o'dd \$(place)" bench run timed.json --out out
    expect_equal "$(jq -c 'map([.instance, .solver, .runs, .mean_seconds > 0])' out/hyperfine.json)" \
        "[[\"it's\",\"fast\",2,true]]"
}

test_a_rerun_mends_the_times_that_hyperfine_did_not_give() {
    fake_hyperfine
    ring 8 >ring.txt
    config timed '{"files": "ring.txt"}' '"fast"' '"hyperfine_runs": 2'
    EXPORT='{results: [{}]}' expect_exit 3 bench run timed.json --out out
    expect_text stderr "hyperfine's export"
    expect_no_text stderr "fast failed"
    echo '[]' >out/hyperfine.json
    EXPORT=$EXPORT_2 bench run timed.json --out out
    EXPORT=none bench run timed.json --out out
    expect_equal "$(jq -c 'map([.mean_seconds, .deviation_seconds])' out/hyperfine.json)" '[[1.1,0.25]]'
    expect_equal "$(jq -r .versions.hyperfine out/meta.json)" 9.8.7
}

test_released_configs_give_the_released_records() {
    jq '.config | .instances |= .[:2]' "$ROOT/tests/data/format-1/meta.json" >stored.json
    bench run stored.json --out out
    local -r released='del(.seconds, .wall_seconds, .cpu_seconds, .peak_memory_kb, .seed, .graph, .key)'
    diff <(jq -c "$released" out/runs.jsonl) <(head -n 9 "$ROOT/tests/data/format-1/runs.jsonl" | jq -c "$released")
}

test_seeds_change_the_solvers_and_not_the_graphs() {
    script solver <<<'echo "$2 $(cksum <"$1")" >>calls; echo 1'
    local -r graphs='{"generator": "random", "vertices": 300, "degree": 3, "count": 2, "relabel": true}'
    config one "$graphs" '"auto"' '"seed": 7'
    config many "$graphs" '"auto", {"name": "mine", "command": ["./solver", "{instance}", "{seed}"]}' \
        '"seed": 7, "seeds": 3, "repeats": 2'
    bench run one.json --out one
    bench run many.json --out many
    expect_equal "$(cut -d ' ' -f 1 calls | sort | uniq -c | xargs)" "4 7 4 8 4 9"
    expect_equal "$(cut -d ' ' -f 2 calls | sort -u | wc -l)" 2
    expect_equal "$(jq -s -c 'map(select(.solver == "auto")) | group_by(.instance) |
        map([(map(.work) | unique | length), (map([.seed, .work]) | unique | length), (map(.repeat) | unique)])' many/runs.jsonl)" \
        '[[3,3,[0,1]],[3,3,[0,1]]]'
    expect_equal "$(jq 'select(.solver == "auto" and .seed == 7 and .repeat == 0).work' many/runs.jsonl)" "$(jq .work one/runs.jsonl)"
    # auto proves the same count with every seed, so twelve runs say no more than two.
    expect_equal "$(jq -c '.rows[0] | [.runs, .solved_instances, .margin_unbounded]' many/summary.json)" \
        "$(jq -c '.rows[0] | [12, 2, .margin_unbounded]' one/summary.json)"
    expect_exit 0 bench compare many many
    expect_text stdout "Runs compared: 24."
    grep -qE '^\| auto +\| 2 ' stdout
    config deaf "$graphs" '{"name": "mine", "command": ["./solver"]}' '"seeds": 2'
    expect_exit 0 bench run --check deaf.json
    expect_text stderr "has no {seed}"
}

test_one_run_of_each_solver_and_group_goes_first() {
    script solver <<<'awk "/^DIMENSION/ { print \$NF }" "$1" >>calls'
    config order '{"generator": "tree", "vertices": [5, 9], "count": 3}' '{"name": "mine", "command": ["./solver", "{instance}"]}'
    bench run order.json --jobs 1
    expect_equal "$(xargs <calls)" "5 9 5 5 9 9"
}

test_results_of_format_1_still_open() {
    cp -r "$ROOT/tests/data/format-1" stored
    expect_exit 0 bench compare stored stored
    expect_text stdout "Runs compared: 12."
    bench merge --out again stored
    for file in runs.jsonl runs.csv; do
        cmp "stored/$file" "again/$file"
    done
    bench report stored
    expect_text again/instances.csv "random-12-3-0,random-12-3,12,17,false,3,fast | dp,3,dp,true"
    expect_text stored/tables/overview.csv "random-12-3,fast,1,1,1,"
    expect_exit 3 bench verify stored
    expect_text stdout "checked 0 stored walks"
    jq '.format_version = 2' again/meta.json >stored/meta.json
    expect_exit 2 bench report stored
    expect_text stderr "later release"
}

test_stored_walks_and_traces_still_open() {
    cp -r "$ROOT/tests/data/format-1-walks" stored
    bench merge --out again stored
    for file in runs.jsonl instances.csv; do
        cmp "stored/$file" "again/$file"
    done
    expect_exit 0 bench compare stored again
    expect_exit 0 bench verify again
    expect_text stdout "checked 12 stored walks: all agree"
    bench report again
}

run_tests
