// What opening and closing copies of a zone costs, and what it leaves behind.
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import Database from "libsql";
import { Bot, gather, nameFor, rounded } from "./bot.mjs";
import { forBots, startRuno } from "./server.mjs";

const PLAYERS = 20;

const helper = `import { Engine } from "runo";
import { Commands } from "runo/commands";
import { Instances } from "runo/instances";
import { Rooms } from "runo/rooms";
export default { name: "delver", requires: [Commands, Instances, Rooms], init(ctx) {
  const [rooms, instances] = [ctx.use(Rooms), ctx.use(Instances)];
  let visits = 0;
  // A new group for each visit, so that each gets a new copy.
  instances.addGroups(() => String(visits));
  ctx.use(Commands).add({ pattern: "delve", help: "", run({ character }) {
    visits++;
    rooms.place(character, rooms.get("vault:granary"));
  } });
  ctx.use(Engine).addVerb({ usage: "copies", help: "", run: () => String(instances.copies().length) });
} };`;

/** Players open copies of the example game's vault, disturb its items and its door, and leave. */
export async function instances({ sizes }) {
  const runo = await startRuno({
    plugins: { ...forBots, instances: { linger: 100 }, "./delver.js": {} },
    files: { "delver.js": helper },
  });
  const bots = await gather(PLAYERS, async (n) =>
    (await Bot.connect(runo.ports)).enter(nameFor(n)),
  );
  async function visit(bot) {
    await bot.ask("delve", /weevil/);
    await bot.ask(
      "get peg\r\nunlock slab\r\nopen slab\r\ndrop peg\r\nwest\r\nup",
      /Under the Stones/,
    );
  }
  async function openAndClose(count) {
    await Promise.all(bots.map((bot) => gather(count / PLAYERS, () => visit(bot), 1)));
    while ((await runo.ctl("copies")) !== "0") await pause(50);
  }
  function countRows() {
    const database = new Database(join(runo.dir, "data/game.db"), { readonly: true });
    const [{ rows }] = database.prepare("SELECT count(*) AS rows FROM documents").all();
    database.close();
    return rows;
  }

  const count = 1000 * Math.max(...sizes);
  const rows = [];
  // The first rounds also pay for code that is compiled and caches that are filled once.
  for (let round = 1; round <= 9; round++) {
    const before = { ...(await runo.probe()), rows: countRows(), cpu: runo.cpu() };
    await openAndClose(count);
    const cpu = runo.cpu() - before.cpu;
    const after = await runo.probe();
    rows.push({
      round,
      copies: count,
      "CPU ms each": rounded(cpu / 1000 / count),
      "KB kept, in all": Math.round(after.kept - before.kept),
      "rows gained": countRows() - before.rows,
      "handles and timers gained": after.handles - before.handles,
    });
  }
  await runo.stop();
  return rows;
}
