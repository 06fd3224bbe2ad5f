import { definePlugin } from "runo";
import { Brains } from "runo/brains";
import { Characters, Perception } from "runo/characters";
import { Actions, Commands, Language } from "runo/commands";
import { Equipment } from "runo/equipment";
import { Help } from "runo/help";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { World, ZoneFiles } from "runo/world";
import { Aggression } from "./aggression.ts";
import { Combat } from "./api.ts";
import { Blows } from "./blows.ts";
import { addCommands } from "./commands.ts";
import { Corpses } from "./corpses.ts";
import { Deaths } from "./deaths.ts";
import { Fights } from "./fights.ts";
import { Fleeing } from "./fleeing.ts";
import { reportFoes } from "./foe-data.ts";
import { FormulaSet } from "./formulas.ts";
import { addHealthNodes } from "./health-nodes.ts";
import { addNodes } from "./nodes.ts";
import { addRecall } from "./recall.ts";
import { CombatRules } from "./rules.ts";
import { checkRoomSettings, settings } from "./settings.ts";

export default definePlugin({
  name: "combat",
  description: "Fights in rounds, with fleeing, death, loot and recall.",
  requires: [World, Rooms, Characters, Commands, Actions, Views, Npcs, Stats, Perception, Language],
  optional: [Help, Items, Equipment, Brains, ZoneFiles],
  provides: [Combat],
  config: settings,
  timeout: 60_000,

  init(ctx) {
    const rules = ctx.create(CombatRules);
    const formulas = ctx.create(FormulaSet);
    const fights = ctx.create(Fights);
    ctx.create(Blows);
    const deaths = ctx.create(Deaths);
    ctx.create(Aggression);
    ctx.create(Fleeing);
    addRecall(ctx);
    addCommands(ctx);
    reportFoes(ctx);
    checkRoomSettings(ctx);
    if (ctx.maybe(Items)) ctx.create(Corpses);
    if (ctx.maybe(Brains)) for (const add of [addNodes, addHealthNodes]) add(ctx);

    ctx.provide(Combat, (user) => ({
      foeOf: (character) => fights.foeOf(character),
      enemiesOf: (character) => fights.enemiesOf(character),
      refusal: (attacker, target) => fights.refusal(attacker, target),
      engage(attacker, target) {
        if (fights.refusal(attacker, target) === undefined) fights.engage(attacker, target);
      },
      armsOf: (item) => rules.armsOf(item),
      damageTypes: () => rules.damageTypes,
      replaceFormulas: (own) => void formulas.replacements.add(user, user.name, own),
      addAllies: (alliesOf) => void deaths.allies.add(user, user.name, alliesOf),
    }));
  },
});
