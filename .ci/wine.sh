#!/usr/bin/env bash
# Publishes the command for Windows, and runs it under Wine against the Linux build.
# Native AOT cannot compile for another system, so this is the JIT build with its own runtime.
set -Eeuo pipefail
trap 'echo "$0, line $LINENO: failed: $BASH_COMMAND" >&2' ERR
cd "$(dirname "$0")/.."

fail() {
    echo "wine: $1" >&2
    exit 1
}

command -v wine >/dev/null || fail 'wine is not on the PATH. Run: sudo apt-get install wine wine64'

root=$PWD
home=$root/artifacts/wine

# A tree of its own leaves the Linux build's restore as it is. CI's own build runs the analyzers.
dotnet publish src/RfddlFast.Cli -c Release -r win-x64 -p:PublishAot=false --self-contained -p:RunAnalyzers=false -v quiet \
    --artifacts-path "$home/build" -o "$home/command"

# Wine decodes file names by the locale. The overrides stop it from asking for Gecko, and from adding menu entries.
export LC_ALL=C.UTF-8 WINEPREFIX=$home/prefix WINEDEBUG=-all WINEDLLOVERRIDES='mshtml=;winemenubuilder.exe='
unset RFDDL_OPENBLAS DISPLAY WAYLAND_DISPLAY
mkdir -p "$WINEPREFIX"

# Wine hides AVX-512, and the last digit of a probability depends on the SIMD path. So neither side takes that path.
export DOTNET_EnableAVX512=0

# The prefix links to the root folder, which would lead any tool that walks the checkout over the whole machine.
remove_prefix() {
    wineserver --kill || true
    wineserver --wait
    rm -rf "$WINEPREFIX"
}

# Each prefix has a server of its own. Keeping it up spares each run its start.
wineserver --persistent=60
trap remove_prefix EXIT
WINEDLLOVERRIDES="mscoree=;$WINEDLLOVERRIDES" wine winecfg -v win10

windows() {
    timeout --foreground 300 wine "$home/command/rfddl.exe" "$@" </dev/null | tr -d '\r'
}

linux() {
    "$root/build.sh" rfddl "$@"
}

folder="données de l’été"
rm -rf "$home/run"
mkdir -p "$home/run/$folder"
cd "$home/run"
train="$folder/jeu d’entraînement.csv"
test="$folder/jeu à prédire.csv"
model="$folder/modèle 1.rfddl"
cp "$root/samples/digits/train.csv" "$train"
cp "$root/samples/digits/test.csv" "$test"

# Windows gets its own form of a path, with a drive and backslashes.
windows_model=$(wine winepath --windows "$PWD/$model" | tr -d '\r')

# The argument is a pattern for the accuracy, since equal answers prove little if the model has learned nothing.
predicts_as_on_linux() {
    linux predict "$model" "$test" >expected.csv
    windows predict "$windows_model" "$test" | diff expected.csv -
    linux evaluate "$model" "$test" | grep -E "^Accuracy $1\."
}

echo '--- The default scheme'
windows train "$train" -o "$windows_model"
predicts_as_on_linux '9[0-9]'

echo '--- The accurate preset, saved over that model'
cp "$model" first.rfddl
windows train "$train" --preset accurate -o "$windows_model"
! cmp -s first.rfddl "$model" || fail 'the model was not replaced.'
predicts_as_on_linux '9[89]'

echo '--- A model from Linux'
linux train "$train" -o "$model"
predicts_as_on_linux '9[0-9]'

echo '--- A read-only file'
cp "$model" before.rfddl
chmod a-w "$model"
status=0
windows train "$test" -o "$model" 2>errors || status=$?
((status == 2)) || fail "saving over a read-only file gave exit code $status."
grep -F "$model: it is read-only" errors || fail "the refusal does not name the file and the cause: $(cat errors)"
cmp before.rfddl "$model"

[[ $(find "$folder" -mindepth 1 | wc -l) == 3 ]] || fail "a temporary file was left: $(ls -A "$folder")"

"$root/.ci/windows-levels.sh" "$home/command"
