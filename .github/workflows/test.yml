# The tests that need no rig, and the quick benchmark, on real x64 and ARM64 processors. .ci/run is the whole check.
name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - name: Tests
        run: dotnet test -c Release
      - name: Quick benchmark
        run: |
          dotnet run --project Kernel.Benchmarks -c Release -- --quick
          cat artifacts/benchmarks/*.md >>"$GITHUB_STEP_SUMMARY"
