import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  definePlugin,
  Faulted,
  type Context,
  type Fault,
  type GameEvent,
  type LogLine,
  type Plugin,
  type Reload,
  type Service,
} from "runo";
import type { Client, Portal } from "runo/sessions";
import { Host } from "../host/host.ts";
import { createLog } from "../host/log.ts";
import { snapshot } from "../kernel/snapshot.ts";
import { DrivenClock } from "./clock.ts";
import { LeakWatch } from "./leaks.ts";
import type { GameOptions, ZoneSource } from "./options.ts";
import { TestSetup } from "./setup.ts";
import { TestPlayer } from "./player.ts";
import { Characters, Lobby, Portals, Rooms, Sessions } from "./services.ts";

/** How long a test waits for an async command or listener. */
const PATIENCE_MS = 20_000;
const MOST_TIMERS = 100_000;

export interface JoinOptions {
  roles?: readonly string[];
  /** The whole id of the room to stand in. */
  room?: string;
  /** By default text is neither wrapped nor paged. */
  client?: Partial<Client>;
}

/** A game in memory, on a clock that the test drives. */
export class TestGame {
  /** A folder for this game alone, removed when it stops. */
  readonly dir = realpathSync(mkdtempSync(join(tmpdir(), "runo-test-")));
  readonly log: LogLine[] = [];
  readonly #clock: DrivenClock;
  readonly #setup: TestSetup;
  readonly #leaks = new LeakWatch();
  readonly #players = new Map<string, TestPlayer>();
  readonly #faults: Fault[] = [];
  readonly #seed: number;
  readonly #watching: boolean;
  readonly #restored: string[];
  #resetState = () => {};
  #host: Host | undefined;
  #probe: { ctx: Context; portal: Portal | undefined } | undefined;

  constructor(options: GameOptions, testFile: string) {
    this.#clock = new DrivenClock(options.now ?? Date.UTC(2030, 0, 1, 12));
    this.#setup = new TestSetup(options, this.dir, testFile);
    this.#seed = options.seed ?? 1;
    this.#restored = Object.keys(options.restore ?? {});
    this.#watching = options.watching ?? false;
  }

