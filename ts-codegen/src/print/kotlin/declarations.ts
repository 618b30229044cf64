import { indented, spaced } from "../lines.ts";
import type { Member } from "../nesting.ts";
import { printClass, printInputClass, printTuple } from "./classes.ts";
import type { Scope } from "./scope.ts";
import { printEnum, printSealed } from "./unions.ts";

/** The top-level types. Those that are nested in a route are printed with it. */
export function printDeclarations(scope: Scope): string[][] {
  const ofRoutes = new Set(scope.model.routes.map(({ name }) => `${name}Route`));
  return scope.nesting
    .membersOf("")
    .filter(({ name }) => !ofRoutes.has(name))
    .map((member) => printMember(member, scope));
}

export function printNested(owner: string, scope: Scope): string[][] {
  return scope.nesting.membersOf(owner).map((member) => printMember(member, scope));
}

function printMember({ fullName, name, shape }: Member, scope: Scope): string[] {
  const nested = printNested(fullName, scope);
  if (!shape) return [`public object ${name} {`, ...indented(spaced(nested)), "}"];
  if (shape.kind === "enum") return printEnum(shape, scope, nested);
  if (shape.kind === "sealed") return printSealed(shape, scope, nested);
  const text = { fullName, fields: shape.fields, doc: shape.doc, nested };
  if (!scope.inputs.has(shape)) return (shape.isTuple ? printTuple : printClass)(text, scope);
  const isWhole = scope.model.routes.some(({ form, query }) => shape === form?.shape || shape === query?.shape);
  return printInputClass(text, isWhole, scope);
}
