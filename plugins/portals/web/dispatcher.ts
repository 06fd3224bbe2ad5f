import { ServerResponse, type IncomingMessage } from "node:http";
import { checkText, inject, PluginContext, Registry, singleton, type Context } from "runo";
import type { Peer } from "runo/listeners";
import { MayRequest, type Reply, type Upgrade, type WebRequest } from "./api.ts";
import { among, clientOf, isCrossOrigin } from "./peer.ts";
import { send } from "./reply.ts";
import { BadBody, readBody, requestOf, targetOf } from "./request.ts";
import { METHODS, Routes } from "./routes.ts";
import type { HttpHandler } from "./server.ts";
import type { Settings } from "./settings.ts";

const MAX_BODY = 64 * 1024;

/** A request whose head has arrived. */
interface PendingRequest {
  message: IncomingMessage;
  response: ServerResponse;
  method: string;
  path: string;
  sender: Pick<WebRequest, "address" | "secure" | "crossOrigin">;
}

const apology = (ref: string): Reply => ({
  status: 500,
  body: `Something went wrong. The reference in the game's log is ${ref}.`,
});

const answer = ({ response, sender }: PendingRequest, reply: Reply) =>
  send(response, reply, sender.secure);

/** Takes each request to the plugin that answers it. */
@singleton()
export class Dispatcher implements HttpHandler {
  readonly routes = new Routes();
  readonly fallbacks = new Routes();
  readonly upgrades = new Registry<(request: WebRequest, upgrade: Upgrade) => Reply | undefined>();
  readonly #ctx: Context<Settings>;
  readonly #isTrusted: (address: string) => boolean;
  readonly #arrived: (pending: PendingRequest, body: Buffer | undefined) => void;

  constructor(@inject(PluginContext) ctx: Context<Settings>) {
    this.#ctx = ctx;
    this.#isTrusted = among(ctx.config.trustedProxies);
    this.#arrived = ctx.relay("body", (pending: PendingRequest, body: Buffer | undefined) =>
      this.#handle(pending, body),
    );
  }

  request(peer: Peer, message: IncomingMessage, response: ServerResponse): void {
    const pending = this.#pendingOf(peer, message, response);
    const refusal = this.#vetoOf(pending);
    if (refusal) return answer(pending, refusal);
    // Handlers get whole bodies, so a slow sender never holds up a reload.
    const limit = this.#find(pending.method, pending.path)?.route.value.maxBody ?? MAX_BODY;
    readBody(message, limit, this.#arrived.bind(null, pending));
  }

  upgrade(peer: Peer, upgrade: Upgrade): boolean {
    const { message } = upgrade;
    const taker = this.upgrades.get(targetOf(message).path);
    if (!taker) return false;
    const pending = this.#pendingOf(peer, message, new ServerResponse(message));
    const refuse = (reply: Reply | undefined) => {
      if (!reply) return;
      pending.response.shouldKeepAlive = false;
      answer(pending, reply);
      pending.response.once("finish", () => message.socket.destroySoon());
      pending.response.assignSocket(message.socket);
    };
    const request = requestOf(message, { ...pending.sender, params: {}, body: Buffer.alloc(0) });
    taker.owner.attempt(
      `upgrade at ${taker.name}`,
      () => refuse(this.#vetoOf(pending) ?? taker.value(request, upgrade)),
      (ref) => refuse(apology(ref)),
    );
    return true;
  }

  #find(method: string, path: string): ReturnType<Routes["find"]> {
    return this.routes.find(method, path) ?? this.fallbacks.find(method, path);
  }

  #pendingOf(peer: Peer, message: IncomingMessage, response: ServerResponse): PendingRequest {
    const { method = "GET", headers } = message;
    const sender = {
      ...clientOf(peer, headers, this.#isTrusted),
      crossOrigin: isCrossOrigin(headers, this.#ctx.config.url),
    };
    return { message, response, method, path: targetOf(message).path, sender };
  }

  #vetoOf({ sender: { address }, path }: PendingRequest): Reply | undefined {
    const reason = this.#ctx.ask(MayRequest, { address, path }, checkText);
    return reason === undefined ? undefined : { status: 429, body: reason };
  }

  #handle(pending: PendingRequest, body: Buffer | undefined): void {
    const found = this.#find(pending.method, pending.path);
    if (!found) return answer(pending, this.#nothingAt(pending.path));
    const { owner, value: route } = found.route;
    if (!body) {
      const limit = route.maxBody ?? MAX_BODY;
      return answer(pending, { status: 413, body: `The body may have ${limit} bytes at most.` });
    }
    if (route.method !== "GET" && pending.sender.crossOrigin && !route.crossOrigin)
      return answer(pending, { status: 403, body: "Pages of other sites may not do this." });

    const request = requestOf(pending.message, { ...pending.sender, params: found.params, body });
    void owner.attempt(
      `route ${route.method} ${route.path}`,
      async () => {
        try {
          answer(pending, await route.handler(request));
        } catch (error) {
          if (!(error instanceof BadBody)) throw error;
          answer(pending, error.reply);
        }
      },
      (ref) =>
        pending.response.headersSent ? pending.response.destroy() : answer(pending, apology(ref)),
    );
  }

  #nothingAt(path: string): Reply {
    const allow = METHODS.filter((method) => this.#find(method, path)).join(", ");
    return allow
      ? { status: 405, headers: { allow }, body: `This address takes ${allow}.` }
      : { status: 404, body: "There is nothing at this address." };
  }
}
