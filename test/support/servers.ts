import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import { onTestEnd, scratch } from "./game-process.ts";

const DEBIAN_POSTGRES = "/usr/lib/postgresql";

function find(tool) {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
  const folders = [
    ...process.env.PATH.split(delimiter),
    "/usr/sbin",
    ...versions.map((version) => join(DEBIAN_POSTGRES, version, "bin")),
  ];
  const found = folders.map((folder) => join(folder, tool)).find(existsSync);
  if (!found) throw new Error(`${tool} is not installed`);
  return found;
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A server that can be stopped, and started again on the same port and data. */
function daemon(command, args, ready, stopSignal, options = {}) {
  let child, exited;
  const server = {
    async start() {
      child = spawn(command, args, { stdio: ["ignore", "ignore", "pipe"], ...options });
      exited = once(child, "exit");
      let log = "";
      await new Promise((resolve, reject) => {
        child.stderr.on("data", (text) => ready.test((log += text)) && resolve());
        exited.then(() => reject(new Error(`${command} exited:\n${log}`)), reject);
      });
      return server;
    },
    async stop() {
      child.kill(stopSignal);
      await exited;
    },
  };
  onTestEnd(server.stop);
  return server;
}

export async function startNats(flags = []) {
  const port = await freePort();
  const args = [
    "--jetstream",
    "--store_dir",
    scratch(),
    "--addr",
    "127.0.0.1",
    "--port",
    String(port),
    ...flags,
  ];
  return Object.assign(
    await daemon(find("nats-server"), args, /Server is ready/, "SIGKILL").start(),
    { url: `127.0.0.1:${port}` },
  );
}

/** PostgreSQL and PgBouncer refuse to run as root. Gives the options to spawn one in this folder. */
function ordinaryUser(dir) {
  const id = (flag) => Number(execFileSync("id", [flag, "nobody"]));
  const user = process.getuid() === 0 ? { uid: id("-u"), gid: id("-g"), cwd: dir } : {};
  if (user.uid) chownSync(dir, user.uid, user.gid);
  chmodSync(dir, 0o700);
  return user;
}

export async function startPostgres() {
  const dir = scratch();
  const user = ordinaryUser(dir);
  execFileSync(
    find("initdb"),
    [
      "--pgdata",
      dir,
      "--username",
      "runo",
      "--auth",
      "trust",
      "--encoding",
      "UTF8",
      "--no-locale",
      "--no-sync",
    ],
    { ...user, stdio: "pipe" },
  );

  const port = await freePort();
  const args = ["-D", dir, "-h", "127.0.0.1", "-p", String(port), "-k", dir];
  const server = await daemon(
    find("postgres"),
    args,
    /ready to accept connections/,
    "SIGQUIT",
    user,
  ).start();
  return Object.assign(server, { url: `postgres://runo@127.0.0.1:${port}/postgres` });
}

/** Puts a pool in front of a PostgreSQL, and gives its address. */
export async function startPgBouncer(url, mode) {
  const port = await freePort();
  const dir = scratch({
    "pool.ini": `[databases]
postgres = host=127.0.0.1 port=${new URL(url).port} user=runo
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = ${mode}
`,
  });
  const args = [join(dir, "pool.ini")];
  await daemon(find("pgbouncer"), args, /process up/, "SIGKILL", ordinaryUser(dir)).start();
  return `postgres://runo@127.0.0.1:${port}/postgres`;
}
