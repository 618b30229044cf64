import { readContract } from "../contract/read.ts";
import { IOS_APP_NAMES } from "../naming/reserved.ts";
import { printFile } from "../print/kotlin/file.ts";
import { Nesting } from "../print/nesting.ts";
import { printSwift } from "../print/swift/file.ts";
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
  const contract = readContract(onlySource(call, "swift CONTRACT, with one file"));
  for (const { name } of new Nesting(contract, "swift").membersOf("")) {
    if (!IOS_APP_NAMES.includes(name)) continue;
    const setting = `"rename": { "${name}": "${name}Data" }`;
    call.warn(
      `The type ${name} hides the ${name} of Swift, SwiftUI or this package. To avoid that, set ${setting} and write the contract again.`,
    );
  }
  return { outputs: [{ path: call.values.out, text: printSwift(contract) }] };
}
