#!/usr/bin/env bash
# Reading experiment configs.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

readonly GRAPHS='{"generator": "random", "vertices": 10, "degree": 3, "count": 2}'

# expect_fault TEXT...: bad.json is refused, with each text in the message, and nothing is written.
expect_fault() {
    expect_exit 2 bench run bad.json
    for text in "$@"; do
        expect_text stderr "$text"
    done
    [[ ! -e results ]]
}

test_an_unknown_key_is_an_error() {
    config bad "$GRAPHS" '"fast"' '"time_limt": 3'
    expect_fault bad.json:3: time_limt "did you mean 'time_limit'?"
    config bad '{"generator": "random", "vertices": 10, "degree": 3, "cuont": 2}' '"fast"'
    expect_fault bad.json:2: "instances[0]" "did you mean 'count'?"
}

test_a_bad_value_names_file_key_and_what_was_expected() {
    config bad "$GRAPHS"', {"generator": "random", "vertices": 10, "degree": [3, "4"]}' '"fast"'
    expect_fault bad.json:2: "instances[1].degree[1]" "expected a number"
    config bad "$GRAPHS" '"fast"' '"repeats": 1.5'
    expect_fault repeats "expected a whole number"
    config bad '{"generator": "random", "vertices": 4294967306, "degree": 3}' '"fast"'
    expect_fault vertices expected
    config bad '{"set": "fhcp", "range": [5, 1002]}' '"fast"'
    expect_fault "range[1]" 1001
    config bad "$GRAPHS" '"fast", "fsat"'
    expect_fault bad.json:3: "solvers[1]" "did you mean 'fast'?"
    config bad "$GRAPHS" '{"name": "mine", "command": ["./absent"]}'
    expect_fault command ./absent
    config bad '{"files": "*.hcp"}' '"fast"'
    expect_fault files "nothing matches"
    config bad "$GRAPHS, $GRAPHS" '"fast"'
    expect_fault "instances[1]" "comes twice"
}

test_required_keys_and_json_faults() {
    echo '{"name": "bad", "solvers": ["fast"]}' >bad.json
    expect_fault instances
    config bad "$GRAPHS" '"fast"' '"seed": 1, "seed": 2'
    expect_fault bad.json:3: duplicate
    config bad "$GRAPHS," '"fast"'
    expect_fault bad.json:2: "not valid JSON" "a comma too many"
    config bad "$GRAPHS" '"fast"' '// none'
    expect_fault bad.json:3: "no comments"
}

test_text_that_is_not_json_is_explained() {
    while IFS='|' read -r cause content; do
        printf '%b' "$content" >bad.json
        expect_fault bad.json: "$cause"
    done <<'CASES'
it is empty|
it is empty| \n\n
Markdown fence|```json\n{"name": "x"}\n```\n
Markdown fence|{"name": "x"}\n```\n
plain text|{"name": "x"}\0
NUL character|{"name": "x\\u0000"}
double quotes|{'name': 1}
straight double quotes|{"name": “x”}
a key in double quotes|{name: 1}
before every bracket|{"name": "x"
closing quote|{"name": "x\n}
a comma or }|{"a": 1 "b": 2}
true, false or null|{"path": True}
must be doubled|{"files": "C:\\graphs"}
CASES
    { echo '{"description": "' && head -c 100000 /dev/zero | tr '\0' x; } | tr -d '\n' >bad.json
    printf '"}\0' >>bad.json
    expect_fault bad.json: "plain text"
}

test_a_broken_graph_file_shows_before_the_first_run() {
    printf '%s\n' 'p edge 3 2' 'e 1 2' 'e 2 9' >broken.col
    config bad "$GRAPHS"', {"files": "broken.col"}' '"fast"'
    expect_fault broken.col:3:
}

test_encodings_and_line_ends_do_not_matter() {
    config plain "$GRAPHS" '"fast"' '"description": "Größe"'
    bench run plain.json --out plain
    { printf '\xef\xbb\xbf' && cat plain.json; } >bom.json
    iconv -f UTF-8 -t UTF-16 plain.json >utf16.json
    iconv -f UTF-8 -t UTF-16BE plain.json >utf16be.json
    sed 's/$/\r/' plain.json >crlf.json
    for variant in bom utf16 utf16be crlf; do
        bench run "$variant.json" --out "$variant"
        expect_same_records plain "$variant"
        expect_equal "$(jq -r .config.description "$variant/meta.json")" Größe
    done
}

test_paths_are_relative_to_the_config() {
    mkdir -p 'my [study]/graphs'
    ring 5 >'my [study]/graphs/g10.txt'
    ring 6 >'my [study]/graphs/g9.txt'
    (cd 'my [study]' && config files '{"files": "graphs/*.txt"}' '"fast"' '"path": true')
    bench run 'my [study]/files.json'
    expect_equal "$(jq -s -c 'map([.instance, .path])' results/files/runs.jsonl)" '[["g9",true],["g10",true]]'
}

test_a_files_entry_says_how_its_files_are_read() {
    printf '%s\n' 1,2 2,3 3,1 8,9 >contacts.csv
    config keys '{"files": "contacts.csv", "format": "csv", "largest_component": true}' '"dp"'
    expect_exit 0 bench run keys.json --out out
    expect_text stderr "left out 2 vertices and 1 edge in 1 other component"
    expect_equal "$(jq -c '[.vertices, .edges, .status]' out/runs.jsonl)" '[3,3,"optimal"]'
    printf '%s\n' 'Day 1, by hour' 0,1,2 9,2,3 9,3,4 10,4,2 10,4,5 >timed.csv
    config timed '{"files": "timed.csv", "skip": 1, "header": true, "columns": [2, 3]}' '"dp"'
    config bare '{"files": "timed.csv", "skip": 1, "header": false, "columns": "2,3"}' '"dp"'
    printf '%s\n' who,when,whom 1,2,2 2,3,3 3,4,1 >titled.csv
    config titled '{"files": "titled.csv", "columns": ["who", "whom"]}' '"dp"'
    printf '%s\n' '1 2 3' '2 3' '3 4' >lists.txt
    config lists '{"files": "lists.txt", "format": "adjlist"}' '"dp"'
    local name size
    while read -r name size; do
        expect_exit 0 bench run "$name.json"
        expect_equal "$name $(field "results/$name" '.vertices, .edges')" "$name $size"
    done <<<$'timed 4 4\nbare 5 5\ntitled 3 3\nlists 4 4'
    config bad '{"files": "contacts.csv", "columns": [2]}' '"dp"'
    expect_exit 2 bench run bad.json
    expect_text stderr "two titles or column numbers"
}

test_every_shipped_config_loads() {
    for file in "$ROOT"/configs/*.json; do
        # One that needs a download gets as far as trying the empty mirror.
        expect_exit "$(grep -q '"set"' "$file" && echo 3 || echo 0)" bench run --check "$file"
    done
}

run_tests
