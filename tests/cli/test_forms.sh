#!/usr/bin/env bash
# The forms in which people and other tools give a graph: each is read rightly or refused.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

readonly FORMS=$ROOT/tests/data/forms

# check_rows FOLDER: "read" must give that graph, "refuse" must exit with 2, "either" may do either.
check_rows() {
    local file need vertices edges m status rows=0
    while IFS=, read -r file need vertices edges m _; do
        status=0
        bench solve --json "$1/$file" >stdout 2>stderr || status=$?
        if ((status == 2)) && [[ $need != read ]]; then
            expect_text stderr "$file"
        else
            expect_equal "$file $status $(jq -r '"\(.vertices) \(.edges) \(.unbounded) \(.status)"' stdout)" \
                "$file 0 $vertices $edges $m optimal"
        fi
        rows=$((rows + 1))
    done < <(tail -n +2 "$1/expected.csv")
    expect_equal "$rows" "$(find "$1" -type f ! -name expected.csv ! -name .gitattributes | wc -l)"
}

test_every_row_of_expected_csv_holds() {
    check_rows "$FORMS"
    check_rows "$ROOT/tests/data/more-forms"
}

test_a_refusal_names_the_form_or_the_flag() {
    local file text
    while read -r file text; do
        expect_exit 2 bench info "$FORMS/$file"
        expect_text stderr "$text"
    done <<'END'
assembly.gfa GFA
areas-8.gal GAL
trivial.tgf TGF
case9.m MATPOWER
facts.lp answer-set
steiner.stp SteinLib
letters.plantri plantri
spaced-names.txt put double quotes round a name
contacts-t-i-j.txt --columns 2,3
size-line-off-ham.txt --skip 1
END
}

size_of() {
    bench info --json "$@" 2>stderr | jq -r '"\(.vertices) \(.edges)"'
}

test_files_that_were_misread() {
    local -r folder=$ROOT/tests/data/misread
    local file need vertices edges size
    while IFS=, read -r file need vertices edges; do
        size=$(size_of "$folder/$file") || [[ $need == either ]] || fail "$(cat stderr)"
        expect_equal "$file ${size:-$vertices $edges}" "$file $vertices $edges"
    done < <(tail -n +2 "$folder/expected.csv")
    expect_equal "$(size_of "$folder/group-node.gml")" "8 10"
    expect_text stderr "is no vertex"
    size_of "$folder/two-id-spaces.csv" >size
    expect_text stderr "two kinds of thing"
}

# A refusal may offer several flags. One of them must give the right graph.
test_the_advice_of_every_refusal_works() {
    local folder file vertices edges advice flag sizes followed=0
    for folder in "$ROOT"/tests/data/{forms,more-forms,misread}; do
        while IFS=, read -r file _ vertices edges _; do
            bench info "$folder/$file" >stdout 2>refusal && continue
            advice=$(grep -oE -- '--(format [a-z]+|columns [0-9]+,[0-9]+( --skip [0-9]+)?|skip [0-9]+|(no-)?header)' refusal) || continue
            sizes=
            while read -ra flag; do
                sizes+="[$(size_of "${flag[@]}" "$folder/$file" || true)]"
            done <<<"$advice"
            [[ $sizes == *"[$vertices $edges]"* ]] || fail "$file has [$vertices $edges], not $sizes: $(cat refusal)"
            followed=$((followed + 1))
        done < <(tail -n +2 "$folder/expected.csv")
    done
    ((followed >= 5)) || fail "only $followed refusals gave advice"
}

test_an_extension_settles_doubt() {
    local name text size
    while IFS='|' read -r name text size; do
        printf '%b' "$text" >"$name"
        expect_equal "$name $(size_of "$name")" "$name $size"
        gzip --force "$name"
        expect_equal "$name $(size_of "$name.gz")" "$name $size"
    done <<'END'
even.adjlist|0 1 2\n1 2 3\n2 3 4\n3 4 0\n4 0 1\n|5 10
even.txt|0 1 2\n1 2 3\n2 3 4\n3 4 0\n4 0 1\n|5 5
ragged.adjlist|1 2 3\n2 3\n3 4\n|4 4
weighted.adjlist|a b 2\nb c 3\nc a 1\n|3 3
lone.graph|5 4\n4 2\n1 3\n2 4\n3 1\n\n|5 4
edges.graph|1 2\n2 3\n3 1\n|3 3
several.sif|a pp b c\nb pd c\nd\n|4 3
pairs.sif|a b\nb c\n|3 2
titled.sif|source interaction target\na pp b\nb pp c\n|3 2
numbered.lgl|# 1\n2 5\n3 5\n# 2\n3 7\n# 4\n|4 3
END
}

test_the_answer_names_the_columns_that_were_used() {
    printf 'km,from,to\n2,a,b\n3,b,c\n' >roads.csv
    expect_exit 0 bench solve roads.csv
    expect_text stdout "ends: column 2 (from) and column 3 (to)"
    expect_equal "$(bench solve --json roads.csv 2>stderr | jq -c .columns)" '["from","to"]'
    expect_equal "$(bench solve --json - <<<$'a b 2\nb c 3' 2>stderr | jq -c .columns)" '[1,2]'
    expect_equal "$(bench solve --json - <<<$'a b\nb c' | jq -c .columns)" null
}

