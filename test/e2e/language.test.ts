import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isList, plain, type Text } from "runo";
import { Defeated } from "runo/combat";
import { Commands, CommandUnknown, Language } from "runo/commands";
import { Items } from "runo/items";
import { Purses, Traded } from "runo/shops";
import { startGame, type TestPlayer } from "runo/testing";
import {
  root,
  runo,
  scratch,
  startProcess,
  testConfig,
  writeFiles,
} from "../support/game-process.ts";
import { ARTICLE, encode, madeUpLanguage, PLURAL } from "../support/made-up-language.ts";

const PASSWORD = "plum tree ladder";
const wordsIn = (text: string) => text.toLowerCase().match(/[a-z]+/g) ?? [];
const pairsIn = (words: readonly string[]) =>
  words.slice(1).map((word, at) => `${words[at]} ${word}`);

/** The English that a game replaces with files of its own: zones, help topics, rules and socials. */
const dataFiles = ["game", "plugins"].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => /\.(yaml|txt)$/.test(file) && !/importer|test/.test(file))
    .map((file) => readFileSync(join(root, folder, file), "utf8").replace(/<\/?\w[^<>]*>/g, " ")),
);
const data = ` ${wordsIn(dataFiles.join(" ")).join(" ")} `;

function stringsIn(value: unknown, depth = 0): string[] {
  if (typeof value === "string") return [value];
  if (typeof value !== "object" || !value || depth > 5) return [];
  // Links keep their English commands, and a character's parts are not for showing.
  const shown = Object.entries(value).filter(
    ([key]) => !/^(command|words|parts|lastGood)$/.test(key),
  );
  return shown.flatMap(([, each]) => stringsIn(each, depth + 1));
}

function linksIn(text: Text): string[] {
  if (typeof text === "string") return [];
  if (isList(text)) return text.flatMap(linksIn);
  if (text.tag === undefined) return linksIn(text.rows);
  return [...(text.menu?.map(({ command }) => command) ?? []), ...linksIn(text.body)].concat(
    text.command ?? [],
  );
}

