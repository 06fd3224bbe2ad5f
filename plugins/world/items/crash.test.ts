import { startProcess } from "../../../test/support/game-process.ts";
import { TelnetPlayer } from "../../../test/support/telnet-player.ts";
import { town, wood } from "./test/town.ts";

test("what a player was told they took, dropped or put away is so after kill -9", async () => {
  const before = await startProcess({
    plugins: {
      listeners: {},
      telnet: {},
      accounts: { hash: { memory: 8, passes: 1 } },
      items: {},
      world: { path: "world" },
    },
    files: { "world/town.yaml": town, "world/wood.yaml": wood },
  });
  let ada = await TelnetPlayer.register(before.port("telnet"), "Ada");
  ada.send(
    "get all\r\nput 2 coins in sack\r\nn\r\nunlock chest\r\nopen chest\r\nput rope in chest",
  );
  await ada.ask("drop coin", /You drop/);
  await before.stop("SIGKILL");

  const after = await startProcess({ dir: before.dir });
  ada = await TelnetPlayer.logIn(after.port("telnet"), "Ada");
  expect(ada.greeting).toContain("You see an oak chest and a gold coin here.");
  expect(await ada.ask("look in chest", /rope/)).toContain("a gold coin (2)");
  expect(await ada.ask("i", /key/)).toContain("carrying:\n  a canvas sack\n  an iron key");
  expect(await ada.ask("look in sack", /coin/)).toContain("a gold coin (2)");
  expect(await ada.ask("south", /Exits/)).not.toContain("You see");
}, 60_000);
