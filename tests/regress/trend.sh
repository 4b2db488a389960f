#!/usr/bin/env bash
# trend.sh BASELINE OUT: totals for each solver in every committed version of the baseline, as
# OUT/trend.csv and a figure for each kind of total.
set -euo pipefail
readonly baseline=$1 out=$2
plots=$(cd "$(dirname "$0")/../../plots" && pwd)

history=$(git log --reverse --diff-filter=AM --format='%h %cs' -- "$baseline/runs.csv")
if [[ -z $history ]]; then
    echo "$baseline has no git history; run 'make baseline' and commit it" >&2
    exit 3
fi
mkdir -p "$out"
{
    echo "commit,date,solver,runs,solved,unbounded,work,seconds"
    while read -r commit date; do
        git show "$commit:./$baseline/runs.csv" | awk -F, -v prefix="$commit,$date" '
            NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
            { solver = $at["solver"]; if (!runs[solver]++) order[++count] = solver }
            $at["status"] ~ /^(optimal|feasible)$/ {
                solved[solver]++
                unbounded[solver] += $at["unbounded"]
                work[solver] += $at["work"]
                seconds[solver] += $at["seconds"]
            }
            END {
                for (i = 1; i <= count; i++) {
                    s = order[i]
                    printf "%s,%s,%d,%d,%.0f,%.0f,%.6f\n", prefix, s, runs[s], solved[s], unbounded[s],
                        work[s], seconds[s]
                }
            }'
    done <<<"$history"
} >"$out/trend.csv"

cd "$out"
draw() { # NAME COLUMN LABEL
    awk -F, -v points="$1.csv" -v labels="$1-labels.csv" -v column="$2" -v label="$3" '
        NR == 1 {
            print "series,x,y,margin,commit" > points
            print "role,text\nx,version of the baseline\ny," label > labels
            next
        }
        $1 != commit { commit = $1; versions++ }
        !($3 in series) { series[$3] = ++count; print "ours," $3 > labels }
        $column > 0 { print series[$3] "," versions "," $column ",0," commit > points }' trend.csv
    gnuplot --default-settings -e "name='$1'; csv='$1-labels.csv'" \
        "$plots"/{csv,figure,logarithmic,trend,pdf}.gp
    echo "$out/$1.svg"
}
draw unbounded 6 "unbounded vertices in all solved runs"
draw work 7 "work in all solved runs"
draw seconds 8 "seconds in all solved runs"
