#!/usr/bin/env bash
# Planning a round: tables of vertices, lengths, GTFS feeds, maps and itineraries.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

# K(2,3), in which A or B must repeat. The round is 14 long if A does, and 18 if B does.
five() {
    printf 'from,to,km\nA,C,1\nA,D,2\nA,E,2\nB,C,3\nB,D,4\nB,E,4\nC,A,9\n' >five.csv
}

# answer FILTER FLAG...: what jq makes of the answer.
answer() {
    bench solve --json "${@:2}" 2>stderr | jq -c "$1"
}

test_the_manual_works_as_printed() {
    ln -s "$ROOT/docs" docs
    follow_page rounds.md
    expect_printed rounds.md
    cmp town.svg docs/town.svg
    expect_equal "$(grep -o 'class="\(forced\|chosen\|free\)"' town.svg | sort | uniq -c | xargs)" \
        "2 class=chosen 2 class=forced 2 class=free"
}

test_roles_change_the_count() {
    five
    printf 'id,hub\nA,never\n' >roles.csv
    expect_equal "$(answer '[.status, .unbounded_vertices]' --vertices roles.csv five.csv)" '["optimal",["B"]]'
    printf 'id,hub\nA,never\nB,free\n' >roles.csv
    expect_equal "$(answer '[.unbounded, .lower_bound, .unbounded_vertices, .free_hubs]' \
        --vertices roles.csv five.csv)" '[0,0,[],["B"]]'
    expect_exit 3 bench solve --solver fast --vertices roles.csv five.csv
    expect_text stdout "knows no roles"

    echo A C B D A E >walk
    expect_exit 0 bench verify five.csv walk
    expect_exit 1 bench verify --vertices roles.csv five.csv walk
    expect_text stdout "vertex A is repeated, but may never be a hub"
}

test_roles_that_allow_no_walk_come_with_a_proof() {
    five
    printf 'id,hub\nA,never\nB,never\n' >roles.csv
    expect_exit 1 bench solve --json --vertices roles.csv --proof proof five.csv
    expect_equal "$(jq -c '[.status, .walk, .certified_infeasible]' stdout)" '["infeasible",[],true]'
    bench convert --to dimacs --vertices roles.csv five.csv >roles.col
    expect_equal "$("$(dirname "$BENCH")/uhc-check" roles.col proof)" "VERIFIED INFEASIBLE"
    expect_exit 1 bench verify --proof proof five.csv
    echo free 1 >>roles.col
    expect_exit 2 "$(dirname "$BENCH")/uhc-check" roles.col proof
    expect_exit 2 bench solve roles.col
    expect_text stderr "both free and never"

    echo B,F,1 >>five.csv
    expect_exit 1 bench solve --vertices roles.csv five.csv
    expect_text stdout "vertex B may never be a hub, but the graph falls into pieces without it"
}

test_a_fault_in_the_table_names_its_line() {
    five
    local rows cause
    while IFS='|' read -r rows cause; do
        printf '%b\n' "$rows" >table.csv
        expect_exit 2 bench solve --vertices table.csv five.csv
        expect_text stderr "table.csv:$cause"
    done <<'END'
id,hub\nA,free\nZ,free|3: the graph has no vertex "Z"
id,hub\nA,fre|2: hub must be free, never or empty
id,hub\nA,free\nA,never|3: vertex "A" is on line 2 already
name,hub\nA,free|1:
id,lon\nA,3|1:
id,lon,lat\nA,3,north|2:
id,lon,lat\nA,3,95|2:
END
}

test_the_shortest_round_moves_the_hub() {
    five
    expect_equal "$(answer '[.length, .unbounded_vertices, .walk[0]]' --length km --depot D five.csv)" \
        '[14,["A"],"D"]'
    printf 'id,hub\nA,never\n' >roles.csv
    expect_equal "$(answer .length --length km --vertices roles.csv five.csv)" 18
    bench convert --to graphml --length km five.csv >five.graphml
    expect_equal "$(answer .length --length length five.graphml)" 14
    printf '%s\n' '<NUMBER OF NODES> 3' '<END OF METADATA>' '~ init_node term_node capacity length ;' \
        '1 2 900 1.5 ;' '2 1 900 1 ;' '2 3 900 2 ;' >three.tntp
    expect_equal "$(answer .length --length length three.tntp)" 6

    bench solve --length km --depot D --itinerary steps.csv five.csv >stdout
    expect_text stdout "not proven to be the least"
    expect_equal "$(sed -n '2p; $p' steps.csv | cut -d, -f 1,2,5 | xargs)" "0,D,0 6,D,14"
    expect_exit 2 bench solve --depot Z five.csv
}

