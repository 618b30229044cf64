export type Runtime = "JVM" | "JS" | "Wasm" | "Native" | "Node";

export interface Contest {
  runtime: Runtime;
  /** `work:workload`, as kotlin/benchmarks knows it. */
  id: string;
  label: string;
  peer: string;
  /** The least ratio that is accepted, and the one that is hoped for. */
  required?: number;
  aim?: number;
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
const JSON_TREE = "parseToJsonElement";
const UPSTREAM = "npm turbo-stream 2.4.1";
const WHOLE = "our whole-input call";

function contest(runtime: Runtime, id: string, label: string, peer: string, required?: number, aim?: number): Contest {
  return { runtime, id, label, peer, required, aim };
}

const typedRows = (runtime: Runtime, required: number, aim: number): Contest[] =>
  ["10KB", "1MB", "10MB"].map((size) =>
    contest(runtime, `typed:rows-${size}`, `typed rows, ${size.replace(/\d+/, "$& ")}`, JSON_TYPED, required, aim),
  );

export const CONTESTS: Contest[] = [
  ...typedRows("JVM", 2.5, 3),
  ...["10KB", "1MB", "10MB"].map((size) =>
    contest("JVM", `route:rows-${size}`, `a route's rows, ${size.replace(/\d+/, "$& ")}`, JSON_TYPED, 2.5, 3),
  ),
  contest("JVM", "page:rows-1MB", "rows in an HTML page", JSON_TYPED, 1, 1.5),
  contest("JVM", "load:rows-1MB", "a whole load over loopback", "OkHttp and Json"),
  contest("JVM", "fastjson:rows-1MB", "typed rows", "fastjson2", 1.5, 2),
  contest("JVM", "moshi:rows-1MB", "typed rows", "Moshi, by reflection"),
  ...typedRows("JS", 1.2, 2),
  ...typedRows("Native", 1.2, 2),
  contest("Wasm", "typed:rows-1MB", "typed rows, 1 MB", JSON_TYPED),
  contest("JS", "page:rows-1MB", "rows in an HTML page", JSON_TYPED),
  contest("Native", "page:rows-1MB", "rows in an HTML page", JSON_TYPED),
  contest("JVM", "partial:rows-1MB", "typed, 3 of 11 fields", JSON_TYPED, 2, 4),
  contest("JVM", "dynamic:rows-1MB", "dynamic rows", JSON_TREE, 2.5, 4),
  contest("JVM", "dynamic:search-index", "dynamic, a real search index", JSON_TREE, 2.5, 4),
  contest("JVM", "dynamic:strings", "dynamic long strings", JSON_TREE, 1.2, 2),
  contest("JS", "upstream:rows-1MB", "dynamic rows", UPSTREAM, 2, 4),
  contest("Node", "encode:rows-1MB", "encoding rows", UPSTREAM, 2, 4),
  contest("JVM", "textFlow:rows-1MB", "text in 8 KiB chunks", WHOLE, 0.75, 0.9),
  contest("JVM", "byteFlow:rows-1MB", "bytes in 8 KiB chunks", WHOLE, 0.75, 0.9),
  contest("JVM", "jackson:rows-1MB", "typed rows", "Jackson"),
  contest("JVM", "tree:rows-1MB", "typed rows", "stream to JSON tree to class"),
  contest("JVM", "dynamic:docs-page", "dynamic, a real docs page", JSON_TREE),
  contest("JVM", "promises:promises-10000", "10,000 promises, streamed", "Json, with no promises"),
  contest("JVM", "first:rows-10KB", "first call in a process, 10 KB", JSON_TYPED, 0.9, 1.1),
  ...(["JVM", "JS", "Native"] as const).flatMap((runtime) => [
    contest(runtime, "tenfoldBytes:rows-100KB", "100 KB, a byte at a time", "the same on 1 MB"),
    contest(runtime, "tenfoldPromises:promises-20000", "20,000 promises", "the same on 200,000"),
  ]),
];

/** The contests that the manual shows, as `runtime id`. */
export const HEADLINES: string[] = [
  "JVM typed:rows-10KB",
  "JVM typed:rows-1MB",
  "JVM page:rows-1MB",
  "JVM load:rows-1MB",
  "JVM first:rows-10KB",
  "JVM fastjson:rows-1MB",
  "JVM moshi:rows-1MB",
  "JVM dynamic:rows-1MB",
  "JS typed:rows-1MB",
  "Wasm typed:rows-1MB",
  "Native typed:rows-1MB",
];
