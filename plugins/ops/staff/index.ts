import { definePlugin } from "runo";
import { AccountCharacters, Accounts } from "runo/accounts";
import { Admin } from "runo/admin";
import { Channels } from "runo/channels";
import { Characters, Perception, PlayerRecords } from "runo/characters";
import { Actions, Commands, Names } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Quests } from "runo/quests";
import { Rooms } from "runo/rooms";
import { Sessions, Transfers, Views } from "runo/sessions";
import { Purses } from "runo/shops";
import { Stats } from "runo/stats";
import { World } from "runo/world";
import { addCommands } from "./commands.ts";
import { charactersPanel } from "./panel.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "staff",
  description: "Tools with which staff look into the game and help its players.",
  requires: [
    Sessions,
    Transfers,
    Views,
    Characters,
    Perception,
    PlayerRecords,
    Commands,
    Actions,
    Names,
    World,
    Rooms,
  ],
  // Channels must hear of a sign-out first, while whoever left is still known to be invisible.
  optional: [Accounts, AccountCharacters, Channels, Items, Npcs, Stats, Purses, Quests, Admin],
  config: settings,

  init(ctx) {
    addCommands(ctx);
    if (ctx.maybe(AccountCharacters)) ctx.maybe(Admin)?.addPanel(charactersPanel(ctx));
  },
});
