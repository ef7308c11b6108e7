#!/usr/bin/env bash
# Cross-builds for arm64 on an x64 Debian machine, and runs the SIMD tests and the AOT command under qemu.
# The argument tests or command runs only that half.
# Emulation shows that results are right. It says nothing of speed.
set -Eeuo pipefail
trap 'echo "$0, line $LINENO: failed: $BASH_COMMAND" >&2' ERR
cd "$(dirname "$0")/.."

fail() {
    echo "arm64: $1" >&2
    exit 1
}

[[ $(uname -m) == x86_64 ]] || fail 'this compares arm64 with x64, so it needs an x64 machine. On arm64, run ./build.sh test.'
command -v qemu-aarch64 >/dev/null || fail 'qemu-aarch64 is not on the PATH. Run: sudo apt-get install qemu-user'

case ${1:-} in
    '') .ci/arm64.sh tests; exec .ci/arm64.sh command ;;
    tests | command) half=$1 ;;
    *) fail "the argument is tests or command, not '$1'." ;;
esac

sysroot=$(native/arm64/sysroot.sh)
work=artifacts/arm64/run/$half
rm -rf "$work"
mkdir -p "$work"
ulimit -c 0

# qemu misses the code that the JIT writes through a second mapping, and then crashes at random, unless W^X is off.
# A file named for the host's OpenBLAS would be of the wrong architecture.
emulate() {
    env -u RFDDL_OPENBLAS DOTNET_EnableWriteXorExecute=0 timeout --foreground 900 qemu-aarch64 -L "$sysroot" -cpu "$@"
}

# Runs the command on x64 or arm64. The core is an old one, so that an instruction beyond ARMv8.0 fails here.
on() {
    if [[ $1 == x64 ]]; then
        ./build.sh rfddl "${@:2}"
    else
        emulate cortex-a53 artifacts/linux-arm64/rfddl "${@:2}"
    fi
}

passed() {
    grep -o '<test [^>]*result="Pass"' "$work/tests.xml" | sed 's/&quot;//g; s/\\//g' | grep -cF "$1"
}

run_tests() {
    local tests=artifacts/arm64/tests name backend

    # A tree of its own leaves the x64 build's restore as it is.
    dotnet publish tests/RfddlFast.Tests -c Release -r linux-arm64 --self-contained -v quiet \
        --artifacts-path artifacts/arm64/build -o "$tests"
    CI=true RFDDL_EXPECTED_SIMD=neon emulate neoverse-n1 "$tests/RfddlFast.Tests" \
        -noLogo -noColor -failSkips -trait Category=Simd -result-xml "$work/tests.xml"

    # A filter that matched nothing would pass as well.
    for name in The_forced_path_is_the_one_that_runs .KernelTests ByteKernelTests ClassifierTests DirectModelTests BackendTests; do
        passed "$name" >/dev/null || fail "$name did not run."
    done
    for name in tests/RfddlFast.Tests/Fixtures/{,direct/}*.json; do
        name=$(basename "$name" .json)
        [[ $name != budget ]] || continue # it takes minutes under emulation
        for backend in Managed OpenBlas; do
            passed "name: $name, backend: $backend" >/dev/null || fail "the fixture $name did not run on $backend."
        done
    done
}

# Rows of overlapping classes, so that some labels are close calls. The generator is the same in every awk.
write_rows() {
    awk -v rows="$1" -v state="$2" -v features="$features" -v classes="$classes" 'BEGIN {
        for (i = 0; i < rows; i++) {
            for (j = 0; j < features; j++) {
                state = state * 16807 % 2147483647
                printf "%d,", state % 100 + (j % classes == i % classes ? 25 : 0)
            }
            print "class" i % classes
        }
    }'
}

# Arguments: the machine that trains, its back end, the other machine, the folder of train.csv and test.csv, and any flags.
cross_check() {
    local trainer=$1 backend=$2 other=$3 data=$4 machine
    local model=$work/model.rfddl flags=("${@:5}")
    ((${#flags[@]} > 0)) || flags=(--atoms-per-class 4)
    rm -f "$model"
    on "$trainer" train "$data/train.csv" -o "$model" --backend "$backend" "${flags[@]}" >/dev/null
    on "$trainer" predict "$model" "$data/test.csv" | cut -d , -f 2 >"$work/expected"
    on "$other" predict "$model" "$data/test.csv" | cut -d , -f 2 | diff "$work/expected" -

    # Labels that agree prove little if the model has learned nothing. Chance is 10 % at most.
    [[ $(on "$other" evaluate "$model" "$data/test.csv" --json) =~ \"accuracy\":([0-9]+) ]]
    ((BASH_REMATCH[1] >= 50)) || fail "a model of $data from $trainer is only ${BASH_REMATCH[1]} % right on $other."

    # predict scores in float32. Only evaluate takes the int16 pass, so it gets predict's labels as the truth.
    tail -n +2 "$work/expected" >"$work/labels"
    awk -F , -v OFS=, 'NR == FNR { label[NR] = $0; next } $1 ~ /^[0-9]/ { $NF = label[++row] } 1' \
        "$work/labels" "$data/test.csv" >"$work/relabelled.csv"
    for machine in "$trainer" "$other"; do
        [[ $(on "$machine" evaluate "$model" "$work/relabelled.csv" --json) == *'"accuracy":100,'* ]]
    done
    echo "$data, trained on $trainer ($backend): the same $(wc -l <"$work/labels") labels on $other"
}

tuning() {
    sed -n "s/.* $1 = \([0-9]*\);/\1/p" src/RfddlFast/Simd/Tuning.cs | grep .
}

run_command() {
    ./build.sh publish linux-arm64 --only command
    [[ $(on arm64 info --json --backend openblas) == *'"simd":"neon"'*'"backend":"openblas"'* ]]

    # Past both thresholds of the int16 pass, with a ragged last tile and last register.
    local classes features
    classes=$(($(tuning QuantisedFromClasses) / 4 * 4 + 9))
    features=$(($(tuning QuantisedFromWeights) / classes / 8 * 8 + 13))
    mkdir "$work/wide" "$work/digits"
    write_rows $((10 * classes)) 1 >"$work/wide/train.csv"
    write_rows 501 2 >"$work/wide/test.csv"
    head -n 301 samples/digits/train.csv >"$work/digits/train.csv"
    cp samples/digits/test.csv "$work/digits"

    cross_check x64 managed arm64 "$work/digits" --scheme d --boundary curved --metric manhattan
    cross_check x64 managed arm64 "$work/wide" --scheme d --boundary curved --metric euclidean
    cross_check x64 managed arm64 "$work/digits"
    cross_check x64 managed arm64 "$work/wide"
    cross_check arm64 openblas x64 "$work/digits"
    cross_check arm64 managed x64 "$work/wide"
}

"run_$half"
