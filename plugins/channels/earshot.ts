import type { Context, Text } from "runo";
import { Departing, type Character } from "runo/characters";
import { Moved, Rooms } from "runo/rooms";
import { keepLast } from "./words.ts";

/** A line in a history. */
export interface Heard {
  at: number;
  talker: string | undefined;
  line: Text;
}

interface RoomHistory {
  lines: (Heard & { number: number })[];
  count: number;
  /** How many lines had been said when each player came in. Those who are absent heard them all. */
  cameAt: Map<string, number>;
}

/** What has been said in each room that has a player in it. Nobody can read what they were not there for. */
export class Earshot {
  readonly #ctx: Context<{ history: number }>;
  readonly #rooms: Rooms;
  readonly #histories: Map<string, RoomHistory>;

  constructor(ctx: Context<{ history: number }>) {
    this.#ctx = ctx;
    this.#rooms = ctx.use(Rooms);
    this.#histories = ctx.state("rooms", () => new Map<string, RoomHistory>());
    ctx.on(Departing, (character) => this.#leave(character, character.room));
    ctx.on(Moved, ({ character, from, to }) => {
      if (character.kind !== "player") return;
      this.#leave(character, from?.id);
      const history = this.#histories.get(to.id);
      history?.cameAt.set(character.id, history.count);
    });
  }

  note(room: string, speaker: Character, line: Text): void {
    let history = this.#histories.get(room);
    if (!history) {
      if (!this.#hasPlayer(room)) return;
      this.#histories.set(room, (history = { lines: [], count: 0, cameAt: new Map() }));
    }
    const heard = { at: this.#ctx.now(), talker: speaker.id, line, number: history.count++ };
    keepLast(history.lines, heard, this.#ctx.config.history);
  }

  heardBy({ id, room = "" }: Character): Heard[] {
    const history = this.#histories.get(room);
    const from = history?.cameAt.get(id) ?? 0;
    return history?.lines.filter(({ number }) => number >= from) ?? [];
  }

  #leave(character: Character, room = ""): void {
    const history = this.#histories.get(room);
    history?.cameAt.delete(character.id);
    if (history && !this.#hasPlayer(room, character)) this.#histories.delete(room);
  }

  #hasPlayer(room: string, besides?: Character): boolean {
    for (const each of this.#rooms.occupants(room))
      if (each.kind === "player" && each !== besides) return true;
    return false;
  }
}
