import { join } from "node:path";
import fc from "fast-check";
import { runo, scratch, writeFiles } from "../../../test/support/game-process.ts";
import { convert } from "./convert.ts";
import { CIRCLE, TBA } from "./test/circle.ts";
import { MERC, ROM } from "./test/merc.ts";
import { RANVIER } from "./test/ranvier.ts";

const WORLDS = {
  "ROM and Merc": { "port.are": ROM, "marsh.are": MERC },
  Circle: CIRCLE,
  tbaMUD: TBA,
  Ranvier: RANVIER,
};
const JUNK = [
  "",
  "~",
  "#",
  "#0",
  "#$",
  "$",
  "S",
  "E",
  "D0",
  "-1",
  "99999999999999999999",
  "0 0 0",
  "'",
  "\0\x1b[",
  "__proto__~",
  "</red>",
  "- 5",
  "  id: [",
  "  level: -3",
  "P 1 3002 0 3002",
  "*",
];

/** Replaces, removes, cuts short or adds before one line of one file. */
const damage = (world) =>
  fc
    .record({
      name: fc.constantFrom(...Object.keys(world)),
      place: fc.noBias(fc.nat(9999)),
      how: fc.constantFrom("replace", "remove", "cut", "add"),
      junk: fc.constantFrom(...JUNK),
    })
    .map(({ name, place, how, junk }) => {
      const lines = world[name].split("\n");
      const row = place % lines.length;
      const instead = {
        replace: [junk],
        remove: [],
        cut: [lines[row].slice(0, -1)],
        add: [junk, lines[row]],
      }[how];
      return { name, row, text: lines.toSpliced(row, 1, ...instead).join("\n") };
    });

/** The line that starts each room, NPC and item, and the id that it should end up with. */
function recordsOf(world, zones) {
  return Object.entries(world).flatMap(([name, text]) => {
    const lines = text.split("\n");
    return lines.flatMap((line, row) => {
      const [, number, word] = /^(?:#(\d+)|- id: (\w+))$/.exec(line) ?? [];
      const titles = lines
        .slice(row + 1, row + 3)
        .map((each) => each.replace(/@\w|~|^(?:an?|the) /gi, ""));
      const ids = word
        ? [word]
        : titles.map(
            (title) =>
              `${title.replace(/^the /i, "").replace("é", "e").toLowerCase().replaceAll(" ", "-")}-${number}`,
          );
      const id = ids.find((each) => hasRecord(zones, each));
      const length = lines.slice(row + 1).findIndex((each) => /^(?:#|\$|- id)/.test(each));
      return id && !name.includes("quests")
        ? { name, id, first: row, last: length < 0 ? lines.length : row + length }
        : [];
    });
  });
}
const zonesOf = ({ files }) =>
  [...files].flatMap(([name, text]) => (name.startsWith("world/") ? text : [])).join("");
const hasRecord = (zones, id) => zones.includes(`\n  ${id}:`) || zones.includes(`\n  "${id}":`);

test.each(Object.entries(WORLDS))(
  "damage to one line of a %s world never loses another record in silence",
  (_, world) => {
    const dir = scratch(world);
    const records = recordsOf(world, zonesOf(convert(dir)));
    expect(records.length).toBeGreaterThanOrEqual(4);
    fc.assert(
      fc.property(damage(world), ({ name, row, text }) => {
        writeFiles(dir, { ...world, [name]: text });
        const result = convert(dir);
        const isNamed = result.report.notes.some(
          ({ file, kind }) => file === name && (kind === "damaged" || kind === "skipped"),
        );
        const lost = records.filter(({ id }) => !hasRecord(zonesOf(result), id));
        const bystanders = lost.filter(
          (each) => each.name !== name || row < each.first || row > each.last,
        );
        expect(bystanders.filter((each) => each.name !== name || !isNamed)).toEqual([]);
      }),
      { seed: 10, numRuns: 150 },
    );
  },
);

test("whatever the damage, the zones pass the check", async () => {
  const game = {
    "game.yaml": "extends: runo:base\ndataDir: data\nplugins:\n  world: { path: world }\n",
  };
  for (const [number, world] of Object.values(WORLDS).entries()) {
    const dir = scratch();
    for (const [run, { name, text }] of fc
      .sample(damage(world), { seed: 10, numRuns: 30 })
      .entries()) {
      writeFiles(dir, { ...world, [name]: text });
      // Each result gets zone ids of its own, so that one check can take them all.
      const zones = [...convert(dir).files].filter(([file]) => file.startsWith("world/"));
      const ids = zones.map(([file]) => file.slice("world/".length, -".yaml".length)).join("|");
      const mention = new RegExp(`(?<=^zone: )(?:${ids})$|(?<=")(?:${ids})(?=:)`, "gm");
      for (const [file, zone] of zones)
        game[file.replace("/", `/${number}-${run}-`)] = zone.replace(
          mention,
          `$&-${number}-${run}`,
        );
    }
  }
  const { output } = await runo(["check", "--config", join(scratch(game), "game.yaml")]);
  expect(output).toMatch(/^\S+ \d+ plugins, no problems.\n$/);
}, 120_000);
