import { startProcess } from "../support/game-process.ts";
import { PASSWORD, TelnetPlayer } from "../support/telnet-player.ts";
import { atTerminal } from "../support/terminal.ts";

const ZONE = `
zone: town
rooms:
  quay:
    name: Salt Quay
    description: ${"Gulls quarrel over the nets, and the tide drags at the piles. ".repeat(6)}
    exits: { north: cafe }
  cafe: { name: Café Zürich, exits: { south: quay } }
`;

async function startTown() {
  const game = await startProcess({
    plugins: {
      telnet: { tls: true },
      settings: {},
      world: { path: "world" },
      accounts: { hash: { memory: 8, passes: 1 } },
    },
    files: { "world/town.yaml": ZONE },
  });
  return { game, bob: await TelnetPlayer.register(game.port("telnet"), "Bob") };
}

async function register(ada) {
  await ada.sees("Name: ");
  await ada.types("Ada", "(y/n) ");
  await ada.types("y", "Choose a password: ");
  await ada.types(PASSWORD, "Repeat the password: ");
  await ada.types(PASSWORD, "Exits: north");
}

async function play(ada, bob) {
  await ada.types("say grüß dich", 'You say, "grüß dich"');
  await bob.expect(/Ada says, "grüß dich"/);
  bob.send("say 안녕");
  await ada.sees('Bob says, "안녕"');
  await ada.types("north", "Café Zürich");
  await ada.types("south", "Exits: north");
}

test("TinTin++ plays with compression on, across a reload of telnet", async () => {
  const { game, bob } = await startTown();
  const ada = await atTerminal("tt++", "-G start.tin", {
    "start.tin": `#config {charset} {UTF-8}
#config {mccp} {on}
#config {debug telnet} {on}
#session runo 127.0.0.1 ${game.port("telnet")}
`,
  });
  await register(ada);
  expect(ada.screen).toMatch(/MCCP2 INITIALIZED/);
  await play(ada, bob);
  expect((await game.ctl("reload", "telnet")).output).toContain("started telnet");
  await play(ada, bob);
  await ada.types("set width", "100 (auto)");
  await ada.types("quit", "Goodbye.");
  await ada.sees("DIED");
  expect(ada.screen).not.toMatch(/COMPRESSION ERROR/);
  expect(ada.screen).not.toContain(PASSWORD);
});

test("telnet plays in colour at its window's width, hides the password, and survives Ctrl-C", async () => {
  const { game, bob } = await startTown();
  const ada = await atTerminal("telnet", `127.0.0.1 ${game.port("telnet")}`);
  await register(ada);
  await play(ada, bob);
  await ada.types("set width", "100 (auto)");
  await ada.types("\x03look", "Salt Quay");
  expect(ada.screen).toContain("\x1b[1;38;5;221mSalt Quay");
  expect(ada.screen).not.toContain(PASSWORD);

  const stopped = game.stop();
  await ada.sees("shutting down");
  expect(await stopped).toBe(0);
});

test("openssl s_client plays over TLS", async () => {
  const { game, bob } = await startTown();
  const address = `127.0.0.1:${game.port("telnet-tls")}`;
  const ada = await atTerminal("openssl", `s_client -quiet -connect ${address}`);
  await ada.sees("self-signed certificate");
  await register(ada);
  await play(ada, bob);
  await ada.types("quit", "Goodbye.");
});
