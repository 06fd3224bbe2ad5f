import { definePlugin } from "runo";
import { Channels } from "runo/channels";
import { Characters, Perception } from "runo/characters";
import { Combat } from "runo/combat";
import { Actions, Commands, Names } from "runo/commands";
import { Instances } from "runo/instances";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { Parties } from "./api.ts";
import { addCommands } from "./commands.ts";
import { addFighting } from "./fighting.ts";
import { Following } from "./following.ts";
import { Roster } from "./roster.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "parties",
  description: "Following, and parties that talk, fight and gain experience together.",
  requires: [Characters, Perception, Commands, Actions, Names, Rooms, Channels, Views],
  optional: [Stats, Combat, Instances],
  provides: [Parties],
  config: settings,

  init(ctx) {
    const roster = ctx.create(Roster);
    const following = ctx.create(Following);
    addCommands(ctx);
    if (ctx.maybe(Combat)) addFighting(ctx);
    ctx.maybe(Instances)?.addGroups((player) => roster.groupOf(player));

    ctx.provide(Parties, () => ({
      membersOf: (player) => roster.company(player.id).map(({ id }) => id),
      leaderOf: (follower) => following.leaderOf(follower),
    }));
  },
});
