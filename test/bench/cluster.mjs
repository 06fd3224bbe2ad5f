// The cost of the hop between a portal node and a world node. It needs NATS_URL, and DATABASE_URL
// of a database that it may write to, both on this machine.
import { randomBytes } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { Bot, gather, median, rounded } from "./bot.mjs";
import { costs, fillRoom } from "./crowd.mjs";
import { forBots, startRuno } from "./server.mjs";
import { worldOf } from "./worlds.mjs";

async function roundTrip(bot, lines) {
  const once = async (n) => {
    const began = performance.now();
    await bot.ask(lines[n % lines.length], /Exits:/);
    return performance.now() - began;
  };
  return rounded(median((await gather(1000, once, 1)).slice(200)));
}

async function measure(setup, portal, servers, runs) {
  const bot = await (await Bot.connect(portal.ports)).enter("Walker");
  const row = {
    setup,
    "look ms": await roundTrip(bot, ["look"]),
    "zone crossing ms": await roundTrip(bot, ["west", "east"]),
  };
  await bot.ask("quit", /Goodbye/);
  const bots = await fillRoom(portal);
  const before = servers.map((server) => server.cpu());
  const [{ look, say }] = await costs([{ servers, bots }], runs);
  const used = servers.map((server, at) => server.cpu() - before[at]);
  for (const server of servers) await server.stop();
  return {
    ...row,
    "look µs": rounded(look),
    "say µs": rounded(say),
    "portal's share %": Math.round((100 * used[0]) / used.reduce((a, b) => a + b)),
  };
}

export async function cluster({ runs }) {
  for (const name of ["NATS_URL", "DATABASE_URL"]) {
    if (!/(^|[/@])(127\.0\.0\.1|localhost)[:/]/.test(process.env[name] ?? ""))
      throw new Error(`set ${name} to a server on this machine`);
  }
  const world = worldOf(200, { ...forBots, rooms: { start: "z0:r0" } });
  const alone = await startRuno(world);
  const rows = [await measure("one process", alone, [alone], runs)];

  const game = `bench-${randomBytes(4).toString("hex")}`;
  const node = (name) => ({ node: name, game, nats: { servers: process.env.NATS_URL } });
  const storage = { url: process.env.DATABASE_URL, shared: true };
  const worlds = await gather(
    2,
    (n) =>
      startRuno({
        ...world,
        plugins: {
          ...world.plugins,
          storage,
          cluster: node(`world-${n}`),
          "cluster-world": { zones: [`z${n}`] },
        },
      }),
    1,
  );
  const portal = await startRuno({
    base: "config/cluster/portal.yaml",
    plugins: { guard: false, cluster: node("portal") },
  });
  for (let tries = 0; !/world-1 .* z1/.test(await portal.ctl("nodes")); await pause(200))
    if (++tries > 100) throw new Error("the zones were not shared out");
  return [
    ...rows,
    await measure("a portal and two world nodes", portal, [portal, ...worlds], runs),
  ];
}
