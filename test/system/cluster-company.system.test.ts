import { startCluster, until } from "../support/cluster.ts";
import { TelnetPlayer } from "../support/telnet-player.ts";

const files = {
  "world/town.yaml": {
    zone: "town",
    rooms: { square: { name: "Square", exits: { east: "wood:edge", down: "crypt:stair" } } },
  },
  "world/wood.yaml": {
    zone: "wood",
    rooms: { edge: { name: "Edge", exits: { west: "town:square" } } },
  },
  "world/crypt.yaml": {
    zone: "crypt",
    instance: true,
    rooms: { stair: { name: "Stair", exits: { up: "town:square" } } },
  },
};

test("parties and staff tools work across nodes", async () => {
  const { port, nodes } = await startCluster({
    zones: { one: ["town"], two: ["wood", "crypt"] },
    files,
    world: { world: { path: "world" }, rooms: { start: "town:square" }, hints: false },
  });
  const ada = await TelnetPlayer.register(port, "Ada");
  const bob = await TelnetPlayer.register(port, "Bob");

  await bob.ask("east", /Edge/);
  await ada.ask("party invite bob", /You invite/);
  await bob.expect(/invites you/);
  await bob.ask("party accept\r\nparty say ahoy", /Bob: ahoy/);
  await ada.expect(/Bob: ahoy/);
  await ada.ask("party", /Bob.*Edge/);
  await bob.ask("west\r\nfollow ada", /You now follow/);
  await ada.ask("down", /Stair/);
  await bob.expect(/Stair/);
  await bob.ask("say together", /together/);
  await ada.expect(/together/);
  await ada.ask("up", /Square/);
  await bob.expect(/Square/);
  await bob.ask("unfollow\r\nparty leave", /You leave the party/);

  await nodes.one.ctl("grant", "Ada", "admin");
  await ada.ask("transfer bob wood:edge\r\nadjust bob coins 0", /is now 0/);
  await ada.ask("force bob say forced", /made to type/);
  await bob.expect(/You say, "forced"/);
  await bob.ask("bug too dark", /Thank you/);
  await until(() => ada.ask("reports", /wood:edge|no such reports/), /wood:edge/);
  await ada.ask("invisible", /You are invisible/);
  await until(() => bob.ask("who\r\nsay end", /You say/), /^(?![^]*Ada)/);

  // Every change counts, whether it meets Bob logging in, crossing, quitting or offline.
  await bob.ask("quit", /./);
  await bob.ended();
  for (let round = 1; round <= 3; round++) {
    ada.socket.write("adjust bob coins +1\r\n".repeat(20));
    const again = await TelnetPlayer.logIn(port, "Bob");
    again.socket.write("west\r\neast\r\n".repeat(3) + "quit\r\n");
    await again.ended();
    await ada.expect(new RegExp(`is now ${round * 20}\\.`));
  }

  await ada.ask("rename bob Rob", /now called Rob/);
  const rob = await TelnetPlayer.logIn(port, "Rob");
  expect(await ada.ask("adjust rob coins +0", /is now \d+/)).toContain("is now 60");
  await ada.ask("expunge rob for good", /has been deleted/);
  expect(await rob.ended()).toContain("being deleted");
}, 240_000);
