// Starting the example game, and starting, idling and editing a large world.
import { setTimeout as pause } from "node:timers/promises";
import { gather, median, rounded } from "./bot.mjs";
import { MODES, startRuno } from "./server.mjs";
import { ROOMS_PER_ZONE, worldOf, zoneFile } from "./worlds.mjs";

const medians = (rows) =>
  Object.fromEntries(
    Object.keys(rows[0]).map((key) => [key, rounded(median(rows.map((row) => row[key])))]),
  );

export async function start({ runs }) {
  const rows = [];
  for (const mode of MODES) {
    const once = async () => {
      const runo = await startRuno({ mode });
      const run = [runo.readyMs, runo.memory()];
      await runo.stop();
      return run;
    };
    const [ms, megabytes] = await gather(runs, once, 1).then((all) =>
      [0, 1].map((n) => all.map((run) => run[n])),
    );
    rows.push({
      mode,
      "ready ms": rounded(median(ms)),
      "each start": ms.map(rounded).join(" "),
      "resident MB": rounded(median(megabytes)),
      "each size": megabytes.map(rounded).join(" "),
    });
  }
  return rows;
}

export async function world({ runs, sizes }) {
  const rows = [];
  for (const rooms of sizes.map((size) => 100_000 * size)) {
    const options = worldOf(rooms);
    const once = async () => {
      const runo = await startRuno({ ...options, watch: true });
      const peak = runo.memory("VmHWM");
      await pause(10_000);
      const cpu = runo.cpu();
      await pause(10_000);
      const idle = (runo.cpu() - cpu) / 100_000;

      const save = async (n) => {
        const text = zoneFile(0, rooms / ROOMS_PER_ZONE, `Lane ${n}`);
        const [updated, before] = [runo.logged(/^zones updated/), runo.cpu()];
        runo.write("world/z0.yaml", text);
        await updated;
        return (runo.cpu() - before) / 1000;
      };
      const row = {
        rooms,
        NPCs: rooms / 2,
        "ready s": runo.readyMs / 1000,
        "peak MB": peak,
        "idle % of a core": idle,
        "CPU ms to save a zone": median(await gather(5, save, 1)),
      };
      await runo.stop();
      return row;
    };
    rows.push(medians(await gather(Math.min(runs, 3), once, 1)));
  }
  return rows;
}
