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
