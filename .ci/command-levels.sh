#!/usr/bin/env bash
# Checks that the command of `publish --level all` hands over to the right level, here and on emulated x64 processors.
# The arguments are the folder that holds it, and the SIMD path of this processor.
set -Eeuo pipefail
trap 'echo "$0, line $LINENO: failed: $BASH_COMMAND" >&2' ERR

published=$(realpath "$1")
simd=$2
digits=$(realpath "$(dirname "$0")/../samples/digits")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
ulimit -c 0

# The command is reached by a link, and the link's folder holds decoys.
mkdir 'my tools'
cp "$published"/rfddl{,-x86-64-v3,-x86-64-v4} 'my tools'
ln -s 'my tools/rfddl' rfddl
ln -s /bin/false rfddl-x86-64-v3
ln -s /bin/false rfddl-x86-64-v4

# The arguments are the SIMD path to expect, and any emulator. Only the first process is emulated, and it makes the choice.
expect() {
    local answer
    answer=$(timeout 120 "${@:2}" ./rfddl info --backend managed --json 2>errors)
    echo "${*:2} rfddl: $(grep -o '"simd":"[^"]*"' <<<"$answer")"
    [[ $answer == *"\"simd\":\"$1\""* ]]
}

# Arguments, streams, the command's name and its exit code all carry over.
expect "$simd"
[[ ! -s errors && $(./rfddl info --json) == *'"faster_build":null'* ]]
./rfddl train - -o 'my model' <"$digits/train.csv" 2>&1 | grep "^Trained .*($simd, "
./rfddl evaluate 'my model' "$digits/test.csv" | grep -E '^Accuracy 9[0-9]\.'
[[ $(./rfddl --help) != *x86-64* ]]
status=0
./rfddl predict 'no model' "$digits/test.csv" 2>errors || status=$?
((status == 2))

for processor in Nehalem Haswell,-xsave Haswell,-fma Haswell,-movbe; do
    expect portable qemu-x86_64 -cpu "$processor"
done
qemu-x86_64 -cpu Nehalem ./rfddl evaluate 'my model' "$digits/test.csv" | grep -E '^Accuracy 9[0-9]\.'
status=0
qemu-x86_64 -cpu core2duo ./rfddl info 2>errors || status=$?
((status == 1))
grep 'too old for this build' errors

# What follows runs the AVX2 build on this processor.
[[ $simd != portable ]] || exit 0
expect avx2 qemu-x86_64 -cpu Haswell

status=0
RFDDL_HANDED_OVER=0.0.1 'my tools/rfddl-x86-64-v3' info 2>errors || status=$?
((status == 1))
grep 'but the rfddl beside it is of 0.0.1' errors

rm 'my tools/rfddl-x86-64-v4'
expect avx2
chmod a-x 'my tools/rfddl-x86-64-v3'
expect portable
grep '^Warning: .*/rfddl-x86-64-v3 cannot start' errors

# Copied by itself, the command still works, and says that it could be faster.
rm 'my tools/rfddl-x86-64-v3'
expect portable
[[ ! -s errors && $(./rfddl info --json) == *'"faster_build":"x86-64-v'* ]]
