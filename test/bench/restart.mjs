// How long players wait while the world of a supervised game restarts, or comes back from a crash.
import { setTimeout as pause } from "node:timers/promises";
import { Bot, gather, median, nameFor, rounded } from "./bot.mjs";
import { forBots, MODES, startRuno } from "./server.mjs";

const PLAYERS = 30;
const TRANSPORTS = ["telnet", "compressed", "websocket"];

/** Has every bot type without cease while `upset` runs, and gives the longest wait for an answer. */
async function longestWait(bots, upset) {
  let [longest, isOver] = [0, false];
  const typing = bots.map(async (bot) => {
    while (!isOver) {
      const began = performance.now();
      await bot.ask("inventory", /carrying/);
      longest = Math.max(longest, performance.now() - began);
      await pause(20);
    }
  });
  await upset();
  isOver = true;
  await Promise.all(typing);
  return longest;
}

export async function restart({ runs }) {
  const runo = await startRuno({ mode: MODES[1], plugins: forBots });
  const bots = await gather(PLAYERS, async (n) =>
    (await Bot.connect(runo.ports, TRANSPORTS[n % TRANSPORTS.length])).enter(nameFor(n)),
  );
  const upsets = {
    "runo ctl restart": () => runo.ctl("restart"),
    async "kill -9"() {
      // A world that crashes soon after its start is made to wait.
      await pause(10_000);
      process.kill(runo.pids()[1], "SIGKILL");
      await runo.logged(/^the world is up$/);
    },
  };
  const rows = [];
  for (const [after, upset] of Object.entries(upsets)) {
    const waits = await gather(runs, () => longestWait(bots, upset), 1);
    rows.push({
      after,
      "pause ms": rounded(median(waits)),
      "each run": waits.map(rounded).join(" "),
    });
  }
  for (const bot of bots) bot.close();
  await runo.stop();
  return rows;
}
