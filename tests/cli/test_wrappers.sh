#!/usr/bin/env bash
# The wrappers of LKH and Concorde, around stand-ins that have those programs' quirks. The last test
# takes the real ones, where the variables LKH and CONCORDE name them.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# wrap NAME [SETTINGS]: runs a wrapper on an edge, a triangle, a path, a ring and a lone vertex.
wrap() {
    printf 'p edge 2 1\ne 1 2\n' >a.col
    ring 3 >b.txt
    ring 4 | head -n 3 >c.txt
    ring 5 >d.txt
    echo 'p edge 1 0' >e.col
    config "$1" '{"files": ["a.col", "[bcd].txt", "e.col"]}' \
        "{\"name\": \"it\", \"command\": [\"$ROOT/configs/solvers/$1.sh\", \"{instance}\", \"{scratch}\", \"{seed}\"]}" "${2:-}"
    rm -rf out
    bench run "$1.json" --out out
}

expect_right_statuses() {
    expect_equal "$(jq -r .status out/runs.jsonl | xargs)" "optimal optimal refused optimal optimal"
}

test_lkh_is_not_believed_about_its_length_and_never_uses_the_clock() {
    script LKH <<'BODY'
size=$(awk '/^DIMENSION/ { print $NF }' problem.hcp)
seed=$(awk '/^SEED/ { print $NF }' "$1")
((size >= 3 && seed > 0 && seed < 1 << 31)) || exit 1
printf '%s\n' "COMMENT : Length = 0" "DIMENSION : $size" TOUR_SECTION $(seq "$size") -1 EOF >best.tour
BODY
    for seed in 0 1 4294967296; do
        LKH=$PWD/LKH wrap lkh "\"seed\": $seed"
        expect_right_statuses
    done
}

test_concorde_needs_no_line_about_its_optimum_and_its_message_is_kept() {
    script concorde <<'BODY'
size=$(awk '/^DIMENSION/ { print $NF }' problem.tsp)
((size >= 3)) && printf '%s\n' "$size" "$(seq -s ' ' 0 $((size - 1)))" >problem.sol
BODY
    CONCORDE=$PWD/concorde wrap concorde
    expect_right_statuses
    script concorde <<<'echo "need to link an lp solver"; exit 1'
    CONCORDE=$PWD/concorde wrap concorde
    expect_equal "$(jq -r 'select(.instance == "d").note' out/runs.jsonl)" "exit status 1: need to link an lp solver"
}

test_the_real_programs() {
    [[ -n ${LKH:-} && -n ${CONCORDE:-} ]] || skip "needs LKH and CONCORDE to name those programs"
    for wrapper in lkh concorde; do
        wrap "$wrapper" '"seed": 0'
        expect_right_statuses
    done
}

run_tests
