import { Engine, inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Departing, type Character } from "runo/characters";
import { LineEntered } from "runo/commands";
import { Views } from "runo/sessions";
import { tracerViews } from "./views.ts";

const LONGEST_WAIT_MS = 120_000;
const MOST_STEPS = 300;

/** The traces that wait for a player's next line. While there is none, it hears no lines. */
@singleton()
export class Traces {
  readonly #waiting = new Map<string, { name: string; readers: ((text: Text) => void)[] }>();
  readonly #views;
  readonly #deadline;
  #stopListening: (() => void) | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Engine) private readonly engine: Engine,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(tracerViews);
    this.#deadline = ctx.timer("give up", (id) => this.#giveUp(id));
    ctx.on(Departing, ({ id }) => this.#giveUp(id));
    ctx.effect(() => {
      for (const { name, readers } of this.#waiting.values())
        for (const tell of readers) tell(this.#views.noCommand(name));
    });
  }

  /** `tell` is given the trace, or the news that there will be none. */
  next({ id, name }: Character, tell: (text: Text) => void): void {
    this.#waiting.set(id, { name, readers: [...(this.#waiting.get(id)?.readers ?? []), tell] });
    this.#deadline.start(id, LONGEST_WAIT_MS);
    this.#stopListening ??= this.ctx.on(LineEntered, ({ character, line }) => {
      if (!this.#waiting.has(character.id) || !line.trim()) return;
      const tellAll = this.#take(character.id);
      this.engine.debug().trace(MOST_STEPS, (steps, omitted) => {
        tellAll(this.#views.trace(character.name, steps, omitted));
      });
    });
  }

  #giveUp(id: string): void {
    const name = this.#waiting.get(id)?.name;
    if (name !== undefined) this.#take(id)(this.#views.noCommand(name));
  }

  #take(id: string): (text: Text) => void {
    const readers = this.#waiting.get(id)?.readers ?? [];
    this.#waiting.delete(id);
    this.#deadline.cancel(id);
    if (this.#waiting.size === 0) this.#stopListening = void this.#stopListening?.();
    return (text) => readers.forEach((tell) => tell(text));
  }
}