test("a walk through the example game in a made-up language shows no English but the game's own", async () => {
  // A view's whole result is encoded, so English that is handed to a view is looked for there.
  const facts = new Map<string, string>();
  const translation = madeUpLanguage((view, given) => {
    for (const text of stringsIn(given)) if (/[a-z] [a-z]/i.test(text)) facts.set(text, view);
  });
  const game = await startGame({
    config: join(root, "config", "game.yaml"),
    plugins: [translation],
  });
  expect(await game.ctl("language")).toBe("Nothing is left to translate.");

  const known = new Set(game.use(Language).terms().words);
  const unknown = game.record(CommandUnknown);
  const [trades, defeats] = [game.record(Traded), game.record(Defeated)];
  const prompts: string[] = [];
  const typed: string[] = [];
  /** Types lines with every word that the engine knows in the new language. */
  async function play(player: TestPlayer, ...lines: string[]) {
    let answers = "";
    for (const line of lines) {
      typed.push(line);
      answers += await player.send(
        line.replace(/[a-z/]+/g, (word) => (known.has(word) ? encode(word) : word)),
      );
      prompts.push(player.prompt);
      await game.advance(2000);
    }
    return answers;
  }

  const ada = await game.connect();
  await play(ada, "A", "Ada", "maybe", "no", "Ada", "yes", "short", PASSWORD, PASSWORD);
  const bram = await game.join("Bram", { client: { height: 6 } });
  const carried = () =>
    game
      .use(Items)
      .in({ character: ada.character })
      .map(({ name }) => name);
  expect(ada.room).toBe("harbour:quay");

  await play(ada, "look", "look people", "look north", "exits", "read notice", "get rope here");
  expect(carried()).toEqual([`${ARTICLE} coil of rope`]);
  await play(ada, "look my rope", "drop all", `get 1 rope${PLURAL}`, "look me", "wave at bram");
  await play(ada, "say hello", "emote hums.", "whisper to bram psst", "tell bram hi", "general hi");
  await play(ada, "history general", "channels", "who", "set width off", "set colour", "set");
  await play(ada, "mail send bram news", "Ahoy", "/show", "/help", "/nonesuch", "/send");
  expect(await play(bram, "mail read")).toContain(encode("Ahoy"));
  await play(bram, "mail reply 1", "/cancel", "help");
  expect(bram.prompt).toContain(encode("q to stop"));
  expect(await bram.send(encode("q"))).toBe("");

  await play(ada, "north", "talk", "2", "yes", "journal", "run 1north,east", "give rope to wick");
  await play(ada, "up", "unlock door", "open door", "close up", "open up", "up", "up");
  expect(ada.room).toBe("harbour:belfry");
  await play(
    ada,
    "run 2down",
    "west",
    "south",
    "talk",
    "2",
    "1",
    "choose",
    "choose dwarf",
    "choose rogue",
  );
  game.use(Purses).change(ada.character, 100);
  await play(ada, "east", "list", "buy cutlass", "buy nonesuch", "value cutlass", "wear all");
  expect(trades).toMatchObject([{ verb: "buy" }]);
  expect(await play(ada, "remove my cutlass", "wear cutlass", "equipment")).toContain(
    encode("You wield"),
  );

  const cy = await game.join("Cy", { room: "cave:pools" });
  await play(cy, "consider crab", "attack crab", "north");
  await game.advance(120_000);
  expect(defeats).not.toEqual([]);
  await play(cy, "loot", "score");

  // Every command, bare and with a word that means nothing, and its help.
  const commands = game
    .use(Commands)
    .list(ada.character)
    .filter(({ category }) => category !== encode("socials"));
  const words = new Set(commands.map(({ word, english = word }) => english));
  for (const word of words) {
    if (["quit", "password", "twofactor"].includes(word)) continue;
    await play(ada, word, `${word} qq`, `help ${word}`);
  }
  await play(ada, "twofactor", "help search rope", "help basics", "smile", "smile qq");
  expect(words.size).toBeGreaterThan(80);
  expect(unknown).toEqual([]);

  const outputs = [ada, bram, cy].flatMap((player) => player.outputs);
  const own = new Set(
    wordsIn(`ada bram cy qq ${typed.join(" ")}`).filter((word) => !known.has(word)),
  );
  const shown = [...outputs.map(({ text = "" }) => plain(text)), ...prompts];
  const untranslated = shown
    .flatMap((text) => text.split(/[\n\u0410-\u044f]+/))
    .filter((run) => !data.includes(` ${wordsIn(run).join(" ")} `))
    .filter((run) => wordsIn(run).some((word) => !own.has(word)));
  expect([...new Set(untranslated)]).toEqual([]);
  const isEngines = (pair: string) =>
    !data.includes(` ${pair} `) && !pair.split(" ").some((word) => own.has(word));
  expect([...facts].filter(([text]) => pairsIn(wordsIn(text)).some(isEngines))).toEqual([]);
  const channels = outputs.findLast((each) => each.data?.name === "Comm.Channel.List")?.data?.value;
  expect(JSON.stringify(channels)).not.toMatch(/"caption":"[a-z]/i);

  // Links hold English commands, and those still run.
  await ada.send(encode("inventory"));
  const links = linksIn(ada.outputs.findLast(({ text }) => text)?.text ?? "");
  await ada.send(links.find((link) => link.startsWith("remove ")) ?? "");
  await ada.send(links.find((link) => /^drop .*cutlass/.test(link)) ?? "");
  expect(carried().join()).not.toContain("cutlass");
}, 120_000);

test("the template names every shipped set of views, and runs as it is", async () => {
  const base = join(root, "config", "standard.yaml");
  const dir = scratch({ "game.yaml": testConfig({}, base) });
  const ask = async (...words: string[]) =>
    (await runo(["ctl", "language", ...words, "--config", join(dir, "game.yaml")])).output;
  const english = await startProcess({ dir });
  const template = await ask("template");
  expect(template).toContain("views.override(roomViews, {");
  expect(template).not.toContain("Import the views");
  await english.stop();

  writeFiles(dir, {
    "game.yaml": testConfig({ "./translation.ts": {} }, base),
    "translation.ts": template.replace('"look": ""', '"look": "titta"'),
  });
  await startProcess({ dir });
  expect(await ask()).toContain('"drop"');
  expect(await ask()).not.toContain('"look"');
}, 60_000);
