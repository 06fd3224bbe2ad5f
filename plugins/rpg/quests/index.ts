import { definePlugin } from "runo";
import { Brains } from "runo/brains";
import { Characters } from "runo/characters";
import { Actions, Commands } from "runo/commands";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Purses } from "runo/shops";
import { Stats } from "runo/stats";
import { World } from "runo/world";
import { Quests } from "./api.ts";
import { Book } from "./book.ts";
import { addCommands } from "./commands.ts";
import { watchDeeds } from "./deeds.ts";
import { Journal } from "./journal.ts";
import { addNodes } from "./nodes.ts";
import { Talks } from "./talks.ts";

export default definePlugin({
  name: "quests",
  description: "Quests from zone files: dialogue, steps, rewards and a journal.",
  requires: [World, Rooms, Characters, Commands, Actions, Views, Items, Npcs],
  optional: [Stats, Purses, Brains],
  provides: [Quests],
  timeout: 60_000,

  init(ctx) {
    const book = new Book(ctx);
    const journal = new Journal(ctx, book);
    watchDeeds(ctx, book, journal);
    addCommands(ctx, book, journal, new Talks(ctx, book, journal));

    const quests: Quests = {
      status(character, id) {
        const quest = book.get(id);
        return quest && journal.status(character, quest);
      },
      start(character, id) {
        const quest = book.get(id);
        return quest !== undefined && journal.start(character, quest);
      },
    };
    const brains = ctx.maybe(Brains);
    if (brains) addNodes(brains, quests);
    ctx.provide(Quests, quests);
  },
});
