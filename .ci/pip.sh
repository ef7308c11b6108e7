#!/usr/bin/env bash
# Installs the Python package as pip builds it, from a git URL and from the source distribution, with no package index.
set -Eeuo pipefail
trap 'echo "$0, line $LINENO: failed: $BASH_COMMAND" >&2' ERR
cd "$(dirname "$0")/.."

root=$PWD
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A compiler that is already running need not warm up again.
export UseSharedCompilation=true

# One level takes a third of the time. python.sh checks the wheel of every level, which the same verb writes.
export RFDDL_WHEEL_LEVEL=x86-64-v2

# The repository is a snapshot, so that changes not yet committed are tested too.
git init -q --bare "$work/origin.git"
git --git-dir="$work/origin.git" --work-tree=. add -A
git --git-dir="$work/origin.git" --work-tree=. -c user.name=CI -c user.email= -c commit.gpgsign=false commit -qm Snapshot
url="git+file://$work/origin.git#subdirectory=native/python"

cd "$work"
/usr/bin/python3 -m build --sdist --no-isolation --outdir . "$root/native/python"
sdist=$work/rfddl-$version.tar.gz

# NumPy and pip itself are Debian's.
install() {
    rm -rf venv
    /usr/bin/python3 -m venv --system-site-packages --without-pip venv
    PATH=${2:-$PATH} venv/bin/python -m pip install --no-index --no-cache-dir "$1" >log 2>&1
}

# The arguments are the message to expect, and the PATH that lacks something.
refused() {
    if install "$sdist" "$2"; then return 1; fi
    grep -F "$1" log || { cat log; return 1; }
    [[ -z $(find venv -name 'rfddl*') ]]
}

echo '--- Without the tools'
mkdir none runtime sdk
ln -s /bin/false runtime/dotnet
ln -s "$(command -v dotnet)" sdk/dotnet
refused 'dotnet is not on the PATH. rfddl compiles its library with the .NET 10 SDK' "$work/none"
refused 'has no SDK of version 10.0' "$work/runtime"
refused 'clang, which is not on the PATH' "$work/sdk"

for source in "$url" "$sdist"; do
    echo "--- From $source"
    install "$source" || { cat log; false; }
    grep -x "Successfully installed rfddl-$version" log
    grep -xE "Tag: py3-none-manylinux_2_[0-9]+_$(uname -m)" venv/lib/python*/site-packages/"rfddl-$version.dist-info/WHEEL"
    venv/bin/python - "$root/samples/digits" <<'PYTHON' | grep -E '^Accuracy 99\.'
import sys
import numpy
from rfddl import RfddlClassifier

train, test = (numpy.loadtxt(f"{sys.argv[1]}/{name}.csv", delimiter=",", skiprows=1) for name in ("train", "test"))
model = RfddlClassifier(preset="accurate").fit(train[:, :-1], train[:, -1])
print(f"Accuracy {100 * model.score(test[:, :-1], test[:, -1]):.2f} %")
PYTHON
done
