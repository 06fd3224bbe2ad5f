import { createHash } from "node:crypto";
import { codeOf, formatProblem, z, type Context, type Timer } from "runo";
import { Characters, Perception } from "runo/characters";
import { Cluster, ClusterChanged } from "runo/cluster";
import type { WebSocket } from "ws";
import { HubRestarting } from "./api.ts";
import { Outgoing, type HubClient } from "./client.ts";
import { parseFrame, type Frame } from "./frames.ts";
import { withoutSecret, type Settings } from "./settings.ts";
import { Throttle, newHubSocket, type HubSocket } from "./socket.ts";

interface ConnectionState {
  wire?: HubSocket | undefined;
  /** `idle` is before the first try, or while another process holds the connection. */
  phase: "idle" | "trying" | "refused";
  /** Tries since the last connection that lasted. */
  failures: number;
  /** Why the last try failed. */
  trouble?: string | undefined;
}

const REVIEW_MS = 5000;
/** A hub that lets the game in and drops it sooner than this is still backed off from. */
const STEADY_MS = 30_000;
const LONGEST_DOWNTIME_MS = 300_000;
const LARGEST_FRAME = 4 * 2 ** 20;
const CLOSE_REFUSED = 4000;

/** The connection to the hub: logging in, staying in, and coming back. */
export class HubConnection {
  readonly #ctx: Context<Settings>;
  readonly #client: HubClient;
  readonly #Socket: typeof WebSocket;
  readonly #state: ConnectionState;
  readonly #throttle: Throttle;
  readonly #retry: Timer;
  readonly #deadline: Timer;
  readonly #relays;
  /** The hub's address, without the parts where a secret could be. */
  readonly #hub: string;