  /** `startGame` calls this. */
  async start(): Promise<void> {
    const setup = this.#setup;
    await setup.gather();
    setup.given.set("testing", this.#probePlugin());
    setup.settings.testing = {};
    const log = createLog(
      { write: (line) => void this.log.push(JSON.parse(line) as LogLine) },
      "debug",
    );
    const host = (this.#host = new Host({
      readConfig: () => setup.read(),
      loader: setup.loader,
      log,
      clock: this.#clock,
      seed: this.#seed,
      watching: this.#watching,
    }));
    host.kernel.events.on(
      Faulted,
      (fault) => this.#faults.push(fault as Fault),
      () => 0,
    );
    setup.fillStores(host.kernel);
    await this.#do(() => host.start());
    const restored = this.#restored.flatMap((name) => [...host.kernel.store(name).state.held]);
    this.#resetState = snapshot(restored.map(([, { data }]) => data));
  }

  /** The time on the game's clock. */
  get now(): number {
    return this.#clock.now();
  }

  /** The context of a plugin that may use every service. It is replaced when they reload. */
  get ctx(): Context {
    if (!this.#probe) throw new Error("the game is not running");
    return this.#probe.ctx;
  }

  use<T>(service: Service<T>): T {
    return this.ctx.use(service);
  }

  /** A list that gains the payload each time the event is emitted, through reloads too. */
  record<P>(event: GameEvent<P>): P[] {
    const payloads: P[] = [];
    this.#running.kernel.events.on(
      event,
      (payload) => payloads.push(payload as P),
      () => Infinity,
    );
    return payloads;
  }

  /** Opens a connection, which starts at the login if the game has one. */
  async connect(client: Partial<Client> = {}): Promise<TestPlayer> {
    const player = new TestPlayer(
      {
        act: (act) => this.#do(() => act(this.#portal)),
        characterOf: (id) =>
          this.#optional(Characters)?.get(this.#optional(Sessions)?.get(id)?.character ?? ""),
      },
      client,
    );
    this.#players.set(player.id, player);
    await this.#do(() =>
      this.#portal.open(player.id, { address: "127.0.0.1", secure: false, height: 0, ...client }),
    );
    return player;
  }

  /** Puts a player in the game with no login. The character is created if it is new. */
  async join(name: string, { roles = [], room, client }: JoinOptions = {}): Promise<TestPlayer> {
    const player = await this.connect(client);
    player.read();
    await this.#do(async () => {
      const session = this.use(Sessions).get(player.id);
      await this.use(Characters).create(name);
      const character = session && (await this.use(Characters).signIn(session, name, { roles }));
      if (!character) throw new Error(`${name} could not join: ${player.read()}`);
      if (room === undefined || room === character.room) return;
      const place = this.use(Rooms).get(room);
      if (!place) throw new Error(`there is no room "${room}"`);
      this.use(Rooms).place(character, place);
    });
    return player;
  }

  /** Moves the clock on, running each timer at its time. */
  async advance(ms: number): Promise<void> {
    const limit = this.now + ms;
    const { gate } = this.#running.kernel;
    await this.#leaks.inside(async () => {
      for (let fired = 0; ; fired++) {
        await gate.idle(PATIENCE_MS);
        if (!this.#clock.step(limit)) return;
        if (fired > MOST_TIMERS)
          throw new Error(`more than ${MOST_TIMERS} timers fired in one advance`);
      }
    });
  }

  /** Puts the state of the plugins in the option `restore` back as it was at the start, before anyone joined. */
  resetState(): void {
    this.#resetState();
  }

  /** Starts the dice afresh, as the option `seed` does. */
  reseed(seed: number): void {
    this.#running.dice.seed = seed;
  }

  /** Waits until the game has nothing more to do without the clock moving. */
  async idle(): Promise<void> {
    // A command may ask for a reload, and a reload lets held input run.
    await this.advance(0);
    await this.#running.settled();
    await this.advance(0);
  }

  /** Reloads a plugin, with new code if given. Rejects, with the old version running, if that fails. */
  reload(plugin: string | Plugin): Promise<Reload> {
    const name = typeof plugin === "string" ? plugin : plugin.name;
    if (typeof plugin !== "string") this.#setup.given.set(this.#setup.keyOf(name), plugin);
    return this.#do(() => this.#running.reload(name));
  }

  /** Changes a plugin's settings as saving the config would; `false` switches it off. */
  async configure(name: string, settings: object | false): Promise<Reload> {
    const all = this.#setup.settings;
    const key = this.#setup.keyOf(name);
    const before = all[key] ?? false;
    all[key] = settings;
    return this.#do(() => this.#running.change({ reread: true })).catch((error: unknown) => {
      all[key] = before;
      throw error;
    });
  }

  /** Saves a zone file. The zones given to `startGame` are in the files `zone1`, `zone2` and so on. */
  async saveZone(zone: ZoneSource, name = "zone1"): Promise<void> {
    await this.filesChanged(this.#setup.writeZone(name, zone));
  }

  /** Tells the game that files have changed, as `--watch` would. */
  filesChanged(...files: string[]): Promise<void> {
    return this.#do(() => this.#running.filesChanged(files));
  }

  /** Runs a `runo ctl` command, given as its words. */
  ctl(...words: string[]): Promise<string> {
    return this.#do(() => this.#running.control(words, { from: "socket", cwd: process.cwd() }));
  }

  /** Takes the faults that plugins have had. One that no test takes fails the test. */
  takeFaults(): Fault[] {
    return this.#faults.splice(0);
  }

  /** Shuts the game down, and throws if a plugin faulted or leaked. It runs by itself after each test. */
  async stop(): Promise<void> {
    const host = this.#host;
    const holding = [...(host?.kernel.stores ?? [])].flatMap(([name, store]) =>
      store
        .flaws(Infinity)
        .flatMap(({ isCode, path, what }) => (isCode ? { name, path, what } : [])),
    );
    this.#host = undefined;
    await this.#leaks.inside(() => host?.stop());
    this.#probe = undefined;
    rmSync(this.dir, { recursive: true, force: true });
    const leaks = await this.#leaks.finish();
    const complaints = [
      ...this.takeFaults().map(
        ({ plugin, what, message, file, line }) =>
          `plugin "${plugin}": ${what} failed at ${file}:${line}: ${message}`,
      ),
      ...holding.map(
        ({ name, path, what }) =>
          `plugin "${name}" keeps a function or a class instance in its state: ${path} is ${what}. Keep plain data there.`,
      ),
      ...leaks.map(
        (leak) =>
          `a plugin leaked ${leak}. Use ctx.every, ctx.timer or ctx.keep, or undo it in ctx.effect.`,
      ),
    ];
    if (host && complaints.length > 0) throw new Error(complaints.join("\n"));
  }

  get #running(): Host {
    if (!this.#host) throw new Error("the game is not running");
    return this.#host;
  }

  get #portal(): Portal {
    if (!this.#probe?.portal)
      throw new Error('players need the plugin "commands", or one that requires it');
    return this.#probe.portal;
  }

  #optional<T>(service: Service<T>): T | undefined {
    return this.#setup.services.has(service) ? this.#probe?.ctx.maybe(service) : undefined;
  }

  async #do<T>(work: () => T): Promise<Awaited<T>> {
    try {
      return await this.#leaks.inside(work);
    } finally {
      await this.idle();
    }
  }

  #probePlugin(): Plugin {
    const { services } = this.#setup;
    return definePlugin({
      name: "testing",
      optional: [...services] as Service<unknown>[],
      init: (ctx) => {
        this.#probe = { ctx, portal: undefined };
        const sessions = this.#optional(Sessions);
        this.#probe.portal = this.#optional(Portals)?.add("test", (id, delivery) =>
          this.#players.get(id)?.receive(delivery),
        );
        sessions?.addController(Lobby, { line: () => {} });
        sessions?.startWith(Lobby, () => undefined, { fallback: true });
      },
    });
  }
}
