import { plain, z, type Context } from "runo";
import { Channels, Published } from "runo/channels";
import { Characters, characterViews, Perception } from "runo/characters";
import { Views } from "runo/sessions";
import { HubStatusChanged, RemoteMessage } from "./api.ts";
import type { HubClient } from "./client.ts";
import { gameName, message, playerName, talkerOf, text } from "./frames.ts";
import { withoutSecret, type Settings } from "./settings.ts";
import { gossipViews } from "./views.ts";

const broadcast = z.object({ channel: text(32), game: gameName, name: playerName, message });

/** The `channels/*` events. `joined` gives the hub's channels that this process's connection is on. */
export function bridgeChannels(
  ctx: Context<Settings>,
  client: HubClient,
  joined: () => string[] | undefined,
): void {
  const perception = ctx.use(Perception);
  const channels = ctx.use(Channels);
  const characters = ctx.use(Characters);
  const views = ctx.use(Views).of(gossipViews);
  const remoteOf = new Map(Object.entries(ctx.config.channels));
  for (const [name, remote] of remoteOf)
    if (!channels.get(name))
      channels.add({ name, description: `Talk with other games, on "${remote}".`, auto: true });

  client.on("channels/broadcast", broadcast, ({ channel, game, name, message: text }) => {
    if (!text) return;
    ctx.broadcast(RemoteMessage, { channel, game, name, text });
    for (const [local, remote] of remoteOf)
      if (remote === channel)
        channels.publish({ channel: local, talker: talkerOf({ game, name }), text });
  });

  const send = client.requester<{ speaker: string; text: string }>(
    "channels/send",
    (error, { speaker, text }) => {
      const opens = text.indexOf("<");
      if (error !== undefined)
        characters.sendTo(speaker, { text: views.messageFailed(text, error) });
      else if (opens >= 0 && text.includes(">", opens))
        characters.sendTo(speaker, { text: views.stripped() });
    },
  );
  // Only what a player in this process said goes out: never an echo, and never twice from a cluster.
  ctx.on(Published, ({ channel, talker, text }) => {
    const remote = remoteOf.get(channel);
    if (!remote || talker?.kind !== "player" || !characters.get(talker.id)) return;
    const presence = characters.online().get(talker.id);
    const seen = presence ? perception.seen(perception.stranger, "presence", presence) : talker;
    const name = seen?.name ?? plain(ctx.use(Views).of(characterViews).unperceived("presence"));
    send({ channel: remote, name, message: text }, { speaker: talker.id, text });
  });

  const unsubscribe = client.requester("channels/unsubscribe");
  const subscribe = client.requester<string>("channels/subscribe", (error, channel) => {
    if (error !== undefined)
      ctx.log.warn(
        `the hub's channel "${channel}" was not joined: ${withoutSecret(ctx.config, error)}`,
      );
  });
  /** A login joins the channels of its day; this follows later changes to the settings. */
  const followSettings = () => {
    const current = joined();
    if (!current) return;
    const wanted = [...new Set(remoteOf.values())];
    const before = current.splice(0, current.length, ...wanted);
    for (const channel of before) if (!wanted.includes(channel)) unsubscribe({ channel });
    for (const channel of wanted) if (!before.includes(channel)) subscribe({ channel }, channel);
  };
  ctx.onLive(followSettings);
  ctx.on(HubStatusChanged, followSettings);
}
