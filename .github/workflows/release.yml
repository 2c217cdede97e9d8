# A tag such as v0.3.0 makes a draft release with an archive for each system. Started by hand, it only builds them.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An older Ubuntu gives a binary that runs with more versions of the C library.
          - { system: ubuntu-22.04, target: x86_64-unknown-linux-gnu, program: penney, native: true }
          - { system: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu, program: penney, native: true }
          - { system: macos-latest, target: aarch64-apple-darwin, program: penney, native: true }
          - { system: macos-latest, target: x86_64-apple-darwin, program: penney, native: false }
          - { system: windows-latest, target: x86_64-pc-windows-msvc, program: penney.exe, native: true }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    env:
      TARGET: ${{ matrix.target }}
      PROGRAM: target/${{ matrix.target }}/release/${{ matrix.program }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal --target "$TARGET" --no-self-update
      - run: cargo +stable build --release --locked --target "$TARGET"
      - name: Check the paper with the new binary
        if: matrix.native
        run: '"$PROGRAM" verify'
      - name: Pack it
        run: |
          mkdir "penney-$TARGET" archives
          cp "$PROGRAM" README.md LICENSE-APACHE LICENSE-MIT "penney-$TARGET"
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "archives/penney-$TARGET.zip" "penney-$TARGET"
          else
            tar czf "archives/penney-$TARGET.tar.gz" "penney-$TARGET"
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: penney-${{ matrix.target }}
          path: archives/*
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag' && github.event_name == 'push'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum penney-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes penney-* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
