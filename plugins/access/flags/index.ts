import { definePlugin } from "runo";
import { Accounts } from "runo/accounts";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { Flags } from "./api.ts";
import { Board } from "./board.ts";
import { addCommands } from "./commands.ts";

export default definePlugin({
  name: "flags",
  description: "Feature flags for everyone, a role, a player or a percentage.",
  requires: [Storage, Characters, Commands, Views],
  optional: [Accounts],
  provides: [Flags],

  async init(ctx) {
    const board = new Board(ctx);
    await board.load();

    ctx.provide(Flags, (user) => ({
      declare: (flag) => board.declare(user, flag),
      isOn: (name, who) => board.isOn(name, who),
      list: () => board.list(),
      set: (name, change, by) => board.set(name, change, by),
    }));
    addCommands(ctx);
  },
});
