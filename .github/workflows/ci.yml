# This workflow has never run, and neither has any of farcall on macOS.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # As root on Debian, the scripts install what they need. The tests of a host's end need an init
    # process, which reaps orphans.
    container:
      image: node:20-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v4
        with:
          # The compatibility tests build the last release from history.
          fetch-depth: 0
      # The checkout belongs to the runner's user, and git refuses another user's repository.
      - run: git config --system --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  macos:
    runs-on: macos-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - run: npm run build
      - name: Java
        run: |
          node scripts/java.mjs test
          node scripts/java.mjs fixtures
          npx vitest run test/java
      - name: Objective-C
        if: ${{ !cancelled() }}
        run: node scripts/objc.mjs test
