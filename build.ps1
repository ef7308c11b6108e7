#!/usr/bin/env pwsh
# Compiles the program in build/ when it has changed, and hands over to it. build.sh is this script's twin.
# There is no param block, so that PowerShell takes none of the arguments (-o, for one) as its own.

$program = Join-Path $PSScriptRoot 'artifacts/bin/RfddlFast.Build/release/RfddlFast.Build.dll'
$env:DOTNET_NOLOGO = '1'

if (-not (Get-Command dotnet -ErrorAction Ignore)) {
    [Console]::Error.WriteLine('build: dotnet is not on the PATH. Install the .NET 10 SDK: https://dot.net')
    exit 1
}

$built = [IO.File]::GetLastWriteTimeUtc($program)
$sources = Get-ChildItem -Recurse -LiteralPath (Join-Path $PSScriptRoot 'build')
$sources += Get-Item -LiteralPath (Join-Path $PSScriptRoot 'Directory.Build.props')
if ($sources | Where-Object LastWriteTimeUtc -GT $built) {
    Push-Location -LiteralPath $PSScriptRoot
    try { $log = $null | dotnet build build -c Release -v quiet } finally { Pop-Location }
    if ($LASTEXITCODE -ne 0) {
        [Console]::Error.WriteLine($log -join [Environment]::NewLine)
        exit 1
    }
    [IO.File]::SetLastWriteTimeUtc($program, [DateTime]::UtcNow)
}

# Input from a PowerShell pipeline arrives as objects. Naming $input directly would make PowerShell read standard input.
if ($MyInvocation.ExpectingInput -and $MyInvocation.PipelinePosition -gt 1) {
    Get-Variable input -ValueOnly | ForEach-Object { $_ } | dotnet $program @args
} else {
    dotnet $program @args
}
exit $LASTEXITCODE
