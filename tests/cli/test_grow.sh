#!/usr/bin/env bash
# A changed config, run into the same folder, does only the runs that are missing.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# Each outside solver logs its name and the size of its ring.
prepare() {
    for name in one two; do
        script "$name" <<'BODY'
size=$(awk '/^DIMENSION/ { print $NF }' "$1")
echo "${0#./}-$size" >>calls
while [[ -e hold-$size ]]; do sleep 0.05; done
seq "$size"
BODY
    done
    ring 4 >ring4.txt
    ring 5 >ring5.txt
    echo 1 >settings
    config rings '{"files": "ring*.txt"}' '"fast", {"name": "one", "command": ["./one", "{instance}", "{seed}"]},
        {"name": "two", "command": ["bash", "two", "{instance}", "--with=settings"]}'
    bench run rings.json --out out
}

change() {
    jq "$1" rings.json >changed.json
    mv changed.json rings.json
}

calls() {
    sort calls | xargs
}

# expect_rerun CALLS MESSAGE [FLAG...]: and the folder is then as a new one would be.
expect_rerun() {
    : >calls
    expect_exit 0 bench run rings.json --out out "${@:3}"
    expect_equal "$(calls)" "$1"
    expect_text stderr "$2"
    rm -rf plain
    bench run rings.json --out plain
    expect_same_records plain out
    cmp plain/instances.csv out/instances.csv
    expect_exit 0 bench verify out
}

test_adding_things_runs_only_what_is_new() {
    prepare
    cp out/runs.jsonl before
    change '.description = "now with words"'
    expect_rerun "" "kept 6, superseded 0, 0 to do"
    cmp before out/runs.jsonl
    expect_equal "$(jq -r .config.description out/meta.json)" "now with words"
    change '.solvers = ["dp"] + .solvers'
    expect_rerun "" "kept 6, superseded 0, 2 to do"
    ring 3 >ring3.txt
    expect_rerun "one-3 two-3" "kept 8, superseded 0, 4 to do"
    change '.seeds = 2'
    expect_rerun "one-3 one-4 one-5 two-3 two-4 two-5" "kept 12, superseded 0, 12 to do"
    [[ ! -e out/superseded.jsonl ]]
    expect_equal "$(jq .seconds before | grep -cxFf - <(jq .seconds out/runs.jsonl))" 6
}

test_names_and_order_decide_nothing() {
    prepare
    mv ring4.txt ring9.txt
    echo '# a comment' >>ring5.txt
    touch one
    change '.name = "other" | .solvers |= reverse | .solvers[0].name = "renamed" | .instances[0].group = "all"'
    expect_rerun "" "kept 6, superseded 0, 0 to do"
    # A second copy of a graph or a solver has runs of its own.
    cp ring5.txt ring6.txt
    change '.solvers += [.solvers[1] | .name = "twin"]'
    expect_rerun "one-4 one-5 one-5 one-5 two-5" "kept 6,"
    expect_equal "$(jq -r .key out/runs.jsonl | sort -u | wc -l)" 12
}

test_whatever_decides_a_run_repeats_it_alone() {
    prepare
    echo '# edited' >>one
    expect_rerun "one-4 one-5" "kept 4, superseded 2, 2 to do"
    echo '# edited' >>two
    expect_rerun "two-4 two-5" "superseded 2"
    echo 2 >settings
    expect_rerun "two-4 two-5" "superseded 2"
    change '.solvers[1].command += ["--more"]'
    expect_rerun "one-4 one-5" "superseded 2"
    ring 5 | tac >ring5.txt
    expect_rerun "one-5 two-5" "superseded 3"
    for setting in '.time_limit = 30' '.memory_limit_mb = 999' '.seed = 2' '.path = true'; do
        change "$setting"
        expect_rerun "one-4 one-5 two-4 two-5" "kept 0, superseded 6"
    done
    expect_equal "$(wc -l <out/superseded.jsonl) $(jq .runs out/summary.json)" "35 6"
}

# shellcheck disable=SC2016
test_a_script_inside_a_shell_line_counts_and_its_log_does_not() {
    prepare
    change '.solvers[1].command = ["sh", "-c", "./one \"$0\" 2>>calls", "{instance}"]'
    expect_rerun "one-4 one-5" "superseded 2"
    expect_rerun "" "superseded 0"
    echo '# edited' >>one
    expect_rerun "one-4 one-5" "superseded 2"
}

test_a_generated_series_grows_and_shrinks() {
    config rings '{"generator": "random", "vertices": 20, "degree": 3, "count": 9}' '"fast"' '"walks": "all"'
    bench run rings.json --out out --samples 4
    change '.instances[0].degree = [2.5, 3]'
    expect_rerun "" "kept 4, superseded 0, 14 to do"
    change '.instances[0].relabel = true'
    expect_rerun "" "kept 0, superseded 18"
}

test_superseded_runs_come_back_with_their_walks() {
    prepare
    cp out/runs.jsonl before
    cp one original
    echo '# edited' >>one
    bench run rings.json --out out
    expect_equal "$(grep -cxFf before out/superseded.jsonl)" 2
    cp original one
    expect_rerun "" "kept 6, superseded 2, 0 to do"
    cmp before out/runs.jsonl
    expect_text stdout "checked 4 stored walks"
    sed -i '$s/"packed": "./"packed": "A/' out/walks.jsonl
    expect_exit 1 bench verify out
    expect_text stderr "it is superseded"
}

