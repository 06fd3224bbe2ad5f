import { expect, startGame, test } from "runo/testing";
import tides from "./index.ts";

const coast = (floodsTo = "beach") => `
zone: coast
rooms:
  beach: { name: Beach, exits: { east: sands } }
  sands: { name: The Sands, exits: { west: beach }, floodsTo: ${floodsTo} }
`;
const settings = { tides: { low: 120_000, rising: 10_000, high: 50_000 } };
const start = (world = coast()) => startGame({ plugins: [tides], settings, world, now: 0 });

test("the tide warns, then washes a lingerer ashore", async () => {
  const game = await start();
  const ada = await game.join("Ada", { room: "coast:sands" });
  const bob = await game.join("Bob");
  ada.read();
  bob.read();

  await game.advance(120_000);
  expect(ada.read()).toBe("Water slides over your boots. The tide has turned.");
  expect(bob.read()).toBe("");

  await game.advance(10_000);
  expect(ada.read()).toMatch(/^A cold wave takes your legs from under you.\nBeach/);
  expect(bob.read()).toBe("The sea puts Ada ashore, dripping.");
});

test("nobody walks into a flooded room until the ebb", async () => {
  const game = await start();
  const ada = await game.join("Ada");

  await game.advance(130_000);
  expect(await ada.send("east")).toBe("The Sands is under water. The tide ebbs in 50 seconds.");
  await game.advance(50_000);
  expect(await ada.send("east")).toContain("The Sands\n");
});

test("a reload loses neither the next flood nor who was last caught", async () => {
  const game = await start();
  const ada = await game.join("Ada", { room: "coast:sands" });

  await game.advance(125_000);
  await game.reload("tides");
  await game.advance(5000);
  expect(ada.room).toBe("coast:beach");
  await game.reload("tides");
  expect(await ada.send("tide")).toBe(
    "The tide is in. It ebbs in 50 seconds.\nThe last to be caught by it was Ada.",
  );
});

test("new settings take effect at once", async () => {
  const game = await start();
  const ada = await game.join("Ada", { room: "coast:sands" });
  expect(await ada.send("tide")).toBe("The tide is out. It turns in 2 minutes.");

  await game.configure("tides", { low: 1000, rising: 1000 });
  await game.advance(2000);
  expect(ada.room).toBe("coast:beach");
});

test("a world with no tidal room is left alone", async () => {
  const game = await start("{ zone: desert, rooms: { dune: { name: Dune } } }");
  const ada = await game.join("Ada");
  ada.read();

  await game.advance(600_000);
  expect(ada.read()).toBe("");
  expect(await ada.send("tide")).toBe("No tide reaches these parts.");
});

test("a shore that does not exist is a mistake in the zone file", async () => {
  await expect(start(coast("baech"))).rejects.toThrow(/baech.*beach/s);
});
