/** Text, and for each of its code units the tags that style it, with spaces between. */
export interface Styled {
  text: string;
  styles: string[];
}

/** What a code does: stands for text, or changes the tags in force. */
type Meaning = string | ((tags: readonly string[]) => readonly string[]);

/** One family of codes. */
export interface ColourCodes {
  /** Matches a code; or, as its first group, ordinary text that looks like one. */
  pattern: RegExp;
  /** Undefined for what is no code after all. */
  meaning(code: string): Meaning | undefined;
}

const HUES = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const EMPHASES = ["bold", "italic", "underline", "inverse"];

const reset = () => [];
const without = (tag: string) => (tags: readonly string[]) => tags.filter((each) => each !== tag);
const emphasis = (tag: string) => (tags: readonly string[]) => [tag, ...without(tag)(tags)];
const uncoloured = (tags: readonly string[]) => tags.filter((each) => EMPHASES.includes(each));
/** Backgrounds are left out, so black would not show. */
const colour = (tag: string) => (tags: readonly string[]) => [
  ...uncoloured(tags),
  tag === "black" ? "bright-black" : tag,
];
const hex = (rgb: number[]) =>
  `#${rgb.map((part) => Math.min(part, 255).toString(16).padStart(2, "0")).join("")}`;

/** A small letter is the colour, and a capital the bright one. */
const LETTERS = Object.fromEntries(
  [..."krgybmcw"].flatMap((letter, at) => [
    [letter, colour(HUES[at] ?? "")] as const,
    [letter.toUpperCase(), colour(`bright-${HUES[at]}`)] as const,
  ]),
);

/** A family whose codes are a mark and a letter. */
export interface MarkedCodes extends ColourCodes {
  mark: string;
  /** Whether a file plainly uses them. */
  isUsedIn(file: string): boolean;
  /** The first thing in a file that could be one of its colours, and where it is. */
  candidateIn(file: string): { code: string; line: number } | undefined;
}

/** Codes that are a mark and a letter. The mark is also ordinary text, so a file must show its use. */
function marked(
  mark: string,
  resets: string,
  own: Record<string, Meaning>,
  ordinary: string,
  /** More ordinary text, which counts only in judging whether a file uses the codes. */
  innocent = "(?!)",
): MarkedCodes {
  const codes = new Map<string, Meaning>(Object.entries({ ...LETTERS, ...own }));
  for (const letter of resets) codes.set(letter, reset);
  const sign = `[${mark}]`;
  const letters = [...codes].flatMap(([letter, meaning]) =>
    /[a-z]/i.test(letter) && meaning !== reset && typeof meaning !== "string" ? letter : [],
  );
  const hue = String.raw`${sign}(?:\+?[${letters.join("")}]|\[[fF][0-5]{3}\])`;
  const any = String.raw`(?:${hue}|${sign}[${resets}])`;
  const opening = String.raw`(?<!\w)${hue}`;
  const signs = [
    `${hue}[^~]{1,2000}?${sign}[${resets}](?![a-z])`,
    // A tab before a word is usually an indent, and `@create` a command.
    ...(mark === "\t"
      ? []
      : [`${opening}[A-Z][a-z ]`, `${opening}\\w[^~]{0,2000}?\\S${any}(?![a-z])`]),
    ...("\t@".includes(mark) ? [] : [`${opening}\\w[^~]{0,2000}?${opening}\\w`]),
  ];
  const use = new RegExp(signs.join("|"));
  const candidate = new RegExp(mark === "\t" ? "(?!)" : `${opening}|${any}(?![a-z])`);
  const lookalike = new RegExp(`${ordinary}|${innocent}`, "g");
  const suspect = (file: string) =>
    file.includes(mark) ? file.replace(lookalike, (text) => text.replaceAll(mark, " ")) : "";
  return {
    mark,
    pattern: new RegExp(String.raw`(${ordinary})|${sign}(?:\[[fFbB][0-5]{3}\]|\+[A-Za-z]|.)`, "g"),
    isUsedIn: (file) => use.test(suspect(file)),
    candidateIn(file) {
      const found = candidate.exec(suspect(file));
      return found
        ? { code: found[0], line: file.slice(0, found.index).split("\n").length }
        : undefined;
    },
    meaning(code) {
      if (code === mark + mark) return mark;
      const [, layer, cube = ""] = /^.\[(.)(\d{3})\]$/.exec(code) ?? [];
      if (!layer) return codes.get(code.slice(1).replace(/^\+(?=.)/, ""));
      return /b/i.test(layer) ? "" : colour(hex([...cube].map((step) => Number(step) * 51)));
    },
  };
}

