import fc from "fast-check";
import { displayWidth, table, terminalRenderer } from "runo";
import stringWidth from "string-width";

const render = (text, terminal) =>
  terminalRenderer({ width: 80, colour: "none", newline: "\n", ...terminal })(text);

test("any mix of scripts is as wide as string-width says, wherever the windows fall", () => {
  const piece = fc.constantFrom(
    ...[
      "a",
      " ",
      "漢",
      "한",
      "\u1112\u1161\u11ab",
      "e\u0301",
      "ｶﾞ",
      "क्षि",
      "ก็",
      "\u0600١",
      "\u200b",
    ],
    ...["😀", "👩‍👩‍👧", "👍🏽", "🇯🇵", "❤️", "1️⃣", "𠮷", "\x1b[31m"],
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 150, size: "max" }), (pieces) => {
      expect(displayWidth(pieces.join(""))).toBe(stringWidth(pieces.join("")));
    }),
    { seed: 1, numRuns: 100 },
  );
});

test.each([
  ["wide", "漢"],
  ["combining", "e\u0301"],
  ["emoji", "👩‍👩‍👧"],
  ["flags", "🇯🇵"],
  ["marks alone", "\u0301"],
])("%s text is segmented in short pieces, and once for all screens", (_, character) => {
  const text = character.repeat(20_000 / character.length);
  const { segment } = Intl.Segmenter.prototype;
  const lengths = [];
  Intl.Segmenter.prototype.segment = function (input) {
    lengths.push(input.length);
    return segment.call(this, input);
  };
  try {
    for (const width of [40, 80, 120]) {
      const lines = render(text, { width }).split("\n");
      expect(lines.join("")).toBe(text);
      expect(lines[0].replaceAll(character, "")).toBe("");
    }
  } finally {
    Intl.Segmenter.prototype.segment = segment;
  }
  expect(Math.max(0, ...lengths)).toBeLessThan(100);
  expect(lengths.reduce((sum, length) => sum + length, 0)).toBeLessThan(1.5 * text.length);
});

test("a table's widest columns give way equally", () => {
  const [first] = render(table([["a".repeat(900), "b".repeat(50_000), "cc"]]), { width: 31 }).split(
    "\n",
  );
  expect(first).toBe(`${"a".repeat(12)}  ${"b".repeat(13)}  cc`);
});

test("a huge link is not written again on every line", () => {
  const name = "long ".repeat(3000);
  const link = (piece, { command }) => `<${command}>${piece}`;
  const shown = render({ tag: "npc", body: name, command: `look ${name}` }, { link });
  expect(shown).toBe(render(name));
});
