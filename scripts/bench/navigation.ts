import { startJourneySite, World } from "../../conformance/journeys/site.ts";
import { browserTraveller, programTraveller } from "../../conformance/journeys/travellers.ts";
import { jvmClasspath } from "../lib/jvm.ts";
import { launchChromium } from "../system/chromium.ts";
import { javaTool } from "../system/jdk.ts";
import type { Finding } from "./report.ts";

const LATENCY = 300;

/** Counts the round trips that a user waits for, in the store and in Chromium. */
export async function measureNavigation(): Promise<Finding[]> {
  const site = await startJourneySite();
  const app = programTraveller(javaTool("java"), ["-cp", await jvmClasspath("journeys"), "dev.turbostream.journeys.AppKt", site.origin]);
  const times: number[][] = [];
  for (const traveller of [app, browserTraveller(await launchChromium(), site.origin)]) {
    site.world = new World();
    await traveller.restart();
    await traveller.move({ path: "/login" });
    await traveller.move({ fields: { name: "ada", password: "right" } });
    site.world.latency = LATENCY;
    times.push([(await traveller.move({ fields: { title: "New" } })).millis, (await traveller.move({ path: "/notes" })).millis]);
    await traveller.stop();
  }
  const [ours, browsers] = times;
  const trips = (millis: number): number => Math.floor(millis / LATENCY);
  const describe = (millis: number): string => `${trips(millis)} round trips (${Math.round(millis)} ms)`;
  return ["From a submit that redirects to its target's data", "Going back"].map((label, index) => ({
    text: `${label}, at ${LATENCY} ms a request: ${describe(ours[index])}, against ${describe(browsers[index])} in Chromium`,
    holds: trips(ours[index]) <= [trips(browsers[0]), 0][index],
  }));
}
