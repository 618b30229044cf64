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
    timeout-minutes: 60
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
      - run: ./gradlew jvmTest compileApple

      - name: Every test on JVM, JS and Native
        if: runner.os == 'Linux'
        run: npm test

      - name: Test on macOS, and link the framework
        if: runner.os == 'macOS'
        run: ./gradlew :core:macosArm64Test :react-router:macosArm64Test :apple:assembleTurboStreamKitReleaseXCFramework
      - name: Build the Swift example
        if: runner.os == 'macOS'
        run: swift build --package-path kotlin/apple
