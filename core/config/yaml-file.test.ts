import { truncateSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { parseYaml, readYamlFile, RunoError } from "runo";
import { stringify } from "yaml";
import { scratch } from "../../test/support/game-process.ts";

const clean = "zone: café\nrooms:\n  quay:\n    description: |\n      One.\n      Two.\n";
const data = { zone: "café", rooms: { quay: { description: "One.\nTwo.\n" } } };
const read = (content) => readYamlFile(join(scratch({ "a.yaml": content }), "a.yaml"));
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["a byte-order mark", `\ufeff${clean}`],
  ["CRLF", clean.replaceAll("\n", "\r\n")],
  ["CR", clean.replaceAll("\n", "\r")],
  ["UTF-16 LE", utf16(`\ufeff${clean}`)],
  ["UTF-16 BE", utf16(`\ufeff${clean}`).swap16()],
  ["UTF-16 LE and no mark", utf16(clean)],
  ["UTF-16 BE and no mark", utf16(clean).swap16()],
  ["decomposed accents", clean.normalize("NFD")],
  ["a closing Ctrl-Z", `${clean}\x1a`],
])("a file with %s reads as the clean one", (_, content) => {
  expect(read(content).data).toEqual(data);
});

test("anchors and merge keys work, and a merged value is found where it was written", () => {
  const file = read("x-dark: &dark\n  light: 0\n  name: Cave\nroom:\n  <<: *dark\n  name: Pit\n");
  expect(file.data.room).toEqual({ light: 0, name: "Pit" });
  expect([
    file.lineOf(["room", "light"]),
    file.lineOf(["room", "name"]),
    file.lineOf(["room", "nothing"]),
  ]).toEqual([2, 6, 4]);
});

test("a row of literal text has its own line", () => {
  expect(read(clean).lineOf(["rooms", "quay", "description", 1])).toBe(6);
});

test("a closing bracket may line up with its key", () => {
  const file = read("a:\n  b: {\n    c: [\n      1,\n    ]\n  }\n  d: 2\n");
  expect([file.data, file.lineOf(["a", "d"])]).toEqual([{ a: { b: { c: [1] }, d: 2 } }, 7]);
});

test("keys stay as they were written", () => {
  expect(Object.keys(read("007: a\n1.10: b\nnull: c\nTrue: d").data)).toEqual([
    "007",
    "1.10",
    "null",
    "True",
  ]);
});

const bomb = [
  "a0: &a0 [x, x]",
  ...Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`),
].join("\n");

test.each([
  [
    "a Windows code page",
    Buffer.from("a: 1\nb: café\n", "latin1"),
    /:2: this line is not UTF-8.*Save the file as UTF-8/,
  ],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), /:1: this line holds U\+0000/],
  ["a repeated key", "a: 1\nb: 2\na: 3\n", /:3: "a" is given twice/],
  ["a tab for indentation", "a:\n\tb: 1\n", /:2: tab characters must not be used/],
  [
    "special spaces for indentation",
    "a:\n\u00a0\u00a0b: 1\n",
    /:2: this line is indented with a special space/,
  ],
  [
    "a special space after a colon",
    "a: 1\nb:\u00a02\nc: 3\n",
    /:2: the colon is followed by a special space/,
  ],
  [
    "a Markdown fence",
    "```yaml\na: 1\nb: 2\nc: 3\n```\n",
    /:1: this line is a Markdown code fence/,
  ],
  ["an unknown tag", "a: 1\nb: !shout hi\n", /:2: "!shout" is read as a YAML tag/],
  ["an alias with no anchor", "a: 1\nb: *waves*\n", /:2: no anchor/],
  ["an alias inside its own anchor", "a: &a\n  b: *a\n", /:2: \*a is inside its own anchor/],
  ["aliases that multiply", bomb, /:\d+: aliases expand to more than 1000000 values/],
  ["a second document", "a: 1\n---\nb: 2\n", /:3: a second YAML document/],
  ["__proto__", "a: 1\n__proto__: { b: 1 }\n", /:2: "__proto__" cannot be a key/],
])("%s is refused with its line", (_, content, message) => {
  expect(() => read(content)).toThrow(message);
});

test("a file over the limit is refused unread", () => {
  const file = join(scratch({ "a.yaml": "" }), "a.yaml");
  truncateSync(file, 16 * 2 ** 20 + 1);
  expect(() => readYamlFile(file)).toThrow(/the limit is 16777216/);
});

test("any data that is written reads back the same", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab1 :#-'\"\n&*é.") });
  const value = fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.integer(),
      fc.boolean(),
      fc.array(tie("any"), { maxLength: 3 }),
      fc.dictionary(fc.stringMatching(/^[a-z0-9]{1,4}$/), tie("any"), { maxKeys: 3 }),
    ),
  })).any;
  fc.assert(
    fc.property(value, (written) => {
      expect(parseYaml("a.yaml", stringify({ written }, { blockQuote: false })).data).toEqual({
        written,
      });
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("any text gives data or a problem with a line, never another error", () => {
  const soup = fc.array(
    fc.constantFrom(
      "a",
      ": ",
      "\n",
      "  ",
      "- ",
      "&a ",
      "*a",
      "<<",
      "[",
      "]",
      "{",
      "}",
      "|",
      '"',
      "? ",
      ",",
      "!!set ",
    ),
    { maxLength: 20 },
  );
  fc.assert(
    fc.property(soup, (parts) => {
      try {
        return parseYaml("a.yaml", parts.join("")).lineOf(["a", 0]) >= 1;
      } catch (error) {
        return error instanceof RunoError && error.problems[0].line >= 1;
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
