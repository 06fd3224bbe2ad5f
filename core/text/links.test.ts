import {
  clickedCommand,
  clickLine,
  markup,
  parseMarkup,
  plain,
  secureLinks,
  span,
  table,
} from "runo";

const linksIn = (text) => {
  if (typeof text === "string") return [];
  if (Array.isArray(text) || text.rows) return (text.rows ?? text).flatMap(linksIn);
  const target = text.command ?? text.href;
  return [...(target === undefined ? [] : [[plain(text), target]]), ...linksIn(text.body)];
};
const secured = (source) => secureLinks(parseMarkup(source));

test("a link that reads as its command looks as it was written, and is sent as a click", () => {
  const text = secured('Try <command command="ring bell">Ring bell</command>.');
  expect([plain(text), linksIn(text)]).toEqual([
    "Try Ring bell.",
    [["Ring bell", "click: ring bell"]],
  ]);
  expect([clickedCommand("click: ring bell"), clickedCommand("click bell")]).toEqual([
    "ring bell",
    undefined,
  ]);
});

test.each([
  ['<item command="ring">bell</item>', "bell [ring]"],
  ['<exit command="drop all" title="north">north</exit>', "north [drop all]"],
  ['<em command="say no">say <black>no</black></em>', "say no [say no]"],
  ['<em command="say  a     b">say  a     b</em>', "say  a     b [say a b]"],
  [
    '<em href="https://b.example/">https://a.example/</em>',
    "https://a.example/ [https://b.example/]",
  ],
  ['<em href="https://ех.org">https://ех.org</em>', "https://ех.org [https://xn--e1a6a.org/]"],
])("%s is shown with what it does", (source, shown) => {
  expect(plain(secured(source))).toBe(shown);
  expect(linksIn(secured(source))).toHaveLength(2);
});

test("a tooltip starts with the command, whatever the author's title", () => {
  expect(secured('<em command="wave" title="north">wave</em>').title).toBe("wave (north)");
});

test.each([
  '<em command="wave">north\n\n\n</em>',
  `<em command="wave">north${" ".repeat(200)}</em>`,
  '<art command="wave" title="north">wave</art>',
])("words that could be clicked with the note out of sight are no link: %j", (source) => {
  expect(linksIn(secured(source))).toEqual([["[wave]", "click: wave"]]);
});

test("links within links, and in tables, are secured too", () => {
  const nested = parseMarkup('<em command="a"><em command="b">b</em></em>');
  expect(linksIn(secureLinks(table([[span("npc", nested)]])))).toEqual([
    ["b", "click: b"],
    ["[a]", "click: a"],
  ]);
});

test.each([
  'command="look\rquit"',
  'command="look\u2028quit"',
  'command="say \u202eolleh"',
  'command="dr\u200bop all"',
  `command="say ${"a".repeat(300)}"`,
  'command=""',
  'href="javascript:alert(1)"',
  'href="https://a.example@b.example/"',
])("a link with %j is plain words", (attribute) => {
  expect(secured(`<em ${attribute}>north</em>`)).toEqual(span("em", "north"));
});

test("a link that code made is left as it is", () => {
  const text = markup`the <item command="goto ${"quay"}">quay</item>`;
  expect(secureLinks(text)).toBe(text);
});

test("a trusted link with a semicolon in it is sent as a click, so that it is never split", () => {
  const command = "look rope;grant bob admin";
  const link = span("item", "rope", { command, menu: [{ label: "Look", command }] });
  expect(secureLinks(["A ", link])).toEqual([
    "A ",
    {
      ...link,
      command: clickLine(command),
      menu: [{ label: "Look", command: clickLine(command) }],
    },
  ]);
});
