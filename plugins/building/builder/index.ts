import { definePlugin } from "runo";
import { Accounts } from "runo/accounts";
import { Characters, Perception } from "runo/characters";
import { Actions, Commands, Names } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World, ZoneFiles, ZoneSources } from "runo/world";
import { ZoneWriter } from "./api.ts";
import { addDigging } from "./digging.ts";
import { KeyWriter } from "./key-writer.ts";
import { FileNotices } from "./notices.ts";
import { finishInterruptedSaves } from "./recovery.ts";
import { addSpawning } from "./spawning.ts";
import { addTravel } from "./travel.ts";
import { addWriting } from "./writing.ts";

export default definePlugin({
  name: "builder",
  description: "Lets builders change the world from inside it, by editing its zone files.",
  requires: [World, Rooms, Characters, Commands, Actions, Views, Names, Perception],
  optional: [Accounts, Items, Npcs, ZoneFiles, ZoneSources],
  provides: [ZoneWriter],

  init(ctx) {
    finishInterruptedSaves(ctx);
    addTravel(ctx);
    addDigging(ctx);
    addWriting(ctx);
    addSpawning(ctx);
    ctx.create(FileNotices);
    const writer = ctx.create(KeyWriter);
    ctx.provide(ZoneWriter, (user) => writer.for(user));
  },
});
