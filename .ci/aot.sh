#!/usr/bin/env bash
# Publishes the command and the predict-only sample with Native AOT, and runs them as on a machine without .NET or OpenBLAS.
set -euo pipefail
trap 'echo "$0, line $LINENO: failed: $BASH_COMMAND" >&2' ERR
cd "$(dirname "$0")/.."

root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

if [[ $(uname -m) == aarch64 ]]; then
    runtime=linux-arm64 level=armv8-a simd=neon
elif grep -qw avx512bw /proc/cpuinfo; then
    runtime=linux-x64 level=x86-64-v4 simd=avx512
elif grep -qw avx2 /proc/cpuinfo; then
    runtime=linux-x64 level=x86-64-v3 simd=avx2
else
    runtime=linux-x64 level=x86-64-v2 simd=portable
fi

# The arguments are the message to expect, and the command that must fail with it.
refused() {
    local message=$1 status=0
    shift
    "$@" >"$scratch/output" 2>"$scratch/errors" || status=$?
    [[ $status == 1 && ! -s $scratch/output ]]
    grep -F -- "$message" "$scratch/errors"
}

refused 'is not a platform' ./build.sh publish linux-x65
refused 'is not a level of linux-arm64' ./build.sh publish linux-arm64 --level x86-64-v3
refused 'lacks its value' ./build.sh publish --level

# A trimming or AOT warning fails these.
./build.sh publish --only command --level all
[[ $runtime != linux-x64 ]] || .ci/command-levels.sh "artifacts/$runtime" "$simd"

# This level has been compiled already. Publishing it alone removes the others, which it must never hand over to.
./build.sh publish --only command
[[ ! -e artifacts/$runtime/rfddl-x86-64-v3 && ! -e artifacts/$runtime/rfddl-x86-64-v4 ]]
./build.sh publish --only sample

cd "$scratch"
cp "$root/artifacts/$runtime"/{rfddl,PredictOnly} "$root"/samples/digits/{train,test}.csv .

# Empty files hide the machine's OpenBLAS from the loader.
touch libopenblasp.so.0 libopenblas.so.0 libopenblas.so
rfddl() {
    env -i PATH=/nonexistent LD_LIBRARY_PATH="$scratch" ./rfddl "$@"
}

[[ $(readelf -d rfddl | grep NEEDED | grep -cvE '\[(libc|libm|ld-linux)[.-]' || true) == 0 ]]
[[ $(rfddl info --json) == *'"native_aot":true,'*"\"simd\":\"$simd\",\"backend\":\"managed\","*'"faster_build":null'* ]]

# Every verb, and the readers and writers that lean on other libraries, which trimming could break.
[[ $(rfddl train train.csv --size 8x8 -o digits.rfddl --report report.html --json) == *'"backend":"managed"'* ]]
grep -q '<svg' report.html
rfddl evaluate digits.rfddl test.csv | grep -E '^Accuracy 9[0-9]\.'
rfddl predict digits.rfddl test.csv >labels.csv
gzip -c test.csv | rfddl predict digits.rfddl - | cmp - labels.csv
[[ $(rfddl validate test.csv --folds 2 --json) == *'accuracy"'* ]]
[[ $(rfddl tune test.csv --folds 2 --atoms-per-class 3 --json) == '{"flags":"--alpha '* ]]
[[ $(rfddl audit test.csv 2>/dev/null) == row,* ]]
rfddl train train.csv --preset accurate --drop-wrong-labels -o accurate.rfddl
rfddl evaluate accurate.rfddl test.csv --reject 0.05 | grep -E '^Accuracy 99\.'
rfddl encode digits.rfddl test.csv -o codes.npy
grep -aq "'shape': (449, 300)" codes.npy
rfddl recover test.csv --model digits.rfddl -o pictures/
[[ $(rfddl predict digits.rfddl pictures/ | wc -l) == 450 ]]
for file in numpy-compressed.npz scipy-compressed.mat; do
    [[ $(rfddl train "$root/tests/RfddlFast.Data.Tests/Files/$file" -o tiny.rfddl --json 2>/dev/null) == *'"samples":4,'* ]]
done
for file in book.xlsx vectors.jsonl plain.arff labels.svm.bz2; do
    [[ $(rfddl train "$root/tests/RfddlFast.Cli.Tests/Cases/$file" -o tiny.rfddl --json 2>/dev/null) == *'"samples":36,'* ]]
done

if [[ $runtime == linux-x64 ]]; then
    refused "too old for this build, which needs $level" qemu-x86_64 -cpu core2duo ./rfddl info
    if [[ $level != x86-64-v2 ]]; then
        refused 'publish --level x86-64-v2' qemu-x86_64 -cpu Nehalem ./rfddl info
        # This one has AVX2, under a system that does not save its registers.
        refused 'publish --level x86-64-v2' qemu-x86_64 -cpu Haswell,-xsave ./rfddl info
    fi
fi

# The sample is small, answers as the command does, and has no solver, whose symbols the command must show.
size=$(stat -c %s PredictOnly)
echo "PredictOnly has $size bytes."
((size < 2000000))
[[ $(env -i ./PredictOnly) == 'Digit 3'$'\n'*"($simd)" ]]
head -n 21 test.csv >few.csv
rfddl predict "$root/samples/PredictOnly/digits.rfddl" few.csv | awk -F , 'NR > 1 { print "Digit " $2 }' >expected
sed '1d; s/,[^,]*$//' few.csv | xargs -n 1 ./PredictOnly | grep '^Digit' | diff expected -

# It runs a curved model too. With so few anchors some answers are wrong, and it must give those as well.
[[ $(rfddl train train.csv --preset accurate --boundary curved --anchors 10 -o curved.rfddl --json) == *'"boundary":"curved"'* ]]
head -n 101 test.csv >few.csv
rfddl predict curved.rfddl few.csv | awk -F , 'NR > 1 { print "Digit " $2 }' >expected
sed '1d; s/,[^,]*$//' few.csv | xargs -I {} ./PredictOnly {} curved.rfddl | grep '^Digit' | diff expected -

# A user's own record is bound with no reflection, and gets the answers that the command gives for the same rows.
dotnet publish "$root/samples/Parcels" -c Release -r "$runtime" -v quiet -warnaserror -p:PublishAot=true \
    -p:ArtifactsPath="$root/artifacts/aot" -o parcels
rfddl train "$root/samples/Parcels/parcels.csv" --preset accurate --missing mean -o parcels.rfddl
printf '%s\n' weight,distance,fragile,service,region 1.5,8,false,standard,north 2.5,,false,express,islands \
    24,60,true,economy,west >waiting.csv
rfddl predict parcels.rfddl waiting.csv | tail -n +2 | cut -d , -f 2 >expected
env -i parcels/Parcels parcels.rfddl 2>errors | diff expected -
grep -F '"west" is no level' errors

solver_symbols() {
    nm "$root/artifacts/aot/native/$1/$runtime/$level/$2.dbg" >symbols
    grep -q RfddlFast_Inference symbols || return
    grep -cE 'RfddlFast_(Training|LinearAlgebra)' symbols || true
}

[[ $(solver_symbols RfddlFast.Cli rfddl) -gt 100 ]]
[[ $(solver_symbols PredictOnly PredictOnly) == 0 ]]
