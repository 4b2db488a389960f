#!/usr/bin/env bash
# Runs the given test programs from the project's root, one on each core, and adds up their results.
# Every program reports in TAP: a line "ok ..." or "not ok ..." for each test.
set -euo pipefail

logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT
export CMOCKA_MESSAGE_OUTPUT=TAP
# Tests that call make start from a clean slate.
unset MAKEFLAGS MAKELEVEL MFLAGS TESTS SANITIZE WERROR

run_one() {
    local -r log=$logs/${1//\//_} start=$SECONDS
    if ! "$1" >"$log" 2>&1 </dev/null || ! grep -q '^ok ' "$log"; then
        grep -q '^not ok ' "$log" || echo "not ok - $1 ended early" >>"$log"
    fi
    if grep -q '^not ok ' "$log"; then
        printf 'FAIL %s\n%s\n' "$1" "$(cat "$log")"
    else
        printf 'pass %s (%d s)\n' "$1" $((SECONDS - start))
        grep '^ok .*# SKIP' "$log" || true
    fi
}

if (($# == 0)); then
    echo "no test has that name" >&2
    exit 2
fi
for program in "$@"; do
    while (($(jobs -pr | wc -l) >= $(nproc))); do
        wait -n
    done
    run_one "$program" &
done
wait

awk '/^not ok /{failed++} /^ok .*# SKIP/{skipped++; next} /^ok /{passed++}
     END {printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped; exit failed > 0}' \
    "$logs"/*
