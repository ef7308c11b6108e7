#!/usr/bin/env bash
# Checks the C interface as its users meet it. The argument is the folder that holds librfddl.so and rfddl.h.
set -euo pipefail
trap 'echo "$0, line $LINENO: failed: $BASH_COMMAND" >&2' ERR

library=$(realpath "${1:?Name the folder that holds librfddl.so, such as artifacts/linux-x64.}")
root=$(realpath "$(dirname "$0")/..")
rfddl=$root/artifacts/bin/RfddlFast.Cli/release/rfddl
digits=$root/samples/digits
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

strict=(-Wall -Wextra -Wpedantic -Werror -I "$library")
link=(-L "$library" -lrfddl "-Wl,-rpath,$library" -lm -pthread)

example() {
    command -p python3 "$root/native/examples/classify.py" "$library/librfddl.so" "$@"
}

# The header, the released list and the library, with each level's, name the same functions.
cmp "$root/native/rfddl.h" "$library/rfddl.h"
for file in "$library"/*rfddl*.so; do
    nm -D --defined-only --format=just-symbols "$file" | LC_ALL=C sort >exported
    diff "$root/native/released-symbols.txt" exported
done
cc -E -P "$library/rfddl.h" | grep -oP '\brfddl_\w+(?=\()' | LC_ALL=C sort | diff - exported
dynamic=$(readelf -d "$library/librfddl.so")
[[ $dynamic == *'soname: [librfddl.so]'* && $dynamic == *NODELETE* ]]

# Linking from C++ proves that the header gives C names there.
printf '#include "rfddl.h"\n#include <cstdio>\nint main() { std::puts(rfddl_version()); }\n' >version.cpp
c++ -std=c++11 "${strict[@]}" version.cpp "${link[@]}" -o version
grep -qF "<Version>$(./version)</Version>" "$root/Directory.Build.props"

for source in examples/{classify,call_cost,record} tests/{interface,direct,group,best,binding,input,record,decision}_tests; do
    cc -std=c99 -O2 "${strict[@]}" "$root/native/$source.c" "${link[@]}" -o "${source#*/}"
done
./classify fruit.rfddl | grep '^banana, '
./call_cost

# The library prints nothing, even when calls fail.
timeout 120 ./interface_tests 2>&1 | diff /dev/null -
timeout 120 ./direct_tests 2>&1 | diff /dev/null -
timeout 120 ./group_tests 2>&1 | diff /dev/null -
timeout 120 ./best_tests 2>&1 | diff /dev/null -
timeout 120 ./binding_tests 2>&1 | diff /dev/null -
timeout 120 ./input_tests 2>&1 | diff /dev/null -
timeout 120 ./record_tests 2>&1 | diff /dev/null -
timeout 120 ./decision_tests 2>&1 | diff /dev/null -

# A program compiled against the first release's header, whose options are shorter, works as before.
cc -std=c99 -O2 -I "$root/native/tests/released" "${strict[@]}" "$root/native/tests/interface_tests.c" "${link[@]}" -o released
timeout 120 ./released 2>&1 | diff /dev/null -

# Python and the command agree on the digits, whichever of them trained the model.
example train "$digits/train.csv" python.rfddl
"$rfddl" train "$digits/train.csv" -o command.rfddl
"$rfddl" predict command.rfddl "$digits/test.csv" | tail -n +2 | cut -d , -f 2 >expected
[[ $(wc -l <expected) == 449 ]]
"$rfddl" predict python.rfddl "$digits/test.csv" | tail -n +2 | cut -d , -f 2 | diff expected -
for model in python.rfddl command.rfddl; do
    example predict "$digits/test.csv" "$model" | cut -d , -f 1 | diff expected -
done

# A record from C gets the answer that the command gives for its row.
"$rfddl" train "$root/samples/Parcels/parcels.csv" --preset accurate --missing mean -o parcels.rfddl
printf 'weight,distance,fragile,service,region\n2.5,,0,express,north\n' >parcel.csv
"$rfddl" predict parcels.rfddl parcel.csv | tail -n +2 | cut -d , -f 2 | diff <(./record parcels.rfddl) -
