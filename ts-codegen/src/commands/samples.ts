import { printFile } from "../kotlin/file.ts";
import { mergeEqualDeclarations } from "../merge.ts";
import { declarationsOf, fieldsOf } from "../model.ts";
import { modelOfSamples } from "../samples/index.ts";
import { readSamples } from "../samples/outline.ts";
import { allowOnly, type Call, type Outcome, packageOf, WrongCall } from "./options.ts";

export async function run({ sources, values, warn, decoder }: Call): Promise<Outcome> {
  allowOnly(values, "samples", "package", "name", "route", "optional", "out", "check", "strict");
  const packageName = packageOf(values);
  const { name = "", route } = values;
  if (sources.length === 0) throw new WrongCall("Give samples FILE..., with at least one file or URL.");
  if (!/^[A-Z][A-Za-z0-9]*$/.test(name) || /^(Serializer|Companion)$/.test(name))
    throw new WrongCall("--name takes a class name such as Article.");

  const script = await decoder();
  const samples = sources.flatMap((source) => readSamples(script, source, route, warn));
  const model = modelOfSamples(samples, name, route !== undefined, warn);
  if (values.optional) for (const field of declarationsOf(model).flatMap(fieldsOf)) field.type = { ...field.type, isNullable: true };
  mergeEqualDeclarations(model);
  return { outputs: [{ path: values.out, text: printFile(model, packageName) }] };
}
