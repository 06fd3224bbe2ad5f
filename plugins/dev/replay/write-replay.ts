import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { messageOf, oneLine, RunoError, shortPath, type Debug, type Fault } from "runo";
import { testFile } from "./test-file.ts";
import { tryOut } from "./trial.ts";
import type { Recording, Start } from "./types.ts";

/** How the watchdog words a loop. A test has no watchdog. */
const LOOPED = /^it ran for \d+ ms without a pause/;
const UNRECORDED =
  "The fault may depend on a collection, a variable, Math.random, Date.now, other players' commands or the world beyond the room; or the code has changed since.";

const describe = ({ file, line, what, message }: Recording["fault"]) =>
  oneLine(
    `${file ? `${shortPath(file)}:${line}: ` : ""}${what} failed${message ? `: ${message}` : "."}`,
  );

const isSame = (recorded: Recording["fault"], met: Fault) =>
  met.plugin === recorded.plugin &&
  met.what === recorded.what &&
  (recorded.message === undefined
    ? met.file === recorded.file && met.line === recorded.line
    : met.message === recorded.message);

/** Tries each start, and gives the first that meets the fault again, or why none does. */
async function findStart(
  recording: Recording,
  config: string,
  cli: string,
): Promise<{ start: Start; met: Fault } | { why: string }> {
  if (LOOPED.test(recording.fault.message ?? ""))
    return { why: "It was a loop, which would hang the test, so the test has not been run." };
  let why = `The test passes. ${UNRECORDED}`;
  for (const start of recording.starts) {
    const trial = await tryOut(cli, (ending) => testFile(recording, start, { config, ending }));
    if ("failure" in trial) {
      why = `The test does not get to its end: ${trial.failure}`;
      continue;
    }
    const met = trial.faults.find((fault) => isSame(recording.fault, fault));
    if (met) return { start, met };
    if (trial.faults[0]) why = `The test fails in another way (${describe(trial.faults[0])}).`;
  }
  return { why };
}

function checkName(file: string): void {
  if (!file.endsWith(".test.ts")) {
    const cause = `"runo test" would not run ${shortPath(file)}.`;
    throw new RunoError({ code: "CTL_USAGE", cause, remedy: 'End its name with ".test.ts".' });
  }
  if (existsSync(file)) {
    const cause = `${shortPath(file)} already exists.`;
    throw new RunoError({ code: "FILE_EXISTS", cause, remedy: "Choose another name." });
  }
}

/** Writes a recording as a test, once it has tried it out. It throws if the test does not meet the fault. */
export async function writeReplay(
  recording: Recording,
  file: string,
  debug: Debug,
): Promise<string> {
  checkName(file);
  const config = debug.configFiles().at(-1) ?? "";
  const found = await findStart(recording, config, debug.cli);
  const start = "start" in found ? found.start : recording.starts[0];
  if (!start) throw new Error("the recording is empty");

  const omitted = start.snapshot.omitted.map((what) => `Left out: ${what}.`);
  const notes = [
    `Written by "runo ctl replay" for the fault ${recording.fault.ref}:`,
    describe("met" in found ? found.met : recording.fault),
    ...("why" in found ? [`This test is not known to reproduce it. ${found.why}`] : []),
    ...omitted,
  ];
  const near = relative(dirname(file), config).replaceAll("\\", "/");
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, testFile(recording, start, { config: near, notes }), { flag: "wx" });
  } catch (error) {
    const cause = `${shortPath(file)} cannot be written: ${messageOf(error)}`;
    throw new RunoError({ code: "FILE_UNWRITABLE", cause });
  }
  if ("met" in found)
    return `Wrote ${shortPath(file)}. It fails with the same error:\n${describe(found.met)}`;
  throw new RunoError({
    code: "REPLAY_NOT_REPRODUCED",
    cause: [`cannot reproduce the fault ${recording.fault.ref}.`, found.why, ...omitted].join(" "),
    remedy: `${shortPath(file)} has what was recorded, for you to go on from.`,
  });
}
