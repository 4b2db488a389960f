#!/usr/bin/env bash
# The sets that come as single files, make networks and its guide, on small stand-ins.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# add_network SET NAME <EDGES: puts a graph into the mirror, and lists it in the set's manifest.
add_network() {
    if [[ ! -d data ]]; then
        mkdir -p data/instances
        ln -s "$ROOT/plots" data/plots
        export BENCH_DATA=$PWD/data
    fi
    mkdir -p "$BENCH_MIRROR/$1"
    bench convert --to dimacs - | gzip >"$BENCH_MIRROR/$1/$2.gr.gz"
    bench convert --to manifest "$BENCH_MIRROR/$1/$2.gr.gz" >>"$1.graphs"
    jq -s '{credit: "Rings", licence: "public domain", extension: ".gr.gz", graphs: .}' "$1.graphs" \
        >"data/instances/$1.json"
}

# Two triangles that share a stop, and a link apart from them.
bow_tie() {
    printf '%s\n' '1 2' '3 4' '4 5' '5 3' '5 6' '6 7' '7 5'
}

add_rings() {
    for size in "$@"; do
        add_network transit "ring$size" < <(ring "$size")
    done
}

# edit FILE FILTER: rewrites a file of JSON lines.
edit() {
    jq -c "$2" "$1" >edited
    mv edited "$1"
}

rows() {
    tail -n +2 "$1" | paste -sd ' '
}

test_a_fetch_of_files_checks_each_and_goes_on_where_it_broke_off() {
    add_rings 5 6
    mv "$BENCH_MIRROR/transit/ring6.gr.gz" .
    expect_exit 3 bench fetch transit
    expect_text stderr "there is no file $BENCH_MIRROR/transit/ring6.gr.gz"
    expect_text stderr "holds the folder transit"
    mv "$BENCH_MIRROR"/transit/ring{5,6}.gr.gz
    expect_exit 3 bench fetch transit
    expect_text stderr "ring6.gr.gz does not have the manifest's digest"
    expect_equal "$(ls "$BENCH_CACHE/transit")" ring5.hcp
    mv ring6.gr.gz "$BENCH_MIRROR/transit"
    expect_exit 0 bench fetch transit
    expect_text stderr "Rings; licence: public domain"
    expect_equal "$(cd "$BENCH_CACHE/transit" && echo ./*)" "./ring5.hcp ./ring6.hcp"
}

test_files_come_from_the_urls_of_the_manifest() {
    add_rings 5 6
    edit data/instances/transit.json ".sources = [\"file://$PWD/absent\", \"file://$BENCH_MIRROR/transit\"]"
    BENCH_MIRROR='' expect_exit 0 bench fetch transit
    expect_text stderr "could not download file://$PWD/absent/ring5.gr.gz"
    expect_equal "$(bench info --json "$BENCH_CACHE"/transit/* | jq .edges | xargs)" "5 6"
    edit data/instances/transit.json 'del(.extension)'
    expect_exit 2 bench fetch transit
    expect_text stderr 'expected either the key "archive" or "extension"'
}

test_only_a_set_with_a_count_is_sampled() {
    add_rings {3..11}
    local entry samples expected
    while IFS='|' read -r entry samples expected; do
        config some "{\"set\": \"transit\"$entry}" '"fast"'
        bench run some.json --samples "$samples" --set-aside --out out
        expect_equal "$(field out .vertices)" "$expected"
    done <<'CASES'
|2|3 4 5 6 7 8 9 10 11
, "count": 134|200|3 4 5 6 7 8 9 10 11
, "count": 134|3|4 7 10
, "count": 1|3|7
, "count": 2, "range": [2, 9], "step": 2|3|6 10
CASES
}

test_the_walks_on_a_largest_component_of_a_set_can_be_checked() {
    add_rings 5 6
    add_network transit bow < <(bow_tie)
    add_rings 7
    config part '{"set": "transit", "count": 4, "largest_component": true}' '"auto"' '"walks": "all"'
    expect_exit 0 bench run part.json --samples 1 --out out
    expect_text stderr "transit: took the largest component, and left out 2 vertices and 1 edge"
    expect_equal "$(field out '.instance, .vertices, .unbounded')" "bow 5 1"
    expect_exit 0 bench verify out
    expect_text stdout "checked 1 stored walk"
}

test_make_networks_adds_its_part_to_the_report() {
    add_network transit bow < <(bow_tie)
    add_rings 5 6
    add_network roads east < <(bench generate grid --rows 3 --columns 3 --format edges)
    add_network roads west < <(ring 8)
    touch fingerprint
    expect_exit 0 make_with_bench networks
    expect_equal "$(field results/transit 'select(.solver == "auto").unbounded')" "1 0 0"
    expect_equal "$(field results/transit-paths '.path and .unbounded == 0')" "true true true"
    expect_equal "$(rows results/transit/tables/proven.csv | cut -d, -f 1-4,6-)" auto,any,3,3,0.00,0.00,0
    expect_equal "$(rows results/roads/tables/proven.csv | cut -d, -f 1-4)" auto,any,2,2
    for text in "<h2>Real networks</h2>" Fichte Strasser tables/paths. tables/heuristics. figures/closing.; do
        expect_text results/report.html "$text"
    done
    expect_equal "$(grep -c tables/methods. results/report.html)" 3

    touch before
    expect_exit 0 make_with_bench networks
    expect_equal "$(find results -type f -newer before)" ""
    expect_exit 0 make_with_bench networks SAMPLES=2
    expect_equal "$(field results/transit-paths .instance), $(field results/roads .instance)" "bow ring6, west"
}

