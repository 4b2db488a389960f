#!/usr/bin/env bash
# lkh.sh GRAPH.hcp SCRATCH SEED: prints the Hamiltonian cycle that LKH finds, if any.
set -euo pipefail

lkh=$(command -v "${LKH:-LKH}") || { echo "LKH is not on PATH; set LKH" >&2 && exit 1; }
lkh=$(realpath "$lkh")
# shellcheck source=configs/solvers/tours.sh
source "$(dirname "$0")/tours.sh"
cp "$1" "$2/problem.hcp"
cd "$2"
exit_if_tiny problem.hcp

# LKH takes the seed 0, or one that overflows to it, to mean the clock.
readonly SEEDS=2147483646
# It reads HCP as a TSP in which edges cost 0 and other pairs 1.
printf '%s\n' "PROBLEM_FILE = problem.hcp" "TOUR_FILE = best.tour" "OPTIMUM = 0" "RUNS = 1" \
    "SEED = $((($3 + SEEDS - 1) % SEEDS + 1))" "TRACE_LEVEL = 0" >parameters
"$lkh" parameters >&2
# The length that it reports can be 0 for a tour that leaves the graph.
awk 'listed && $1 > 0 && $1 != "EOF"; /^TOUR_SECTION/ { listed = 1 }' best.tour | print_if_cycle problem.hcp
