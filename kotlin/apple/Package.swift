// swift-tools-version:6.0
// Build the Kotlin side first. On a Mac: ./gradlew :apple:assembleTurboStreamKitReleaseXCFramework. On Linux: npm run swift
import PackageDescription

#if os(Linux)
    let library = "\(Context.packageDirectory)/build/bin/linuxX64/debugShared"
    let kotlin = Target.systemLibrary(name: "CTurboStream", path: "swift/CTurboStream")
    let linking: [LinkerSetting] = [.unsafeFlags(["-L", library, "-Xlinker", "-rpath", "-Xlinker", library])]
#else
    let kotlin = Target.binaryTarget(name: "TurboStreamKit", path: "build/XCFrameworks/release/TurboStreamKit.xcframework")
    let linking: [LinkerSetting] = []
#endif

let package = Package(
    name: "TurboStream",
    platforms: [.iOS(.v15), .macOS(.v12)],
    products: [.library(name: "TurboStream", targets: ["TurboStream"])],
    targets: [
        kotlin,
        .target(name: "TurboStream", dependencies: [.target(name: kotlin.name)], path: "swift/TurboStream", linkerSettings: linking),
        .target(name: "News", dependencies: ["TurboStream"], path: "swift/News"),
        .executableTarget(name: "Example", dependencies: ["News", "TurboStream"], path: "swift/Example"),
        .testTarget(name: "TurboStreamTests", dependencies: ["TurboStream"], path: "swift/Tests"),
        .testTarget(name: "GeneratedTests", dependencies: ["News", "TurboStream"], path: "swift/GeneratedTests"),
    ]
)
