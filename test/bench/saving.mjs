// How long the game stands still while a builder changes a zone of 1,000 rooms.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Bot, median, rounded } from "./bot.mjs";
import { forBots, startRuno } from "./server.mjs";
import { largeZoneFile } from "./worlds.mjs";

/** Work that a save puts off, such as its history, is counted too. */
const AFTERMATH_MS = 250;

/**
 * `runo ctl stall` gives the longest wait between two turns of a 1 ms timer, since it was last asked.
 * It also gives the most CPU time that the main thread used between two, which a busy machine inflates less.
 */
const stalls = `import { readFileSync } from "node:fs";
import { Engine } from "runo";
const clocks = () => [performance.now(), parseInt(readFileSync("/proc/thread-self/schedstat", "utf8")) / 1e6];
export default { name: "stalls", init(ctx) {
  let [last, longest] = [clocks(), [0, 0]];
  const timer = setInterval(() => {
    const now = clocks();
    [last, longest] = [now, longest.map((most, at) => Math.max(most, now[at] - last[at]))];
  }, 1);
  ctx.effect(() => clearInterval(timer));
  ctx.use(Engine).addVerb({ usage: "stall", help: "", run() {
    const answer = JSON.stringify({ wall: longest[0], cpu: longest[1] });
    longest = [0, 0];
    return answer;
  } });
} };`;

export async function saving({ runs }) {
  const game = await startRuno({
    base: "config/standard.yaml",
    plugins: {
      ...forBots,
      world: { path: "world" },
      rooms: { start: "big:r0" },
      "./stalls.js": {},
    },
    files: { "world/big.yaml": largeZoneFile("big", 1000), "stalls.js": stalls },
    watch: true,
  });
  const builder = await (await Bot.connect(game.ports)).enter("Builder");
  await game.ctl("grant", "Builder", "builder");
  await builder.ask("goto r500", /Road 500/);
  await setTimeout(2000);

  const longest = new Map();
  async function measure(change, make) {
    await game.ctl("stall");
    await make();
    await setTimeout(AFTERMATH_MS);
    longest.set(change, [...(longest.get(change) ?? []), JSON.parse(await game.ctl("stall"))]);
  }
  const type = (change, line, answer) => measure(change, () => builder.ask(line, answer));

  await measure("nothing", () => undefined);
  await type("the first save", "retitle First", /is saved/);
  for (let run = 0; run < runs; run++) {
    await type("describe", `describe Take ${run}.`, /is saved/);
    await type("dig", "dig up Loft", /You dig/);
    await type("undo", "undo", /Undone/);
    await type("a refused save", "edit room here items [nothing]", /Nothing was changed/);
    await type("a refused deletion, 200 uses", "erase item pebble", /Nothing was changed/);
    await type("rename a room", `changeid room r${run + 1} way${run}`, /is now/);
    await type("rename an item, 200 uses", "changeid item pebble stone", /is now/);
    await type("undo that", "undo", /Undone/);
    await measure("an edit on disk", () => {
      const text = readFileSync(join(game.dir, "world/big.yaml"), "utf8");
      const taken = game.logged(/^zones updated/);
      game.write("world/big.yaml", text.replace(/name: Road 9\b/, "$& again"));
      return taken;
    });
  }
  builder.close();
  await game.stop();
  return [...longest].map(([change, stalls]) => ({
    change,
    "longest stall ms": rounded(Math.max(...stalls.map(({ wall }) => wall))),
    "median ms": rounded(median(stalls.map(({ wall }) => wall))),
    "longest in CPU ms": rounded(Math.max(...stalls.map(({ cpu }) => cpu))),
  }));
}
