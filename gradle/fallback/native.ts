import { appendFileSync, existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { Failure, output, run, say } from "../../scripts/lib/process.ts";
import { findTool } from "../../scripts/lib/tools.ts";
import { assembleOnce, cacheFolder } from "./cache.ts";
import { download, readVerified } from "./download.ts";

const VERSION = "2.4.21";
const ARCHIVE_SHA256 = "4935d8c8da90a2d2a8ff51da7d2c264c0d6026e1d35a8f169e218d9209965678";
const DEBIAN_PACKAGES = ["clang-22", "lld-22", "llvm-22", "g++"];
const TOOLS = ["clang-22", "ld.lld-22", "llvm-ar-22", "g++"];
const SETTINGS_FILE = "konan/konan.properties";

export function nativeHome(): string {
  return join(cacheFolder(), `kotlin-native-${VERSION}`);
}

/** Sets Kotlin/Native up to use the system's LLVM and C library, in place of the ones that it would download. */
export function prepareNative(): void {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Failure("The fallback builds Kotlin/Native only on Linux x64. Set TURBO_STREAM_GRADLE=wrapper on an open network.");
  }
  requireClang();
  const isReady = (): boolean => existsSync(join(nativeHome(), SETTINGS_FILE));
  assembleOnce(nativeHome(), isReady, (home, scratch) => {
    say(`Fetching Kotlin/Native ${VERSION} (first time only, under a minute)...`);
    const downloads = download([`org.jetbrains.kotlin:kotlin-native-prebuilt:${VERSION}:tar.gz:linux-x86_64`], scratch);
    const archive = join(downloads, `kotlin-native-prebuilt-${VERSION}-linux-x86_64.tar.gz`);
    readVerified(archive, ARCHIVE_SHA256);
    run("tar", ["xzf", archive, "--strip-components=1", "-C", home]);
    const file = join(home, SETTINGS_FILE);
    const settings = Object.entries(systemSettings(readFileSync(file, "utf8")));
    appendFileSync(file, `\n${settings.map(([key, value]) => `${key}=${value}\n`).join("")}`);
  });
}

function requireClang(): void {
  if (TOOLS.every(findTool)) return;
  const install = ["install", "-y", "--no-install-recommends", ...DEBIAN_PACKAGES];
  if (process.getuid?.() !== 0 || !findTool("apt-get")) {
    throw new Failure(`Kotlin/Native needs clang 22: run sudo apt-get ${install.join(" ")}`);
  }
  say("Installing clang 22 for Kotlin/Native...");
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  run("apt-get", ["update", "-qq"], { env });
  run("apt-get", ["-qq", ...install], { env });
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
