import type { ColourDepth } from "runo";
import type { Display } from "runo/sessions";
import type { Encoding } from "runo/telnet";

/** What a player has chosen. What is absent is left to the client and the game. */
export interface Choices extends Display {
  prompt?: string | undefined;
}

export interface Setting {
  name: string;
  aliases: readonly string[];
  key: keyof Choices;
  choices: string;
  help: string;
  /** Undefined if the words are none of the choices. `detected` is the client without this choice. */
  read(typed: string, detected: Display): Choices[keyof Choices];
  show(inForce: Choices): string;
}

/** Stands for a width that leaves wrapping to the client, since JSON has no infinity. */
const UNWRAPPED = 1_000_000;
const LONGEST_PROMPT = 200;

const oneOf = <T>(words: Record<string, T>) => {
  const known = new Map(Object.entries(words));
  return (typed: string) => known.get(typed.toLowerCase());
};
const onOrOff = oneOf({ on: true, yes: true, off: false, no: false });
const depthNamed = oneOf<ColourDepth>({
  ...{ off: "none", none: "none", no: "none", 16: "16", ansi: "16", 256: "256" },
  ...{ true: "true", truecolour: "true", truecolor: "true" },
});

const sizeOrOff = (least: number, most: number, off: number) => (typed: string) => {
  if (typed === "0" || onOrOff(typed) === false) return off;
  const size = /^\d+$/.test(typed) ? Number(typed) : NaN;
  return size >= least && size <= most ? size : undefined;
};

const toggle = (key: "screenReader" | "goAhead" | "keepAlive", usually: boolean) => ({
  key,
  choices: "on, off",
  read: onOrOff,
  show: (inForce: Choices) => ((inForce[key] ?? usually) ? "on" : "off"),
});

export const SETTINGS: readonly Setting[] = [
  {
    name: "colour",
    aliases: ["color", "ansi"],
    key: "colour",
    choices: "on, off, 16, 256, true",
    help: "How many colours your client shows.",
    read(typed, { colour = "true" }) {
      if (onOrOff(typed)) return colour === "none" ? "16" : colour;
      return depthNamed(typed);
    },
    show: ({ colour = "true" }) => (colour === "none" ? "off" : colour),
  },
  {
    name: "width",
    aliases: ["wrap"],
    key: "width",
    choices: "20 to 1000, off",
    help: "The column that text is wrapped at. Off leaves wrapping to your client.",
    read: sizeOrOff(20, 1000, UNWRAPPED),
    show: ({ width = 80 }) => (width >= UNWRAPPED ? "off" : String(width)),
  },
  {
    name: "page",
    aliases: ["pagesize", "height", "pager"],
    key: "height",
    choices: "5 to 1000, off",
    help: "How many lines of a long text are shown at a time.",
    read: sizeOrOff(5, 1000, 0),
    show: ({ height = 24 }) => (height === 0 ? "off" : String(height)),
  },
  {
    name: "prompt",
    aliases: [],
    key: "prompt",
    choices: `any text of up to ${LONGEST_PROMPT} characters, off`,
    help: "In it, %p stands for the standard prompt, %n for your name and %% for a percent sign.",
    read(typed) {
      if (typed.toLowerCase() === "off") return "";
      // Quotes keep the text exactly; without them it gets the space that typing dropped.
      const quoted = /^"(.*)"$/.exec(typed)?.[1];
      if ([...(quoted ?? typed)].length > LONGEST_PROMPT) return undefined;
      return quoted ?? (typed.endsWith("%p") ? typed : `${typed} `);
    },
    show: ({ prompt = "%p" }) => (prompt ? `"${prompt}"` : "off"),
  },
  {
    name: "screenreader",
    aliases: ["reader", "screen-reader"],
    help: "Leaves out art and maps, and reads tables as sentences.",
    ...toggle("screenReader", false),
  },
  {
    name: "encoding",
    aliases: ["charset"],
    key: "encoding",
    choices: "utf-8, latin-1",
    help: "The character set of your telnet client. Change it if accents look wrong.",
    read: oneOf<Encoding>({
      ...{ "utf-8": "utf-8", utf8: "utf-8" },
      ...{ "latin-1": "latin-1", latin1: "latin-1", "iso-8859-1": "latin-1" },
    }),
    show: ({ encoding = "utf-8" }) => encoding,
  },
  {
    name: "goahead",
    aliases: ["ga"],
    help: "Marks the end of each prompt for telnet clients. Turn it off if junk follows your prompt.",
    ...toggle("goAhead", true),
  },
  {
    name: "keepalive",
    aliases: ["nop"],
    help: "Keeps an idle telnet connection open. Turn it off if junk appears while you are idle.",
    ...toggle("keepAlive", true),
  },
];

/** The setting that a word names, in full or by an unambiguous start. */
export function settingNamed(typed: string): Setting | undefined {
  const word = typed.toLowerCase();
  const answering = (fits: (name: string) => boolean) =>
    SETTINGS.filter(({ name, aliases }) => [name, ...aliases].some(fits));
  const [only, other] = answering((name) => name.startsWith(word));
  return answering((name) => name === word)[0] ?? (other ? undefined : only);
}
