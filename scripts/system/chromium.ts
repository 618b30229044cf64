import { type Browser, chromium } from "playwright-core";
import { Failure } from "./process.ts";
import { findTool } from "./tools.ts";

export const NO_CHROMIUM = "Chromium is missing: install it (apt install chromium), or set CHROME_BIN.";

export function findChromium(): string | undefined {
  return process.env.CHROME_BIN ?? ["chromium", "chromium-browser", "google-chrome"].map(findTool).find(Boolean);
}

export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Failure(NO_CHROMIUM);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
