name: Release

# A tag such as v0.1.0 drafts a release. A run by hand only builds the files.
on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  wheel:
    strategy:
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-python@v6
        with:
          python-version: '3.13'
      - run: python tools/build-wheel.py
      - name: Install the wheel, and check the example with it
        run: |
          python -m pip install --no-index artifacts/dist/*.whl
          floorwalker check examples/bakery --no-index --find-links examples/releases --fail-on never | tee report.txt
          grep --quiet too-new report.txt
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: artifacts/dist/

  tool:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: dotnet pack cli -o artifacts/dist
      - run: dotnet tool install floorwalker --tool-path "$RUNNER_TEMP/tool" --source artifacts/dist
      - name: The tag names this version
        if: github.ref_type == 'tag'
        run: test "v$("$RUNNER_TEMP/tool/floorwalker" --version)" = "$GITHUB_REF_NAME"
      - uses: actions/upload-artifact@v4
        with:
          name: tool
          path: artifacts/dist/

  release:
    if: github.ref_type == 'tag'
    needs: [wheel, tool]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
