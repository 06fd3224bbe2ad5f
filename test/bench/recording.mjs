// What the plugin `replay` costs: the crowd's work, in a game without it and in one with it.
import { rounded } from "./bot.mjs";
import { costs, fillRoom } from "./crowd.mjs";
import { forBots, startRuno } from "./server.mjs";

export async function recording({ runs }) {
  const setups = [];
  for (const replay of [false, {}]) {
    const runo = await startRuno({ plugins: { ...forBots, replay } });
    setups.push({ servers: [runo], bots: await fillRoom(runo) });
  }
  const [off, on] = await costs(setups, runs);
  for (const { servers } of setups) await servers[0].stop();
  return Object.keys(off.runs).map((work) => ({
    work,
    "off µs": rounded(off[work]),
    "on µs": rounded(on[work]),
    "more %": rounded((on[work] / off[work] - 1) * 100),
  }));
}
