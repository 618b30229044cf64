import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildSync } from "esbuild";
import { launchChromium } from "../system/chromium.ts";
import { Failure } from "../system/process.ts";

export function bundleForBrowser(script: string, outfile: string): void {
  writeFileSync(join(dirname(script), "package.json"), '{ "type": "commonjs" }\n');
  // Ktor asks for these only under Node.
  buildSync({ entryPoints: [script], outfile, bundle: true, external: ["ws", "node:*"], logLevel: "error" });
}

/** Runs the module `script` of `folder` in a page of the site at `origin`, and returns the first `count` lines that it prints. */
export async function runInBrowser(origin: string, folder: string, script: string, count: number): Promise<string> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    // Only the example's own files come from here, so its requests to the site are the browser's own.
    await page.route(`${origin}/example/**`, (route) => {
      const name = new URL(route.request().url()).pathname.slice("/example/".length);
      if (!name) return route.fulfill({ contentType: "text/html", body: `<script type="module" src="${script}"></script>` });
      if (!existsSync(join(folder, name))) return route.abort();
      return route.fulfill({
        contentType: name.endsWith(".wasm") ? "application/wasm" : "text/javascript",
        body: readFileSync(join(folder, name)),
      });
    });
    const lines: string[] = [];
    const printed = new Promise<void>((resolve, reject) => {
      page.on("console", (message) => message.type() === "log" && lines.push(message.text().trim()) === count && resolve());
      page.on("pageerror", (error) => reject(new Failure(`The example failed in the browser: ${error.stack}`)));
      setTimeout(() => reject(new Failure(`The example stopped in the browser after:\n${lines.join("\n")}`)), 60_000).unref();
    });
    await Promise.all([printed, page.goto(`${origin}/example/`)]);
    return lines.join("\n");
  } finally {
    await browser.close();
  }
}
