#!/usr/bin/env bash
# Checks what the docs promise of a published Linux folder: the glibc that it needs, and its licence texts.
set -euo pipefail
cd "$(dirname "$0")/.."

folder=$1
promised=2.34

fail() {
    echo "binaries: $*" >&2
    exit 1
}

for binary in "$folder/rfddl" "$folder"/*rfddl*.so; do
    needed=$(objdump -p "$binary" | grep -oP 'GLIBC_\K[0-9.]+' | sort -V | tail -n 1)
    echo "$binary needs glibc $needed."
    printf '%s\n' "$needed" "$promised" | sort -CV || fail "the docs promise glibc $promised."
done

for text in LICENSE.txt THIRD-PARTY-NOTICES.txt; do
    [[ -s $folder/licences/Microsoft.NETCore.App/$text ]] || fail "$folder lacks the runtime's $text."
done

# Native AOT leaves no list of what it compiled in, so the list is that of the everyday build.
./build.sh rfddl --version >/dev/null
/usr/bin/python3 .ci/licences.py artifacts/bin/RfddlFast.Cli/release/rfddl.deps.json "$folder/licences"
