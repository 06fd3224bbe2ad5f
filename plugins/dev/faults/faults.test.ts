import { definePlugin } from "runo";
import { Commands } from "runo/commands";
import { startGame } from "runo/testing";

const bell = definePlugin({
  name: "bell",
  requires: [Commands],
  init: (ctx) =>
    ctx.use(Commands).add({
      pattern: "ring",
      help: "",
      run() {
        throw new Error("the <red>clapper</red> is gone");
      },
    }),
});
const world = "zone: a\nrooms:\n  b:\n    name: B\n";

async function start(watching) {
  const game = await startGame({ plugins: ["control", "faults", "rooms", bell], world, watching });
  const root = await game.join("Root", { roles: ["admin"] });
  const bob = await game.join("Bob", { roles: ["builder"] });
  const ada = await game.join("Ada");
  for (const each of [root, bob, ada]) each.read();
  return { game, root, bob, ada };
}

test("staff see a fault with its code, once in ten seconds, and players get only the apology", async () => {
  const { game, root, bob, ada } = await start(true);
  expect(await ada.send("ring")).toMatch(/^Sorry[^\n]*$/);
  const [{ ref }] = game.takeFaults();
  const seen = bob.read();
  expect(seen).toContain(`Fault ${ref} in plugin "bell": command "ring" failed.`);
  expect(seen).toContain("faults.test.ts:13: the <red>clapper</red> is gone");
  expect(seen).toMatch(/^ {2}12 \| {7}run\(\) \{\n> 13 \| {9}throw new Error/m);
  expect(root.read()).toBe(seen);

  await ada.send("ring");
  expect(bob.read()).toBe("");
  await game.advance(10_000);
  await ada.send("ring");
  expect(bob.read()).toContain("> 13 |");
  expect(game.takeFaults()).toHaveLength(2);
});

test("a refused save is told once to each of the staff, with its lines unless it is the config's", async () => {
  const { game, root, bob, ada } = await start(true);
  await expect(game.saveZone(`${world}    exits: { north: nowhere }\n`)).rejects.toThrow();
  for (const seen of [root.read(), bob.read()]) {
    expect(seen.match(/Reload refused|zone1\.yaml:5:/g)).toHaveLength(2);
    expect(seen).toContain("> 5 |     exits: { north: nowhere }");
  }
  expect(ada.read()).toBe("");

  await expect(game.configure("rooms", { strat: 1 })).rejects.toThrow();
  expect(bob.read()).toMatch(/^Reload refused.*\n.*\[CONFIG_UNKNOWN_SETTING\]$/);
});

test("without --watch, nobody is shown code", async () => {
  const { game, bob, ada } = await start(false);
  await ada.send("ring");
  expect([game.takeFaults().length, bob.read()]).toEqual([1, ""]);
});
