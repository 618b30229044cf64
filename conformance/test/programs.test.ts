import { spawn } from "node:child_process";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { afterAll, describe, expect, test } from "vitest";
import { PROGRAM_RUNTIMES } from "../../scripts/lib/programs.ts";
import { extraPayloads } from "../../scripts/system/payloads.ts";
import { encodeText } from "../generator/case.ts";
import { rejected } from "../generator/graphs.ts";
import { readCases } from "../runner/cases.ts";
import { difference } from "../runner/compare.ts";
import { startSite } from "../site/start.ts";
import { exec, runner } from "./support.ts";

const site = await startSite();
afterAll(site.stop);
const news = site.addresses["react-router-8/plain"];
const CORPUS = "conformance/corpus";

describe.each(PROGRAM_RUNTIMES)("turbo-stream-%s", (runtime) => {
  const program = `build/bin/turbo-stream-${runtime}`;
  const call = (args: string[], input?: string | Buffer) => exec(program, args, input);
  const json = async (args: string[], input?: string | Buffer) => {
    const { stdout, stderr, status } = await call(args, input);
    expect({ stderr, status }).toEqual({ stderr: "", status: 0 });
    return JSON.parse(stdout);
  };
  const failure = (status: number, text: string) => ({ status, stderr: expect.stringContaining(text) });

  test("passes the corpus through the runner", async () => {
    // Each runtime's Kotlin tests read every case. A process for each case takes minutes, so only the quickest to start runs them all again.
    const groups = runtime === PROGRAM_RUNTIMES.at(-1) ? [""] : ["/encoding/", "/saved/", "/wrappers/", "/primitives/", "/limits/"];
    const only = groups.flatMap((group) => ["--only", group]);
    const { stdout } = await runner("--timeout", "60", ...only, "--", program, "decode", "--tagged");
    const chosen = readCases(CORPUS).filter(({ name }) => groups.some((group) => name.includes(group)));
    expect(stdout).toBe(`${chosen.length} passed, 0 failed\n`);
  });

  test.runIf(extraPayloads().length > 0)("reads the extra payloads, one line for each file", async () => {
    const files = extraPayloads();
    const lines = (await call(["decode", "--tagged", ...files])).stdout.trimEnd().split("\n");
    const differences = files.map((file, index) =>
      difference(JSON.parse(readFileSync(`${file}.expected.json`, "utf8")), JSON.parse(lines[index])),
    );
    expect(differences.join("")).toBe("");
  });

  test("prints readable JSON", async () => {
    const cycle: unknown[] = [];
    cycle.push(cycle);
    const value = { at: new Date(0), big: 1n, url: new URL("https://a.example/"), set: new Set([1]), gone: undefined, cycle };
    const wire = await encodeText({ ...value, later: Promise.resolve("é\u001b\u009b"), fails: rejected(new Error("no")) });
    expect(await json(["decode"], wire)).toEqual({
      at: "1970-01-01T00:00:00.000Z",
      big: "1",
      url: "https://a.example/",
      set: [1],
      cycle: ["[Circular]"],
      later: "é\u001b\u009b",
      fails: { "[Rejected]": expect.objectContaining({ message: "no" }) },
    });
    expect((await call(["decode"], wire)).stdout).toContain('"é\\u001b\\u009b"');
  });

  test("refuses to expand shared references without bound", async () => {
    const wire = `[${Array.from({ length: 80 }, (_, slot) => `[${slot + 1},${slot + 1}]`)},[]]`;
    expect(await call(["decode"], wire)).toMatchObject({ stdout: "", ...failure(1, "maxExpandedValues") });
  });

  test("picks a route from a stream or a page", async () => {
    for (const file of ["encoders/react-router-8.data", "pages/remix-2.17.html"]) {
      expect((await json(["decode", "--route", "root", `${CORPUS}/valid/${file}`])).later.more).toEqual([1, 2]);
    }
    expect(await call(["decode", "--route", "other", `${CORPUS}/valid/pages/plain.html`])).toMatchObject(failure(1, "it has [root]"));
  });

  test("unwraps what people copy and save", async () => {
    const wire = await encodeText({ "routes/item": { data: { name: 'Café <&> "lamp"' } } });
    const enqueue = `window.__reactRouterContext.streamController.enqueue(${JSON.stringify(wire)});`;
    const page = `<!DOCTYPE html><html><script>${enqueue}</script></html>`;
    const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&#34;");
    const entry = (url: string, text: string) => ({
      request: { url, headers: [{ name: "Cookie", value: "secret" }] },
      response: { content: { text: Buffer.from(text).toString("base64"), encoding: "base64" } },
    });
    const har = (...entries: object[]) => JSON.stringify({ log: { entries: [entry("https://a.example/a.js", "let a"), ...entries] } });
    const forms = [
      enqueue,
      Buffer.from(`\ufeff${JSON.stringify(wire)}\r\n`, "utf16le"),
      JSON.stringify(wire).slice(1, -1),
      `<html><body><pre style="a">${escaped(wire)}</pre></body></html>`,
      `<html><body>Line wrap<table><tr><td class="line-content"><span>${escaped(page)}</span></td></tr></table></body></html>`,
      `---\ntitle: Lamp\n---\n${page}`,
      `HTTP/2 200\r\nset-cookie: secret\r\n\r\n${wire}`,
      `\`\`\`js\n${enqueue}\n\`\`\`\nThanks`,
      har(entry("https://a.example/item.data", wire)),
    ];
    for (const form of forms) expect(await json(["decode", "--route", "routes/item"], form)).toEqual({ name: 'Café <&> "lamp"' });
    const several = await json(["decode"], har(entry("https://a.example/item.data", wire), entry("https://a.example/item", page)));
    expect(Object.keys(several)).toEqual(["https://a.example/item.data", "https://a.example/item"]);
    expect(await call(["decode"], har())).toMatchObject(failure(1, "holds no answer"));
    expect(await call(["decode", "--tagged"], enqueue)).toMatchObject(failure(1, "a call copied"));
  });

  test("reads a partial input on request", async () => {
    const wire = '[{"_1":2,"_3":4},"name","Ada","later",["P",4]]\n';
    expect(await call(["decode"], wire)).toMatchObject(failure(1, "--partial"));
    expect(await json(["decode", "--partial"], wire)).toEqual({ name: "Ada", later: "[Not received]" });
  });

  test("has help, a version and exit codes", async () => {
    expect(await call(["--help"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/decode.*get.*submit/s) });
    expect((await call(["--version"])).stdout).toBe(`turbo-stream ${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
    expect(await call(["decode"], '{"a":1}')).toMatchObject(failure(1, "plain JSON"));
    expect(await call(["decode", "nö.data"])).toMatchObject(failure(2, "nö.data: cannot be read"));
    for (const args of [[], ["decode", "--what"], ["get"], ["get", "example"], ["get", news, "-H", "x"], ["submit", news, "x"]]) {
      expect(await call(args)).toMatchObject({ status: 2, stdout: "" });
    }
  });

  test("gets a page", async () => {
    const routes = await json(["get", `${news}/articles/1`]);
    expect([routes.root.site, routes["routes/article"].comments[2].author]).toEqual(["The Daily Stream", "reader3"]);
    expect(await json(["get", `${news}/echo/café`, "--route", "routes/echo", "-H", "X-Token: t"])).toMatchObject({
      name: "café",
      token: "t",
    });
    const redirected = await call(["get", `${news}/login?as=ada`, "--route", "routes/account"]);
    expect([JSON.parse(redirected.stdout), redirected]).toMatchObject([{ name: "ada" }, failure(0, `ended at ${news}/account`)]);
    expect((await json(["get", `${news}/echo`, "--route", "routes/echo", "--query", "q=a&b+#"])).query).toEqual(["q=a&b+#"]);
    expect(await call(["get", `${news}/about`, "--route", "about"])).toMatchObject(failure(1, "routes/about"));
    expect(await json(["get", `${news}/broken`, "--route", "root"])).toMatchObject({ user: null });
    expect(await json(["get", `${news}/account`, "--html", "--route", "routes/account", "-H", "Cookie: user=bo"])).toEqual({ name: "bo" });
    expect(await call(["get", `${news}/articles/9`])).toMatchObject(failure(1, "No such article"));
    expect(await call(["get", `${site.addresses.oddities}/proxy`])).toMatchObject(failure(1, "status 403"));
    expect(await call(["get", `${news}/go?to=${site.addresses.elsewhere}/fine`])).toMatchObject(failure(1, "redirect to"));
  });

  test("prints the root before the server releases its promises", async () => {
    const child = spawn(program, ["get", "--watch", "--route", "routes/article", `${news}/articles/1?hold=${runtime}`]);
    const lines = [];
    for await (const line of createInterface(child.stdout)) {
      if (lines.push(JSON.parse(line)) === 1) await fetch(`${site.addresses.oddities}/release?key=${runtime}`);
    }
    const [root, ...settled] = lines;
    expect(settled.map(({ promise }) => `[Promise ${promise}]`)).toEqual(root.comments);
    expect(settled.map(({ resolved }) => resolved.author)).toEqual(["reader1", "reader2", "reader3"]);
  });

  test("submits", async () => {
    expect(await json(["submit", `${news}/articles/1`, "text=é=1", "-H", "Cookie: user=ada"])).toEqual({ author: "ada", text: "é=1" });
    expect(await json(["submit", `${news}/echo`, "-X", "put", "--json", "[1]"])).toEqual({ method: "PUT", fields: ["[1]"] });
    expect(await json(["submit", `${news}/login`, "user=ada"])).toEqual({ redirect: `${news}/account`, status: 302 });
    expect(await call(["submit", `${news}/broken`])).toMatchObject(failure(1, "status 500"));
    for (const status of [302, 308]) {
      expect(await call(["submit", `${site.addresses.oddities}/moved?status=${status}`])).toMatchObject(failure(1, "did not run"));
    }
  });

  test("gives the status of an answer that has data all the same", async () => {
    expect(await call(["submit", `${news}/echo?status=409`, "a=b"])).toMatchObject(failure(0, "status 409"));
    expect(await call(["get", `${site.addresses.oddities}/not-modified`])).toMatchObject(failure(0, "status 304"));
  });

  test("prints a redirect that it is told not to follow", async () => {
    expect(await json(["get", `${news}/account`, "--no-follow"])).toEqual({ redirect: `${news}/login`, status: 302 });
  });

  test("says that an action may have run when it times out", async () => {
    const outcome = await call(["submit", `${site.addresses.oddities}/silent`, "--timeout", "0.5"]);
    expect(outcome).toMatchObject({ status: 1, stderr: expect.stringMatching(/--timeout is 500ms.*may have run/) });
    expect(await call(["get", news, "--timeout", "0"])).toMatchObject(failure(2, "--timeout"));
  });

  test("uploads a file", async () => {
    const file = `build/upload-${runtime}.txt`;
    writeFileSync(file, "é");
    const { fields } = await json(["submit", `${news}/echo`, "plain=@text", "-F", `file=@${file}`, "-F", "a=b"]);
    expect(fields).toEqual(["plain=@text", `file=upload-${runtime}.txt:é`, "a=b"]);
    expect(await call(["submit", `${news}/echo`, "-F", "file=@build"])).toMatchObject(failure(2, "build cannot be read"));
  });

  test("hints at the router's check of Origin", async () => {
    expect(await call(["submit", `${news}/echo`, "-H", "Origin: https://other.example"])).toMatchObject(failure(1, "Origin header"));
  });

  test("advises a flag for an input past a limit, and takes it", async () => {
    const wire = await encodeText(Array.from({ length: 900 }).reduce((inner) => [inner], []));
    const refused = await call(["decode"], wire);
    expect([refused, refused.stderr.includes("TurboStream {")]).toMatchObject([failure(1, "--limit NAME=NUMBER"), false]);
    expect((await json(["decode", "--limit", "maxDepth=1000"], wire)).flat(1000)).toEqual([]);
  });

  test("keeps a sign-in in a cookie jar that only its owner can read", async () => {
    const jar = `build/cookies-${runtime}.txt`;
    writeFileSync(jar, "my notes");
    expect(await call(["get", news, "--cookie-jar", jar])).toMatchObject(failure(2, "curl's format"));
    expect(readFileSync(jar, "utf8")).toBe("my notes");
    rmSync(jar);
    await json(["submit", `${news}/login`, "user=ada", "--cookie-jar", jar]);
    expect(readFileSync(jar, "utf8")).toBe("# Netscape HTTP Cookie File\n#HttpOnly_127.0.0.1\tFALSE\t/\tFALSE\t0\tuser\tada\n");
    expect(statSync(jar).mode & 0o777).toBe(0o600);
    expect(await json(["get", `${news}/account`, "--route", "routes/account", "--cookie-jar", jar])).toEqual({ name: "ada" });
  });
});
