/** The line being typed. It is plain data, so a reload picks up in the middle of a key's sequence. */
export interface Editor {
  /** The text on either side of the cursor. */
  before: string;
  after: string;
  tooLong: boolean;
  /** An escape sequence that has begun, or the CR that a line feed may follow. */
  pending: string;
  history: string[];
  /** How many lines back in the history the player is, and what was typed before going there. */
  back: number;
  draft: string;
}

export interface Typing {
  maxLine: number;
  history: number;
  /** A secret is kept out of the history, and the history out of it. */
  secret: boolean;
  /** A line that grew too long is given as undefined. */
  entered(line: string | undefined): void;
  /** Ctrl-D on an empty line. */
  ended(): void;
}

const ESC = "\x1b";
const LONGEST_SEQUENCE = 32;
/** More than any character with its accents, or any joined emoji. */
const LONGEST_GRAPHEME = 64;
const segmenter = new Intl.Segmenter();

export const graphemesOf = (text: string) =>
  Array.from(segmenter.segment(text), ({ segment }) => segment);
const lastOf = (text: string) => graphemesOf(text.slice(-LONGEST_GRAPHEME)).at(-1) ?? "";
const firstOf = (text: string) => graphemesOf(text.slice(0, LONGEST_GRAPHEME))[0] ?? "";

function lastWordOf(text: string): string {
  return text.slice(text.trimEnd().lastIndexOf(" ") + 1);
}

export const newEditor = (): Editor => ({
  before: "",
  after: "",
  tooLong: false,
  pending: "",
  history: [],
  back: 0,
  draft: "",
});

export function clearLine(editor: Editor): void {
  Object.assign(editor, { before: "", after: "", tooLong: false, back: 0, draft: "" });
}

function erase(editor: Editor, { length }: string): void {
  editor.before = editor.before.slice(0, editor.before.length - length);
  if (!editor.before && !editor.after) editor.tooLong = false;
}

function left(editor: Editor, over: string): void {
  editor.after = over + editor.after;
  erase(editor, over);
}

function right(editor: Editor, over: string): void {
  editor.before += over;
  editor.after = editor.after.slice(over.length);
}

function recall(editor: Editor, by: number, { secret }: Typing): void {
  const back = editor.back + by;
  if (secret || back < 0 || back > editor.history.length) return;
  if (editor.back === 0) editor.draft = editor.before + editor.after;
  const before = back === 0 ? editor.draft : editor.history.at(-back);
  Object.assign(editor, { before, after: "", tooLong: false, back });
}

function enter(editor: Editor, typing: Typing): void {
  const line = editor.tooLong ? undefined : editor.before + editor.after;
  const { history } = editor;
  if (line?.trim() && !typing.secret && line !== history.at(-1)) history.push(line);
  history.splice(0, history.length - typing.history);
  clearLine(editor);
  typing.entered(line);
}

function deleteNext(editor: Editor): void {
  editor.after = editor.after.slice(firstOf(editor.after).length);
}

const control = (letter: string) => String.fromCharCode(letter.charCodeAt(0) - 64);
const escapes = (...tails: string[]) => tails.map((tail) => ESC + tail);

type Edit = (editor: Editor, typing: Typing) => unknown;
const BINDINGS: [keys: string[], Edit][] = [
  [["\r", "\n"], enter],
  [["\x7f", control("H")], (it) => erase(it, lastOf(it.before))],
  [[control("W")], (it) => erase(it, lastWordOf(it.before))],
  [[control("U")], (it) => erase(it, it.before)],
  [[control("K")], (it) => (it.after = "")],
  [[control("C")], clearLine],
  [[control("D")], (it, typing) => (it.before || it.after ? deleteNext(it) : typing.ended())],
  [escapes("[3~"), deleteNext],
  [[control("B"), ...escapes("[D", "OD")], (it) => left(it, lastOf(it.before))],
  [[control("F"), ...escapes("[C", "OC")], (it) => right(it, firstOf(it.after))],
  [escapes("b", "[1;5D"), (it) => left(it, lastWordOf(it.before))],
  [escapes("f", "[1;5C"), (it) => right(it, /^ *[^ ]*/.exec(it.after)?.[0] ?? "")],
  [[control("A"), ...escapes("[H", "OH", "[1~")], (it) => left(it, it.before)],
  [[control("E"), ...escapes("[F", "OF", "[4~")], (it) => right(it, it.after)],
  [[control("P"), ...escapes("[A", "OA")], (it, typing) => recall(it, 1, typing)],
  [[control("N"), ...escapes("[B", "OB")], (it, typing) => recall(it, -1, typing)],
];
const EDITS = new Map(BINDINGS.flatMap(([keys, edit]) => keys.map((key) => [key, edit] as const)));

const isUnfinished = (key: string) =>
  key.startsWith(ESC) && key.length < LONGEST_SEQUENCE && /^(O|\[[ -?]*)?$/.test(key.slice(1));

/** Takes one code point from the keyboard. */
export function type(editor: Editor, character: string, typing: Typing): void {
  const { pending } = editor;
  editor.pending = character === "\r" ? character : "";
  if (pending === "\r" && character === "\n") return;
  const isControl = /\p{Cc}/u.test(character);
  const key = pending.startsWith(ESC) && !isControl ? pending + character : character;
  if (isUnfinished(key)) editor.pending = key;
  else if (key.startsWith(ESC) || (isControl && key !== "\t")) EDITS.get(key)?.(editor, typing);
  else if (editor.before.length + editor.after.length >= typing.maxLine) editor.tooLong = true;
  else editor.before += key === "\t" ? " " : key;
}
