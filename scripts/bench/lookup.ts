import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { matchRoutes } from "react-router-8";
import { jvmClasspath } from "../lib/jvm.ts";
import { javaTool } from "../system/jdk.ts";
import { output } from "../system/process.ts";
import type { Finding } from "./report.ts";
import { WORKLOADS } from "./workloads.ts";

const SECTIONS = 100;
const PAGES = ["", "/new", "/:id", "/:id/edit", "/:id/files/*"];

/** Times pageAt on the JVM and the router's matchRoutes on Node, for one URL of each of 500 routes. */
export async function measureLookup(): Promise<Finding[]> {
  const paths = PAGES.flatMap((page) => Array.from({ length: SECTIONS }, (_, index) => `section${index}${page}`));
  const urls = paths.map((path) => `/${path.replace(":id", "7").replace("*", "a/b")}`);
  const file = join(WORKLOADS, "lookup.txt");
  writeFileSync(file, paths.map((path, index) => `${path} ${urls[index]}`).join("\n"));
  const ours = Number(output(javaTool("java"), ["-cp", await jvmClasspath("benchmarks"), "dev.turbostream.benchmarks.LookupKt", file]));

  const routes = paths.map((path) => ({ path }));
  const round = (): number => {
    const start = performance.now();
    for (const url of urls) matchRoutes(routes, url);
    return ((performance.now() - start) * 1000) / urls.length;
  };
  const peer = Math.min(round(), round(), round());
  const text = `With ${paths.length} routes, pageAt takes ${ours.toFixed(1)} µs, against ${peer.toFixed(0)} µs for matchRoutes`;
  return [{ text, holds: ours < peer / 10 }];
}