test_another_build_repeats_the_built_in_solvers_on_request() {
    prepare
    # As another build would leave them.
    jq -c 'if .solver == "fast" then .key |= "00000" + .[5:] else . end' out/runs.jsonl >runs
    jq '.build = "another"' out/meta.json >meta
    mv runs out/runs.jsonl
    mv meta out/meta.json
    expect_exit 2 bench run rings.json --out out
    expect_text stderr --new-build
    expect_rerun "" "kept 4, superseded 2, 2 to do" --new-build

    cp -r "$ROOT/tests/data/format-1" old
    bench run rings.json --out old --new-build
    cmp "$ROOT/tests/data/format-1/runs.jsonl" old/superseded.jsonl
}

test_kill_9_while_growing_loses_nothing() {
    prepare
    ring 6 >ring6.txt
    ring 7 >ring7.txt
    change 'del(.solvers[2])'
    touch hold-7
    TMPDIR=$PWD "$BENCH" run rings.json --out out --jobs 1 &
    eventually grep -q one-7 calls
    eventually awk 'END { exit NR < 7 }' out/runs.jsonl
    kill -KILL $!
    wait $! || true
    rm hold-7
    [[ ! -e out/summary.json && ! -e out/instances.csv ]]
    printf '{"key": "0123456789abcdef0123", "vert' >>out/walks.jsonl
    expect_rerun "one-7" "kept 7, superseded 0, 1 to do"

    # The state between the renames of a change.
    cat out/runs.jsonl >>out/superseded.jsonl
    rm out/runs.jsonl
    expect_rerun "" "kept 8,"
    expect_equal "$(wc -l <out/superseded.jsonl)" 2
}

test_a_script_edited_during_the_experiment_does_not_pass_for_the_old_one() {
    prepare
    cp settings original
    rm -r out calls
    touch hold-5
    bench run rings.json --out out --jobs 1 2>log &
    eventually grep -qs one-5 calls
    echo 2 >settings
    rm hold-5
    wait $!
    expect_text log "a file of 'two' changed during the experiment"
    cp original settings
    expect_rerun "two-5" "kept 5, superseded 1"
}

# The kept runs have scripted times: an hour for "one" in the group of big rings, and else nothing.
test_the_time_remaining_comes_from_each_solver_and_group() {
    prepare
    ring 20 >big20.txt
    change '.instances += [{"files": "big*.txt"}]'
    bench run rings.json --out out
    jq -c '.wall_seconds = if .solver == "one" and .vertices == 20 then 3600 else 0 end' out/runs.jsonl >runs
    mv runs out/runs.jsonl
    for size in 21 22 23; do
        ring "$size" >"big$size.txt"
    done
    touch hold-21
    bench run rings.json --out out --jobs 1 2>log &
    eventually grep -q remaining log
    rm hold-21
    wait $!
    expect_text log "about 3.0 h remaining"
}

test_times_of_hyperfine_follow_their_runs() {
    prepare
    change '.hyperfine_runs = 2'
    bench run rings.json --out out
    echo '# edited' >>one
    : >calls
    bench run rings.json --out out
    expect_equal "$(sort -u calls | xargs) $(jq length out/hyperfine.json)" "one-4 one-5 6"
}

# The tasks and the merge of make cluster, without Slurm.
on_cluster() {
    : >calls
    for ((index = 0; index < $1; index++)); do
        SLURM_ARRAY_TASK_ID=$index "$ROOT/harness/scripts/cluster.sh" shard "$BENCH" rings.json merged "$1"
    done
    "$ROOT/harness/scripts/cluster.sh" merge "$BENCH" merged "$1"
    expect_equal "$(calls)" "$2"
    bench run rings.json --out out
    expect_same_records out merged
    expect_exit 0 bench verify merged
}

test_shards_grow_too_and_find_runs_that_moved() {
    prepare
    on_cluster 2 "one-4 one-5 two-4 two-5"
    ring 3 >ring3.txt
    on_cluster 2 "one-3 two-3"
    echo '# edited' >>one
    on_cluster 3 "one-3 one-4 one-5"
    expect_text stdout "checked 6 stored walks"
    expect_equal "$(wc -l <merged/superseded.jsonl)" 3
    expect_exit 2 bench merge --out out merged/shard-*-of-3
    expect_text stderr "a run of its own"
}

test_a_run_whose_walk_or_graph_is_lost_is_repeated() {
    ring 5 >five.txt
    ring 6 >six.txt
    config rings '{"files": "*.txt"}' '"auto"' '"proofs": true'
    bench run rings.json --out out
    # shellcheck disable=SC2016 # bash -c expands them
    for damage in 'sed -i 1d out/walks.jsonl' 'sed -i 1d out/graphs.jsonl' \
        'sed -i "\$s/packed/lost/" out/graphs.jsonl' 'find out/proofs -type f -delete -quit'; do
        bash -c "$damage"
        expect_exit 1 bench verify out
        expect_exit 0 bench run rings.json --out out
        expect_text stderr "1 to do"
        expect_exit 0 bench verify out
    done
}

test_depends_and_rerun_repeat_one_solver() {
    ring 5 >ring.txt
    mkdir -p lib/inner/__pycache__
    touch lib/inner/module.py a.cfg
    config rings '{"files": "ring.txt"}' '"fast", {"name": "mine", "command": ["seq", "5"], "depends": ["lib", "*.cfg"]}'
    bench run rings.json --out out
    for change in lib/inner/module.py:1 lib/new.py:1 a.cfg:1 lib/inner/__pycache__/module.pyc:0; do
        echo changed >"${change%:*}"
        expect_exit 0 bench run rings.json --out out
        expect_text stderr "${change#*:} to do"
    done
    expect_exit 0 bench run rings.json --out out --rerun mine
    expect_text stderr "kept 1, superseded 1, 1 to do"
    expect_exit 0 bench verify out
    expect_exit 2 bench run rings.json --out out --rerun nobody
    rm a.cfg
    expect_exit 2 bench run rings.json --out out
    expect_text stderr "rings.json:3"
}

run_tests
