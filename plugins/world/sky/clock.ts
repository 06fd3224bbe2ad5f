import { inject, PluginContext, singleton, type Context } from "runo";
import type { GameTime, Period } from "./types.ts";
import type { Settings } from "./settings.ts";

export const PERIODS = ["dawn", "day", "dusk", "night"] as const;

/** `hours` may count from any midnight. */
export function periodAt(hours: number): Period {
  const hour = hours % 24;
  if (hour < 5 || hour >= 21) return "night";
  if (hour < 7) return "dawn";
  return hour < 19 ? "day" : "dusk";
}

/** Game time follows from the machine's clock alone, so restarts and a cluster's processes agree on it. */
@singleton()
export class GameClock {
  constructor(@inject(PluginContext) private readonly ctx: Context<Settings>) {}

  /** Whole game hours since 1970 began. */
  hours(): number {
    return Math.floor(this.ctx.wallClock() / this.ctx.config.hour);
  }

  time(): GameTime {
    const minutes = Math.floor((this.ctx.wallClock() * 60) / this.ctx.config.hour);
    const hours = Math.floor(minutes / 60);
    const day = Math.floor(hours / 24);
    return { day, hour: hours % 24, minute: minutes % 60, period: periodAt(hours) };
  }

  /** In real milliseconds. */
  untilNextHour(): number {
    return this.ctx.config.hour - (this.ctx.wallClock() % this.ctx.config.hour);
  }
}
