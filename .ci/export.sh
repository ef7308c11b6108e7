#!/usr/bin/env bash
# Exports a model of the digits, and runs it on a Cortex-M4 under qemu. It must give the library's label for every test row, be
# right on 97 % of them, and fit in 16 KB of flash. tests/RfddlFast.Export.Tests runs every other kind of model there.
set -euo pipefail
cd "$(dirname "$0")/.."

/usr/bin/python3 -B bench/microcontroller/compare.py --check 18
