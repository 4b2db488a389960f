#!/usr/bin/env bash
# lkh.sh GRAPH.hcp SCRATCH SEED: prints the Hamiltonian cycle that LKH finds, if any.
set -euo pipefail

lkh=$(realpath "$(command -v "${LKH:-LKH}")") || { echo "LKH is not on PATH; set LKH" >&2 && exit 1; }
cp "$1" "$2/problem.hcp"
cd "$2"
# LKH reads HCP as a TSP in which edges cost 0 and other pairs 1.
printf '%s\n' "PROBLEM_FILE = problem.hcp" "TOUR_FILE = best.tour" "OPTIMUM = 0" "RUNS = 1" \
    "SEED = $3" "TRACE_LEVEL = 0" >parameters
"$lkh" parameters >&2
if grep -qx 'COMMENT : Length = 0' best.tour; then
    cat best.tour
fi
