const [NUL, BELL, BACKSPACE, TAB, LF, CR, CONTROL_U, ESC, SPACE, DELETE] = [
  0, 7, 8, 9, 10, 13, 21, 27, 32, 127,
];

/** The line being typed. */
export interface Editor {
  bytes: number[];
  /** What the last byte began: a line end that may have a second byte, or an escape sequence. */
  within: "text" | "line-end" | "escape" | "control-sequence" | "string";
  tooLong: boolean;
}

/** Is told what the keys did. */
export interface Typing {
  readonly longestLine: number;
  /** Whether every character is one byte. */
  readonly singleBytes: boolean;
  typed(byte: number): void;
  erased(character: readonly number[]): void;
  /** A line that grew too long is given as undefined. */
  entered(line: Buffer | undefined): void;
}

export const newEditor = (): Editor => ({ bytes: [], within: "text", tooLong: false });

/** Takes one byte of data. */
export function type(editor: Editor, byte: number, typing: Typing): void {
  if (byte === NUL) return;
  const { within } = editor;
  editor.within = "text";
  if (byte === CR || byte === LF) {
    if (byte === LF && within === "line-end") return;
    const line = editor.tooLong ? undefined : Buffer.from(editor.bytes);
    editor.bytes.length = 0;
    editor.tooLong = false;
    if (byte === CR) editor.within = "line-end";
    typing.entered(line);
  } else if (byte === ESC) editor.within = "escape";
  else if (swallows(editor, within, byte)) return;
  else if (byte === BACKSPACE || byte === DELETE) eraseCharacter(editor, typing);
  else if (byte === CONTROL_U) eraseLine(editor, typing);
  else if (byte < SPACE && byte !== TAB) return;
  else if (editor.bytes.length >= typing.longestLine) editor.tooLong = true;
  else {
    editor.bytes.push(byte);
    typing.typed(byte);
  }
}

/** Follows an escape sequence, such as an arrow key's. True if `byte` is part of it. */
function swallows(editor: Editor, within: Editor["within"], byte: number): boolean {
  if (within === "control-sequence") {
    if (byte >= SPACE && byte < 0x40) editor.within = within;
    return byte >= SPACE && byte < DELETE;
  }
  if (within === "string") {
    if (byte !== BELL) editor.within = within;
    return true;
  }
  if (within !== "escape") return false;
  const key = String.fromCharCode(byte);
  if (key === "[" || key === "O") editor.within = "control-sequence";
  else if (key === "]") editor.within = "string";
  else return key === "\\";
  return true;
}

/** Erases the whole of the last character, however many bytes it has. */
export function eraseCharacter({ bytes }: Editor, typing: Typing): void {
  if (bytes.length === 0) return;
  let size = 1;
  while (size < 4 && (bytes.at(-size) ?? 0) >> 6 === 0b10) size++;
  // The ones that start a first byte count the bytes of its character.
  const declared = Math.clz32(~(bytes.at(-size) ?? 0) << 24);
  typing.erased(bytes.splice(declared === size && !typing.singleBytes ? -size : -1));
}

export function eraseLine(editor: Editor, typing: Typing): void {
  while (editor.bytes.length > 0) eraseCharacter(editor, typing);
  editor.tooLong = false;
}
