import { readContract } from "../contract/read.ts";
import { printFile } from "../kotlin/file.ts";
import { printSwift } from "../swift/file.ts";
import { allowOnly, type Call, type Outcome, onlySource, packageOf, requireOutToCheck } from "./options.ts";

export function runKotlin(call: Call): Outcome {
  allowOnly(call.values, "kotlin", "package", "out", "check");
  const packageName = packageOf(call.values);
  const contract = readContract(onlySource(call, "kotlin CONTRACT, with one file"));
  return { outputs: [{ path: call.values.out, text: printFile(contract, packageName) }] };
}

export function runSwift(call: Call): Outcome {
  allowOnly(call.values, "swift", "out", "check");
  requireOutToCheck(call.values);
  return { outputs: [{ path: call.values.out, text: printSwift(readContract(onlySource(call, "swift CONTRACT, with one file"))) }] };
}
