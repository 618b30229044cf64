import { type Declaration, declarationsOf, type Field, fieldsOf, isDeclaration, type Model, partsOf, rootsOf, type Type } from "./model.ts";

/** Makes equal declarations one. All start as equal and are split until nothing differs, so recursive ones are compared too. */
export function mergeEqualDeclarations(model: Model): void {
  const declarations = declarationsOf(model);
  let groups = new Map<Declaration, number>();
  const describeType = (type: Type): unknown =>
    partsOf(type).map(({ shape, isNullable }) => [
      isDeclaration(shape) ? groups.get(shape) : shape.kind === "scalar" ? shape.name : shape.kind,
      isNullable,
    ]);
  const describeFields = (fields: Field[]): string[] => fields.map(({ key, type }) => JSON.stringify([key, describeType(type)])).sort();
  const describe = (shape: Declaration): unknown => {
    if (shape.kind === "class") return [shape.identity, describeFields(shape.fields)];
    return [
      shape.isDeclared && shape.names[0],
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
  for (const type of [...rootsOf(model), ...declarations.flatMap(fieldsOf).map((field) => field.type)].flatMap(partsOf)) {
    if (isDeclaration(type.shape)) type.shape = declarations[groups.get(type.shape) as number];
  }
}
