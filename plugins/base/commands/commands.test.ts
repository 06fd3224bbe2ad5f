import fc from "fast-check";
import { definePlugin } from "runo";
import { Commands, CommandUnknown, defineCommand, MayCommand, pick } from "runo/commands";
import { startGame } from "runo/testing";
import { match } from "./match.ts";
import { parsePattern } from "./pattern.ts";

const echoing = (pattern, more = {}) => ({
  pattern,
  help: "",
  run: (conn, args) => conn.print(`${pattern.split(" ")[0]} ${JSON.stringify(args)}`),
  ...more,
});
const offering = (name, ...list) =>
  definePlugin({
    name,
    requires: [Commands],
    init: (ctx) => list.forEach((command) => ctx.use(Commands).add(command)),
  });
const play = async (...list) =>
  (await startGame({ plugins: [offering("test", ...list)] })).join("Ada");

test.each([
  ["give <item> to <who>", "give coil of rope TO Bob", { item: "coil of rope", who: "Bob" }],
  [
    "give <item> to <who>",
    "give \"guide to knots\" to 'old Bob'",
    { item: "guide to knots", who: "old Bob" },
  ],
  ["give <item> to <who>", "give guide to knots to Bob", { item: "guide to knots", who: "Bob" }],
  ["ring [times:int]", "ring", {}],
  ["ring [times:int]", "RING  -3 ", { times: -3 }],
  ["buy [count:int] <what:text>", "buy 2 red apples", { count: 2, what: "red apples" }],
  ["buy [count:int] <what:text>", "buy red apples", { what: "red apples" }],
  ["note <text:text>", `note it's  "fine", isn't it`, { text: `it's  "fine", isn't it` }],
  ["put <item> in|into <box>", "put key into box", { item: "key", box: "box" }],
  ["peer (at) <thing>", "peer at gull", { thing: "gull" }],
  ["peer (at) <thing>", "peer gull", { thing: "gull" }],
  ["take <item> [from <box>]", "take red key from box", { item: "red key", box: "box" }],
  ["take <item> [from <box>]", "take red key", { item: "red key" }],
])("%s reads %s", async (pattern, line, args) => {
  expect(await (await play(echoing(pattern))).send(line)).toBe(
    `${pattern.split(" ")[0]} ${JSON.stringify(args)}`,
  );
});

test.each([
  ["ring twice", '"twice" is not a whole number.\nUsage: ring [times]'],
  ["ring 1.5", '"1.5" is not a whole number.\nUsage: ring [times]'],
  [
    "ring 99999999999999999999",
    '"99999999999999999999" is too large a number.\nUsage: ring [times]',
  ],
  ["ring 1 2", "Usage: ring [times]"],
  ["rin", "ring {}"],
  ["ri", '"ri" could mean ride or ring.'],
  ["toll", "ring {}"],
  ["!3", 'ring {"times":3}'],
  ["rnig", 'There is no command "rnig". Did you mean "ring"?'],
  ["qui", 'There is no command "qui". Did you mean "quit"?'],
  ["constructor", 'There is no command "constructor". Type "help" for a list.'],
  ["  ", ""],
])("%j answers %j", async (line, reply) => {
  const ada = await play(
    echoing("ring [times:int]", { aliases: ["toll"], symbol: "!" }),
    echoing("ride"),
  );
  expect(await ada.send(line)).toBe(reply);
});

test("a command with a role does not exist for others, and an admin has every role", async () => {
  const game = await startGame({
    plugins: [offering("test", echoing("delve", { role: "builder" }))],
  });
  const unknown = game.record(CommandUnknown);
  const replies = [];
  for (const roles of [[], ["builder"], ["admin"]])
    replies.push(await (await game.join(`P${roles}`, { roles })).send("delv"));
  expect(replies).toEqual([
    'There is no command "delv". Type "help" for a list.',
    "delve {}",
    "delve {}",
  ]);
  expect(unknown).toMatchObject([{ word: "delv" }]);
});

