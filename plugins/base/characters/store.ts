import { inject, PluginContext, Registry, singleton, toJson, type Context } from "runo";
import { Sessions, sessionViews, Views } from "runo/sessions";
import { Storage, type Collection } from "runo/storage";
import { playerId, type Character } from "./api.ts";
import { newRecord, rosterOf } from "./roster.ts";
import type { CharacterRecord, HeldPart, StoredCharacter } from "./roster.ts";

/** Names a character's part in an error. */
export const partName = (key: string, { name }: Character) => `the part "${key}" of ${name}`;

/** Loads and saves players. One part that cannot be stored does not keep the rest from being saved. */
@singleton()
export class CharacterStore {
  /** For each declared part, what its plugin wants done before it is saved. */
  readonly preparers = new Registry<(data: object) => void>();
  readonly #players: Collection<StoredCharacter>;
  /** Rooms by player, apart from the rest because they change with every step. */
  readonly #places: Collection<string>;
  readonly #roster;
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Sessions) private readonly sessions: Sessions,
    @inject(Storage) storage: Storage,
    @inject(Views) views: Views,
  ) {
    this.#players = storage.collection("players");
    this.#places = storage.collection("places");
    this.#roster = rosterOf(ctx);
    this.#views = views.of(sessionViews);
  }

  async create(name: string): Promise<boolean> {
    const fresh = { name, createdAt: this.ctx.now(), parts: {} };
    const written = await this.#players.update(playerId(name), (taken) =>
      taken ? undefined : fresh,
    );
    return written !== undefined;
  }

  async nameOf(id: string): Promise<string | undefined> {
    return (await this.#players.get(id))?.name;
  }

  placeOf(id: string): Promise<string | undefined> {
    return this.#places.get(id);
  }

  /** Stores a player who is out of the game under another name. */
  move(player: CharacterRecord, name: string): void {
    const stored = { ...this.#toStored(player), name };
    this.remove(player.id);
    this.#players.put(playerId(name), stored);
    if (player.room !== undefined) this.#places.put(playerId(name), player.room);
  }

  remove(id: string): void {
    this.#players.delete(id);
    this.#places.delete(id);
  }

  /** The place is read first. If it is in this process's zones, no other can be changing the rest. */
  async load(id: string): Promise<CharacterRecord | undefined> {
    const room = await this.#places.get(id);
    const stored = await this.#players.get(id);
    return stored && newRecord(id, "player", stored, room);
  }

  save(character: Character, lazy: boolean): void {
    const player = this.#roster.players.get(character.id);
    // An instance that has signed out must not overwrite its successor.
    if (player !== character) return;
    this.#players.put(player.id, () => this.#toStored(player), { lazy });
    if (!lazy && player.session) this.sessions.holdUntilSaved?.(player.session);
  }

  savePlace(character: Character): void {
    const { id, room } = character;
    if (room !== undefined && this.#roster.players.get(id) === character)
      this.#places.put(id, room, { lazy: true });
  }

  #toStored(player: CharacterRecord): StoredCharacter {
    const stored: StoredCharacter = { name: player.name, createdAt: player.createdAt, parts: {} };
    for (const [key, held] of Object.entries(player.parts)) {
      const { version, data, fields } = this.#storable(player, key, held) ?? {};
      if (version !== undefined && data) stored.parts[key] = { version, data, fields };
    }
    player.lastGood = JSON.stringify(stored);
    return stored;
  }

  /** The part; or if it cannot be stored, its last good value, which takes its place in the game too. */
  #storable(player: CharacterRecord, key: string, held: HeldPart): HeldPart | undefined {
    const preparer = this.preparers.get(key);
    try {
      preparer?.value(held.data);
      toJson(held.data, partName(key, player));
      return held;
    } catch (error) {
      const good = (JSON.parse(player.lastGood ?? "{}") as Partial<StoredCharacter>).parts?.[key];
      if (good) player.parts[key] = good;
      else Reflect.deleteProperty(player.parts, key);
      const ref = (preparer?.owner ?? this.ctx).fault("saving a part", error);
      if (player.session) this.sessions.send(player.session, { text: this.#views.apology(ref) });
      return good;
    }
  }
}
