import { request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import { hostname } from "node:os";
import { inject, messageOf, PluginContext, singleton } from "runo";
import { Cluster } from "runo/cluster";
import type { TracesContext } from "./settings.ts";
import type { Span } from "./spans.ts";

const EVERY_MS = 2000;
const GIVE_UP_MS = 3000;
const MOST_WAITING = 10_000;
const [INTERNAL, ERROR] = [1, 2];

const attributesOf = (attributes: Record<string, string> = {}) =>
  Object.entries(attributes).map(([key, stringValue]) => ({ key, value: { stringValue } }));

/** `origin` is the wall clock's time when `performance.now()` was 0. */
function encode({ began, ended, attributes, failed, ...rest }: Span, origin: number) {
  const nanoseconds = (ms: number) =>
    String(BigInt(Math.round(origin)) * 1_000_000n + BigInt(Math.round(ms * 1e6)));
  return {
    ...rest,
    kind: INTERNAL,
    startTimeUnixNano: nanoseconds(began),
    endTimeUnixNano: nanoseconds(ended),
    attributes: attributesOf(attributes),
    ...(failed && { status: { code: ERROR } }),
  };
}

/** Resolves to the answer's status. It is not `fetch`, whose first use holds up the game while it loads. */
function post(url: URL, headers: Record<string, string>, body: string): Promise<number> {
  const request = url.protocol === "https:" ? httpsRequest : httpRequest;
  const options = {
    method: "POST",
    headers: { ...headers, "content-type": "application/json" },
    signal: AbortSignal.timeout(GIVE_UP_MS),
  };
  return new Promise((resolve, reject) =>
    request(url, options, (response) => resolve(response.resume().statusCode ?? 0))
      .on("error", reject)
      .end(body),
  );
}

/** Sends spans to the collector in batches, as OTLP's JSON. One that cannot take them holds up nobody. */
@singleton()
export class Exporter {
  readonly #state;

  constructor(
    @inject(PluginContext) private readonly ctx: TracesContext,
    @inject(Cluster) private readonly cluster: Cluster | undefined,
  ) {
    this.#state = ctx.keep("export", () => ({
      waiting: [] as Span[],
      sending: false,
      failing: false,
    }));
    // Not returned, or a reload would wait for the collector.
    ctx.every("export", EVERY_MS, () => void (this.#state.sending || this.#send()));
    ctx.onShutdown(() => this.#send());
  }

  add(span: Span): void {
    if (this.#state.waiting.length < MOST_WAITING) this.#state.waiting.push(span);
  }

  async #send(): Promise<void> {
    const state = this.#state;
    if (state.waiting.length === 0) return;
    state.sending = true;
    try {
      await this.#post(state.waiting.splice(0));
      state.failing = false;
    } catch (error) {
      const cause = messageOf((error instanceof Error && error.cause) || error);
      if (!state.failing) this.ctx.log.warn(`traces are being dropped: ${cause}`);
      state.failing = true;
    } finally {
      state.sending = false;
    }
  }

  async #post(spans: readonly Span[]): Promise<void> {
    const { config, game } = this.ctx;
    const url = new URL(config.endpoint ?? "");
    url.pathname = url.pathname.replace(/(\/v1\/traces)?\/?$/, "/v1/traces");
    const origin = Date.now() - performance.now();
    const attributes = attributesOf({
      "service.name": game.name,
      "service.instance.id": this.cluster?.id ?? hostname(),
    });
    const scopeSpans = [
      { scope: { name: "runo" }, spans: spans.map((span) => encode(span, origin)) },
    ];
    const body = JSON.stringify({ resourceSpans: [{ resource: { attributes }, scopeSpans }] });
    const status = await post(url, config.headers, body);
    if (status < 200 || status > 299) throw new Error(`the collector answered ${status}`);
  }
}
