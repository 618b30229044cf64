// swift-tools-version:5.9
// Build the framework first, on a Mac: ./gradlew :apple:assembleTurboStreamKitReleaseXCFramework
import PackageDescription

let package = Package(
    name: "TurboStream",
    platforms: [.iOS(.v15), .macOS(.v12)],
    products: [.library(name: "TurboStream", targets: ["TurboStream"])],
    targets: [
        .binaryTarget(name: "TurboStreamKit", path: "build/XCFrameworks/release/TurboStreamKit.xcframework"),
        .target(name: "TurboStream", dependencies: ["TurboStreamKit"], path: "swift/TurboStream"),
        .executableTarget(name: "Example", dependencies: ["TurboStream"], path: "swift/Example"),
    ]
)
