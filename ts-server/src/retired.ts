const HEADER = "Turbo-Stream-Contract";

/** A 409 if the request comes from an app whose contract has one of these `names`. Return it before the router sees the request. */
export function refuseRetiredApp(request: Request, names: readonly string[]): Response | undefined {
  const name = request.headers.get(HEADER);
  if (name === null || !names.includes(name)) return undefined;
  const headers = { [HEADER]: "retired", "Cache-Control": "no-store" };
  return new Response("This version of the app is no longer supported.", { status: 409, headers });
}
