import { isList, span, type Text } from "runo";

// eslint-disable-next-line no-control-regex -- the codes start with the escape character
const COLOUR_CODE = /\x1b\[([\d;]*)m/;
const BASIC = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const NAMES = [...BASIC, ...BASIC.map((name) => `bright-${name}`)];
/** Each effect, with the codes that switch it on and off. */
const EFFECTS = [
  ["bold", 1, 22],
  ["italic", 3, 23],
  ["underline", 4, 24],
] as const;

/** The tags in force, by what they set. */
type Style = Map<string, string | undefined>;

const hex = (rgb: readonly number[]) =>
  `#${[0, 1, 2]
    .map((at) =>
      Math.min(rgb[at] ?? 0, 255)
        .toString(16)
        .padStart(2, "0"),
    )
    .join("")}`;

/** The tag for one of a terminal's 256 colours: 16 with names, a cube of 6 by 6 by 6, then greys. */
function indexed(index: number): string {
  const grey = 8 + (index - 232) * 10;
  const steps = [36, 6, 1].map((size) => Math.floor((index - 16) / size) % 6);
  return (
    NAMES[index] ??
    hex(index >= 232 ? [grey, grey, grey] : steps.map((step) => step && 55 + step * 40))
  );
}

function apply(style: Style, codes: readonly number[]): void {
  for (let at = 0; at < codes.length; at++) {
    const code = codes[at] ?? 0;
    if (code === 0) style.clear();
    else if (code === 39) style.delete("colour");
    else if (code >= 30 && code <= 37) style.set("colour", NAMES[code - 30]);
    else if (code >= 90 && code <= 97) style.set("colour", NAMES[code - 82]);
    else if (code === 38 || code === 48) {
      const [kind, ...values] = codes.slice(at + 1, at + 5);
      at += kind === 2 ? 4 : 2;
      if (code === 38) style.set("colour", kind === 2 ? hex(values) : indexed(values[0] ?? 0));
    }
    for (const [tag, on, off] of EFFECTS)
      if (code === on || code === off) style.set(tag, code === on ? tag : undefined);
  }
}

/** Turns a terminal's colour codes into spans. Text has no backgrounds, so those codes are dropped. */
export function withColourCodes(text: Text, style: Style = new Map()): Text {
  if (isList(text))
    return text.map((part) => withColourCodes(part, style)).filter((part) => part !== "");
  if (typeof text !== "string")
    return text.tag === undefined ? text : { ...text, body: withColourCodes(text.body, style) };
  const parts: Text[] = [];
  for (const [at, part] of text.split(COLOUR_CODE).entries()) {
    if (at % 2 === 1) apply(style, part.split(";").map(Number));
    else if (part)
      parts.push(
        [...style.values()].reduce<Text>((body, tag) => (tag ? span(tag, body) : body), part),
      );
  }
  return parts.length > 1 ? parts : (parts[0] ?? "");
}
