#!/usr/bin/env bash
# Holds build.ps1 to the entry points' contract, under a PowerShell that is installed for the purpose.
set -euo pipefail
cd "$(dirname "$0")/.."

[[ -x artifacts/tools/pwsh ]] || dotnet tool install PowerShell --version 7.6.10 --tool-path artifacts/tools
.ci/entry-point.sh "$PWD/artifacts/tools/pwsh" -NoProfile -File "$PWD/build.ps1"
