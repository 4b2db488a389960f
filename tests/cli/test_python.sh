#!/usr/bin/env bash
# The Python package: its own tests, and installing it as a user does.
# shellcheck source=tests/cli/lib.sh
source "$(dirname "$0")/lib.sh"

readonly PYTHON=${PYTHON:-/usr/bin/python3}
export PYTHONDONTWRITEBYTECODE=1

test_the_package() {
    local -r folder=$(dirname "$BENCH")/python
    # A sanitizer's runtime must be loaded first. Python itself does not free all that it holds.
    local -r runtime=$(ldd "$folder/uhc/_libuhc.so" | awk '/libasan|libstdc/ { print $3 }' | xargs)
    LD_PRELOAD=$runtime ASAN_OPTIONS=detect_leaks=0 PYTHONPATH=$folder BENCH=$BENCH \
        "$PYTHON" -m pytest -q -p no:cacheprovider "$ROOT/tests/python"
}

# runs_the_example SOURCE: in a fresh virtual environment, which sees Debian's NetworkX.
runs_the_example() {
    rm -rf venv walk.png
    "$PYTHON" -m venv --system-site-packages venv
    venv/bin/pip --isolated install --no-cache-dir --no-index --no-build-isolation "$1"
    blocks python.md python >example.py
    MPLBACKEND=Agg expect_exit 0 venv/bin/python example.py
    expect_printed python.md
    [[ -s walk.png ]]
    ls venv/lib/*/site-packages/uhc/py.typed
}

test_pip_installs_a_git_url_and_a_wheel() {
    export CFLAGS=-O0 MPLCONFIGDIR=$PWD/matplotlib
    copy_project project
    runs_the_example "git+file://$PWD/project"
    venv/bin/pip --isolated wheel --no-cache-dir --no-index --no-build-isolation ./project
    expect_equal "$(git -C project status --porcelain)" ""
    rm -rf project
    runs_the_example uhc-*.whl
}

run_tests
