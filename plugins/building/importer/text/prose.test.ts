import fc from "fast-check";
import { parseMarkup, parseYaml, plain } from "runo";
import { toYaml } from "../write/yaml.ts";
import { colourCodesOf, TAGS } from "./colours.ts";
import { Prose } from "./prose.ts";

const convert = (text, file = text) => new Prose(colourCodesOf(file)).markup(text);

test.each([
  ["a {rred{x fox", "a <red>red</red> fox"],
  ["{RThe fox, {{sly", "<bright-red>The fox, {sly</bright-red>"],
  ["a @rred@n fox @@ home", "a <red>red</red> fox @ home"],
  ["a \tGgreen\tn fox", "a <bright-green>green</bright-green> fox"],
  ["a @[F520]rusty@n fox", "a <#ff6600>rusty</#ff6600> fox"],
  ["a &rred&n fox && hound", "a <red>red</red> fox & hound"],
  ["a &+Bblue&N fox", "a <bright-blue>blue</bright-blue> fox"],
  [
    "a \x1b[1;31mred \x1b[32mgreen\x1b[0m fox\x1b[2J",
    "a <bold><red>red </red><green>green</green></bold> fox",
  ],
  ["a \x1b[38;5;196;44mred\x1b[m fox", "a <#ff0000>red</#ff0000> fox"],
])("the codes in %j become tags", (text, markup) => {
  expect(convert(text)).toBe(markup);
});

test.each([
  "salt&pepper, black&white and rock&roll",
  "meet @noon by the @gate",
  "a {brace in prose",
])("%j is prose in a file that has no colours", (text) => expect(convert(text)).toBe(text));

test.each([
  "R&D at AT&T, bed & board",
  "write to bob@mail.example now",
  "a sign reads {closed for good}",
  "@@@@ &&&& {{{{",
])("%j is left alone even in a file that has colours", (text) => {
  const markup = convert(text, "{rx{x ~ @rx@n ~ &rx&n");
  expect(plain(parseMarkup(markup))).toBe(text);
});

test("wrapped lines are joined, and an indent starts a paragraph", () => {
  const text = `   The road runs on between hedges that nobody has cut for many years, and
the ruts are full of water.  To the north it climbs towards the ruins of
Highwatch.
   A gate hangs open.
`;
  expect(convert(text)).toBe(
    "The road runs on between hedges that nobody has cut for many years, and the ruts are full of water. To the north it climbs towards the ruins of Highwatch.\nA gate hangs open.",
  );
});

test("verse and lists keep their lines", () => {
  for (const text of [
    "The tide comes in,\nThe tide goes out,\nAnd takes the boat.",
    "Bring:\n- a rope\n- a lamp",
  ])
    expect(convert(text)).toBe(text);
});

test("a drawing keeps its shape, and only one without words is hidden from screen readers", () => {
  const cat = "  /\\_/\\\n ( o.o )\n  > ^ <";
  const map = "   Inn\n    |\nMill---Quay";
  expect(plain(parseMarkup(convert(`It shows:\n\n${cat}\n\nThat is all.`)))).toBe(
    `It shows:\n\n${cat}\n\nThat is all.`,
  );
  expect(convert(cat)).toBe(`<art>${cat}</art>`);
  expect(convert(map)).toBe(`<pre>${map}</pre>`);
});

const texts = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 60 }).map((all) => all.join(""));
const PIECES = [
  "word",
  "A long run of words that fills half a line",
  " ",
  "    ",
  "\n",
  "\n",
  "\t",
  ".",
  "|",
  "---",
  "#",
  ": ",
  '"',
  "é",
  "<",
  "<pre>",
  "</pre>",
  "</x>",
  "&lt;",
  "&amp;",
];

test("any text keeps every character that shows, through markup and through YAML", () => {
  fc.assert(
    fc.property(texts([...PIECES, "<red>", "</red>"]), (text) => {
      const markup = new Prose([]).markup(text);
      expect(plain(parseMarkup(markup)).replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
      const zone = { zone: "z", rooms: { hall: { name: "Hall", description: markup } } };
      expect(parseYaml("zone", toYaml(zone)).data.rooms.hall.description ?? "").toBe(markup);
    }),
    { seed: 10, numRuns: 400 },
  );
});

test("any mixture of codes gives sound markup", () => {
  const prose = new Prose([...colourCodesOf("{rx{x ~ @rx@n ~ &rx&n ~ \trx\tn"), TAGS]);
  const codes = [
    "{r",
    "{x",
    "{",
    "@G",
    "@",
    "&b",
    "&",
    "\x1b[1m",
    "\x1b[38;5;999m",
    "\x1b",
    "<b>",
    "</b>",
    "<red>",
    "</red>",
  ];
  fc.assert(
    fc.property(texts([...PIECES, ...codes]), (text) => {
      expect(plain(parseMarkup(prose.markup(text)))).not.toContain("\x1b");
    }),
    { seed: 10, numRuns: 400 },
  );
});
