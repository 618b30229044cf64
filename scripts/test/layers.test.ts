import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";

function sources(folder: string, pattern: RegExp) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => pattern.test(name));
  expect(names).not.toEqual([]);
  return names.map((name) => ({ path: join(folder, name), text: readFileSync(join(folder, name), "utf8") }));
}

const kotlinOf = (module: string) => sources(`kotlin/libraries/${module}/src`, /Main\/.*\.kt$/);
const importsOf = (text: string) => [...text.matchAll(/^import dev\.turbostream\.(\S+)/gm)].map(([, name]) => name);

/** Bottom first. The serializers stay in `internal` itself, as apps' classes hold their names. */
const CORE = ["base", "table", "input", "scan", "values", "typed", "reader", ""].map((name) => `internal.${name}`);
/** Of the public package, lower layers may use the values and errors, but not these, which drive the layers. */
const ENTRY_POINTS = ["TurboStream", "TurboStreamBuilder", "DecodeResult", "decode", "toJsonElement"];

test("core's packages import only those below them", () => {
  const layerOf = (name: string) =>
    name.startsWith("generated.")
      ? CORE.length
      : ENTRY_POINTS.includes(name)
        ? CORE.indexOf("internal.reader")
        : CORE.findIndex((prefix) => name.startsWith(prefix));
  const upward = kotlinOf("core").flatMap(({ path, text }) => {
    const name = /^package dev\.turbostream\.(\S+)/m.exec(text)?.[1];
    if (!name || name === "generated") return [];
    expect(CORE, path).toContain(name === "internal" ? "internal." : name);
    return importsOf(text).flatMap((imported) => (layerOf(imported) > layerOf(`${name}.`) ? [`${path}: ${imported}`] : []));
  });
  expect(upward).toEqual([]);
});

test.each(["ktor", "okhttp"])("the %s transport imports no internal package of the modules below it", (module) => {
  const imports = kotlinOf(module).flatMap(({ text }) => importsOf(text));
  expect(imports.filter((name) => name.split(".").includes("internal") && !name.startsWith(`${module}.`))).toEqual([]);
});

test("the scripts import only those below them", () => {
  const order = ["scripts/system", "scripts/lib", "scripts/swift", "scripts/release", "scripts/bench", "scripts/examples", "scripts"];
  const edges = sources("scripts", /^(?!test).*\.ts$/).flatMap(({ path, text }) =>
    [...text.matchAll(/from "(\.[^"]+)"/g)].map(([, target]) => [path, relative(".", join(dirname(path), target))]),
  );
  expect(edges.filter(([from, to]) => order.indexOf(dirname(to)) > order.indexOf(dirname(from)))).toEqual([]);
});
