// Conform's `SubmissionResult` holds the errors of a form by field, beside the state that its React hooks need.

import type { Settings } from "../settings/read.ts";
import { type AppModel, type Contract, type Declaration, declarationsOf, fieldsOf } from "./model.ts";
import { edit } from "./rewrite.ts";

/** What an app can use of a result, and of a whole submission that a loader returns. */
const USEFUL_KEYS = ["status", "error", "value"];

const isFromConform = ({ file }: Declaration): boolean => /(^|\/)@conform-to\//.test(file ?? "");

const hasConformsName = ({ source }: Declaration): boolean => /Submission(Result)?$/.test(source ?? "");

/** A union of results has lost their name. */
const hasConformsFields = (shape: Declaration): boolean =>
  ["initialValue", "error", "state"].every((key) => fieldsOf(shape).some((field) => field.key === key));

const isConformResult = (shape: Declaration): boolean => (isFromConform(shape) && hasConformsName(shape)) || hasConformsFields(shape);

/**
 * Leaves out the rest of those types, which is mostly untyped. A field that `old` has stays, as an app may use it.
 * So does one that a setting names, as that would otherwise match nothing.
 */
export function withoutConformInternals(app: AppModel, old: Contract | undefined, settings: Settings): AppModel {
  const before = old ? declarationsOf(old).filter((shape) => hasConformsName(shape) || hasConformsFields(shape)) : [];
  const selectors = [...settings.omit, ...settings.reads, ...settings.optional, ...Object.keys(settings.replace)];
  const named = selectors.filter((selector) => /Submission|^[^.]+$/.test(selector)).map((selector) => selector.replace(/^.*\./, ""));
  const kept = new Set([...USEFUL_KEYS, ...before.flatMap(fieldsOf).map(({ key }) => key), ...named]);
  return edit(app, {
    field(field, owner) {
      if (!owner || !isConformResult(owner)) return field;
      return kept.has(field.key) ? field : undefined;
    },
  });
}
