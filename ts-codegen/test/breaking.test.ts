import { describe, expect, test } from "vitest";
import { breakingChanges } from "../src/compare/index.ts";
import { acceptsEveryUrl } from "../src/compare/urls.ts";
import { segmentsOf } from "../src/paths.ts";
import { appOf, contractOf, loader, serverOf } from "./support.ts";

// compiled.test.ts proves the rules for types against the decoder. These are the rules for routes, and the words.

describe("a deploy", () => {
  const action = "export const action = () => ({ ok: true });";
  const post = (fields: string) => loader("{ posts: Promise<Post[]> }", `interface Post { ${fields}; replies: Post[] }`);
  const form = (fields: string) => `${action} export interface Form { ${fields} }`;
  const forms = { form: "0.ts#Form" };
  const modules = {
    form: form('text: string; note?: string; mood: "a" | "b"'),
    "blog blog/:slug": post("id: number; title: string; note: string | null; secret: number"),
    "logout logout": action,
  };
  const { contract } = contractOf("shipped", modules, { settings: { omit: ["secret"], forms } });
  const linesAfter = (changed: Record<string, string>, ...gone: string[]) => {
    const kept = Object.entries({ ...modules, ...changed }).filter(([title]) => !gone.includes(title));
    return breakingChanges(contract, serverOf(appOf("deployed", Object.fromEntries(kept)), forms));
  };

  test("that adds, reorders, narrows, or changes what is left out gives no line", () => {
    const changed = {
      form: form('text?: string; note?: string; mood: "a" | "b" | "c"; extra?: number'),
      "blog :lang?/blog/:name": post("/** New. */ note: string; added: Date; title: 'a' | 'b'; id: number"),
      "moved logout": action,
      added: loader("string"),
    };
    expect(linesAfter(changed, "blog blog/:slug", "logout logout")).toEqual([]);
  });

  test("gives one line for each field, with its path and the cure", () => {
    expect(linesAfter({ "blog blog/:slug": post("id: string; title?: string; remark: string | null") })).toEqual([
      "blog: loader.posts[].note is gone, so installed apps would read null for ever. Keep sending it under this key, beside any new one.",
      "blog: loader.posts[].id was a whole number and is now a string. Keep it as it was, and send the new value under another key.",
      "blog: loader.posts[].title is now optional. Always send a value, if need be a default.",
    ]);
  });

  test("tells what became of a route", () => {
    const blog = modules["blog blog/:slug"];
    expect(linesAfter({ "journal blog/:slug": blog, "logout logout": loader("1") }, "blog blog/:slug")).toEqual([
      'blog: the route now has the id journal. Pin { id: "blog" } in the routes.',
      expect.stringContaining("logout: the route has lost its action."),
    ]);
    expect(linesAfter({ "blog posts/:slug": blog }, "blog blog/:slug", "logout logout")).toEqual([
      expect.stringContaining("blog: the route moved from /blog/:slug to /posts/:slug."),
      expect.stringContaining("logout: the route is gone."),
    ]);
  });

  test("compares a form the other way round", () => {
    expect(linesAfter({ form: form('note: string; mood: "a" | "c"') })).toEqual([
      expect.stringContaining("form: form.note is now required"),
      expect.stringContaining("form: form.mood no longer takes every"),
      expect.stringContaining("form: form.text is gone"),
    ]);
  });

  test("notices a page that leaves its layout, and a new basename", () => {
    const app = appOf("layout", { "layout ": loader("{ user: string }"), page: loader("string") });
    const [layout, page] = app.routes;
    const shipped = serverOf({ ...app, routes: [{ ...layout, children: [page] }] });
    expect(breakingChanges(shipped, serverOf({ ...app, basename: "/v2" }))).toEqual([
      expect.stringContaining("the basename changed from / to /v2"),
      expect.stringContaining("page: the route is no longer inside layout"),
    ]);
  });
});

test.each([
  ["a/:id", "A/:key", true],
  ["a/:id", "a/:id/:tab?", true],
  ["a/:id", "a/*", true],
  ["a/*", "a/:id", false],
  [":lang?/a", "a", false],
  ["a/:id?", "a/:id", false],
  [":a/:b", ":b/:a", false],
  [":name.pdf", ":name.txt", false],
])("the URLs of %s reach %s: %s", (old, now, isAccepted) => {
  expect(acceptsEveryUrl(segmentsOf(now, []), segmentsOf(old, []))).toBe(isAccepted);
});
