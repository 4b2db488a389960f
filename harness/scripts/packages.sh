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
python python3-pytest module pytest
python python3-networkx module networkx
python python3-igraph module igraph
python python3-scipy module scipy
python python3-matplotlib module matplotlib
python python3-venv module ensurepip
python python3-setuptools module setuptools
python python3-wheel module wheel
fuzz clang program clang
lint clang-format program clang-format
lint clang-tidy program clang-tidy
lint shellcheck program shellcheck
lint flake8 program flake8
lint mypy program mypy
ci slurmctld program slurmctld
ci slurmd program slurmd
ci slurm-client program sbatch
ci munge program munged
ci texlive-latex-base program pdflatex
ci texlive-binaries program bibtex
ci python3-pandas module pandas
ci python3-pygraphviz module pygraphviz
ci libxml2-utils program xmllint
'
read -ra compiler <<<"${CC:-cc} ${CPPFLAGS:-}"

is_there() {
    case $1 in
    compiler) command -v "${compiler[0]}" ;;
    header) echo "#include <$2>" | "${compiler[@]}" -E - ;;
    library) [[ $("${compiler[@]}" -print-file-name="$2") == /* ]] ;;
    program) PATH=$PATH:/usr/sbin command -v "$2" ;;
    module) "${PYTHON:-/usr/bin/python3}" -c "import importlib.util as u; exit(not u.find_spec('$2'))" ;;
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
