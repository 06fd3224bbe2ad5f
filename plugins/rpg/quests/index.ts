import { definePlugin } from "runo";
import { Brains } from "runo/brains";
import { Characters, Perception } from "runo/characters";
import { Actions, Commands, Language, Names } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Purses } from "runo/shops";
import { Stats } from "runo/stats";
import { World } from "runo/world";
import { Quests } from "./api.ts";
import { QuestCatalogue } from "./catalogue.ts";
import { reportQuests } from "./client-data.ts";
import { addCommands } from "./commands.ts";
import { Conversations } from "./conversations.ts";
import { Journal } from "./journal.ts";
import { Loans } from "./loans.ts";
import { addNodes } from "./nodes.ts";
import { Spares } from "./spares.ts";
import { ProgressTracker } from "./tracker.ts";

export default definePlugin({
  name: "quests",
  description: "Quests from zone files: dialogue, steps, rewards and a journal.",
  requires: [
    World,
    Rooms,
    Characters,
    Commands,
    Actions,
    Views,
    Items,
    Npcs,
    Perception,
    Names,
    Language,
  ],
  optional: [Stats, Purses, Brains],
  provides: [Quests],
  timeout: 60_000,

  init(ctx) {
    const catalogue = ctx.create(QuestCatalogue);
    const journal = ctx.create(Journal);
    ctx.create(Loans);
    ctx.create(ProgressTracker);
    ctx.create(Conversations);
    ctx.create(Spares);
    addCommands(ctx);
    reportQuests(ctx);

    const quests: Quests = {
      status(character, id) {
        const quest = catalogue.get(id);
        return quest && journal.status(character, quest);
      },
      start(character, id) {
        const quest = catalogue.get(id);
        return quest !== undefined && journal.start(character, quest);
      },
      setState(character, id, state) {
        const quest = catalogue.get(id);
        return quest !== undefined && journal.setState(character, quest, state);
      },
    };
    if (ctx.maybe(Brains)) addNodes(ctx, quests);
    ctx.provide(Quests, quests);
  },
});
