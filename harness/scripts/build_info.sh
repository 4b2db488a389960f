#!/usr/bin/env bash
# Prints the C file that tells bench how it was built.
# Usage: build_info.sh COMMIT COMPILER FLAGS FINGERPRINT
set -euo pipefail

set -- "$@" "$(pkg-config --modversion libmd 2>/dev/null || true)"
echo '#include "results/provenance.h"'
for name in commit compiler flags fingerprint libmd; do
    # Hexadecimal escapes carry any text.
    printf 'const char build_%s[] = "%s";\n' "$name" \
        "$(printf %s "$1" | od -An -v -tx1 | tr -d '\n' | sed 's/ /\\x/g')"
    shift
done
