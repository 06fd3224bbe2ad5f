import { z } from "zod";

/** How many colours a terminal shows. */
export type ColourDepth = "none" | "16" | "256" | "true";

/** For each tag, a style such as `bold #ffd75f` or `underline bright-cyan`. */
export type Theme = Readonly<Record<string, string>>;

const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const NAMED = new Map<string, number>([
  ["bold", 1],
  ["faint", 2],
  ["italic", 3],
  ["underline", 4],
  ["inverse", 7],
  ...COLOURS.flatMap((name, at) => [
    [name, 30 + at] as const,
    [`bright-${name}`, 90 + at] as const,
  ]),
]);
const HEX = /^#[0-9a-f]{6}$/i;

/** The tags that shipped plugins use. A tag that no theme has is read as a style word, if it is one. */
export const defaultTheme: Theme = {
  room: "bold #ffd75f",
  exit: "#5fd7d7",
  feature: "underline",
  item: "#87d75f",
  player: "bold #87afff",
  npc: "#d787d7",
  speech: "#ffffaf",
  emote: "italic",
  channel: "#5fd7d7",
  tell: "#ff87d7",
  command: "bold #5fd7d7",
  heading: "bold",
  hint: "italic #87d7af",
  notice: "#ffd75f",
  success: "#5fd75f",
  error: "#ff5f5f",
  danger: "bold #ff5f5f",
  strong: "bold",
  em: "italic",
  dim: "#9e9e9e",
};

/** The schema of a `theme` setting, whose entries are laid over the default theme. */
export const themeSetting = () =>
  z
    .record(
      z.string(),
      z
        .string()
        .refine(
          (style) => style.split(" ").every((word) => !word || NAMED.has(word) || HEX.test(word)),
          {
            message: `a style is made of #rrggbb and the words ${[...NAMED.keys()].join(", ")}`,
          },
        ),
    )
    .default({})
    .transform((theme): Theme => ({ ...defaultTheme, ...theme }));

/** The escape sequence that starts a tag's style, or "" if it has none. */
export function escapeFor(tag: string, theme: Theme, depth: ColourDepth): string {
  if (depth === "none") return "";
  const style = Object.hasOwn(theme, tag) ? (theme[tag] ?? "") : tag;
  const codes = style
    .split(" ")
    .flatMap((word) => (HEX.test(word) ? colourCode(word, depth) : (NAMED.get(word) ?? [])));
  return codes.length > 0 ? `\x1b[${codes.join(";")}m` : "";
}

function colourCode(hex: string, depth: ColourDepth): number[] {
  const rgb = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  if (depth === "true") return [38, 2, ...rgb];
  const [most, least] = [Math.max(...rgb), Math.min(...rgb)];
  const grey = most - least < 24;
  if (depth === "256") {
    if (grey && most > 7 && most < 239) return [38, 5, 232 + Math.round((most - 8) / 10)];
    const step = (value: number) => (value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40)));
    return [38, 5, 16 + rgb.reduce((index, value) => index * 6 + step(value), 0)];
  }
  if (grey) return [most < 48 ? 30 : most < 144 ? 90 : most < 224 ? 37 : 97];
  const hue = rgb.reduce(
    (bits, value, at) => (value > (most + least) / 2 ? bits | (1 << at) : bits),
    0,
  );
  return [(most > 224 ? 90 : 30) + hue];
}
