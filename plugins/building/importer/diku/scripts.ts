import { posix } from "node:path";
import type { Script, Thing, World } from "../model.ts";
import { quoted, type Place } from "../report.ts";
import type { Source } from "../source.ts";
import type { ReadContext } from "./records.ts";

/** Keeps a script with its owner, and notes that it does not run. */
export function attachScript(world: World, noun: string, owner: Thing, at: Place, script: Script) {
  world.report.note("script", at, `${noun} ${owner.ref}: ${script.title}.`);
  const scripts = (owner.scripts ??= []);
  const isKnown = script.program && scripts.some(({ title }) => title === script.title);
  if (!isKnown) scripts.push(script);
}

export const scriptInFile = (file: string): Script => ({
  title: `the MOBprograms in ${file}`,
  program: posix.basename(file).toLowerCase(),
});

/** A script whose text stands in its owner's record. `trigger` is like `greet_prog 100`. */
export const inlineScript = (trigger: string, text: string): Script => ({
  title: `MOBprogram ${quoted(trigger.trim())}`,
  text: trigger.trim().length > 40 ? `${trigger.trim()}\n${text}` : text,
});

/** Reads a script, or the number of one, if that comes next in a record. */
export function readScript({ scanner, world }: ReadContext, noun: string, owner: Thing): boolean {
  const next = scanner.peek() ?? "";
  const { at } = scanner;
  const attach = (script: Script) => attachScript(world, noun, owner, at, script);
  const [, trigger] = /^T (\d+)/.exec(next) ?? [];
  const [, call, program] = /^[MOR] ([a-z]\w* (\d+).*?)~?$/i.exec(next) ?? [];
  if (scanner.take(/^>/)) {
    const head = scanner.text();
    const [, file] = /^\s*in_file_prog\s+(\S+)/.exec(head) ?? [];
    attach(file ? scriptInFile(file) : inlineScript(head, scanner.text()));
    return true;
  }
  if (trigger) attach({ title: `trigger ${trigger}`, program: trigger });
  else if (call) attach({ title: `MOBprogram ${quoted(call)}`, program });
  else if (next !== "|") return false;
  scanner.skipLine();
  return true;
}

/** Fetches the texts of the scripts that have files of their own, wherever in the source they are. */
export function readScriptFiles({ rooms, npcs, items, programs }: World, source: Source): void {
  const files = new Map(source.names.map((name) => [posix.basename(name).toLowerCase(), name]));
  for (const { scripts = [] } of [...rooms.values(), ...npcs.values(), ...items.values()]) {
    for (const { program = "" } of scripts) {
      const name = programs.has(program) ? undefined : files.get(program);
      const file = name === undefined ? undefined : source.read(name);
      if (file) programs.set(program, file.text);
    }
  }
}
