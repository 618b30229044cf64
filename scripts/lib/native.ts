import { existsSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { assembleOnce, cacheFolder } from "../system/cache.ts";
import { download, readVerified } from "../system/download.ts";
import type { Host } from "../system/host.ts";
import { output, run, say, succeeds } from "../system/process.ts";
import { findTool } from "../system/tools.ts";

const VERSION = "2.4.21";
const ARCHIVE_SHA256 = "4935d8c8da90a2d2a8ff51da7d2c264c0d6026e1d35a8f169e218d9209965678";
/** Maven fetches the compiler, so that the user's mirror settings apply. */
const PACKAGE_OF_TOOL = { "clang-22": "clang-22", "ld.lld-22": "lld-22", "llvm-ar-22": "llvm-22", "g++": "g++", mvn: "maven" };
const SETTINGS_FILE = "konan/konan.properties";
/** Raise it when `systemSettings` changes, so that a cached toolchain is assembled again. */
export const SETTINGS_MARK = "# System toolchain, revision 2";

/** What Kotlin/Native prints when it cannot fetch its LLVM. It would go on retrying for five minutes. */
export const FAILED_DOWNLOAD = /Cannot download a dependency|HTTP response code: \d+ for URL: \S*\/kotlin\/native/;

const nativeHome = (): string => join(cacheFolder(), `kotlin-native-${VERSION}`);
const missingPackages = (): string[] => Object.entries(PACKAGE_OF_TOOL).flatMap(([tool, name]) => (findTool(tool) ? [] : [name]));

/** Whether to link with the system's clang, which is installed if it can be. Otherwise Kotlin/Native downloads its own LLVM. */
export function usesSystemClang(host: Host): boolean {
  if (host.nativeTarget !== "linuxX64") return false;
  const missing = missingPackages();
  if (missing.length === 0) return true;
  if (!host.isRoot || !findTool("apt-get")) return false;
  say(`Installing ${missing.join(", ")} for Kotlin/Native...`);
  const options = { env: { DEBIAN_FRONTEND: "noninteractive" } };
  succeeds("apt-get", ["update", "-qq"], options);
  return succeeds("apt-get", ["-qq", "install", "-y", "--no-install-recommends", ...missing], options);
}

export function downloadAdvice(host: Host): string {
  const remedy =
    host.nativeTarget === "linuxX64"
      ? `install the system's (sudo apt-get install ${missingPackages().join(" ")}), and it is used instead`
      : "install it by building once on an open network, which fills ~/.konan";
  return `Kotlin/Native cannot download its LLVM: ${remedy}.`;
}

/** The Gradle flags that select the toolchain. Tasks that need none get the same flags, so that their outputs stay up to date. */
export function nativeFlags(host: Host, isNeeded: boolean): string[] {
  const settings = join(nativeHome(), SETTINGS_FILE);
  const isAssembled = (): boolean => existsSync(settings) && readFileSync(settings, "utf8").includes(SETTINGS_MARK);
  if (!(isNeeded ? usesSystemClang(host) : isAssembled())) return [];
  assembleOnce(nativeHome(), isAssembled, assemble);
  return [`-Pkotlin.native.home=${nativeHome()}`];
}

function assemble(home: string, scratch: string): void {
  say(`Fetching Kotlin/Native ${VERSION} (first time only, under a minute)...`);
  const downloads = download([`org.jetbrains.kotlin:kotlin-native-prebuilt:${VERSION}:tar.gz:linux-x86_64`], scratch);
  const archive = join(downloads, `kotlin-native-prebuilt-${VERSION}-linux-x86_64.tar.gz`);
  readVerified(archive, ARCHIVE_SHA256);
  run("tar", ["xzf", archive, "--strip-components=1", "-C", home]);
  const file = join(home, SETTINGS_FILE);
  // No other processor's programs are run, so its emulator is not needed.
  const defaults = readFileSync(file, "utf8").replace(/^emulator.*\n/gm, "");
  const settings = Object.entries(systemSettings(defaults));
  writeFileSync(file, `${defaults}\n${SETTINGS_MARK}\n${settings.map(([key, value]) => `${key}=${value}\n`).join("")}`);
}

function systemSettings(defaults: string): Record<string, string> {
  const prefixOf = (tool: string): string => dirname(dirname(realpathSync(findTool(tool) as string)));
  const underSysroot = (file: string): string => dirname(realpathSync(output("g++", [`-print-file-name=${file}`]))).slice(1);
  const downloads = defaults.match(/^dependencies\.linux_x64[\w-]*/gm) ?? [];
  return {
    airplaneMode: "true",
    ...Object.fromEntries(downloads.map((key) => [key, ""])),
    "llvmHome.linux_x64": prefixOf("clang-22"),
    "libffiDir.linux_x64": prefixOf("g++"),
    "gccToolchain.linux_x64": prefixOf("g++"),
    "targetToolchain.linux_x64": prefixOf("g++"),
    "targetSysRoot.linux_x64": "/",
    "libGcc.linux_x64": underSysroot("crtbegin.o"),
    "crtFilesLocation.linux_x64": underSysroot("crt1.o"),
    "abiSpecificLibraries.linux_x64": underSysroot("crt1.o"),
  };
}
