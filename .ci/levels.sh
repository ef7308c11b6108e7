#!/usr/bin/env bash
# Checks that the C library of `publish --level all` picks the right level on emulated x64 processors, and that it gives a
# status where it can load none. The argument is the folder that holds it.
set -euo pipefail
trap 'echo "$0, line $LINENO: failed: $BASH_COMMAND" >&2' ERR

library=$(realpath "${1:?Name the folder that holds librfddl.so, such as artifacts/linux-x64.}")
root=$(realpath "$(dirname "$0")/..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
ulimit -c 0

# The loader finds the library by a relative path, which leads to decoys once the program has changed folder.
mkdir -p lib elsewhere/lib
cp "$library"/{librfddl,rfddl-x86-64-v{2,3,4}}.so lib
touch elsewhere/{.,lib}/rfddl-x86-64-v{2,3,4}.so
export LD_LIBRARY_PATH=lib
for name in level_tests binding_tests; do
    cc -std=c99 -O2 -Wall -Wextra -Werror -I "$library" "$root/native/tests/$name.c" -L lib -lrfddl -lm -pthread -o "$name"
done

# qemu warns of each feature that it lacks.
on() {
    timeout 120 qemu-x86_64 -cpu "$@" 2> >(grep -v "TCG doesn't support" >&2)
}

# The arguments are the processor, and the start of what the program must print there.
expect() {
    local answer
    answer=$(on "$1" ./level_tests elsewhere)
    echo "$1: $answer"
    [[ $answer == "$2"* ]]
}

simd=portable
if grep -qw avx2 /proc/cpuinfo; then simd=avx2; fi
if grep -qw avx512bw /proc/cpuinfo; then simd=avx512; fi
[[ $(./level_tests elsewhere) == "$simd" ]]

expect Haswell avx2
expect Nehalem portable
on Haswell ./binding_tests
on Nehalem ./binding_tests

# Without xsave, the processor has AVX2 under a system that does not save its registers.
for feature in xsave fma movbe; do
    expect "Haswell,-$feature" portable
done
for processor in qemu64 core2duo Nehalem,-popcnt Nehalem,-cx16; do
    expect "$processor" '13: This processor is too old'
done

truncate -s 100000 lib/rfddl-x86-64-v3.so
expect Haswell '14: Cannot load rfddl-x86-64-v3.so: it is cut short'
rm lib/rfddl-x86-64-v3.so
expect Haswell '14: Cannot load rfddl-x86-64-v3.so'
echo 'int unrelated;' | cc -shared -x c - -o lib/rfddl-x86-64-v3.so
expect Haswell '14: Cannot load rfddl-x86-64-v3.so: it is not of release'
