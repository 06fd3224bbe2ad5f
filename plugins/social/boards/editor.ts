import {
  checkText,
  inject,
  oneLine,
  PluginContext,
  singleton,
  type Context,
  type Text,
} from "runo";
import { MaySpeak } from "runo/channels";
import { Characters, type Character, type Part } from "runo/characters";
import { Language, type PlayerConn } from "runo/commands";
import { Rooms } from "runo/rooms";
import { defineController, Sessions, Views, type Conn } from "runo/sessions";
import { Boards } from "./boards.ts";
import type { Settings } from "./settings.ts";
import { NoteStore } from "./store.ts";
import { boardViews } from "./views.ts";

interface Draft {
  board: string;
  subject: string;
  lines: string[];
}

const Writing = defineController("boards/editor");
const LONGEST_SUBJECT = 60;

/** Writing a note. The draft is part of the character, so a dropped link loses none of it. */
@singleton()
export class Editor {
  readonly #drafts: Part<{ draft?: Draft }>;
  readonly #views;
  readonly #read;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Settings>,
    @inject(Boards) private readonly boards: Boards,
    @inject(NoteStore) private readonly store: NoteStore,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Characters) characters: Characters,
    @inject(Language) language: Language,
    @inject(Sessions) sessions: Sessions,
    @inject(Views) views: Views,
  ) {
    this.#drafts = characters.part("draft", (): { draft?: Draft } => ({}));
    this.#views = views.of(boardViews);
    this.#read = language.reader(["/send", "/undo", "/cancel"]);
    sessions.addController(Writing, {
      line: (conn, text) => {
        const writer = characters.get(conn.session.character ?? "");
        const draft = writer && this.#drafts.edit(writer, { lazy: true }).draft;
        return draft ? this.#take(conn, writer, draft, oneLine(text).trimEnd()) : conn.pop();
      },
      prompt: () => this.#views.prompt(),
      display: () => "hold",
    });
  }

  /** Starts a note. The lines of one that was left unfinished are carried over. */
  begin(conn: PlayerConn, board: string, typed: string): void {
    const { character: writer } = conn;
    const subject = oneLine(typed).replace(/\s+/g, " ");
    const refusal =
      subject.length > LONGEST_SUBJECT
        ? this.#views.subjectTooLong(LONGEST_SUBJECT)
        : this.#refusal(writer, board);
    if (refusal !== undefined) return conn.print(refusal);
    const part = this.#drafts.edit(writer);
    part.draft = { board, subject, lines: part.draft?.lines ?? [] };
    conn.print(this.#views.editing(part.draft.lines));
    conn.push(Writing, undefined);
  }

  #refusal(speaker: Character, board: string): Text | undefined {
    if (!this.boards.may(speaker, "write", board)) return this.#views.mayNot("write");
    if (this.store.hasTooMany(this.store.notes(board), speaker.name))
      return this.#views.tooMany(this.ctx.config.notesFromOne);
    return this.ctx.ask(MaySpeak, { speaker, channel: "board" }, checkText);
  }

  #take(conn: Conn, writer: Character, draft: Draft, line: string): unknown {
    const { config } = this.ctx;
    const { lines } = draft;
    switch (this.#read(line.trim()).toLowerCase()) {
      case ".":
      case "/send":
        return this.#post(conn, writer, draft);
      case "/undo":
        return conn.print(this.#views.undone(lines.pop()));
      case "/cancel":
        delete this.#drafts.edit(writer).draft;
        conn.print(this.#views.cancelled());
        return conn.pop();
      default:
        return lines.length < config.lines && lines.join("").length + line.length <= config.length
          ? void lines.push(line)
          : conn.print(this.#views.tooLong(config));
    }
  }

  async #post(conn: Conn, actor: Character, { board, subject, lines }: Draft): Promise<void> {
    const views = this.#views;
    if (!lines.some(Boolean)) return conn.print(views.empty());
    const refusal = this.#refusal(actor, board);
    const note = { author: actor.name, subject, lines };
    const number = refusal === undefined ? await this.store.post(board, note) : undefined;
    conn.pop();
    if (number === undefined)
      return conn.print(views.kept(refusal ?? views.tooMany(this.ctx.config.notesFromOne)));
    delete this.#drafts.edit(actor).draft;
    this.boards.markRead(actor, board, number);
    conn.print(views.posted(number));
    this.rooms.announce(
      { room: actor.room ?? "", topic: "post", actor, data: { board, number } },
      { others: { text: views.posts(actor) } },
    );
  }
}
