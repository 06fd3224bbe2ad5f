import { z, type Context } from "runo";
import { Actions, defineAction } from "runo/commands";
import { Give, Items } from "runo/items";
import { resolveId, type Inspector } from "runo/world";
import type { Thought } from "./api.ts";
import { unheeded } from "./conditions.ts";
import { no, yes, type AddNode } from "./node-parts.ts";
import { factOf, template } from "./template.ts";

/** Makes an item only if it can be handed over. */
const GiveNew = defineAction<{ item: string; to: string }>("brains/give-new");

const reference = z.union([template(), z.int().transform(String)]);
const OFF = no('the plugin "items" is off');
const NOBODY = no("the event has no character");

/** Gives the whole id that a node names. One from a template, such as `${data.id}`, is whole already. */
function idOf(written: string, inspector: Inspector): (thought: Thought) => string {
  if (written.includes("${")) return (thought) => thought.fill(written);
  inspector.refer([], "items", written);
  const id = resolveId(written, inspector.zone);
  return () => id;
}

/** The nodes that deal in items. */
export function addItemNodes(ctx: Context, add: AddNode): void {
  const actions = ctx.use(Actions);
  const items = ctx.maybe(Items);

  actions.add(GiveNew, {
    run(character, { item: type, to }) {
      if (!items?.type(type)) return "";
      const item = items.create(type, { character });
      if (actions.perform(character, Give, { items: [item.id], to })) return undefined;
      items.destroy(item);
      return "";
    },
  });

  add("give", {
    kind: "action",
    args: z.union([reference, z.object({ item: reference, new: z.boolean().optional() })]),
    build(args, inspector) {
      const { item: written, new: isNew } = typeof args === "string" ? { item: args } : args;
      const wanted = idOf(written, inspector);
      return (thought) => {
        const { npc, event } = thought;
        const { character } = event;
        if (!items) return OFF;
        if (!character) return NOBODY;
        if (character.room !== npc.room) return no(`${character.name} is not here`);
        if (items.space({ character }) < 1) return no(`${character.name} can carry no more`);
        const item = wanted(thought);
        const to = character.id;
        if (isNew) thought.act(GiveNew, { item, to });
        else if (items.in({ character: npc }).some(({ id, type }) => id === item || type === item))
          thought.act(Give, { items: [item], to });
        else return no("it carries none");
        return yes(`to ${character.name}`);
      };
    },
  });

  add("given", {
    kind: "condition",
    args: z.union([z.literal(true), reference]).default(true),
    build(written, inspector) {
      const wanted = written === true ? undefined : idOf(written, inspector);
      return (thought) => {
        const item = factOf(thought.event.data, "item");
        const ok = !wanted || item === wanted(thought);
        return unheeded(thought, ["give"], true) ?? { ok, why: `it was given ${item}` };
      };
    },
  });

  add("carries", {
    kind: "condition",
    args: reference,
    build(written, inspector) {
      const wanted = idOf(written, inspector);
      return (thought) => {
        const { character } = thought.event;
        if (!items) return OFF;
        if (!character) return NOBODY;
        const item = wanted(thought);
        const ok = items.within({ character }).some(({ type }) => type === item);
        return { ok, why: `${character.name} has ${ok ? "one" : "none"}` };
      };
    },
  });
}
