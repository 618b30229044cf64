import {
  type Contract,
  type Declaration,
  type Field,
  isDeclaration,
  isScalar,
  type Named,
  type Scalar,
  type Shape,
  type Type,
} from "../../model/model.ts";
import { inputClasses } from "../../model/pages.ts";
import { Nesting } from "../nesting.ts";
import { Equatables } from "./conformances.ts";

const SCALARS: Record<Scalar, string> = {
  String: "String",
  Boolean: "Bool",
  Int: "Int",
  Long: "Int64",
  Double: "Double",
  Instant: "Date",
  ByteArray: "Foundation.Data",
  JsBigInt: "JSBigInt",
  JsUrl: "URL",
  JsSymbol: "String",
  JsRegExp: "JSONValue",
  JsTagged: "JSONValue",
  TurboStreamJsError: "JSONValue",
  JsonElement: "JSONValue",
  Unread: "NoData",
  "form-file": "TurboStream.FormFile",
};

const isKey = (type: Type<Named>): boolean =>
  !type.isNullable && isScalar(type, "String", "Int", "Long", "Double", "Instant", "JsBigInt", "JsUrl");

/** The names of one Swift file. */
export class Scope {
  readonly nesting: Nesting;
  /** The top-level types that a nested one hides somewhere. The module's name is not known, so each gets a second name. */
  readonly hidden = new Set<string>();
  /** A struct cannot hold itself, so one type of each such cycle is a class. */
  readonly classes: Set<Declaration<Named>>;
  readonly equatables: Equatables;
  /** The types that an app sends. */
  readonly inputs: Set<Shape<Named>>;
  /** Those of them that are not inside another. They are also Decodable. */
  readonly wholeInputs: Set<Shape<Named> | undefined>;

  constructor(contract: Contract) {
    this.inputs = inputClasses(contract);
    this.wholeInputs = new Set(contract.routes.flatMap(({ form, query }) => [form?.shape, query?.shape]));
    this.nesting = new Nesting(contract, "swift");
    this.classes = cycleBreakers(this.nesting.declarations);
    this.equatables = new Equatables(this.nesting.declarations, this.classes);
  }

  /** As it is written inside the declaration called `from`. */
  type({ shape, isNullable }: Type<Named>, from: string): string {
    const mark = isNullable ? "?" : "";
    if (isDeclaration(shape)) return (shape.replacement?.swift ?? this.#reference(shape.name, from)) + mark;
    if (shape.kind === "scalar") return SCALARS[shape.name] + mark;
    if (shape.kind === "Map" && !isKey(shape.key)) return `JSONValue${mark}`;
    const item = this.type(shape.item, from);
    if (shape.kind === "Map") return `[${this.type(shape.key, from)}: ${item}]${mark}`;
    if (shape.kind === "JsPromise") return `Promise<${item}>${mark}`;
    return (shape.kind === "Set" && isKey(shape.item) ? `Set<${item}>` : `[${item}]`) + mark;
  }

  typeOfField({ type, replacement }: Field<Named>, from: string): string {
    return replacement?.swift ? replacement.swift + (type.isNullable ? "?" : "") : this.type(type, from);
  }

  #reference(fullName: string, from: string): string {
    const relative = this.nesting.relativeName(fullName, from);
    if (relative) return relative;
    this.hidden.add(fullName.split(".")[0]);
    return `_${fullName}`;
  }
}

/** The structs that a struct holds in its own memory: an array, a dictionary and an indirect enum hold theirs elsewhere. */
function heldBy(shape: Declaration<Named>): Declaration<Named>[] {
  return (shape.kind === "class" ? shape.fields : []).flatMap(({ type }) => {
    let inner = type.shape;
    while (inner.kind === "JsPromise") inner = inner.item.shape;
    return inner.kind === "class" ? [inner] : [];
  });
}

/** A depth-first walk meets each cycle at a type that it is still inside of. */
function cycleBreakers(declarations: Declaration<Named>[]): Set<Declaration<Named>> {
  const [breakers, entered, open] = [new Set<Declaration<Named>>(), new Set<Declaration<Named>>(), new Set<Declaration<Named>>()];
  const steps = declarations.toReversed().map((shape) => ({ shape, isLeaving: false }));
  for (let step = steps.pop(); step; step = steps.pop()) {
    const { shape, isLeaving } = step;
    if (isLeaving) open.delete(shape);
    else if (open.has(shape)) breakers.add(shape);
    else if (!entered.has(shape)) {
      entered.add(shape);
      open.add(shape);
      steps.push({ shape, isLeaving: true }, ...heldBy(shape).map((held) => ({ shape: held, isLeaving: false })));
    }
  }
  return breakers;
}
