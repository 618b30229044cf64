// The libraries that read a request. Each is known by its import, and is tested against the real one in conformance/forms.
import type { Dialect, Parser } from "../../model/model.ts";
import type { Import } from "../code/imports.ts";

export type Library = { modules: RegExp; names?: RegExp } & (
  | { role: "parser"; dialect: Dialect }
  /** It gives each file to a handler. `nameKey` is the property of the handler's argument that has the field's name. */
  | { role: "uploads"; nameKey: string; needsMultipart: boolean }
  /** It calls the function that the field `intent` names. */
  | { role: "dispatcher" }
  /** It reads only fields of its own, which an app adds with `beforeAction` if they are needed. */
  | { role: "check" }
);

const LIBRARIES: Library[] = [
  { modules: /^@conform-to\/(zod|valibot)/, role: "parser", dialect: "conform" },
  { modules: /^@conform-to\//, role: "parser", dialect: "nested" },
  { modules: /^@rvf\/|^@?remix-validated-form/, role: "parser", dialect: "nested" },
  { modules: /^remix-hook-form/, role: "parser", dialect: "json-fields" },
  { modules: /^zod-form-data$/, names: /[fF]ormData/, role: "parser", dialect: "nested" },
  { modules: /^react-zorm/, role: "parser", dialect: "nested" },
  { modules: /^@(remix-run|mjackson)\/form-data-parser$/, role: "uploads", nameKey: "fieldName", needsMultipart: false },
  { modules: /^@remix-run\/|^react-router/, names: /parseMultipartFormData$/, role: "uploads", nameKey: "name", needsMultipart: true },
  { modules: /^remix-utils/, names: /^namedAction$/, role: "dispatcher" },
  { modules: /^remix-utils/, names: /^(Honeypot\.check|CSRF\.validate)$/, role: "check" },
  { modules: /^turbo-stream-kotlin-server$/, names: /^refuseRetiredApp$/, role: "check" },
];

/** For the setting `forms`. */
export const DIALECT_OF_PARSER: Record<Parser, Dialect> = {
  "Object.fromEntries": "plain",
  json: "plain",
  conform: "conform",
  rvf: "nested",
  "remix-hook-form": "json-fields",
  "zod-form-data": "nested",
  "react-zorm": "nested",
};

export const libraryOf = (found: Import | undefined): Library | undefined =>
  found && LIBRARIES.find(({ modules, names }) => modules.test(found.module) && (names?.test(found.name) ?? true));
