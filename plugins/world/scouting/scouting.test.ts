import { Perception } from "runo/characters";
import { expect, startGame, test } from "runo/testing";

const world = `
zone: lane
name: The Lane
rooms:
  a:
    name: Gate
    exits:
      north: b
      east: { to: shed, door: true }
      down: cellar
      west: { to: den, hidden: true }
  b: { name: Path, description: Nettles., exits: { south: a, north: c } }
  c: { name: Pond, exits: { south: b }, npcs: [{ npc: goose, count: 2 }] }
  shed: { name: Shed, exits: { west: a }, npcs: [goose] }
  cellar: { name: Cellar, dark: true, exits: { up: a } }
  den: { name: Den, npcs: [fox] }
npcs:
  goose: { name: a grey goose }
  fox: { name: a fox }
`;

async function play() {
  const game = await startGame({ plugins: ["scouting", "npcs", "sky"], world });
  const ada = await game.join("Ada");
  await game.join("Bob", { room: "lane:b" });
  const cy = await game.join("Cy", { room: "lane:cellar" });
  return { game, ada, cy };
}

test("scan sees along open ways, and not through doors, darkness or secret exits", async () => {
  const { ada, cy } = await play();
  expect((await ada.send("scan")).replace(/ +/g, " ").split("\n")).toEqual([
    "North close by Bob",
    "North 2 rooms away two grey geese",
    "East close by a closed door",
    "Down close by darkness",
  ]);
  expect(await ada.send("scan w")).toBe("You see no way on in that direction.");
  expect(await cy.send("scan")).toBe("It is too dark to see.");
});

test("scan and where leave out those in the dark and those who are not perceived", async () => {
  const { game, ada } = await play();
  expect(await ada.send("where")).toMatch(/^Players in The Lane:\nBob +Path$/);
  expect(await ada.send("where cy")).toBe('You find no "cy" in The Lane.');
  expect(await ada.send("where goose")).toMatch(/A grey goose +Shed/);
  game.use(Perception).addRule({ character: (_, { id }) => (id === "bob" ? false : undefined) });
  for (const line of ["scan", "where", "where BO"])
    expect(await ada.send(line)).not.toContain("Bob");
});

test("brief shortens walking, for that player alone, and leaves look whole", async () => {
  const { ada, cy } = await play();
  await ada.send("brief");
  expect(await ada.send("north")).not.toContain("Nettles.");
  expect(await ada.send("look")).toContain("Nettles.");
  await cy.send("up");
  expect(await cy.send("north")).toContain("Nettles.");
});
