#!/usr/bin/env bash
# Builds the programs in tests/packages outside the checkout, and runs them.
# The argument is the folder of the NuGet packages. NUGET_PACKAGES must hold no older copy of ours.
set -euo pipefail

packages=$(realpath "$1")
cd "$(dirname "$0")/.."
left=$PWD/artifacts/mono
rm -rf "$left"
mkdir -p artifacts
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r tests/packages/. samples "$work"
cd "$work"

dotnet build Packages.slnx -c Release -v quiet -p:RfddlVersion="$version" -p:RestoreAdditionalProjectSources="$packages"

echo '--- .NET 8'
bin/Net8/Net8

echo '--- The exports, on .NET 10'
dotnet bin/Export/Export.dll

echo '--- ML.NET'
bin/MLNet/MLNet train
bin/MLNet/MLNet load

# The C library may not be built yet, so .ci/mono.sh runs this one.
cp -r bin/Framework "$left"
cp digits.rfddl sides.rfddl answers.txt "$left"