test_flags_settle_doubt_on_every_command() {
    local -r contacts=$FORMS/contacts-t-i-j.txt
    expect_equal "$(size_of --columns 2,3 "$contacts")" "9 12"
    expect_equal "$(size_of --skip 1 "$FORMS/size-line-off-ham.txt")" "8 11"
    expect_equal "$(size_of --no-header "$FORMS/size-line-off-ham.txt")" "9 12"
    expect_equal "$(size_of --header "$FORMS/size-line-off-ham.txt")" "8 11"
    expect_equal "$(size_of --format edges - <<<$'1 2 3\n2 3\n3 4')" "4 3"
    expect_equal "$(size_of --format adjlist - <<<$'1 2 3\n2 3\n3 4')" "4 4"
    expect_equal "$(size_of --columns '"a, b",c' - <<<$'"a, b",x,c\n1,7,2\n2,7,3')" "3 2"
    bench solve --json --columns 2,3 "$contacts" >answer.json
    expect_exit 0 bench verify --columns 2,3 "$contacts" answer.json
    expect_exit 0 bench convert --to dimacs --columns 2,3 "$contacts"
    expect_text stdout "p edge 9 12"
    expect_exit 2 bench info --columns 2 "$contacts"
    expect_text stderr "--columns needs two titles or numbers"
    expect_exit 2 bench info --header --no-header "$contacts"
    expect_exit 2 bench convert --to gml "$contacts"
}

graph_of() {
    bench convert --to sparse6 "$1" 2>stderr || fail "$file as $1: $(cat stderr)"
}

test_line_ends_encodings_case_and_blank_lines_change_nothing() {
    local file need variant
    while IFS=, read -r file need _; do
        [[ $need == read && $file != packed* && $file != one-file* ]] || continue
        sed 's/$/\r/' "$FORMS/$file" >crlf
        tr '\n' '\r' <"$FORMS/$file" >cr
        iconv -f UTF-8 -t UTF-16 "$FORMS/$file" >utf16
        iconv -f UTF-8 -t UTF-32BE "$FORMS/$file" >utf32
        { printf '\xEF\xBB\xBF' && cat "$FORMS/$file"; } >marked
        { echo && sed 's/$/\n/' "$FORMS/$file"; } >spaced
        LC_ALL=C tr '[:lower:]' '[:upper:]' <"$FORMS/$file" >upper
        LC_ALL=C tr '[:upper:]' '[:lower:]' <"$FORMS/$file" >lower
        for variant in crlf cr utf16 utf32 marked spaced upper lower; do
            # tr would raise the e before a combining accent, but not the composed letter.
            [[ $file$variant != two-spellings.csvupper ]] || continue
            expect_equal "$file $variant $(graph_of "$variant")" "$file $variant $(graph_of "$FORMS/$file")"
        done
    done <"$FORMS/expected.csv"
}

test_packed_files_are_read_whole_or_refused() {
    mkdir folder
    ring 2000 >folder/ring.txt
    touch folder/._ring.txt
    local packed
    for packed in ring.{tar,tar.gz,tar.bz2,tar.xz,tar.zst,zip}; do
        bsdtar -caf "$packed" folder
        expect_equal "$packed $(bench info --json "$packed" | jq -c '[.name, .edges]')" "$packed [\"ring\",2000]"
        expect_equal "$(size_of - < <(cat "$packed"))" "2000 2000"
        head -c "$(($(wc -c <"$packed") / 2))" "$packed" >half
        expect_exit 2 bench info half
    done
    expect_equal "$(bench info --json ring.tar.xz | jq -r .packing)" "tar in xz"
    ring 3 >folder/other.txt
    bsdtar -caf two.zip folder
    expect_exit 2 bench info two.zip
    expect_text stderr "holds several files"
    touch '[Content_Types].xml'
    bsdtar -caf book.zip '[Content_Types].xml'
    expect_exit 2 bench info book.zip
    expect_text stderr "save the sheet as CSV"
}

test_unpacking_is_limited() {
    local line
    for line in '' '# a comment' '1 2'; do
        head -c 8000000 < <(yes "$line") | gzip >piece.gz
        for _ in {1..250}; do cat piece.gz; done >swells.gz
        expect_exit 2 bench info swells.gz
        expect_text stderr "unpacks to more than 256 MiB and to more than 100 times its size"
    done
    ring 3 | gzip | gzip | gzip | gzip >four.gz
    expect_equal "$(size_of four.gz)" "3 3"
    expect_exit 2 bench info - < <(gzip <four.gz)
    expect_text stderr "packed more than 4 times over"
}

test_files_that_other_tools_write() {
    /usr/bin/python3 -c 'import networkx, igraph, pandas, pygraphviz' ||
        skip "needs python3-networkx, python3-igraph, python3-pandas and python3-pygraphviz"
    /usr/bin/python3 "$ROOT/tests/cli/other_tools.py" "$BENCH"
}

run_tests
