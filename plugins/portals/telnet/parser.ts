import { IAC, SB, SE, WILL } from "./codes.ts";

/** Where a stream stands between two reads. */
export interface Parser {
  at: "data" | "command" | "option" | "block-option" | "block" | "block-command";
  /** The verb that waits for its option, or the option of the open block. */
  code: number;
  /** The open block so far; none once it has grown too long. */
  body: number[] | undefined;
}

/** Is told what a stream holds, in order. */
export interface Reader {
  data(byte: number): void;
  command(code: number): void;
  negotiation(verb: number, option: number): void;
  block(option: number, body: Buffer): void;
  /** The rest of the block is passed over. */
  blockTooLong(): void;
}

export const newParser = (): Parser => ({ at: "data", code: 0, body: undefined });

/** Splits the next bytes of a stream into data, commands and subnegotiations ("blocks"). */
export function parse(
  parser: Parser,
  bytes: Uint8Array,
  longestBlock: number,
  reader: Reader,
): void {
  const collect = (byte: number) => {
    parser.at = "block";
    if (!parser.body || parser.body.push(byte) <= longestBlock) return;
    parser.body = undefined;
    reader.blockTooLong();
  };
  const obey = (byte: number) => {
    parser.at = "data";
    parser.code = byte;
    if (byte === IAC) reader.data(byte);
    else if (byte >= WILL) parser.at = "option";
    else if (byte === SB) parser.at = "block-option";
    else reader.command(byte);
  };

  for (const byte of bytes) {
    switch (parser.at) {
      case "data":
        if (byte === IAC) parser.at = "command";
        else reader.data(byte);
        break;
      case "command":
        obey(byte);
        break;
      case "option":
        parser.at = "data";
        reader.negotiation(parser.code, byte);
        break;
      case "block-option":
        parser.at = "block";
        parser.code = byte;
        parser.body = [];
        break;
      case "block":
        if (byte === IAC) parser.at = "block-command";
        else collect(byte);
        break;
      case "block-command": {
        if (byte === IAC) {
          collect(byte);
          break;
        }
        const { body } = parser;
        parser.body = undefined;
        parser.at = "data";
        // Any other command breaks the block off, so that one lost SE does not swallow the session.
        if (byte !== SE) obey(byte);
        else if (body) reader.block(parser.code, Buffer.from(body));
      }
    }
  }
}
