import { encodeText } from "../../conformance/generator/case.ts";
import { compare } from "../../ts-codegen/src/check/compare/index.ts";
import { printSwift } from "../../ts-codegen/src/print/swift/file.ts";
import { routerOf } from "../../ts-codegen/src/read/app/framework.ts";
import { AppReader } from "../../ts-codegen/src/read/app/index.ts";
import { misleads, randomPair, sourceOf, valuesOf, withPromises } from "../../ts-codegen/test/shapes.ts";
import { contractOf, writeApp } from "./apps.ts";

/** One change of a loader's type, as PairTests.swift reads it. */
interface PairCase {
  route: string;
  change: string;
  isCalledBreaking: boolean;
  /** The old type would read the new values wrongly, even if they all decode. */
  misleads: boolean;
  /** Answers of the changed loader. */
  streams: string[];
}

/** The seeded pairs of types that prove `breaking`: the Swift of the old ones, and a case for each pair. */
export async function seededPairs(): Promise<{ source: string; cases: PairCase[] }> {
  const pairs = Array.from({ length: 200 }, (_, seed) => randomPair(seed));
  const [old, now] = [0, 1].map((side) =>
    writeApp(`pairs-${side}`, Object.fromEntries(pairs.map((pair, seed) => [`pair${seed}`, `Root; type Root = ${sourceOf(pair[side])}`]))),
  );
  const shipped = contractOf(old);
  const deploy = {
    model: new AppReader(now.appFolder, now).readAll(),
    router: routerOf(now.appFolder, now),
    withNamedInputs: () => undefined,
  };
  const breaks = compare(shipped, deploy).findings.filter(({ kind }) => kind === "breaking");

  const cases = pairs.map(async ([before, after], seed) => {
    const [route, values] = [`pair${seed}`, valuesOf(after)];
    return {
      route,
      change: `${sourceOf(before)} to ${sourceOf(after)}`,
      isCalledBreaking: breaks.some(({ place }) => place.startsWith(`${route}:`)),
      misleads: misleads(before, values),
      streams: await Promise.all(values.map((value) => encodeText({ data: withPromises(value) }))),
    };
  });
  const types = shipped.routes.map(({ id, name }) => `    "${id}": ${name}Page.Loaded.self,\n`).join("");
  const table = `public nonisolated let typeOfPair: [String: any (Decodable & Sendable).Type] = [\n${types}]\n`;
  return { source: `${printSwift(shipped)}\n${table}`, cases: await Promise.all(cases) };
}
