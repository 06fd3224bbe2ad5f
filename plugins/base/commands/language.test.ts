import { definePlugin } from "runo";
import { Commands, Language, type Translation } from "runo/commands";
import { startGame } from "runo/testing";

const world = `
zone: hus
rooms:
  hall: { name: Hall, exits: { north: { to: yard, door: { name: port, state: closed } } }, items: [coin, coin, bag], npcs: [cat] }
  yard: { name: Gård, exits: { south: hall } }
items:
  coin: { name: krona }
  bag: { name: påse, container: true }
npcs:
  cat: { name: katt }
`;
const swedish: Translation = {
  words: {
    look: ["titta", "t"],
    get: "ta",
    put: "lägg",
    open: "öppna",
    run: "spring",
    in: "ini",
    "put in": "i",
    all: "allt",
    door: "dörr",
    north: ["norr", "n"],
    south: "söder",
    "<items>": "saker",
    "<container>": "behållare",
    drop: "",
    lok: "titt",
  },
  phrases: { "Put something in a container.": "Lägg något i en behållare." },
  grammar: {
    articles: ["en", "ett"],
    singulars: (word) => [word.replace(/or$/, "a")],
    withArticle: (name) => `en ${name}`,
  },
};
const translating = (translation: Translation) =>
  definePlugin({
    name: "svenska",
    requires: [Language, Commands],
    init(ctx) {
      ctx.use(Language).add(translation);
      ctx.use(Commands).wrap("open", (conn, _args, next) => (conn.print("Gnissel."), next()));
    },
  });
async function start(translation = swedish) {
  const plugins = ["items", "npcs", "help", translating(translation)];
  const game = await startGame({ plugins, world });
  return { game, ada: await game.join("Ada") };
}

test("a game's words are typed, abbreviated, suggested and explained, and English ones only run", async () => {
  const { ada } = await start();
  expect(await ada.send("tit")).toMatch(/en krona[^]*En katt[^]*Exits: norr/);
  expect(await ada.send("ta 2 kronor")).toContain("en krona (2)");
  expect(await ada.send("lägg allt i påse")).toContain("You put en krona (2)");
  expect(await ada.send("t krona ini påse")).toContain("You see en krona");
  expect(await ada.send("lägg")).toBe("Usage: lägg <saker> i <behållare>");
  expect(await ada.send("help put")).toContain("Lägg något i en behållare.");
  expect(await ada.send("tittta")).toContain('Did you mean "titta"?');
  expect(await ada.send("loo")).not.toMatch(/Hall|"look"/);
  expect(await ada.send("look")).toContain("Hall");
  expect(await ada.send("öppna dörr")).toMatch(/Gnissel[^]*You open the port/);
  await ada.send("spring 1norr");
  expect(ada.room).toBe("hus:yard");
  await ada.send("go söder");
  expect(ada.room).toBe("hus:hall");
});

test("the game is English again when the translation is switched off", async () => {
  const { game, ada } = await start();
  await game.configure("svenska", false);
  expect(await ada.send("titta")).toContain("There is no command");
  expect(await ada.send("loo")).toMatch(/a krona[^]*The katt[^]*Exits: north/);
});

test("a translator is told what is missing and what is misspelt, and gets a template", async () => {
  const { game } = await start();
  expect(game.log.map(({ msg }) => msg).join()).toMatch(/Still in English: words \d+/);
  const report = await game.ctl("language");
  expect(report).toMatch(/Words:[^]*"drop"[^]*Phrases:[^]*Views:[^]*"rooms.noExit"/);
  expect(report).not.toContain('"look"');
  expect(report).toMatch(/unknown to the running plugins:\n {2}"lok"$/);
  const template = await game.ctl("language", "template");
  expect(template).toContain('import { roomViews } from "runo/rooms";');
  expect(template).toMatch(/"look": "",[^]*views.override\(roomViews, \{[^]*You can't go that way/);
});

test("a word that hides an English command is reported, and one with a space is refused", async () => {
  const { game } = await start({ words: { look: "drop" } });
  expect(game.log.map(({ msg }) => msg).join()).toContain(`"drop" is the game's word for "look"`);
  await expect(start({ words: { get: "ta upp" } })).rejects.toThrow(
    /"get" is translated as "ta upp"/,
  );
});
