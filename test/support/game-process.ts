import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { stringify } from "yaml";
import { readConfig } from "../../core/config/config-file.ts";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const cli = join(root, "dist", "cli.js");

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Runs when the test ends, newest first. */
export const onTestEnd = (cleanUp) => void cleanUps.push(cleanUp);

/** A folder that is removed when the test ends, holding these files. Objects are written as YAML. */
export function scratch(files = {}) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "runo-")));
  onTestEnd(() => rmSync(dir, { recursive: true, force: true }));
  writeFiles(dir, files);
  return dir;
}

export function writeFiles(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(
      join(dir, name),
      typeof content === "string" || Buffer.isBuffer(content) ? content : stringify(content),
    );
  }
}

/** Runs a program to its end. */
export async function run(command, args, options = {}) {
  const child = spawn(command, args, { stdio: ["ignore", "pipe", "pipe"], ...options });
  onTestEnd(() => child.kill("SIGKILL"));
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text) => (output += text));
  const [code] = await once(child, "close");
  return { code, output };
}

/** Runs the built `runo` command to its end. */
export const runo = (args, options = {}) => run(process.execPath, [cli, ...args], options);

/** A config on top of `base` whose listeners take free ports, with its data beside it. */
export function testConfig(plugins = {}, base = join(root, "config", "base.yaml")) {
  const free = { telnet: { port: 0, tls: false }, web: { port: 0 } };
  const inBase = readConfig(base).plugins.map(({ key }) => key);
  const merged = { ...plugins };
  for (const [name, ports] of Object.entries(free)) {
    if (plugins[name] !== false && (plugins[name] || inBase.includes(name)))
      merged[name] = { ...ports, ...plugins[name] };
  }
  return { extends: base, dataDir: "data", plugins: merged };
}

/**
 * Starts a real game in a child process, in a scratch folder that holds `files`, and waits until it
 * is ready. Its config is `game.yaml` there, made from `plugins`, `settings` and `base` unless `files` has one.
 * Pass the `dir` of an earlier game to start that one again.
 */
export async function startProcess({
  plugins,
  settings,
  base,
  files = {},
  dir,
  watch = false,
  env = {},
  command = [
    process.execPath,
    cli,
    "start",
    "--config",
    "game.yaml",
    ...(watch ? ["--watch"] : []),
  ],
} = {}) {
  dir ??= scratch({ "game.yaml": { ...testConfig(plugins, base), ...settings }, ...files });

  const child = spawn(command[0], command.slice(1), {
    cwd: dir,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const exited = once(child, "close").then(([code]) => code);
  const log = [];
  const news = new EventEmitter().setMaxListeners(0);
  let stderr = "";
  child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
  createInterface(child.stdout).on("line", (line) => {
    log.push(line.startsWith("{") ? JSON.parse(line) : { msg: line });
    news.emit("line");
  });

  const game = {
    dir,
    child,
    log,
    /** Resolves to the exit code. */
    exited,
    /** Waits for a log line whose message matches, looking from line number `from` on. */
    async logged(pattern, from = 0) {
      for (;;) {
        const line = log.slice(from).find(({ msg }) => pattern.test(msg));
        if (line) return line;
        if (!Array.isArray(await Promise.race([once(news, "line"), exited]))) {
          throw new Error(
            `the game exited before it logged ${pattern}:\n${log.map(({ msg }) => msg).join("\n")}\n${stderr}`,
          );
        }
      }
    },
    /** The port that a listener logged. */
    port: (name) => log.findLast((line) => line.listener === name && line.port)?.port,
    write: (changed) => writeFiles(dir, changed),
    ctl: (...words) =>
      runo(["ctl", ...words, "--config", "game.yaml"], {
        cwd: dir,
        env: { ...process.env, ...env },
      }),
    stop(signal = "SIGTERM") {
      // Under npm the game is a grandchild.
      const pid = log.find(({ msg }) => msg === "ready")?.pid ?? child.pid;
      if (child.exitCode === null && child.signalCode === null) process.kill(pid, signal);
      return exited;
    },
  };
  onTestEnd(() => game.stop("SIGKILL"));
  await game.logged(/^ready$/);
  return game;
}
