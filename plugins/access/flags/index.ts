import { definePlugin } from "runo";
import { Accounts } from "runo/accounts";
import { Characters } from "runo/characters";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { Storage } from "runo/storage";
import { Flags } from "./api.ts";
import { addCommands } from "./commands.ts";
import { FlagStore } from "./store.ts";

export default definePlugin({
  name: "flags",
  description: "Feature flags for everyone, a role, a player or a percentage.",
  requires: [Storage, Characters, Commands, Views],
  optional: [Accounts],
  provides: [Flags],

  async init(ctx) {
    const store = ctx.create(FlagStore);
    await store.load();

    ctx.provide(Flags, (user) => ({
      declare: (flag) => store.declare(user, flag),
      isOn: (name, who) => store.isOn(name, who),
      list: () => store.list(),
      set: (name, change, by) => store.set(name, change, by),
    }));
    addCommands(ctx);
  },
});
