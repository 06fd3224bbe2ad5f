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
async function cost({ servers, bots }, { line, answer, unit, each }, seconds) {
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

/**
 * For each setup, the median cost of each kind of work, over several runs after one to warm up.
 * The setups take turns, so that a slow spell of the machine falls on them all.
 */
export async function costs(setups, runs) {
  const results = setups.map(() => ({}));
  for (const [name, work] of Object.entries(WORK)) {
    const round = (seconds) => gather(setups.length, (n) => cost(setups[n], work, seconds), 1);
    await round(1);
    const rounds = await gather(runs, () => round(3), 1);
    results.forEach((result, n) => (result[name] = median(rounds.map((each) => each[n]))));
  }
  for (const bot of setups.flatMap(({ bots }) => bots)) bot.close();
  return results;
}

export const fillRoom = ({ ports }) =>
  gather(PLAYERS, async (n) => (await Bot.connect(ports)).enter(nameFor(n)));

async function crowded(colour) {
  const runo = await startRuno({
    plugins: { ...forBots, telnet: { port: 0, artWait: 0, colour } },
  });
  return { servers: [runo], bots: await fillRoom(runo) };
}

export async function crowd({ runs }) {
  const setups = [await crowded("none"), await crowded("256")];
  const { length } = await setups[0].bots[0].ask("look", /Exits:[^]*> /);
  const bare = await startServer([join(root, "test/bench/bare.mjs"), String(length)]);
  const bots = await gather(PLAYERS, () => Bot.connect(bare.ports));
  setups.push({ servers: [bare], bots });
  const [plain, coloured, floor] = await costs(setups, runs);
  for (const server of setups.flatMap(({ servers }) => servers)) await server.stop();
  return Object.keys(WORK).map((work) => ({
    work,
    "bare µs": rounded(floor[work]),
    "Runo µs": rounded(plain[work]),
    times: rounded(plain[work] / floor[work]),
    "in colour µs": rounded(coloured[work]),
  }));
}
