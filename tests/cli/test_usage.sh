#!/usr/bin/env bash
# Help, suggestions and exit statuses.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

test_every_command_has_help_with_an_example() {
    local names name
    names=$(bench --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
    expect_equal "$(wc -w <<<"$names")" 13
    for name in $names; do
        expect_exit 0 bench "$name" --help
        expect_text stdout "Usage: bench $name"
        grep -A1 '^Example:' stdout | grep -qE "bench.* $name( |$)"
        # The man page names every flag.
        grep -o '^  --[a-z-]*' stdout | sed 's/^  //; s/-/\\-/g' >flags || true
        while read -r flag; do
            expect_text "$ROOT/docs/bench.1" "$flag"
        done <flags
    done
}

test_typing_errors_get_a_suggestion() {
    expect_exit 2 bench slove x
    expect_text stderr "did you mean 'solve'?"
    expect_exit 2 bench solve --tme-limit 3 x
    expect_text stderr "did you mean '--time-limit'?"
    expect_exit 2 bench solve --solver exakt x
    expect_text stderr "did you mean 'exact'?"
    expect_exit 2 bench generate radnom
    expect_text stderr "did you mean 'random'?"
    expect_exit 2 bench fetch fchp
    expect_text stderr "did you mean 'fhcp'?"
    expect_exit 2 bench convert --to dimac x
    expect_text stderr "did you mean 'dimacs'?"
}

test_bad_values_are_named() {
    for value in 0 -1 nan 3s; do
        expect_exit 2 bench solve --time-limit "$value" x
        expect_text stderr "--time-limit needs a number"
    done
    expect_exit 2 bench run example --shard 2/2
    expect_exit 2 bench run example --jobs 1.5
    expect_exit 2 bench generate random --vertices 10
    expect_text stderr "needs --degree"
    expect_exit 2 bench verify only-one
    expect_exit 2 bench
}

run_tests
