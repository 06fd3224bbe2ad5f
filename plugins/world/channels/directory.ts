import { randomUUID } from "node:crypto";
import {
  defineEvent,
  inject,
  PluginContext,
  Registry,
  RunoError,
  singleton,
  type Context,
} from "runo";
import { PlayerDeleting, PlayerExporting, PlayerRenaming } from "runo/characters";
import { Storage, type Collection } from "runo/storage";
import type { Channel } from "./api.ts";

/** A channel that exists now. */
export interface Listed extends Channel {
  /** What memberships refer to, so that a channel opened under an old name starts with no members. */
  readonly id: string;
  /** The id of the player who opened it, if one did. */
  readonly owner?: string;
}

/** Every process hears that a player's channel was opened, changed or closed. */
export const Relisted = defineEvent<{ channel: Listed; open: boolean }>("channels/relisted");

export const CHANNEL_NAME = /^[a-z][a-z0-9-]{1,19}$/;
/** `MaySpeak` and `history` give these words other meanings. */
export const RESERVED = ["say", "whisper", "emote", "social", "tell", "tells", "mail", "room"];

/** The channels that there are: declared by the config and by plugins, or opened by players. */
@singleton()
export class Directory {
  readonly #declared = new Registry<Listed>();
  readonly #opened = new Map<string, Listed>();
  /** A closed channel stays as a marker, since closing it has to be one atomic update. */
  readonly #stored: Collection<{ channel?: Listed }>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Storage) storage: Storage,
  ) {
    this.#stored = storage.collection("opened");
    ctx.on(Relisted, ({ channel, open }) =>
      open ? this.#opened.set(channel.name, channel) : this.#opened.delete(channel.name),
    );
    ctx.on(PlayerRenaming, ({ from, to, prepare }) =>
      prepare(() => () => this.#passOn(from.id, to.id)),
    );
    ctx.on(PlayerDeleting, ({ player, prepare }) => prepare(() => () => this.#passOn(player.id)));
    ctx.on(PlayerExporting, ({ player, add }) =>
      add("channels", () =>
        [...this.#opened.values()]
          .filter(({ owner }) => owner === player.id)
          .map(({ name, description }) => ({ name, description })),
      ),
    );
  }

  async load(): Promise<void> {
    for (const { key, value } of await this.#stored.list())
      if (value.channel) this.#opened.set(key, value.channel);
  }

  get(name: string): Listed | undefined {
    return this.#declared.get(name)?.value ?? this.#opened.get(name);
  }

  all(): Listed[] {
    return [...[...this.#declared.named.values()].map(({ value }) => value), ...this.opened()];
  }

  /** Players' channels, but for any whose name a declared one has taken. */
  opened(): Listed[] {
    return [...this.#opened.values()].filter(({ name }) => !this.#declared.get(name));
  }

  declare(owner: Context, channel: Channel): void {
    const { name } = channel;
    if (!CHANNEL_NAME.test(name) || RESERVED.includes(name))
      throw new RunoError({
        code: "CHANNEL_BAD_NAME",
        cause: `"${name}" cannot be the name of a channel.`,
        remedy: `Use 2 to 20 small letters, digits or hyphens, and none of ${RESERVED.join(", ")}.`,
        ...(owner === this.ctx ? { setting: ["channels", name] } : {}),
      });
    this.#declared.add(owner, name, { ...channel, id: name });
  }

  /** Undefined if someone was quicker to the name. */
  async open(name: string, description: string, owner: string): Promise<Listed | undefined> {
    const channel = { id: randomUUID(), name, description, owner };
    if (!(await this.#stored.update(name, (held) => (held?.channel ? undefined : { channel }))))
      return undefined;
    this.ctx.broadcast(Relisted, { channel, open: true });
    return channel;
  }

  /** Replaces a player's channel, or with no `changed` closes it. False if it has gone meanwhile. */
  async change(channel: Listed, changed?: Listed): Promise<boolean> {
    const written = await this.#stored.update(channel.name, (held) =>
      held?.channel?.id === channel.id ? { ...(changed && { channel: changed }) } : undefined,
    );
    if (written) this.ctx.broadcast(Relisted, { channel: changed ?? channel, open: !!changed });
    return written !== undefined;
  }

  /** Gives a player's channels to another id, or with none closes them. */
  #passOn(owner: string, heir?: string): void {
    for (const before of [...this.#opened.values()].filter((each) => each.owner === owner)) {
      const channel = heir === undefined ? undefined : { ...before, owner: heir };
      this.#stored.put(before.name, { ...(channel && { channel }) });
      this.ctx.broadcast(Relisted, { channel: channel ?? before, open: channel !== undefined });
    }
  }
}
