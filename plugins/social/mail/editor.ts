import { randomUUID } from "node:crypto";
import { oneLine, type Context, type Text } from "runo";
import { MaySpeak } from "runo/channels";
import { playerId, Characters, type Character, type Part } from "runo/characters";
import type { PlayerConn } from "runo/commands";
import { defineController, Sessions, Views, type Conn, type Session } from "runo/sessions";
import { type Boxes, type Draft, type Limits } from "./boxes.ts";
import { mailViews } from "./views.ts";

const Writing = defineController("mail/editor");
export const LONGEST_SUBJECT = 200;

/** Writing a letter. The draft is part of the character, so a dropped link or a restart loses none of it. */
export class Editor {
  readonly #ctx: Context<Limits>;
  readonly #characters: Characters;
  readonly #boxes: Boxes;
  readonly #desk: Part<{ draft?: Draft }>;
  readonly #views;

  constructor(ctx: Context<Limits>, boxes: Boxes) {
    this.#ctx = ctx;
    this.#characters = ctx.use(Characters);
    this.#boxes = boxes;
    this.#desk = this.#characters.part("desk", (): { draft?: Draft } => ({}));
    this.#views = ctx.use(Views).of(mailViews);

    const writerOf = (session: Session) => this.#characters.get(session.character ?? "");
    ctx.use(Sessions).addController(Writing, {
      line: (conn, text) => {
        const writer = writerOf(conn.session);
        const draft = writer && this.#desk.edit(writer, { lazy: true }).draft;
        return draft ? this.#line(conn, writer, draft, oneLine(text).trimEnd()) : conn.pop();
      },
      prompt: (session) => {
        const writer = writerOf(session);
        return this.#views.prompt(((writer && this.draftOf(writer))?.lines.length ?? 0) + 1);
      },
      display: () => "hold",
    });
  }

  draftOf(writer: Character): Draft | undefined {
    return this.#desk.read(writer).draft;
  }

  /** Starts a letter, having said first whatever would keep it from being sent. */
  async begin(conn: PlayerConn, name: string, subject: string): Promise<void> {
    const { character: writer } = conn;
    const views = this.#views;
    const waiting = this.draftOf(writer);
    if (waiting?.lines.length) return conn.print(views.draftWaits(waiting.to));
    if (subject.length > LONGEST_SUBJECT) return conn.print(views.subjectTooLong(LONGEST_SUBJECT));
    const gagged = this.#ctx.ask(MaySpeak, { speaker: writer, channel: "mail" });
    if (gagged !== undefined) return conn.print(gagged);

    const to = name.length > 100 ? undefined : await this.#characters.lookUp(name);
    if (to === undefined) return conn.print(views.noSuchPlayer(name));
    const refusal = this.#boxes.refusal(await this.#boxes.letters(playerId(to)), writer.name);
    if (refusal) return conn.print(views[refusal](to));
    this.#desk.edit(writer).draft = { id: randomUUID(), to, subject: oneLine(subject), lines: [] };
    conn.print(views.editing(to));
    conn.push(Writing, undefined);
  }

  resume(conn: PlayerConn): void {
    const draft = this.draftOf(conn.character);
    if (!draft) return conn.print(this.#views.noDraft());
    conn.print(this.#views.editing(draft.to));
    conn.print(this.#views.draft(draft.subject, draft.lines));
    conn.push(Writing, undefined);
  }

  #line(conn: Conn, writer: Character, draft: Draft, line: string): unknown {
    const views = this.#views;
    const typed = line.trim() === "." ? "/send" : line;
    const [, word, rest = ""] = /^(\/[^\s/]\S*)\s*(.*)$/.exec(typed) ?? [];
    switch (word?.toLowerCase()) {
      case undefined:
        return this.#append(conn, draft, line.replace(/^\/\//, "/"));
      case "/send":
        return this.#send(conn, writer, draft);
      case "/show":
        return conn.print(views.draft(draft.subject, draft.lines));
      case "/undo":
        return conn.print(this.#deleteLine(draft, draft.lines.length));
      case "/delete":
        return conn.print(this.#deleteLine(draft, Number(rest)));
      case "/subject":
        if (rest.length > LONGEST_SUBJECT) return conn.print(views.subjectTooLong(LONGEST_SUBJECT));
        return conn.print(views.subjectSet((draft.subject = rest)));
      case "/later":
        this.#desk.edit(writer);
        return this.#leave(conn, views.draftWaits(draft.to));
      case "/cancel":
        delete this.#desk.edit(writer).draft;
        return this.#leave(conn, views.cancelled());
      case "/help":
        return conn.print(views.editorHelp());
      default:
        return conn.print(views.unknownCommand(word ?? ""));
    }
  }

  #append(conn: Conn, { lines }: Draft, line: string): void {
    const { config } = this.#ctx;
    const size = lines.reduce((sum, each) => sum + each.length, line.length);
    if (lines.length < config.lines && size <= config.length) lines.push(line);
    else conn.print(this.#views.tooLong(config));
  }

  #deleteLine({ lines }: Draft, number: number): Text {
    if (lines[number - 1] === undefined) return this.#views.noLine();
    lines.splice(number - 1, 1);
    return this.#views.lineDeleted(number);
  }

  async #send(conn: Conn, writer: Character, draft: Draft): Promise<void> {
    const views = this.#views;
    if (!draft.lines.some(Boolean)) return conn.print(views.empty());
    const refusal =
      this.#ctx.ask(MaySpeak, { speaker: writer, channel: "mail" }) ??
      (await this.#post(writer, draft));
    const desk = this.#desk.edit(writer);
    if (refusal === undefined) delete desk.draft;
    else conn.print(refusal);
    this.#leave(conn, refusal === undefined ? views.sent(draft.to) : views.draftWaits(draft.to));
  }

  async #post(writer: Character, draft: Draft): Promise<Text | undefined> {
    const posted = await this.#ctx.attempt("posting", () => this.#boxes.post(writer.name, draft));
    if (posted === undefined) return this.#views.notSaved();
    if (posted === "unknown") return this.#views.noSuchPlayer(draft.to);
    return posted === "sent" ? undefined : this.#views[posted](draft.to);
  }

  #leave(conn: Conn, text: Text): void {
    conn.print(text);
    conn.pop();
  }
}
