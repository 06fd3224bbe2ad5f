import { defineService } from "runo";
import type { GameTime, Period, Weather } from "./types.ts";

export type { GameTime, Period, Weather } from "./types.ts";
export { skyViews } from "./views.ts";

declare module "runo/brains" {
  interface Nodes {
    "sky/time": Period | readonly Period[] | { from: number; to: number };
    "sky/weather": Weather | readonly Weather[];
    "sky/dark": true;
    "sky/indoors": true;
  }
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
