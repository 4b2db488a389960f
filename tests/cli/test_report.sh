#!/usr/bin/env bash
# bench report, and users' text in every output.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

test_any_experiment_gets_its_figures_and_one_page() {
    bench run example --samples 5 --out out
    expect_exit 0 bench report out
    for figure in counts gap-time cactus profile scatter-1-2 scatter-2-3; do
        expect_text "out/figures/$figure.svg" "</svg>"
        expect_text "out/figures/$figure.pdf" "%PDF"
    done
    expect_equal "$(grep -c '^3,' out/figures/cactus.csv)" 18
    expect_equal "$(grep -o 'src="[^"]*' out/report.html | head -n 1 | cut -d, -f 2 | base64 -d | sha256sum)" \
        "$(sha256sum <out/figures/counts.svg)"
    expect_equal "$(grep -oE '(src|href)="[^:#]*' out/report.html | sort -u | xargs -d '\n')" 'href=" src="data'
    touch before
    bench report out
    expect_equal "$(find out/tables out/figures -type f -newer before)" ""
}

test_a_solver_that_solves_nothing_is_shown_as_such() {
    config none '{"generator": "grid", "rows": 6, "columns": 6}' '"tree", "dp"'
    bench run none.json --out none
    bench report none
    expect_text none/tables/overview.csv "grid-6-6,tree,1,0,0,-,-,1 refused"
    config some '{"generator": "grid", "rows": 6, "columns": 6}' '"tree", "fast"'
    bench run some.json --out some
    bench report some none --out both
    expect_text both/report.html "<h3>none</h3>"
    expect_text some/figures/scatter-1-2.csv "1,60,"
}

test_a_study_with_missing_solvers_or_graphs_judges_nothing() {
    for study in n20 n500 runtime tsplib fhcp theory beyond-n500 beyond-fhcp; do
        config odd '{"generator": "random", "vertices": [20, 500], "degree": 7}' '"tree"' "\"report\": \"$study\""
        bench run odd.json --out "$study"
        expect_exit 0 bench report "$study"
        expect_no_text "$study/report.html" '<td data-verdict="confirmed"'
    done
}

test_a_cell_that_differs_is_reported_as_different() {
    bench run n20 --samples 100 --out out
    bench report out
    cut -d, -f 1,11 out/tables/n20.csv >before
    expect_text before "3,agrees"
    jq -c 'if .degree == 3 then .unbounded += 1 else . end' out/runs.jsonl >changed
    mv changed out/runs.jsonl
    bench report out
    expect_equal "$(cut -d, -f 1,11 out/tables/n20.csv | diff before - | grep '^>')" "> 3,differs"
    sed -i '$d' out/runs.jsonl
    expect_exit 0 bench report out
    expect_text stderr "holds only 2699 of the experiment's 2700 runs"
    expect_no_text out/report.html '<td data-verdict="confirmed"'
}

test_the_excess_over_cut_vertices_is_judged_in_shuffled_order() {
    bench run n500 --samples 30 --out out
    expect_exit 0 bench report out
    grep -qE '^ +In the sample: [0-9]+ of 60 cells agree' stdout
    grep -qE '^ +In the sample: [0-9]+ of 20 cells agree' stdout
    expect_text out/report.html "chosen for its agreement"
    local -r excess=$(jq -s 'map(select(.degree == 3 and .solver == "fast") | .unbounded - .cut_vertices) | add / 30' out/runs.jsonl)
    grep -qE "^3,.*,$(printf %.2f "$excess") ± [0-9.]+,13.17,agrees$" out/tables/n500-fast.csv
    # More cut vertices with as many more unbounded ones are the model's doing, and leave it alone.
    jq -c 'if .degree == 3 then .cut_vertices += 20 | .unbounded += 20 elif .degree == 4 then .unbounded += 5 else . end' \
        out/runs.jsonl >changed
    mv changed out/runs.jsonl
    bench report out
    expect_equal "$(grep '^[34],' out/tables/n500-fast.csv | cut -d, -f 5,16 | xargs)" "differs,agrees differs,differs"
}

test_the_true_m_table_adds_up() {
    bench run beyond-n500 --samples 2 --out out
    bench report out
    expect_equal "$(awk -F, '$1 == 3 { print $3 }' out/tables/excess.csv)" \
        "$(printf %.2f "$(jq -s 'map(select(.degree == 3 and .solver == "exact").unbounded) | add / 2' out/runs.jsonl)")"
    expect_text out/report.html "<h2>Beyond the paper</h2>"
    expect_text out/figures/gap.svg "m minus cut vertices"
}

# shellcheck disable=SC2016
readonly HOSTILE='=1+1 `touch pwned` $(touch pwned) "q, it'"'"'s <script>alert(1)<\script> 5%s a_b^c #{x} & |[*]~ @m'

hostile_run() {
    ring 6 >"$HOSTILE.txt"
    ring 7 >"#7.txt"
    script solver <<'BODY'
seq "$(awk '/^DIMENSION/ { print $NF }' "$1")"
BODY
    jq -n --arg name "$HOSTILE" '{name: $name, description: $name, hyperfine_runs: 2,
        instances: [{files: "=*.txt", group: $name}, {files: "#*.txt"}],
        solvers: ["fast", {name: $name, command: ["./solver", "{instance}"]}]}' >hostile.json
    bench run hostile.json --out "$HOSTILE"
    bench report "$HOSTILE"
    mv "$HOSTILE" out
}

# shellcheck disable=SC2016
test_hostile_names_stay_text() {
    hostile_run
    expect_equal "$(sed -n 2p out/runs.jsonl | jq -r '[.instance, .solver, .group] | unique[]')" "$HOSTILE"
    expect_equal "$(jq -r '.rows[1].solver' out/summary.json)" "$HOSTILE"
    for file in runs.csv instances.csv summary.csv tables/gaps.csv tables/pairs.csv hyperfine.csv tables/overview.csv figures/cactus-labels.csv; do
        expect_text "out/$file" "\"'${HOSTILE//\"/\"\"}\""
        if grep -E '(^|,)"?=' "out/$file"; then
            fail "$file has a formula"
        fi
    done
    expect_no_text out/report.html "<script"
    expect_text out/report.html '&lt;script&gt;alert(1)'
    expect_text out/figures/cactus.svg '`touch pwned` $(touch pwned) "q, it'"'"'s &lt;script>'
    expect_text out/figures/scatter-1-2.svg '5%s a_b^c #{x} &amp;'
    expect_text out/tables/overview.md '=1+1 \`touch pwned\` \$(touch pwned) "q, it'"'"'s &lt;script>'
    expect_text out/tables/overview.md '\#\*.txt'
    expect_equal "$(wc -l <out/tables/overview.md)" 6
    expect_text out/figures/profile.svg ">share of instances<"
    expect_text out/figures/profile.svg ">fast<"
    expect_text out/tables/overview.tex '5\%s a\texttt{\char95}b\texttt{\char94}c \#\{x\} \&'

    cp -r out worse
    jq -c '.unbounded += 1' out/runs.jsonl >worse/runs.jsonl
    expect_exit 1 bench compare out worse
    expect_no_text stdout "<script"
    expect_text stdout '\`touch pwned\`'
    expect_equal "$(find . -name pwned)" ""
}

test_a_sample_never_reads_as_a_confirmation() {
    bench run n500 --samples 20 --out n500
    expect_exit 0 bench report n500
    expect_text <(head -n 1 stdout) "Only a sample was run of: n500"
    expect_text <(grep -A1 '<h1>' n500/report.html) "It confirms nothing"
    expect_equal "$(grep -o '<td data-verdict="[^"]*' n500/report.html | sort -u)" '<td data-verdict="sample only'
    expect_text n500/tables/n500-fast.tex "only a sample, of 200 instances"
    # So is a folder whose config had the lower count from the start.
    jq 'del(.samples)' n500/meta.json >meta && mv meta n500/meta.json
    expect_text <(bench report n500) "sample only"
}

test_the_page_has_contents_and_each_method_once() {
    bench run n20 --samples 3 --out n20
    bench run n500 --samples 3 --out n500
    bench report --paper n20 n500 --out .
    grep -oP 'href="#\K[^"]+' report.html | sort -u >links
    expect_text links experiment-2
    expect_equal "$(grep -oP ' id="\K[^"]+' report.html | sort | comm -23 links -)" ""
    expect_equal "$(grep -c "two-sample t-test" report.html) $(grep -c "Means cover solved" report.html)" "1 1"
    expect_equal "$(grep -oP '<h2>\K[^<]+' report.html | paste -sd '|')" "The paper's experiments|Not run|Methods"
    expect_equal "$(grep -c table-tsplib report.html)" 1
    [[ ! -e n20/figures ]]
}

test_the_runtime_figure_and_its_verdicts_use_cpu_time() {
    bench run runtime --samples 3 --out out
    # shellcheck disable=SC2016
    local -r times='(if .solver == "fast" then 1 else 4 end) as $cost | .seconds = 1 / $cost | .cpu_seconds = $cost / .degree / 1000'
    jq -c "$times | if .degree == 4 then .cpu_seconds *= 2 else . end" out/runs.jsonl >timed
    mv timed out/runs.jsonl
    expect_exit 0 bench report out
    expect_text out/figures/runtime.csv 1,2,2,0
    expect_text stdout "our Fast is from 4.0 times as fast"
    expect_text stdout "In 3 of the three curves' 27 steps, a time rises"
}

test_no_report_is_older_than_its_folder() {
    bench run example --samples 1 --out results/example
    bench report results/example
    bench report results/example --out results
    echo mine >results/example/tables/notes.md
    bench run example --samples 1 --out results/example
    [[ -s results/report.html ]]
    expect_exit 0 bench run example --samples 2 --out results/example
    expect_text stderr "report.html showed earlier runs"
    expect_equal "$(find results -name 'report.[ht]*' -o -path '*/tables/*' -o -path '*/figures/*')" results/example/tables/notes.md
}

# compile_latex NAME: fails on an error, a box that is too full, or a reference that leads nowhere.
compile_latex() {
    pdflatex -halt-on-error -interaction=nonstopmode "$1" >/dev/null || fail "$(tail "$1.log")"
    [[ ! -e $1.bib ]] || bibtex "$1"
    pdflatex -halt-on-error -interaction=nonstopmode "$1" >/dev/null
    pdflatex -halt-on-error -interaction=nonstopmode "$1" >/dev/null
    expect_equal "$(grep -E 'Overfull|undefined|multiply' "$1.log" || true)" ""
}

test_latex_fits_its_pages_and_svg_is_well_formed() {
    command -v pdflatex xmllint | wc -l | grep -qx 2 || skip "needs pdflatex and xmllint"
    hostile_run
    xmllint --noout out/figures/*.svg
    local folders=(out) name
    for name in n20 n500 beyond-n500 certify; do
        bench run "$name" --samples 2 --out "$name"
        folders+=("$name")
    done
    if [[ -n $REAL_MIRROR ]]; then
        jq '.solvers = ["fast"] | .instances[0].range = [1, 100]' "$ROOT/configs/fhcp.json" >fhcp.json
        BENCH_MIRROR=$REAL_MIRROR bench run fhcp.json --out fhcp
        folders+=(fhcp)
    fi
    bench report "${folders[@]}" --out .
    compile_latex report
    expect_text report.bbl Jiang
    for name in */tables/*.tex; do
        expect_equal "$(grep -cE '\\caption\{.*\\label\{tab:|Source: experiment' "$name")" 2
        expect_equal "$(grep -E '\\(tiny|scriptsize|footnotesize|small|resizebox)\b' "$name" || true)" ""
    done
    {
        printf '%s\n' '\documentclass[12pt]{article}\begin{document}'
        printf '\\input{%s}\n' ./*/tables/*.tex
        printf '%s\n' '\end{document}'
    } >tables.tex
    compile_latex tables
}

run_tests