test_a_bad_length_names_its_line() {
    local value
    for value in '' -1 far nan inf; do
        printf 'from,to,km\nA,B,1\nB,C,%s\nC,A,1\n' "$value" >bad.csv
        expect_exit 2 bench solve --length km bad.csv
        expect_text stderr "bad.csv:3:"
    done
    five
    expect_exit 2 bench solve --length miles five.csv
    expect_exit 2 bench solve --length geo five.csv
    expect_text stderr "has no coordinates"
}

test_the_annotated_csv_is_a_table_of_vertices() {
    printf 'from,to\n=a,b\nb,c\nc,=a\n' >three.csv
    printf '%s\n' id,name,lon,lat,hub '=a,"<b>, ""x""",0,0,free' b,=1+1,1,0,never c,,0,1, >first.csv
    bench solve --vertices first.csv --annotate second.csv three.csv
    bench solve --vertices second.csv --annotate third.csv three.csv
    cmp second.csv third.csv
    expect_text second.csv "'=1+1"

    bench solve --vertices second.csv --length geo --annotate map.geojson --annotate map.svg \
        --annotate all.graphml three.csv
    # Two legs of one degree, of 111,195 m each, and the diagonal.
    expect_equal "$(jq -c '.features | [(.[0] | (.properties.length / 1000 | round),
        (.geometry.coordinates | length)), (.[1:][].properties | .name, .hub)]' map.geojson)" \
        '[380,4,"<b>, \"x\"","free","=1+1","never","",""]'
    expect_text map.svg '&#60;b&#62;'
    expect_text all.graphml '>never<'
    expect_exit 2 bench solve --annotate both.csv --itinerary both.csv three.csv
}

test_a_config_keeps_roles_and_lengths() {
    five
    printf 'id,hub\nA,never\n' >roles.csv
    config roles '{"files": "five.csv", "vertices": "roles.csv", "length": "km"}' '"auto", "fast"' \
        '"proofs": true'
    bench run roles.json
    expect_equal "$(field results/roles '"\(.status):\(.length)"')" "optimal:18 refused:null"
    rm five.csv roles.csv
    expect_exit 0 bench verify results/roles
}

# edges FEED: its edges, sorted.
edges() {
    bench convert --to edges "$1" | awk '!/^#/ { print $1 < $2 ? $1 "-" $2 : $2 "-" $1 }' | sort | xargs
}

# The columns are in no usual order, and the trips' rows are mixed, with gaps in their sequence.
feed() {
    mkdir -p feed
    printf '\xef\xbb\xbf' >feed/stops.txt
    printf '%s\r\n' stop_lon,parent_station,stop_name,stop_id,stop_lat '3,,"North, ""old""",N,54.01' \
        3,S,Platform,S1,54 3,S,Platform,S2,54 3,,Station,S,54 3.01,,East,E,54 2.99,,West,W,54 \
        4,,Unused,U,55 >>feed/stops.txt
    printf '%s\n' stop_sequence,stop_headsign,stop_id,trip_id '100,"a, b",E,one' 5,,W,two 9,,N,one \
        '"10",,"S1",one' 0,,S2,two 7,,N,two 11,,S2,one >feed/stop_times.txt
}

test_a_feed_is_read_as_the_gtfs_reference_says() {
    feed
    (cd feed && bsdtar -caf ../flat.zip ./*)
    bsdtar -caf nested.zip feed
    local source
    for source in feed feed/ flat.zip nested.zip; do
        expect_equal "$(edges "$source")" "E-S N-S N-W S-W"
    done
    bench solve --annotate stops.csv nested.zip >stdout
    expect_text stdout "S is Station"
    expect_text stops.csv 'N,1,"North, ""old""",3,54.01,'
}

test_a_fault_in_a_feed_names_its_file_and_line() {
    local file row cause
    while IFS='|' read -r file row cause; do
        feed
        echo "$row" >>"feed/$file"
        expect_exit 2 bench solve feed
        expect_text stderr "feed:9: in $file: $cause"
    done <<'END'
stop_times.txt|1,,X,one|stops.txt has no stop_id "X"
stop_times.txt|9,,W,one|the trip has this stop_sequence on line 4 already
stop_times.txt|first,,W,one|stop_sequence must be a whole number
stops.txt|3,,Again,N,54|the stop_id "N" is on line 2 already
END
    rm feed/stops.txt
    expect_exit 2 bench solve feed
    expect_text stderr stops.txt
}

test_real_feeds_become_maps() {
    use_real_mirror
    [[ -d $BENCH_MIRROR/gtfs ]] || skip "needs the folder gtfs in BENCH_MIRROR"
    local source
    for source in "$BENCH_MIRROR"/gtfs/*.zip; do
        expect_equal "$(answer .status --largest-component --length geo --annotate map.svg "$source")" '"optimal"'
        expect_text map.svg 'class="forced"'
        rm map.svg
    done
}

run_tests
