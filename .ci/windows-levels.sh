#!/usr/bin/env bash
# Checks how Windows picks a level: the C library's dispatcher, and the command's hand-over. wine.sh runs this in its prefix,
# with the folder of the command. Native AOT cannot compile for Windows here, so the levels themselves are stand-ins.
set -Eeuo pipefail
trap 'echo "$0, line $LINENO: failed: $BASH_COMMAND" >&2' ERR

command=$(realpath "$1")
root=$(realpath "$(dirname "$0")/..")
tests=$root/native/dispatcher/tests
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' "$root/Directory.Build.props")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# The list of functions is the same for every system.
functions=$root/artifacts/aot/dispatcher/linux-x64
[[ $functions/functions.inc -nt $root/native/rfddl.h ]] || "$root/build.sh" publish --only library --level all

# Clang compiles the dispatcher on Windows too, though there with Microsoft's headers and linker.
compile() {
    clang --target=x86_64-w64-mingw32 -L "$(dirname "$(x86_64-w64-mingw32-gcc -print-libgcc-file-name)")" \
        -std=c11 -O2 -Wall -Wextra -Werror -I "$root/native" -I "$functions" "$@"
}

dispatcher() {
    compile -shared "-DRFDDL_VERSION=\"$version\"" "$root"/native/dispatcher/{dispatcher,windows}.c "$1" -o "$library/rfddl.dll"
}

# The arguments are the level, its SIMD path and its release.
stand_in() {
    compile -shared "-DSIMD=\"$2\"" "-DRFDDL_VERSION=\"$3\"" "$tests/stand_in_library.c" -o "$library/rfddl-x86-64-v$1.dll"
}

# The arguments are the processor's level, and the start of what the program must print there.
expect() {
    local answer
    answer=$(LEVEL=$1 timeout 120 wine "$library/host.exe" elsewhere | tr -d '\r')
    echo "level $1: $answer"
    [[ $answer == "$2"* ]]
}

echo '--- The dispatcher'
library='bibliothèque 图书'
mkdir "$library" elsewhere
dispatcher "$root/src/RfddlFast.Cli/Processor/level.c"
x86_64-w64-mingw32-objdump -p "$library/rfddl.dll" | sed -n '/^\[Ordinal\/Name Pointer/,/^$/s/^\t.*\] //p' | LC_ALL=C sort |
    diff "$root/native/released-symbols.txt" -
compile "$tests/windows_host.c" "$library/rfddl.dll" -o "$library/host.exe"
stand_in 2 portable "$version"
stand_in 3 avx2 "$version"
stand_in 4 avx512 "$version"

simd=portable
if grep -qw avx2 /proc/cpuinfo; then simd=avx2; fi
if grep -qw avx512bw /proc/cpuinfo; then simd=avx512; fi
expect 'of this processor' "$simd"

dispatcher "$tests/stand_in_level.c"
expect 4 avx512
expect 3 avx2
expect 2 portable
expect 1 '13: This processor is too old for rfddl.dll'

# A good file in the current folder must not be taken for the missing one.
mv "$library/rfddl-x86-64-v3.dll" elsewhere
expect 3 '14: Cannot load rfddl-x86-64-v3.dll: it is missing'
head -c 100 elsewhere/rfddl-x86-64-v3.dll >"$library/rfddl-x86-64-v3.dll"
expect 3 '14: Cannot load rfddl-x86-64-v3.dll: it is damaged'
stand_in 3 avx2 0.0.1
expect 3 "14: Cannot load rfddl-x86-64-v3.dll: it is not of release $version"

# Without AVX2, the JIT takes the portable path, as the build for x86-64-v2 does.
[[ $simd != portable ]] || exit 0
echo '--- The command'
cp -r "$command" command
portable() {
    DOTNET_EnableAVX2=0 timeout 120 wine command/rfddl.exe "$@" 2>errors | tr -d '\r'
}

compile '-DSIMD="avx2"' "$tests/stand_in_command.c" -o command/rfddl-x86-64-v3.exe
status=0
answer=$(echo input | portable 'a b' '' 'say "hi"' "folder\\") || status=$?
echo "$answer"
[[ $status == 42 && $answer == 'avx2[a b][][say "hi"][folder\]input' ]]

: >command/rfddl-x86-64-v3.exe
[[ $(portable info --json </dev/null) == *'"simd":"portable"'* ]]
grep '^Warning: .*rfddl-x86-64-v3.exe cannot start' errors

# This copy is as portable as the first, and must not hand over again.
cp command/rfddl.exe command/rfddl-x86-64-v3.exe
[[ $(portable --version </dev/null) == "$version"* ]]
status=0
RFDDL_HANDED_OVER=0.0.1 portable info </dev/null || status=$?
((status == 1))
grep 'but the rfddl beside it is of 0.0.1' errors
