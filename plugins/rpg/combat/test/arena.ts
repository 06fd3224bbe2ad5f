import { definePlugin } from "runo";
import { Combat } from "runo/combat";
import { Npcs } from "runo/npcs";
import { startGame } from "runo/testing";

export const world = `
zone: moor
graveyard: chapel
rooms:
  gate: { name: Gate, exits: { north: pit, east: den, west: chapel }, npcs: [rat, meg], items: [sword, gem] }
  chapel: { name: Chapel, safe: true, exits: { east: gate }, npcs: [rat] }
  pit: { name: Pit, noRecall: true, exits: { south: gate }, npcs: [ogre] }
  den: { name: Den, exits: { west: gate }, npcs: [wolf] }
items:
  sword: { name: flame sword, slot: weapon, damage: 6, damageType: fire }
  gem: { name: gem }
  tail: { name: rat tail }
  mail: { name: mail shirt, slot: body, modifiers: { armour: 20 } }
npcs:
  meg: { name: Meg }
  rat: { name: rat, level: 1, damage: 1, damageType: bite, loot: [tail], respawn: 60000 }
  ogre: { name: ogre, level: 9, damage: 1, resists: { fire: 100 }, wears: [mail] }
  wolf: { name: wolf, level: 2, damage: 1, aggressive: true, flees: 0.5 }
`;

/** Takes the luck out of a fight. */
const fated = (formulas = {}) =>
  definePlugin({
    name: "fate",
    requires: [Combat],
    init: (ctx) =>
      ctx.use(Combat).replaceFormulas({ hitChance: () => 1, fleeChance: () => 1, ...formulas }),
  });

export async function start({ plugins = [], formulas, ...options } = {}) {
  const game = await startGame({
    plugins: ["combat", "items", "equipment", fated(formulas), ...plugins],
    world,
    ...options,
  });
  const ada = await game.join("Ada");
  const npc = (name) =>
    game
      .use(Npcs)
      .inZone("moor")
      .find((each) => each.name.includes(name));
  return { game, ada, npc };
}

export async function play(player, ...lines) {
  let last = "";
  for (const line of lines) last = await player.send(line);
  return last;
}
