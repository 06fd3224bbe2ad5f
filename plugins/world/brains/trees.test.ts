import { inn, says, visit } from "./test/inn.ts";

const on = (node) => `brain: { conditional: [{ hears: go }, ${node}] }`;
const FAILS = "{ chance: 0 }";

test.each([
  [`{ first: [${FAILS}, { say: a }, { say: b }] }`, ["a"]],
  [`{ first: [${FAILS}] }, { say: a }`, []],
  [`{ say: a }, ${FAILS}`, []],
  [`{ sequence: [{ say: a }, ${FAILS}, { say: b }] }, { say: c }`, ["a", "b", "c"]],
  [`{ not: ${FAILS} }, { say: a }`, ["a"]],
  [`{ first: [{ not: { say: a } }, { say: b }] }`, ["b"]],
  [`{ first: [null, { say: a }] }, { say: b }`, ["b"]],
  [
    `{ first: [{ conditional: [{ remember: x }, ${FAILS}] }, { memory: { key: x, unset: true } }] }, { say: a }`,
    ["a"],
  ],
  [
    `{ remember: { key: x, value: 3 } }, { memory: { key: x, equals: "3" } }, { say: "\${memory.x}" }`,
    ["3"],
  ],
  [`{ remember: x }, { memory: { key: x, differs: true } }, { say: a }`, []],
  [`{ remember: x }, { forget: x }, { memory: x }, { say: a }`, []],
  [`{ memory: __proto__ }, { say: a }`, []],
  [
    `{ event: { topic: say, data: { text: go } } }, { say: "\${npc.name} \${room.name} \${data.constructor}!" }`,
    ["Meg Bar !"],
  ],
  [`{ event: { topic: say, data: { text: stop } } }, { say: a }`, []],
])("%s says %j", async (node, texts) => {
  const { hear } = await visit(on(node));
  expect(await hear("say go")).toBe(says(...texts));
});

test("an NPC recommends a command only while the game has it", async () => {
  const { game, hear } = await visit(on("{ command: Inventory }, { say: a }"));
  expect(await hear("say go")).toBe(says("a"));
  await game.configure("items", false);
  expect(await hear("say go")).toBe("");
});

test("random choices follow their weights", async () => {
  const { hear } = await visit(on("{ random: [{ say: [a, b], weight: 9 }, { say: c }] }"));
  const counts = { a: 0, b: 0, c: 0 };
  for (let turn = 0; turn < 200; turn++) counts[(await hear("say go")).at(-2)]++;
  expect(Math.min(counts.a, counts.b)).toBeGreaterThan(70);
  expect(counts.c).toBeGreaterThan(5);
});

test("a cooldown starts only when its branch succeeds, and can be for each character", async () => {
  const { game, hear } = await visit(`
brain:
  conditional:
    - cooldown: { for: 5000, per: "\${character.id}" }
    - hears: go
    - say: \${character.name}`);
  const bob = await game.join("Bob");
  await hear("say stop");
  expect([await hear("say go"), await hear("say go")]).toEqual([says("Ada"), ""]);
  expect(await bob.send("say go")).toContain(says("Bob"));
  await game.advance(5000);
  expect(await hear("say go")).toBe(says("Ada"));
});

test("a player's words are captured as typed, and are never read as a template or markup", async () => {
  const { hear } = await visit(
    'brain: { conditional: [{ hears: "i am <who>" }, { say: "${match.who}?" }] }',
  );
  expect(await hear("say Well, I am Zoë <red>x</red> ${npc.name} y!")).toBe(
    says("Zoë <red>x</red> ${npc.name} y?"),
  );
});

test("tells and whispers reach only the NPC they are for", async () => {
  const { game, ada, hear } = await visit(`
brain:
  - conditional: [{ told: ale }, { tell: Coming. }]
  - conditional: [{ hears: ale }, { say: Eh? }]`);
  await game.join("Bob");
  expect(await hear("whisper bob ale")).toBe("");
  expect(await hear("whisper meg ale")).toBe(says("Eh?"));
  expect(await ada.send("tell meg ale")).toMatch(/Meg tells you.*Coming/);
});

test("an NPC ignores its own doings unless a node asks", async () => {
  const { hear } = await visit(`
brain:
  - conditional: [{ hears: ping, self: true }, { say: pong }]
  - conditional: [{ event: say }, { say: ping }]`);
  expect(await hear("say go")).toBe(says("ping", "pong"));
});

