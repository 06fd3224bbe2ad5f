import fc from "fast-check";
import { parseYaml } from "runo";
import { reparseZone } from "./reparse.ts";

const room = (n) =>
  [
    `  r${n}: { name: R${n} } # flow\n`,
    `\n  # Above.\n  r${n}:\n    description: |+\n      # text\n      more\n\n`,
    `  r${n}:\n    <<: *plain\n    items:\n      - a\n`,
    `  r${n}:\n    name: "two\n      lines"\n`,
  ][n % 4];
const text = `zone: big\nx-plain: &plain { name: P }\nrooms:\n${Array.from({ length: 12 }, (_, n) => room(n)).join("")}items: {\n  a: { name: A },\n  b: { name: B },\n  c: { name: C }\n  }\n`;
const whole = (written) => parseYaml("big.yaml", written, { ids: true });
const old = whole(text);

function outcome(parse) {
  try {
    return JSON.stringify(parse().data);
  } catch (error) {
    return error.message;
  }
}

test("whatever is done to a file's lines, parsing only what changed gives the same data or the same error", () => {
  const lines = text.split(/(?<=\n)/);
  const place = fc.nat(lines.length - 1);
  const put = fc.oneof(
    fc.constantFrom(
      "",
      '  x: "open\n',
      " r1: 1\n",
      "  r4: 2\n",
      "  007: {}\n",
      "npcs:\n",
      "rooms: |\n",
      "  d: {}\n",
      "x-plain: &plain { name: Q }\n",
      "    name: N\n",
      "\tr9: 1\n",
      "---\n",
    ),
    place.map((at) => lines[at]),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(place, fc.nat(2), put), { maxLength: 3 }), (edits) => {
      const edited = edits.reduce((all, edit) => all.toSpliced(...edit), lines).join("");
      expect(outcome(() => reparseZone("big.yaml", edited, old))).toBe(
        outcome(() => whole(edited)),
      );
    }),
    { seed: 22, numRuns: 1500 },
  );
});

test("records whose lines are unchanged stay the same objects", () => {
  const { data } = reparseZone("big.yaml", text.replace("R4", "New"), old);
  expect(data.rooms.r4).toEqual({ name: "New" });
  expect(data.rooms.r8).toBe(old.data.rooms.r8);
});
