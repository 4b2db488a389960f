#!/usr/bin/env bash
# Writing, checking and explaining proofs.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"
CHECKER=$(dirname "$BENCH")/uhc-check

prove_petersen() {
    bench generate petersen-half --n 12 --format dimacs >graph.col
    expect_exit 0 bench solve --json --proof proof graph.col
}

test_the_page_works_as_printed() {
    follow_page proofs.md
    expect_printed proofs.md
}

test_both_checkers_accept_a_proof() {
    prove_petersen
    expect_equal "$(jq -c '[.status, .certified_bound, .proof_note]' stdout)" '["optimal",3,null]'
    expect_equal "$("$CHECKER" graph.col proof)" "VERIFIED 3 3"
    bench convert --to graphml graph.col >graph.graphml
    bench solve --path --proof proof.gz graph.graphml >/dev/null
    expect_equal "$(bench verify --path --proof proof.gz graph.graphml)" "VERIFIED 0 0"
    expect_equal "$(zcat proof.gz | "$CHECKER" --path <(bench convert --to dimacs graph.graphml) -)" "VERIFIED 0 0"
    expect_equal "$(bench solve --json graph.col | jq 'has("certified_bound")')" false
}

# Five vertices in a ring, with twelve chains between each and the next.
test_a_weighted_count_is_explained() {
    for ((i = 0; i < 120; i++)); do echo "$(((i / 24 + i % 2) % 5)) $((5 + i / 2))"; done >ring.txt
    expect_exit 0 bench solve --methods local,fractional --explain ring.txt
    expect_text stdout "get too few edges, by a weighted count"
    expect_exit 0 bench solve --methods local,fractional --explain --json ring.txt
    expect_equal "$(jq -c '[.certified_bound, .explanation[1].reason, (.explanation[1].scope | min >= 5 and max < 65)]' stdout)" \
        '[3,"weighted_count",true]'
}

test_a_rejection_names_the_line_and_the_cause() {
    prove_petersen
    sed 's/^bound 3/bound 4/' proof >greedy
    local -r message="greedy:$(grep -n '^bound' greedy | cut -d: -f1): the lines of this part do not prove so much"
    expect_exit 1 "$CHECKER" graph.col greedy
    expect_text stderr "$message"
    expect_exit 1 bench verify --proof greedy graph.col
    expect_text stderr "$message"
    expect_exit 1 "$CHECKER" --path graph.col proof
    expect_exit 2 "$CHECKER" graph.col absent
    expect_exit 2 bench verify --proof absent graph.col
    expect_exit 2 "$CHECKER" proof proof
    printf 'p edge 2 2\ne 1 2\ne 2 1\n' >double.col
    expect_exit 2 "$CHECKER" double.col proof
    expect_exit 2 bench solve --solver fast --proof proof graph.col
    expect_exit 2 bench solve --proof graph.col graph.col
}

test_a_bound_without_a_proof_is_not_called_certified() {
    bench generate petersen --n 59 --k 2 >graph
    expect_exit 0 bench solve --json --methods hamiltonian --step-limit 10000 --explain graph
    expect_equal "$(jq -c '[.lower_bound, .certified_bound]' stdout)" '[1,0]'
    expect_text stdout "writes no proof"
}

test_a_tree_is_certified_and_explained() {
    printf 'from,to\nhub,a\nhub,b\nhub,c\nc,d\nb,e\na,f\n' >tree.csv
    expect_exit 0 bench solve --solver tree --path --json --explain tree.csv
    expect_equal "$(jq -c '[.certified_bound, (.explanation[] | .reason, .adds)]' stdout)" '[2,"cut_vertices",1,"two_sided",1]'
}

test_the_drawing_tells_forced_hubs_from_chosen_ones() {
    printf 'from,to\nA,C\nA,D\nA,E\nB,C\nB,D\nB,E\nE,F\n' >six.csv
    expect_exit 0 bench solve --explain --dot six.dot six.csv
    expect_text stdout "one of these repeats: A B"
    expect_equal "$(grep -c 'label="E".*box' six.dot) $(grep -c 'label="[A-F]".*box' six.dot)" "1 1"
    dot -Tsvg six.dot >/dev/null
}

test_a_run_folder_stores_proofs_and_verify_checks_them() {
    config mine '{"generator": "petersen-half", "n": [8, 12]}' '"exact", "fast"' '"proofs": true, "report": "certify"'
    bench run --out out mine.json >/dev/null
    expect_equal "$(field out .certified_bound)" "2 null 3 null"
    expect_exit 0 bench verify out
    expect_text stdout "checked 2 stored proofs: 2 certify an optimum"
    bench report out >/dev/null
    expect_text out/tables/overview.csv ",exact,1,1,1,1,3.000"
    expect_text out/tables/certified.csv ",exact,1,1,1,"

    local -r proofs=(out/proofs/*)
    cp "${proofs[0]}" "${proofs[1]}"
    expect_exit 1 bench verify out
    rm "${proofs[1]}"
    expect_exit 1 bench verify out
    expect_text stderr "${proofs[1]}"
}

run_tests
