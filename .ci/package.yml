# A GitHub Actions workflow. GitHub runs it from a copy in .github/workflows/.
name: package
on:
  workflow_dispatch:
  push:
    tags: ["v*"]
jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - if: runner.os == 'Linux'
        run: >-
          .ci/run && sudo apt-get install -y libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1
          libxcb-render-util0 libxcb-shape0 libxcb-xkb1 libxkbcommon-x11-0
      - if: runner.os != 'Linux'
        run: python run.py test
      - if: runner.os == 'Windows'
        run: choco install innosetup --yes --no-progress
      - run: python run.py package
      - if: runner.os == 'Linux'
        run: python run.py kit
      - uses: actions/upload-artifact@v4
        with:
          name: nox-surveyor-${{ runner.os }}
          path: dist/nox-surveyor-*.*
