import { startGame } from "runo/testing";

/** A zone whose one NPC has these lines of YAML, from line 13 on. */
export const inn = (keeper, more = "") => `zone: inn
items: { ale: { name: mug of ale }, coin: { name: coin } }
rooms:
  bar:
    name: Bar
    npcs: [keeper]
    items: [coin]
    exits: { north: yard, east: "road:end", down: { to: cellar, door: true } }
  yard: { name: Yard, exits: { south: bar } }
  cellar: { name: Cellar }
npcs:
  keeper:
${keeper.trim().replace(/^/gm, "    ")}
    name: Meg
${more}`;

const road = `{ zone: road, rooms: { end: { name: Road, exits: { west: "inn:bar" } } } }`;

export const open = (zone, { plugins = [], ...options } = {}) =>
  startGame({
    plugins: ["brains", "channels", "items", ...plugins],
    world: [zone, road],
    ...options,
  });

/** Ada in the bar, with Meg. `hear` types a line, and gives what follows its echo. */
export async function visit(keeper, { more, ...options } = {}) {
  const game = await open(inn(keeper, more), options);
  const ada = await game.join("Ada", { roles: ["builder"] });
  ada.read();
  const hear = async (line) => (await ada.send(line)).split("\n").slice(1).join("\n");
  const wait = async (ms) => (await game.advance(ms), ada.read());
  return { game, ada, hear, wait };
}

export const says = (...texts) => texts.map((text) => `Meg says, "${text}"`).join("\n");
