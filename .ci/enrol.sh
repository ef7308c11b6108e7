#!/usr/bin/env bash
# Runs the commands of the worked example, taken from its page, and requires the output that the page shows.
set -euo pipefail
cd "$(dirname "$0")/.."

blocks() {
    awk -v fence="\`\`\`$1 enrol" '/^```/ { inside = ($0 == fence); next } inside' docs/shipping.md
}

rm -rf artifacts/enrol
mkdir -p artifacts
blocks sh >artifacts/enrol.sh
bash -euxo pipefail artifacts/enrol.sh | tee artifacts/enrol.log
grep -E '^[0-9]+ (members|strangers):|\.pgm: ' artifacts/enrol.log | diff <(blocks text) -
