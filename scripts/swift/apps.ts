import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ContractUpdate } from "../../ts-codegen/src/cli/update.ts";
import type { Contract } from "../../ts-codegen/src/model/model.ts";
import type { App } from "../../ts-codegen/src/read/app/framework.ts";
import { AppReader } from "../../ts-codegen/src/read/app/index.ts";
import { ROOT } from "../system/process.ts";

/** An app with a route for each entry of `types`. Its text is the type of the loader, and may go on with declarations. */
export function writeApp(name: string, types: Record<string, string>): App {
  const appFolder = join(ROOT, "build/swift", name);
  rmSync(appFolder, { recursive: true, force: true });
  mkdirSync(appFolder, { recursive: true });
  const routes = Object.entries(types).map(([id, type]) => {
    writeFileSync(join(appFolder, `${id}.ts`), `export const loader = () => ({}) as unknown as ${type};`);
    return { id, path: id, file: `${id}.ts` };
  });
  return { routes, appFolder, site: { basename: "/", hasDataUrls: true } };
}

export function contractOf(app: App): Contract {
  return new ContractUpdate(join(app.appFolder, "contract.json")).contractOf(new AppReader(app.appFolder, app), () => {});
}
