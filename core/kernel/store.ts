import type { Clock } from "./clock.ts";
import type { Gate } from "./gate.ts";
import { findFlaws, State, type Flaw } from "./state.ts";
import { Timers } from "./timers.ts";

export interface Kept {
  resource: unknown;
  close: ((resource: never) => unknown) | undefined;
  /** The version that last asked for it while starting; none if it was opened during play. */
  claimedBy: number | undefined;
}

export interface Relay {
  handler: ((...args: unknown[]) => void) | undefined;
  call(this: void, ...args: unknown[]): void;
  callSoon(this: void): void;
}

const callLater = (relay: Relay, args: unknown[]) => () => relay.handler?.(...args);

/** Running totals for one plugin. */
export interface Usage {
  calls: number;
  /** Time on the event loop, without that of other plugins which it called. */
  ms: number;
  faults: number;
  starts: number;
}

/** All that the kernel holds for a plugin from one version of its code to the next. */
export class PluginStore {
  readonly state = new State();
  kept = new Map<string, Kept>();
  order = 0;
  readonly timers: Timers;
  readonly usage: Usage = { calls: 0, ms: 0, faults: 0, starts: 0 };
  readonly #relays = new Map<string, Relay>();
  readonly #gate: Gate;

  constructor(clock: Clock, gate: Gate) {
    this.timers = new Timers(clock, gate);
    this.#gate = gate;
  }

  /** What should not be in its state or its timers' data, among the first `most` values of each. */
  flaws(most: number): Flaw[] {
    const roots = [
      ...[...this.state.held].map(([key, { data }]) => [`state "${key}"`, data] as const),
      ...[...this.timers.deadlines].map(([name, all]) => [`timer "${name}"`, all] as const),
    ];
    return roots.flatMap(([name, data]) =>
      findFlaws(data, most).map((flaw) => ({ ...flaw, path: name + flaw.path })),
    );
  }

  /** Relays are made here so that their closures hold no version's code. */
  relay(name: string): Relay {
    const known = this.#relays.get(name);
    if (known) return known;
    let pending = false;
    const relay: Relay = {
      handler: undefined,
      call: (...args) =>
        this.#gate.isOpen ? relay.handler?.(...args) : this.#gate.pass(callLater(relay, args)),
      callSoon: () => {
        if (pending) return;
        pending = true;
        this.#gate.soon(() => {
          pending = false;
          relay.handler?.();
        });
      },
    };
    this.#relays.set(name, relay);
    return relay;
  }
}
