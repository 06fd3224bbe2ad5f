import { definePlugin, defineService, z } from "runo";
import { Characters, Perception } from "runo/characters";
import { Actions, Commands } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Exits, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { World } from "runo/world";
import { ActionQueues } from "./action-queues.ts";
import { BrainInspection, Brains, Thinkers } from "./api.ts";
import { addAttemptNodes } from "./attempt-nodes.ts";
import { addExitNodes } from "./exit-nodes.ts";
import { addMarkNodes } from "./mark-nodes.ts";
import { addRoomNodes } from "./room-nodes.ts";
import { addThinkerKind } from "./thinker-kinds.ts";
import { addCommands } from "./commands.ts";
import { addConditions } from "./conditions.ts";
import { addActions } from "./actions.ts";
import type { AddEffect, AddNode } from "./node-parts.ts";
import { inspectionOf } from "./inspection.ts";
import { addItemNodes } from "./item-nodes.ts";
import { TreeStore } from "./tree-store.ts";
import { BrainRunner } from "./runner.ts";
import { routeEvents } from "./events.ts";

/** Not API: it is how `pluginInitialized` reaches what `init` made. */
const Trees = defineService<TreeStore>("brains/TreeStore");

export default definePlugin({
  name: "brains",
  description: "Behaviour trees for NPCs, in zone files or in code.",
  requires: [World, Rooms, Npcs, Characters, Commands, Actions, Views, Perception],
  optional: [Items, Exits],
  provides: [Brains, BrainInspection, Thinkers, Trees],
  config: z.object({
    chain: z
      .int()
      .min(1)
      .default(20)
      .describe("How many decisions may follow from one event, as NPCs answer each other."),
  }),
  timeout: 60_000,

  init(ctx) {
    const store = ctx.create(TreeStore);
    const runner = ctx.create(BrainRunner);
    const queues = ctx.create(ActionQueues);
    const add: AddNode = (name, type) => store.addNode(ctx, name, type);
    const addEffect: AddEffect = (name, run) => queues.addEffect(ctx, name, run);
    addConditions(ctx, add);
    addActions(ctx, add);
    addAttemptNodes(ctx, add, addEffect);
    addItemNodes(ctx, add, addEffect);
    addRoomNodes(ctx, add, addEffect);
    addExitNodes(ctx, add, addEffect);
    addMarkNodes(ctx, add, addEffect);
    routeEvents(ctx, runner);
    addCommands(ctx);

    ctx.provide(Trees, store);
    ctx.provide(BrainInspection, inspectionOf(ctx, store, runner));
    ctx.provide(Brains, (user) => ({
      addNode: (name, type) => store.addNode(user, `${user.name}/${name}`, type),
      addTree: (name, tree, { npcs = [] } = {}) => store.addTree(user, name, tree, npcs),
      notify: (npc, event) => runner.think(npc, event),
      addEffect: (name, run) => queues.addEffect(user, name, run),
    }));
    ctx.provide(Thinkers, (user) => ({
      addKind: (table, find) => addThinkerKind(ctx, user, table, find),
      askNpc: (npc, attempt) => runner.ask(npc, attempt),
    }));
  },

  pluginInitialized: (name, ctx) => ctx.use(Trees).pluginStarted(name, ctx),
});
