import { execFile, spawn, type ChildProcess } from "node:child_process";
import {
  Engine,
  inject,
  messageOf,
  PluginContext,
  RunoError,
  singleton,
  type Context,
  type Timer,
} from "runo";
import { Cluster } from "runo/cluster";
import { Web } from "runo/web";
import { LocalCluster, worldId } from "./local-cluster.ts";
import type { Settings } from "./settings.ts";
import { BEAT_MS } from "./world-side.ts";

/** Players are told to wait after this much silence. The watchdog stops a plugin's loop sooner. */
const SILENT_MS = 3000;
const LONGEST_START_MS = 120_000;
/** A world that is told to stop has this long to save. */
const LONGEST_STOP_MS = 9000;
const BACKOFF_MS = { least: 250, afterCrash: 1000, most: 30_000 };
/** A world that has run for this long is taken to have been sound. */
const SOUND_MS = 10_000;

/** One run of the world. It holds no code, so it is kept through reloads. */
interface Run {
  child: ChildProcess;
  /** Resolves to whether it came up, and to its exit status. */
  started: Promise<boolean>;
  ended: Promise<number | string>;
  readyAt: number | undefined;
  /** Counted in this process's own ticks, so that a machine which slept does not look like a hang. */
  silentMs: number;
  isAskedToStop: boolean;
}

