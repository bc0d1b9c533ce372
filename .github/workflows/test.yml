name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # The scripts install the Debian 12 packages that they need.
    container: node:20-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # Some compilers and tools of the tests come from conda-forge.
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: .ci/run

  sample:
    name: sample, ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: MSVC, os: windows-latest }
          - { name: clang-cl, os: windows-latest, options: -T ClangCL }
          - { name: macOS, os: macos-latest, options: -DCMAKE_OSX_DEPLOYMENT_TARGET=11.0 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      # Without Asio, the sample leaves out its language server.
      - if: runner.os == 'macOS'
        run: brew install asio
      - run: npm run build
      - run: cmake -S sample-project -B build/sample -DCMAKE_BUILD_TYPE=Debug ${{ matrix.options }}
      - run: cmake --build build/sample --config Debug --parallel 2
      - run: ctest --test-dir build/sample --build-config Debug --output-on-failure --no-tests=error