# Four networks: one proven with m = 10, two with gaps of 10 and 50 %, and a crash.
invent_results() {
    add_rings 5 6 7 8
    bench run "$ROOT/configs/transit.json" --out cycles
    edit cycles/runs.jsonl '. + {seconds: 0.25} + ({
        "ring5 auto": {unbounded: 10, lower_bound: 10, status: "optimal"},
        "ring5 unbounded": {unbounded: 12, status: "feasible"},
        "ring5 fast": {unbounded: 15, status: "timeout"},
        "ring6 auto": {unbounded: 11, lower_bound: 10, status: "feasible", seconds: 10.1},
        "ring7 auto": {unbounded: 30, lower_bound: 20, status: "feasible", seconds: 10, peak_memory_kb: 2048},
        "ring8 auto": {unbounded: null, lower_bound: null, status: "crashed"}
    }["\(.instance) \(.solver)"] // {unbounded: 40, status: "feasible"})
      | if .instance == "ring7" then .vertices = 2000 else . end'
    jq -c 'select(.solver == "auto" and .unbounded) | {key,
        gains: [{seconds: 0.05, unbounded: 60, lower_bound: 0, method: "up"},
            {seconds: 0.1001, unbounded: (2 * .lower_bound), lower_bound, method: "up"},
            {seconds, unbounded, lower_bound, method: "down"}],
        methods: {up: {walks: 2, bounds: 1, saved: 3, raised: 4}, down: {walks: 1, bounds: 0, saved: 5, raised: 0}}}' \
        cycles/runs.jsonl >cycles/traces.jsonl
}

test_the_tables_and_curves_follow_from_the_records() {
    invent_results
    bench report cycles
    expect_equal "$(rows cycles/tables/proven.csv)" \
        'auto,"up to 1,000",3,1,1,5.00,10.00,1 auto,"1,001 to 3,000",1,0,0,50.00,50.00,0 auto,any,4,1,1,20.00,50.00,1'
    expect_equal "$(rows <(cut -d, -f 1,7 cycles/tables/open.csv))" "ring8,crashed ring7,30 ring6,11"
    expect_text cycles/tables/open.csv ring7,auto,2000,7,0,20,30,50.00,10.0,2
    expect_equal "$(rows cycles/tables/methods.csv)" "auto,up,6,3,9,12,1 auto,down,3,0,15,0,0"
    expect_text cycles/tables/heuristics.csv "unbounded,any,1 of 1,0.0,10.0,12.0,20.0,20.0,0"
    expect_text cycles/tables/heuristics.csv "fast,any,0 of 1,"
    expect_equal "$(rows cycles/figures/heuristics.csv)" 1,10,20,0
    expect_equal "$(rows cycles/figures/proofs.csv)" 1,1,0.25,0
    expect_equal "$(rows <(cut -d, -f 1,3 cycles/figures/closing.csv | uniq))" "1,100 1,66.66667 1,20 2,100 2,50"
    expect_equal "$(sed -n '2p;$p' cycles/figures/closing.csv | cut -d, -f 2 | xargs)" "0.1047129 10"
}

test_paths_are_counted_where_the_cycle_is_quick() {
    add_rings 5 6 7 8
    bench run "$ROOT/configs/transit.json" --out cycles
    bench run "$ROOT/configs/transit-paths.json" --out paths
    edit cycles/runs.jsonl '.seconds = (if .instance == "ring8" then 0.6 else 0.4 end)'
    edit paths/runs.jsonl 'if .instance == "ring5" then . + {status: "feasible", unbounded: 1} else . end'
    bench report cycles paths
    expect_equal "$(rows paths/tables/paths.csv)" auto,3,2,66.7
    # A count above a bound of 0 has no gap.
    expect_equal "$(rows paths/tables/proven.csv | cut -d, -f 3,4,6-)" 4,3,0.00,0.00,1
}

test_the_guide_leads_to_the_hubs_and_a_picture() {
    add_network transit transmetro_20140620_1542 < <(bow_tie)
    follow_page networks.md
    expect_text stdout "optimal: 1 unbounded"
    expect_equal "$(tail -n 2 stdout | xargs)" "id,visits 5,2"
    expect_equal "$(grep -c 'class="node unbounded"' round.svg)" 1
}

test_the_public_networks_match_their_manifests_and_the_guide() {
    use_real_mirror
    bench fetch roads
    follow_page networks.md
    expect_equal "$(find "$BENCH_CACHE" -name '*.hcp' | wc -l)" 137
    expect_printed networks.md
}

run_tests
