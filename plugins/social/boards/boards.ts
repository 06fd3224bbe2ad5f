import { inject, singleton, z } from "runo";
import { Channels } from "runo/channels";
import {
  Characters,
  hasRole,
  Perception,
  playerId,
  type Character,
  type Part,
} from "runo/characters";
import { Items, type Item } from "runo/items";
import { World } from "runo/world";
import { NoteStore, type Note } from "./store.ts";

const roles = z.object({
  read: z.string().default("player").describe("The role that may read it."),
  write: z.string().default("player").describe("The role that may post on it."),
});
const fields = {
  board: z
    .union([z.literal(true).transform(() => roles.parse({})), roles])
    .optional()
    .describe("It is a notice board. All items of this type show the same notes."),
};

/** Which items are boards, and what each reader finds on them. A board's id is its item type's. */
@singleton()
export class Boards {
  readonly #types;
  readonly #read: Part<{ numbers: Record<string, number[]> }>;

  constructor(
    @inject(NoteStore) private readonly store: NoteStore,
    @inject(Items) private readonly items: Items,
    @inject(Perception) private readonly perception: Perception,
    @inject(Channels) private readonly channels: Channels | undefined,
    @inject(Characters) characters: Characters,
    @inject(World) world: World,
  ) {
    this.#types = world.table("items", fields);
    this.#read = characters.part<{ numbers: Record<string, number[]> }>("read", () => ({
      numbers: {},
    }));
  }

  isBoard({ type }: Item): boolean {
    return this.#types.get(type)?.board !== undefined;
  }

  /** The first board in the room, or failing that in hand, that the viewer can see for what it is. */
  near(viewer: Character): Item | undefined {
    const things = [{ room: viewer.room ?? "" }, { character: viewer }].flatMap((place) =>
      this.items.in(place),
    );
    return things.find(
      (item) => this.isBoard(item) && this.perception.seen(viewer, "item", item) === item,
    );
  }

  may(character: Character, what: "read" | "write", board: string): boolean {
    const allowed = this.#types.get(board)?.board;
    return allowed !== undefined && hasRole(character, allowed[what]);
  }

  /** Without the notes of those whom the reader ignores. */
  notes(reader: Character, board: string): (Note & { isNew: boolean })[] {
    const read = this.#read.read(reader).numbers[this.store.keyOf(board)] ?? [];
    return this.store
      .notes(board)
      .filter(({ author }) => !this.channels?.ignoring(playerId(author))?.(reader))
      .map((note) => ({ ...note, isNew: !read.includes(note.number) }));
  }

  markRead(reader: Character, board: string, number: number): void {
    const { numbers } = this.#read.edit(reader, { lazy: true });
    const key = this.store.keyOf(board);
    const read = [...(numbers[key] ?? []), number];
    numbers[key] = this.store
      .notes(board)
      .map((note) => note.number)
      .filter((each) => read.includes(each));
  }
}
