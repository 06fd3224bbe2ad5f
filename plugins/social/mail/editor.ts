import { randomUUID } from "node:crypto";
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
import { Characters, playerId, type Character, type Part } from "runo/characters";
import { Language, type PlayerConn } from "runo/commands";
import { defineController, Sessions, Views, type Conn, type Session } from "runo/sessions";
import { Mailboxes } from "./mailboxes.ts";
import type { Draft, Limits } from "./types.ts";
import { mailViews } from "./views.ts";

const Writing = defineController("mail/editor");
const COMMANDS = "/send /show /undo /delete /subject /later /cancel /help".split(" ");
export const LONGEST_SUBJECT = 200;

/** Writing a letter. The draft is part of the character, so a dropped link or a restart loses none of it. */
@singleton()
export class Editor {
  readonly #drafts: Part<{ draft?: Draft }>;
  readonly #views;
  readonly #read;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Limits>,
    @inject(Mailboxes) private readonly mailboxes: Mailboxes,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
    @inject(Sessions) sessions: Sessions,
    @inject(Language) language: Language,
  ) {
    this.#read = language.reader(COMMANDS);
    this.#drafts = characters.part("desk", (): { draft?: Draft } => ({}));
    this.#views = views.of(mailViews);

    const writerOf = (session: Session) => characters.get(session.character ?? "");
    sessions.addController(Writing, {
      line: (conn, text) => {
        const writer = writerOf(conn.session);
        const draft = writer && this.#drafts.edit(writer, { lazy: true }).draft;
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
    return this.#drafts.read(writer).draft;
  }

  /** Starts a letter, having said first whatever would keep it from being sent. */
  async begin(conn: PlayerConn, name: string, subject: string): Promise<void> {
    const { character: writer } = conn;
    const views = this.#views;
    const waiting = this.draftOf(writer);
    if (waiting?.lines.length) return conn.print(views.draftWaits(waiting.to));
    if (subject.length > LONGEST_SUBJECT) return conn.print(views.subjectTooLong(LONGEST_SUBJECT));
    const gagged = this.ctx.ask(MaySpeak, { speaker: writer, channel: "mail" }, checkText);
    if (gagged !== undefined) return conn.print(gagged);

    const to = name.length > 100 ? undefined : await this.characters.lookUp(name);
    if (to === undefined) return conn.print(views.noSuchPlayer(name));
    const refusal = this.mailboxes.refusal(await this.mailboxes.letters(playerId(to)), writer.name);
    if (refusal) return conn.print(views[refusal](to));
    this.#drafts.edit(writer).draft = {
      id: randomUUID(),
      to,
      subject: oneLine(subject),
      lines: [],
    };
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
    switch (word && this.#read(word).toLowerCase()) {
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
        this.#drafts.edit(writer);
        return this.#leave(conn, views.draftWaits(draft.to));
      case "/cancel":
        delete this.#drafts.edit(writer).draft;
        return this.#leave(conn, views.cancelled());
      case "/help":
        return conn.print(views.editorHelp());
      default:
        return conn.print(views.unknownCommand(word ?? ""));
    }
  }

  #append(conn: Conn, { lines }: Draft, line: string): void {
    const { config } = this.ctx;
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
      this.ctx.ask(MaySpeak, { speaker: writer, channel: "mail" }, checkText) ??
      (await this.#post(writer, draft));
    const stored = this.#drafts.edit(writer);
    if (refusal === undefined) delete stored.draft;
    else conn.print(refusal);
    this.#leave(conn, refusal === undefined ? views.sent(draft.to) : views.draftWaits(draft.to));
  }

  async #post(writer: Character, draft: Draft): Promise<Text | undefined> {
    const posted = await this.ctx.attempt("posting", () => this.mailboxes.post(writer.name, draft));
    if (posted === undefined) return this.#views.notSaved();
    if (posted === "unknown") return this.#views.noSuchPlayer(draft.to);
    return posted === "sent" ? undefined : this.#views[posted](draft.to);
  }

  #leave(conn: Conn, text: Text): void {
    conn.print(text);
    conn.pop();
  }
}
