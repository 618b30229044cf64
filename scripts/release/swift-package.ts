import { createHash } from "node:crypto";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gradle } from "../lib/gradle.ts";
import { HOST } from "../system/host.ts";
import { Failure, ROOT, run } from "../system/process.ts";

const FRAMEWORK = "TurboStreamKit.xcframework";

export const FRAMEWORK_ZIP: string = `${FRAMEWORK}.zip`;

export function requireFramework(prebuilt: string | undefined): void {
  if (prebuilt || HOST.nativeTarget === "macosArm64") return;
  throw new Failure("The Swift framework is built on a Mac with Apple silicon. Give its zip with --framework, or release only: maven npm");
}

/** Leaves the zip of the framework at `target`. */
export async function zipFramework(target: string, prebuilt: string | undefined): Promise<void> {
  if (prebuilt) return copyFileSync(prebuilt, target);
  await gradle([":apple:assembleTurboStreamKitReleaseXCFramework"], { native: true });
  run("ditto", ["-c", "-k", "--keepParent", join(ROOT, "kotlin/apple/build/XCFrameworks/release", FRAMEWORK), target]);
}

/** The `Package.swift` for the repository's root, by which an app adds the package by its URL. */
export function rootManifest(zip: string, url: string): string {
  return `// swift-tools-version:6.0
// Written by npm run release. To work on the package, open kotlin/apple instead.
import PackageDescription

let package = Package(
    name: "TurboStream",
    platforms: [.iOS(.v15), .macOS(.v12)],
    products: [.library(name: "TurboStream", targets: ["TurboStream"])],
    targets: [
        .binaryTarget(
            name: "TurboStreamKit",
            url: ${JSON.stringify(url)},
            checksum: "${createHash("sha256").update(readFileSync(zip)).digest("hex")}"
        ),
        .target(name: "TurboStream", dependencies: ["TurboStreamKit"], path: "kotlin/apple/swift/TurboStream"),
    ]
)
`;
}
