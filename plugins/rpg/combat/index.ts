import { definePlugin } from "runo";
import { Brains } from "runo/brains";
import { Characters } from "runo/characters";
import { Actions, Commands } from "runo/commands";
import { Equipment } from "runo/equipment";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Stats } from "runo/stats";
import { World } from "runo/world";
import { addAggression } from "./aggression.ts";
import { Combat } from "./api.ts";
import { Arsenal } from "./arsenal.ts";
import { addBlows } from "./blows.ts";
import { addCommands } from "./commands.ts";
import { addCorpses } from "./corpses.ts";
import { Deaths } from "./deaths.ts";
import { addFleeing, addRecall, checkRoomSettings } from "./escapes.ts";
import { Fights } from "./fights.ts";
import { Reckoner } from "./formulas.ts";
import { addNodes } from "./nodes.ts";
import { settings } from "./settings.ts";

export default definePlugin({
  name: "combat",
  description: "Fights in rounds, with fleeing, death, loot and recall.",
  requires: [World, Rooms, Characters, Commands, Actions, Views, Npcs, Stats],
  optional: [Items, Equipment, Brains],
  provides: [Combat],
  config: settings,
  timeout: 60_000,

  init(ctx) {
    const arsenal = new Arsenal(ctx);
    const reckoner = new Reckoner(ctx);
    const fights = new Fights(ctx, arsenal);
    const deaths = new Deaths(ctx, arsenal, reckoner, fights);
    addBlows(ctx, arsenal, reckoner, fights, deaths);
    addAggression(ctx, arsenal, fights, deaths);
    addFleeing(ctx, reckoner, fights);
    addRecall(ctx, fights);
    addCommands(ctx, arsenal, reckoner, fights);
    checkRoomSettings(ctx);
    const items = ctx.maybe(Items);
    if (items) addCorpses(ctx, items, arsenal);
    const brains = ctx.maybe(Brains);
    if (brains) addNodes(ctx, brains, fights);

    ctx.provide(Combat, (user) => ({
      foeOf: (character) => fights.foeOf(character),
      enemiesOf: (character) => fights.enemiesOf(character),
      refusal: (attacker, target) => fights.refusal(attacker, target),
      engage(attacker, target) {
        if (fights.refusal(attacker, target) === undefined) fights.engage(attacker, target);
      },
      damageTypes: () => arsenal.damageTypes,
      replaceFormulas: (formulas) => void reckoner.replacements.add(user, user.name, formulas),
    }));
  },
});
