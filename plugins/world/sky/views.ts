import { defineViews, span, type Text } from "runo";
import type { GameTime, Period, Weather } from "./types.ts";

const PERIOD_IS: Record<Period, string> = {
  dawn: "Day is breaking.",
  day: "The sun is up.",
  dusk: "The light is failing.",
  night: "The sun is down.",
};

const PERIOD_BEGINS: Record<Period, string> = {
  dawn: "The sky pales in the east.",
  day: "The sun is up.",
  dusk: "The sun sinks in the west.",
  night: "Night falls.",
};

const WEATHER_IS: Record<Weather, string> = {
  clear: "The sky is clear.",
  cloudy: "The sky is grey with cloud.",
  fog: "A fog lies over everything.",
  rain: "It is raining.",
  storm: "A storm is blowing, with thunder in it.",
  snow: "It is snowing.",
};

const WEATHER_BEGINS: Record<Weather, string> = {
  clear: "The sky clears.",
  cloudy: "Clouds gather.",
  fog: "A fog rolls in.",
  rain: "It begins to rain.",
  storm: "Thunder rolls, and a storm breaks.",
  snow: "Snow begins to fall.",
};

const WEATHER_ENDS: Partial<Record<Weather, string>> = {
  fog: "The fog lifts.",
  rain: "The rain stops.",
  storm: "The storm blows itself out.",
  snow: "The snow stops.",
};

function partOfDay(hour: number): string {
  if (hour === 0 || hour >= 21) return "at night";
  if (hour < 12) return "in the morning";
  return hour < 18 ? "in the afternoon" : "in the evening";
}

export const skyViews = defineViews("sky", {
  time: ({ hour, minute, period }: GameTime): Text =>
    `It is ${hour % 12 || 12}:${String(minute).padStart(2, "0")} ${partOfDay(hour)}. ${PERIOD_IS[period]}`,
  weather: (weather: Weather, period: Period): Text =>
    weather === "clear" && period === "night" ? "The stars are out." : WEATHER_IS[weather],
  noSky: (): Text => "You cannot see the sky from here.",
  periodBegins: (period: Period): Text => span("dim", PERIOD_BEGINS[period]),
  weatherTurns: (weather: Weather, before: Weather): Text =>
    span("dim", (weather === "cloudy" && WEATHER_ENDS[before]) || WEATHER_BEGINS[weather]),

  tooDark: (): Text => "It is too dark to see.",
  /** What others are called in the dark. */
  someone: (): Text => "someone",
  lightGoes: (): Text => "Darkness closes in.",
  lightComes: (): Text => "You can see again.",
  glows: (): Text => "It gives light.",
});
