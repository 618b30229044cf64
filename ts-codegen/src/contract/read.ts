import type { Contract } from "../model/model.ts";
import { readText } from "../support/text-file.ts";
import { parseContract } from "./parse.ts";

/** @throws Refusal as `parseContract` does. */
export const readContract = (path: string): Contract => parseContract(readText(path), path);
