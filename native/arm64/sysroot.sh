#!/usr/bin/env bash
# Unpacks the arm64 libraries that .NET and OpenBLAS need, and prints their folder, for `qemu-aarch64 -L`.
# They come from this machine's own apt sources, through a private state: it needs no root and installs nothing.
set -euo pipefail

sysroot=$(CDPATH='' cd -- "$(dirname -- "$0")/../.." && pwd)/artifacts/arm64/sysroot
packages=(libc6 libgcc-s1 libstdc++6 libssl3 libgfortran5 libopenblas0-pthread)

fail() {
    echo "sysroot: $1" >&2
    exit 1
}

build() {
    command -v apt-get >/dev/null || fail 'apt-get is not on the PATH. Run this on Debian.'
    work=$(mktemp -d "$sysroot.XXXXXX")
    trap 'rm -rf "$work"' EXIT
    cd "$work"
    mkdir -p lists/partial cache root/usr/lib
    touch status

    local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o Acquire::Languages=none
        -o APT::Sandbox::User="$(id -un)" -o Dir::State::Lists="$work/lists" -o Dir::State::status="$work/status" -o Dir::Cache="$work/cache")

    # A source without arm64 does no harm as long as another has the packages.
    "${apt[@]}" update || true
    "${apt[@]}" download "${packages[@]}" ||
        fail "apt could not fetch ${packages[*]} for arm64. Check the network, and that the sources carry arm64: Debian's do, Ubuntu's for x64 do not."

    for package in ./*.deb; do
        dpkg-deb -x "$package" root
    done

    # What the packages' install scripts and a merged /usr would have provided.
    [[ -e root/lib ]] || ln -s usr/lib root/lib
    ln -s openblas-pthread/libopenblas.so.0 root/usr/lib/aarch64-linux-gnu/libopenblas.so.0

    echo "${packages[*]}" >root/packages
    rm -rf "$sysroot"
    mv root "$sysroot"
}

# Of two callers at once, the second waits for the first one's folder.
mkdir -p "$(dirname "$sysroot")"
exec 9>"$sysroot.lock"
flock 9
[[ -f $sysroot/packages && $(<"$sysroot/packages") == "${packages[*]}" ]] || build >&2
echo "$sysroot"
