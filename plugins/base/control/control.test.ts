import { startGame } from "runo/testing";

async function start() {
  const game = await startGame({ plugins: ["control", "help", { name: "bell" }] });
  return { game, root: await game.join("Root", { roles: ["admin"] }), ada: await game.join("Ada") };
}

test.each(["plugins", "reload", "enable help", "disable help"])(
  "a player cannot use %s",
  async (line) => {
    expect(await (await start()).ada.send(line)).toContain("There is no command");
  },
);

test("an admin reloads, disables and enables plugins, this one included", async () => {
  const { root, ada } = await start();
  expect(await root.send("reload commands")).toMatch(
    /^Reloaded in \d+ ms: started commands, control, help/,
  );
  expect(await root.send("disable help")).toMatch(/stopped help\.$/);
  expect(await root.send("plugins")).toMatch(/^help +off/m);
  expect(await ada.send("help")).toContain("There is no command");
  await root.send("enable help");
  expect(await ada.send("help")).toContain("general");
});

test.each([
  ["reload hlep", /^there is no plugin "hlep"\. Did you mean "help"\? \[PLUGIN_NOT_FOUND\]$/],
  [
    "disable storage",
    /^Reload refused; the old version goes on\.\n.*"characters" needs Storage.*$/,
  ],
  ["reload", /^No plugin has changed\.$/],
])("%s is answered once", async (line, reply) => {
  expect(await (await start()).root.send(line)).toMatch(reply);
});

test("admins, and only they, are told the file and line of a refused reload", async () => {
  const { game, root, ada } = await start();
  await expect(game.reload({ name: "bell", init: () => null.clapper })).rejects.toThrow();
  expect(root.read()).toMatch(/control\.test\.ts:\d+: plugin "bell" failed to start/);
  expect(ada.read()).toBe("");
});
