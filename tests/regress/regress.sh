#!/usr/bin/env bash
# regress.sh BENCH BASELINE SUITE SUMMARY RACE_CONFIG [REVISION]
# Compares a run of the suite with the baseline and, given a revision, races bench against that
# revision's. The Markdown goes to standard output and into SUMMARY.
set -euo pipefail
readonly bench=$1 baseline=$2 suite=$3 summary=$4 race_config=$5 revision=${6:-}
failed=0

# The baseline's times are from another day, so only its counts are judged.
"$bench" compare --no-time "$baseline" "$suite" | tee "$summary" || failed=1

if [[ -n $revision ]]; then
    if ! commit=$(git rev-parse --quiet --verify --end-of-options "$revision^{commit}"); then
        echo "BASE=$revision is not a revision of this repository" >&2
        exit 2
    fi
    old=$(dirname "$bench")/base/$commit
    if [[ ! -x $old/build/bench ]]; then
        echo "building $revision" >&2
        rm -rf "$(dirname "$old")"
        mkdir -p "$old"
        git archive "$commit" | tar -x -C "$old"
        # The caller's CC and CFLAGS reach this make too, so both sides are built alike.
        "${MAKE:-make}" --silent -C "$old" -j "$(nproc)" BUILD=build WERROR= build/bench >/dev/null
    fi
    {
        printf '\nThe old program is commit %s.\n\n' "${commit:0:12}"
        "$bench" race "$old/build/bench" "$bench" "$race_config"
    } | tee -a "$summary" || failed=1
fi
exit "$failed"
