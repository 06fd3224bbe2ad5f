import { join } from "node:path";
import fc from "fast-check";
import { runo, scratch, writeFiles } from "../../../test/support/game-process.ts";
import { readWorld } from "./convert.ts";
import { CIRCLE, TBA } from "./test/circle.ts";
import { MERC, ROM } from "./test/merc.ts";
import { RANVIER } from "./test/ranvier.ts";
import { ENVY, FUSS, SMAUG } from "./test/smaug.ts";
import { gameFiles } from "./write/game.ts";

const WORLDS = {
  "ROM and Merc": { "port.are": ROM, "marsh.are": MERC },
  Circle: CIRCLE,
  tbaMUD: TBA,
  Ranvier: RANVIER,
  "SMAUG and Envy": { "kiln.are": SMAUG, "pans.are": ENVY },
  SmaugFUSS: { "kiln.are": FUSS },
};
const NEXT_RECORD = /^(?:#(?!EX|END(?:EX|PROG)|MUDPROG)|\$|- id)/;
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

/** The file and lines of each room, NPC and item, and the id that it should end up with. */
function recordsOf(world, model) {
  return [model.rooms, model.npcs, model.items].flatMap((table) =>
    [...table.values()].map(({ id, at: { file: name, line } }) => {
      const rest = world[name].split("\n").slice(line);
      const length = rest.findIndex((each) => NEXT_RECORD.test(each));
      return { name, id, first: line - 1, last: line - 1 + (length < 0 ? rest.length : length) };
    }),
  );
}
const idsIn = ({ rooms, npcs, items }) =>
  new Set([...rooms.values(), ...npcs.values(), ...items.values()].map(({ id }) => id));
const idsWritten = (zones) =>
  new Set(
    zones.flatMap(([, text]) => [...text.matchAll(/^ {2}"?([\w-]+)"?:/gm)].map(([, id]) => id)),
  );

/** Reads a world with one file changed. Only that file is written, and the one that was changed before. */
function damager(world) {
  const dir = scratch(world);
  let last;
  return ({ name, text }) => {
    writeFiles(dir, { ...(last && { [last]: world[last] }), [name]: text });
    last = name;
    return readWorld(dir).world;
  };
}

// Writing YAML is most of an import's time. So this looks at the model, and the next test sees to it
// that all of the model is written.
test.each(Object.entries(WORLDS))(
  "damage to one line of a %s world never loses another record in silence",
  (_, world) => {
    const records = recordsOf(world, readWorld(scratch(world)).world);
    expect(records.length).toBeGreaterThanOrEqual(4);
    const withDamage = damager(world);
    fc.assert(
      fc.property(damage(world), ({ name, row, text }) => {
        const model = withDamage({ name, text });
        const isNamed = model.report.notes.some(
          ({ file, kind }) => file === name && (kind === "damaged" || kind === "skipped"),
        );
        const kept = idsIn(model);
        const bystanders = records.filter(
          (each) =>
            !kept.has(each.id) && (each.name !== name || row < each.first || row > each.last),
        );
        expect(bystanders.filter((each) => each.name !== name || !isNamed)).toEqual([]);
      }),
      { seed: 10, numRuns: 150 },
    );
  },
);

test("whatever the damage, each record that was read is written, and the zones pass the check", async () => {
  const game = {
    "game.yaml":
      "extends: runo:standard\ndataDir: data\nplugins:\n  world: { path: world }\n  proof: false\n",
  };
  for (const [number, world] of Object.values(WORLDS).entries()) {
    const withDamage = damager(world);
    const seen = new Set();
    for (const [run, change] of fc.sample(damage(world), { seed: 10, numRuns: 30 }).entries()) {
      const model = withDamage(change);
      const read = [...idsIn(model)];
      const zones = [...gameFiles(model, () => {})].filter(([file]) => file.startsWith("world/"));
      const written = idsWritten(zones);
      expect(read.filter((id) => !written.has(id))).toEqual([]);
      if (seen.has(zones.join())) continue;
      seen.add(zones.join());

      // Each result gets zone ids of its own, so that one check can take them all.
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
