import { z, type Context } from "runo";
import { Characters } from "runo/characters";
import { Actions, defineAction } from "runo/commands";
import { Give, Items, type Item, type Place } from "runo/items";
import { Rooms } from "runo/rooms";
import type { Self } from "./api.ts";
import { unheeded } from "./conditions.ts";
import { idOf, idTemplate, no, NOBODY, yes, type AddEffect, type AddNode } from "./node-parts.ts";
import { factOf } from "./template.ts";

/** Makes an item only if it can be handed over. */
const GiveNew = defineAction<{ item: string; to: string }>("brains/give-new");

/** Makes an item for a character, or else in the room. */
export const Make = defineAction<{ type: string; to: string | undefined }>("brains/make");

/** `item` is an item's id or its type's. `from` is a character's id; their things are searched first. */
const Destroy = defineAction<{ item: string; from: string | undefined; inRoom: boolean }>(
  "brains/destroy",
);

const reference = idTemplate();
const side = z.enum(["room", "character"]).optional();
const OFF = no('the plugin "items" is off');

/** The nodes that deal in items. */
export function addItemNodes(ctx: Context, add: AddNode, addEffect: AddEffect): void {
  const actions = ctx.use(Actions);
  const characters = ctx.use(Characters);
  const rooms = ctx.use(Rooms);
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
      const wanted = idOf("items", written, inspector);
      return (thought) => {
        const { npc, event } = thought;
        const { character } = event;
        if (!items) return OFF;
        if (!character) return NOBODY;
        if (character.room !== npc.room) return no(`${character.name} is not here`);
        if (items.space({ character }) < 1) return no(`${character.name} can carry no more`);
        const item = wanted(thought);
        const to = character.id;
        if (isNew && npc.thinker) thought.act(Make, { type: item, to });
        else if (isNew) thought.act(GiveNew, { item, to });
        else if (npc.thinker) return no("only an NPC carries things");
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
      const wanted = written === true ? undefined : idOf("items", written, inspector);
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
      const wanted = idOf("items", written, inspector);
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

  add("held", {
    kind: "condition",
    build:
      () =>
      ({ npc, event: { character } }) => {
        if (!character) return NOBODY;
        const ok = items?.within({ character }).some(({ id }) => id === npc.thinker?.id) ?? false;
        return { ok, why: `${character.name} ${ok ? "has" : "does not have"} it` };
      },
  });

  /** The character with this id and then the thinker's room, as far as they are there. */
  function placesOf(id: string | undefined, { room = "" }: Self, inRoom = true): Place[] {
    const character = characters.get(id ?? "");
    return [
      ...(character ? [{ character }] : []),
      ...(inRoom && rooms.get(room) ? [{ room }] : []),
    ];
  }

  addEffect(Make, ({ type, to }, self) => {
    const place = placesOf(to, self).find((each) => items?.space(each));
    return Boolean(place && items?.type(type) && items.create(type, place));
  });
  add("make", {
    kind: "action",
    args: z.union([reference, z.object({ item: reference, to: side })]),
    build(args, inspector) {
      const { item: written, to } = typeof args === "string" ? { item: args } : args;
      const wanted = idOf("items", written, inspector);
      return (thought) => {
        const character = to === "character" ? thought.event.character : undefined;
        const type = wanted(thought);
        if (!items) return OFF;
        if (to === "character" && !character) return NOBODY;
        if (!items.type(type)) return no(`there is no item "${type}"`);
        if (!placesOf(character?.id, thought.npc).some((each) => items.space(each)))
          return no("there is no room for it");
        thought.act(Make, { type, to: character?.id });
        return yes(character ? `for ${character.name}` : "in the room");
      };
    },
  });

  function find(item: string, places: readonly Place[]): Item | undefined {
    const near = places.flatMap((place) => items?.within(place) ?? []);
    return near.find(({ id, type }) => id === item || type === item);
  }
  /** An item that destroys itself may be carried by anyone in the room. */
  const placesAround = (self: Self): Place[] => [
    ...placesOf(undefined, self),
    ...[...rooms.occupants(self.room ?? "")].map((character) => ({ character })),
  ];

  addEffect(Destroy, ({ item, from, inRoom }, self) => {
    const isSelf = item === self.thinker?.id;
    const found = find(item, isSelf ? placesAround(self) : placesOf(from, self, inRoom));
    if (found) items?.destroy(found);
    return found !== undefined;
  });
  add("destroy", {
    kind: "action",
    args: z
      .union([
        z.literal(true),
        reference,
        z.object({ item: reference, from: side.or(z.literal("self")) }),
      ])
      .default(true),
    build(args, inspector) {
      if (args === true)
        return (thought) => {
          const { thinker } = thought.npc;
          if (thinker?.table !== "items") return no("only an item can destroy itself");
          thought.act(Destroy, { item: thinker.id, from: undefined, inRoom: true });
          return yes("itself");
        };
      const { item: written, from: where } = typeof args === "string" ? { item: args } : args;
      const wanted = idOf("items", written, inspector);
      return (thought) => {
        if (!items) return OFF;
        const holder = where === "self" ? thought.npc : thought.event.character;
        const from = where === "room" ? undefined : holder?.id;
        const [item, inRoom] = [wanted(thought), where === undefined || where === "room"];
        const found = find(item, placesOf(from, thought.npc, inRoom));
        if (!found) return no("there is none");
        thought.act(Destroy, { item, from, inRoom });
        return yes(found.name);
      };
    },
  });
}
