import { definePlugin } from "runo";
import { Commands } from "runo/commands";
import { startGame } from "runo/testing";
import { Web } from "runo/web";
import { visit } from "../web/test/site.ts";

const settings = { web: { port: 0 } };

test("the page is served with no game behind it, through a reload, until it is switched off", async () => {
  const game = await startGame({ plugins: ["web", "client"], settings });
  const page = () => visit(game.use(Web).url());
  await game.reload("client");
  const { text, headers } = await page();
  expect(text).toContain("<title>Test Game</title>");
  expect(headers["content-security-policy"]).not.toMatch(/unsafe|\*|https?:/);
  await game.configure("client", false);
  expect((await page()).status).toBe(404);
});

test("a player is told the words that they may type, and a stranger none", async () => {
  const smite = definePlugin({
    name: "smite",
    requires: [Commands],
    init: (ctx) =>
      ctx.use(Commands).add({ pattern: "smite", help: "Smite.", role: "admin", run() {} }),
  });
  const game = await startGame({ plugins: ["web", "client", smite], settings });
  const callers = [
    await game.join("Ada", { roles: ["admin"] }),
    await game.join("Bob"),
    await game.connect(),
  ];
  for (const caller of callers) await caller.sendData("Runo.Words");
  const [ada, bob, stranger] = callers.map((caller) => caller.data("Runo.Words"));
  expect(ada).toEqual([...bob, "smite"].sort());
  expect(bob).toContain("quit");
  expect(stranger).toEqual([]);
});
