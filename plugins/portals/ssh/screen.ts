import { stripVTControlCharacters } from "node:util";
import { displayWidth, terminalRenderer, type ColourDepth, type Text } from "runo";
import type { Delivery } from "runo/sessions";
import type { Connection } from "./connection.ts";
import { clearLine, graphemesOf } from "./editor.ts";
import type { SshContext } from "./settings.ts";

const CLEAR_ROW = "\r\x1b[K";
/** With less room than this after a prompt, the player types on the next row. */
const LEAST_ROOM = 10;

const within = (size: number | undefined, usual: number, least: number) =>
  Math.min(Math.max(size || usual, least), 1000);

function colourOf({ window, variables }: Connection): ColourDepth {
  const { TERM = "", COLORTERM = "", NO_COLOR } = variables;
  if (!window || NO_COLOR || /^(dumb|vt\d+|)$/.test(TERM)) return "none";
  if (/truecolor|24bit/.test(COLORTERM) || TERM.endsWith("-direct")) return "true";
  return TERM.includes("256") ? "256" : "16";
}

/** What the client has said that it can show. */
export const displayOf = (connection: Connection) => ({
  width: within(connection.window?.columns, 80, 20),
  height: connection.window ? within(connection.window.rows, 24, 5) : 0,
  colour: colourOf(connection),
});

/** As many of these as fit in `room` columns. */
function fitting(graphemes: readonly string[], room: number): string[] {
  let used = 0;
  return graphemes.filter((each) => (used += displayWidth(each)) <= room);
}

const roomAfter = (connection: Connection, prompt: string) =>
  displayOf(connection).width - 1 - displayWidth(stripVTControlCharacters(prompt));

/** Shows the game's text, with the prompt and the line being typed always below it. */
export class Screen {
  constructor(private readonly ctx: SshContext) {}

  show(connection: Connection, { outputs, prompt }: Delivery): void {
    const { window, chosen } = connection;
    const detected = displayOf(connection);
    const newline = window ? "\r\n" : "\n";
    const render = terminalRenderer({
      width: chosen.width ?? detected.width,
      colour: chosen.colour ?? detected.colour,
      screenReader: chosen.screenReader ?? false,
      theme: this.ctx.config.theme,
      newline,
    });
    const texts = outputs.flatMap(({ text }): Text[] => (text === undefined ? [] : [text]));
    if (texts.length === 0 && !prompt) return;
    let shown = window ? CLEAR_ROW : connection.prompt && newline;
    shown += texts.map((text) => render(text) + newline).join("");
    if (prompt) {
      // Half a password must not appear under the next prompt.
      if (connection.secret && !prompt.secret) clearLine(connection.editor);
      connection.secret = prompt.secret === true;
      const rows = render(prompt.text).split(newline);
      if (window && roomAfter(connection, rows.at(-1) ?? "") < LEAST_ROOM) rows.push("");
      connection.prompt = rows.pop() ?? "";
      shown += rows.map((row) => row + newline).join("");
    }
    connection.drawn = "";
    this.write(connection, shown + (window ? this.#row(connection) : connection.prompt));
  }

  /** Brings the cursor's row up to date with the line being typed. */
  redraw(connection: Connection): void {
    if (connection.window) this.write(connection, this.#row(connection));
  }

  /** Leaves a line that was entered on the screen, whole, and goes to the next row. */
  enter(connection: Connection, line: string): void {
    const { window, prompt, secret } = connection;
    const row = this.#change(connection, prompt + (secret ? "" : line));
    if (window) this.write(connection, `${row}\r\n`);
    connection.prompt = connection.drawn = "";
  }

  write({ id, channel, socket }: Connection, text: string): void {
    if (!text || !channel?.writable || socket.destroyed) return;
    const { maxUnsent } = this.ctx.config;
    if (channel.writableLength + socket.writableLength <= maxUnsent)
      return void channel.write(text);
    socket.destroy();
    this.ctx.log.warn(
      { session: id },
      `dropped a client: it left more than ${maxUnsent} bytes unread`,
    );
  }

  /** A line that is longer than the row scrolls sideways, so that there is only ever one row to redraw. */
  #row(connection: Connection): string {
    const { prompt, secret, editor } = connection;
    const room = secret ? 0 : Math.max(roomAfter(connection, prompt), 0);
    // No more of a long line is measured than could be shown.
    const near = 8 * room;
    const typed = graphemesOf(editor.before.slice(Math.max(editor.before.length - near, 0)));
    const before = fitting(typed.reverse(), room).reverse().join("");
    const rest = graphemesOf(editor.after.slice(0, near));
    const after = fitting(rest, room - displayWidth(before)).join("");
    const change = this.#change(connection, prompt + before + after);
    const back = displayWidth(after);
    if (back === 0) return change;
    connection.drawn = undefined;
    return `${change}\x1b[${back}D`;
  }

  /** Typing at the end sends only what is new, which a screen reader then reads alone. */
  #change(connection: Connection, row: string): string {
    const { drawn } = connection;
    connection.drawn = row;
    return drawn !== undefined && row.startsWith(drawn) ? row.slice(drawn.length) : CLEAR_ROW + row;
  }
}
