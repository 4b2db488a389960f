#!/usr/bin/env bash
# An experiment that is stopped in any way resumes, with no run lost or counted twice.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# The outside solver logs each call, and hangs on the ring of 9 while the file "hold" exists.
prepare() {
    script solver <<'BODY'
size=$(awk '/^DIMENSION/ { print $NF }' "$1")
echo "$size" >>calls
if ((size == 9)) && [[ -e hold ]]; then
    sleep 600 &
    echo "$PPID $$ $!" >family.new && mv family.new family
    wait
fi
seq "$size"
BODY
    for size in {4..12}; do
        ring "$size" >"ring$size.txt"
    done
    config rings '{"files": "ring*.txt"}' '"fast", {"name": "mine", "command": ["./solver", "{instance}"]}'
    bench run rings.json --out plain
    rm calls
}

has_records() {
    (($(wc -l <out/runs.jsonl) >= $1))
}

# stop_and_resume SIGNAL STATUS
stop_and_resume() {
    prepare
    touch hold
    # With job control the run leads a process group, which gets the signal as from a terminal.
    set -m
    "$BENCH" run rings.json --out out --jobs 1 2>stderr &
    local -r runner=$!
    set +m
    eventually test -e family
    eventually has_records 11
    kill "-$1" -- "-$runner"
    local status=0 processes process
    wait "$runner" || status=$?
    expect_equal "$status" "$2"
    read -ra processes <family
    for process in "${processes[@]}"; do
        eventually is_gone "$process"
    done
    [[ ! -e out/summary.json ]]

    rm hold
    expect_exit 0 bench run rings.json --out out
    expect_text stderr "resuming with 11 of 18 runs done"
    expect_same_records plain out
    expect_equal "$(sort -n calls | xargs)" "4 5 6 7 8 9 9 10 11 12"
}

test_after_ctrl_c() {
    stop_and_resume INT 3
}

test_after_sigterm() {
    stop_and_resume TERM 3
}

test_after_kill_9() {
    TMPDIR=$PWD stop_and_resume KILL 137
    eventually has_no_scratch
}

has_no_scratch() {
    ! compgen -G 'bench-*'
}

test_a_worker_that_cannot_go_on_names_the_cause() {
    config one '{"generator": "grid", "rows": 3, "columns": 3}' '"auto"' '"proofs": true'
    mkdir out
    touch out/proofs
    expect_exit 3 bench run one.json --out out
    expect_text stderr "a worker could not go on: cannot create the folder out/proofs"
}

test_after_a_torn_last_line() {
    prepare
    cp -r plain out
    { head -n 15 plain/runs.jsonl && sed -n 16p plain/runs.jsonl | head -c 70; } >out/runs.jsonl
    bench run rings.json --out out
    expect_same_records plain out
    expect_equal "$(sort -n calls | xargs)" "11 12"
}

test_damage_in_the_middle_is_named_and_left_alone() {
    prepare
    sed -i '3s/"status"/"state"/' plain/runs.jsonl
    cp plain/runs.jsonl before
    expect_exit 2 bench run rings.json --out plain
    expect_text stderr "runs.jsonl:3:"
    cmp before plain/runs.jsonl
}

many_runs() {
    config many '{"generator": "random", "vertices": 20, "degree": 3, "count": 1000}' '"fast"'
    bench run many.json --out plain
}

test_after_a_file_size_limit() {
    many_runs
    (ulimit -f 100 && expect_exit 3 bench run many.json --out out)
    expect_text stderr "cannot write out/runs.jsonl"
    bench run many.json --out out
    expect_same_records plain out
}

test_after_a_full_disk() {
    mkdir disk
    unshare --map-root-user --mount mount -t tmpfs tmpfs disk || skip "needs leave to mount a tmpfs"
    many_runs
    # The first size is too small for the journal, and the second for the files made from it.
    script on-small-disk <<'BODY'
set -e
mount -t tmpfs -o size=100k tmpfs disk
for size in 500k 10m; do
    "$1" run many.json --out disk/out 2>>errors && exit 1
    mount -o "remount,size=$size" disk
done
"$1" run many.json --out disk/out
cp -r disk/out out
BODY
    unshare --map-root-user --mount ./on-small-disk "$BENCH"
    expect_equal "$(grep -c 'No space left on device' errors)" 2
    expect_same_records plain out
}

run_tests