const all = (letters: string, meaning: Meaning) =>
  Object.fromEntries([...letters].map((letter) => [letter, meaning]));

const TBA = {
  ...all("dD", colour("black")),
  ...all("aA", colour("#0066ff")),
  ...all("jJ", colour("#00cc66")),
  ...all("lL", colour("#66ff00")),
  ...all("oO", colour("#ff8800")),
  ...all("pP", colour("#ff66aa")),
  ...all("tT", colour("#cc9933")),
  ...all("vV", colour("#8844ff")),
  ...all("u_", emphasis("underline")),
  ...all("01234567()-", ""),
  "+": emphasis("bold"),
  "=": emphasis("inverse"),
  "*": "@",
};

export const MARKED = [
  // The letters that are no colour stand for each player's own choices.
  marked(
    "{",
    "xX",
    {
      ...all("adefhHijklnNopqsStZ0123456789", reset),
      D: colour("black"),
      "/": "\n",
      "-": "~",
      "*": "",
    },
    String.raw`\{[^{}\n]{1,80}\}`,
  ),
  marked("@", "n", TBA, String.raw`(?<=\w)@[\w-]{2,60}(?:\.[\w-]{1,60}){0,5}\.[a-z]{2,10}\b`),
  marked("\t", "n", TBA, "(?!)"),
  marked(
    "&",
    "nNdDx0",
    {
      ...Object.fromEntries(HUES.map((name, at) => [at, colour(name)])),
      ...all("zL", colour("black")),
      O: colour("yellow"),
      p: colour("magenta"),
      P: colour("bright-magenta"),
      u: emphasis("underline"),
    },
    String.raw`(?<=(?<![\w&+])[A-Z]{1,2})&[A-Z]\b|&(?:amp|lt|gt|quot);|(?<= )&c\.`,
  ),
  // EmberMUD's plain text is `w. Older texts use the mark as an opening quote.
  marked("`", "wxn0", {}, "`[a-z]{2,40}'(?!\\w)", "`[^`'~]{0,300}[^\\s`'~]'(?!\\w)|``"),
];

const SMAUG_CODES = new Map<string, Meaning>(
  Object.entries({
    ...LETTERS,
    ...all("xz", colour("black")),
    ...all("dD", reset),
    ...all("iI", emphasis("italic")),
    ...all("uU", emphasis("underline")),
    ...all("vV", emphasis("inverse")),
    ...all("sS", ""),
    O: colour("yellow"),
    p: colour("magenta"),
    P: colour("bright-magenta"),
  }),
);

/** SMAUG reads these in every text: `&` for a colour, `}` for a blinking one, `^` for a background. */
export const SMAUG_COLOURS: ColourCodes = {
  pattern: /&&|\^\^|\}\}|&\[[a-z]+\d?\]|&[dDiIuUvVsS]|[&^}][xrgObpcwzRGYBPCW]/g,
  meaning(code) {
    const [mark = "", letter = ""] = code;
    if (letter === mark) return mark;
    return mark === "^" || letter === "[" ? "" : SMAUG_CODES.get(letter);
  },
};

function ansiColour(number: number): string {
  if (number < 16) return `${number < 8 ? "" : "bright-"}${HUES[number % 8]}`;
  if (number > 231) return hex(new Array<number>(3).fill(8 + (number - 232) * 10));
  const steps = [36, 6, 1].map((size) => Math.floor((number - 16) / size) % 6);
  return hex(steps.map((step) => step && 55 + step * 40));
}

