import { truncateSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { parseYaml, readYamlFile, RunoError, validate, z } from "runo";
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
  ["a Markdown fence", `\`\`\`yaml\n${clean}\`\`\`\n`],
  ["tabs for indentation", clean.replaceAll("  ", "\t")],
  ["no-break spaces for indentation", clean.replaceAll("  ", "\u00a0\u00a0")],
  ["a no-break space after a colon", clean.replace(": ", ":\u00a0")],
  ["a no-break space before a colon", clean.replace("quay:", "quay\u00a0:")],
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

test.each([
  ["say: &RThe key glows.", "&RThe"],
  ["say: &Rglows", "&Rglows"],
  ["say:\n  - &GHello there.", "&GHello"],
  ["name: Cell #3", "#"],
  ["name: Cell # 3", "#"],
  ["name: #1 fan", "#"],
  ["say: Press the # key to go on.", "#"],
  ["say: He is in cell\n  #3 tonight.", "#"],
  ["say:\n  - We are #1", "#"],
  ["a: { name: Smith, John }", "comma"],
  ["a: { price: 1,000 }", "comma"],
  ["a: { name: rope, price 5 }", "no colon"],
  ["idles: [He sighs, and sits down., He yawns.]", "comma"],
])("%j gets a warning that says to quote it", (text, sign) => {
  const { warnings } = parseYaml("a.yaml", `first: 1\n${text}\n`);
  expect(warnings).toEqual([
    {
      code: "YAML_TEXT_CUT",
      file: "a.yaml",
      line: 1 + text.split("\n").length,
      cause: expect.stringContaining(sign),
      remedy: expect.stringContaining("quotes"),
    },
  ]);
});

test.each([
  "a: &word Hello there.\nb: *word",
  "x-words:\n  a: &word Hello there.",
  "a: &room { name: Hall }",
  "name: Town Square # do not rename",
  "name: Town Square # It was a field.",
  "say: Hello there. # said once a day.",
  "port: 4000 #was 23",
  "name: Hall\n#name: Old Hall",
  "a:\n  name: Hall\n  #name: Old Hall",
  "rooms:\n  #hall: {}\n  yard: {}",
  'say: "Cell #3, &Rnow"',
  "say: >\n  Cell #3, &Rnow",
  "a: { name: rope, price: }",
  "idles: [He sighs., He yawns.]",
  "keywords: [rope, coil of rope]",
])("%j gets no warning", (text) => {
  expect(parseYaml("a.yaml", text).warnings).toEqual([]);
});

test("a sentence with commas inside braces is read whole", () => {
  expect(parseYaml("a.yaml", "{ a: It is old, red, and\n  bent., b: 1 }").data).toEqual({
    a: "It is old, red, and bent.",
    b: 1,
  });
});

test("with `ids`, a value that is spelt as a key is text, and other numbers stay numbers", () => {
  const text =
    "zone: 010\nrooms:\n  010: { to: [010, 1e3, 0x10, 1.10, 10], odds: 0.50 }\n  1e3:\n  1.10:";
  const read = (options) => parseYaml("a.yaml", text, options).data;
  expect(read({ ids: true }).rooms["010"]).toEqual({
    to: ["010", "1e3", 16, "1.10", 10],
    odds: 0.5,
  });
  expect([read({ ids: true }).zone, read().rooms["010"].to[0]]).toEqual([10, 10]);
});

describe("a value of the wrong type", () => {
  const check = (schema, yaml) => {
    const { data, spellingOf } = parseYaml("a.yaml", `a: ${yaml}`);
    return validate(z.object({ a: schema }), data, spellingOf);
  };
  const exit = z.union([z.string(), z.object({ to: z.string(), hidden: z.boolean() })]);

  test.each([
    ["007", z.string(), "007"],
    ["1.10", z.union([z.string(), z.int()]), "1.10"],
    ["12345678901234567890", z.string(), "12345678901234567890"],
    ['"60"', z.int(), 60],
    ['["0.5"]', z.array(z.number()), [0.5]],
    ["No", z.boolean(), false],
    ["off", z.union([z.literal(false), z.object({})]), false],
    ["no", z.string(), "no"],
    ["2024-01-02", z.string(), "2024-01-02"],
    ["Locked.", z.enum(["open", "locked"]), "locked"],
    ["ｏｐｅｎ", z.enum(["open", "locked"]), "open"],
    ["{ to: 0x10, hidden: yes }", exit, { to: "0x10", hidden: true }],
  ])("%s is read as its schema wants it", (yaml, schema, a) => {
    expect(check(schema, yaml)).toEqual({ value: { a } });
  });

  test.each([
    ["true", z.string(), /quotes/],
    ["null", exit, /quotes/],
    ["[OOC]", z.string(), /quotes/],
    ["-5", z.union([z.string(), z.int().min(0)]), /too small/],
    ['"1,000"', z.int(), /expected number/],
    ["AB", z.enum(["ab", "Ab"]), /expected one of/],
  ])("%s is refused", (yaml, schema, words) => {
    const [{ message, remedy }] = check(schema, yaml).flaws;
    expect(`${message} ${remedy}`).toMatch(words);
  });

  test("is refused in data that no person wrote", () => {
    expect(validate(z.int(), "60").flaws).toHaveLength(1);
  });
});

test("a key that is there already is not suggested", () => {
  const [flaw] = validate(z.object({ port: z.int() }), { port: 1, prot: 2 }).flaws;
  expect(flaw.remedy).toBe("It has: port.");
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
  [
    "a tab that could be two depths",
    "a:\n  b:\n    c: 1\n\td: 2\n",
    /:4: this line is indented with a tab/,
  ],
  ["a mistake below tabs", "a:\n\tb: 1\n\tb: 2\n", /:3: "b" is given twice/],
  [
    "a Markdown fence with words after it",
    "```yaml\na: 1\n```\nEnjoy!\n",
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
