#!/usr/bin/env bash
# Runs the examples of docs/inputs.md, and requires the output that the page shows after each one's command.
set -euo pipefail
cd "$(dirname "$0")/.."

for sample in Frames Streams; do
    dotnet run -c Release --project "samples/$sample" | diff - <(awk -v command="--project samples/$sample" '
        index($0, command) { found = 1 }
        inside && /^```/ { exit }
        inside
        found && $0 == "```text" { inside = 1 }' docs/inputs.md)
done
