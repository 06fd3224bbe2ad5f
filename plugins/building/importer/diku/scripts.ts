import { posix } from "node:path";
import type { Script, Thing, World } from "../model.ts";
import { quoted } from "../report.ts";
import type { Source } from "../source.ts";
import type { ReadContext } from "./records.ts";

type Unplaced = Omit<Script, "at">;

/** Keeps a script with its owner. One that several resets attach is kept once. */
export function attachScript(owner: Thing, script: Script): void {
  const scripts = (owner.scripts ??= []);
  const isShared = script.program ?? script.file;
  if (!isShared || !scripts.some(({ title }) => title === script.title)) scripts.push(script);
}

export const scriptInFile = (file: string): Unplaced => ({
  title: `the MOBprograms in ${file}`,
  file: posix.basename(file).toLowerCase(),
});

/** A script whose text stands in its owner's record. `trigger` is like `greet_prog 100`. */
export const inlineScript = (trigger: string, text: string): Unplaced => ({
  title: `MOBprogram ${quoted(trigger.trim())}`,
  trigger: trigger.trim(),
  text,
});

/** Reads a script, or the number of one, if that comes next in a record. */
export function readScript({ scanner }: ReadContext, owner: Thing): boolean {
  const next = scanner.peek() ?? "";
  const { at, prose } = scanner;
  const attach = (script: Unplaced) => attachScript(owner, { ...script, at, prose });
  const [, trigger] = /^T (\d+)/.exec(next) ?? [];
  const [, call, type, program, argument] = /^[MOR] (([a-z]\w*) (\d+)(.*?))~?$/i.exec(next) ?? [];
  if (scanner.take(/^>/)) {
    const head = scanner.text();
    const [, file] = /^\s*in_file_prog\s+(\S+)/.exec(head) ?? [];
    attach(file ? scriptInFile(file) : inlineScript(head, scanner.text()));
    return true;
  }
  if (trigger) attach({ title: `trigger ${trigger}`, program: trigger });
  else if (call)
    attach({ title: `MOBprogram ${quoted(call)}`, trigger: `${type}${argument}`, program });
  else if (next !== "|") return false;
  scanner.skipLine();
  return true;
}

/** Fetches the scripts that have files of their own, wherever in the source they are. */
export function readScriptFiles({ rooms, npcs, items }: World, source: Source): void {
  const names = new Map(source.names.map((name) => [posix.basename(name).toLowerCase(), name]));
  const texts = new Map<string, string | undefined>();
  function programsOf(script: Script): Script[] {
    const name = names.get(script.file ?? "");
    if (name === undefined) return [script];
    if (!texts.has(name)) texts.set(name, source.read(name)?.text);
    const text = texts.get(name);
    const found = [...(text ?? "").matchAll(/^>([^~\n]*)~([^~]*)/gm)];
    if (found.length === 0) return [{ ...script, text }];
    return found.map(([, head = "", body = ""]) => ({ ...script, ...inlineScript(head, body) }));
  }
  for (const thing of [...rooms.values(), ...npcs.values(), ...items.values()])
    if (thing.scripts) thing.scripts = thing.scripts.flatMap(programsOf);
}
