import { definePlugin, defineService, z } from "runo";
import { Characters } from "runo/characters";
import { Actions, Commands } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { Brains } from "./api.ts";
import { addCommands } from "./commands.ts";
import { addConditions } from "./conditions.ts";
import { addDeeds, type AddNode } from "./deeds.ts";
import { addGifts } from "./gifts.ts";
import { Grove } from "./grove.ts";
import { Minds } from "./minds.ts";
import { addSenses } from "./senses.ts";

/** Not API: it is how `pluginInitialized` reaches what `init` made. */
const TheGrove = defineService<Grove>("brains/Grove");

export default definePlugin({
  name: "brains",
  description: "Behaviour trees for NPCs, in zone files or in code.",
  requires: [World, Rooms, Npcs, Characters, Commands, Actions, Views],
  optional: [Items],
  provides: [Brains, TheGrove],
  config: z.object({
    chain: z
      .int()
      .min(1)
      .default(20)
      .describe("How many decisions may follow from one event, as NPCs answer each other."),
  }),
  timeout: 60_000,

  init(ctx) {
    const grove = new Grove(ctx);
    const minds = new Minds(ctx, grove);
    const add: AddNode = (name, type) => grove.addNode(ctx, name, type);
    addConditions(ctx, add);
    addDeeds(ctx, add);
    addGifts(ctx, add);
    addSenses(ctx, minds);
    addCommands(ctx, grove, minds);

    ctx.provide(TheGrove, grove);
    ctx.provide(Brains, (user) => ({
      addNode: (name, type) => grove.addNode(user, `${user.name}/${name}`, type),
      addTree: (name, tree, { npcs = [] } = {}) => grove.addTree(user, name, tree, npcs),
      notify: (npc, event) => minds.think(npc, event),
    }));
  },

  pluginInitialized: (name, ctx) => ctx.use(TheGrove).meet(name, ctx),
});
