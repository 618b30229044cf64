// Seeded route trees and URLs, for comparing pageAt with the router.
import { matchRoutes } from "react-router-8";
import { Random } from "../../conformance/generator/random.ts";

const TREES = 50;
const URLS_PER_TREE = 200;
const TEXTS = ["a", "b", "Ab", "é", "a b", "a.json"];
const VALUES = [...TEXTS, "A", "AB", "x", "x.json", "X.JSON", ".json", "a/b", "100%", "a+b", "?#"];

function childrenOf(random: Random, id: string, depth: number) {
  return random
    .list(2 + random.int(3), () => random.int(10))
    .map((kind, index) => {
      const own = { id: `${id}x${index}`, file: "0.ts" };
      const segment = (position: number) => {
        const name = `:p${depth}${position}`;
        return random.pick([
          random.pick(TEXTS),
          random.pick(TEXTS),
          `${random.pick(TEXTS.slice(0, 3))}?`,
          name,
          `${name}?`,
          `${name}.json`,
        ]);
      };
      if (kind === 0) return { ...own, index: true };
      const segments = [0, 1].slice(random.int(2)).map(segment);
      if (kind === 1) return { ...own, path: [...segments.slice(1), "*"].join("/") };
      const children = depth < 1 && kind < 6 ? childrenOf(random, own.id, depth + 1) : undefined;
      return { ...own, path: kind === 2 && children ? undefined : segments.join("/"), caseSensitive: random.oneIn(4), children };
    });
}

/** The trees stand side by side in one app, so that it is compiled once. Each case has the route and the values that the router gives. */
export function treeCases() {
  const random = new Random(7);
  const trees = Array.from({ length: TREES }, (_, index) => ({
    id: `t${index}`,
    path: `t${index}`,
    file: "0.ts",
    children: childrenOf(random, `t${index}`, 0),
  }));
  const cases = trees.flatMap((tree) =>
    random.list(URLS_PER_TREE, () => {
      const segments = random.list(random.int(4), () => encodeURIComponent(random.pick(random.oneIn(2) ? TEXTS : VALUES)));
      const url = `/${[tree.path, ...segments].join("/")}${random.oneIn(8) ? "/" : ""}`;
      const match = matchRoutes([tree], url)?.at(-1);
      return {
        url,
        id: match?.route.id ?? null,
        values: Object.values(match?.params ?? {})
          .filter(Boolean)
          .sort(),
      };
    }),
  );
  return { routes: [{ id: "root", path: "", file: "0.ts", children: trees }], cases };
}

/** For each URL in a file, prints its route, its text properties, and whether the page's own URL leads back to it, but for a final slash. */
export const LOOKUP_PROGRAM = `
public fun main(args: Array<String>) {
    val site = RouterClient(dev.turbostream.reactrouter.FakeTransport(), "https://example.com/base")
    for (url in java.io.File(args[0]).readLines()) {
        val page = site.pageAt("https://example.com/base$url#end")
        val values = page?.javaClass?.declaredMethods.orEmpty().filter { it.name.startsWith("get") }
            .mapNotNull { it.invoke(page) as? String }.filter { it != "" }
        println((listOf(page?.route?.id, page == null || site.pageAt(page.url)?.url?.trimEnd('/') == page.url.trimEnd('/')) + values.sorted()).joinToString("\\t"))
    }
}`;
