import { Characters } from "runo/characters";
import { Rooms } from "runo/rooms";
import { startGame } from "runo/testing";

export const world = `
zone: inn
rooms:
  bar: { name: Bar, exits: { north: yard } }
  yard: { name: Yard, exits: { south: bar } }
`;

/** Ada, Bob and Cy in one room, with nothing unread. */
export async function gather({ plugins = [], ...options } = {}) {
  const game = await startGame({ plugins: ["channels", ...plugins], world, ...options });
  const [ada, bob, cy] = [await game.join("Ada"), await game.join("Bob"), await game.join("Cy")];
  for (const player of [ada, bob, cy]) player.read();
  return { game, ada, bob, cy };
}

export function spawn(game, name) {
  const npc = game.use(Characters).spawn({ name });
  game.use(Rooms).place(npc, game.use(Rooms).get("inn:bar"));
  return npc;
}
