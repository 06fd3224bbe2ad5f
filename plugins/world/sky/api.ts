import { defineService } from "runo";

export { skyViews } from "./views.ts";

declare module "runo/brains" {
  interface Nodes {
    "sky/time": Period | readonly Period[] | { from: number; to: number };
    "sky/weather": Weather | readonly Weather[];
    "sky/dark": true;
    "sky/indoors": true;
  }
}

/** The four parts of a day. */
export type Period = "dawn" | "day" | "dusk" | "night";

export type Weather = "clear" | "cloudy" | "fog" | "rain" | "storm" | "snow";

/** A moment by the game's clock. */
export interface GameTime {
  /** Whole game days since 1970 began. */
  readonly day: number;
  /** From 0 to 23. */
  readonly hour: number;
  readonly minute: number;
  readonly period: Period;
}

export interface Sky {
  time(): GameTime;
  /** The weather over a zone. */
  weather(zone: string): Weather;
  isIndoors(room: string): boolean;
  /** Whether a room is dark now: it needs a light, and has none. */
  isDark(room: string): boolean;
}

export const Sky = defineService<Sky>("sky/Sky");
