import { definePlugin } from "runo";
import { Characters, Perception } from "runo/characters";
import { Actions, Commands, Names } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World, ZoneFiles } from "runo/world";
import { addDigging } from "./digging.ts";
import { FileNotices } from "./notices.ts";
import { addSpawning } from "./spawning.ts";
import { addTravel } from "./travel.ts";
import { addWriting } from "./writing.ts";

export default definePlugin({
  name: "builder",
  description: "Lets builders change the world from inside it, by editing its zone files.",
  requires: [World, Rooms, Characters, Commands, Actions, Views, Names, Perception],
  optional: [Items, Npcs, ZoneFiles],

  init(ctx) {
    addTravel(ctx);
    addDigging(ctx);
    addWriting(ctx);
    addSpawning(ctx);
    ctx.create(FileNotices);
  },
});
