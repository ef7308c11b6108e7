name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  DOTNET_NOLOGO: '1'
  DOTNET_CLI_TELEMETRY_OPTOUT: '1'

jobs:
  everything:
    name: .ci/run
    runs-on: ubuntu-24.04
    # The arm64 sysroot comes from the machine's own apt sources, and Ubuntu's for x64 carry no arm64.
    container: debian:12
    timeout-minutes: 40
    steps:
      - name: Install what the checkout and the SDK need
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates curl git libicu72
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: .ci/run

  platform:
    name: ${{ matrix.rid }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - rid: linux-x64
            runner: ubuntu-24.04
            build: ./build.sh
            simd: avx(2|512)
          - rid: linux-arm64
            runner: ubuntu-24.04-arm
            build: ./build.sh
            simd: neon
          - rid: osx-x64
            runner: macos-15-intel
            build: ./build.sh
            simd: avx(2|512)
          - rid: osx-arm64
            runner: macos-15
            build: ./build.sh
            simd: neon
          - rid: win-x64
            runner: windows-2025
            build: pwsh -NoProfile -File build.ps1
            simd: avx(2|512)
            openblas: x64
          - rid: win-arm64
            runner: windows-11-arm
            build: pwsh -NoProfile -File build.ps1
            simd: neon
            openblas: woa64-dll
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x

      # With CI set the tests require OpenBLAS. On Linux and macOS the test verb installs it, from apt or Homebrew.
      - name: Unpack OpenBLAS
        if: runner.os == 'Windows'
        shell: pwsh
        env:
          GH_TOKEN: ${{ github.token }}
          VERSION: 0.3.31
          FLAVOUR: ${{ matrix.openblas }}
        run: |
          $archive = "OpenBLAS-$env:VERSION-$env:FLAVOUR.zip"
          Set-Location $env:RUNNER_TEMP
          gh release download "v$env:VERSION" --repo OpenMathLib/OpenBLAS --pattern $archive
          Expand-Archive $archive openblas
          $library = Get-ChildItem openblas -Recurse -Filter '*openblas.dll' | Select-Object -First 1
          if (-not $library) { throw "$archive holds no OpenBLAS DLL." }
          Add-Content $env:GITHUB_ENV "RFDDL_OPENBLAS=$($library.FullName)"
          Add-Content $env:GITHUB_PATH $library.DirectoryName

      - name: Test
        run: ${{ matrix.build }} test

      # Without a level, the binaries would take the runner's, and might not start elsewhere.
      - name: Publish
        id: publish
        if: ${{ !cancelled() }}
        run: ${{ matrix.build }} publish ${{ matrix.rid }} --level all

      - name: Run the published command
        if: ${{ !cancelled() && steps.publish.outcome == 'success' }}
        env:
          RFDDL: artifacts/${{ matrix.rid }}/rfddl
          SIMD: ${{ matrix.simd }}
        run: |
          "$RFDDL" info --json | grep -E "\"simd\":\"$SIMD\""
          for backend in managed openblas; do
            "$RFDDL" train samples/digits/train.csv -o "artifacts/$backend.rfddl" --backend "$backend"
            "$RFDDL" evaluate "artifacts/$backend.rfddl" samples/digits/test.csv --json | grep -E '"accuracy":9[0-9][.,]'
          done

      # An uploaded file loses its permission to run, unless it is in an archive.
      - name: Archive the folder
        run: tar -C artifacts -cf artifacts/rfddl-${{ matrix.rid }}.tar ${{ matrix.rid }}

      - uses: actions/upload-artifact@v4
        with:
          name: rfddl-${{ matrix.rid }}
          path: artifacts/rfddl-${{ matrix.rid }}.tar
          if-no-files-found: error
