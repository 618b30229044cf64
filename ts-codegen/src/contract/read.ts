import type { Contract } from "../model.ts";
import { readText } from "../text-file.ts";
import { parseContract } from "./parse.ts";

/** @throws Refusal as `parseContract` does. */
export const readContract = (path: string): Contract => parseContract(readText(path), path);
