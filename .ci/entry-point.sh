#!/usr/bin/env bash
# Holds build.sh and build.ps1 to one contract. The arguments are the command that starts either.
set -euo pipefail
trap 'echo "$0, line $LINENO: failed: $BASH_COMMAND" >&2' ERR
export POWERSHELL_TELEMETRY_OPTOUT=1 POWERSHELL_UPDATECHECK=Off

build=("$@")
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$root/samples/digits/test.csv" 'my digits.csv'

status_of() {
    "${build[@]}" "$@" >output 2>errors && echo 0 || echo $?
}

# A build leaves nothing on standard output and takes nothing from standard input. Relative paths are the caller's.
rm -f "$root/artifacts/bin/RfddlFast.Build/release/RfddlFast.Build.dll" "$root/artifacts/stamps/RfddlFast.Cli"
[[ $(status_of rfddl train /dev/stdin -o 'my model' --json < <(cat 'my digits.csv')) == 0 ]]
grep -q '^Building' errors
[[ $(<output) == '{"train_seconds":'*'"samples":449,'*'}' && -f 'my model' ]]

# With nothing changed, nothing is built.
[[ $(status_of rfddl predict 'my model' 'my digits.csv') == 0 ]]
[[ $(<errors) != *Building* && $(head -n 1 output) == row,label,probability && $(wc -l <output) == 450 ]]

[[ $(status_of rfddl predict 'no model' 'my digits.csv') == 2 && ! -s output ]]
[[ $(status_of no-such-verb) == 2 ]]

[[ $(status_of demo) == 0 ]]
grep '^Held-out accuracy' output

# Where OpenBLAS cannot be had, the tests still run and say how to get it, and CI counts one failure.
# Empty files hide the machine's own from the loader, and a stand-in for apt-get finds no package.
mkdir bare
touch bare/{libopenblasp.so.0,libopenblas.so.0,libopenblas.so.3,libopenblas.so}
ln -s /bin/false bare/apt-get
ln -s /bin/false bare/sudo
unset RFDDL_OPENBLAS
[[ $(CI=true PATH=$scratch/bare:$PATH LD_LIBRARY_PATH=$scratch/bare status_of test RfddlFast.Experiments.Tests) == 1 ]]
grep -q '^OpenBLAS is missing: .*apt-get install' errors
grep -q '^To install OpenBLAS' errors
[[ $(tail -n 1 output) =~ ^[1-9][0-9]*' passed, 1 failed, ' ]]
