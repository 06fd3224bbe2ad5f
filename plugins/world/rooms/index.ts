import { definePlugin, z } from "runo";
import { Perception, Characters } from "runo/characters";
import { Actions, Commands, Language, Names } from "runo/commands";
import { Sessions, Views } from "runo/sessions";
import { World, ZoneFiles } from "runo/world";
import { Exits, Rooms } from "./api.ts";
import { addCommands } from "./commands.ts";
import { sendPlayerLists } from "./player-lists.ts";
import { Doors } from "./doors.ts";
import { Examiner } from "./examining.ts";
import { ExitFinder } from "./exit-finder.ts";
import { Layout, numberOf } from "./layout.ts";
import { Movement } from "./movement.ts";
import { Occupancy } from "./occupancy.ts";
import { People } from "./people.ts";
import { Sight } from "./sight.ts";

export default definePlugin({
  name: "rooms",
  description: "Rooms, exits and doors; looking and walking.",
  requires: [World, Sessions, Characters, Perception, Commands, Actions, Names, Views, Language],
  optional: [ZoneFiles],
  provides: [Rooms, Exits],
  config: z.object({
    start: z
      .string()
      .optional()
      .describe('Where new players begin, as "zone:room". The default is the first room.'),
    runDelay: z.int().min(0).default(200).describe("Milliseconds between the steps of a run."),
    crowd: z
      .int()
      .min(1)
      .default(8)
      .describe("How many players a room's description names before it counts the rest."),
  }),
  timeout: 60_000,

  init(ctx) {
    const layout = ctx.create(Layout);
    const occupancy = ctx.create(Occupancy);
    const people = ctx.create(People);
    const doors = ctx.create(Doors);
    const sight = ctx.create(Sight);
    const movement = ctx.create(Movement);
    const examiner = ctx.create(Examiner);
    const exits = ctx.create(ExitFinder);
    addCommands(ctx);
    sendPlayerLists(ctx);

    ctx.provide(Rooms, (user) => ({
      get: (id) => layout.get(id),
      inZone: (zone) => layout.inZone(zone),
      start: () => movement.start(),
      occupants: (room) => occupancy.of(room),
      npcsIn: (room) => occupancy.npcsIn(room),
      awakeZones: () => occupancy.awake.keys(),
      isAwake: (zone) => occupancy.awake.has(zone),
      numberOf,
      place(character, room) {
        user.checkpoint();
        movement.place(character, room);
      },
      announce: (happening, telling) => occupancy.announce(happening, telling),
      look: (character) => sight.show(character, true),
      door: (room, exit) => doors.get(room, exit),
      writtenDoor: (room, exit) => doors.asWritten(room, exit),
      setDoor(room, exit, state) {
        user.checkpoint();
        doors.set(room, exit, state);
      },
      addSource: (source) => void layout.sources.add(user, user.name, source),
      addLine: (rank, line, { appliesIn } = {}) =>
        void sight.lines.add(user, user.name, { rank, line, appliesIn }),
      addLookable: (look) => void examiner.fallbacks.add(user, user.name, look),
      addLookables: (near) => void examiner.sources.add(user, user.name, near),
      exitsFor: (viewer, room) => exits.known(viewer, room),
      notices: (witness, happening) => occupancy.perceived(witness, happening, {}) !== undefined,
      perceived: (witness, happening, output) => occupancy.perceived(witness, happening, output),
      addAppearance: (line) => void examiner.appearances.add(user, user.name, line),
      addPose: (poseOf, { appliesIn } = {}) =>
        void people.poses.add(user, user.name, { poseOf, appliesIn }),
      addKeyring: (has) => void doors.keyrings.add(user, user.name, has),
      addInfo: (fields) => void sight.infos.add(user, user.name, fields),
    }));
    ctx.provide(Exits, (user) => ({
      set: (room, name, change) => layout.setExit(user, room, name, change),
    }));
  },
});
