import type { Contract, Site } from "../../model/model.ts";
import { breaking, SAFE, unchecked, type Verdict } from "./report.ts";

const withoutSlashes = (basename: string): string => basename.replace(/^\/+|\/+$/g, "");

export function siteVerdicts(shipped: Contract, now: Site): Verdict[] {
  const before = shipped.site;
  const doubt = now.doubt && unchecked(now.doubt.problem, "Check that the app builds here");
  if (doubt && now.doubt?.isAllUnknown) return [doubt];
  const isSameBasename = withoutSlashes(before.basename) === withoutSlashes(now.basename);
  return [
    isSameBasename ? SAFE : breaking(`the basename changed from ${before.basename} to ${now.basename}`, "Keep serving the old one"),
    doubt || formatVerdict(before, now),
    serverVerdict(shipped, now),
  ];
}

function formatVerdict(before: Site, now: Site): Verdict {
  if (now.hasServerComponents) {
    return breaking(
      "the app now uses Server Components, which serve no .data URLs",
      "Call unstable_serveDataUrl of turbo-stream-kotlin-server in entry.rsc.ts",
    );
  }
  return before.hasDataUrls && !now.hasDataUrls ? breaking("the server no longer answers .data URLs", "Turn single fetch on again") : SAFE;
}

function serverVerdict({ site: before, routes, version }: Contract, now: Site): Verdict {
  if (!now.staticStyle) return SAFE;
  if (before.staticStyle && before.staticStyle !== now.staticStyle) {
    return breaking("the files of prerendered data have other names now", "Serve them under their old names too");
  }
  // Version 1 does not say whether the site had a server, but only a server has actions.
  const hadServer = version > 1 ? !before.staticStyle : routes.some(({ hasAction }) => hasAction);
  if (hadServer) return breaking("ssr is now false, so only prerendered pages have data", "Keep a server while installed apps call it");
  return unchecked("ssr is false, so only prerendered pages have data", "Run verify against the built site", false);
}