/** Runs the world in a child process, and starts it again whenever it ends. */
@singleton()
export class WorldProcess {
  readonly #held;
  readonly #again: Timer;
  readonly #ended: (run: Run, status: number | string) => void;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(LocalCluster) private readonly cluster: LocalCluster,
    @inject(Web) private readonly web: Web | undefined,
    @inject(Engine) engine: Engine,
  ) {
    this.#held = ctx.keep("world", () => ({
      run: undefined as Run | undefined,
      failures: 0,
      isClosing: false,
      restarting: undefined as Promise<string> | undefined,
    }));
    this.#again = ctx.timer("start again", () => void (this.#held.run ?? this.#spawn()));
    this.#ended = ctx.relay("ended", (run: Run, status) => this.#follow(run, status));
    ctx.every("listen for beats", BEAT_MS, () => this.#checkPulse());

    const messages = ctx.use(Cluster);
    const heard = (change: { healthy?: boolean; draining?: boolean }) => {
      const { run } = this.#held;
      if (!run) return;
      run.silentMs = 0;
      const known = cluster.channel.peer ?? { healthy: true, draining: false };
      cluster.setPeer({ ...known, id: worldId(run.child.pid), responding: true, ...change });
    };
    messages.receive("ready", () => {
      if (this.#held.run) this.#held.run.readyAt = ctx.now();
      heard({});
    });
    messages.receive("beat", (healthy) => heard({ healthy: healthy === true }));
    messages.receive("draining", () => heard({ draining: true }));
    messages.receive("restart", () =>
      this.restart().then(ctx.log.info.bind(ctx.log), (error: unknown) =>
        ctx.log.error(messageOf(error)),
      ),
    );
    messages.receive("stop", () => engine.stop("runo ctl stop"));
  }

  /** Starts the world if it has never run. Throws if it does not come up. */
  async open(): Promise<void> {
    if (this.ctx.keep("opened", () => this) !== this) return;
    if (await this.#spawn().started) return;
    this.#held.isClosing = true;
    throw new RunoError({ code: "WORLD_FAILED", cause: "the world process did not start." });
  }

  /** Stops the world for good. Throws if it could not save. */
  async close(): Promise<void> {
    this.#held.isClosing = true;
    this.cluster.flush();
    const status = await this.#stop();
    if (status !== 0) throw new Error(`the world process ended with ${describe(status)}`);
  }

  /** Brings up the code that is on disk, if it passes the check. Calls that overlap share one restart. */
  restart(): Promise<string> {
    const held = this.#held;
    return (held.restarting ??= this.#restart().finally(() => (held.restarting = undefined)));
  }

  async #restart(): Promise<string> {
    await this.#check();
    const began = performance.now();
    await this.#stop();
    if (this.#held.isClosing)
      throw new RunoError({ code: "GAME_STOPPED", cause: "the game is shutting down." });
    if (await this.#spawn().started)
      return `Restarted the world in ${Math.round(performance.now() - began)} ms.`;
    throw new RunoError({
      code: "WORLD_FAILED",
      cause:
        "the new world passed its check, but did not start. Players wait, and it is tried again.",
      remedy: "The log has the reason.",
    });
  }

  #check(): Promise<void> {
    return new Promise((resolve, reject) => {
      const options = { timeout: LONGEST_START_MS, killSignal: "SIGKILL" } as const;
      execFile(process.execPath, this.ctx.config.check, options, (error, _, problems) => {
        if (!error) return resolve();
        const cause = `the code on disk fails its check, so the old world goes on:\n${problems.trim()}`;
        reject(new RunoError({ code: "WORLD_FAILED", cause }));
      });
    });
  }

  async #stop(): Promise<number | string> {
    const { run } = this.#held;
    if (!run) return 0;
    run.isAskedToStop = true;
    run.child.kill("SIGTERM");
    const impatient = setTimeout(() => run.child.kill("SIGKILL"), LONGEST_STOP_MS);
    const status = await run.ended;
    clearTimeout(impatient);
    this.#follow(run, status);
    return status;
  }

  #spawn(): Run {
    const { cluster, ctx } = this;
    this.#again.cancel("");
    const child = spawn(process.execPath, ctx.config.start, {
      stdio: ["ignore", "inherit", "inherit", "ipc"],
      // A batch is JSON already, and the default would encode it a second time.
      serialization: "advanced",
      // In a group of its own, Ctrl-C reaches only this process, which then stops the two in order.
      detached: true,
      env: { ...process.env, RUNO_SITE_URL: this.web?.url(), NOTIFY_SOCKET: undefined },
    });
    let markStarted: (isUp: boolean) => void = () => {};
    const started = new Promise<boolean>((resolve) => (markStarted = resolve));
    const ended = new Promise<number | string>((resolve) => {
      child.on("error", (error) => child.pid ?? resolve(error.message));
      child.on("close", (code, signal) => resolve(code ?? signal ?? 1));
    });
    const run: Run = {
      child,
      started,
      ended,
      readyAt: undefined,
      silentMs: 0,
      isAskedToStop: false,
    };
    // The first start is awaited while input is held back, so this does not go through the relay.
    child.once("message", () => markStarted(true));
    child.on("message", cluster.take.bind(undefined, worldId(child.pid)));
    void ended.then(this.#ended.bind(undefined, run)).then(() => markStarted(false));
    cluster.channel.write = (batch) => void child.send(batch, () => {});
    return (this.#held.run = run);
  }

  #follow(run: Run, status: number | string): void {
    const held = this.#held;
    if (held.run !== run) return;
    held.run = undefined;
    this.cluster.channel.write = undefined;
    this.cluster.setPeer(undefined);
    if (run.isAskedToStop || held.isClosing) return;

    const isUp = run.readyAt !== undefined;
    if (this.ctx.now() - (run.readyAt ?? Infinity) >= SOUND_MS) held.failures = 0;
    const doubled = held.failures++ === 0 ? 0 : BACKOFF_MS.least * 2 ** (held.failures - 2);
    if (isUp) held.failures = Math.min(held.failures, 4);
    const wait = Math.min(doubled, isUp ? BACKOFF_MS.afterCrash : BACKOFF_MS.most);
    this.ctx.log.error(
      { code: "WORLD_ENDED", pid: run.child.pid },
      `the world process ended with ${describe(status)}. Players stay connected, and it starts again in ${wait} ms.`,
    );
    this.#again.start("", wait);
  }

  #checkPulse(): void {
    const [{ run }, { peer }] = [this.#held, this.cluster.channel];
    const { hangAfter } = this.ctx.config;
    if (!run || run.child.killed) return;
    run.silentMs += BEAT_MS;
    if (peer && run.silentMs >= SILENT_MS) this.cluster.setPeer({ ...peer, responding: false });
    if (hangAfter === 0 || run.silentMs < (peer ? hangAfter : LONGEST_START_MS)) return;
    this.ctx.log.error(
      { code: "WORLD_ENDED", pid: run.child.pid },
      `the world process has not answered for ${run.silentMs} ms, and is killed`,
    );
    run.child.kill("SIGKILL");
  }
}

const describe = (status: number | string) =>
  typeof status === "number" ? `status ${status}` : status;
