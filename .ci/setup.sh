#!/usr/bin/env bash
# Installs CI's own tools.
set -euo pipefail

packages=(
    shellcheck flake8 mypy git unzip clang gcc g++ libc6-dev binutils python3-numpy
    python3-build python3-pip python3-wheel python3-venv python3-scipy python3-sklearn python3-pandas
    qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross wine wine64 gcc-mingw-w64-x86-64-win32
    qemu-system-arm gcc-arm-none-eabi libnewlib-arm-none-eabi python3-onnx mono-runtime
    # The tests need the OpenMP build. The other outranks it, and so stays the system's default.
    libopenblas0-openmp libopenblas0-pthread
)

missing=()
for package in "${packages[@]}"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
done

if ((${#missing[@]} > 0)); then
    apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    "${apt[@]}" update

    # Without a flush to disk after every file, unpacking the compilers is much quicker.
    "${apt[@]}" install -y --no-install-recommends -o Dpkg::Options::=--force-unsafe-io "${missing[@]}"
fi
