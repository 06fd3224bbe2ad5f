import { join } from "node:path";
import { root, startProcess } from "./game-process.ts";
import { startNats, startPostgres } from "./servers.ts";

/** Asks again until the answer matches. Each asking is a process, so this needs no pause. */
export async function until(ask, pattern) {
  let answer;
  for (let tries = 0; tries < 60; tries++) if (pattern.test((answer = await ask()))) return answer;
  throw new Error(`waited in vain for ${pattern}; got ${answer}`);
}

/**
 * One portal node and a world node for each key of `zones`, from the shipped cluster configs, on a
 * NATS and a PostgreSQL of their own. `world` has more settings for the world nodes' plugins, and
 * `portal` for the portal node's.
 */
export async function startCluster({ zones, world = {}, portal: more, files = {}, natsFlags }) {
  const [nats, postgres] = await Promise.all([startNats(natsFlags), startPostgres()]);
  const start = (NODE, role, plugins) =>
    startProcess({
      files: {
        ...files,
        "game.yaml": {
          extends: join(root, "config/cluster", `${role}.yaml`),
          dataDir: "data",
          plugins,
        },
      },
      env: { NODE, NATS_URL: nats.url, DATABASE_URL: postgres.url },
    });
  const startWorld = (name) =>
    start(name, "world", {
      guard: false,
      accounts: { hash: { memory: 8, passes: 1 } },
      "cluster-world": { zones: zones[name] },
      ...world,
    });

  const portal = await start("portal", "portal", {
    telnet: { port: 0, tls: false },
    web: { port: 0 },
    ...more,
  });
  const owns = (name, ...owned) =>
    until(
      async () => (await portal.ctl("nodes")).output,
      new RegExp(`^${name} .* up${owned.map((zone) => `(?=.* ${zone}\\b)`).join("")}`, "m"),
    );
  const nodes = {};
  for (const name of Object.keys(zones)) nodes[name] = await startWorld(name);
  for (const name of Object.keys(zones)) await owns(name, ...zones[name]);
  return { nats, postgres, portal, nodes, startWorld, owns, port: portal.port("telnet") };
}
