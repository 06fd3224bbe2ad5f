// Players spread over a world of as many rooms, each sending a command every 2 s.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as pause } from "node:timers/promises";
import { Bot, gather, nameFor, quantile, rounded } from "./bot.mjs";
import { forBots, heldUp, MODES, startRuno } from "./server.mjs";
import { scatter, worldOf } from "./worlds.mjs";

const LOGINS_AT_ONCE = 200;
const EVERY_MS = 2000;
/** At full size. It is long enough to hold a full garbage collection, and three rounds of pings. */
const SECONDS = 60;
const COMMANDS = [
  ["look", "Exits:"],
  ["north", "Exits:"],
  ["say fine weather for it", "You say"],
  ["east", "Exits:"],
  ["inventory", "carrying"],
];

/** Sends every bot's commands on a fixed schedule, answered or not, and times each from when it was due. */
async function play(bots, seconds) {
  const waits = [];
  const pending = bots.map(() => []);
  bots.forEach((bot, n) => {
    let text = "";
    bot.listener = (chunk) => {
      text += chunk;
      for (
        let at;
        pending[n][0] && (at = text.indexOf(pending[n][0].answer)) >= 0;
        text = text.slice(at + 1)
      ) {
        waits.push(performance.now() - pending[n].shift().due);
      }
      // An answer may be split between chunks.
      text = pending[n][0] ? text.slice(-10) : "";
    };
  });
  const total = (bots.length * seconds * 1000) / EVERY_MS;
  const start = performance.now();
  for (let sent = 0; sent < total; await pause(1)) {
    for (
      let due;
      sent < total && (due = start + (sent * EVERY_MS) / bots.length) <= performance.now();
      sent++
    ) {
      const n = sent % bots.length;
      const [line, answer] = COMMANDS[(n + Math.floor(sent / bots.length)) % COMMANDS.length];
      pending[n].push({ answer, due });
      bots[n].send(line);
    }
  }
  for (let tries = 0; waits.length < total && tries < 1000; tries++) await pause(10);
  return { waits, lost: total - waits.length };
}

async function measure(count, transport, mode, seconds, runs) {
  const world = worldOf(count, { ...forBots, "./scatter.js": {} });
  const runo = await startRuno({
    ...world,
    mode,
    files: { ...world.files, "scatter.js": scatter(count) },
  });
  const empty = { kept: (await runo.probe()).kept, resident: runo.memory() };
  const bots = await gather(
    count,
    async (n) => (await Bot.connect(runo.ports, transport)).enter(nameFor(n)),
    LOGINS_AT_ONCE,
  );
  await play(bots, 10);

  const rows = await gather(runs, () => timeRun(runo, bots, seconds), 1);
  const kept = (await runo.probe()).kept - empty.kept;
  for (const bot of bots) bot.close();
  await runo.stop();
  return rows.map(({ resident, ...row }) => ({
    players: count,
    transport,
    mode,
    ...row,
    "peak KB each": rounded(((resident - empty.resident) * 1024) / count),
    // The probe sees only the world process.
    ...(mode === MODES[0] && { "kept KB each": rounded(kept / count) }),
  }));
}

async function timeRun(runo, bots, seconds) {
  await runo.stalls();
  const ownDelay = monitorEventLoopDelay({ resolution: 10 });
  ownDelay.enable();
  const before = { cpu: runo.cpu(), at: performance.now(), ...heldUp() };
  const own = process.cpuUsage();
  let resident = 0;
  const gauge = setInterval(() => (resident = Math.max(resident, runo.memory())), 500);
  const { waits, lost } = await play(bots, seconds);
  clearInterval(gauge);
  ownDelay.disable();
  const load = (runo.cpu() - before.cpu) / (performance.now() - before.at) / 10;
  const { user, system } = process.cpuUsage(own);
  const ownLoad = (user + system) / (performance.now() - before.at) / 10;
  const { stall, collection } = await runo.stalls();
  return {
    "p50 ms": rounded(quantile(waits, 0.5)),
    "p99 ms": rounded(quantile(waits, 0.99)),
    "worst ms": rounded(quantile(waits, 1)),
    lost,
    "% of a core": rounded(load),
    "stall ms": rounded(stall),
    "GC ms": rounded(collection),
    "bots' % of a core": rounded(ownLoad),
    "bots' stall ms": rounded(ownDelay.max / 1e6),
    "disk wait ms": heldUp().disk - before.disk,
    "stolen ms": heldUp().host - before.host,
    resident,
  };
}

const chosen = (variable, usual) => process.env[variable]?.split(",") ?? usual;

export async function players({ runs, sizes }) {
  const size = sizes.at(-1);
  const rows = [];
  for (const mode of chosen("RUNO_BENCH_MODES", MODES))
    for (const transport of chosen("RUNO_BENCH_TRANSPORTS", ["telnet", "compressed", "websocket"]))
      rows.push(
        ...(await measure(10_000 * size, transport, mode, SECONDS * size, Math.min(runs, 3))),
      );
  return rows;
}
