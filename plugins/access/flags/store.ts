import {
  didYouMean,
  inject,
  PluginContext,
  Registry,
  RunoError,
  singleton,
  type Context,
} from "runo";
import { Accounts, StaffActed } from "runo/accounts";
import { Characters, PlayerDeleting, playerId, PlayerRenaming } from "runo/characters";
import { Storage, type Collection } from "runo/storage";
import { FlagChanged, type FlagChange, type Flags, type Subject } from "./api.ts";
import { changed, holds, isUnset, UNSET } from "./rules.ts";
import type { FlagInfo, Rule } from "./types.ts";

interface Setting {
  rule: Rule;
  revision: number;
}

type Declaration = Parameters<Flags["declare"]>[0];

const invalid = (cause: string, remedy?: string) =>
  new RunoError({ code: "FLAG_INVALID", cause, remedy });

function checkName(name: string): string {
  if (/^[a-z][a-z0-9./-]{0,63}$/.test(name)) return name;
  throw invalid(
    `"${name}" is no name for a flag.`,
    "Start with a small letter, and use up to 64 of a-z, 0-9, dot, dash and slash.",
  );
}

function wordsFor(change: FlagChange): string {
  if (change === "reset") return change;
  if ("percent" in change) return `${change.percent}%`;
  if ("everyone" in change) return change.everyone ? "on" : "off";
  const whom = "role" in change ? `role ${change.role}` : `player ${change.player}`;
  return `${change.on ? "on" : "off"} ${whom}`;
}

/** The flags and their rules. Storage holds them, and every process has a copy to answer from. */
@singleton()
export class FlagStore {
  readonly #stored: Collection<Setting>;
  readonly #settings = new Map<string, Setting>();
  readonly #declared = new Registry<Declaration>();

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Storage) storage: Storage,
    @inject(Characters) private readonly characters: Characters,
    @inject(Accounts) private readonly accounts: Accounts | undefined,
  ) {
    this.#stored = storage.collection("flags");
    ctx.on(FlagChanged, ({ name, ...setting }) => this.#learn(name, setting));
    ctx.on(PlayerRenaming, ({ from, to, prepare }) =>
      prepare(() => () => this.#passOn(from.id, to.id)),
    );
    ctx.on(PlayerDeleting, ({ player, prepare }) => prepare(() => () => this.#passOn(player.id)));
  }

  async load(): Promise<void> {
    for (const { key, value } of await this.#stored.list()) this.#learn(key, value);
  }

  declare(owner: Context, flag: Declaration): (who?: Subject) => boolean {
    this.#declared.add(owner, checkName(flag.name), flag);
    return (who) => this.isOn(flag.name, who);
  }

  isOn(name: string, who?: Subject): boolean {
    const byDefault = this.#declared.get(name)?.value.default ?? false;
    return holds(name, this.#settings.get(name)?.rule ?? UNSET, byDefault, who);
  }

  list(): FlagInfo[] {
    const set = [...this.#settings].flatMap(([name, { rule }]) => (isUnset(rule) ? [] : name));
    const names = new Set([...this.#declared.named.keys(), ...set]);
    return [...names].sort().map((name) => this.#describe(name));
  }

  async set(name: string, asked: FlagChange, by: string): Promise<FlagInfo> {
    const change = await this.#checked(asked);
    const setting = await this.#stored.update(checkName(name), (before) => ({
      rule: changed(before?.rule ?? UNSET, change),
      revision: (before?.revision ?? 0) + 1,
    }));
    if (setting) this.ctx.broadcast(FlagChanged, { name, ...setting });
    this.ctx.emit(StaffActed, { by, action: "flag", target: name, detail: wordsFor(change) });
    return this.#describe(name);
  }

  /** Gives a player's own entries to another id, or with none drops them. */
  async #passOn(player: string, heir?: string): Promise<void> {
    const swap = (ids: readonly string[]) =>
      ids.flatMap((id) => (id === player ? (heir ?? []) : id));
    for (const [name, { rule }] of this.#settings) {
      if (![...rule.on, ...rule.off].includes(player)) continue;
      const setting = await this.#stored.update(
        name,
        (before) =>
          before && {
            rule: { ...before.rule, on: swap(before.rule.on), off: swap(before.rule.off) },
            revision: before.revision + 1,
          },
      );
      if (setting) this.ctx.broadcast(FlagChanged, { name, ...setting });
    }
  }

  /** The change in the terms that rules are kept in. A slip in a name is refused, not stored. */
  async #checked(change: FlagChange): Promise<FlagChange> {
    if (change === "reset" || "everyone" in change) return change;
    if ("percent" in change) {
      if (change.percent >= 0 && change.percent <= 100) return change;
      throw invalid(`a percentage is from 0 to 100, not ${change.percent}.`);
    }
    if ("player" in change) {
      const possible = /^\P{C}{1,100}$/u.test(change.player);
      const name = possible && (await this.characters.lookUp(change.player));
      if (name) return { ...change, player: playerId(name) };
      throw invalid(`there is no player named "${change.player}".`);
    }
    const role = change.role.toLowerCase();
    const roles = this.accounts?.roles;
    if (!change.on || !roles || role === "player" || roles.includes(role))
      return { ...change, role };
    throw invalid(`there is no role "${role}".`, didYouMean(role, roles));
  }

  /** Broadcasts from two processes may cross, so only a later revision counts. */
  #learn(name: string, setting: Setting): void {
    if (setting.revision > (this.#settings.get(name)?.revision ?? 0))
      this.#settings.set(name, setting);
  }

  #describe(name: string): FlagInfo {
    const declared = this.#declared.get(name);
    return {
      name,
      description: declared?.value.description ?? "",
      plugin: declared?.owner.name,
      default: declared?.value.default ?? false,
      rule: this.#settings.get(name)?.rule ?? UNSET,
    };
  }
}
