import { type Declaration, declarationsOf, type Field, isDeclaration, type Model, partsOf, type Type } from "../../model/model.ts";
import { edit } from "../../model/rewrite.ts";

/** Makes equal declarations one. All start as equal and are split until nothing differs, so recursive ones are compared too. */
export function mergeEqualDeclarations(model: Model): Model {
  const declarations = declarationsOf(model);
  let groups = new Map<Declaration, number>();
  const describeType = (type: Type): unknown =>
    partsOf(type).map(({ shape, isNullable }) => [
      isDeclaration(shape) ? groups.get(shape) : shape.kind === "scalar" ? shape.name : shape.kind,
      isNullable,
    ]);
  const describeFields = (fields: readonly Field[]): string[] =>
    fields.map(({ key, type }) => JSON.stringify([key, describeType(type)])).sort();
  const describe = (shape: Declaration): unknown => {
    if (shape.kind === "class") return [shape.identity, describeFields(shape.fields)];
    return [
      shape.source,
      shape.kind === "enum" ? shape.entries : [shape.key, shape.variants.map(({ tag, fields }) => [tag, describeFields(fields)])],
    ];
  };

  for (let count = 0; ; ) {
    const numbers = new Map<string, number>();
    const descriptions = declarations.map((shape) => JSON.stringify(describe(shape)));
    for (const [index, text] of descriptions.entries()) if (!numbers.has(text)) numbers.set(text, index);
    groups = new Map(declarations.map((shape, index) => [shape, numbers.get(descriptions[index]) as number]));
    if (numbers.size === count) break;
    count = numbers.size;
  }
  return edit(model, { representative: (shape) => declarations[groups.get(shape) as number] });
}
