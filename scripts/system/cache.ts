import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "turbo-stream-kotlin");
}

/** Fills `folder` once. It appears by a rename, so an interrupted run leaves nothing half made. */
export function assembleOnce(folder: string, isReady: () => boolean, fill: (draft: string, scratch: string) => void): void {
  if (isReady()) return;
  mkdirSync(dirname(folder), { recursive: true });
  const scratch = mkdtempSync(`${folder}.partial-`);
  try {
    const draft = join(scratch, "draft");
    mkdirSync(draft);
    fill(draft, scratch);
    if (isReady()) return;
    if (existsSync(folder)) rmSync(folder, { recursive: true });
    renameSync(draft, folder);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
