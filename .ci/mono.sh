#!/usr/bin/env bash
# Runs, under Mono, the .NET Framework program that .ci/packages.sh built from the package RfddlFast.Interop.
# The argument is the folder of the C library.
set -euo pipefail

library=$(realpath "$1")
program=$(realpath -m "$(dirname "$0")/../artifacts/mono")
[[ -f $program/Framework.exe ]] || { echo 'mono: there is no program. Run .ci/packages.sh first.' >&2; exit 1; }

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r "$program/." "$work"
cd "$work"

mono Framework.exe --without-library
cp "$library"/*.so .
mono Framework.exe
