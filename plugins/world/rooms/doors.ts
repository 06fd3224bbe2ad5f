import {
  defineEvent,
  inject,
  PluginContext,
  Registry,
  singleton,
  type Context,
  type Text,
} from "runo";
import type { Character } from "runo/characters";
import { Actions } from "runo/commands";
import { Views } from "runo/sessions";
import { WorkDoor, type Door, type DoorState, type Exit, type Room } from "./api.ts";
import { directionOf } from "./directions.ts";
import { Layout, type Passage } from "./layout.ts";
import { tryDoorVerb } from "./locks.ts";
import { Occupancy } from "./occupancy.ts";
import { roomViews } from "./views.ts";

const DoorSet = defineEvent<{ id: string; state: DoorState }>("rooms/door-set");

/** Doors. The two exits that face each other share one, and either may declare it. */
@singleton()
export class Doors {
  readonly keyrings = new Registry<(character: Character, key: string) => boolean>();
  readonly #states: Map<string, DoorState>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Layout) private readonly layout: Layout,
    @inject(Occupancy) occupancy: Occupancy,
    @inject(Views) allViews: Views,
    @inject(Actions) actions: Actions,
  ) {
    this.#states = ctx.state("doors", () => new Map<string, DoorState>());
    ctx.on(DoorSet, ({ id, state }) => this.#states.set(id, state));
    const views = allViews.of(roomViews);

    actions.add(WorkDoor, {
      run: (actor, { exit: name, verb }): Text | undefined => {
        const room = layout.get(actor.room);
        const exit = room?.exits.find((each) => each.name === name);
        const door = room && exit && this.get(room, exit);
        if (!room || !exit || !door) return views.noDoor(name);
        const result = tryDoorVerb(verb, door, (key) => this.#hasKey(actor, key));
        if ("refusal" in result)
          return {
            already: () => views.doorAlready(door, verb),
            "wrong-state": () => views.doorIs(door),
            "unlock-first": () => views.unlockFirst(door, name),
            "no-lock": () => views.noLock(door),
            "no-key": () => views.noKey(door),
          }[result.refusal]();
        this.set(room, exit, result.state);
        const data = { verb, door: door.name, exit: name };
        occupancy.announce(
          { room: room.id, topic: "door", actor, data },
          {
            actor: { text: views.youWorkDoor(door, verb) },
            others: { text: views.worksDoor(actor, door, verb) },
          },
        );
        const back = this.#facing(room, exit);
        if (back && exit.to !== room.id)
          occupancy.announce(
            { room: exit.to, topic: "door", data: { ...data, exit: back.name } },
            { others: { text: views.doorWorked(back.door ?? door, verb) } },
          );
        return undefined;
      },
    });
  }

  get(room: Room, exit: Passage): Door | undefined {
    if (exit.isBare) return undefined;
    const back = this.#facing(room, exit);
    const door = exit.door ?? back?.door;
    if (!door) return undefined;
    const { id, leads } = sideOf(room, exit, back);
    // If the two sides disagree on how the door starts, both follow the same one.
    const initial = (leads ? door : (back?.door ?? door)).state;
    return { ...door, key: door.key ?? back?.door?.key, state: this.#states.get(id) ?? initial };
  }

  set(room: Room, exit: Exit, state: DoorState): void {
    // Its other side may be in another process, and so may its zone later.
    this.ctx.broadcast(DoorSet, { id: sideOf(room, exit, this.#facing(room, exit)).id, state });
  }

  #hasKey(character: Character, key: string): boolean {
    return this.keyrings.all.some(({ owner, value: has }) =>
      owner.attempt("keyring", () => has(character, key)),
    );
  }

  #facing(room: Room, exit: Exit): Exit | undefined {
    const opposite = directionOf(exit.name)?.opposite;
    return this.layout
      .get(exit.to)
      ?.exits.find(
        ({ to, name }) => to === room.id && (opposite ? name === opposite : !directionOf(name)),
      );
  }
}

/** The id that both sides of a door agree on, and whether it is this side's. */
function sideOf(room: Room, exit: Exit, back: Exit | undefined): { id: string; leads: boolean } {
  const here = `${room.id} ${exit.name}`;
  const there = back ? `${exit.to} ${back.name}` : here;
  return here <= there ? { id: here, leads: true } : { id: there, leads: false };
}
