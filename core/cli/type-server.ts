import { createInterface } from "node:readline";
import { TypeChecker, type TypeCheck } from "./types.ts";

/** Answers each line of its input, a `TypeCheck` in JSON, with a line of problems. It ends with its input. */
export async function serveTypeChecks(): Promise<void> {
  const checker = new TypeChecker();
  for await (const line of createInterface(process.stdin))
    console.log(JSON.stringify(checker.check(JSON.parse(line) as TypeCheck)));
}
