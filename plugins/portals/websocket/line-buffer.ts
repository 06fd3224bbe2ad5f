/** A terminal client's unfinished input. */
export interface LineBuffer {
  /** The bytes of the line so far, as Latin-1, since a frame may end inside a character. */
  pending: string;
  afterReturn: boolean;
  /** The line has passed the limit, and its rest is being skipped. */
  tooLong: boolean;
  /** Whether the client marks the ends of its lines. Some send each line bare, in a frame of its own. */
  marksEnds: boolean | undefined;
}

export const newLineBuffer = (): LineBuffer => ({
  pending: "",
  afterReturn: false,
  tooLong: false,
  marksEnds: undefined,
});

const LINE_END = /\r\n?|\n/;
const ESCAPE = "\x1b";

/** Takes a frame, and returns the lines that it completes, with undefined for each that was too long. */
export function type(input: LineBuffer, frame: Buffer, longest: number): (string | undefined)[] {
  let bytes = frame.toString("latin1");
  if (LINE_END.test(bytes)) input.marksEnds = true;
  else if (bytes) input.marksEnds ??= isOneKey(frame.toString());
  if (input.marksEnds === false) return [edited(bytes)];
  if (!bytes) return [];

  if (input.afterReturn && bytes.startsWith("\n")) bytes = bytes.slice(1);
  input.afterReturn = bytes.endsWith("\r");
  const lines = [];
  for (const [at, piece] of bytes.split(LINE_END).entries()) {
    if (at > 0) {
      lines.push(input.tooLong ? undefined : edited(input.pending));
      input.pending = "";
      input.tooLong = false;
    }
    input.tooLong ||= input.pending.length + piece.length > longest;
    input.pending = input.tooLong ? "" : input.pending + piece;
  }
  return lines;
}

const isOneKey = (text: string) => text.startsWith(ESCAPE) || [...text].length === 1;

/** Decodes a line, and carries out its backspaces. */
function edited(bytes: string): string {
  const kept: string[] = [];
  for (const character of Buffer.from(bytes, "latin1").toString()) {
    if (character === "\b" || character === "\x7f") kept.pop();
    else kept.push(character);
  }
  return kept.join("");
}
