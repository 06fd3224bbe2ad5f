import { createHash, timingSafeEqual } from "node:crypto";
import { z, type Context } from "runo";
import type { Network } from "./network.ts";
import {
  CLOSE,
  failure,
  FLAGS,
  isChannelName,
  MOST,
  playerList,
  send,
  success,
  type Peer,
} from "./protocol.ts";
import type { Registration } from "./settings.ts";

const DEBUG_MS = 300_000;

const request = z.object({
  client_id: z.string(),
  client_secret: z.string(),
  version: z.string().optional(),
  user_agent: z.string().optional(),
  supports: z.array(z.unknown()).catch([]),
  channels: z.array(z.unknown()).catch([]),
  players: playerList.catch([]),
  debug: z.boolean().catch(false),
});

const digest = (id: string, secret: string) =>
  createHash("sha256")
    .update(JSON.stringify([id, secret]).toLowerCase())
    .digest("hex");
const credentialsOf = ({ clientId, clientSecret }: Registration) => digest(clientId, clientSecret);

function flawIn(supports: unknown[]): string | undefined {
  if (supports.length === 0) return "missing supports";
  if (!supports.includes("channels")) return "must support channels";
  return supports.every((flag) => FLAGS.some((each) => each === flag))
    ? undefined
    : "includes unknown supports";
}

/** Answers `authenticate`. */
export function logIn(ctx: Context, network: Network, peer: Peer, payload: unknown): void {
  const event = "authenticate";
  const refuse = (error: string) => {
    ctx.log.warn(`a login was refused: ${error}`);
    network.dismiss(peer, CLOSE.refused, { event, ...failure(error) });
  };
  const given = request.safeParse(payload).data;
  const credentials = digest(given?.client_id ?? "", given?.client_secret ?? "");
  const [game, registration] =
    [...network.registered].find(([, each]) =>
      timingSafeEqual(Buffer.from(credentialsOf(each)), Buffer.from(credentials)),
    ) ?? [];
  if (!given || game === undefined) return refuse("invalid credentials");
  const flaw = flawIn(given.supports);
  if (flaw) return refuse(flaw);

  const supports = FLAGS.filter(
    (flag) => given.supports.includes(flag) && !(flag === "tells" && registration?.hidePlayers),
  );
  const channels = new Set<string>();
  peer.login = {
    game,
    credentials,
    supports,
    channels,
    debugUntil: given.debug ? ctx.now() + DEBUG_MS : 0,
  };
  peer.misses = 0;
  send(peer, { event, ...success({ unicode: "\u2714\ufe0f", version: "2.3.0" }) });
  for (const name of given.channels.slice(0, MOST.channels * 2)) {
    if (isChannelName(name) && channels.size < MOST.channels) channels.add(name);
    else {
      const error = `Could not subscribe to '${typeof name === "string" ? name : ""}'`;
      send(peer, { event: "channels/subscribe", ...failure(error) });
    }
  }
  send(peer, { event: "heartbeat" });
  network.arrive({
    name: game,
    players: given.players,
    supports,
    userAgent: given.user_agent?.slice(0, 200),
  });
}

/** Closes the sockets whose credentials the settings no longer have. */
export function dismissRevoked(network: Network): void {
  for (const peer of network.peers.values()) {
    if (!peer.login) continue;
    const registration = network.registered.get(peer.login.game);
    if (!registration || credentialsOf(registration) !== peer.login.credentials)
      network.dismiss(peer, CLOSE.refused, {
        event: "authenticate",
        ...failure("invalid credentials"),
      });
  }
}
