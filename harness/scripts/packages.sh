#!/usr/bin/env bash
# packages.sh check GROUP...    names each Debian package that those groups lack, and fails if any
# packages.sh install GROUP...  installs them
# A package counts as there if what it provides is, so the check serves other systems too.
set -euo pipefail

# group, package, kind of evidence, evidence
readonly PACKAGES='
build gcc compiler -
build libc6-dev header stdio.h
build g++ library libstdc++.a
build libjansson-dev header jansson.h
build libmd-dev header sha2.h
build zlib1g-dev header zlib.h
build libexpat1-dev header expat.h
build libutf8proc-dev header utf8proc.h
build libarchive-dev header archive.h
build libcadical-dev header ccadical.h
plot gnuplot-nox program gnuplot
time hyperfine program hyperfine
fetch curl program curl
fetch libarchive-tools program bsdtar
setup ca-certificates file /etc/ssl/certs/ca-certificates.crt
nauty nauty program nauty-geng
test libcmocka-dev header cmocka.h
test jq program jq
test git program git
test procps program pgrep
test perl-base program perl
test pkg-config program pkg-config
test graphviz program dot
fuzz clang program clang
lint clang-format program clang-format
lint clang-tidy program clang-tidy
lint shellcheck program shellcheck
ci slurmctld program slurmctld
ci slurmd program slurmd
ci slurm-client program sbatch
ci munge program munged
ci texlive-latex-base program pdflatex
ci texlive-binaries program bibtex
ci python3-networkx file /usr/lib/python3/dist-packages/networkx/__init__.py
ci python3-igraph file /usr/lib/python3/dist-packages/igraph/__init__.py
ci python3-pandas file /usr/lib/python3/dist-packages/pandas/__init__.py
ci python3-pygraphviz file /usr/lib/python3/dist-packages/pygraphviz/__init__.py
ci libxml2-utils program xmllint
'
read -ra compiler <<<"${CC:-cc} ${CPPFLAGS:-}"

is_there() {
    case $1 in
    compiler) command -v "${compiler[0]}" ;;
    header) echo "#include <$2>" | "${compiler[@]}" -E - ;;
    library) [[ $("${compiler[@]}" -print-file-name="$2") == /* ]] ;;
    program) PATH=$PATH:/usr/sbin command -v "$2" ;;
    file) [[ -f $2 ]] ;;
    esac >/dev/null 2>&1
}

missing=()
while read -r group package kind evidence; do
    if [[ -n $group && " ${*:2} " == *" $group "* ]] && ! is_there "$kind" "$evidence"; then
        missing+=("$package")
    fi
done <<<"$PACKAGES"
((${#missing[@]} > 0)) || exit 0

if [[ $1 != install ]] || ! command -v apt-get >/dev/null; then
    echo "Missing packages, by their Debian names: ${missing[*]}" >&2
    echo "On Debian, 'make setup' installs what building, experiments and tests need." >&2
    exit 1
fi
as_root=(env DEBIAN_FRONTEND=noninteractive)
((EUID == 0)) || as_root=(sudo "${as_root[@]}")
echo "Installing ${missing[*]}"
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" apt-get install -y -qq --no-install-recommends "${missing[@]}"
