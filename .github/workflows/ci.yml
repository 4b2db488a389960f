name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      - name: Install git and make
        run: apt-get update -qq && apt-get install -y -qq --no-install-recommends ca-certificates git make
      - uses: actions/checkout@v6
        with:
          fetch-depth: 2 # make regress builds the parent commit
      - name: Lint, test and make regress
        run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          .ci/run
      - name: Post the summary
        if: always()
        run: if [ -f results/regress.md ]; then cat results/regress.md >> "$GITHUB_STEP_SUMMARY"; fi
