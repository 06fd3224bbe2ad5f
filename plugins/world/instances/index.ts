import { definePlugin } from "runo";
import { Characters } from "runo/characters";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Places, World } from "runo/world";
import { Instances } from "./api.ts";
import { Copies } from "./copies.ts";
import { Entrances } from "./entrances.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "instances",
  description: "A private copy of a zone for each party or lone player.",
  requires: [World, Places, Rooms, Characters, Views],
  provides: [Instances],
  config: settings,

  init(ctx) {
    const copies = ctx.create(Copies);
    ctx.create(Entrances);

    ctx.provide(Instances, (user) => ({
      addGroups: (groupOf) => void copies.groups.add(user, user.name, groupOf),
      copies: () => copies.all(),
    }));
  },
});
