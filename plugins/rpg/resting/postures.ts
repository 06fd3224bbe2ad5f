import { defineEvent, inject, PluginContext, singleton, type Context } from "runo";
import { Departing, type Character } from "runo/characters";
import { Actions } from "runo/commands";
import { Crossing, Happened, Moved, Rooms, Walk } from "runo/rooms";
import { Views } from "runo/sessions";
import type { Posture } from "./types.ts";
import { restingViews } from "./views.ts";

/** Someone has fallen asleep or woken. */
export const SleepChanged = defineEvent<Character>("resting/sleep-changed");

const VIOLENCE = ["attack", "hit", "miss"];

/** Who is off their feet, and what brings them back to them. */
@singleton()
export class Postures {
  readonly #down: Map<string, { posture: Posture; room: string }>;
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Actions) actions: Actions,
    @inject(Views) views: Views,
  ) {
    this.#down = ctx.state("down", () => new Map<string, { posture: Posture; room: string }>());
    this.#views = views.of(restingViews);

    actions.wrap?.(Walk, (actor, { exit }, next) => {
      if (rooms.get(actor.room)?.exits.some(({ name }) => name === exit))
        this.change(actor, "standing");
      return next();
    });
    ctx.on(Happened, ({ topic, actor, target }) => {
      if (this.#down.size === 0 || !VIOLENCE.includes(topic)) return;
      for (const each of [actor, target]) if (each) this.change(each, "standing");
    });
    ctx.on(Moved, ({ character }) => this.#set(character, "standing"));
    for (const event of [Departing, Crossing]) ctx.on(event, (who) => this.#set(who, "standing"));
    ctx.onDisable(() => this.#down.clear());

    rooms.addPose(
      (character) => {
        const posture = this.of(character);
        return posture === "standing" ? undefined : this.#views.pose(character, posture);
      },
      { appliesIn: () => this.#down.size > 0 },
    );
  }

  /** One who has been carried off is shown their new room before `Moved`, and must be awake for it. */
  of({ id, room }: Character): Posture {
    const down = this.#down.get(id);
    return down && down.room === room ? down.posture : "standing";
  }

  hasSleepers(): boolean {
    return [...this.#down.values()].some(({ posture }) => posture === "sleeping");
  }

  /** Changes a posture, and tells the room. */
  change(actor: Character, to: Posture): void {
    const from = this.of(actor);
    if (from === to) return;
    this.#set(actor, to);
    this.rooms.announce(
      { room: actor.room ?? "", topic: "posture", actor, data: { posture: to } },
      {
        actor: { text: this.#views.youChange(from, to) },
        others: { text: this.#views.changes(actor, from, to) },
      },
    );
  }

  #set(character: Character, posture: Posture): void {
    const { id, room = "" } = character;
    const before = this.#down.get(id)?.posture;
    if (posture === "standing") this.#down.delete(id);
    else this.#down.set(id, { posture, room });
    if (before === "sleeping" || posture === "sleeping") this.ctx.emit(SleepChanged, character);
  }
}
