import { definePlugin, z, type Context } from "runo";
import { Perception, Characters } from "runo/characters";
import { Actions, Commands, Language, Names } from "runo/commands";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { World } from "runo/world";
import { Items, type ItemData } from "./api.ts";
import { Catalogue } from "./catalogue.ts";
import { addCommands } from "./commands.ts";
import { Floors } from "./floors.ts";
import { addHandling } from "./handling.ts";
import { ItemStore } from "./store.ts";
import { ItemDataGuard } from "./item-data.ts";
import { Labels } from "./labels.ts";
import { sendItemLists } from "./client-lists.ts";
import { Rules } from "./rules.ts";
import { addToLook } from "./sight.ts";
import { flatten } from "./things.ts";
import { scheduleUpkeep } from "./upkeep.ts";
import { ItemParser } from "./parser.ts";
import { addUsing } from "./using.ts";

const setting = (standard: number, help: string) => z.int().min(1).default(standard).describe(help);

export default definePlugin({
  name: "items",
  description: "Things to find, carry, give and keep in containers.",
  requires: [
    World,
    Rooms,
    Characters,
    Perception,
    Commands,
    Actions,
    Names,
    Views,
    Storage,
    Language,
  ],
  optional: [Npcs],
  provides: [Items],
  config: z.object({
    reset: setting(600_000, "Milliseconds until a disturbed room's items are put back."),
    litter: setting(604_800_000, "Milliseconds that a dropped item lasts."),
    carry: setting(200, "How many items a character can carry, contents included."),
    floor: setting(500, "How many items a room holds, contents included."),
    capacity: setting(100, "How many items a container holds, unless it says otherwise."),
  }),
  timeout: 60_000,

  init(ctx) {
    const catalogue = ctx.create(Catalogue);
    const floors = ctx.create(Floors);
    const store = ctx.create(ItemStore);
    const guard = ctx.create(ItemDataGuard);
    const rules = ctx.create(Rules);
    const parser = ctx.create(ItemParser);
    const labels = ctx.create(Labels);
    const { appearances, describe } = addToLook(ctx, catalogue, rules, parser, labels);
    addHandling(ctx, store, rules, labels);
    addUsing(ctx, catalogue, store, rules);
    addCommands(ctx, catalogue, rules, parser, labels);
    scheduleUpkeep(ctx, floors, store, labels);
    sendItemLists(ctx, rules, labels);
    ctx.use(Rooms).addKeyring((character, key) => rules.hasKey(character, key));

    /** Throws for a plugin that has stopped. */
    const change = (user: Context) => (user.checkpoint(), store);
    ctx.provide(Items, (user) => ({
      type: (id) => catalogue.get(id),
      typesIn: (zone) => catalogue.inZone(zone),
      in: (place) => [...store.in(place)],
      within: (place) => flatten(store.in(place)),
      placeOf: (item) => store.placeOf(item),
      pick: (items, typed, viewer) => parser.pick(viewer, items, typed).found,
      lid: (container) => rules.lid(container),
      setLid: (container, state) => change(user).setLid(container, state),
      describe,
      placementsOf: (room, type) => store.placementsOf({ room }, catalogue.planOfRoom(room), type),
      create: (type, place, { name } = {}) => change(user).create(type, place, name),
      move: (item, to) => change(user).move(item, to),
      destroy: (item) => change(user).destroy(item),
      refusal: (actor, item, to) => rules.refusal(actor, item, to),
      space: (place) => rules.space(place),
      data<T>(name: string): ItemData<T> {
        const key = `${user.name}/${name}`;
        return {
          read: (item) => guard.read(user, key, item) as T | undefined,
          write: (item, value) =>
            change(user).edit(item, (thing) => guard.write(key, thing, value)),
        };
      },
      addType: (type) => void catalogue.added.add(user, type.id, type),
      addPlacements: (source) => void catalogue.sources.add(user, user.name, source),
      addVerbs: (verbs) => void labels.verbs.add(user, user.name, verbs),
      addNote: (note) => void labels.notes.add(user, user.name, note),
      addAppearance: (line) => void appearances.add(user, user.name, line),
    }));
  },
});
