// 100 players in one room, each sending a command as soon as the last is answered.
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Bot, gather, median, nameFor, rounded } from "./bot.mjs";
import { forBots, MODES, root, startRuno, startServer } from "./server.mjs";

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
export async function costs(setups, runs, works = Object.keys(WORK)) {
  const results = setups.map(() => ({ runs: {} }));
  for (const name of works) {
    const work = WORK[name];
    const round = (seconds) => gather(setups.length, (n) => cost(setups[n], work, seconds), 1);
    await round(2);
    const rounds = await gather(runs, () => round(3), 1);
    results.forEach((result, n) => {
      result.runs[name] = rounds.map((each) => each[n]);
      result[name] = median(result.runs[name]);
    });
  }
  for (const bot of setups.flatMap(({ bots }) => bots)) bot.close();
  return results;
}

export const fillRoom = ({ ports }) =>
  gather(PLAYERS, async (n) => (await Bot.connect(ports)).enter(nameFor(n)));

/** The games to compare, by name. */
const GAMES = {
  [MODES[0]]: {},
  "in 256 colours": { colour: "256" },
  [MODES[1]]: { mode: MODES[1] },
  "runo:base": {
    base: "config/base.yaml",
    plugins: { world: { path: join(root, "game/world") }, [join(root, "game/plugins/tides")]: {} },
  },
};

/** `crowd` is how many players a `look` names. */
async function compare(crowd, works, runs) {
  const setups = [];
  for (const { colour = "none", plugins, ...options } of Object.values(GAMES)) {
    const rooms = { crowd, start: "harbour:quay" };
    const telnet = { port: 0, artWait: 0, colour };
    const runo = await startRuno({
      ...options,
      plugins: { ...forBots, ...plugins, rooms, telnet },
    });
    setups.push({ servers: [runo], bots: await fillRoom(runo) });
  }
  const { length } = await setups[0].bots[0].ask("look", /Exits:[^]*> /);
  const bare = await startServer([join(root, "test/bench/bare.mjs"), String(length)]);
  setups.push({ servers: [bare], bots: await gather(PLAYERS, () => Bot.connect(bare.ports)) });
  const results = await costs(setups, runs, works);
  for (const server of setups.flatMap(({ servers }) => servers)) await server.stop();
  return works.flatMap((work) =>
    [...Object.keys(GAMES), "bare sockets"].map((server, n) => ({
      work: work === "look" ? `look, naming ${Math.min(crowd, PLAYERS - 1)}` : work,
      server,
      "median µs": rounded(results[n][work]),
      times: rounded(results[n][work] / results.at(-1)[work]),
      "each run": results[n].runs[work].map(rounded).join(" "),
    })),
  );
}

export const crowd = async ({ runs }) => [
  ...(await compare(8, ["look", "say"], runs)),
  ...(await compare(200, ["look"], runs)),
];
