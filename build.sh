#!/bin/sh
# Compiles the program in build/ when it has changed, and hands over to it. build.ps1 is this script's twin.
set -eu

root=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
program=$root/artifacts/bin/RfddlFast.Build/release/RfddlFast.Build.dll
export DOTNET_NOLOGO=1

if ! command -v dotnet >/dev/null; then
    echo 'build: dotnet is not on the PATH. Install the .NET 10 SDK: https://dot.net' >&2
    exit 1
fi

if [ ! -f "$program" ] || [ -n "$(find "$root/build" "$root/Directory.Build.props" -newer "$program")" ]; then
    log=$(cd "$root" && dotnet build build -c Release -v quiet </dev/null 2>&1) || { printf '%s\n' "$log" >&2; exit 1; }
    touch "$program"
fi

exec dotnet "$program" "$@"
