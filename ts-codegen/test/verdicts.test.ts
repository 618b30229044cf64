import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { Random } from "../../conformance/generator/random.ts";
import { appOf, contractOf, findingsOf, SCRATCH, save } from "./support.ts";

// The action is the oracle: the new one is run on the requests that the old one accepted.

/** Each part of an action, with its variants. `NAME` stands for the names that a rewording changes. */
const PARTS = {
  read: [
    'const { title, age, scope } = { title: String(formNAME.get("title") ?? ""), age: Number(formNAME.get("age")), scope: formNAME.get("scope") ?? "private" };',
    'const { title, age, scope } = { title: String(formNAME.get("title") ?? ""), age: Number(formNAME.get("age")), scope: formNAME.get("scope") ?? "public" };',
    'const { title, age, scope } = { title: String(formNAME.get("title") ?? "").trim(), age: Number(formNAME.get("age")), scope: formNAME.get("scope") ?? "private" };',
    "const { title, age, scope } = schemaNAME.parse(Object.fromEntries(formNAME));",
    "const { title, age, scope } = schemaNAME.parse(Object.fromEntries(formNAME));",
    "const { title, age, scope } = schemaNAME.parse(Object.fromEntries(formNAME));",
  ],
  title: [
    "z.string()",
    "z.string().max(5)",
    "z.string().max(50)",
    "z.string().trim()",
    "z.string().refine((textNAME) => textNAME !== 'Hi')",
  ],
  age: ["z.coerce.number()", "z.coerce.number().int()", "z.coerce.number().catch(1)", "z.coerce.number().optional()", "z.string()"],
  scope: [
    'z.string().default("private")',
    'z.string().default("public")',
    "z.string().optional()",
    'z.enum(["team"]).optional()',
    "z.string()",
  ],
  extra: ["", "phone: z.string().optional()", "phone: z.string()"],
  limit: ["13", "18"],
  check: [
    "",
    "if (!isOldNAME(age)) return refuse();",
    "if (isOldNAME(age)) return refuse();",
    "if (isOldNAME(age)) {} else { return refuse(); }",
    'const issuesNAME: string[] = []; if (!formNAME.get("phone")) issuesNAME.push("No phone"); if (issuesNAME.length > 0) return refuse();',
    'const issuesNAME: string[] = []; if (!formNAME.get("phone")) issuesNAME.push("No phone"); if (issuesNAME.length > 1) return refuse();',
    "assertHuman(formNAME);",
    "service.check(title);",
    'if (["Hi", "spam"].includes(title)) throw new Error();',
    'if (["spam"].includes(title)) throw new Error();',
  ],
  longest: ["3", "30"],
  save: ["title, age, scope", "title: title.toUpperCase(), age, scope", "title: scope, age, scope: title", "title, age"],
};

type Choice = Record<keyof typeof PARTS, string>;

/** What a change that cannot matter does: other names, a comment, another layout, an unrelated method, and more in the result. */
const sourceOf = (parts: Choice, isReworded: boolean) =>
  `import { z } from "zod"; import { assertHuman, refuse, save } from "../verdicts-package/node_modules/package/index.js";
  const schemaNAME = z.object({ title: ${parts.title}, age: ${parts.age}, scope: ${parts.scope}, ${parts.extra} });
  const LIMITNAME = ${parts.limit}; function isOldNAME(yearsNAME: any) { return yearsNAME >= LIMITNAME; }
  const userNAME = async (_: Request) => "ada";
  const service = { check(text: any) { if (text.length > ${parts.longest}) throw new Error(); }, other: () => ${isReworded} };
  export async function action({ request }: { request: Request }) {
    const ownerNAME = await userNAME(request); const formNAME = await request.formData(); ${isReworded ? "// A note is not required." : ""}
    ${parts.read} ${parts.check} await save(ownerNAME, { ${parts.save} });
    return { saved: title${isReworded ? ", error: null, invalidated: true" : ""} };
  }`
    .replaceAll("NAME", isReworded ? "Renamed" : "")
    .replaceAll("; ", isReworded ? ";\n" : "; ");

const PACKAGE = `export const assertHuman = (form) => { if (!form.get("phone")) throw new Error(); };
  export const refuse = () => { throw new Error(); }; export const save = (_, value) => { globalThis.saved = JSON.stringify(value); };`;

describe("of seeded pairs of actions", () => {
  const random = new Random(36);
  const pairs = random.list(250, () => {
    const before = Object.fromEntries(Object.entries(PARTS).map(([name, variants]) => [name, random.pick(variants)])) as Choice;
    const changed = random.list(1 + random.int(2), () => random.pick(Object.entries(PARTS)));
    return { before, after: { ...before, ...Object.fromEntries(changed.map(([name, variants]) => [name, random.pick(variants)])) } };
  });
  const modulesOf = (side: "before" | "after", isReworded: boolean) =>
    Object.fromEntries(pairs.map((pair, index) => [`r${index}`, sourceOf(pair[side], isReworded)]));
  appOf("verdicts-package", { "node_modules/package/index.d.ts": "export const assertHuman: any, refuse: any, save: any;" });
  save("verdicts-package/node_modules/package/index.js", PACKAGE);
  const { contract } = contractOf("verdicts-old", modulesOf("before", false));

  /** What the action saves, or nothing if it refuses the request. */
  async function outcomeOf(folder: string, index: number, fields: Record<string, string>) {
    const { action } = await import(pathToFileURL(join(SCRATCH, folder, `${index}.ts`)).href);
    const request = new Request("http://localhost/", { method: "POST", body: new URLSearchParams(fields) });
    return action({ request }).then(
      () => globalThis.saved,
      () => undefined,
    );
  }

  test("none that is called safe refuses or changes a request that was accepted", async () => {
    const flagged = new Set(
      findingsOf(contract, appOf("verdicts-new", modulesOf("after", true)))
        .filter(({ isChange }) => isChange)
        .map(({ routeId }) => routeId),
    );
    const values = {
      title: ["Hi", " Hello there ", undefined],
      age: ["15", "20.5", undefined],
      scope: ["team", "world", undefined],
      phone: ["1", undefined],
    };
    const safe = pairs.flatMap((_, index) => (flagged.has(`r${index}`) ? [] : [index]));
    expect(safe.length).toBeGreaterThan(50);
    for (const index of safe) {
      // An installed app sends only the fields that its function has.
      const keys = contract.routes.find(({ id }) => id === `r${index}`).submissions[0].fields.map(({ key }) => key);
      for (let round = 0; round < 40; round++) {
        const fields = Object.fromEntries(keys.map((key) => [key, random.pick(values[key])]).filter(([, value]) => value));
        const old = await outcomeOf("verdicts-old", index, fields);
        if (old) expect(await outcomeOf("verdicts-new", index, fields), JSON.stringify({ ...pairs[index], fields })).toBe(old);
      }
    }
  });

  test("none has a finding for other comments, layout and names", () => {
    expect(findingsOf(contract, appOf("verdicts-reworded", modulesOf("before", true))).filter(({ isChange }) => isChange)).toEqual([]);
  });
});
