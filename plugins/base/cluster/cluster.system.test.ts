import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { scratch, startProcess } from "../../../test/support/game-process.ts";
import { startNats } from "../../../test/support/servers.ts";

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
