import { expect, startGame, test } from "runo/testing";
import { Lamp, Lit } from "./api.ts";

async function start() {
  const game = await startGame({ config: "config/game.yaml", settings: { hints: false } });
  return { game, ada: await game.join("Ada", { room: "point:foot" }) };
}

test("the lamp burns for a minute, through a reload, and is remembered", async () => {
  const { game, ada } = await start();
  const bob = await game.join("Bob", { room: "point:foot" });
  const lit = game.record(Lit);

  expect(await ada.send("up")).toBe("Not without the lamp.");
  expect(await ada.send("kindle")).toBe("You light the lamp.");
  expect(bob.read()).toContain("Ada lights the lamp.");
  expect(lit).toEqual([{ keeper: "Ada" }]);
  expect(ada.prompt).toContain("*");
  await game.reload("lighthouse");
  expect(await ada.send("kindle")).toBe("It is burning already.");
  expect(await bob.send("look ada")).toContain("Nights on duty: 1.");
  expect(await game.ctl("lamp")).toBe("ada");

  const atOnce = await ada.send("say lit");
  await game.advance(5000);
  expect(atOnce + ada.read()).toContain("Burning bright.");
  expect(await ada.send("up")).toContain("The Gallery");
  expect(await ada.send("polish")).toBe("It gleams.");
  await game.advance(60_000);
  expect(game.use(Lamp).isLit()).toBe(false);
});

test("what it adds to other plugins shows", async () => {
  const { game, ada } = await start();
  for (const [line, answer] of [
    ["look", "112 steps lead up."],
    ["look sea", "Grey to the horizon."],
    ["west", "That way is all sea."],
    ["signal red 3", "red x3"],
    ["signal blue", "Red or green?"],
    ["?!", "Steady."],
    ["get anchor", "It is set in stone."],
    ["look anchor", "It is rusty."],
    ["score", "Nights: 0"],
    ["who", "The keeper never sleeps."],
    ["help lighthouse", "Ships steer by it."],
  ])
    expect(await ada.send(line)).toContain(answer);
  await ada.send("visitors");
  expect(ada.prompt).toBe("Remarks: ");
  expect(await ada.send("Windy.")).toBe('You write "Windy.".');
  expect(await game.ctl("flags")).toContain("foghorn");
  expect(await game.ctl("metrics")).toContain("lamp_lit");
});

test("the game's own sky and parties run", async () => {
  const { ada } = await start();
  expect(await ada.send("gaze")).toBe("Our own sky is green.");
  expect(await ada.send("celebrate")).toBe("Our own party has seed cake.");
  expect(await ada.send("follow Bob")).toBe("Our own follow.");
});
