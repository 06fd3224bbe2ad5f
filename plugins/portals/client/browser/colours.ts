type Rgb = readonly number[];

/** The two themes' `--page`. */
const PAGE = { light: "#faf5ea", dark: "#10161f" };
/** WCAG asks for 4.5; the rest is room for tinted backgrounds. */
const CONTRAST = 5;

const parse = (hex: string): Rgb => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));

function luminance(rgb: Rgb): number {
  const [r = 0, g = 0, b = 0] = rgb
    .map((value) => value / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

function contrast(a: Rgb, b: Rgb): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** Moves a colour towards black or white, just far enough to be read on `page`. */
function against(page: string, hex: string, extreme: number): string {
  for (let share = 0; ; share += 0.05) {
    const rgb = parse(hex).map((value) => Math.round(value + (extreme - value) * share));
    if (share >= 1 || contrast(rgb, parse(page)) >= CONTRAST) return `rgb(${rgb.join(" ")})`;
  }
}

const known = new Map<string, string>();

/** A `#rrggbb` as a CSS colour that keeps its hue and is readable in both themes. */
export function readable(hex: string): string {
  let colour = known.get(hex);
  if (colour === undefined) {
    colour = `light-dark(${against(PAGE.light, hex, 0)}, ${against(PAGE.dark, hex, 255)})`;
    known.set(hex, colour);
  }
  return colour;
}
