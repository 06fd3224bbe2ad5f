import { Listeners } from "runo/listeners";
import { startGame } from "runo/testing";

const rooms = {
  quay: { name: "Quay", exits: { north: "inn", east: "pier" } },
  pier: { name: "Pier", exits: { west: "quay" } },
  inn: { name: "Inn", exits: { south: "quay", hatch: "cellar" } },
  cellar: { name: "Cellar" },
};

/** A game with a player in Mudlet. */
export async function startTown() {
  const game = await startGame({
    plugins: ["mudlet", "web", "rooms", "maps", "channels", "stats"],
    settings: { web: { port: 0 } },
    world: { zone: "town", name: "Town", rooms },
  });
  const ada = await game.join("Ada", { client: { name: "Mudlet" } });
  return { game, ada, site: game.use(Listeners).list()[0].url };
}
