import { join } from "node:path";
import { gather } from "../loader/bundles.ts";
import { evaluate } from "../loader/modules.ts";
import { shippedFolder } from "../loader/shipped.ts";

/** Runs a command whose code is shipped among the plugins: the function `run` of its `cli.ts`. */
export async function runTool(name: string, ...args: unknown[]): Promise<void> {
  const entry = join(shippedFolder(name), "cli.ts");
  const { exports } = evaluate(entry, await gather(entry));
  await (exports as { run(...args: unknown[]): unknown }).run(...args);
}