  constructor(ctx: Context<Settings>, client: HubClient, Socket: typeof WebSocket) {
    const { url, clientId, clientSecret, supports } = ctx.config;
    this.#ctx = ctx;
    this.#client = client;
    this.#Socket = Socket;
    this.#hub = new URL(url).origin;
    // A change to any of these needs a new login; a reload that changes none keeps the socket.
    const login = createHash("sha256").update(
      JSON.stringify([url, clientId, clientSecret, supports]),
    );
    const state = (this.#state = ctx.keep(
      `line:${login.digest("hex").slice(0, 8)}`,
      (): ConnectionState => ({ phase: "idle", failures: 0 }),
      ({ wire }) => wire?.socket.terminate(),
    ));
    this.#throttle = new Throttle(ctx, client, () => state.wire);
    this.#retry = ctx.timer(
      "retry",
      () => state.phase === "trying" && !state.wire && this.#connect(),
    );
    this.#deadline = ctx.timer("deadline", () => state.wire && this.#lose("it does not answer"));

    const relay = <Args extends unknown[]>(
      name: string,
      handle: (wire: HubSocket, ...args: Args) => void,
    ) =>
      ctx.relay(
        name,
        (wire: HubSocket, ...args: Args) => wire === state.wire && handle(wire, ...args),
      );
    this.#relays = {
      open: relay("open", (wire) => this.#logIn(wire)),
      message: relay("message", (wire, bytes: Buffer, binary: boolean) => {
        this.#throttle.countIncoming(wire);
        const frame = binary ? undefined : parseFrame(bytes.toString());
        if (frame) this.#receive(wire, frame);
      }),
      error: relay("error", (_, error: Error) => this.#lose(codeOf(error) ?? error.message)),
      close: relay("close", (wire, code: number) =>
        code === CLOSE_REFUSED && wire.loggedInAt === undefined
          ? this.#giveUp("no reason given")
          : this.#lose(`it closed the connection with code ${code}`),
      ),
    };

    ctx.on(Outgoing, (request) => {
      if (state.wire?.loggedInAt !== undefined) this.#throttle.write(state.wire, request);
    });
    client.on("restart", z.object({ downtime: z.number() }).catch({ downtime: 15 }), (hint) => {
      const downtime = Math.min(Math.max(hint.downtime * 1000, 0), LONGEST_DOWNTIME_MS);
      if (state.wire) state.wire.restart = { downtime, until: ctx.now() + LONGEST_DOWNTIME_MS };
      ctx.broadcast(HubRestarting, { downtime });
    });
    ctx.every("review", REVIEW_MS, () => this.#review());
    ctx.on(ClusterChanged, () => this.#review());
    ctx.onLive(() => this.#review());
  }

  /** The hub's channels that the connection is on, for whoever changes that to keep true. */
  get joined(): string[] | undefined {
    return this.#client.holding ? this.#state.wire?.channels : undefined;
  }

  describe(): string {
    const { phase, trouble } = this.#state;
    if (this.#client.holding) return `connected to ${this.#hub}`;
    if (phase === "idle") return "the connection is left to another process";
    const doing = phase === "refused" ? "refused by" : "trying to reach";
    return `${doing} ${this.#hub}${trouble ? `: ${trouble}` : ""}`;
  }

  /** Starts over at once, even after a refusal. */
  reconnect(): void {
    this.#hangUp();
    Object.assign(this.#state, { phase: "idle", failures: 0, trouble: undefined });
    this.#review();
  }

  #review(): void {
    const state = this.#state;
    const loggedIn = state.wire?.loggedInAt !== undefined;
    // Said again each time, for processes that have started since.
    if (loggedIn || this.#client.holding) this.#client.setLinked(loggedIn);
    if (this.#ctx.maybe(Cluster)?.leads === false) {
      this.#hangUp();
      state.phase = "idle";
    } else if (state.phase === "idle") {
      state.phase = "trying";
      this.#connect();
    }
  }

  #connect(): void {
    const { open, message, error, close } = this.#relays;
    const socket = new this.#Socket(this.#ctx.config.url, {
      maxPayload: LARGEST_FRAME,
      perMessageDeflate: false,
      allowSynchronousEvents: false,
    });
    const wire = (this.#state.wire = newHubSocket(socket));
    socket.on("open", open.bind(null, wire)).on("message", message.bind(null, wire));
    socket.on("error", error.bind(null, wire)).on("close", close.bind(null, wire));
    this.#deadline.start("", this.#ctx.config.timeout);
  }

  #logIn(wire: HubSocket): void {
    const { clientId, clientSecret, supports, channels } = this.#ctx.config;
    wire.channels = [...new Set(Object.values(channels))];
    const payload = {
      client_id: clientId,
      client_secret: clientSecret,
      supports,
      channels: wire.channels,
      players: this.#players(),
      version: "2.3.0",
      user_agent: "Runo",
    };
    this.#throttle.write(wire, { event: "authenticate", payload });
  }

  #players(): string[] {
    const { supports } = this.#ctx.config;
    if (!supports.includes("players") && !supports.includes("tells")) return [];
    const perception = this.#ctx.use(Perception);
    return [...this.#ctx.use(Characters).online().values()].flatMap(
      (each) => perception.seen(perception.stranger, "presence", each)?.name ?? [],
    );
  }

  #receive(wire: HubSocket, frame: Frame): void {
    const ctx = this.#ctx;
    const { event, status, error } = frame;
    if (wire.loggedInAt === undefined) {
      if (event !== "authenticate" || status === undefined) return;
      const trouble = withoutSecret(ctx.config, error ?? "no reason given");
      // The hub labels its rate limit's farewell as a failed login too.
      if (/rate limit|try again/.test(error ?? "")) return this.#lose(trouble);
      if (status !== "success") return this.#giveUp(trouble);
      wire.loggedInAt = ctx.now();
      this.#state.trouble = undefined;
      ctx.log.info(`connected to the hub at ${this.#hub}`);
      this.#client.setLinked(true);
    }
    if (event) this.#deadline.start("", ctx.config.silence);
    if (error === "rate limit exceeded") this.#throttle.refused(wire, event);
    if (event === "heartbeat")
      this.#throttle.write(wire, { event, payload: { players: this.#players() } });
    else this.#client.receive(frame);
  }

  #lose(trouble: string): void {
    const ctx = this.#ctx;
    const state = this.#state;
    const { loggedInAt = Infinity, restart } = state.wire ?? {};
    if (ctx.now() - loggedInAt >= STEADY_MS) state.failures = 0;
    const longest = Math.min(
      ctx.config.firstRetry * 2 ** state.failures++,
      ctx.config.longestRetry,
    );
    const asked = restart && ctx.now() < restart.until ? restart.downtime : 0;
    const wait = Math.max(ctx.random.int(Math.ceil(longest / 2), longest), asked);
    ctx.log[state.trouble === trouble ? "debug" : "warn"](
      { code: "GOSSIP_UNAVAILABLE", wait },
      `no connection to the hub at ${this.#hub}: ${trouble}. The game goes on, and will try again.`,
    );
    state.trouble = trouble;
    this.#hangUp();
    this.#retry.start("", wait);
  }

  #giveUp(trouble: string): void {
    const code = "GOSSIP_LOGIN_REFUSED";
    const cause = `the hub at ${this.#hub} refused this game: ${trouble}.`;
    const remedy = 'Correct the settings of gossip, or run "runo ctl gossip reconnect".';
    this.#ctx.log.error({ code }, formatProblem({ code, cause, remedy }));
    Object.assign(this.#state, { phase: "refused", trouble });
    this.#hangUp();
  }

  #hangUp(): void {
    const { wire } = this.#state;
    if (!wire) return;
    this.#state.wire = undefined;
    this.#deadline.cancel("");
    this.#throttle.cut(wire);
    this.#client.setLinked(false);
  }
}
