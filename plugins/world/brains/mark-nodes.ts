import { z, type Context } from "runo";
import { Arrived, Characters, type Character } from "runo/characters";
import { defineAction } from "runo/commands";
import { RenamedTo, resolveId, zoneOf, ZonesChanging } from "runo/world";
import type { Thought } from "./api.ts";
import { quoted } from "./conditions.ts";
import { memoryOf } from "./evaluation.ts";
import { isLive, type Memory } from "./mind.ts";
import { no, NOBODY, scalar, yes, type AddEffect, type AddNode } from "./node-parts.ts";
import { template } from "./template.ts";

/** With no `value`, it takes the mark away. `on` is a character's id. */
export const SetMark = defineAction<{
  on: string;
  key: string;
  value: string | undefined;
  lasts?: number | undefined;
}>("brains/set-mark");

const MOST_MARKS = 1000;

/** Whether it has a zone is decided before it is filled in, so that a player's words cannot name another zone's mark. */
function keyOf(written: string, zone: string): (thought: Thought) => string {
  const whole = resolveId(written, zone);
  return (thought) => thought.fill(whole);
}

/** The nodes for marks: notes that are stored with a player, and that any brain can read. */
export function addMarkNodes(ctx: Context, add: AddNode, addEffect: AddEffect): void {
  const characters = ctx.use(Characters);
  const marks = characters.part("marks", (): Record<string, Memory> => ({}));
  const liveKeys = (character: Character) =>
    Object.entries(marks.read(character)).flatMap(([key, mark]) =>
      isLive(mark, ctx.now()) ? key : [],
    );

  /** A mark's key starts with its zone, which a builder may have renamed. */
  function followRenaming(player: Character): void {
    for (const [key, mark] of Object.entries(marks.read(player))) {
      const zone = ctx.ask(RenamedTo, { table: "zones", id: zoneOf(key) });
      if (zone === undefined) continue;
      const all = marks.edit(player);
      all[zone + key.slice(key.indexOf(":"))] = mark;
      delete all[key];
    }
  }
  const followAll = () => [...characters.players()].forEach(followRenaming);
  ctx.on(Arrived, followRenaming);
  ctx.on(ZonesChanging, followAll);
  ctx.onLive(followAll);

  addEffect(SetMark, ({ on, key, ...written }) => {
    const character = characters.get(on);
    if (!character) return;
    const all = marks.edit(character);
    const now = ctx.now();
    for (const [each, mark] of Object.entries(all)) if (!isLive(mark, now)) delete all[each];
    const mark = memoryOf(written, now);
    if (mark) all[key] = mark;
    else delete all[key];
  });

  add("mark", {
    kind: "action",
    args: z.union([
      template(),
      z.object({ key: template(), value: scalar().optional(), for: z.int().min(1).optional() }),
    ]),
    build(args, { zone }) {
      const written = typeof args === "string" ? { key: args } : args;
      const wanted = keyOf(written.key, zone);
      return (thought) => {
        const { character } = thought.event;
        if (!character) return NOBODY;
        const [key, value] = [wanted(thought), thought.fill(written.value ?? "true")];
        const keys = liveKeys(character);
        if (keys.length >= MOST_MARKS && !keys.includes(key))
          return no(`${character.name} has ${MOST_MARKS} marks already`);
        thought.act(SetMark, { on: character.id, key, value, lasts: written.for });
        return yes(`for ${character.name}, "${key}" becomes "${value}"`);
      };
    },
  });
  add("unmark", {
    kind: "action",
    args: template(),
    build(written, { zone }) {
      const wanted = keyOf(written, zone);
      return (thought) => {
        const { character } = thought.event;
        if (!character) return NOBODY;
        const key = wanted(thought);
        thought.act(SetMark, { on: character.id, key, value: undefined });
        return yes(`for ${character.name}, "${key}" becomes unset`);
      };
    },
  });
  add("marked", {
    kind: "condition",
    args: z.union([template(), z.object({ key: template(), equals: scalar().optional() })]),
    build(args, { zone }) {
      const { key: written, equals } = typeof args === "string" ? { key: args } : args;
      const wanted = keyOf(written, zone);
      return (thought) => {
        const { character } = thought.event;
        if (!character) return NOBODY;
        const key = wanted(thought);
        const mark = marks.read(character)[key];
        const value = isLive(mark, ctx.now()) ? mark.value : undefined;
        const ok = equals === undefined ? value !== undefined : value === thought.fill(equals);
        return { ok, why: `for ${character.name}, "${key}" is ${quoted(value)}` };
      };
    },
  });
}
