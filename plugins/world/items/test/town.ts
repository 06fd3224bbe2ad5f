import { Items } from "runo/items";
import { startGame } from "runo/testing";

export const town = `
zone: town
reset: 60000
rooms:
  square:
    name: Square
    exits: { north: vault, east: "wood:edge", down: { to: vault, door: { name: grate, state: locked, key: key } } }
    items: [rope, sack, { item: coin, count: 3 }, key, bell]
  vault:
    name: Vault
    exits: { south: square }
    items: [{ item: chest, contents: [{ item: coin, count: 2 }, sword] }]
items:
  rope: { name: coil of rope, description: Tarred and stiff., keywords: [line], features: { knot: A bowline. } }
  sack: { name: canvas sack, container: true }
  coin: { name: gold coin }
  key: { name: iron key }
  sword: { name: a long sword }
  chest: { name: oak chest, fixed: true, container: { key: key, capacity: 4 } }
  bell:
    name: bell
    fixed: true
    line: A bell hangs from a post.
    verbs: { ring: { text: You ring the bell., others: rings the bell. } }
`;
export const wood = `
zone: wood
rooms:
  edge: { name: Edge, exits: { west: "town:square" } }
`;

export const start = ({ plugins = [], ...options } = {}) =>
  startGame({ plugins: ["items", ...plugins], world: [town, wood], ...options });

/** The short ids of the types of all that is in a place, sorted. */
export const typesIn = (game, place) =>
  game
    .use(Items)
    .within(place)
    .map(({ type }) => type.split(":")[1])
    .sort();

export async function play(player, ...lines) {
  let last = "";
  for (const line of lines) last = await player.send(line);
  return last;
}
