# shellcheck shell=bash
# Sourced by each command-line test, which defines test_* functions and ends with run_tests.
# Each function runs under `set -e` in an empty folder of its own.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BENCH=${BENCH:-$ROOT/build/bench}
# The folder of real instances, if the caller gave one. bench itself sees an empty mirror and an
# empty cache unless a test says otherwise, so that no test can reach an outside host.
REAL_MIRROR=
if [[ -d ${BENCH_MIRROR:-} ]]; then
    REAL_MIRROR=$(cd "$BENCH_MIRROR" && pwd)
fi
readonly SKIPPED=77

bench() {
    "$BENCH" "$@"
}

fail() {
    echo "$*" >&2
    exit 1
}

skip() {
    echo "$*"
    exit "$SKIPPED"
}

use_real_mirror() {
    [[ -n $REAL_MIRROR ]] || skip "needs BENCH_MIRROR to name a folder with the public instances"
    export BENCH_MIRROR=$REAL_MIRROR
}

# expect_exit STATUS COMMAND...: leaves the command's output in the files stdout and stderr.
expect_exit() {
    local status=0
    "${@:2}" >stdout 2>stderr || status=$?
    ((status == $1)) || fail "exit status $status, expected $1, from: ${*:2}"$'\n'"$(cat stderr)"
}

# expect_text FILE TEXT
expect_text() {
    grep -qF -- "$2" "$1" || fail "$1 lacks '$2':"$'\n'"$(head -n 40 "$1")"
}

# expect_no_text FILE TEXT
expect_no_text() {
    [[ -f $1 ]] || fail "there is no $1"
    if grep -qF -- "$2" "$1"; then
        fail "$1 holds '$2'"
    fi
}

# expect_equal ACTUAL EXPECTED
expect_equal() {
    [[ $1 == "$2" ]] || fail "got '$1', expected '$2'"
}

# config NAME INSTANCES SOLVERS [MORE]: writes NAME.json. MORE is further "key": value pairs.
config() {
    printf '{"name": "%s",\n"instances": [%s],\n"solvers": [%s]%s}\n' "$1" "$2" "$3" "${4:+,$4}" \
        >"$1.json"
}

# script NAME <<BODY: writes an executable shell script.
script() {
    { echo '#!/usr/bin/env bash' && cat; } >"$1"
    chmod +x "$1"
}

# fake_hyperfine: puts a stand-in on PATH. It exports what the jq filter $EXPORT makes of its
# seconds, which are about $FACTOR for a program called "new" and about 1 for any other.
fake_hyperfine() {
    mkdir -p bin
    script bin/hyperfine <<'BODY'
[[ $1 != --version ]] || exec echo "hyperfine 9.8.7"
side=old factor=1
[[ ${!#} != *"/new' 'solve'"* ]] || side=new factor=$FACTOR
echo "$side" >>order
export=${*: -2:1}
[[ $EXPORT == none ]] || jq -nr "$factor * (1 + $(wc -l <order) % 5 / 20) | $EXPORT" >"${export#*=}"
BODY
    PATH=$PWD/bin:$PATH
}
# shellcheck disable=SC2034
readonly EXPORT_1='{results: [{mean: ., stddev: null}]}' EXPORT_2='{schema_version: 2, results: [{
    measurements: [{time_wall_clock: {value: ., unit: "second"}, exit_code: 0}],
    summary: {time_wall_clock: {unit: "second", mean: ., stddev: 0.25}}}]}'

# ring N: an edge list of the cycle on 1 to N.
ring() {
    awk -v n="$1" 'BEGIN { for (i = 1; i <= n; i++) print i, i % n + 1 }'
}

# records DIR: the folder's records without what the machine decides.
records() {
    jq -c 'del(.seconds, .wall_seconds, .cpu_seconds, .peak_memory_kb)' "$1/runs.jsonl"
}

expect_same_records() {
    [[ -s $1/runs.jsonl ]] || fail "$1 has no records"
    diff <(records "$1") <(records "$2") >&2 || fail "the records of $1 and $2 differ"
}

# field DIR FILTER: what jq makes of each record, on one line.
field() {
    jq -r "$2" "$1/runs.jsonl" | paste -sd ' '
}

# eventually COMMAND...: waits until it succeeds, for up to a minute.
eventually() {
    for _ in {1..1200}; do
        "$@" && return
        sleep 0.05
    done
    fail "never came true: $*"
}

# is_gone PID: a zombie that nobody has reaped counts as gone.
is_gone() {
    [[ $(ps -o state= -p "$1") != [RSDT]* ]]
}

# Runs make on the bench under test as it is, given a file called fingerprint. A second make does not
# inherit --old-file, except through MAKE.
make_with_bench() {
    local -r keep=(--old-file="$BENCH" --old-file="$PWD/fingerprint")
    make --silent -C "$ROOT" "${keep[@]}" MAKE="make ${keep[*]@Q}" BENCH="$BENCH" BUILD="$PWD/build" \
        RESULTS="$PWD/results" FINGERPRINT="$PWD/fingerprint" "$@"
}

# blocks PAGE LANGUAGE: the code blocks of that language in a page of the manual.
blocks() {
    awk -v fence="\`\`\`$2" '/^```/ { inside = $0 == fence; next } inside' "$ROOT/docs/$1"
}

# follow_page PAGE: runs its shell commands, and leaves their output in the file stdout.
follow_page() {
    ln -s "$(dirname "$BENCH")" build
    blocks "$1" sh >guide
    expect_exit 0 bash -e guide
}

# expect_printed PAGE: stdout has each line that the page shows as output, times aside.
expect_printed() {
    local line
    blocks "$1" text | sed 's/(auto, .*//' >printed
    [[ -s printed ]] || fail "$1 shows no output"
    while read -r line; do
        expect_text stdout "$line"
    done <printed
}

# Copies the project's own files into FOLDER, as a repository of one commit.
copy_project() {
    mkdir -p "$1/results" "$1/instances"
    cp -r "$ROOT"/{Makefile,README.md,LICENSE,CITATION.cff,.gitignore,pyproject.toml,setup.py,MANIFEST.in} "$1"
    cp -r "$ROOT"/{core,harness,configs,plots,tests,docs} "$1"
    cp -r "$ROOT/results/paper" "$1/results"
    cp "$ROOT"/instances/*.* "$1/instances"
    git -C "$1" init --quiet
    commit_all "$1"
}

commit_all() {
    git -C "$1" add --all
    git -C "$1" -c user.name=test -c user.email=test@localhost commit --quiet --message=test
}

# Runs every test_* function, or only those whose names start with $ONLY.
run_tests() {
    local name scratch status failures=0
    for name in $(compgen -A function "${ONLY:-test_}"); do
        scratch=$(mktemp -d)
        mkdir "$scratch/work" "$scratch/mirror"
        export BENCH_MIRROR=$scratch/mirror BENCH_CACHE=$scratch/cache
        (
            set -eEuo pipefail
            trap 'echo "line $LINENO failed: $BASH_COMMAND" >&2' ERR
            cd "$scratch/work"
            "$name"
        ) >"$scratch/log" 2>&1
        status=$?
        if ((status == 0)); then
            echo "ok - $name"
        elif ((status == SKIPPED)); then
            echo "ok - $name # SKIP $(tail -n 1 "$scratch/log")"
        else
            echo "not ok - $name"
            tail -n 60 "$scratch/log" | sed 's/^/#   /'
            failures=$((failures + 1))
        fi
        rm -rf "$scratch"
    done
    ((failures == 0))
}
