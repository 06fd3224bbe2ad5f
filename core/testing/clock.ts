import type { Clock } from "../kernel/clock.ts";

interface Alarm {
  time: number;
  run(): void;
}

/** A clock that moves only when a test moves it. */
export class DrivenClock implements Clock {
  #now: number;
  readonly #alarms = new Set<Alarm>();

  constructor(now: number) {
    this.#now = now;
  }

  now(): number {
    return this.#now;
  }

  at(time: number, run: () => void): () => void {
    const alarm = { time, run };
    this.#alarms.add(alarm);
    return () => this.#alarms.delete(alarm);
  }

  /** Rings the earliest alarm that is due by `limit`. With none, moves to `limit` and gives false. */
  step(limit: number): boolean {
    let next: Alarm | undefined;
    for (const alarm of this.#alarms)
      if (alarm.time <= limit && (!next || alarm.time < next.time)) next = alarm;
    this.#now = Math.max(this.#now, next?.time ?? limit);
    if (!next) return false;
    this.#alarms.delete(next);
    next.run();
    return true;
  }
}
