#!/usr/bin/env node
import { fileURLToPath } from "node:url";
import { runCodegen } from "./cli/command.ts";

process.exitCode = await runCodegen(process.argv.slice(2), () => fileURLToPath(new URL("../../turbo-stream.cjs", import.meta.url)));