function applyAnsi(numbers: number[], before: readonly string[]): readonly string[] {
  let tags = before;
  for (let code = numbers.shift(); code !== undefined; code = numbers.shift()) {
    const name = { 1: "bold", 3: "italic", 4: "underline", 7: "inverse" }[code];
    const ended = { 22: "bold", 23: "italic", 24: "underline", 27: "inverse" }[code];
    if (code === 0) tags = [];
    else if (name) tags = emphasis(name)(tags);
    else if (ended) tags = without(ended)(tags);
    else if (code === 39) tags = uncoloured(tags);
    else if (code >= 30 && code <= 37) tags = colour(ansiColour(code - 30))(tags);
    else if (code >= 90 && code <= 97) tags = colour(ansiColour(code - 82))(tags);
    else if (code === 38 || code === 48) {
      const rest = numbers.splice(0, numbers.shift() === 2 ? 3 : 1);
      const tag = rest.length === 3 ? hex(rest) : ansiColour(rest[0] ?? 7);
      if (code === 38) tags = colour(tag)(tags);
    }
  }
  return tags;
}

const ANSI: ColourCodes = {
  // eslint-disable-next-line no-control-regex -- it reads escape sequences
  pattern: /\x1b(?:\[[0-?]{0,60}[ -/]?[@-~])?/g,
  meaning: (code) =>
    /^.\[[\d;]*m$/.test(code)
      ? (tags) => applyAnsi(code.slice(2, -1).split(";").map(Number), tags)
      : "",
};

const TAG_NAMES = new Map([
  ...[...HUES.slice(1), ...EMPHASES].map((name) => [name, name] as const),
  ...Object.entries({ b: "bold", i: "italic", u: "underline", black: "bright-black" }),
]);

/** Ranvier's `<red>` and `<b>`. Its authors close them in any order, or not at all. */
export const TAGS: ColourCodes = {
  pattern: /<\/?[a-z]+>/g,
  meaning(code) {
    const tag = TAG_NAMES.get(code.replace(/[</>]/g, ""));
    if (!tag) return undefined;
    return code.startsWith("</") ? without(tag) : (tags) => [...without(tag)(tags), tag];
  },
};

/** The families of codes that a file uses. */
export const colourCodesOf = (file: string): ColourCodes[] =>
  MARKED.filter((each) => each.isUsedIn(file));

function codesIn(source: string, family: ColourCodes) {
  const codes = [...source.matchAll(family.pattern)].flatMap(({ 0: code, 1: ordinary, index }) => {
    const meaning = ordinary ? undefined : family.meaning(code);
    return meaning === undefined ? [] : [{ index, end: index + code.length, meaning }];
  });
  // Without a colour, a row of marks is a drawing and not a row of escapes.
  const isDrawn =
    codes.every(({ meaning }) => typeof meaning === "string") && /([{@&^}`])\1\1/.test(source);
  return isDrawn && family !== ANSI ? [] : codes;
}

/** Takes the codes out of a text, and works out the style of what is left. */
export function readColours(source: string, families: readonly ColourCodes[]): Styled {
  const styled: Styled = { text: "", styles: [] };
  let tags: readonly string[] = [];
  const add = (text: string) => {
    const shown = tags.findLast((tag) => !EMPHASES.includes(tag));
    const style = tags.filter((tag) => tag === shown || EMPHASES.includes(tag)).join(" ");
    styled.text += text;
    for (let at = 0; at < text.length; at++) styled.styles.push(style);
  };
  const codes = [ANSI, ...families].flatMap((family) => codesIn(source, family));
  let done = 0;
  for (const { index, end, meaning } of codes.sort((a, b) => a.index - b.index)) {
    if (index < done) continue;
    add(source.slice(done, index));
    if (typeof meaning === "string") add(meaning);
    else tags = meaning(tags);
    done = end;
  }
  add(source.slice(done));
  return styled;
}
