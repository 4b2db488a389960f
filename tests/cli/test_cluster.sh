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

# submit FLAG...: to a stand-in for sbatch, which refuses to give memory if the file "poor" exists.
submit() {
    mkdir -p bin
    script bin/sbatch <<<'[[ ! -e poor || $* != *--mem* ]] && echo "$*" >>submitted && echo 7'
    config array '{"generator": "grid", "rows": 2, "columns": 2}' "${SOLVERS:-\"fast\"}" '"memory_limit_mb": 1000'
    rm -f submitted
    PATH=$PWD/bin:$PATH expect_exit 0 "$ROOT/harness/scripts/cluster.sh" submit "$BENCH" array.json out 2 "$@"
}

test_the_memory_request_follows_from_the_limit_of_a_run() {
    submit --cpus-per-task=4
    expect_text submitted --mem-per-cpu=1256M
    for enough in --mem=2G "-c4 --mem 5g" "--mem=0 -c 64" "--mem-per-cpu=1300 -c8"; do
        read -ra flags <<<"$enough"
        submit "${flags[@]}"
        expect_no_text submitted 1256M
        expect_no_text stderr warning
    done
    submit --mem=2G --cpus-per-task 4
    expect_text stderr "each of 4 runs at a time 512 MB"
    expect_text stderr --mem=5024M
    touch poor
    submit
    expect_text stderr "Slurm refused --mem-per-cpu=1256M"
    expect_equal "$(wc -l <submitted)" 2
}

test_an_array_of_the_user_gives_only_its_throttle() {
    for array in --array=0-1%4 "-a 0-1%4" -a0-15%4; do
        read -ra flags <<<"$array --time=5"
        submit "${flags[@]}"
        expect_equal "$(grep -oE -- ' -a[^ ]*|--array[^ ]*|--time=5' submitted | xargs)" "--time=5 --array=0-1%4 --time=5"
    done
    expect_text stderr "SHARDS is 2"
}

test_slurm_needs_no_systemd() {
    need_slurm
    expect_text "/proc/$(cat "$(dirname "$SLURM_CONF")/node.pid")/maps" cgroup_v1.so
}

test_a_task_has_a_cpu_for_each_thread() {
    local -r SOLVERS='"fast", {"solver": "auto", "threads": 3}'
    submit
    expect_text submitted --cpus-per-task=3
    expect_text submitted --mem-per-cpu=419M
    submit -c7
    expect_text submitted --mem-per-cpu=359M
    submit -c6 --mem-per-cpu=419
    expect_no_text stderr warning
    submit -c6 --mem=2G
    expect_text stderr "each of 2 runs at a time 1024 MB"
    submit -c2
    expect_text stderr "a solver takes 3 threads, but --cpus-per-task is 2"
    expect_text submitted --mem-per-cpu=628M
    SLURM_ARRAY_TASK_ID=0 SLURM_CPUS_PER_TASK=7 "$ROOT/harness/scripts/cluster.sh" shard "$BENCH" array.json out 1
    expect_equal "$(jq .jobs out/shard-0-of-1/meta.json)" 2
}

run_tests
