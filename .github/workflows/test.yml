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
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        # On Windows this is Git's, which also gives the tutorial's test its `sh`.
        shell: bash
    env:
      # Desktop VS Code, with no falling back on code-server.
      XRS_EDITOR: electron
    steps:
      - uses: actions/checkout@v4
        with:
          # The install test clones the checkout and installs from that clone.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends fonts-noto-cjk neovim parallel ripgrep xvfb
          xvfb-run -a npm test
      - if: runner.os == 'macOS'
        run: |
          brew install neovim parallel ripgrep
          npm test
      - if: runner.os == 'Windows'
        run: npm test
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: screenshots-${{ matrix.os }}
          path: .cache/screenshots
          include-hidden-files: true
          if-no-files-found: ignore
