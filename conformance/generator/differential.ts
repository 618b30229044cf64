import { encodeText } from "./case.ts";
import { Random } from "./random.ts";

type Make = () => unknown;

const VALUES_PER_SHAPE = 24;

/** Values for the classes of the same names in the Kotlin test `DifferentialShapes`. */
function shapes(random: Random): Record<string, Make> {
  const oneOf =
    (...makers: unknown[]): Make =>
    () => {
      const choice = random.pick(makers);
      return typeof choice === "function" ? choice() : choice;
    };
  const list = (item: Make) => (): unknown[] => random.list(random.int(4), item);
  const object = (fields: Record<string, Make>) => (): object =>
    Object.fromEntries(Object.entries(fields).map(([key, make]) => [key, make()]));
  const map = (key: Make, value: Make) => (): object => Object.fromEntries(random.list(random.int(4), () => [String(key()), value()]));
  const absent = (make: Make): Make => oneOf(make, make, undefined);
  const nullable = (make: Make): Make => oneOf(make, make, null);

  const int = oneOf(() => random.int(200) - 100, 0, 2 ** 31 - 1, -(2 ** 31));
  const text = oneOf("", "a", "é😀", 'q"\n', "12", "null");
  const bool = oneOf(true, false);
  const double = oneOf(int, 0.5, -1.25e-7, 1e21, 0.1 + 0.2);
  const color = oneOf("RED", "GREEN", "dark-blue", "navy", "RED", "red", "PINK", 7);
  const point = object({ x: int, y: int });
  const figure = (key: string): Make =>
    oneOf(object({ [key]: () => "circle", radius: double }), object({ side: int, [key]: () => "square" }), object({ [key]: () => "dot" }));
  const tree = (depth: number): Make => object({ value: int, children: () => (depth > 0 ? list(tree(depth - 1))() : []) });
  const json = (depth: number): Make =>
    depth > 0 ? oneOf(list(json(depth - 1)), map(text, json(depth - 1))) : oneOf(double, text, bool, null);
  return {
    Int: int,
    String: text,
    NullableDouble: nullable(double),
    Point: point,
    Primitives: object({ text, flag: bool, letter: oneOf("a", "é", 5), ratio: oneOf(0.5, -2, 1024.25), exact: double }),
    Integers: object({
      byte: oneOf(-128, 127, 1),
      short: oneOf(-32768, 32767, 1),
      long: oneOf(int, 2 ** 53, 2 ** 62, -1e18, "9007199254740993"),
    }),
    Unsigned: object({ byte: oneOf(0, 255), int: oneOf(7, 2 ** 32 - 1), long: oneOf(7, 1e19) }),
    Nullables: object({ a: absent(nullable(int)), b: nullable(text), c: nullable(point) }),
    Defaults: object({ a: absent(nullable(int)), b: absent(text), c: absent(nullable(list(int))), d: absent(nullable(text)) }),
    Renamed: object({ "first-name": text, last: absent(nullable(text)), surname: absent(nullable(text)) }),
    CamelCase: oneOf(object({ userName: text, postCount: int }), object({ user_name: text, post_count: int })),
    Enums: object({ required: color, optional: absent(nullable(color)), nullable: nullable(color) }),
    Inline: object({ id: int, ids: list(int), name: nullable(text), place: point }),
    Lists: object({ points: list(point), grid: list(list(nullable(int))) }),
    Sets: object({ names: list(text), points: list(point) }),
    Arrays: object({ ints: list(int), doubles: list(double), flags: list(bool), names: list(text) }),
    StringMap: map(text, nullable(point)),
    NumberKeys: object({ byInt: map(int, text), byLong: map(oneOf(2 ** 53, -1), int), byFlag: map(bool, int) }),
    EnumKeys: map(color, int),
    InlineKeys: map(int, text),
    StructuredKeys: () => list(() => [point(), int()])().flat(),
    Pair: object({ first: int, second: list(text) }),
    Generic: object({ value: list(object({ value: nullable(point) })) }),
    Tree: tree(2),
    Singleton: map(text, int),
    Sealed: list(oneOf(figure("type"), figure("type"), figure("type"), figure("kind"))),
    SealedAsArray: oneOf(() => ["circle", { radius: double() }], ["dot", {}]),
    OwnDiscriminator: object({ event: oneOf("open", "close"), at: int }),
    Open: oneOf(object({ type: () => "cat", lives: int }), object({ type: () => "fish" }), object({})),
    Contextual: object({ version: oneOf("1.2", "10.0") }),
    Custom: oneOf(object({ r: int, g: int }), object({ g: int, r: int })),
    Element: json(2),
    Elements: object({ any: json(1), fields: map(text, json(0)), items: list(json(0)), leaf: json(0) }),
    Transforming: object({ tags: oneOf(text, list(text)) }),
    ByContent: list(oneOf(object({ url: text }), object({ body: text }))),
    NamedDefault: oneOf(object({ type: oneOf("cat", "fish", "", null, undefined), lives: int }), object({})),
    External: object({ x: absent(int), y: int }),
    Clashing: object({ a: absent(int), both: absent(int) }),
    Quoted: object({ value: oneOf("0.5", "+0.30000000000000004441", "-1e3", "+1", ".50000000000000000000001", "1e999", "+-1") }),
    Validated: object({ count: int }),
    Times: object({ at: oneOf("2020-01-02T03:04:05.678Z", "1970-01-01T01:00:00+01:00"), span: oneOf("PT1H", "PT0.5S") }),
  };
}

/** Replaces, drops or adds one part of a value, so that both decoders also meet wrong shapes. */
function damage(value: unknown, random: Random): unknown {
  const stranger = (): unknown => random.pick([null, "x", "7", "true", 1.5, 300, 2 ** 31, -1, true, [], {}, [1], { x: 1 }]);
  if (typeof value !== "object" || value === null || random.oneIn(8)) return stranger();
  const entries = Object.entries(value);
  const index = random.int(entries.length + 1);
  if (index === entries.length) entries.push(["extra", stranger()]);
  else if (random.oneIn(4)) entries.splice(index, 1);
  else entries[index][1] = damage(entries[index][1], random);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** The same data with some values behind promises, and with undefined under keys that JSON leaves out. */
function disguise(value: unknown, random: Random): unknown {
  let result = value;
  if (Array.isArray(value)) result = value.map((item) => disguise(item, random));
  else if (typeof value === "object" && value !== null) {
    const entries = Object.entries(value).map(([key, item]) => [key, disguise(item, random)]);
    result = Object.fromEntries(random.oneIn(4) ? [...entries, ["nothing", undefined]] : entries);
  }
  return random.oneIn(2) ? Promise.resolve(result) : result;
}

/** Lines of `[shape, JSON, stream, disguised stream]`. Every other value is the one before it with one part edited. */
export async function differentialLines(): Promise<string> {
  const random = new Random(1);
  let lines = "";
  for (const [shape, make] of Object.entries(shapes(random))) {
    let value: unknown;
    for (let index = 0; index < VALUES_PER_SHAPE; index++) {
      value = index % 2 ? damage(value, random) : make();
      const json = JSON.stringify(value);
      lines += `${JSON.stringify([shape, json, await encodeText(JSON.parse(json)), await encodeText(disguise(value, random))])}\n`;
    }
  }
  return lines;
}
