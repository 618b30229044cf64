import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Browser, Page } from "playwright-core";
import type { DataRouter } from "react-router-8";

/** Opens a page, or submits fields to the page that is open. */
export type Move = { path: string } | { fields: Record<string, string> };

/** What a user sees after a move. */
export interface View {
  path: string;
  page: string | null;
  status: number | null;
  team: string | null;
  user: string | null;
  flashes: string[];
}

export interface Report extends View {
  /** Until the first data or error of the page where the move ended. */
  millis: number;
  /** The data of pages that were on screen on the way. `stale` has what was there only while its page was loading. */
  shown: string[];
  stale: string[];
}

/** A client of the site. `restart` makes it a new device, at the home page. */
export interface Traveller {
  restart(): Promise<void>;
  move(move: Move): Promise<Report>;
  stop(): Promise<void>;
}

/** Runs in the page. */
async function moveInPage(move: Move): Promise<Report> {
  const router = (window as unknown as { __reactRouterDataRouter: DataRouter }).__reactRouterDataRouter;
  const before = router.state.loaderData.root;
  const start = performance.now();
  if ("path" in move) await router.navigate(move.path);
  else await router.navigate(router.state.location.pathname, { formMethod: "post", body: { ...move.fields, csrf: before.csrf } });
  const { location, loaderData, errors, matches } = router.state;
  const root = loaderData.root;
  return {
    path: location.pathname,
    page: errors ? null : loaderData[matches[matches.length - 1].route.id],
    status: errors?.root.status ?? null,
    team: loaderData.team ?? null,
    user: root.user,
    flashes: root !== before && root.flash ? [root.flash] : [],
    millis: performance.now() - start,
    shown: [],
    stale: [],
  };
}

/** React Router's own runtime, in `browser`. */
export function browserTraveller(browser: Browser, origin: string): Traveller {
  let page: Page;
  return {
    async restart() {
      await page?.context().close();
      page = await browser.newPage();
      await page.goto(origin);
      await page.waitForFunction("window.__reactRouterDataRouter?.state.initialized", null, { timeout: 15_000 });
    },
    move: (move) => page.evaluate(moveInPage, move),
    stop: () => browser.close(),
  };
}

/** A program that answers each move with a line of JSON, as kotlin/tests/journeys does. */
export function programTraveller(program: string, args: string[]): Traveller {
  const child = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const ask = async (command: object): Promise<Report> => {
    child.stdin.write(`${JSON.stringify(command)}\n`);
    const { value, done } = await lines.next();
    if (done) throw new Error("The app ended; its output is above.");
    return JSON.parse(value);
  };
  return {
    async restart() {
      await ask({});
      await ask({ path: "/" });
    },
    move: ask,
    stop: async () => void child.stdin.end(),
  };
}
