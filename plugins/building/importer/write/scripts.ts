import type { Script, Thing, World } from "../model.ts";
import { translateBody } from "../scripts/body.ts";
import { dgScripts, dgTrigger } from "../scripts/dg-triggers.ts";
import { mobprogs, mobprogTrigger } from "../scripts/mobprogs.ts";
import { Owner, type OwnerKind } from "../scripts/owner.ts";
import { PULSE, type Trigger } from "../scripts/steps.ts";
import { giveUp, parseScript, Untranslatable } from "../scripts/syntax.ts";
import type { WriteContext } from "./records.ts";
import { Anchored, Commented, type Data, type Fields } from "./yaml.ts";

type Branch = Omit<Trigger, "tests"> & { node: Data };

/**
 * A record with a `brain` made of its stock `trees` and its scripts. A script that cannot be
 * translated whole stands above it as a comment.
 */
export function withScripts(
  writing: WriteContext,
  kind: OwnerKind,
  thing: Thing,
  fields: Fields,
  { trees = [], anchor = false }: { trees?: Data[]; anchor?: string | false } = {},
): Data {
  const { report } = writing.world;
  const branches: Branch[] = [];
  const comments: string[] = [];
  for (const script of thing.scripts ?? []) {
    try {
      branches.push(translate(writing, kind, thing, script));
      report.share("Scripts", "translated");
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      const text = sourceOf(writing.world, script);
      const why = `${script.title}, because of ${error.message}`;
      report.note("script", script.at, `${kind} ${thing.ref}: ${why}.`);
      report.share("Scripts", text === undefined ? "left out" : "kept as comments");
      comments.push(`Not translated: ${why}\n${text ?? ""}`.trim());
    }
  }
  const nodes = [...trees, ...arrange(branches)];
  const keys = { ...fields, brain: nodes.length > 1 ? { sequence: nodes } : nodes[0] };
  const record = anchor ? new Anchored(anchor, keys) : keys;
  return comments.length > 0 ? new Commented(comments.join("\n\n"), record) : record;
}

/** Notes the programs that no room, NPC or item has. */
export function noteUnusedPrograms({ rooms, npcs, items, programs, report }: World): void {
  const things = [...rooms.values(), ...npcs.values(), ...items.values()];
  const used = new Set(things.flatMap(({ scripts = [] }) => scripts.map((each) => each.program)));
  for (const [number, { at, dg }] of programs) {
    const title = dg ? `trigger ${number} (${dg.name})` : `program ${number}`;
    if (!used.has(number)) report.note("script", at, `${title}: nothing has it.`);
  }
}

function translate(
  { world, ids }: WriteContext,
  kind: OwnerKind,
  thing: Thing,
  script: Script,
): Branch {
  const program = world.programs.get(script.program ?? "");
  const { text, prose } = program ?? script;
  if (text === undefined || !prose) return giveUp("a text that is not in the source");
  const owner = new Owner(kind, thing, world, ids, prose);
  const dg = program?.dg;
  const lines = parseScript(text);
  const { tests, ...trigger } = dg
    ? dgTrigger(owner, dg, lines)
    : mobprogTrigger(owner, script.trigger ?? "");
  const body = translateBody(owner, dg ? dgScripts(owner, dg, lines) : mobprogs(owner), lines);
  return { ...trigger, node: { conditional: [...tests, ...body] } };
}

function sourceOf({ programs }: World, { program = "", trigger = "", text }: Script) {
  const { dg, text: lines = text } = programs.get(program) ?? {};
  // A title has only the start of a long trigger.
  const head = dg
    ? [`${dg.name} (${dg.types} ${dg.number})`, dg.argument]
    : [trigger.length > 40 && trigger];
  return lines === undefined ? undefined : [...head, lines.trim()].filter(Boolean).join("\n");
}

/** One node for each group of branches, after the loop that raises their pulse if any has one. */
function arrange(branches: readonly Branch[]): Data[] {
  const groups = new Map<string | Branch, Data[]>();
  for (const branch of branches) {
    const key = branch.group ?? branch;
    groups.set(key, [...(groups.get(key) ?? []), branch.node]);
  }
  const nodes = [...groups.values()].map((first) => (first.length > 1 ? { first } : first[0]));
  const ms = branches.find(({ pulse }) => pulse)?.pulse;
  if (!ms) return nodes;
  const again = { raise: PULSE, delay: [ms * 0.75, ms * 1.25] };
  return [{ conditional: [{ event: { topic: ["spawn", PULSE] } }, again] }, ...nodes];
}