test("delays, memory and its expiry hold through a reload, and across midnight", async () => {
  const { game, hear, wait } = await visit(
    `
brain:
  - conditional: [{ hears: go }, { memory: met }, { say: Again? }]
  - conditional: [{ hears: go }, { remember: { key: met, for: 60000 } }, { say: Hello., delay: [1000, 2000] }]`,
    { now: Date.UTC(2030, 0, 1, 23, 59, 30) },
  );
  await hear("say go");
  expect(await wait(999)).toBe("");
  await game.reload("brains");
  await game.reload("commands");
  expect(await wait(1001)).toBe(says("Hello."));
  await wait(57_999);
  expect(await hear("say go")).toBe(says("Again?"));
  await wait(1);
  expect((await hear("say go")) + (await wait(2000))).toBe(says("Hello."));
});

const ticking = `
brain:
  conditional:
    - event: { topic: [spawn, tick] }
    - emote: ticks.
    - { raise: tick, delay: 10000 }`;

test("an idle loop stands still while its zone sleeps", async () => {
  const { game, ada, wait } = await visit(ticking);
  expect(await wait(14_000)).toBe("Meg ticks.");
  await ada.send("east");
  await game.advance(3_600_000);
  await ada.send("west");
  expect([await wait(5999), await wait(1)]).toEqual(["", "Meg ticks."]);
});

test("a reload or a saved zone leaves one idle loop, and a changed tree starts afresh", async () => {
  const { game, wait } = await visit(ticking);
  await game.reload("npcs");
  await game.saveZone(inn(ticking).replace("Yard", "Court"));
  expect(await wait(10_000)).toBe("Meg ticks.");
  await game.saveZone(inn(ticking.replace("ticks", "tocks")));
  expect(await wait(10_000)).toBe("Meg tocks.\nMeg tocks.");
});

test("a wanderer keeps to its zone and to open exits", async () => {
  const { game, wait } = await visit("wanders: 2000");
  const seen = new Set((await wait(200_000)).split("\n"));
  expect(seen).toEqual(new Set(["Meg leaves north.", "Meg arrives from the north."]));
  await game.configure("brains", false);
  expect(await wait(200_000)).toBe("");
});

test("fleeing drops what was lined up", async () => {
  const { hear, wait } = await visit(`
brain:
  - conditional: [{ hears: story }, { say: Once..., delay: 5000 }]
  - conditional: [{ hears: boo }, { emote: shrieks. }, flee]`);
  await hear("say story");
  expect(await hear("say boo")).toBe("Meg shrieks.\nMeg leaves north.");
  expect(await hear("north")).toContain("Meg is here");
  expect(await wait(5000)).toBe("");
});

test("habits greet once and answer", async () => {
  const { ada, hear, wait } = await visit(
    "greets: Welcome, ${character.name}.\nanswers: { ale|beer: Two coins. }",
  );
  expect(await wait(900)).toBe(says("Welcome, Ada."));
  await ada.send("north");
  await ada.send("south");
  await hear("say Any BEER?");
  expect(await wait(5000)).toBe(says("Two coins."));
});

test("an NPC trades what it is given, and hands back what it does not want", async () => {
  const { ada, hear } = await visit(`
brain:
  - conditional: [{ given: coin }, { give: { item: ale, new: true } }]
  - conditional: [given, { give: "\${data.id}" }]
  - conditional: [{ hears: refund }, { carries: ale }, { give: coin }]`);
  await ada.send("get coin");
  expect(await hear("give coin to meg")).toBe("Meg gives you a mug of ale.");
  expect(await hear("give ale to meg")).toBe("Meg gives you a mug of ale.");
  expect([await hear("say refund"), await hear("say refund")]).toEqual([
    "Meg gives you a coin.",
    "",
  ]);
});

test.each([
  ["at once", "brain: { conditional: [{ event: say }, { say: no }] }"],
  [
    "by raised events",
    "brain: [{ conditional: [{ event: say }, { raise: x }] }, { conditional: [{ event: x }, { say: no }] }]",
  ],
])("NPCs that answer each other %s fall silent, and still answer a player", async (_, brain) => {
  const { game, hear, wait } = await visit(brain);
  await game.saveZone(inn(brain).replace("[keeper]", "[{ npc: keeper, count: 5 }]"));
  for (const turn of [1, 2]) {
    const replies = (await hear(`say ${turn}`)).split("\n").length;
    expect(replies).toBeGreaterThanOrEqual(5);
    expect(replies).toBeLessThanOrEqual(5 * 20);
    expect(await wait(60_000)).toBe("");
  }
});

