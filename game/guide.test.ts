import { readFileSync } from "node:fs";
import { isRecord } from "runo";
import { expect, startGame, test } from "runo/testing";
import { parse } from "yaml";

const guide = readFileSync(new URL("../docs/world-building.md", import.meta.url), "utf8");
const blocks = [...guide.matchAll(/^```(\w*)\n(.*?)^```/gms)];

const merge = (zone, more) =>
  isRecord(zone) && isRecord(more)
    ? {
        ...zone,
        ...Object.fromEntries(Object.keys(more).map((key) => [key, merge(zone[key], more[key])])),
      }
    : more;

/** The guide's zone as it stands after each example. */
const stages = blocks
  .filter(([, language]) => language === "yaml")
  .reduce((all, [, , yaml]) => [...all, merge(all.at(-1), parse(yaml))], []);

const plugins = [
  "brains",
  "channels",
  "equipment",
  "combat",
  "quests",
  "shops",
  "builder",
  "proof",
];
const start = (world) => startGame({ plugins, world });

test.each(stages.map((zone, at) => [at + 1, zone]))(
  "example %i of the guide loads, with no key ignored",
  async (_, zone) => {
    const game = await start(zone);
    // How long a call takes depends on the machine.
    const log = game.log.filter(({ code }) => code !== "PLUGIN_BLOCKED");
    expect(log.filter(({ level, msg }) => level >= 40 || /ignor/.test(msg))).toEqual([]);
  },
);

test("the guide's zone can be played to its reward", async () => {
  const game = await start(stages.at(-1));
  const ada = await game.join("Ada");
  for (const line of ["get key from bucket", "north", "talk", "1", "buy flail", "wield flail"])
    await ada.send(line);
  await game.advance(1000);
  expect(await ada.send("give key to miller")).toContain("Keep it.");
  for (const line of ["unlock hatch", "open hatch", "down", "attack rat"]) await ada.send(line);
  await game.advance(30_000);
  for (const line of ["crawl", "north"]) await ada.send(line);
  expect(await ada.send("talk")).toContain("Quest complete: Vermin.");
});

test("the guide's builder commands make a pond", async () => {
  const game = await start(stages.at(-1));
  const ada = await game.join("Ada", { roles: ["builder"] });
  const [, , lines] = blocks.find(([, , text]) => text.startsWith("goto"));
  for (const line of lines.trim().split("\n")) await ada.send(line);
  expect(await ada.send("look")).toMatch(/^Mill Pond\nDucks patrol the weir.\n.*bucket/);
});
