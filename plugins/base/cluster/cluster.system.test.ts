import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { jetstreamManager } from "@nats-io/jetstream";
import { connect } from "@nats-io/transport-node";
import { startCluster } from "../../../test/support/cluster.ts";
import { onTestEnd, scratch, startProcess } from "../../../test/support/game-process.ts";
import { freePort, startNats } from "../../../test/support/servers.ts";
import { TelnetPlayer } from "../../../test/support/telnet-player.ts";

/** Asks until the answer is true, for what no event tells of. */
async function eventually(holds) {
  for (let tries = 0; tries < 300; tries++) {
    const answer = await holds().catch(() => false);
    if (answer) return answer;
    await pause(100);
  }
  throw new Error(`waited in vain for ${holds}`);
}

const node = (nats) =>
  startProcess({
    files: { "game.yaml": { plugins: { cluster: { node: "gate", nats }, "cluster-portal": {} } } },
  });

test("a node logs in to NATS over TLS, and a wrong password or an unknown authority stops it", async () => {
  const [cert, key] = ["cert.pem", "key.pem"].map((name) => join(scratch(), name));
  const subject = [
    "-subj",
    "/CN=localhost",
    "-addext",
    "subjectAltName=DNS:localhost,IP:127.0.0.1",
  ];
  execFileSync(
    "openssl",
    [
      "req",
      "-x509",
      "-newkey",
      "rsa:2048",
      "-nodes",
      "-days",
      "1",
      "-keyout",
      key,
      "-out",
      cert,
      ...subject,
    ],
    { stdio: "pipe" },
  );
  const { url } = await startNats([
    "--user",
    "runo",
    "--pass",
    "open-sesame",
    "--tls",
    "--tlscert",
    cert,
    "--tlskey",
    key,
  ]);
  const right = { servers: url, user: "runo", password: "open-sesame", tls: { ca: cert } };

  const game = await node(right);
  await game.logged(/gate is in the cluster/);
  expect((await game.ctl("nodes")).output).toMatch(/gate +portal +up/);
  expect(JSON.stringify(game.log)).not.toContain("open-sesame");
  await expect(node({ ...right, password: "open-barley" })).rejects.toThrow(
    /game\.yaml:\d+: cannot use NATS: .*Authorization.*\[CLUSTER_UNREACHABLE\]/,
  );
  await expect(node({ ...right, tls: {} })).rejects.toThrow(/cannot use NATS: self.signed/);
});

test("replicas follow the setting and outlive a server, and a lone server says why it has none", async () => {
  const lone = { servers: (await startNats()).url };
  await expect(node({ ...lone, replicas: 3 })).rejects.toThrow("needs a cluster of that many");
  await (await node(lone)).stop();
  await (await node({ ...lone, replicas: 3 })).logged(/replicas to 3: .*not in a cluster/);

  const routes = [];
  for (let n = 0; n < 3; n++) routes.push(`nats://127.0.0.1:${await freePort()}`);
  const servers = await Promise.all(
    routes.map((route, n) =>
      startNats([
        ...["--name", `n${n}`, "--cluster_name", "test"],
        ...["--cluster", route, "--routes", routes.join()],
      ]),
    ),
  );
  const nats = await connect({ servers: servers.map(({ url }) => url) });
  onTestEnd(() => nats.close());
  const manager = await jetstreamManager(nats, { checkAPI: false, timeout: 1000 });
  await eventually(() => manager.streams.add({ name: "ready", num_replicas: 3 }));
  const replicasWith = async (settings) => {
    const game = await node({ servers: servers.map(({ url }) => url), ...settings });
    await game.logged(/gate is in the cluster/);
    await game.stop();
    return (await manager.streams.info("KV_runo-game")).config.num_replicas;
  };
  expect(await replicasWith({})).toBe(1);
  expect(await replicasWith({ replicas: 3 })).toBe(3);
  expect(await replicasWith({})).toBe(3);

  const game = await node({ servers: servers.map(({ url }) => url) });
  const stream = () => manager.streams.info("KV_runo-game");
  await eventually(async () => (await stream()).cluster.replicas.every(({ current }) => current));
  const { cluster } = await stream();
  await servers[Number(cluster.leader.slice(1))].stop();
  const { state } = await eventually(stream);
  await eventually(async () => (await stream()).state.last_seq > state.last_seq);
  await eventually(async () => /gate +portal +up/.test((await game.ctl("nodes")).output));
}, 120_000);

test("text above max_payload arrives whole, and a portal's /healthz follows all that play needs", async () => {
  const limit = join(scratch({ "nats.conf": "max_payload: 2048" }), "nats.conf");
  const { nats, postgres, portal, nodes, port } = await startCluster({
    zones: { one: [] },
    natsFlags: ["--config", limit],
  });
  const ada = await TelnetPlayer.register(port, "Ada");
  const heard = await ada.ask(`say ${"語語 ".repeat(1500)}end`, /end"/);
  expect(heard.match(/語/g)).toHaveLength(3000);

  const healthz = `http://127.0.0.1:${portal.port("web")}/healthz`;
  const becomes = (status) => eventually(async () => (await fetch(healthz)).status === status);
  for (const server of [postgres, nats]) {
    await becomes(200);
    await server.stop();
    await becomes(503);
    await server.start();
  }
  await becomes(200);
  expect(await nodes.one.stop()).toBe(0);
  await becomes(503);
}, 120_000);
