import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { plain } from "runo";
import { MaySpeak } from "runo/channels";
import { Characters } from "runo/characters";
import { Actions } from "runo/commands";
import { Happened, Rooms } from "runo/rooms";
import { Social } from "runo/socials";
import { startGame } from "runo/testing";
import { fill } from "./wording.ts";

const inn = (socials = {}) => ({ zone: "inn", rooms: { bar: { name: "Bar" } }, socials });
const toast = {
  alone: { actor: "You raise your cup.", others: "$n raises $s cup. $e is merry." },
  target: { actor: "You drink to $N.", others: "$n drinks to $N, and tells $M so." },
  missing: "You drink to absent friends.",
};

async function gather(options = {}) {
  const game = await startGame({ plugins: ["socials"], world: inn({ toast }), ...options });
  const [ada, bob, cy] = [await game.join("Ada"), await game.join("Bob"), await game.join("Cy")];
  const play = async (line) => {
    bob.read();
    cy.read();
    return [await ada.send(line), bob.read(), cy.read()];
  };
  return { game, ada, bob, play };
}

test.each([
  ["smile", ["You smile.", "Ada smiles.", "Ada smiles."]],
  ["smile bob", ["You smile at Bob.", "Ada smiles at you.", "Ada smiles at Bob."]],
  ["SMIL at B", ["You smile at Bob.", "Ada smiles at you.", "Ada smiles at Bob."]],
  ["smile me", ["You smile to yourself.", "Ada smiles to themself.", "Ada smiles to themself."]],
  ["wave ada", ["You wave.", "Ada waves.", "Ada waves."]],
  ["social hug bob", ["You hug Bob.", "Ada hugs you.", "Ada hugs Bob."]],
  ["smile dan", ['There is nobody called "dan" here.', "", ""]],
  ["toast dan", ["You drink to absent friends.", "", ""]],
  ["hug", ['That needs someone else: "hug <someone>".', "", ""]],
  ["social constructor", ['There is no social "constructor". Type "socials" for a list.', "", ""]],
])("%s is right for the actor, the target and an onlooker", async (line, seen) => {
  expect(await (await gather()).play(line)).toEqual(seen);
});

test("pronouns are the player's choice, and last", async () => {
  const { game, ada, bob, play } = await gather();
  expect((await play("toast"))[2]).toBe("Ada raises their cup. Ada is merry.");
  expect(await ada.send("pronouns she/her")).toBe("Socials call you she/her.");
  await bob.send("pronouns he");
  await game.reload("socials");
  expect((await play("toast"))[2]).toBe("Ada raises her cup. She is merry.");
  expect((await play("toast bob"))[2]).toBe("Ada drinks to Bob, and tells him so.");
});

test("a name is never read as a code", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom("$", "n", "N", "&", "<", " ") }), (name) => {
      const party = { character: { name, kind: "npc" }, pronoun: "it" };
      expect(plain(fill("Pay $n $$5.", party))).toBe(`Pay ${name} $5.`);
    }),
    { seed: 1 },
  );
});

test("an NPC performs a social, and the room hears of it", async () => {
  const { game, ada } = await gather();
  const cook = game.use(Characters).spawn({ name: "the cook" });
  game.use(Rooms).place(cook, game.use(Rooms).get("inn:bar"));
  const happened = game.record(Happened);
  game.use(Actions).perform(cook, Social, { name: "bow", target: "ada" });
  await game.idle();

  expect(ada.read()).toContain("The cook bows to you.");
  expect(happened).toMatchObject([
    {
      topic: "social",
      actor: cook,
      target: ada.character,
      data: { name: "bow", text: "The cook bows to Ada." },
    },
  ]);
});

test("ignoring and gagging cover socials", async () => {
  const { game, bob, play } = await gather({ plugins: ["socials", "channels"] });
  await bob.send("ignore ada");
  expect(await play("poke bob")).toEqual(["You poke Bob.", "", "Ada pokes Bob."]);
  game.ctx.veto(MaySpeak, ({ channel }) => `No ${channel}s.`);
  expect(await play("poke bob")).toEqual(["No socials.", "", ""]);
});

test("a zone's socials change when it is saved, and a bad code is refused with its line", async () => {
  const { game, ada } = await gather();
  await game.saveZone(inn({ smile: { alone: { actor: "You beam." } }, poke: false }));
  expect(await ada.send("smile")).toBe("You beam.");
  expect(await ada.send("socials")).not.toMatch(/toast|poke/);

  await expect(
    startGame({ plugins: ["socials"], world: inn({ hum: { alone: { actor: "Hum at $N." } } }) }),
  ).rejects.toThrow(/zone1\.yaml:8: .*"\$N" means nothing/);
});

test("the game's own file comes last, and is followed while the game runs", async () => {
  const dir = mkdtempSync(join(tmpdir(), "runo-socials-"));
  const file = join(dir, "socials.yaml");
  const write = (actor) =>
    writeFileSync(file, `socials:\n  toast:\n    alone: { actor: ${actor} }\n`);
  try {
    write("Cheers.");
    const { game, ada } = await gather({
      settings: { socials: { standard: false, files: [file] } },
    });
    expect(await ada.send("socials")).toMatch(/^toast\n/);
    expect(await ada.send("toast")).toBe("Cheers.");
    write("Skol.");
    await game.filesChanged(file);
    expect(await ada.send("toast")).toBe("Skol.");
    write("$q");
    await expect(game.filesChanged(file)).rejects.toThrow(/socials.yaml:3: .*means nothing/);
    expect(await ada.send("toast")).toBe("Skol.");
    expect(await ada.send("toast bob")).toContain("not done to anyone");
  } finally {
    rmSync(dir, { recursive: true });
  }
});

test("socials can be switched off", async () => {
  const { game, ada } = await gather({ world: { zone: "inn", rooms: { bar: { name: "Bar" } } } });
  await game.configure("socials", false);
  expect(await ada.send("smile")).toContain("There is no command");
});

test("everyday words have an answer, with or without their up and down", async () => {
  const ada = await (
    await startGame({ plugins: ["socials"], world: "{ zone: z, rooms: { a: { name: A } } }" })
  ).join("Ada");
  for (const line of ["sit", "sit down"]) expect(await ada.send(line)).toBe("You sit down.");
  for (const line of ["stand", "stand up"]) expect(await ada.send(line)).toBe("You stand up.");
});
