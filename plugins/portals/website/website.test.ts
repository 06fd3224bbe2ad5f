import { join } from "node:path";
import { definePlugin } from "runo";
import { Perception } from "runo/characters";
import { Help } from "runo/help";
import { startGame } from "runo/testing";
import { Web } from "runo/web";
import { scratch } from "../../../test/support/game-process.ts";
import { visit } from "../web/test/site.ts";

const start = (plugins, website = {}) =>
  startGame({ plugins: [...plugins, "web", "website"], settings: { web: { port: 0 }, website } });
const get = (game, path) => visit(game.use(Web).url() + path);

test("hidden players and staff-only help stay hidden", async () => {
  const secrets = definePlugin({
    name: "secrets",
    requires: [Help, Perception],
    init(ctx) {
      ctx.use(Help).addTopic({ name: "boats", body: "Row <gently>." });
      ctx.use(Help).addTopic({ name: "smiting", body: "Row with nobody.", role: "admin" });
      ctx.use(Perception).addRule({ presence: (_, { id }) => (id === "bob" ? false : undefined) });
    },
  });
  const game = await start(["help", secrets]);
  await game.join("Ada");
  await game.join("Bob");
  await game.reload("website");

  const who = (await get(game, "/who")).text;
  expect(who).toMatch(/One player is[^]*Ada/);
  expect(who).not.toContain("Bob");
  for (const path of ["/help", "/help?q=row"]) {
    const { text } = await get(game, path);
    expect(text).toContain('href="/help/boats"');
    expect(text).not.toContain("smiting");
  }
  expect((await get(game, "/help/Boats")).text).toContain("Row &#60;gently&#62;.");
  expect((await get(game, "/help/smiting")).status).toBe(404);
});

test("a game sets the text, colours and menu, and the client links to the pages until they are off", async () => {
  const game = await start(["client"], {
    about: "A **port**.",
    colours: { dark: { accent: "#7cc4ee" } },
    menu: { "/who": "Sailors" },
  });
  expect((await get(game, "/about")).text).toContain("<strong>port</strong>");
  expect((await get(game, "/website/style.css")).text).toContain("--accent: #7cc4ee");
  expect((await get(game, "/")).text).toContain('<a href="/who">Sailors</a>');
  await game.configure("website", false);
  expect((await get(game, "/who")).status).toBe(404);
  expect((await get(game, "/")).text).not.toContain("Sailors");
});

test("a game's own route wins, even if its plugin starts first", async () => {
  const own = definePlugin({
    name: "own",
    requires: [Web],
    init(ctx) {
      for (const path of ["/who", "/help/*"])
        ctx.use(Web).route("GET", path, () => ({ body: "mine" }));
    },
  });
  const game = await start([own, "help"]);
  for (const path of ["/who", "/help/quit"]) expect((await get(game, path)).text).toBe("mine");
});

test("the logo heads every page, and a file that is no picture is refused", async () => {
  const picture = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0xff]);
  const dir = scratch({ "Logo.PNG": picture, "logo.txt": "" });
  const game = await start([], { logo: join(dir, "Logo.PNG") });
  const [, source] = /<img src="([^"]+)"/.exec((await get(game, "/about")).text);
  const { bytes, headers } = await get(game, source);
  expect([headers["content-type"], bytes]).toEqual(["image/png", picture]);

  for (const file of ["logo.txt", "missing.png"])
    await expect(start([], { logo: join(dir, file) })).rejects.toThrow("there is no picture at");
});
