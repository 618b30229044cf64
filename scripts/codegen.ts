import { runCodegen } from "../ts-codegen/src/cli/command.ts";
import { jsCommand } from "./lib/programs.ts";
import { main, ROOT } from "./system/process.ts";

process.chdir(process.env.INIT_CWD ?? ROOT);
await main((args) => runCodegen(args, jsCommand));
