import { createHash } from "node:crypto";
import { z } from "runo";
import type { Weather } from "./types.ts";

export const WEATHERS = ["clear", "cloudy", "fog", "rain", "storm", "snow"] as const;

/** How often each kind of weather comes, relative to the others. */
export type Climate = Partial<Record<Weather, number>>;

export const CLIMATES = {
  temperate: { clear: 8, cloudy: 6, fog: 1, rain: 4, storm: 1 },
  coastal: { clear: 5, cloudy: 5, fog: 4, rain: 4, storm: 2 },
  cold: { clear: 6, cloudy: 6, fog: 1, snow: 7 },
  desert: { clear: 18, cloudy: 2 },
} satisfies Record<string, Climate>;

export const climate = () =>
  z.union([
    z.enum(["temperate", "coastal", "cold", "desert"]).transform((name): Climate => CLIMATES[name]),
    z
      .partialRecord(z.enum(WEATHERS), z.number().positive())
      .refine((weights) => Object.keys(weights).length > 0, "name at least one kind of weather"),
  ]);

/** The weather is drawn afresh after this many game hours. */
const SPELL_HOURS = 4;
const WET: readonly Weather[] = ["rain", "storm", "snow"];

function draw(weights: Climate, spell: number): Weather {
  const shares = WEATHERS.map((kind) => weights[kind] ?? 0);
  const hash = createHash("sha256").update(`${spell} ${shares.join()}`).digest();
  let roll = (hash.readUInt32BE() / 2 ** 32) * shares.reduce((sum, share) => sum + share);
  return WEATHERS.find((kind) => (roll -= weights[kind] ?? 0) < 0) ?? "clear";
}

/** The same climate and hour always give the same weather, so nothing need be stored or shared. */
export function weatherAt(weights: Climate, hours: number): Weather {
  const spell = Math.floor(hours / SPELL_HOURS);
  const weather = draw(weights, spell);
  if (hours % SPELL_HOURS !== 0 || !weights.cloudy) return weather;
  // Rain does not fall from a clear sky: an hour of cloud comes between them.
  const turn = [draw(weights, spell - 1), weather];
  return turn.includes("clear") && turn.some((each) => WET.includes(each)) ? "cloudy" : weather;
}
