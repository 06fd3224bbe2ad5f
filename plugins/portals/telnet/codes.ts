/** Bytes, one to a character, as Latin-1 holds them. They join and compare faster than buffers. */
export type Bytes = string;

export const IAC = 255;
export const DONT = 254;
export const DO = 253;
export const WONT = 252;
export const WILL = 251;
export const SB = 250;
export const GA = 249;
export const ERASE_LINE = 248;
export const ERASE_CHARACTER = 247;
export const ARE_YOU_THERE = 246;
export const INTERRUPT = 244;
export const NOP = 241;
export const SE = 240;
export const END_OF_RECORD = 239;

export const ECHO = 1;
export const TIMING_MARK = 6;
export const TTYPE = 24;
export const EOR = 25;
export const NAWS = 31;
export const NEW_ENVIRON = 39;
export const CHARSET = 42;
export const MSSP = 70;
export const MCCP2 = 86;
export const MXP = 91;
export const GMCP = 201;

export const command = (...codes: number[]): Bytes => String.fromCharCode(IAC, ...codes);

/** Doubles the byte that would otherwise start a command. */
export const escaped = (bytes: Bytes): Bytes => bytes.replaceAll("\xff", "\xff\xff");

/** A subnegotiation. */
export const block = (option: number, body: Bytes = ""): Bytes =>
  command(SB, option) + escaped(body) + command(SE);
