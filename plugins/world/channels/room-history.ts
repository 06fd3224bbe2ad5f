import { inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Departing, type Character } from "runo/characters";
import { Moved, Rooms } from "runo/rooms";
import { keepLast } from "./words.ts";

/** A line in a history. */
export interface Heard {
  at: number;
  talker: string | undefined;
  line: Text;
}

interface Histories {
  /** How many lines have been said, in any room. */
  count: number;
  rooms: Map<string, (Heard & { number: number })[]>;
  /** The count when each player came into their room. One who is absent heard all that it holds. */
  cameAt: Map<string, number>;
}

/** What has been said in each room that has a player in it. Nobody can read what they were not there for. */
@singleton()
export class RoomHistory {
  readonly #histories: Histories;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ history: number }>,
    @inject(Rooms) private readonly rooms: Rooms,
  ) {
    const histories = ctx.state("roomHistory", (): Histories => ({
      count: 0,
      rooms: new Map(),
      cameAt: new Map(),
    }));
    this.#histories = histories;
    ctx.on(Departing, (character) => {
      histories.cameAt.delete(character.id);
      this.#leave(character, character.room);
    });
    ctx.on(Moved, ({ character, from }) => {
      if (character.kind !== "player") return;
      histories.cameAt.set(character.id, histories.count);
      this.#leave(character, from?.id);
    });
  }

  note(room: string, speaker: Character, line: Text): void {
    const { rooms } = this.#histories;
    const { history: most } = this.ctx.config;
    const heard = {
      at: this.ctx.now(),
      talker: speaker.id,
      line,
      number: this.#histories.count++,
    };
    const history = rooms.get(room);
    if (history) keepLast(history, heard, most);
    else if (most > 0 && this.#hasPlayer(room)) rooms.set(room, [heard]);
  }

  heardBy({ id, room = "" }: Character): Heard[] {
    const { rooms, cameAt } = this.#histories;
    const from = cameAt.get(id) ?? 0;
    return rooms.get(room)?.filter(({ number }) => number >= from) ?? [];
  }

  #leave(character: Character, room = ""): void {
    const { rooms } = this.#histories;
    if (rooms.has(room) && !this.#hasPlayer(room, character)) rooms.delete(room);
  }

  #hasPlayer(room: string, besides?: Character): boolean {
    for (const each of this.rooms.occupants(room))
      if (each.kind === "player" && each !== besides) return true;
    return false;
  }
}
