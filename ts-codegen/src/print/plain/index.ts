// Kotlin without a contract, for `app --package` and `samples`. Nothing records its names and types, so they may never change.

import type { Model, Named, Warn } from "../../model/model.ts";
import { edit, Revisions } from "../../model/rewrite.ts";
import type { TypeRules } from "../../read/app/converter.ts";
import { chooseNumbers, fieldsBySelector, type NumberChoice } from "../../settings/selectors.ts";
import { printable } from "../../support/words.ts";
import { printFile } from "../kotlin/file.ts";
import { mergeEqualDeclarations } from "./merge.ts";
import { namePlainly } from "./names.ts";

export const PLAIN_RULES: TypeRules = {
  nameOf: (type, inspector) => inspector.declaredName(type),
  hasPreciseTypes: false,
  nestsUnnamedTypes: false,
};

export function plainKotlin(model: Model, packageName: string, numbers: NumberChoice[], warn: Warn): string {
  const named = narrowNumbers(namePlainly(mergeEqualDeclarations(model)), numbers, warn);
  return printFile(named, packageName, { numericConstructors: false, sharedProperties: false, sampleData: false });
}

/** For `--int` and `--long`. */
function narrowNumbers(model: Model<Named>, numbers: NumberChoice[], warn: Warn): Model<Named> {
  const fields = fieldsBySelector(model);
  for (const [selector] of numbers) {
    if (!fields.has(selector)) warn(`No field is named ${printable(selector)}, so --int or --long changed nothing for it.`);
  }
  const revisions = new Revisions();
  chooseNumbers(fields, numbers, revisions);
  return edit(model, { field: (field) => revisions.of(field) });
}
