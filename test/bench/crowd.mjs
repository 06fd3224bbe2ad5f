// 100 players in one room, each sending a command as soon as the last is answered.
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Bot, gather, median, nameFor, rounded } from "./bot.mjs";
import { forBots, root, startRuno, startServer } from "./server.mjs";

const PLAYERS = 100;
const WORK = {
  look: { line: "look", answer: "Exits", unit: "Exits", each: 1 },
  say: {
    line: "say the xyzzy tide turns at dusk",
    answer: "You say",
    unit: "xyzzy",
    each: PLAYERS,
  },
};

/** Counts a word in a stream, wherever the chunks happen to end. */
function counting(word) {
  let carried = "";
  return (chunk) => {
    const text = carried + chunk;
    carried = text.slice(-(word.length - 1));
    let found = 0;
    for (let at = -1; (at = text.indexOf(word, at + 1)) >= 0;) found++;
    return found;
  };
}

/** The servers' CPU time for one unit of work, in microseconds. */
async function cost(servers, bots, { line, answer, unit, each }, seconds) {
  const cpu = () => servers.reduce((sum, server) => sum + server.cpu(), 0);
  const [before, end] = [cpu(), performance.now() + seconds * 1000];
  let [sent, answered, units] = [0, 0, 0];
  for (const bot of bots) {
    const [answers, delivered] = [counting(answer), counting(unit)];
    const send = () => (sent++, bot.send(line));
    bot.listener = (text) => {
      units += delivered(text);
      if (answers(text) === 0) return;
      answered++;
      if (performance.now() < end) send();
    };
    send();
  }
  await pause(seconds * 1000);
  for (let waits = 0; answered < sent || units < sent * each; waits++) {
    if (waits > 1000) throw new Error(`${sent * each - units} of "${line}" were lost`);
    await pause(10);
  }
  return (cpu() - before) / units;
}

/** The median cost of each kind of work, over several runs after one to warm up. */
export async function costs(servers, bots, runs) {
  const result = {};
  for (const [name, work] of Object.entries(WORK)) {
    await cost(servers, bots, work, 1);
    result[name] = median(await gather(runs, () => cost(servers, bots, work, 3), 1));
  }
  for (const bot of bots) bot.close();
  return result;
}

export const fillRoom = ({ ports }) =>
  gather(PLAYERS, async (n) => (await Bot.connect(ports)).enter(nameFor(n)));

export async function crowd({ runs }) {
  const runo = await startRuno({ plugins: forBots });
  const bots = await fillRoom(runo);
  await pause(200);
  const { length } = await bots[0].ask("look", /Exits:[^]*> /);
  const ours = await costs([runo], bots, runs);
  await runo.stop();

  const bare = await startServer([join(root, "test/bench/bare.mjs"), String(length)]);
  const floor = await costs([bare], await gather(PLAYERS, () => Bot.connect(bare.ports)), runs);
  await bare.stop();
  return Object.keys(WORK).map((work) => ({
    work,
    "bare µs": rounded(floor[work]),
    "Runo µs": rounded(ours[work]),
    times: rounded(ours[work] / floor[work]),
  }));
}
