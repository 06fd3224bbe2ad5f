import { inject, PluginContext, singleton, type Context } from "runo";
import { Departing, type Character } from "runo/characters";
import { Crossing, Moved } from "runo/rooms";
import type { BrainEvent } from "./api.ts";
import type { Chain, Mind } from "./mind.ts";

/** What a brain is doing at this moment. */
interface Doing {
  chain: Chain;
  /** The id of the thinker, if nothing in the events that follow will name it. */
  by: string | undefined;
  /** Whether it makes something new, which may have a brain and do the same. */
  creates: boolean;
}

const UNPROMPTED_MS = 1000;

/** Works out which chain of decisions an event belongs to, so that brains cannot set each other off for ever. */
@singleton()
export class Chains {
  #doing: Doing | undefined;
  /** The chain that last moved a character. They may arrive later: once a room has loaded, or in another process. */
  readonly #moves = new WeakMap<Character, Chain>();

  constructor(@inject(PluginContext) private readonly ctx: Context<{ chain: number }>) {
    const noteMove = (character: Character) => {
      const left = character.transit?.luggage[ctx.name];
      const chain = this.#doing?.chain ?? (typeof left === "number" ? { left } : undefined);
      if (chain) this.#moves.set(character, chain);
      else this.#moves.delete(character);
    };
    ctx.on(Moved, ({ character }) => noteMove(character));
    ctx.on(Crossing, noteMove);
    ctx.on(Departing, (character) => {
      if (character.transit) character.transit.luggage[ctx.name] = this.#moves.get(character)?.left;
    });
  }

  start(): Chain {
    return { left: this.ctx.config.chain };
  }

  during<T>(doing: Doing, run: () => T): T {
    const outer = this.#doing;
    this.#doing = doing;
    try {
      return run();
    } finally {
      this.#doing = outer;
    }
  }

  isDoing({ id }: Character): boolean {
    return this.#doing?.by === id;
  }

  /** `mind` is given if the decision changes the world, and so may cause an event that cannot be traced to it. */
  of({ topic, character }: BrainEvent, mind: Mind | undefined): Chain {
    // A teleport can wake a zone, and all its brains must start, however many they are.
    if (topic === "spawn") return this.#doing?.creates ? this.#doing.chain : this.start();
    if (this.#doing) return this.#doing.chain;
    if (character) return (topic === "arrive" && this.#moves.get(character)) || this.start();
    if (!mind) return this.start();
    const now = this.ctx.now();
    if (!mind.unprompted || mind.unprompted.until <= now)
      mind.unprompted = { chain: this.start(), until: now + UNPROMPTED_MS };
    return mind.unprompted.chain;
  }
}
