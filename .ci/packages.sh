#!/usr/bin/env bash
# Runs the README's "sh packages" block in a fresh clone, and checks what it packed and installed.
# An argument names another file to take the block from.
set -euo pipefail

fail() {
    echo "packages: $*" >&2
    exit 1
}

block=$(awk '/^```/ { inside = ($0 == "```sh packages"); next } inside' "${1:-README.md}")
[[ -n $block ]] || fail "${1:-README.md} has no \`\`\`sh packages block."

checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# CI's own build runs the analyzers, which are most of a compile's time.
export MSBUILDDISABLENODEREUSE=1 RunAnalyzers=false

# The clones come from a snapshot, so that changes not yet committed are tested too.
git init -q --bare "$work/origin.git"
git --git-dir="$work/origin.git" --work-tree=. add -A
git --git-dir="$work/origin.git" --work-tree=. -c user.name=CI -c user.email= -c commit.gpgsign=false commit -qm Snapshot
git clone -q "file://$work/origin.git" "$work/clone"
git clone -q "file://$work/origin.git" "$work/another/place"

# NuGet never unpacks a version twice, so ours go to a private folder. Links to the others spare their download.
usual=$(dotnet nuget locals global-packages --list --force-english-output | sed 's/^[^:]*: //')
export NUGET_PACKAGES=$work/nuget
mkdir -p "$NUGET_PACKAGES" "$usual"
find -H "$usual" -mindepth 1 -maxdepth 1 -type d ! -name 'rfddl*' -exec ln -s {} "$NUGET_PACKAGES" \;

echo '--- The commands'
(cd "$work/clone" && bash -euxo pipefail -c "$block" </dev/null >"$work/log") || { cat "$work/log"; fail 'a command failed.'; }
cd "$work/MyApp"
grep -E '^Predicted ([0-9]) for a \1\.$' "$work/log" || fail 'the libraries predicted wrongly.'
grep -A 1 -x 'row,label,probability' "$work/log" || fail 'the tool predicted nothing.'
tools/rfddl evaluate digits.rfddl samples/digits/test.csv >"$work/log"
grep -E '^Accuracy 9[0-9]\.' "$work/log" || fail "the tool's model is not accurate."

packages=$work/clone/artifacts/packages
"$checkout/.ci/consumers.sh" "$packages"

echo '--- The contents'
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' "$work/clone/Directory.Build.props")
declare -A folders=(
    [RfddlFast]='lib/net8.0 lib/net10.0'
    [RfddlFast.Data]='lib/net8.0 lib/net10.0'
    [RfddlFast.ML]='lib/net8.0 lib/net10.0'
    [RfddlFast.Export]=lib/net10.0
    [RfddlFast.Interop]=lib/netstandard2.0
    [rfddl]=tools/net10.0/any
)
for id in "${!folders[@]}"; do
    for kind in nupkg snupkg; do
        unzip -qo "$packages/$id.$version.$kind" -d "$work/$kind-$id"
        ! grep -rlaF "$work" "$work/$kind-$id" || fail "$id holds a path of this machine."
    done
    package=$work/nupkg-$id
    for folder in ${folders[$id]}; do
        [[ $id == rfddl ]] || grep -q "<member name=\"T:$id\." "$package/$folder/$id.xml" || fail "$id has no XML docs."
        [[ -s $work/snupkg-$id/$folder/$id.pdb ]] || fail "$id has no symbols."
    done
    grep -q '<license type="expression">MIT<' "$package/$id.nuspec" || fail "$id has no licence."
    grep -q '<readme>PACKAGE.md<' "$package/$id.nuspec" || fail "$id names no readme."
    grep -qx "# $id" "$package/PACKAGE.md" || fail "$id lacks its own readme."
    ! grep -E 'dependency id="[^"]*(Analyzers|Cecil)"' "$package/$id.nuspec" || fail "$id depends on a tool of the build."
done
for id in RfddlFast RfddlFast.Data; do
    cmp "$work/nupkg-$id/lib/net10.0/$id.dll" "bin/Debug/net10.0/$id.dll" || fail "the application got another $id."
done
for id in RfddlFast.Data RfddlFast.ML RfddlFast.Export; do
    grep -qF "<dependency id=\"RfddlFast\" version=\"[$version]\"" "$work/nupkg-$id/$id.nuspec" ||
        fail "$id does not ask for exactly RfddlFast $version."
done

# The projects share their settings, so the library stands for all. An assembly holds a checksum of its symbols.
echo '--- A second build elsewhere'
second=$work/another/place/artifacts/pack
dotnet build "$work/another/place/src/RfddlFast" -c Release -f net10.0 -v quiet --artifacts-path "$second" \
    -p:ContinuousIntegrationBuild=true -p:WithNet8=true
cmp "$work/nupkg-RfddlFast/lib/net10.0/RfddlFast.dll" "$second/bin/RfddlFast/release_net10.0/RfddlFast.dll" ||
    fail 'two builds of RfddlFast differ.'

echo '--- The licences in the tool'
tool=$work/nupkg-rfddl/tools/net10.0/any
/usr/bin/python3 "$work/clone/.ci/licences.py" "$tool/rfddl.deps.json" "$tool/licences"

# The advice comes before the slow native compile, so this stops there. The terminal logger is what a user sees.
echo '--- The advice on Native AOT, to an application that references only RfddlFast.Data'
prepare() {
    dotnet build -t:Build,PrepareForPublish -r linux-x64 -p:PublishAot=true -p:TreatWarningsAsErrors=true -warnaserror --tl:on \
        >"$work/log" || { cat "$work/log"; fail 'a build with warnings as errors failed.'; }
}
prepare
line=$(grep RFDDL001 "$work/log" | grep -om 1 '<IlcInstructionSet>[^<]*</IlcInstructionSet>') || fail 'no line was advised.'
echo "Advised: $line"
sed -i "s:</PropertyGroup>:$line&:" MyApp.csproj
prepare
! grep RFDDL001 "$work/log" || fail 'the advice outlasts its line.'