test("plugins add kinds of argument, dynamic commands, prompts and vetoes", async () => {
  const plugin = definePlugin({
    name: "test",
    requires: [Commands],
    init(ctx) {
      const commands = ctx.use(Commands);
      commands.addKind("knot", {
        phrase: true,
        parse: (text) => (text === "reef knot" ? { value: 8 } : { error: "No such knot." }),
      });
      commands.add(echoing("tie <knot:knot>"));
      commands.addDynamic(({ id }) => [
        defineCommand(echoing(id)),
        defineCommand(echoing("tickle")),
      ]);
      commands.addPrompt(({ name }, before) => [name, before]);
      ctx.veto(MayCommand, ({ word }) => (word === "quit" ? "Not mid-knot." : undefined));
    },
  });
  const ada = await (await startGame({ plugins: [plugin] })).join("Ada");
  const replies = [];
  for (const line of ["ti reef knot", "tie granny", "ada", "tick", "quit"])
    replies.push(await ada.send(line));
  expect(replies).toEqual([
    'tie {"knot":8}',
    "No such knot.",
    "ada {}",
    "tickle {}",
    "Not mid-knot.",
  ]);
  expect(ada.prompt).toBe("Ada> ");
});

test.each([
  [undefined, 1, "ring {}"],
  ["shares", 0, "ring {}"],
  ["replaces", 0, "Usage: ring <times>"],
])(
  "when two plugins have one word and the claim is %s, there are %i reports",
  async (claim, reports, reply) => {
    const game = await startGame({
      plugins: [
        offering("bell", echoing("ring")),
        offering("phone", echoing("ring <times:int>", { claim })),
      ],
    });
    await game.reload("bell");
    const ada = await game.join("Ada");
    expect([await ada.send("ring 2"), await ada.send("ring")]).toEqual(['ring {"times":2}', reply]);
    expect(
      game.log.filter(({ msg }) => /"phone" and "bell" both claim the command "ring"/.test(msg)),
    ).toHaveLength(reports);
  },
);

test("a command that throws is the fault of its own plugin", async () => {
  const game = await startGame({
    plugins: [offering("bell", { pattern: "ring", help: "", run: () => null.clapper })],
  });
  const reply = await (await game.join("Ada")).send("ring");
  const [fault] = game.takeFaults();
  expect(fault).toMatchObject({ plugin: "bell", what: 'command "ring"' });
  expect(reply).toBe(`Sorry, something went wrong. If you report it, quote ${fault.ref}.`);
});

test.each([
  "",
  "<who> waves",
  "ring <times",
  "ring <a> <a>",
  "ring [<a> [b]]",
  "ring <times:integer>",
])("the pattern %j is refused", async (pattern) => {
  await expect(play(echoing(pattern))).rejects.toMatchObject({ code: "COMMAND_BAD_PATTERN" });
});

const anyKind = { isPhrase: () => true, parse: (_, value) => ({ value }) };

test("quoted arguments come back as they were, whatever they hold", () => {
  const phrase = fc.stringMatching(/^[a-z' ]{0,12}( to )?[a-z]{0,3}$/);
  const { elements } = parsePattern("give <item> to <who>");
  fc.assert(
    fc.property(phrase, phrase, (item, who) => {
      expect(match(elements, ` "${item}" to "${who}"`, anyKind)).toEqual({ args: { item, who } });
    }),
    { seed: 1 },
  );
});

test("the rest of a line comes back as typed", () => {
  const { elements } = parsePattern("say <text:text>");
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."a \"'é") }), (text) => {
      expect(match(elements, text, anyKind)?.args.text).toBe(text.trim() || undefined);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a line that splits in countless ways is given up on", () => {
  expect(
    match(
      parsePattern("x <a> to <b> to <c> to <d> to <e> end").elements,
      "to ".repeat(2000),
      anyKind,
    ),
  ).toBeUndefined();
});

test.each([
  ["coin", [0]],
  ["2.coin", [1]],
  ["3.coin", []],
  ["0.coin", []],
  ["all.coin", [0, 1]],
  ["all coin", [0, 1]],
  ["all", [0, 1, 2, 3]],
  ["the SILVER co", [1]],
  ["epee", [3]],
  ["sword", [3]],
  ["allspice", []],
  ["t", []],
  ["", []],
])("%j picks %j", (words, places) => {
  const things = [
    { name: "gold coin" },
    { name: "the silver coin" },
    { name: "coinpurse" },
    { name: "épée", keywords: ["sword"] },
  ];
  expect(pick(things, words)).toEqual(places.map((at) => things[at]));
});
