import { defineEvent, Registry, type Context, type Text } from "runo";
import type { Character } from "runo/characters";
import { Actions } from "runo/commands";
import { Views } from "runo/sessions";
import { WorkDoor, type Door, type DoorState, type Exit, type Room } from "./api.ts";
import { directionOf } from "./directions.ts";
import type { Layout, Passage } from "./layout.ts";
import type { Occupancy } from "./occupancy.ts";
import { roomViews } from "./views.ts";

const RESULT = { open: "open", close: "closed", lock: "locked", unlock: "closed" } as const;

const DoorSet = defineEvent<{ id: string; state: DoorState }>("rooms/door-set");

/** Doors. The two exits that face each other share one, and either may declare it. */
export class Doors {
  readonly keyrings = new Registry<(character: Character, key: string) => boolean>();
  readonly #ctx: Context;
  readonly #layout: Layout;
  readonly #states: Map<string, DoorState>;

  constructor(ctx: Context, layout: Layout, occupancy: Occupancy) {
    this.#ctx = ctx;
    this.#layout = layout;
    this.#states = ctx.state("doors", () => new Map<string, DoorState>());
    ctx.on(DoorSet, ({ id, state }) => this.#states.set(id, state));
    const views = ctx.use(Views).of(roomViews);

    ctx.use(Actions).add(WorkDoor, {
      run: (actor, { exit: name, verb }): Text | undefined => {
        const room = layout.get(actor.room);
        const exit = room?.exits.find((each) => each.name === name);
        const door = room && exit && this.get(room, exit);
        if (!room || !exit || !door) return views.noDoor(name);
        const { state, key } = door;
        if (
          state === RESULT[verb] ||
          (verb === "close" && state === "locked") ||
          (verb === "unlock" && state === "open")
        )
          return views.doorAlready(door, verb);
        const hasKey =
          key !== undefined &&
          this.keyrings.all.some(({ owner, value: has }) =>
            owner.attempt("keyring", () => has(actor, key)),
          );
        if (verb === "open" && state === "locked" && hasKey) return views.unlockFirst(door, name);
        if ((verb === "open" && state === "locked") || (verb === "lock" && state === "open"))
          return views.doorIs(door);
        if (verb === "lock" || verb === "unlock") {
          if (key === undefined) return views.noLock(door);
          if (!hasKey) return views.noKey(door);
        }
        this.set(room, exit, RESULT[verb]);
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
    this.#ctx.broadcast(DoorSet, { id: sideOf(room, exit, this.#facing(room, exit)).id, state });
  }

  #facing(room: Room, exit: Exit): Exit | undefined {
    const opposite = directionOf(exit.name)?.opposite;
    return this.#layout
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
