# SPDX-License-Identifier: GPL-2.0-only
# This workflow has not run on GitHub yet. .ci/run itself has been run on Debian 12.

name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          # The tests of upgrades take earlier releases from the history.
          fetch-depth: 0
          persist-credentials: false
      # The tests that install into a scratch system need root, and are skipped without it.
      - run: |
          sudo -H git config --global --add safe.directory "$GITHUB_WORKSPACE"
          sudo -H .ci/run
