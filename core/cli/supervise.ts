import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { readConfig } from "../config/config-file.ts";
import { askControl } from "../host/control-socket.ts";
import type { Host } from "../host/host.ts";
import { portalConfig, portalsOf, worldConfig } from "./split-config.ts";
import { start, type StartOptions } from "./start.ts";

/** The plugins beside the sockets whose verbs are answered there, although the world has them too. */
const VERB_OWNERS = ["listeners", "supervisor"];

/** `runo start --supervise`: this process holds the sockets, and the plugin `supervisor` runs the world in another. */
export async function supervise({ config: file, watch, inspect }: StartOptions): Promise<void> {
  // The two processes' private sockets. The data folder's path may be too long for one.
  const folder = mkdtempSync(join(tmpdir(), "runo-world-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const runo = [
    ...process.execArgv.filter((flag) => !flag.startsWith("--inspect")),
    process.argv[1],
  ];
  const config = ["--config", resolve(file)];
  const flags = [...(watch ? ["--watch"] : []), ...(inspect ? ["--inspect"] : [])];
  if (typeof inspect === "string") flags.push(inspect);

  await start(
    { config: file, watch },
    {
      readConfig() {
        const whole = readConfig(file);
        return portalConfig(whole, {
          start: [...runo, "start", ...config, "--world-of", folder, ...flags],
          check: [...runo, "check", "--no-proof", ...config],
          pages: join(folder, "pages.sock"),
          // A world that is paused at a breakpoint has not hung.
          hangAfter: inspect ? 0 : whole.game.supervise.hangAfter,
        });
      },
      control: (host, words, cwd) => route(host, folder, words, cwd),
    },
  );
}

/** The world process of a supervised game. */
export function startWorld(options: StartOptions, folder: string): Promise<void> {
  // A cleaner of temporary files may have taken it.
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  process.on("exit", () => process.connected || rmSync(folder, { recursive: true, force: true }));
  const pages = join(folder, "pages.sock");
  return start(options, {
    readConfig: () => worldConfig(readConfig(options.config), pages, process.env.RUNO_SITE_URL),
    controlDir: folder,
    // Whoever reads the log for the web listener's address must find the one that players use.
    isPrivate: (line) => line.includes('"listener":"web"') && line.includes(pages),
    says: {
      ready: "the world is up",
      stopping: "the world is stopping",
      stopped: "the world has stopped",
    },
  });
}

/** Gives each `runo ctl` command to the process that it is about, so that the two answer as one game. */
async function route(host: Host, folder: string, words: string[], cwd: string): Promise<string> {
  const [verb = "help", name = ""] = words;
  const here = () => host.control(words, { from: "socket", cwd });
  const portals = portalsOf(host.set.config);
  const isSwitch = ["reload", "enable", "disable"].includes(verb);
  const owner = host.ownerOfVerb(verb) ?? "";
  if (verb === "stop" || [...VERB_OWNERS, ...portals].includes(owner)) return here();
  if (isSwitch && portals.includes(name)) return here();

  const { ok, text } = await askControl(folder, words, cwd).catch(() => ({
    ok: false,
    text: "the world process is not up just now. The log says why. [CTL_UNREACHABLE]",
  }));
  if (!ok) throw new Error(text);
  const runsHere = host.plugins().some((plugin) => plugin.name === name);
  if (isSwitch && verb !== "reload" && runsHere) await here();
  if (verb !== "plugins" && verb !== "help") return text;
  const firstWord = (line: string) => line.split(" ", 1)[0];
  const known = new Set(text.split("\n").map(firstWord));
  const more = (await here()).split("\n").filter((line) => !known.has(firstWord(line)));
  return [text, ...more].join("\n");
}