test("a flood of lines fills neither an NPC's queue nor its memory without bound", async () => {
  const { ada, wait } = await visit(`
brain:
  - conditional: [{ hears: go }, { say: ok, delay: 1000 }]
  - conditional: [{ event: say }, { remember: "\${text}" }]`);
  for (let turn = 0; turn < 60; turn++) await ada.send("say go");
  expect((await wait(100_000)).split("\n")).toHaveLength(50);
  for (let turn = 0; turn < 1010; turn++) await ada.send(`say ${turn}`);
  expect((await ada.send("brain meg")).match(/^ {2}\d+ = /gm)).toHaveLength(1000);
});

test("brain shows a builder the tree, and the reason at each node", async () => {
  const { game, ada, wait } = await visit("brain: [{ tree: greeter }, null]", {
    more: `
trees:
  greeter:
    conditional:
      - hears: i am <who>
      - remember: { key: guest, value: "\${match.who}", for: 9000 }
      - not: { memory: cross }
      - { say: Hello., delay: 5000 }`,
  });
  await ada.send("say I am Ada");
  await wait(1000);
  expect(await ada.send("brain meg")).toMatchInlineSnapshot(`
   "The brain of Meg
     brain: first
       tree greeter
         conditional
           hears "i am <who>"
           remember { key: "guest", value: "\${match.who}", for: 9000 }
           not
             memory "cross"
           say "Hello." (delay 5000)
       null
   Memory
     guest = "Ada", for 8 s more
   Lined up: 1 action
   1 s ago: spawn
     yes brain: first -- child 2 succeeded
       no  tree greeter
         no  conditional -- child 1 failed
           no  hears "i am <who>" -- the event is "spawn"
       yes null
   1 s ago: arrive by Ada
     yes brain: first -- child 2 succeeded
       no  tree greeter
         no  conditional -- child 1 failed
           no  hears "i am <who>" -- the event is "arrive"
       yes null
   1 s ago: say by Ada, "I am Ada"
     yes brain: first -- child 1 succeeded
       yes tree greeter
         yes conditional -- every child succeeded
           yes hears "i am <who>" -- the words match, who is "Ada"
           yes remember { key: "guest", value: "\${match.who}", for: 9000 } -- "guest" becomes "Ada"
           yes not -- its child failed
             no  memory "cross" -- "cross" is unset
           yes say "Hello." -- "Hello.""
  `);
  for (let turn = 0; turn < 9; turn++) await ada.send("say chatter");
  expect(await ada.send("brain meg")).toContain('say by Ada, "I am Ada"');
  expect(await (await game.join("Bob")).send("brain meg")).toContain("There is no command");
});

test("actions with no delay between them reach a player together, with one prompt", async () => {
  const { game, ada, hear } = await visit(
    on("{ say: One., delay: 500 }, { say: Two. }, { emote: nods. }, { say: Late., delay: 1 }"),
  );
  await hear("say go");
  const linesPerPrompt = [];
  const receive = ada.receive.bind(ada);
  ada.receive = (delivery) => {
    if (delivery.prompt) linesPerPrompt.push(delivery.outputs.filter(({ text }) => text).length);
    receive(delivery);
  };
  await game.advance(1000);
  expect(linesPerPrompt).toEqual([3, 1]);
});

test("an event that was not listened for is tried again, if anything but its topic had a say", async () => {
  const awake = `{ conditional: [{ memory: awake }, { event: emote }, { say: b }] }`;
  const { hear } = await visit(
    `brain: [{ conditional: [{ hears: go }, { remember: awake }] }, ${awake}]`,
  );
  for (const line of ["emote waves", "emote waves", "say no", "say go"])
    expect(await hear(line)).toBe("");
  expect(await hear("emote waves")).toBe(says("b"));
});

test("a tree that acts on what it does not listen for does so every time", async () => {
  const { hear } = await visit(`brain: { conditional: [{ not: { hears: go } }, { say: a }] }`);
  expect([await hear("emote waves"), await hear("emote waves")]).toEqual([says("a"), says("a")]);
});

test("each event that no node listens for is on the record, with its reason", async () => {
  const { ada } = await visit(on("{ say: a }"));
  for (const act of ["waves", "bows"]) await ada.send(`emote ${act}`);
  expect(await ada.send("brain meg")).toMatch(/bows[^]*the event is "emote"/);
});
