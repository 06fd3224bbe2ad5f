import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { keyIn, startSmtp } from "../../plugins/access/email/test/smtp.ts";
import { Browser } from "../../plugins/ops/admin/test/dashboard.ts";
import { openSsh } from "../../plugins/portals/ssh/test/openssh.ts";
import { startCluster, until } from "../support/cluster.ts";
import { cli, root, scratch, startProcess } from "../support/game-process.ts";
import { PASSWORD, TelnetPlayer } from "../support/telnet-player.ts";

const [address, password] = ["ada@example.org", PASSWORD];
const NEW_PASSWORD = "walrus Pencil orbit 83";
const cheap = { hash: { memory: 8, passes: 1 } };
const files = {
  "world/town.yaml": {
    zone: "town",
    rooms: { quay: { name: "Quay", exits: { east: "wood:edge" } } },
  },
  "world/wood.yaml": {
    zone: "wood",
    rooms: { edge: { name: "Edge", exits: { west: "town:quay" } } },
  },
};
const town = { world: { path: "world" }, rooms: { start: "town:quay" }, hints: false };
const base = join(root, "config/standard.yaml");

const browserAt = (game) => new Browser(undefined, `http://127.0.0.1:${game.port("web")}`);

async function register(game, name) {
  const browser = browserAt(game);
  await browser.submit("/account/register", { name, new: password, repeat: password });
  return browser;
}

async function logInBySsh(game, name) {
  const terminal = await openSsh(game).open(name);
  await terminal.sees("password: ");
  await terminal.types(password, "Quay");
  return terminal;
}

test("under the supervisor, a login to the pages, a waiting email and an SSH player outlive a restart", async () => {
  const smtp = await startSmtp();
  const game = await startProcess({
    base,
    files,
    plugins: {
      ...town,
      ...smtp.settings,
      ssh: { port: 0 },
      accounts: cheap,
      guard: { loginsPerMinute: 2 },
    },
    command: [process.execPath, cli, "start", "--supervise", "--config", "game.yaml"],
  });
  const ada = await register(game, "Ada");
  const terminal = await logInBySsh(game, "Ada");
  smtp.stalls = true;
  const stalled = new Promise((resolve) => smtp.events.once("stalled", resolve));
  await ada.submit("/account/email", { address, password });
  await stalled;
  smtp.stalls = false;

  expect(await game.ctl("restart")).toMatchObject({ code: 0 });
  await terminal.types("say back", 'You say, "back"');
  expect(await ada.read("/who")).toContain("Ada");
  expect(await ada.read("/about")).toContain(`ssh -p ${game.port("ssh")} NAME@127.0.0.1`);
  const letter = { to: "Ada", subject: "Nets", body: "Mend them." };
  expect(await ada.submit("/account/write", letter)).toContain("is sent");
  await terminal.sees("A letter has come");

  const email = await smtp.next();
  expect(email).toContain(`${ada.url}/account/verify?key=`);
  expect((await ada.post("/account/verify", { key: keyIn(email) })).status).toBe(200);

  const guess = async () =>
    (await browserAt(game).post("/account/login", { name: "Ada", password: "guess" })).status;
  expect([await guess(), await guess(), await guess()]).toEqual([403, 403, 429]);
}, 180_000);

test("in a cluster, any world node's pages serve a player who is on another by SSH, and an email goes once", async () => {
  const smtp = await startSmtp();
  const { portal, nodes, port } = await startCluster({
    zones: { one: ["town"], two: ["wood"] },
    files,
    world: { ...town, ...smtp.settings },
    portal: { ssh: { port: 0 } },
  });
  const ada = await register(nodes.one, "Ada");
  await ada.submit("/account/email", { address, password });
  const stranger = browserAt(nodes.two);
  expect((await stranger.post("/account/verify", { key: keyIn(await smtp.next()) })).status).toBe(
    200,
  );
  await ada.submit("/account/email", { notes: "on" });

  const bob = await TelnetPlayer.register(port, "Bob");
  await bob.ask("mail ada Nets\r\nMend them.\r\n.", /is sent/);
  expect(await smtp.next()).toContain("A letter has come for Ada");

  const terminal = await logInBySsh(portal, "Ada");
  await terminal.types("east", "Edge");
  await terminal.types("alias zz look", "zz");
  await until(() => stranger.read("/who"), /2 players are online. Ada Bob/);
  await until(() => ada.read("/about"), new RegExp(`ssh -p ${portal.port("ssh")} `));
  expect(await ada.read("/account/mail")).toContain("Nets");
  const [character] = JSON.parse((await ada.post("/account/export", { password })).text).characters;
  expect(JSON.stringify(character.parts["aliases/aliases"])).toContain("zz");
  await nodes.one.ctl("announce", "Fair");
  await until(() => stranger.read("/news"), /Fair/);

  // The reset is the next email, so the note was not sent by both nodes.
  await stranger.post("/account/forgot", { address });
  const reset = { key: keyIn(await smtp.next()), new: NEW_PASSWORD, repeat: NEW_PASSWORD };
  expect((await browserAt(nodes.one).post("/account/reset", reset)).status).toBe(200);
  await terminal.exited;
  expect((await ada.get("/account")).status).toBe(303);
}, 180_000);

test("an idle game loads none of the packages behind its pages, email and SSH", async () => {
  const smtp = await startSmtp();
  const plugins = { ...town, ...smtp.settings, ssh: { port: 0 }, website: { about: "*Hi*" } };
  // The first run makes the host key.
  const first = await startProcess({ base, files, plugins });
  await first.stop();

  // Node's coverage report names every script that has run.
  const report = scratch();
  await (await startProcess({ dir: first.dir, env: { NODE_V8_COVERAGE: report } })).stop();
  const scripts = readdirSync(report)
    .flatMap((file) => JSON.parse(readFileSync(join(report, file), "utf8")).result)
    .map(({ url }) => url);
  expect(scripts).toContainEqual(expect.stringContaining("dist/cli.js"));
  const heavy = /markdown-it|nodemailer|qrcode-generator|ssh2|x509\/|otpauth|zxcvbn/;
  expect(scripts.filter((url) => heavy.test(url))).toEqual([]);
}, 60_000);
