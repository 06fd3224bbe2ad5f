import { z } from "runo";

/** Much the order of Diku and ROM, so that `c` casts, `g` gets, `r` rests and `t` tells. */
const COMMON = `
  north east south west up down look inventory kill cast buy get exits tell rest say help flee
  practice open attack score stand sleep who wield wear wake drop give put close unlock lock
  remove reply recall consider equipment examine emote follow list sell value map journal quests
  take talk skills describe`;

export const settings = z.object({
  common: z
    .array(z.string().toLowerCase())
    .default(COMMON.trim().split(/\s+/))
    .describe("An abbreviation of several commands means the first of these that it fits."),
});

export type Settings = z.output<typeof settings>;
