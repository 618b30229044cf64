name: Build

on: [push, pull_request]

permissions:
  contents: read

jobs:
  gradle:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    env:
      TURBO_STREAM_GRADLE: wrapper
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: npm test

      - name: Test the Swift package
        if: runner.os == 'macOS'
        run: npm run swift
      - name: Build the Swift package for the iOS simulator
        if: runner.os == 'macOS'
        working-directory: kotlin/apple
        run: xcodebuild build -scheme TurboStream -destination 'generic/platform=iOS Simulator'
