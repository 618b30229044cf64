name: Build

on: [push, pull_request]

permissions:
  contents: read

env:
  TURBO_STREAM_GRADLE: wrapper

jobs:
  build:
    name: ${{ matrix.work }} on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { work: test, os: ubuntu-latest }
          - { work: test, os: macos-latest }
          - { work: examples, os: ubuntu-latest }
          - { work: swift, os: macos-latest }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # .npmrc silences npm, and so its errors too.
      - run: npm ci --loglevel=error

      - if: matrix.work == 'test'
        run: npm test

      - if: matrix.work == 'examples'
        run: npm run package
      # The runner has an Android SDK and Chromium.
      - if: matrix.work == 'examples'
        run: npm run examples
      - if: matrix.work == 'examples'
        uses: actions/upload-artifact@v4
        with:
          name: packages
          path: |
            build/maven
            build/npm

      - if: matrix.work == 'swift'
        run: npm run swift
      - name: Build the Swift package for the iOS simulator
        if: matrix.work == 'swift'
        working-directory: kotlin/apple
        run: xcodebuild build -scheme TurboStream -destination 'generic/platform=iOS Simulator'
