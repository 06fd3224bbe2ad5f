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
import { seal, stopCompressing, type Link } from "./link.ts";
import { isOn, isUnanswered, negotiate } from "./options.ts";
import type { Output } from "./output.ts";
import { parse, type Reader } from "./parser.ts";

const HTTP_REQUEST = /^[A-Z]{3,7} \S+ HTTP\/\d(\.\d)?$/;
/** Makes MXP's locked mode the default, in which nothing but our own links is read as a tag. */
const LOCK_MXP = "\x1b[7z";

/** What all links share. */
export interface Surroundings {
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
    private readonly around: Surroundings,
    private readonly link: Link,
  ) {
    this.longestLine = around.ctx.config.maxLine;
  }

  get singleBytes(): boolean {
    return statedEncoding(this.link) === "latin-1";
  }

  read(bytes: Buffer): void {
    const { link } = this;
    const { ctx, output } = this.around;
    parse(link.parser, bytes, ctx.config.maxSubnegotiation, this);
    if (link.held && isIntroduced(link)) output.release(link);
    if (!link.closed) output.send(link);
  }

  data(byte: number): void {
    type(this.link.editor, byte, this);
  }

  command(code: number): void {
    const { link, around } = this;
    if (code === ERASE_CHARACTER) eraseCharacter(link.editor, this);
    else if (code === ERASE_LINE || code === INTERRUPT) eraseLine(link.editor, this);
    else if (code === ARE_YOU_THERE) around.output.notice(link, around.views.here());
  }

  negotiation(verb: number, option: number): void {
    const { link, around } = this;
    const on = negotiate(link, verb, option, around.withheld);
    if (on === undefined) return;
    if (option === MCCP2) return on ? this.#startCompressing() : stopCompressing(link);
    if (on && option === MSSP) link.plain += around.statusReport();
    else if (on && option === MXP) link.plain += block(MXP) + LOCK_MXP;
    else if (on) link.plain += QUESTIONS.get(option) ?? "";
    this.#adapt();
  }

  block(option: number, body: Buffer): void {
    const { link, around } = this;
    // Some clients use an option that was offered without agreeing to it first.
    if (link.closed || !(isOn(link, option) || isUnanswered(link, option))) return;
    if (option === GMCP) {
      const data = decodeGmcp(body);
      if (!data) around.ctx.log.debug({ session: link.id }, "ignored a malformed GMCP message");
      else if (answerGmcp(link, data)) around.portal.data(link.id, data);
      else this.#adapt();
      return;
    }
    hearClaim(link, option, body);
    if (!link.echoing && isWindowsTelnet(link.claims)) {
      link.echoing = true;
      link.plain += command(WILL, ECHO);
    }
    this.#adapt();
  }

  blockTooLong(): void {
    const { ctx, output, views } = this.around;
    output.notice(this.link, views.blockTooLong(ctx.config.maxSubnegotiation));
  }

  typed(byte: number): void {
    if (this.#echoes) this.link.plain += escaped(String.fromCharCode(byte));
  }

  erased(character: readonly number[]): void {
    if (this.#echoes)
      this.link.plain += "\b \b".repeat(displayWidth(Buffer.from(character).toString()));
  }

  entered(bytes: Buffer | undefined): void {
    const { link } = this;
    const { portal, output, views } = this.around;
    if (link.closed) return;
    output.release(link);
    if (link.echoing) link.plain += "\r\n";
    link.atPrompt = false;
    if (!bytes) return output.notice(link, views.lineTooLong(this.longestLine));

    const line = this.#decode(bytes);
    // A web page can make a browser post to this port, and the body must never run as commands.
    if (!link.heardLine && HTTP_REQUEST.test(line))
      return output.dismiss(link, views.notWeb(), plain(views.notWeb()));
    link.heardLine = true;
    portal.line(link.id, line);
  }

  get #echoes(): boolean {
    return this.link.echoing && !this.link.hiding;
  }

  /** Latin-1 text is hardly ever valid UTF-8, so a client that names no encoding shows it by typing. */
  #decode(bytes: Buffer): string {
    if (isAscii(bytes)) return bytes.toString("latin1");
    const { link } = this;
    const encoding = statedEncoding(link) ?? (isUtf8(bytes) ? "utf-8" : "latin-1");
    if (encoding !== link.claims.typedIn) {
      link.claims.typedIn = encoding;
      this.#adapt();
    }
    return bytes.toString(encoding === "utf-8" ? "utf8" : "latin1");
  }

  #startCompressing(): void {
    const { link } = this;
    link.plain += block(MCCP2);
    seal(link);
    const [compression, header] = startCompression();
    link.compression = compression;
    link.ready += header;
  }

  #adapt(): void {
    const { ctx, portal } = this.around;
    portal.update(this.link.id, adapt(this.link, ctx.config.colour));
  }
}
