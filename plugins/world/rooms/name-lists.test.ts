import fc from "fast-check";
import { plain, terminalRenderer } from "runo";
import { nameList } from "./name-lists.ts";

test("a crowd's list is right for each viewer, as people come, go and change their names", () => {
  const render = terminalRenderer({
    width: 60,
    colour: "256",
    link: (piece, { command }) => `[${command}|${piece}]`,
  });
  const turns = fc.array(
    fc.tuple(fc.nat(59), fc.constantFrom("look", "look", "look", "rename", "leave")),
    { maxLength: 40, size: "max" },
  );
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 60 }), turns, (size, all) => {
      const here = Array.from({ length: size }, (_, n) => ({
        kind: n % 29 ? "player" : "npc",
        name: `P${n}`,
      }));
      for (const [n, what] of all) {
        const viewer = here[n % here.length];
        if (what === "rename") viewer.name += "x";
        if (what === "leave") here.push(...here.splice(here.indexOf(viewer), 1));
        const others = here.filter((each) => each !== viewer);
        const expected = others.map(({ kind, name }, at) => [
          at === 0 ? "" : at < others.length - 1 ? ", " : " and ",
          { tag: kind, body: name, command: `look ${name}` },
        ]);
        const list = nameList(
          others.map((first) => ({ first, count: 1, place: here.indexOf(first) })),
        );
        expect([plain(list), render(list)]).toEqual([plain(expected), render(expected)]);
      }
    }),
    { seed: 5, numRuns: 40 },
  );
});
