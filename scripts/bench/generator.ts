import { cpSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readContract } from "../../ts-codegen/src/contract/read.ts";
import { printFile } from "../../ts-codegen/src/print/kotlin/file.ts";
import { printSwift } from "../../ts-codegen/src/print/swift/file.ts";
import { EXAMPLE_APP, installApp } from "../lib/example-app.ts";
import { output } from "../system/process.ts";
import type { Finding } from "./report.ts";
import { WORKLOADS } from "./workloads.ts";

const [FEW, MANY] = [50, 500];

export function measureGenerator(): Finding[] {
  installApp();
  const [few, many] = [FEW, MANY].map((count) => {
    const folder = writeApp(count);
    const contract = join(folder, "contract.json");
    return { folder, contract, seconds: secondsOf(() => output("npm", ["run", "codegen", "--", "app", folder, "--contract", contract])) };
  });
  const read = () => readContract(many.contract);
  const steps = {
    kotlin: () => printFile(read(), "example"),
    swift: () => printSwift(read()),
  };
  return [
    {
      text: `app --contract takes ${many.seconds.toFixed(1)} s for ${MANY} routes, and ${few.seconds.toFixed(1)} s for ${FEW}.`,
      holds: many.seconds <= (few.seconds * MANY) / FEW,
    },
    measureShippedContracts(many.folder, many.contract),
    ...Object.entries(steps).map(([name, step]) => {
      const seconds = secondsOf(step);
      return { text: `For ${MANY} routes, ${name} takes ${seconds.toFixed(2)} s, without Node's start.`, holds: seconds < 1 };
    }),
  ];
}

function measureShippedContracts(folder: string, contract: string): Finding {
  const shipped = join(folder, "shipped");
  for (let version = 0; version < 10; version++) cpSync(contract, join(shipped, `${version}.json`));
  const time = (against: string): number =>
    secondsOf(() => output("npm", ["run", "codegen", "--", "breaking", folder, "--against", against]));
  const rounds = Array.from({ length: 3 }, () => [time(contract), time(shipped)]);
  const [one, ten] = [0, 1].map((side) => Math.min(...rounds.map((round) => round[side])));
  const text = `For ${MANY} routes, breaking takes ${one.toFixed(1)} s with one contract, and ${(ten / one).toFixed(2)} times as long with ten.`;
  return { text, holds: ten <= 1.3 * one };
}

function secondsOf(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** A React Router app whose routes each have a loader, an action and types of their own, and share one recursive type. */
function writeApp(count: number): string {
  const folder = join(WORKLOADS, `app-${count}`);
  const numbers = Array.from({ length: count }, (_, index) => index);
  const routes = numbers.map((number) => `{ path: "section${number}/:id", file: "section${number}.ts" }`);
  const files = {
    "package.json": JSON.stringify({ type: "module", dependencies: { "@react-router/dev": "*", "@react-router/node": "*", isbot: "*" } }),
    "vite.config.ts": 'import { reactRouter } from "@react-router/dev/vite";\nexport default { plugins: [reactRouter()] };',
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, module: "ES2022", moduleResolution: "bundler", target: "ES2022" } }),
    "app/root.tsx": "export default function Root() { return null; }",
    "app/routes.ts": `export default [${routes.join(",")}];`,
    "app/shared.ts": "export interface Comment { author: string; at: Date; replies: Comment[] }",
    ...Object.fromEntries(numbers.map((number) => [`app/section${number}.ts`, routeModule(number)])),
  };
  rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  symlinkSync(join(EXAMPLE_APP, "node_modules"), join(folder, "node_modules"));
  return folder;
}

const routeModule = (number: number): string => `import type { Comment } from "./shared";
interface Item${number} { id: number; title: string; state: "open" | "closed${number}"; tags: Set<string>; owner: { name: string; level${number}: number } | null }
type Block = { kind: "text"; text: string } | { kind: "image${number}"; source: URL };
export const loader = () => ({ items: [] as Item${number}[], blocks: [] as Block[], comments: Promise.resolve([] as Comment[]) });
export const action = async ({ request }: { request: Request }) => {
  const form = await request.formData();
  return { saved${number}: form.get("title") !== "", problem: null as string | null };
};
`;
