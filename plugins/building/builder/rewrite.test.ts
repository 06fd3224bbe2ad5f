import fc from "fast-check";
import { parseYaml } from "runo";
import { valueAt } from "runo";
import { rewrite } from "./rewrite.ts";

const change = (text, path, value) =>
  rewrite("zone.yaml", text, parseYaml("zone.yaml", text).data, path.split("."), value).text;
const long =
  "Gulls quarrel over the nets, and the tide has left a line of weed along the foot of the wall.";

test.each([
  [
    "a value, keeping its comment",
    "a:   old  # why\nb: 1\n",
    "a",
    "new",
    "a:   new  # why\nb: 1\n",
  ],
  ["an empty key", "a: # later\nb: 1\n", "a", "new", "a: new # later\nb: 1\n"],
  ["a block of text", "a: | # why\n  x\n  y\n\nb: 1\n", "a", "new", "a: new # why\n\nb: 1\n"],
  ["a value in braces", "a: {b: 1,  c: 2}\n", "a.b", "x, y", 'a: {b: "x, y",  c: 2}\n'],
  [
    "a new key in braces",
    "a: { b: 1 } # c\n",
    "a.d",
    "wild:3,4",
    'a: { b: 1, d: "wild:3,4" } # c\n',
  ],
  ["a new key in empty braces", "a: {}\n", "a.d", "e", "a: { d: e }\n"],
  [
    "a new key, before the next comment",
    "a:\n  b: 1 # x\n\n# y\nc: 2\n",
    "a.d",
    "e",
    "a:\n  b: 1 # x\n  d: e\n\n# y\nc: 2\n",
  ],
  ["a new key, with no last line break", "a:\n  b: 1", "a.d", "e", "a:\n  b: 1\n  d: e"],
  [
    "a new map, spaced and indented like the others",
    "r:\n    a: 1\n\n    b: 2\n",
    "r.c",
    { name: "C", exits: { up: "a" } },
    "r:\n    a: 1\n\n    b: 2\n\n    c:\n        name: C\n        exits: { up: a }\n",
  ],
  ["a list in brackets", "a: [x] # c\n", "a", ["x", "y"], "a: [x, y] # c\n"],
  ["a list of lines", "a:\n- x # c\nb: 1\n", "a", ["x", "y"], "a:\n- x # c\n- y\nb: 1\n"],
  ["a shorter list", "a:\n  - x # c\n  - y\n  - z\n", "a", ["x", "z"], "a:\n  - x # c\n  - z\n"],
  ["a removed line", "a:\n  # c\n  b: 1\n  d: 2\n", "a.b", undefined, "a:\n  # c\n  d: 2\n"],
  ["a removed first key in braces", "a: { b: 1, d: 2 }\n", "a.b", undefined, "a: { d: 2 }\n"],
  ["a removed last key in braces", "a: { b: 1, d: 2 }\n", "a.d", undefined, "a: { b: 1 }\n"],
  ["a removed only key", "r:\n  n: 1\n  a:\n    b: 1\n", "r.a.b", undefined, "r:\n  n: 1\n"],
  ["a key that looks like a number", "007:\n  a: 1\n", "007.a", "3001", '007:\n  a: "3001"\n'],
  ["an alias of text", "x: &t old\na: *t\n", "a", "new", "x: &t old\na: new\n"],
  [
    "an alias of a map",
    "x: &t { b: 1 }\na: *t\n",
    "a.c",
    "d",
    "x: &t { b: 1 }\na:\n  <<: *t\n  c: d\n",
  ],
  ["an alias of a list", "x: &t [b]\na: *t\n", "a", ["b", "c"], "x: &t [b]\na: [b, c]\n"],
  [
    "an inherited map",
    "x: &t { e: { n: 1 } }\na:\n  <<: *t\n",
    "a.e.s",
    "b",
    "x: &t { e: { n: 1 } }\na:\n  <<: *t\n  e: { n: 1, s: b }\n",
  ],
  [
    "an inherited key's removal",
    "x: &t { e: { n: 1, s: 2 } }\na:\n  <<: *t\n",
    "a.e.s",
    undefined,
    "x: &t { e: { n: 1, s: 2 } }\na:\n  <<: *t\n  e: { n: 1 }\n",
  ],
  ["a value whose anchor nobody uses", "a: &t old\n", "a", "new", "a: &t new\n"],
])("%s", (_, before, path, value, after) => {
  expect(change(before, path, value)).toBe(after);
});

test("long text is folded, with the comment on its first line", () => {
  expect(change("r:\n  d: old # why\n  e: 1\n", "r.d", `${long} ${long}`)).toMatch(
    /^r:\n {2}d: >- # why\n( {4}\S.{1,95}\n){2,3} {2}e: 1\n$/,
  );
});

test("folded text does not swallow an indented comment", () => {
  expect(change("d: old\n      # why\ne: 1\n", "d", long)).toBe(
    `d: "${long}"\n      # why\ne: 1\n`,
  );
});

test("a value that others share through its anchor is not changed", () => {
  expect(() => change("a: &damp\n  d: old\nb: *damp\n", "a.d", "new")).toThrow(
    /zone.yaml:2: .* anchor &damp.*ZONE_NOT_EDITABLE/,
  );
});

test("any text at any place reads back, and every comment stays", () => {
  const start = `# 1
x-base: &base { name: Base, exits: { up: a } } # 2
rooms: # 3
  a: { name: A, exits: { down: b }, items: [x] } # 4

  # 5
  b:
    name: 'B' # 6
    description: |+ # 7
      Text.

    exits:
      # 8
      up: a
    items:
      - x # 9
  c: *base # 10
  d:
    <<: *base
    description:
  e: {
      name: E, # 11
      exits: {},
    }
# 12
`;
  const awkward = fc.constantFrom(
    ": ",
    " #",
    "\n",
    '"',
    "'",
    "*a",
    "&",
    "- ",
    "{",
    ",",
    "null",
    "1",
    "길",
    "😀",
    " ",
    long,
  );
  const words = fc
    .array(fc.oneof(awkward, fc.string()), { minLength: 1, maxLength: 4 })
    .map((parts) => parts.join(""));
  const edit = fc.tuple(
    fc.constantFrom(..."abcdef"),
    fc.constantFrom("name", "description", "exits.up", "exits.a b", "items"),
    words,
  );
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 5 }), (edits) => {
      let text = start;
      for (const [room, field, words] of edits) {
        const path = `rooms.${room}.${field}`;
        const read = () => valueAt(parseYaml("zone.yaml", text).data, path.split("."));
        const value = field === "items" ? [...(read() ?? []), words] : words;
        text = change(text, path, value);
        expect(read()).toEqual(value);
      }
      for (let n = 1; n <= 12; n++) expect(text).toContain(`# ${n}\n`);
      expect(text).toContain("x-base: &base { name: Base, exits: { up: a } } # 2");
    }),
    { seed: 1, numRuns: 100 },
  );
});
