import type { Route, Submission } from "../model/model.ts";

/**
 * Whether a contract of version 2 would have had `now` as it is, had the code been the same then. That version knew only Conform,
 * `Object.fromEntries` and JSON, and lost the fields of a form that went through code which it could not follow.
 */
export function wasReadAlike(shipped: Route, now: Submission): boolean {
  const knewParser = now.dialect !== "nested" && now.dialect !== "json-fields";
  const old = shipped.submissions.find(({ intent }) => intent?.value === now.intent?.value);
  const sawSchema = now.fields.some(({ key, isGuessed }) => !isGuessed && old?.fields.some((field) => field.key === key));
  return knewParser && (sawSchema || !shipped.escapes.some(({ input }) => input === "body"));
}
