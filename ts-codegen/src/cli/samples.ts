import { edit } from "../model/rewrite.ts";
import { plainKotlin } from "../print/plain/index.ts";
import { modelOfSamples } from "../read/samples/index.ts";
import { type Outline, readSamples } from "../read/samples/outline.ts";
import { allowOnly, type Call, type Outcome, packageOf, WrongCall } from "./options.ts";

export async function run({ sources, values, warn, decoder }: Call): Promise<Outcome> {
  allowOnly(values, "samples", "package", "name", "route", "optional", "out", "check", "strict");
  const packageName = packageOf(values);
  const { name = "", route } = values;
  if (sources.length === 0) throw new WrongCall("Give samples FILE..., with at least one file or URL.");
  if (!/^[A-Z][A-Za-z0-9]*$/.test(name) || /^(Serializer|Companion)$/.test(name))
    throw new WrongCall("--name takes a class name such as Article.");

  const script = await decoder();
  const samples: Outline[] = [];
  for (const source of sources) samples.push(...(await readSamples(script, source, route, warn)));
  const seen = modelOfSamples(samples, name, route !== undefined, warn);
  const model = values.optional ? edit(seen, { field: (field) => ({ ...field, type: { ...field.type, isNullable: true } }) }) : seen;
  const notes = values.optional ? [] : ["Other pages of a site often lack fields that these samples have. With --optional, they load too."];
  return { outputs: [{ path: values.out, text: plainKotlin(model, packageName, [], warn) }], notes };
}
