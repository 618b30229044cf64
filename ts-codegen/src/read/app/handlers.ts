import ts from "typescript";
import type { Location } from "../../model/model.ts";
import type { Wire } from "./converter.ts";
import type { Inspector } from "./inspector.ts";
import { holdsJson, isResponse, untypedResponsesOf } from "./responses.ts";

export interface Handler {
  /** What its data can be. Empty if it never has any. */
  results: ts.Type[];
  wire: Wire;
  doc?: string;
  location?: Location;
  /** The router sends the content of a Response as data, but no type says what that is. */
  untypedResponse?: "json" | "other";
}

/** A module's `loader` or `action`, which may be re-exported, with the router's wrappers taken off its result. */
export function readHandler(module: ts.SourceFile, name: string, sendsJson: boolean, inspector: Inspector): Handler | undefined {
  const { checker } = inspector;
  const symbol = inspector.exportOf(module, name);
  if (!symbol) return undefined;

  // An annotation such as LoaderFunction hides what the function itself returns.
  const node = symbol.valueDeclaration;
  const isAnnotatedBroadly = node && ts.isVariableDeclaration(node) && /^(Loader|Action)Function\b/.test(node.type?.getText() ?? "");
  const type = isAnnotatedBroadly && node.initializer ? checker.getTypeAtLocation(node.initializer) : checker.getTypeOfSymbol(symbol);
  const result = inspector.resultOf(type) ?? checker.getAnyType();

  const members = inspector.members([result]);
  const contents = members.map((member) => unwrap(member, inspector));
  const wires = contents.flatMap(({ type, wrapper }) => (type && !inspector.isAbsent(type) ? [wrapper] : []));
  const isJson = sendsJson || (wires.length > 0 && !wires.some((wrapper) => wrapper !== "json"));
  const results = contents.every(({ type }, index) => type === members[index]) ? [result] : contents.flatMap(({ type }) => type ?? []);
  const isEmptyObject = (type: ts.Type): boolean => type.flags === ts.TypeFlags.Object && checker.typeToString(type) === "{}";
  return {
    results: inspector.members(results).every((member) => inspector.isAbsent(member) || isEmptyObject(member)) ? [] : results,
    wire: isJson ? (wires.includes("defer") ? "deferred" : "json") : "stream",
    doc: inspector.docOf(symbol),
    location: inspector.locationOf(node),
    untypedResponse: contents.every((content) => content.type) ? undefined : untypedResponseOf(symbol, inspector),
  };
}

/** A Response whose JSON has no type, such as a redirect, gives no type. */
function unwrap(type: ts.Type, inspector: Inspector): { type?: ts.Type; wrapper?: "json" | "defer" } {
  if (type.aliasSymbol?.name === "TypedDeferredData") return { type: inspector.propertyType(type, "data"), wrapper: "defer" };
  if (type.getSymbol()?.name === "DataWithResponseInit") return { type: inspector.propertyType(type, "data") };
  if (!isResponse(type)) return { type };
  const content = inspector.resultOf(inspector.propertyType(type, "json"));
  const isUntyped = !content || content.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never);
  return isUntyped ? {} : { type: content, wrapper: "json" };
}

function untypedResponseOf(handler: ts.Symbol, inspector: Inspector): Handler["untypedResponse"] {
  const definition = inspector.definitionOf(handler);
  if (!definition) return "other";
  const responses = untypedResponsesOf(definition, inspector, (type) => !unwrap(type, inspector).type);
  if (responses.length === 0) return undefined;
  return responses.some((node) => holdsJson(node, inspector)) ? "json" : "other";
}
