#!/usr/bin/env bash
# Runs the examples of frames and streams, and requires the output that the manual shows after each one's command.
set -euo pipefail
cd "$(dirname "$0")/.."

for sample in Frames Streams; do
    dotnet run -c Release --project "samples/$sample" | diff - <(awk -v command="--project samples/$sample" '
        index($0, command) { found = 1 }
        inside && /^```/ { exit }
        inside
        found && $0 == "```text" { inside = 1 }' docs/pictures.md docs/signals.md)
done
