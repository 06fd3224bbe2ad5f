import { definePlugin, filePath, z } from "runo";
import { Brains } from "runo/brains";
import { Characters, Perception } from "runo/characters";
import { Combat } from "runo/combat";
import { Actions, Commands, Names } from "runo/commands";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { World } from "runo/world";
import { SkillFile, Skills } from "./api.ts";
import { Casting } from "./casting.ts";
import { SkillCatalogue } from "./catalogue.ts";
import { addCommands } from "./commands.ts";
import { warnOfHoning } from "./honing.ts";
import { addTactics } from "./tactics.ts";
import { skillViews } from "./views.ts";

export default definePlugin({
  name: "skills",
  description: "Skills and spells, with costs, cooldowns and trainers.",
  requires: [World, Rooms, Characters, Commands, Actions, Views, Stats, Perception, Names],
  optional: [Npcs, Combat, Brains],
  provides: [Skills, SkillFile],
  config: z.object({
    rules: filePath().optional().describe("The game's own skills, in place of the shipped ones."),
    files: z
      .array(filePath())
      .default([])
      .describe("Files that add skills, or replace or remove earlier ones."),
  }),
  timeout: 60_000,

  init(ctx) {
    const catalogue = ctx.create(SkillCatalogue);
    ctx.create(Casting);
    addCommands(ctx);
    addTactics(ctx);
    warnOfHoning(ctx);
    const views = ctx.use(Views).of(skillViews);
    ctx.use(Stats).addScore((character) => views.score(catalogue.known(character)));

    ctx.provide(SkillFile, catalogue.file);
    ctx.provide(Skills, {
      known: (character) => catalogue.known(character).map(({ id }) => id),
      teach: (character, skill) => catalogue.teach(character, skill),
    });
  },
});
