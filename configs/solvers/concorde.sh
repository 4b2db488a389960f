#!/usr/bin/env bash
# concorde.sh GRAPH.hcp SCRATCH SEED: prints the Hamiltonian cycle that Concorde finds, if any.
set -euo pipefail

concorde=$(command -v "${CONCORDE:-concorde}") ||
    { echo "concorde is not on PATH; set CONCORDE" >&2 && exit 1; }
concorde=$(realpath "$concorde")
graph=$(realpath "$1")
# shellcheck source=configs/solvers/tours.sh
source "$(dirname "$0")/tours.sh"
exit_if_tiny "$graph"

# Concorde does not read HCP, so it gets a TSP in which edges cost 0 and other pairs 1.
awk '/^DIMENSION/ { n = $NF }
     NF == 2 && $1 ~ /^[0-9]+$/ { edge[$1, $2]; edge[$2, $1] }
     END {
         printf "NAME: problem\nTYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EXPLICIT\n", n
         print "EDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION"
         for (i = 1; i < n; i++)
             for (j = i + 1; j <= n; j++)
                 printf "%d%s", !((i, j) in edge), (j < n ? " " : "\n")
         print "EOF"
     }' "$1" >"$2/problem.tsp"
cd "$2"
# Some of its errors go to standard output, and the last line here becomes the note of a crash.
"$concorde" -s "$(($3 % 2147483647))" -o problem.sol problem.tsp >&2
# The solution is the number of vertices, then the tour, counting from 0. The log cannot say whether
# it is a cycle of the graph: for three vertices it gives no length.
awk 'NR > 1 { for (i = 1; i <= NF; i++) print $i + 1 }' problem.sol | print_if_cycle "$graph"
