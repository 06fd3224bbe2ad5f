import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { oneLine, type Fault } from "runo";

const LONGEST_RUN_MS = 90_000;

/** What came of a test: the faults that it met, or why it did not get to its end. */
export type Trial = { faults: Fault[] } | { failure: string };

/** Runs a test in a process and a folder of its own. `testWith` is given the statement to end it with. */
export async function tryOut(cli: string, testWith: (ending: string) => string): Promise<Trial> {
  const dir = await realpath(await mkdtemp(join(tmpdir(), "runo-replay-")));
  const result = join(dir, "faults");
  try {
    const ending = `(await import("node:fs")).writeFileSync(${JSON.stringify(result)}, JSON.stringify(game.takeFaults()));`;
    await writeFile(join(dir, "replay.test.ts"), testWith(ending));
    const child = spawn(process.execPath, [cli, "test", "--runInBand", "--forceExit"], {
      cwd: dir,
      stdio: ["ignore", "ignore", "pipe"],
      timeout: LONGEST_RUN_MS,
    });
    let output = "";
    child.stderr.on("data", (text) => (output = `${output}${text}`.slice(0, 10_000)));
    await once(child, "close");
    const json = await readFile(result, "utf8").catch(() => undefined);
    if (json) return { faults: JSON.parse(json) as Fault[] };
    if (child.killed) return { failure: `it was stopped after ${LONGEST_RUN_MS / 1000} s.` };
    const complaint = /●.*\n\s*(.+)/.exec(output) ?? /(.+)/.exec(output);
    return { failure: oneLine(complaint?.[1] ?? "it gave no reason.") };
  } finally {
    await rm(dir, { recursive: true, force: true });
  }
}
