import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { scratch } from "../../../test/support/game-process.ts";
import { Draft } from "./draft.ts";
import { editExcerpt } from "./excerpt.ts";
import { essence, parseZone, rewrite, withValue } from "./rewrite.ts";
import { stepsBetween } from "./steps.ts";

const room = (n) =>
  [
    `  r${n}: { name: R } # flow\n`,
    `\n  # Above ${n}.\n  r${n}:\n    name: R\n    description: |\n      # text\n      more\n`,
    `  r${n}:\n    <<: *plain\n    items:\n      - a # first\n      - item: b\n        count: 2\n\n`,
    `  r${n}:\n    name: R\n`,
  ][n % 4];
const text = `zone: big\nx-plain: &plain { name: P }\nrooms:\n${Array.from({ length: 30 }, (_, n) => room(n)).join("")}# End.\nname: Big\n`;
const word = fc.constantFrom("a", "007", "x: y", "two\nlines", "long ".repeat(30).trim(), 3, true);
const map = (value) =>
  fc.dictionary(fc.constantFrom("item", "count", "say"), value, {
    minKeys: 1,
    noNullPrototype: true,
  });
const list = (value) => fc.array(value, { minLength: 1, maxLength: 3 });
const value = fc.oneof(word, list(fc.oneof(word, map(word), map(list(map(word))))), map(word));
const keys = fc
  .tuple(fc.nat(31), fc.constantFrom([], ["description"], ["items"]))
  .map(([n, rest]) => ["rooms", `r${n}`, ...rest]);

test("in a large file, any series of edits gives the wanted data, and its hunks lead back", () => {
  const file = join(scratch(), "big.yaml");
  writeFileSync(file, text);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(keys, fc.option(value, { nil: undefined })), { maxLength: 4 }),
      (edits) => {
        const draft = new Draft(file);
        let wanted = draft.get([]);
        for (const [path, some] of edits) {
          const after =
            JSON.parse(
              JSON.stringify([path.length === 2 && some ? { name: "N", items: some } : some]),
            )[0] ?? undefined;
          if (path.length === 2 && draft.get(path) && after) continue;
          for (const step of stepsBetween(path, draft.get(path), after)) draft.set(...step);
          wanted = withValue(wanted, path, after);
        }
        const onDisk = parseZone(file, draft.parsed.text).data;
        expect(essence(onDisk)).toEqual(essence(wanted));
        expect(draft.get([])).toEqual(onDisk);
        expect(draft.parsed.text.match(/# Above|# End/g)).toEqual(text.match(/# Above|# End/g));
        const [mine, real] = [draft.parsed, parseZone(file, draft.parsed.text)];
        for (const path of [
          ["name"],
          ["rooms", "r14", "items", 1, "count"],
          ...edits.map(([at]) => at),
        ])
          expect([path, mine.lineOf(path)]).toEqual([path, real.lineOf(path)]);
        draft.restore([...draft.hunks]);
        expect(draft.parsed.text).toBe(text);
        expect(JSON.stringify(draft.get([]))).toBe(JSON.stringify(parseZone(file, text).data));
      },
    ),
    { seed: 22, numRuns: 120 },
  );
});

test("a change to one room is worked out without most of the others", () => {
  const { data } = parseZone("big.yaml", text);
  const seen = [];
  editExcerpt("big.yaml", text.split(/(?<=\n)/), data, ["rooms", "r15", "name"], (part, known) => {
    seen.push(Object.keys(known.rooms).length);
    return rewrite("big.yaml", part, known, ["rooms", "r15", "name"], "New").text;
  });
  // The room and its neighbours, the first, the last two, and those that share an anchor.
  expect(seen).toEqual([12]);
});
