import { readFileSync } from "node:fs";
import { join } from "node:path";
import { startGame } from "runo/testing";

export const town = `zone: town
rooms:
  square: # the heart of it
    name: Square
    exits: { north: lane }
  lane: { name: Lane, exits: { south: square } }
items:
  # Nobody has found its lock.
  key: { name: iron key }
`;

/** A game with these plugins in the town, and its builder. */
export async function startTown(plugins) {
  const game = await startGame({
    plugins,
    world: town,
    settings: { rooms: { start: "town:square" } },
  });
  const ada = await game.join("Ada", { roles: ["builder"] });
  const file = (name = "zone1") => readFileSync(join(game.dir, "world", `${name}.yaml`), "utf8");
  return { game, ada, file };
}
