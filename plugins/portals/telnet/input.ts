import { isAscii, isUtf8 } from "node:buffer";
import { displayWidth, plain, type Context } from "runo";
import type { Portal } from "runo/sessions";
import type { telnetViews } from "./api.ts";
import { adapt, hearClaim, isIntroduced, isWindowsTelnet } from "./claims.ts";
import { QUESTIONS, statedEncoding } from "./claims.ts";
import { ARE_YOU_THERE, block, command, ECHO, ERASE_CHARACTER, ERASE_LINE } from "./codes.ts";
import { escaped, GMCP, INTERRUPT, MCCP2, MSSP, MXP, WILL, type Bytes } from "./codes.ts";
import { startCompression } from "./compression.ts";
import type { Config } from "./config.ts";
import { eraseCharacter, eraseLine, type, type Typing } from "./editor.ts";
import { answerGmcp, decodeGmcp } from "./gmcp.ts";
import { seal, stopCompressing, type Connection } from "./connection.ts";
import { isOn, isUnanswered, negotiate } from "./options.ts";
import type { Output } from "./output.ts";
import { parse, type Reader } from "./parser.ts";

const PLAIN_LINE = /^[ -~]*\r\n$/;
const HTTP_REQUEST = /^[A-Z]{3,7} \S+ HTTP\/\d(\.\d)?$/;
/** Makes MXP's locked mode the default, in which nothing but our own links is read as a tag. */
const LOCK_MXP = "\x1b[7z";

/** What all connections share. */
export interface InputServices {
  ctx: Context<Config>;
  portal: Portal;
  output: Output;
  views: typeof telnetViews.standard;
  /** The options that the config has switched off. */
  withheld: ReadonlySet<number>;
  statusReport: () => Bytes;
}

/** Acts on one read from one client. */
export class Input implements Reader, Typing {
  readonly longestLine: number;

  constructor(
    private readonly services: InputServices,
    private readonly connection: Connection,
  ) {
    this.longestLine = services.ctx.config.maxLine;
  }

  get singleBytes(): boolean {
    return statedEncoding(this.connection) === "latin-1";
  }

  read(bytes: Buffer): void {
    const { connection } = this;
    const { ctx, output } = this.services;
    const line = this.#wholeLineIn(bytes);
    if (line === undefined) parse(connection.parser, bytes, ctx.config.maxSubnegotiation, this);
    else this.entered(line);
    if (connection.held && isIntroduced(connection)) output.release(connection);
    if (!connection.closed) output.send(connection);
  }

  data(byte: number): void {
    type(this.connection.editor, byte, this);
  }

  command(code: number): void {
    const { connection, services } = this;
    if (code === ERASE_CHARACTER) eraseCharacter(connection.editor, this);
    else if (code === ERASE_LINE || code === INTERRUPT) eraseLine(connection.editor, this);
    else if (code === ARE_YOU_THERE) services.output.notice(connection, services.views.here());
  }

  negotiation(verb: number, option: number): void {
    const { connection, services } = this;
    const on = negotiate(connection, verb, option, services.withheld);
    if (on === undefined) return;
    if (option === MCCP2) return on ? this.#startCompressing() : stopCompressing(connection);
    if (on && option === MSSP) connection.plain += services.statusReport();
    else if (on && option === MXP) connection.plain += block(MXP) + LOCK_MXP;
    else if (on) connection.plain += QUESTIONS.get(option) ?? "";
    this.#adapt();
  }

  block(option: number, body: Buffer): void {
    const { connection, services } = this;
    // Some clients use an option that was offered without agreeing to it first.
    if (connection.closed || !(isOn(connection, option) || isUnanswered(connection, option)))
      return;
    if (option === GMCP) {
      const data = decodeGmcp(body);
      if (!data)
        services.ctx.log.debug({ session: connection.id }, "ignored a malformed GMCP message");
      else if (answerGmcp(connection, data)) services.portal.data(connection.id, data);
      else this.#adapt();
      return;
    }
    hearClaim(connection, option, body);
    if (!connection.echoing && isWindowsTelnet(connection.claims)) {
      connection.echoing = true;
      connection.plain += command(WILL, ECHO);
    }
    this.#adapt();
  }

  blockTooLong(): void {
    const { ctx, output, views } = this.services;
    output.notice(this.connection, views.blockTooLong(ctx.config.maxSubnegotiation));
  }

  typed(byte: number): void {
    if (this.#echoes) this.connection.plain += escaped(String.fromCharCode(byte));
  }

  erased(character: readonly number[]): void {
    if (this.#echoes)
      this.connection.plain += "\b \b".repeat(displayWidth(Buffer.from(character).toString()));
  }

  entered(bytes: Buffer | string | undefined): void {
    const { connection } = this;
    const { portal, output, views } = this.services;
    if (connection.closed) return;
    output.release(connection);
    if (connection.echoing) connection.plain += "\r\n";
    connection.atPrompt = false;
    if (bytes === undefined) return output.notice(connection, views.lineTooLong(this.longestLine));

    const line = typeof bytes === "string" ? bytes : this.#decode(bytes);
    // A web page can make a browser post to this port, and the body must never run as commands.
    if (!connection.heardLine && HTTP_REQUEST.test(line))
      return output.dismiss(connection, views.notWeb(), plain(views.notWeb()));
    connection.heardLine = true;
    portal.line(connection.id, line);
  }

  /** Nearly every read is one line of plain ASCII, for which the parser and the editor have nothing to do. */
  #wholeLineIn(bytes: Buffer): string | undefined {
    const { parser, editor, echoing } = this.connection;
    const isFresh = editor.within === "text" && editor.bytes.length === 0 && !editor.tooLong;
    if (parser.at !== "data" || !isFresh || echoing || bytes.length > this.longestLine)
      return undefined;
    const text = bytes.toString("latin1");
    return PLAIN_LINE.test(text) ? text.slice(0, -2) : undefined;
  }

  get #echoes(): boolean {
    return this.connection.echoing && !this.connection.hiding;
  }

  /** Latin-1 text is hardly ever valid UTF-8, so a client that names no encoding shows it by typing. */
  #decode(bytes: Buffer): string {
    if (isAscii(bytes)) return bytes.toString("latin1");
    const { connection } = this;
    const encoding = statedEncoding(connection) ?? (isUtf8(bytes) ? "utf-8" : "latin-1");
    if (encoding !== connection.claims.typedIn) {
      connection.claims.typedIn = encoding;
      this.#adapt();
    }
    return bytes.toString(encoding === "utf-8" ? "utf8" : "latin1");
  }

  #startCompressing(): void {
    const { connection } = this;
    connection.plain += block(MCCP2);
    seal(connection);
    const [compression, header] = startCompression();
    connection.compression = compression;
    connection.ready += header;
  }

  #adapt(): void {
    const { ctx, portal } = this.services;
    portal.update(this.connection.id, adapt(this.connection, ctx.config.colour));
  }
}
