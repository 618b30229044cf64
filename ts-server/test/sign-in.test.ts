import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { serve } from "../../conformance/site/http.ts";
import { ROUTERS, requestHandler } from "../../conformance/site/routers.ts";
import { appSignIn } from "../src/index.ts";

// RFC 7636, appendix B.
const VERIFIER = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
const CHALLENGE = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";
const CALLBACK = "com.example.app:/signed-in";

const codes = new Map<string, string>();
const sessions: string[] = [];
const handler = appSignIn({
  callbackUrls: [CALLBACK, "http://127.0.0.1/done"],
  requireUser: () => ({ id: "7", name: '<script>alert("Ada")</script>' }),
  createSession: (id) => ({ "Set-Cookie": `session=${sessions.push(id)}` }),
  codes: {
    save: (key, value) => codes.set(key, value),
    take(key) {
      const value = codes.get(key);
      codes.delete(key);
      return value;
    },
  },
});
const routes = [
  { id: "root", path: "" },
  { id: "app", path: "app", isResource: true, loader: handler, action: handler },
];
const origin = await serve(requestHandler(ROUTERS["react-router-8"], routes));

beforeEach(() => {
  codes.clear();
  sessions.length = 0;
});
afterEach(() => vi.useRealTimers());

const link = (changes = {}) =>
  `${origin}/app?${new URLSearchParams({ redirect_uri: CALLBACK, state: "a&b", code_challenge: CHALLENGE, code_challenge_method: "S256", ...changes })}`;
const post = (url: string, form: Record<string, string>, headers = {}) =>
  fetch(url, { method: "POST", body: new URLSearchParams(form), headers, redirect: "manual" });
const confirm = (url = link(), headers: object = { Origin: origin }, answer = "continue") => post(url, { answer }, headers);
const newCode = async () => new URL((await confirm()).headers.get("Location")).searchParams.get("code");
const exchange = (code: string, changes = {}, headers = {}) =>
  post(`${origin}/app`, { code, code_verifier: VERIFIER, redirect_uri: CALLBACK, ...changes }, headers);

test("a code and its verifier give one session, even if they come twice at the same moment", async () => {
  const code = await newCode();
  expect(JSON.stringify([...codes])).not.toContain(code);
  const answers = await Promise.all([exchange(code), exchange(code)]);
  expect(answers.map(({ status, headers }) => [status, headers.get("Set-Cookie")]).sort()).toEqual([
    [200, "session=1"],
    [400, null],
  ]);
  expect(await (await exchange(code)).json()).toEqual({ problem: "The code is unknown, or has been used." });
  expect(sessions).toEqual(["7"]);
});

test.each([
  ["The verifier is wrong.", { code_verifier: VERIFIER.replace("d", "e") }, {}, 0],
  ["The verifier is wrong.", { code_verifier: CHALLENGE }, {}, 0],
  ["The code is for another callback URL.", { redirect_uri: "http://127.0.0.1/done" }, {}, 0],
  ["The code came from another origin.", {}, { Origin: "https://example.com" }, 0],
  ["The code has expired.", {}, {}, 60_000],
])("%s", async (problem, changes, headers, waited) => {
  const code = await newCode();
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + waited });
  expect([await (await exchange(code, changes, headers)).json(), sessions]).toEqual([{ problem }, []]);
});

test.each([
  { redirect_uri: `${CALLBACK}/more` },
  { redirect_uri: "http://127.0.0.1:1@example.com/done" },
  { redirect_uri: "http://127.0.0.1:99999/done" },
  { code_challenge_method: "plain" },
  { state: "" },
])("a link with %o gives no code and no redirect", async (changes) => {
  expect([(await fetch(link(changes))).status, (await confirm(link(changes))).status, codes.size]).toEqual([400, 400, 0]);
});

test.each([{}, { Origin: "null" }, { Origin: "https://example.com" }, { "Sec-Fetch-Site": "same-site" }])(
  "a confirmation with %o gives no code",
  async (headers) => expect([(await confirm(link(), headers)).status, codes.size]).toEqual([403, 0]),
);

test("a loopback callback takes any port, and a refusal goes back with the state", async () => {
  const answer = await confirm(link({ redirect_uri: "http://127.0.0.1:5000/done" }), { Origin: origin }, "cancel");
  expect([answer.headers.get("Location"), codes.size]).toEqual(["http://127.0.0.1:5000/done?error=access_denied&state=a%26b", 0]);
});

test("the user's name stays text, and the page cannot be framed", async () => {
  const page = await fetch(link());
  expect(await page.text()).toContain("&#60;script&#62;alert(&#34;Ada&#34;)");
  expect(page.headers.get("Content-Security-Policy")).toContain("frame-ancestors 'none'");
});
