import { ServerResponse, type IncomingMessage } from "node:http";
import { Registry, type Context } from "runo";
import type { Peer } from "runo/listeners";
import { MayRequest, type Reply, type Upgrade, type WebRequest } from "./api.ts";
import { among, clientOf, isCrossOrigin } from "./peer.ts";
import { send } from "./reply.ts";
import { BadBody, readBody, requestOf, targetOf } from "./request.ts";
import { METHODS, Routes } from "./routes.ts";
import type { Traffic } from "./server.ts";
import type { Settings } from "./settings.ts";

const MAX_BODY = 64 * 1024;

/** A request whose head has arrived. */
interface Visit {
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

const answer = ({ response, sender }: Visit, reply: Reply) => send(response, reply, sender.secure);

/** Takes each request to the plugin that answers it. */
export class Site implements Traffic {
  readonly routes = new Routes();
  readonly upgrades = new Registry<(request: WebRequest, upgrade: Upgrade) => Reply | undefined>();
  readonly #ctx: Context<Settings>;
  readonly #isTrusted: (address: string) => boolean;
  readonly #arrived: (visit: Visit, body: Buffer | undefined) => void;

  constructor(ctx: Context<Settings>) {
    this.#ctx = ctx;
    this.#isTrusted = among(ctx.config.trustedProxies);
    this.#arrived = ctx.relay("body", (visit: Visit, body: Buffer | undefined) =>
      this.#handle(visit, body),
    );
  }

  request(peer: Peer, message: IncomingMessage, response: ServerResponse): void {
    const visit = this.#visitOf(peer, message, response);
    const refusal = this.#vetoOf(visit);
    if (refusal) return answer(visit, refusal);
    // Handlers get whole bodies, so a slow sender never holds up a reload.
    const limit = this.routes.find(visit.method, visit.path)?.route.value.maxBody ?? MAX_BODY;
    readBody(message, limit, this.#arrived.bind(null, visit));
  }

  upgrade(peer: Peer, upgrade: Upgrade): boolean {
    const { message } = upgrade;
    const taker = this.upgrades.get(targetOf(message).path);
    if (!taker) return false;
    const visit = this.#visitOf(peer, message, new ServerResponse(message));
    const refuse = (reply: Reply | undefined) => {
      if (!reply) return;
      visit.response.shouldKeepAlive = false;
      answer(visit, reply);
      visit.response.once("finish", () => message.socket.destroySoon());
      visit.response.assignSocket(message.socket);
    };
    const request = requestOf(message, { ...visit.sender, params: {}, body: Buffer.alloc(0) });
    taker.owner.attempt(
      `upgrade at ${taker.name}`,
      () => refuse(this.#vetoOf(visit) ?? taker.value(request, upgrade)),
      (ref) => refuse(apology(ref)),
    );
    return true;
  }

  #visitOf(peer: Peer, message: IncomingMessage, response: ServerResponse): Visit {
    const { method = "GET", headers } = message;
    const sender = {
      ...clientOf(peer, headers, this.#isTrusted),
      crossOrigin: isCrossOrigin(headers, this.#ctx.config.url),
    };
    return { message, response, method, path: targetOf(message).path, sender };
  }

  #vetoOf({ sender: { address }, path }: Visit): Reply | undefined {
    const reason = this.#ctx.ask(MayRequest, { address, path });
    return reason === undefined ? undefined : { status: 429, body: reason };
  }

  #handle(visit: Visit, body: Buffer | undefined): void {
    const found = this.routes.find(visit.method, visit.path);
    if (!found) return answer(visit, this.#nothingAt(visit.path));
    const { owner, value: route } = found.route;
    if (!body) {
      const limit = route.maxBody ?? MAX_BODY;
      return answer(visit, { status: 413, body: `The body may have ${limit} bytes at most.` });
    }
    if (route.method !== "GET" && visit.sender.crossOrigin && !route.crossOrigin)
      return answer(visit, { status: 403, body: "Pages of other sites may not do this." });

    const request = requestOf(visit.message, { ...visit.sender, params: found.params, body });
    void owner.attempt(
      `route ${route.method} ${route.path}`,
      async () => {
        try {
          answer(visit, await route.handler(request));
        } catch (error) {
          if (!(error instanceof BadBody)) throw error;
          answer(visit, error.reply);
        }
      },
      (ref) =>
        visit.response.headersSent ? visit.response.destroy() : answer(visit, apology(ref)),
    );
  }

  #nothingAt(path: string): Reply {
    const allow = METHODS.filter((method) => this.routes.find(method, path)).join(", ");
    return allow
      ? { status: 405, headers: { allow }, body: `This address takes ${allow}.` }
      : { status: 404, body: "There is nothing at this address." };
  }
}
