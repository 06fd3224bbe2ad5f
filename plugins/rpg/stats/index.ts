import { definePlugin, filePath, z } from "runo";
import { Accounts } from "runo/accounts";
import { Characters } from "runo/characters";
import { Commands, Names } from "runo/commands";
import { Help } from "runo/help";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Sessions, Views } from "runo/sessions";
import { World } from "runo/world";
import { Stats } from "./api.ts";
import { addChoices } from "./choices.ts";
import { addCommands } from "./commands.ts";
import { Effects } from "./effects.ts";
import { showGauges } from "./gauges.ts";
import { Growth } from "./growth.ts";
import { inEffect, inModifiers } from "./rules.ts";
import { Sheets } from "./sheets.ts";
import { addTopics } from "./topics.ts";
import { Vitals } from "./vitals.ts";

export default definePlugin({
  name: "stats",
  description: "Attributes, vitals, levels, races, classes and timed effects.",
  requires: [World, Rooms, Characters, Commands, Sessions, Views, Names],
  optional: [Npcs, Accounts, Help],
  provides: [Stats],
  config: z.object({
    rules: filePath().optional().describe("The game's own rules, in place of the shipped ones."),
    askAtCreation: z
      .boolean()
      .default(false)
      .describe("Ask for a race and a class as a character is made."),
  }),
  timeout: 60_000,

  init(ctx) {
    const sheets = ctx.create(Sheets);
    const vitals = ctx.create(Vitals);
    const effects = ctx.create(Effects);
    const growth = ctx.create(Growth);
    const scoreLines = addCommands(ctx);
    addChoices(ctx);
    showGauges(ctx);
    addTopics(ctx);

    ctx.provide(Stats, (user) => ({
      rules: () => sheets.rules,
      standing: (character) => sheets.standing(character),
      hasLevel: (character) => sheets.hasLevel(character),
      levelOfType: (type) => sheets.types?.get(type)?.level,
      value: (character, name) => sheets.value(character, name),
      vital: (character, id) => vitals.get(character, id),
      change: (character, id, amount) => vitals.change(character, id, amount),
      award: (character, xp) => growth.award(character, xp),
      setLevel: (character, level) => growth.setLevel(character, level),
      spend: (character, xp) => growth.spend(character, xp),
      setBack: (character, share) => growth.setBack(character, share),
      apply: (target, effect, cause) => effects.apply(target, effect, cause),
      effectsOn: (character) => effects.list(character).map(({ name }) => name),
      dispel: (character) => effects.dispel(character),
      handleHarm: (deal) => void effects.harmHandlers.add(user, user.name, deal),
      addModifiers: (source) => void sheets.sources.add(user, user.name, source),
      refresh: (character) => sheets.refresh(character),
      addRecoveryRate: (rate) => void vitals.rates.add(user, user.name, rate),
      addScore: (line) => void scoreLines.add(user, user.name, line),
      mistakesIn: (path, written) =>
        "effect" in written
          ? inEffect(sheets.rules, path, written.effect)
          : inModifiers(sheets.rules, path, written.modifiers),
    }));
  },
});
