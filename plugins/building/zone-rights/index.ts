import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { closeDrafts } from "./drafts.ts";
import { limitBuilders } from "./rights.ts";

export default definePlugin({
  name: "zone-rights",
  description: "Says who may change each zone, and closes draft zones to players.",
  requires: [World, Rooms, Characters, Views],

  init(ctx) {
    limitBuilders(ctx);
    closeDrafts(ctx);
  },
});
