// The site's code for the browser. The journeys read the router's state, so the pages draw nothing.
import { createElement, type ReactElement } from "react";
import { hydrateRoot } from "react-dom/client";
import { Outlet, Scripts } from "react-router-8";
import { HydratedRouter } from "react-router-8/dom";

export const Root = (): ReactElement =>
  createElement("html", null, createElement("head"), createElement("body", null, createElement(Outlet), createElement(Scripts)));

export const Empty = (): null => null;

export function start(): void {
  hydrateRoot(document, createElement(HydratedRouter), { onRecoverableError: () => {} });
}
