import { definePlugin } from "runo";
import { AccountKeys } from "runo/accounts";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { KeyCommands } from "./commands.ts";

export default definePlugin({
  name: "keys",
  description: "Lets players link SSH keys and client certificates to their accounts.",
  requires: [Commands, Views],
  // A game with a login of its own has no accounts, and its preset must still start.
  optional: [AccountKeys],

  init(ctx) {
    if (ctx.maybe(AccountKeys)) ctx.create(KeyCommands);
  },
});
