#!/usr/bin/env bash
# hamheuristic.sh GRAPH.s6 [FLAG...]: prints the cycle that nauty's heuristic finds, if any.
set -euo pipefail

# It reports ">H 1: 0 5 11 ...", counting from 0, or ">H 1: timed out".
nauty-hamheuristic -v -u "${@:2}" "$1" 2>&1 | awk '
    /^>/ { cycle = $1 == ">H" && $3 ~ /^[0-9]+$/; first = 3 }
    /^>E|not found/ { print > "/dev/stderr" }
    cycle { for (i = first; i <= NF; i++) print $i + 1; first = 1 }'
