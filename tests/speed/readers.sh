#!/usr/bin/env bash
# readers.sh BENCH [VERTICES...]: CPU seconds and peak memory of reading a random graph of degree 3
# in each format, as a Markdown table. Each figure is the least of three runs of `bench info`.
set -euo pipefail
bench=$(realpath "$1")
sizes=("${@:2}")
((${#sizes[@]} > 0)) || sizes=(100000 1000000)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# each START VERTEX MIDDLE EDGE END: fills in the formats from the graph, which is in DIMACS.
each() {
    awk -v start="$1" -v vertex="$2" -v middle="$3" -v edge="$4" -v end="$5" '
        $1 == "p" { printf start, $3, $4; for (v = 1; vertex && v <= $3; v++) printf vertex, v, v; printf middle }
        $1 == "e" { printf edge, $2, $3 }
        END { printf end }' graph
}

# lists START KEY
lists() {
    awk -v start="$1" -v key="$2" '
        $1 == "p" { printf start, n = $3, $4 }
        $1 == "e" { list[$2] = list[$2] " " $3; list[$3] = list[$3] " " $2 }
        END { for (v = 1; v <= n; v++) { printf key, v; print list[v] } }' graph
}

write() {
    case $1 in
    gexf) each '<gexf><graph><nodes>\n' '<node id="%d" label="v%d"/>\n' '</nodes><edges>\n' \
        '<edge source="%d" target="%d"/>\n' '</edges></graph></gexf>\n' ;;
    gml) each 'graph [\n' 'node [ id %d label "v%d" ]\n' '' 'edge [ source %d target %d ]\n' ']\n' ;;
    dot) each 'graph {\n' '' '' 'v%d -- v%d;\n' '}\n' ;;
    json) each '{"nodes": [' '{"id": %d}, ' '], "links": [' '{"source": %d, "target": %d}, ' ']}\n' |
        sed 's/, \]/]/g' ;;
    pajek) each '*Vertices %d\n' '%d "v%d"\n' '*Edges\n' '%d %d\n' '' ;;
    tntp) each '<NUMBER OF NODES> %d\n<NUMBER OF LINKS> %d\n' '' '' '%d\t%d\t900\t;\n' '' ;;
    pairs) each '[' '' '' '(%d, %d), ' ']\n' ;;
    weighted) awk '$1 == "e" { print $2, $3, NR % 97 + 1 }' graph ;;
    named) each '' '' '' 'Stop %d,Stop %d\n' '' ;;
    metis) lists '%d %d\n' '' ;;
    adjlist) lists '' '%d' ;;
    dimacs.*) bsdtar -c --format raw -f packed "--${1#*.}" graph && cat packed ;;
    *) "$bench" convert --to "$1" graph ;;
    esac
}

readonly KINDS=(sparse6 hcp dimacs mtx edges weighted csv named pairs metis adjlist tntp pajek dot gml
    json graphml gexf dimacs.{gzip,bzip2,xz,zstd})
declare -A cells
for size in "${sizes[@]}"; do
    "$bench" generate random --vertices "$size" --degree 3 --format dimacs >graph
    expected=$("$bench" info --json graph | jq -c '[.vertices, .edges, .blocks]')
    for kind in "${KINDS[@]}"; do
        write "$kind" >input
        : >measured
        for _ in 1 2 3; do
            /usr/bin/time -a -o measured -f '%U %S %M' "$bench" info --json input >facts 2>warnings ||
                { cat warnings >&2 && exit 1; }
        done
        if [[ $(jq -c '[.vertices, .edges, .blocks]' facts) != "$expected" ]]; then
            echo "$kind gave another graph" >&2
            exit 1
        fi
        cells[$kind]+=$(awk 'NR == 1 || $1 + $2 < least { least = $1 + $2; memory = $3 }
            END { printf " %.2f s | %d MB |", least, memory / 1024 }' measured)
    done
done
printf '| file |%s\n|---|%s\n' "$(printf ' %s vertices | memory |' "${sizes[@]}")" \
    "$(printf -- '---|---|%.0s' "${sizes[@]}")"
for kind in "${KINDS[@]}"; do
    echo "| $kind |${cells[$kind]}"
done
