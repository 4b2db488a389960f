#!/usr/bin/env bash
# regress.sh BENCH BASELINE SUITE SUMMARY RACE_CONFIG [REVISION]
# Compares a run of the suite with the baseline and, given a revision, races bench against that
# revision's. The Markdown goes to standard output and into SUMMARY. Exits as bench does: with 1 for
# a regression, and with 2 or 3 if something could not be judged.
set -euo pipefail
readonly bench=$1 baseline=$2 suite=$3 summary=$4 race_config=$5 revision=${6:-}

# The baseline's times are from another day, so only its counts are judged.
compare_counts() {
    if [[ $baseline -ef $suite ]]; then
        echo "BASELINE=$baseline is the folder that the suite has just been run into" >&2
        return 2
    fi
    "$bench" compare --no-time --all-runs "$baseline" "$suite"
}

race_revision() {
    local commit old
    if ! commit=$(git rev-parse --quiet --verify --end-of-options "$revision^{commit}"); then
        echo "BASE=$revision is not a revision of this repository" >&2
        return 2
    fi
    old=$(dirname "$bench")/base/$commit
    if [[ ! -x $old/build/bench ]]; then
        echo "building $revision" >&2
        rm -rf "$(dirname "$old")"
        mkdir -p "$old"
        git archive "$commit" | tar -x -C "$old" || return 3
    fi
    # The caller's CC and CFLAGS reach this make too, so both sides are built alike every time.
    "${MAKE:-make}" --silent -C "$old" -j "$(nproc)" BUILD=build WERROR= build/bench >/dev/null ||
        return 3
    printf '\nThe old program is commit %s.\n\n' "${commit:0:12}"
    "$bench" race "$old/build/bench" "$bench" "$race_config"
}

# note_status STATUS ADVICE: a regression outranks what could not be judged.
note_status() {
    if (($1 > 1)); then
        printf '\n**The gate is incomplete.** %s\n' "$2" | tee -a "$summary"
    fi
    ((worst == 1)) || worst=$1
}

worst=0
compare_counts | tee "$summary" || note_status $? "If the suite has changed, 'make baseline' accepts it."
if [[ -n $revision ]]; then
    race_revision | tee -a "$summary" || note_status $? "Not every time was judged."
fi
exit "$worst"
