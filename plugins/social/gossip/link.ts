import { createHash } from "node:crypto";
import { codeOf, formatProblem, z, type Context, type Timer } from "runo";
import { Characters } from "runo/characters";
import { Cluster, ClusterChanged } from "runo/cluster";
import type { WebSocket } from "ws";
import { HubRestarting } from "./api.ts";
import { Outgoing, type Exchange } from "./exchange.ts";
import { parseFrame, type Frame } from "./frames.ts";
import { withoutSecret, type Settings } from "./settings.ts";
import { Flow, newWire, type Wire } from "./wire.ts";

interface Line {
  wire?: Wire | undefined;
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
export class Link {
  readonly #ctx: Context<Settings>;
  readonly #exchange: Exchange;
  readonly #Socket: typeof WebSocket;
  readonly #line: Line;
  readonly #flow: Flow;
  readonly #retry: Timer;
  readonly #deadline: Timer;
  readonly #relays;
  /** The hub's address, without the parts where a secret could be. */
  readonly #hub: string;

  constructor(ctx: Context<Settings>, exchange: Exchange, Socket: typeof WebSocket) {
    const { url, clientId, clientSecret, supports } = ctx.config;
    this.#ctx = ctx;
    this.#exchange = exchange;
    this.#Socket = Socket;
    this.#hub = new URL(url).origin;
    // A change to any of these needs a new login; a reload that changes none keeps the socket.
    const login = createHash("sha256").update(
      JSON.stringify([url, clientId, clientSecret, supports]),
    );
    const line = (this.#line = ctx.keep(
      `line:${login.digest("hex").slice(0, 8)}`,
      (): Line => ({ phase: "idle", failures: 0 }),
      ({ wire }) => wire?.socket.terminate(),
    ));
    this.#flow = new Flow(ctx, exchange, () => line.wire);
    this.#retry = ctx.timer(
      "retry",
      () => line.phase === "trying" && !line.wire && this.#connect(),
    );
    this.#deadline = ctx.timer("deadline", () => line.wire && this.#lose("it does not answer"));

    const relay = <Args extends unknown[]>(
      name: string,
      handle: (wire: Wire, ...args: Args) => void,
    ) =>
      ctx.relay(name, (wire: Wire, ...args: Args) => wire === line.wire && handle(wire, ...args));
    this.#relays = {
      open: relay("open", (wire) => this.#logIn(wire)),
      message: relay("message", (wire, bytes: Buffer, binary: boolean) => {
        this.#flow.countIncoming(wire);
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
      if (line.wire?.loggedInAt !== undefined) this.#flow.write(line.wire, request);
    });
    exchange.on("restart", z.object({ downtime: z.number() }).catch({ downtime: 15 }), (hint) => {
      const downtime = Math.min(Math.max(hint.downtime * 1000, 0), LONGEST_DOWNTIME_MS);
      if (line.wire) line.wire.restart = { downtime, until: ctx.now() + LONGEST_DOWNTIME_MS };
      ctx.broadcast(HubRestarting, { downtime });
    });
    ctx.every("review", REVIEW_MS, () => this.#review());
    ctx.on(ClusterChanged, () => this.#review());
    ctx.onLive(() => this.#review());
  }

  /** The hub's channels that the connection is on, for whoever changes that to keep true. */
  get joined(): string[] | undefined {
    return this.#exchange.holding ? this.#line.wire?.channels : undefined;
  }

  describe(): string {
    const { phase, trouble } = this.#line;
    if (this.#exchange.holding) return `connected to ${this.#hub}`;
    if (phase === "idle") return "the connection is left to another process";
    const doing = phase === "refused" ? "refused by" : "trying to reach";
    return `${doing} ${this.#hub}${trouble ? `: ${trouble}` : ""}`;
  }

  /** Starts over at once, even after a refusal. */
  reconnect(): void {
    this.#hangUp();
    Object.assign(this.#line, { phase: "idle", failures: 0, trouble: undefined });
    this.#review();
  }

  #review(): void {
    const line = this.#line;
    const loggedIn = line.wire?.loggedInAt !== undefined;
    // Said again each time, for processes that have started since.
    if (loggedIn || this.#exchange.holding) this.#exchange.setLinked(loggedIn);
    if (this.#ctx.maybe(Cluster)?.leads === false) {
      this.#hangUp();
      line.phase = "idle";
    } else if (line.phase === "idle") {
      line.phase = "trying";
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
    const wire = (this.#line.wire = newWire(socket));
    socket.on("open", open.bind(null, wire)).on("message", message.bind(null, wire));
    socket.on("error", error.bind(null, wire)).on("close", close.bind(null, wire));
    this.#deadline.start("", this.#ctx.config.timeout);
  }

  #logIn(wire: Wire): void {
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
    this.#flow.write(wire, { event: "authenticate", payload });
  }

  #players(): string[] {
    const { supports } = this.#ctx.config;
    if (!supports.includes("players") && !supports.includes("tells")) return [];
    return [...this.#ctx.use(Characters).online().values()].map(({ name }) => name);
  }

  #receive(wire: Wire, frame: Frame): void {
    const ctx = this.#ctx;
    const { event, status, error } = frame;
    if (wire.loggedInAt === undefined) {
      if (event !== "authenticate" || status === undefined) return;
      const trouble = withoutSecret(ctx.config, error ?? "no reason given");
      // The hub labels its rate limit's farewell as a failed login too.
      if (/rate limit|try again/.test(error ?? "")) return this.#lose(trouble);
      if (status !== "success") return this.#giveUp(trouble);
      wire.loggedInAt = ctx.now();
      this.#line.trouble = undefined;
      ctx.log.info(`connected to the hub at ${this.#hub}`);
      this.#exchange.setLinked(true);
    }
    if (event) this.#deadline.start("", ctx.config.silence);
    if (error === "rate limit exceeded") this.#flow.refused(wire, event);
    if (event === "heartbeat")
      this.#flow.write(wire, { event, payload: { players: this.#players() } });
    else this.#exchange.receive(frame);
  }

  #lose(trouble: string): void {
    const ctx = this.#ctx;
    const line = this.#line;
    const { loggedInAt = Infinity, restart } = line.wire ?? {};
    if (ctx.now() - loggedInAt >= STEADY_MS) line.failures = 0;
    const longest = Math.min(ctx.config.firstRetry * 2 ** line.failures++, ctx.config.longestRetry);
    const asked = restart && ctx.now() < restart.until ? restart.downtime : 0;
    const wait = Math.max(ctx.random.int(Math.ceil(longest / 2), longest), asked);
    ctx.log[line.trouble === trouble ? "debug" : "warn"](
      { code: "GOSSIP_UNAVAILABLE", wait },
      `no connection to the hub at ${this.#hub}: ${trouble}. The game goes on, and will try again.`,
    );
    line.trouble = trouble;
    this.#hangUp();
    this.#retry.start("", wait);
  }

  #giveUp(trouble: string): void {
    const code = "GOSSIP_LOGIN_REFUSED";
    const cause = `the hub at ${this.#hub} refused this game: ${trouble}.`;
    const remedy = 'Correct the settings of gossip, or run "runo ctl gossip reconnect".';
    this.#ctx.log.error({ code }, formatProblem({ code, cause, remedy }));
    Object.assign(this.#line, { phase: "refused", trouble });
    this.#hangUp();
  }

  #hangUp(): void {
    const { wire } = this.#line;
    if (!wire) return;
    this.#line.wire = undefined;
    this.#deadline.cancel("");
    this.#flow.cut(wire);
    this.#exchange.setLinked(false);
  }
}
