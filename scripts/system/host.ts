export interface Host {
  /** The Kotlin/Native target whose programs this machine runs, among those that the project tests. */
  nativeTarget?: "linuxX64" | "macosArm64";
  isRoot: boolean;
}

const TARGETS: Record<string, Host["nativeTarget"]> = { "linux x64": "linuxX64", "darwin arm64": "macosArm64" };

export const HOST: Host = { nativeTarget: TARGETS[`${process.platform} ${process.arch}`], isRoot: process.getuid?.() === 0 };
