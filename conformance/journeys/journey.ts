import { Random } from "../generator/random.ts";
import { CAREFUL_USER, type JourneySite, World } from "./site.ts";
import type { Move, Report, Traveller, View } from "./travellers.ts";

export interface Step {
  move: Move;
  /** Whether the server ends every session before the move. */
  revokes: boolean;
  view: View;
  /** Text that must not be shown from this step on: the titles of deleted notes, and the marks of users who have left. */
  forbidden: string[];
}

const viewOf = ({ path, page, status, team, user, flashes }: Report): View => ({ path, page, status, team, user, flashes });

/** What a user might do on the page of `view`. */
function nextMove(random: Random, view: View, history: string[], title: string): Move {
  const answer = random.oneIn(3) ? "wrong" : "right";
  const stays = view.status === null && !random.oneIn(4);
  if (stays && view.path === "/login") return { fields: { name: random.pick(["ada", CAREFUL_USER]), password: answer } };
  if (stays && view.path === "/verify") return { fields: { code: answer } };
  if (stays && view.path === "/account") return { fields: {} };
  if (stays && view.path === "/notes") return { fields: { title: random.oneIn(5) ? "" : title } };
  if (stays && view.path.startsWith("/notes/")) return { fields: { intent: random.pick(["edit", "rename", "delete"]), title } };
  const team = `/team/${random.pick(["blue", "red"])}/${random.pick(["members", "plans"])}`;
  const earlier = history.filter((path) => path !== "/verify");
  return { path: random.pick(["/", "/notes", "/account", "/login", team, team, ...earlier.slice(-3)]) };
}

/** Makes up a journey as the `oracle` goes along, and returns what it saw. */
export async function recordJourney(site: JourneySite, oracle: Traveller, seed: number, length: number): Promise<Step[]> {
  const random = new Random(seed);
  site.world = new World();
  await oracle.restart();
  const steps: Step[] = [];
  const deleted: string[] = [];
  let view: View = { path: "/", page: null, status: null, team: null, user: null, flashes: [] };
  while (steps.length < length) {
    const history = steps.map((step) => step.view.path);
    const move = nextMove(random, view, history, `[note ${steps.length}]`);
    const revokes = random.oneIn(15);
    if (revokes) site.world.sessions.clear();
    const [before, notes] = [view, new Map(site.world.notes)];
    view = viewOf(await oracle.move(move));
    deleted.push(...[...notes].flatMap(([id, note]) => (site.world.notes.has(id) ? [] : [note.title])));
    const strangers = ["ada", CAREFUL_USER].filter((name) => name !== before.user && name !== view.user);
    steps.push({ move, revokes, view, forbidden: [...deleted, ...strangers.map((name) => `<${name}>`)] });
  }
  return steps;
}

/** Takes `traveller` through `steps` on a new world. Returns how it first differed from them, or nothing. */
export async function replayJourney(site: JourneySite, traveller: Traveller, steps: Step[]): Promise<string | undefined> {
  site.world = new World();
  await traveller.restart();
  for (const [index, { move, revokes, view, forbidden }] of steps.entries()) {
    if (revokes) site.world.sessions.clear();
    const report = await traveller.move(move);
    const where = `Step ${index}, ${JSON.stringify(move)}`;
    const [expected, actual] = [view, viewOf(report)].map((seen) => JSON.stringify(seen));
    if (actual !== expected) return `${where}: the browser shows ${expected}, and the app ${actual}.`;
    const leak = [...report.shown, ...report.stale].find((data) => forbidden.some((text) => data.includes(text)));
    if (leak) return `${where}: the app showed ${leak}.`;
  }
}
