#!/usr/bin/env bash
# The make targets of a user: reproducing offline, missing packages, and installing.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

test_reproduce_offline_says_what_is_missing_and_redoes_nothing() {
    touch fingerprint
    expect_exit 0 make_with_bench reproduce SAMPLES=3
    for output in stderr results/report.html; do
        expect_text "$output" "make table-tsplib"
        expect_text "$output" "make table-fhcp"
        expect_text "$output" BENCH_MIRROR
    done
    for file in n20/tables/n20.tex n500/tables/n500-fast.md runtime/figures/runtime.pdf; do
        [[ -s results/$file ]]
    done
    expect_text results/theory/tables/petersen.csv '"G(n, n/2), n = 12, 16, ...",12 to 200,48,48,3,3,'
    expect_text results/report.html "agrees in 24226 of 24226 cases"
    # The census table has the counts of the known census.
    diff <(awk -F, 'NR > 1 { for (m = 0; m < 8; m++) if ($(m + 5)) print $2 "," $1 "," m "," $(m + 5) }' \
        results/theory/tables/census.csv | sort) <(tail -n +2 "$ROOT/tests/data/known/census.csv" | sort)

    touch before
    expect_exit 0 make_with_bench reproduce SAMPLES=3
    expect_text stderr "The tables of fhcp are missing"
    expect_equal "$(find results -type f -newer before)" ""
    expect_exit 2 make_with_bench table-fhcp
    expect_exit 0 make_with_bench table-n20 SAMPLES=4
    expect_equal "$(wc -l <results/n20/runs.jsonl) $(wc -l <results/n20.old1/runs.jsonl)" "108 81"
    expect_text results/report.html "a sample, of 36 instances"
    expect_exit 0 bench verify results/theory
    expect_exit 3 bench verify results/n20
}

test_a_missing_package_is_named() {
    mkdir bin
    ln -s "$(command -v bash)" bin/bash
    expect_exit 1 env PATH="$PWD/bin" "$ROOT/harness/scripts/packages.sh" check plot time
    expect_text stderr "gnuplot-nox hyperfine"
}

# As the author of a solver would, in a repository of their own.
follow_the_gate_recipe() (
    mkdir -p own/lib && cd own
    blocks own-gate.md json >gate.json
    script solve <<'BODY'
source lib/settings
exec bench solve --json --solver "$SOLVER" "$1"
BODY
    echo SOLVER=auto >lib/settings
    git init --quiet && commit_all .
    blocks own-gate.md sh >accept
    blocks own-gate.md yaml | sed -n '/name: Gate/,$s/^ \{10\}//p' >gate
    expect_exit 0 bash -e accept
    expect_equal "$(jq -r .config_commit baseline/meta.json)" "$(git rev-parse HEAD)"
    export GITHUB_STEP_SUMMARY=summary
    expect_exit 0 bash -e gate
    echo SOLVER=fast >lib/settings
    expect_exit 1 bash -e gate
    expect_text summary WORSE
)

test_the_archive_installs_and_works_without_its_source() {
    copy_project project
    make --silent -C project dist
    tar -xzf project/uhc-*.tar.gz
    local -r commit=$(git -C project rev-parse --short=12 HEAD)
    make --silent -C uhc-* -j 2 CFLAGS=-O0 install PREFIX="$PWD/prefix"
    make --silent -C uhc-* CFLAGS=-O0 install PREFIX=/opt/uhc DESTDIR="$PWD/stage"
    expect_text stage/opt/uhc/lib/pkgconfig/uhc.pc prefix=/opt/uhc
    make --silent -C uhc-* uninstall PREFIX=/opt/uhc DESTDIR="$PWD/stage"
    expect_equal "$(find stage ! -type d)" ""
    rm -rf project uhc-*

    expect_equal "$(prefix/bin/bench --version | grep -o "$commit")" "$commit"
    prefix/bin/bench run n20 --samples 2
    prefix/bin/bench report results/n20
    expect_text results/n20/tables/n20.md 10.403
    [[ -s prefix/share/man/man1/bench.1 ]]
    PATH=$PWD/prefix/bin:$PATH follow_the_gate_recipe

    awk '/^```/ { inside = $0 == "```c"; next } inside' "$ROOT/docs/library.md" >example.c
    local flags
    read -ra flags < <(PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig pkg-config --cflags --libs uhc)
    cc -std=c11 -Wall -Werror -o example example.c "${flags[@]}"
    expect_equal "$(./example | head -n 1)" "optimal: 1 unbounded"

    # The library exports just what its header declares, and links into a shared object.
    diff <(nm --extern-only --defined-only prefix/lib/libuhc.a | awk 'NF == 3 { print $3 }' | sort) \
        <(cc -E -P prefix/include/uhc.h | grep -oE '\buhc_[a-z_]+\(' | tr -d '(' | sort -u)
    cc -shared -fPIC -Dmain=example -Wl,--no-undefined -o libexample.so example.c "${flags[@]}"
    echo 'int example(int, char **); int main(int n, char **v) { return example(n, v); }' >host.c
    cc -o host host.c "$PWD/libexample.so"
    expect_equal "$(./host | head -n 1)" "optimal: 1 unbounded"
}

run_tests
