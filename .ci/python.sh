#!/usr/bin/env bash
# Builds the wheel, installs it in a fresh virtual environment, and tests it there.
# After the step that publishes the C library, the levels are not compiled again.
set -euo pipefail
trap 'echo "$0, line $LINENO: failed: $BASH_COMMAND" >&2' ERR

root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

wheel=$(./build.sh pack --only wheel | tail -n 1)
[[ $wheel == */rfddl-*-py3-none-manylinux_2_*_x86_64.whl ]]

# Unpacking checks each file against the wheel's record.
/usr/bin/python3 -m wheel unpack --dest "$work/unpacked" "$wheel"
unzip -Z1 "$wheel" >"$work/files"
for file in py.typed lib/librfddl.so lib/rfddl-x86-64-v{2,3,4}.so; do
    grep -qxF "rfddl/$file" "$work/files"
done
grep -q '^rfddl/licences/RfddlFast/.' "$work/files"
[[ $(unzip -p "$wheel" '*/METADATA' | grep '^Requires-Dist') =~ ^'Requires-Dist: numpy'[^[:alpha:]]*$ ]]

# NumPy, scikit-learn and pip itself are Debian's, so nothing is downloaded.
/usr/bin/python3 -m venv --system-site-packages --without-pip "$work/venv"
python=$work/venv/bin/python
"$python" -m pip install --quiet --no-index "$wheel"
diff -r artifacts/linux-x64/licences "$work"/venv/lib/python*/site-packages/rfddl/licences

"$python" -m flake8 native/python
"$python" -m mypy --strict native/python/rfddl
cd "$work"
export SCIPY_ARRAY_API=1
RFDDL_COMMAND=${RFDDL_COMMAND:-$root/build.sh rfddl} "$python" -m unittest discover -s "$root/native/python/tests"
