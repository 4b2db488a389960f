#!/usr/bin/env bash
# The layers of docs/architecture.md.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

test_each_folder_of_the_core_includes_only_those_above_it() {
    local allowed=uhc.h folder
    for folder in support graph formats paper sat subproblem proof methods length solve; do
        allowed+="|$folder/"
        [[ $folder != proof ]] || allowed+='|checker/checker.h'
        grep -rn '#include "' "$ROOT/core/$folder" >includes
        expect_equal "$(grep -Ev "#include \"($allowed)" includes || true)" ""
    done
    expect_equal "$(find "$ROOT/core" -mindepth 1 -maxdepth 1 -type d | wc -l)" 10
}

test_only_the_table_names_a_method() {
    expect_equal "$(cd "$ROOT/core/solve" && grep -l '#include "methods/' ./*)" ./methods.c
}

# A name with two meanings is an error here, or a warning for a macro.
test_all_headers_of_the_core_fit_in_one_file() {
    find "$ROOT/core" -name '*.h' -printf '#include "%P"\n' | sort >all.c
    expect_text all.c methods/treewidth/dp.h
    cc -std=c11 -D_GNU_SOURCE -Werror -Wredundant-decls -I"$ROOT/core" -fsyntax-only all.c
}

test_the_checker_stands_alone_and_is_short() {
    cp -r "$ROOT/harness/checker" .
    cc -std=c11 -pedantic -Werror -O2 checker/*.c
    expect_equal "$(grep -h '#include ".*/' checker/* || true)" ""
    (($(cat checker/* | wc -l) < 2500))
    expect_exit 0 ./a.out --help
}

run_tests
