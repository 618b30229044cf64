// Whether the code that a request's values reach is the same as it was.
import type { Location, Step } from "../../model/model.ts";
import { SAFE, unchecked, type Verdict } from "./report.ts";

const CURE = "Check that what installed apps send is still accepted, and means the same";

/** `newKeys` are the fields that a schema has gained. Installed apps do not send those, so where they go does not matter. */
export function stepsVerdict(old: readonly Step[] = [], now: readonly Step[] = [], newKeys: string[] = []): [Verdict, Location?] {
  const [before, after] = [old, now].map((steps) => new Set(steps.map(({ hash }) => hash)));
  const added = now.filter(({ hash }) => !before.has(hash));
  const matters = ({ kind, keys = [] }: Step): boolean => kind === "test" || (kind === "use" && !keys.some((key) => newKeys.includes(key)));
  const hasLostOne = old.some(({ hash }) => !after.has(hash));
  const changed = added.find(matters) ?? (hasLostOne ? added[0] : undefined);
  const { code, location } = changed?.describe?.() ?? {};
  if (code) return [unchecked(`reaches code that has changed: ${code}`, CURE), location];
  return [hasLostOne ? unchecked("no longer reaches some of the code that it did", CURE) : SAFE];
}
