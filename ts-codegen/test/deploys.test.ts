import { cpSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { encodeText } from "../../conformance/generator/case.ts";
import { installApp, servingApp } from "../../scripts/lib/example-app.ts";
import { APP, codegen, copyOfApp, save } from "./support.ts";

// The commands, on copies of the example app.

const CONTRACT = `${APP}/contract.json`;
const read = (path: string) => readFileSync(path, "utf8");
const edit = (path: string, from: string | RegExp, to: string) => save(path, read(path).replace(from, to));
const linesOf = (text: string) => text.split("\n").filter(Boolean);

beforeAll(installApp);

describe("breaking", () => {
  test("is silent for the app itself, even with --strict, and says how much it checked", async () => {
    expect(await codegen("breaking", APP, "--against", CONTRACT, "--contract", CONTRACT, "--strict")).toEqual({
      status: 0,
      code: "",
      errors: [expect.stringMatching(/Checked \d+ routes against 1 contract: \d+ safe, 0 breaking, 0 unchecked\.$/)],
    });
  });

  test.each([
    ["react-router.config.ts", 'export default { basename: import.meta.env.VITE_BASE ?? "/v2" };', "the basename changed from / to /v2"],
    ["react-router.config.ts", "export default { ssr: false };", "ssr is now false"],
    [
      "vite.config.ts",
      'import { unstable_reactRouterRSC } from "@react-router/dev/vite"; export default { plugins: [unstable_reactRouterRSC()] };',
      "the app now uses Server Components",
    ],
  ])("reads %s: case %#", async (file, source, problem) => {
    const copy = copyOfApp("site");
    save(join(copy, file), source);
    expect(await codegen("breaking", copy, "--against", CONTRACT)).toMatchObject({
      status: 1,
      code: expect.stringContaining(`Every route: ${problem}`),
    });
  });

  test("accepts Server Components if the entry file calls the bridge", async () => {
    const copy = copyOfApp("bridged");
    const config =
      'import { unstable_reactRouterRSC } from "@react-router/dev/vite"; export default { plugins: [unstable_reactRouterRSC()] };';
    save(join(copy, "vite.config.ts"), config);
    const statusWith = async (entry: string) => {
      save(join(copy, "app/entry.rsc.ts"), entry);
      return (await codegen("breaking", copy, "--against", CONTRACT)).status;
    };
    expect([await statusWith("// unstable_serveDataUrl(request)"), await statusWith("unstable_serveDataUrl(request);")]).toEqual([1, 0]);
  });

  test("takes a folder, prints each format, and lets a team accept a finding", async () => {
    const copy = copyOfApp("team");
    const shipped = join(copy, "shipped");
    for (const name of ["1.0/contract.json", "1.1.json"]) cpSync(CONTRACT, join(shipped, name));
    save(join(shipped, "notes.json"), "{}");
    edit(join(copy, "app/routes/home.ts"), "title:", '"a\\n::error::100%": 1, heading:');
    edit(join(copy, "app/routes/story.ts"), "length < 3", "length < 30");
    const breaking = (...args: string[]) => codegen("breaking", copy, "--against", shipped, ...args);
    const gone = "routes/home: loader.headlines[].title is gone";

    const text = await breaking();
    expect(linesOf(text.code)).toEqual([
      expect.stringMatching(/^routes\/home: .* is gone\..*\(\S*app\/routes\/home\.ts:2\) \[.*1\.0.*1\.1\.json\]$/),
    ]);
    expect(text.errors).toEqual([
      expect.stringContaining("unchecked: routes/story: form<comment> reaches code that has changed: text.length < 30"),
      expect.stringMatching(/refuseRetiredApp retire "[0-9a-f]{8}"/),
      expect.stringContaining("1 breaking, 1 unchecked"),
    ]);

    const github = await breaking("--format", "github", "--contract", join(copy, "contract.json"));
    expect(linesOf(github.code)).toEqual([
      expect.stringMatching(/^::error file=\S*contract\.json,line=1,title=breaking::.* is stale: .*a\\u000a::error::100%25 is new/),
      expect.stringContaining(`team/app/routes/home.ts,line=2,title=breaking::${gone}`),
      expect.stringMatching(/^::warning file=\S*story\.ts,line=\d+,title=unchecked::/),
    ]);

    // These settings are those of 1.1 alone.
    const accept = [gone, "routes/old: the route is gone"].map((finding) => ({ finding, reason: "Version 1.1 never shows it" }));
    save(join(shipped, "turbo-stream.settings.json"), JSON.stringify({ accept }));
    const json = await breaking("--format", "json", "--strict");
    expect(JSON.parse(json.code).findings.map(({ verdict, contracts }) => [verdict, contracts.length])).toEqual([
      ["breaking", 1],
      ["unchecked", 2],
      ["accepted", 1],
      ["obsolete", 0],
    ]);
    expect(json.status).toBe(1);
  });

  test("with --since, warns only of what the base branch does not have yet", async () => {
    const copy = copyOfApp("since");
    const base = join(copy, "base/contract.json");
    edit(join(copy, "app/routes/story.ts"), "length < 3", "length < 30");
    await codegen("app", copy, "--contract", base);
    edit(join(copy, "app/routes/login.ts"), '"stream")', '"river")');
    edit(join(copy, "app/routes/home.ts"), "title:", "heading:");
    const { code, errors } = await codegen("breaking", copy, "--against", CONTRACT, "--since", base);
    expect(linesOf(code)).toEqual([expect.stringContaining("routes/home: loader.headlines[].title is gone")]);
    expect(errors).toEqual([
      expect.stringMatching(/routes\/login: .*!== "river".*login\.ts:\d+/),
      expect.stringMatching(/refuseRetiredApp retire "[0-9a-f]{8}"/),
      expect.stringContaining("1 breaking, 1 unchecked"),
    ]);
  });

  test("has no finding for an unchanged app against its contract of version 2", async () => {
    const old = "ts-codegen/test/stored/news-2/contract.json";
    const { status, code, errors } = await codegen("breaking", APP, "--against", old, "--strict");
    expect([status, code, errors[0]]).toEqual([0, "", expect.stringContaining("The code of actions was not compared")]);
  });

  test("passes a moved file route whose id is pinned as the manual shows", async () => {
    const copy = copyOfApp("files");
    const [, recipe] = /```ts\n([^`]*flatRoutes[^`]*)```/.exec(read("docs/deploys.md"));
    save(join(copy, "app/routes.ts"), 'import { flatRoutes } from "@react-router/fs-routes"; export default flatRoutes();');
    const contract = join(copy, "shipped/contract.json");
    await codegen("app", copy, "--contract", contract);
    renameSync(join(copy, "app/routes/stories.ts"), join(copy, "app/routes/_news.stories.ts"));
    expect((await codegen("breaking", copy, "--against", contract)).code).toContain("now has the id routes/_news.stories");
    save(join(copy, "app/routes.ts"), recipe);
    expect(await codegen("breaking", copy, "--against", contract)).toMatchObject({ status: 0, code: "" });
  });

  test.each([
    ["empty", "notes.txt", "holds no contract"],
    ["damaged", "1.0.json", "is a damaged contract"],
  ])("refuses a folder that is %s", async (folder, file, cause) => {
    const path = save(`${folder}-folder/${file}`, '{"format');
    expect(await codegen("breaking", APP, "--against", join(path, ".."))).toEqual({
      status: 1,
      code: "",
      errors: [expect.stringContaining(cause)],
    });
  });
});

test("--check passes once an omitted field is gone from the server, and with a contract of version 1", async () => {
  const copy = copyOfApp("omitted");
  const check = () => codegen("app", copy, "--contract", join(copy, "contract.json"), "--check");
  edit(join(copy, "app/routes/reading.tsx"), /, experiment: JSON.parse\(.*?\)/, "");
  expect(await check()).toEqual({ status: 0, code: "", errors: [] });

  const older = JSON.parse(read(CONTRACT));
  const routes = older.routes.map(({ submissions, escapes, query, bodySteps, querySteps, ...route }) => route);
  const types = older.types.filter(({ name }) => !name.endsWith(".Query"));
  save(join(copy, "contract.json"), JSON.stringify({ ...older, version: 1, omitted: undefined, tree: undefined, routes, types }));
  expect(await check()).toEqual({ status: 0, code: "", errors: [] });
});

describe("verify", () => {
  const verify = async (...args: string[]) => {
    const { status, code } = await codegen("verify", ...args, "--against", CONTRACT);
    return { status, lines: linesOf(code) };
  };
  const home = (headline: unknown) => encodeText({ root: { data: { siteName: "a" } }, "routes/home": { data: { headlines: [headline] } } });

  test("visits a site's pages, and takes no redirect or failure for a pass", async () => {
    const origin = await servingApp(APP, async (url) => {
      expect(await verify(url)).toEqual({ status: 1, lines: [`unchecked: ${url}/stories: it redirects to ${url}/login.`] });
      const signIn = await fetch(`${url}/login.data`, { method: "POST", body: new URLSearchParams({ name: "ada", password: "stream" }) });
      const cookie = `Cookie: ${signIn.headers.getSetCookie()[0].split(";")[0]}`;
      expect(await verify(url, "-H", cookie)).toEqual({ status: 0, lines: [] });
      expect(await verify(`${url}/articles/1`, `${url}/stories/1`, `${url}/stories/9`, "-H", cookie)).toEqual({
        status: 1,
        lines: [expect.stringContaining("/stories/9: routes/story failed with a 404 response")],
      });
      return url;
    });
    expect(await verify(`${origin}/stories`)).toEqual({ status: 1, lines: [expect.stringMatching(/^unchecked: .*it could not be read/)] });
  });

  test("prints the path of every value that an app would refuse", async () => {
    const file = save("verify/home.data", await home({ id: 1.5, title: null }));
    expect(await verify(file)).toEqual({
      status: 1,
      lines: [
        `${file}: routes/home: loader.headlines[0].id is a number, where the app expects whole number.`,
        `${file}: routes/home: loader.headlines[0].title is null, where the app expects string.`,
      ],
    });
  });

  test("reads the loads and the actions of a HAR file", async () => {
    const entry = (method: string, path: string, text: string) => ({
      request: { method, url: `https://example.com${path}` },
      response: { content: { text } },
    });
    const entries = [
      entry("GET", "/logo.svg", "<svg/>"),
      entry("GET", "/_root.data", await home({ id: 1, title: "a" })),
      entry("GET", "/stories.data", await encodeText({ root: { data: { siteName: "a" } }, "routes/news": { data: 1 } })),
      entry("POST", "/login.data", await encodeText({ data: { field: "name" } })),
    ];
    expect((await verify(save("verify/session.har", `\ufeff${JSON.stringify({ log: { entries } })}`))).lines).toEqual([
      "https://example.com/stories: routes/stories: loader is not in the answer, which has root, routes/news.",
      "https://example.com/login: routes/login: action.problem is missing.",
    ]);
  });

  test("reads HAR files as browsers and proxies write them", async () => {
    const request = { method: "GET", url: "https://example.com/_root.data" };
    const text = await home({ id: 1, title: "Café – 名前" });
    save("verify/body.bin", text);
    const responses = [
      {
        status: 200,
        redirectURL: null,
        content: { text: Buffer.from(text).toString("latin1").replaceAll("\x80", "€").replaceAll("\x93", "“") },
      },
      { status: 200, content: { _file: "body.bin" } },
      { status: -1, _failureText: "net::ERR_ABORTED" },
      { status: 302, redirectURL: "/elsewhere" },
    ];
    const har = save("verify/tools.har", JSON.stringify({ log: { entries: responses.map((response) => ({ request, response })) } }));
    expect(await verify(har)).toEqual({ status: 0, lines: [] });
  });

  test("names what a browser submitted that the generated form cannot, and prints no value", async () => {
    const entries = ["intent=comment&text=Hi&csrf=a&empty=", "intent=comment&text=Hi&mood=secret", "intent=comment", "intent=like"].map(
      (text) => ({
        request: {
          method: "POST",
          url: "https://example.com/stories/1.data",
          postData: { mimeType: "application/x-www-form-urlencoded", text },
        },
        response: { status: 204 },
      }),
    );
    expect((await verify(save("verify/forms.har", JSON.stringify({ log: { entries } })))).lines).toEqual(
      [
        "form<comment> lacks mood, which a browser sent",
        "form<comment>.text is required, but a browser sent none",
        "form has no function for the intent that a browser sent",
      ].map((problem) => `https://example.com/stories/1: routes/story: ${problem}.`),
    );
  });

  test.each([
    ["packed.zip", () => "PK\x03\x04", "it is a zip file"],
    ["cut.data", async () => (await home({})).slice(0, 40), "it could not be read"],
    ["cut.har", () => '{"log":{"entries":[', "it is a damaged HAR file"],
    ["empty.har", () => '{"log":{"entries":[]}}', "No answer was of a route"],
    ["other.data", () => encodeText({ root: { data: { siteName: "a" } }, other: { data: 1 } }), "no page of the contracts"],
  ])("does not pass %s", async (name, content, cause) => {
    expect(await verify(save(`verify/${name}`, await content()))).toEqual({ status: 1, lines: [expect.stringContaining(cause)] });
  });
});
