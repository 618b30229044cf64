export type Runtime = "JVM" | "JS" | "Wasm" | "Native" | "Swift" | "Node";

export interface Contest {
  runtime: Runtime;
  /** `work:workload`, as kotlin/tests/benchmarks knows it. */
  id: string;
  label: string;
  peer: string;
  /** A ratio that the code holds on a noisy machine, so a run below it shows a regression. */
  floor?: number;
  goal?: number;
}

export interface Measurement {
  /** Microseconds for each call. */
  ours: number;
  peer: number;
  /** How many times as fast ours is. */
  ratio: number;
  /** How many times as many bytes the peer allocates, where the runtime tells. */
  allocationRatio?: number;
}

const JSON_TYPED = "Json";
const JSON_LOAD = "OkHttp and Json";
const JSON_COROUTINE = "OkHttp and Json, from a coroutine";
const JSON_PLAIN = "Json, with no promises";
const JSON_TREE = "parseToJsonElement";
const UPSTREAM = "npm turbo-stream 2.4.1";
const WHOLE = "our whole-input call";

function contest(runtime: Runtime, id: string, label: string, peer: string, floor?: number, goal?: number): Contest {
  return { runtime, id, label, peer, floor, goal };
}

const inThreeSizes = (runtime: Runtime, work: string, label: string, floor: number, goal: number): Contest[] =>
  ["10 KB", "1 MB", "10 MB"].map((size) =>
    contest(runtime, `${work}:rows-${size.replace(" ", "")}`, `${label}, ${size}`, JSON_TYPED, floor, goal),
  );

export const CONTESTS: Contest[] = [
  contest("JVM", "store:rows-1MB", "through the store, 1 MB", JSON_COROUTINE, 1.1, 2),
  contest("JVM", "suspending:rows-10KB", "through the client, 10 KB", JSON_COROUTINE, 0.6, 1.2),
  contest("JVM", "load:rows-10KB", "a blocking load, 10 KB", JSON_LOAD, 0.25, 1.2),
  contest("JVM", "load:rows-1MB", "a blocking load, 1 MB", JSON_LOAD, 1, 2.5),
  contest("JVM", "stored:rows-100KB", "a new store shows a stored page, 100 KB", "a file and Json", 1.2, 2),
  contest("JVM", "phoneRoot:screen", "the first tenth of 100 KB, on slow 4G", JSON_LOAD, 2),
  contest("JVM", "phone:rows-100KB", "all of 100 KB, on slow 4G", JSON_LOAD, 0.5, 1),
  ...inThreeSizes("JVM", "route", "parse, then a route's rows", 1.4, 3),
  ...inThreeSizes("JVM", "typed", "typed rows", 1.5, 3),
  contest("JVM", "page:rows-1MB", "rows in an HTML page", JSON_TYPED, 0.8, 1.5),
  contest("JVM", "fastjson:rows-1MB", "typed rows", "fastjson2", 1.1, 2),
  contest("JVM", "moshi:rows-1MB", "typed rows", "Moshi, by reflection"),
  ...inThreeSizes("JS", "typed", "typed rows", 1.2, 2),
  ...inThreeSizes("Native", "typed", "typed rows", 1.2, 2),
  contest("Wasm", "typed:rows-1MB", "typed rows, 1 MB", JSON_TYPED),
  contest("Swift", "typed:rows-1MB", "generated structs, 1 MB", "JSONDecoder", 1.2, 2.5),
  contest("JS", "page:rows-1MB", "rows in an HTML page", JSON_TYPED),
  contest("Native", "page:rows-1MB", "rows in an HTML page", JSON_TYPED),
  contest("JVM", "partial:rows-1MB", "typed, 3 of 11 fields", JSON_TYPED, 1.5, 4),
  contest("JVM", "dynamic:rows-1MB", "dynamic rows", JSON_TREE, 1.7, 4),
  contest("JVM", "dynamic:search-index", "dynamic, a real search index", JSON_TREE, 1.7, 4),
  contest("JVM", "dynamic:strings", "dynamic long strings", JSON_TREE, 0.9, 2),
  contest("JS", "upstream:rows-1MB", "dynamic rows", UPSTREAM, 1.5, 4),
  contest("Node", "encode:rows-1MB", "encoding rows", UPSTREAM, 1.5, 4),
  contest("JVM", "textFlow:rows-1MB", "text in 8 KiB chunks", WHOLE, 0.55, 0.9),
  contest("JVM", "byteFlow:rows-1MB", "bytes in 8 KiB chunks", WHOLE, 0.55, 0.9),
  contest("JVM", "jackson:rows-1MB", "typed rows", "Jackson"),
  contest("JVM", "tree:rows-1MB", "typed rows", "stream to JSON tree to class"),
  contest("JVM", "dynamic:docs-page", "dynamic, a real docs page", JSON_TREE),
  contest("JVM", "promises:promises-10000", "10,000 promises of objects, streamed", JSON_PLAIN),
  contest("JVM", "resolved:numbers-10000", "10,000 resolved promises", JSON_PLAIN, 0.11, 0.3),
  contest("JVM", "first:rows-10KB", "first call in a process, 10 KB", JSON_TYPED, 0.6, 1.1),
  ...(["JVM", "JS", "Native"] as const).flatMap((runtime) => [
    contest(runtime, "tenfoldBytes:rows-100KB", "100 KB, a byte at a time", "the same on 1 MB"),
    contest(runtime, "tenfoldPromises:promises-20000", "20,000 promises", "the same on 200,000"),
  ]),
];

/** The contests that the manual shows, as `runtime id`. */
export const HEADLINES: string[] = [
  "JVM store:rows-1MB",
  "JVM suspending:rows-10KB",
  "JVM load:rows-10KB",
  "JVM load:rows-1MB",
  "JVM stored:rows-100KB",
  "JVM phoneRoot:screen",
  "JVM phone:rows-100KB",
  "JVM route:rows-1MB",
  "JVM typed:rows-10KB",
  "JVM typed:rows-1MB",
  "JVM page:rows-1MB",
  "JVM first:rows-10KB",
  "JVM resolved:numbers-10000",
  "JVM fastjson:rows-1MB",
  "JVM moshi:rows-1MB",
  "JVM dynamic:rows-1MB",
  "JS typed:rows-1MB",
  "Wasm typed:rows-1MB",
  "Native typed:rows-1MB",
  "Swift typed:rows-1MB",
];
