import { definePlugin, z } from "runo";
import { Brains } from "runo/brains";
import { Emote } from "runo/channels";
import { inn, open, says, visit } from "./test/inn.ts";

const combat = definePlugin({
  name: "combat",
  requires: [Brains],
  init: (ctx) =>
    ctx.use(Brains).addNode("attack", {
      kind: "action",
      args: z.enum(["hard", "soft"]),
      build: (how) => (thought) => {
        thought.act(Emote, { text: thought.fill(`hits \${character.name} ${how}.`) });
        return true;
      },
    }),
});

test.each([
  ["sya: hi", /there is no node "sya". Did you mean "say"/],
  ["attack: hard", /Did you mean "combat\/attack"/],
  ["combat/atack: hard", /Did you mean "combat\/attack"/],
  ["combt/attack: hard", /Did you mean "combat\/attack"/],
  ["combat/attack: gently", /"combat\/attack" is not valid/],
  ["{ say: hi, dealy: 5 }", /also has "dealy". Did you mean "delay"/],
  ["{ say: hi, delay: [9, 1] }", /shorter delay comes first/],
  ["{ hears: hi, delay: 5 }", /cannot have a delay/],
  ["say", /"say" needs a value/],
  ["flee: fast", /nothing may follow/],
  ["say: ${caracter.name}", /Did you mean "character.name"/],
  ["hears: (a|b", /never closed/],
  ["hears: ^(a+)+$", /no regular expression/],
  ["memory: { key: a, equal: b }", /Did you mean "equals"/],
  ["give: alee", /Did you mean "ale"/],
  ["tree: nowhere", /"nowhere", which is not among the trees/],
  ["[null]", /Put the list under/],
])("the node %s is a mistake, named with its line", async (node, message) => {
  const zone = inn(`brain:\n  sequence:\n    - null\n    - ${node}`);
  const error = await open(zone, { plugins: [combat] }).catch((thrown) => thrown);
  expect(error.message).toMatch(/zone1\.yaml:16: /);
  expect(error.message).toMatch(message);
});

test("shared trees that form a circle are refused", async () => {
  const more = "trees:\n  a: { not: { tree: b } }\n  b: [{ tree: a }]";
  await expect(open(inn("brain: { tree: a }", more))).rejects.toThrow(
    /zone1\.yaml:16: .*circle: inn:a -> inn:b -> inn:a/,
  );
});

test("shared trees that double at each of 40 levels cannot stall a decision", async () => {
  const levels = Array.from(
    { length: 40 },
    (_, at) => `  t${at}: { sequence: [{ tree: t${at + 1} }, { tree: t${at + 1} }] }`,
  );
  const more = ["trees:", ...levels, "  t40: null"].join("\n");
  const { hear } = await visit(
    "brain: { conditional: [{ hears: go }, { say: a }, { tree: t0 }] }",
    { more },
  );
  expect(await hear("say go")).toBe(says("a"));
});

const fighter = (how) =>
  `brain: { conditional: [{ hears: go }, { first: [{ combat/attack: ${how} }, { combat/attack: soft }, { say: Peace. }] }] }`;

test("a node whose plugin is off fails, with one warning, and works once it is on", async () => {
  const { game, hear } = await visit(fighter("hard"), {
    plugins: [combat],
    settings: { combat: false },
  });
  expect(await hear("say go")).toBe(says("Peace."));
  expect(game.log.filter(({ msg }) => msg.includes('"combat/attack" always fails'))).toHaveLength(
    1,
  );
  await game.configure("combat", {});
  expect(await hear("say go")).toBe("Meg hits Ada hard.");
  await game.configure("combat", false);
  expect(await hear("say go")).toBe(says("Peace."));
});

test("a plugin that is switched on has its nodes checked then", async () => {
  const { game } = await visit(fighter("gently"), {
    plugins: [combat],
    settings: { combat: false },
  });
  await expect(game.configure("combat", {})).rejects.toThrow(/zone1\.yaml:13: .*combat\/attack/);
});

test("a bad save leaves the old tree running", async () => {
  const { game, hear } = await visit("brain: { conditional: [{ hears: go }, { say: a }] }");
  await game.saveZone(inn("brain: { sya: b }")).catch(() => {});
  expect(await hear("say go")).toBe(says("a"));
});

const coded = (tree) =>
  definePlugin({
    name: "lore",
    requires: [Brains],
    init: (ctx) => ctx.use(Brains).addTree("meg", tree, { npcs: ["inn:keeper"] }),
  });

test("a tree in code mixes nodes and functions, and one that throws only fails", async () => {
  const broken = () => {
    throw new Error("oops");
  };
  const isAda = ({ event }) => event.character.name === "Ada";
  const tree = { conditional: [{ hears: "go" }, { first: [broken, isAda] }, { say: "a" }] };
  const { game, hear } = await visit("keywords: []", { plugins: [coded(tree)] });
  expect(await hear("say go")).toContain(says("a"));
  expect(game.takeFaults()).toMatchObject([{ plugin: "lore", message: "oops" }]);
  await game.reload(coded({ conditional: [{ hears: "go" }, { say: "b" }] }));
  expect(await hear("say go")).toBe(says("b"));
});

test("a mistake in a tree in code is named by its path", async () => {
  await expect(
    visit("keywords: []", { plugins: [coded({ first: [{ sya: "a" }] })] }),
  ).rejects.toThrow(/lore\/meg\.first\.0\.sya: there is no node "sya"/);
});

test("without channels and items, the nodes that need them fail and the rest run", async () => {
  const { wait } = await visit(
    "brain: [{ say: hi }, { give: ale }, { conditional: [enters, { wander: true, delay: 5 }] }]",
    {
      settings: { channels: false, items: false },
    },
  );
  expect(await wait(5)).toBe("Meg leaves north.");
});
