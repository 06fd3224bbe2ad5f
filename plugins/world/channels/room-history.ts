import {
  inject,
  plain,
  PluginContext,
  replaceMentions,
  singleton,
  type Context,
  type Text,
} from "runo";
import { Departing, Perception, type Character } from "runo/characters";
import { Moved, Rooms, type Happening } from "runo/rooms";
import { keepLast } from "./words.ts";

/** A line in a history. */
export interface Heard {
  at: number;
  talker: string | undefined;
  line: Text;
  /** What it was to those who perceived it otherwise at the time, by their ids. `null` is nothing at all. */
  forms?: Map<string, Text | null> | undefined;
}

/** A line as it was to one reader. Names stay as they were then, or a later disguise would be seen through. */
export function lineFor({ id }: Character, { line, forms }: Heard): Text | undefined {
  const own = forms?.get(id);
  if (own === null) return undefined;
  return own ?? replaceMentions(line, (found) => found.render(found.subject.name));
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
    @inject(Perception) private readonly perception: Perception,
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

  note(happening: Happening & { actor: Character }, line: Text): void {
    const { room, actor: speaker } = happening;
    const { rooms } = this.#histories;
    const { history: most } = this.ctx.config;
    const heard = {
      at: this.ctx.now(),
      talker: speaker.id,
      line,
      forms: this.perception.isClearIn(room) ? undefined : this.#formsOf(happening, line),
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

  #formsOf(happening: Happening, line: Text): Heard["forms"] {
    const forms = new Map<string, Text | null>();
    for (const witness of this.rooms.occupants(happening.room)) {
      if (witness.kind !== "player" || this.perception.isClear(witness)) continue;
      const text = this.rooms.perceived?.(witness, happening, { text: line })?.text;
      const form = text === undefined ? null : this.perception.named(witness, text);
      if (form === null || plain(form) !== plain(line)) forms.set(witness.id, form);
    }
    return forms.size > 0 ? forms : undefined;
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
