import { defineEvent, inject, PluginContext, singleton, type Context } from "runo";
import { PlayerDeleting, PlayerExporting, PlayerRenaming } from "runo/characters";
import { ClusterChanged } from "runo/cluster";
import { Storage, type Collection } from "runo/storage";
import { RenamedFrom } from "runo/world";
import type { Settings } from "./settings.ts";

export interface Note {
  /** It keeps this for as long as it is up. */
  number: number;
  author: string;
  subject: string;
  lines: string[];
  postedAt: number;
}

interface Stored {
  notes: Note[];
  /** The number of the last note ever posted. */
  count: number;
}

const BoardChanged = defineEvent<string>("boards/changed");

/** The notes of every board. Any process may change one, and each keeps a copy in memory for `look`. */
@singleton()
export class NoteStore {
  readonly #stored: Collection<Stored>;
  readonly #boards = new Map<string, readonly Note[]>();

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(Storage) storage: Storage,
  ) {
    this.#stored = storage.collection("boards");
    ctx.on(BoardChanged, async (board) => {
      this.#boards.set(board, (await this.#stored.get(board))?.notes ?? []);
    });
    ctx.on(ClusterChanged, () => this.load());
    ctx.on(PlayerExporting, ({ player, add }) =>
      add("boards", () =>
        [...this.#boards].flatMap(([board, notes]) =>
          notes.filter(({ author }) => author === player.name).map((note) => ({ board, ...note })),
        ),
      ),
    );
    // Or the next player to take the name would own these notes.
    ctx.on(PlayerRenaming, ({ from, to, prepare }) =>
      prepare(() => () => this.#reassign(from.name, to.name)),
    );
    ctx.on(PlayerDeleting, ({ player, prepare }) =>
      prepare(() => () => this.#reassign(player.name, undefined)),
    );
  }

  async load(): Promise<void> {
    for (const { key, value } of await this.#stored.list()) this.#boards.set(key, value.notes);
  }

  notes(board: string): readonly Note[] {
    return this.#boards.get(this.keyOf(board)) ?? [];
  }

  /** A board that has been renamed is stored under the id that it had at its first note. */
  keyOf(board: string): string {
    if (this.#boards.has(board)) return board;
    const former = this.ctx.ask(RenamedFrom, { table: "items", id: board });
    return former?.find((id) => this.#boards.has(id)) ?? board;
  }

  hasTooMany(notes: readonly Note[], author: string): boolean {
    return notes.filter((note) => note.author === author).length >= this.ctx.config.notesFromOne;
  }

  /** On a full board the oldest note makes way. Undefined if the author has too many up already. */
  async post(board: string, note: Omit<Note, "number" | "postedAt">): Promise<number | undefined> {
    const written = await this.#change(board, ({ notes, count }) => {
      if (this.hasTooMany(notes, note.author)) return undefined;
      const posted = { ...note, number: count + 1, postedAt: this.ctx.now() };
      return { notes: [...notes, posted].slice(-this.ctx.config.notes), count: posted.number };
    });
    return written?.count;
  }

  async remove(board: string, number: number): Promise<void> {
    await this.#change(board, ({ notes, count }) => ({
      notes: notes.filter((note) => note.number !== number),
      count,
    }));
  }

  /** Gives an author's notes to another name, or with none takes them down. */
  async #reassign(before: string, author: string | undefined): Promise<void> {
    const reassigned = (note: Note) => {
      if (note.author !== before) return note;
      return author === undefined ? [] : { ...note, author };
    };
    for (const [board, shown] of [...this.#boards])
      if (shown.some((note) => note.author === before))
        await this.#change(board, ({ notes, count }) => ({
          notes: notes.flatMap(reassigned),
          count,
        }));
  }

  async #change(id: string, change: (stored: Stored) => Stored | undefined) {
    const board = this.keyOf(id);
    const written = await this.#stored.update(board, (old) =>
      change(old ?? { notes: [], count: 0 }),
    );
    if (!written) return undefined;
    this.#boards.set(board, written.notes);
    this.ctx.broadcast(BoardChanged, board);
    return written;
  }
}
