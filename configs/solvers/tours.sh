# shellcheck shell=bash
# Sourced by the wrappers of TSP solvers. GRAPH is an HCP file as bench writes it.

# print_if_cycle GRAPH: passes on a tour, with a vertex on each line, if it keeps to the edges.
print_if_cycle() {
    awk 'NR == FNR { if (NF == 2 && $1 ~ /^[0-9]+$/) { edge[$1, $2]; edge[$2, $1] }; next }
         { tour[n++] = $1 }
         END {
             for (i = 0; n > 1 && i < n; i++)
                 if (!((tour[i], tour[(i + 1) % n]) in edge)) exit
             for (i = 0; i < n; i++) print tour[i]
         }' "$1" -
}

# exit_if_tiny GRAPH: answers for one or two vertices, which TSP solvers refuse.
exit_if_tiny() {
    local -r vertices=$(awk '/^DIMENSION/ { print $NF; exit }' "$1")
    if ((vertices < 3)); then
        seq "$vertices" | print_if_cycle "$1"
        exit 0
    fi
}
