#!/usr/bin/env bash
# The manual says what the program does.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

test_the_tutorial_works_as_printed() {
    follow_page tutorial.md
    expect_printed tutorial.md
    expect_text six.svg '<svg'
    expect_equal "$(jq -r 'select(.solver == "auto").status' results/first/runs.jsonl | uniq -c | xargs)" "40 optimal"
    jq -se 'group_by(.solver) | map(map(.unbounded) | add / length) | .[1] - .[0] | . >= 1 and . <= 2' \
        results/first/runs.jsonl
}

test_every_link_leads_somewhere() {
    local page link target
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
        while read -r link; do
            target=$(dirname "$page")/${link%%#*}
            [[ $link != \#* ]] || target=$page
            [[ -e $target ]] || fail "$page links to $link"
            [[ $link == *#* ]] || continue
            sed -n 's/^#\+ //p' "$target" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9\n-' >anchors
            grep -qxF "${link#*#}" anchors || fail "$page links to $link"
        done < <(grep -oP '\]\(\K(?!http)[^)]+' "$page")
        [[ $page == */README.md ]] || expect_text "$ROOT/README.md" "(docs/${page##*/})"
    done
}

run_tests
