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

echo '--- The contents, and a second build elsewhere'
"$work/another/place/build.sh" pack --only nuget
version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' "$work/clone/Directory.Build.props")
for id in RfddlFast RfddlFast.Data rfddl; do
    for kind in nupkg snupkg; do
        unzip -qo "$work/clone/artifacts/packages/$id.$version.$kind" -d "$work/first-$kind-$id"
        unzip -qo "$work/another/place/artifacts/packages/$id.$version.$kind" -d "$work/second-$kind-$id"
    done
    package=$work/first-nupkg-$id
    folder=lib/net10.0
    if [[ $id == rfddl ]]; then
        folder=tools/net10.0/any
    else
        grep -q "<member name=\"T:$id\." "$package/$folder/$id.xml" || fail "$id has no XML docs."
        cmp "$package/$folder/$id.dll" "bin/Debug/net10.0/$id.dll" || fail "the application got another $id."
    fi
    grep -q '<license type="expression">MIT<' "$package/$id.nuspec" || fail "$id has no licence."
    grep -q '<readme>PACKAGE.md<' "$package/$id.nuspec" || fail "$id names no readme."
    grep -qx "# $id" "$package/PACKAGE.md" || fail "$id lacks its own readme."
    ! grep -q Analyzers\" <(grep -o 'dependency id="[^"]*"' "$package/$id.nuspec") || fail "$id depends on an analyzer."
    [[ -s $work/first-snupkg-$id/$folder/$id.pdb ]] || fail "$id has no symbols."
    for kind in nupkg snupkg; do
        diff -r "$work/first-$kind-$id/$folder" "$work/second-$kind-$id/$folder" || fail "two builds of $id differ."
        ! grep -rlaF "$work" "$work/first-$kind-$id" || fail "$id holds a path of this machine."
    done
done
grep -qF "<dependency id=\"RfddlFast\" version=\"[$version]\"" "$work/first-nupkg-RfddlFast.Data/RfddlFast.Data.nuspec" ||
    fail "RfddlFast.Data does not ask for exactly RfddlFast $version."

echo '--- The licences in the tool'
tool=$work/first-nupkg-rfddl/tools/net10.0/any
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
