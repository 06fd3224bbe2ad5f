import { defineEvent, inject, PluginContext, singleton, type Context } from "runo";
import {
  Attached,
  Characters,
  Departing,
  PlayerDeleting,
  PlayerExporting,
  PlayerRenaming,
  SignedIn,
  SignedOut,
  type Character,
} from "runo/characters";
import { ClusterChanged } from "runo/cluster";
import { Storage, type Collection } from "runo/storage";
import type { Settings } from "./settings.ts";

export interface Profile {
  title?: string | undefined;
  description?: string | undefined;
  /** As of their last login or logout. */
  isStaff?: boolean | undefined;
  /** When they last left the game. */
  lastSeen?: number | undefined;
}

const ProfileChanged = defineEvent<{ id: string; profile: Profile }>("profiles/changed");

/**
 * Players' profiles. They are not parts, since they are read of players who are offline or in another
 * process. Every process keeps those of all online players in memory, for `who` and `look`.
 */
@singleton()
export class ProfileStore {
  readonly #stored: Collection<Profile>;
  readonly #online = new Map<string, Profile>();

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(Characters) private readonly characters: Characters,
    @inject(Storage) storage: Storage,
  ) {
    this.#stored = storage.collection("profiles");
    ctx.on(ProfileChanged, ({ id, profile }) => {
      if (characters.online().has(id)) this.#online.set(id, profile);
    });
    ctx.on(SignedIn, ({ id }) => this.#load(id));
    ctx.on(SignedOut, ({ id }) => this.#online.delete(id));
    ctx.on(ClusterChanged, () => this.loadOnline());
    ctx.on(Attached, async ({ character }) => {
      const isStaff = this.#hasStaffRole(character);
      const profile = await this.#load(character.id);
      if (ctx.signal.aborted) return;
      if (isStaff !== (profile.isStaff ?? false)) await this.change(character.id, { isStaff });
    });
    ctx.on(Departing, (character) => {
      const { id, kind, transit } = character;
      const profile = kind === "player" && !transit ? this.#online.get(id) : undefined;
      const isStaff = this.#hasStaffRole(character);
      if (profile)
        this.#stored.put(id, { ...profile, isStaff, lastSeen: ctx.now() }, { lazy: true });
    });
    ctx.on(PlayerExporting, ({ player, add }) => add("profiles", () => this.get(player.id)));
    ctx.on(PlayerDeleting, ({ player, prepare }) =>
      prepare(() => () => this.#stored.delete(player.id)),
    );
    ctx.on(PlayerRenaming, ({ from, to, prepare }) =>
      prepare(async () => {
        const profile = await this.#stored.get(from.id);
        return () => {
          this.#stored.delete(from.id);
          if (profile) this.#stored.put(to.id, profile);
        };
      }),
    );
  }

  async loadOnline(): Promise<void> {
    await Promise.all([...this.characters.online().keys()].map((id) => this.#load(id)));
  }

  /** An online player's profile. Roles are as they stand, if the player is in this process. */
  ofOnline(id: string): Profile {
    const character = this.characters.get(id);
    const profile = this.#online.get(id) ?? {};
    return character ? { ...profile, isStaff: this.#hasStaffRole(character) } : profile;
  }

  async get(id: string): Promise<Profile> {
    return this.#online.has(id) ? this.ofOnline(id) : ((await this.#stored.get(id)) ?? {});
  }

  async change(id: string, changes: Profile): Promise<void> {
    const profile = await this.#stored.update(id, (old) => ({ ...old, ...changes }));
    if (profile) this.ctx.broadcast(ProfileChanged, { id, profile });
  }

  async #load(id: string): Promise<Profile> {
    const profile = this.#online.get(id) ?? (await this.#stored.get(id)) ?? {};
    // A change that was heard of meanwhile is newer.
    if (this.characters.online().has(id) && !this.#online.has(id)) this.#online.set(id, profile);
    return profile;
  }

  #hasStaffRole({ roles }: Character): boolean {
    return roles.some((role) => this.ctx.config.staff.includes(role));
  }
}
