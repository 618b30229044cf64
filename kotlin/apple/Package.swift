// swift-tools-version:6.0
// Build the Kotlin side first. On a Mac: ./gradlew :apple:assembleTurboStreamKitReleaseXCFramework. On Linux: npm run swift
import PackageDescription

#if os(Linux)
    let library = "\(Context.packageDirectory)/build/bin/linuxX64/\(Context.environment["TURBO_STREAM_KOTLIN_BUILD"] ?? "debug")Shared"
    let kotlin = Target.systemLibrary(name: "CTurboStream", path: "swift/CTurboStream")
    let linking: [LinkerSetting] = [
        .unsafeFlags(["-L", library, "-Xlinker", "-rpath", "-Xlinker", library]),
        // Swift 6.0's Observation library refers to a function that its runtime does not export.
        .unsafeFlags(["-Xlinker", "--allow-shlib-undefined"]),
    ]
#else
    let kotlin = Target.binaryTarget(name: "TurboStreamKit", path: "build/XCFrameworks/release/TurboStreamKit.xcframework")
    let linking: [LinkerSetting] = []
#endif

/// Code that would be in an app, which is compiled as in a new Xcode project where the compiler can.
func appCode(_ name: String, dependencies: [Target.Dependency] = []) -> Target {
    #if compiler(>=6.2)
        let settings: [SwiftSetting] = [
            .unsafeFlags(["-default-isolation", "MainActor"]), .enableUpcomingFeature("NonisolatedNonsendingByDefault"),
            .enableUpcomingFeature("InferIsolatedConformances"), .enableUpcomingFeature("MemberImportVisibility"),
        ]
    #else
        let settings: [SwiftSetting] = []
    #endif
    return .target(name: name, dependencies: ["TurboStream"] + dependencies, path: "swift/\(name)", swiftSettings: settings)
}

let package = Package(
    name: "TurboStream",
    platforms: [.iOS(.v15), .macOS(.v12)],
    products: [.library(name: "TurboStream", targets: ["TurboStream"])],
    targets: [
        kotlin,
        .target(name: "TurboStream", dependencies: [.target(name: kotlin.name)], path: "swift/TurboStream", linkerSettings: linking),
        appCode("News"),
        appCode("Manual", dependencies: ["News"]),
        appCode("Generated"),
        .executableTarget(name: "Example", dependencies: ["News", "TurboStream"], path: "swift/Example"),
        .executableTarget(name: "Benchmark", dependencies: ["TurboStream"], path: "swift/Benchmark"),
        .testTarget(name: "TurboStreamTests", dependencies: ["TurboStream"], path: "swift/Tests"),
        .testTarget(name: "GeneratedTests", dependencies: ["Generated", "Manual", "News", "TurboStream"], path: "swift/GeneratedTests"),
    ]
)
