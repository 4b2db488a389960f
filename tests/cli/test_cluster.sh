#!/usr/bin/env bash
# make cluster, on the one-node Slurm that .ci/slurm.sh starts.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# cluster VARIABLE...: submits, and waits until the queue is empty.
cluster() {
    make --silent -C "$ROOT" --old-file="$BENCH" BENCH="$BENCH" cluster "$@"
    eventually queue_is_empty
}

queue_is_empty() {
    local jobs
    jobs=$(squeue --noheader) && [[ -z $jobs ]]
}

need_slurm() {
    [[ -n ${TEST_SLURM:-} ]] || skip "needs the Slurm of: .ci/slurm.sh make test"
}

test_slurm_gives_the_records_of_a_plain_run() {
    need_slurm
    local -r folder="$PWD/it's \`a\` \$(b) 100%"
    mkdir "$folder"
    config array '{"generator": "random", "vertices": 50, "degree": [2.5, 4], "count": 10}' '"unbounded", "auto"'
    mv array.json "$folder"
    bench run "$folder/array.json" --out plain
    cluster CONFIG="$folder/array.json" OUT="$folder/out" SHARDS=3
    expect_same_records plain "$folder/out"
    expect_equal "$(jq '.merged_from | length' "$folder/out/meta.json")" 3
}

test_the_merge_names_a_failed_shard_and_resubmitting_finishes() {
    need_slurm
    config array '{"generator": "random", "vertices": 50, "degree": 3, "count": 6}' '"fast"'
    mkdir out
    touch out/shard-1-of-2
    cluster CONFIG="$PWD/array.json" OUT="$PWD/out" SHARDS=2
    expect_text out/logs/merge.log "shard 1/2 is missing"
    [[ ! -e out/runs.jsonl ]]
    rm out/shard-1-of-2
    cluster CONFIG="$PWD/array.json" OUT="$PWD/out" SHARDS=2
    expect_equal "$(wc -l <out/runs.jsonl)" 6
}

run_tests
