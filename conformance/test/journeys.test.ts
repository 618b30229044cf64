import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { findChromium, launchChromium } from "../../scripts/system/chromium.ts";
import { javaTool } from "../../scripts/system/jdk.ts";
import { recordJourney, replayJourney } from "../journeys/journey.ts";
import { type JourneySite, startJourneySite } from "../journeys/site.ts";
import { browserTraveller, programTraveller, type Traveller } from "../journeys/travellers.ts";

describe.skipIf(!findChromium())("the store shows what a browser shows", () => {
  let site: JourneySite;
  let browser: Traveller;
  let app: Traveller;

  beforeAll(async () => {
    site = await startJourneySite();
    browser = browserTraveller(await launchChromium(), site.origin);
    app = programTraveller(javaTool("java"), ["-cp", "kotlin/tests/journeys/build/jvm/*", "dev.turbostream.journeys.AppKt", site.origin]);
  });
  afterAll(() => Promise.all([browser.stop(), app.stop()]));

  test.each(Array.from({ length: 12 }, (_, seed) => seed))("on journey %i", async (seed) => {
    expect(await replayJourney(site, app, await recordJourney(site, browser, seed, 50))).toBeUndefined();
  });
});
