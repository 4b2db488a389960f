#!/usr/bin/env bash
# The public instances against the figures of the paper.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

test_tsplib_tours_verify_and_both_heuristics_close_every_graph() {
    use_real_mirror
    local folder graph
    folder=$(bench fetch tsplib)
    for graph in "$folder"/*.hcp; do
        bench verify --json "$graph" "${graph%.hcp}.opt.tour.gz"
    done >verdicts
    expect_equal "$(jq -s -c '[length, (map(.unbounded) | max)]' verdicts)" "[9,0]"
    jq '.hyperfine_runs = 2' "$ROOT/configs/tsplib.json" >tsplib.json
    bench run tsplib.json --out out
    expect_exit 0 bench report out
    expect_text stdout "Unbounded finds 9 and Fast 9."
    expect_text out/tables/tsplib.md "Concorde, quoted from the paper"
}

equal_cells() { # SOLVER COLUMN
    jq -r "select(.solver == \"$1\") | \"\(.instance[5:]),\(.unbounded)\"" out/runs.jsonl |
        grep -cxFf <(cut -d, -f "1,$2" "$ROOT/results/paper/fhcp.csv")
}

test_fhcp_counts_match_the_papers_table() {
    use_real_mirror
    bench run fhcp --out out
    local unbounded fast
    unbounded=$(equal_cells unbounded 3)
    fast=$(equal_cells fast 5)
    ((unbounded >= 93 && fast >= 99)) || fail "only $unbounded and $fast cells are equal"
    expect_exit 0 bench report out
    expect_text stdout "$unbounded have the paper's count for Unbounded and $fast for Fast"
    expect_text stdout "They find 88 and 11."
    expect_equal "$(grep -o differs out/tables/fhcp.csv | wc -l)" $((200 - unbounded - fast))

    jq '.instances[0].range = [1, 6] | .solvers = ["fast", "auto"]' "$ROOT/configs/beyond-fhcp.json" >beyond.json
    bench run beyond.json --out beyond
    bench report beyond
    expect_text beyond/tables/cycles.csv "auto,6,6,-"
    expect_text beyond/tables/cycles.csv "ASP (other hardware),6,6,6"
}

run_tests
