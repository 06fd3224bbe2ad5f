import {
  defineEvent,
  inject,
  PluginContext,
  Registry,
  Reloaded,
  singleton,
  type Context,
  type Text,
} from "runo";
import { Perception, type Character } from "runo/characters";
import { Actions } from "runo/commands";
import { Views } from "runo/sessions";
import { isCopy, originalOf, PlaceRemoved, zoneOf, ZonesChanged } from "runo/world";
import { ExitsChanged, WorkDoor, type Door, type DoorState, type Exit, type Room } from "./api.ts";
import { exitNameFor } from "./exit-names.ts";
import { Layout, type Passage } from "./layout.ts";
import { tryDoorVerb } from "./locks.ts";
import { Occupancy } from "./occupancy.ts";
import { wayBack } from "./pairing.ts";
import { roomViews } from "./views.ts";

/** The side that a door was worked from, as the zone files last had it. */
interface Side {
  room: string;
  exit: string;
  to: string;
  door: Door;
  /** The room's other exits, none of which is this one under a new name. */
  beside: string[];
}

/** How a door stands since it was last worked. */
interface Change {
  state: DoorState;
  side?: Side | undefined;
}

const DoorSet = defineEvent<Change & { id: string }>("rooms/door-set");

/** Doors. The two exits of one passage share one, and either may declare it. */
@singleton()
export class Doors {
  readonly keyrings = new Registry<(character: Character, key: string) => boolean>();
  readonly #changes: Map<string, Change>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Layout) private readonly layout: Layout,
    @inject(Occupancy) occupancy: Occupancy,
    @inject(Perception) perception: Perception,
    @inject(Views) allViews: Views,
    @inject(Actions) actions: Actions,
  ) {
    this.#changes = ctx.state("door-changes", () => new Map<string, Change>());
    ctx.on(DoorSet, ({ id, ...change }) => this.#changes.set(id, change));
    ctx.on(ZonesChanged, () => this.#followEdits());
    ctx.on(ExitsChanged, () => this.#followEdits());
    ctx.on(PlaceRemoved, ({ zone, room }) => {
      for (const id of this.#changes.keys())
        if (id.startsWith(room ? `${room} ` : `${zone}:`)) this.#changes.delete(id);
    });
    ctx.on(Reloaded, () => this.#followEdits());
    const views = allViews.of(roomViews);

    const perceives = (viewer: Character, from: Room, exit: Exit) =>
      exitNameFor(perception, viewer, from, exit) !== undefined;

    actions.add(WorkDoor, {
      run: (actor, { exit: name, verb }): Text | undefined => {
        const room = layout.get(actor.room);
        const exit = room?.exits.find((each) => each.name === name);
        const door = room && exit && this.get(room, exit);
        if (!room || !exit || !door || !perceives(actor, room, exit)) return views.noDoor(name);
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
          { room: room.id, topic: "door", actor, data, heard: true },
          {
            actor: { text: views.youWorkDoor(door, verb) },
            others: { text: views.worksDoor(actor, door, verb) },
            except: (witness) => !perceives(witness, room, exit),
          },
        );
        const back = this.#facing(this.#holder(room, exit), exit);
        const beyond = layout.get(exit.to);
        if (back && beyond && exit.to !== room.id)
          occupancy.announce(
            { room: exit.to, topic: "door", data: { ...data, exit: back.name } },
            {
              others: { text: views.doorWorked(back.door ?? door, verb) },
              except: (witness) => !perceives(witness, beyond, back),
            },
          );
        return undefined;
      },
    });
  }

  get(room: Room, exit: Passage): Door | undefined {
    const written = this.#written(room, exit);
    const state = written && this.#changes.get(written.id)?.state;
    return state ? { ...written.door, state } : written?.door;
  }

  asWritten(room: Room, exit: Passage): (Door & { back: string | undefined }) | undefined {
    const door = this.#written(room, exit)?.door;
    return door && { ...door, back: this.#facing(room, exit)?.name };
  }

  set(room: Room, exit: Exit, state: DoorState): void {
    const written = this.#written(room, exit);
    if (!written) return;
    const side = describeSide(this.#holder(room, exit), exit, written.door);
    const change = { id: written.id, state, side };
    this.ctx.checkpoint(this.#changes);
    // Its other side may be in another process, and so may its zone later. A copy never is.
    if (isCopy(side.room)) this.ctx.emit(DoorSet, change);
    else this.ctx.broadcast(DoorSet, change);
  }

  /** The room whose door this is. A door out of a copy is the original's, as the world outside has only one. */
  #holder(room: Room, exit: Exit): Room {
    if (!isCopy(room.zone) || zoneOf(exit.to) === room.zone) return room;
    const original = this.layout.get(originalOf(room.id));
    return original?.exits.some(({ name, to }) => name === exit.name && to === exit.to)
      ? original
      : room;
  }

  /** The door as it stands when the game starts, and the id that both its sides agree on. */
  #written(here: Room, exit: Passage): { id: string; door: Door } | undefined {
    if (this.layout.isBare(exit)) return undefined;
    const room = this.#holder(here, exit);
    const back = this.#facing(room, exit);
    const door = exit.door ?? back?.door;
    if (!door) return undefined;
    const { id, leads } = sideOf(room, exit, back);
    // If the two sides disagree on how the door starts, both follow the same one.
    const { state } = leads ? door : (back?.door ?? door);
    return { id, door: { ...door, key: door.key ?? back?.door?.key, state } };
  }

  /** Keeps each change with its door through an edit, and drops those that the edit has outdated. */
  #followEdits(): void {
    const before = new Map(this.#changes);
    this.#changes.clear();
    for (const [id, { state, side }] of before) {
      if (!side) {
        this.#changes.set(id, { state });
        continue;
      }
      const now = this.#findAgain(side);
      if (now?.door.state !== side.door.state) continue;
      // A lock that was turned by a key that no longer fits might never open.
      const isFreed =
        state === "locked" && now.door.key !== side.door.key && now.door.state !== "locked";
      this.#changes.set(now.id, {
        state: isFreed ? "closed" : state,
        side: now.side,
      });
    }
  }

  /** The same door between the same rooms, though the exit or the door may have a new name. */
  #findAgain(side: Side) {
    const room = this.layout.get(side.room);
    if (!room) return undefined;
    const doors = room.exits.flatMap((exit) => {
      const written = exit.to === side.to ? this.#written(room, exit) : undefined;
      return written ? { ...written, side: describeSide(room, exit, written.door) } : [];
    });
    const namesakes = doors.filter(({ door }) => door.name === side.door.name);
    const inPlace = (each: { side: Side }) => each.side.exit === side.exit;
    const renamed = namesakes.filter((each) => !side.beside.includes(each.side.exit));
    return namesakes.find(inPlace) ?? (renamed.length === 1 ? renamed[0] : doors.find(inPlace));
  }

  #hasKey(character: Character, key: string): boolean {
    return this.keyrings.all.some(({ owner, value: has }) =>
      owner.attempt("keyring", () => has(character, key)),
    );
  }

  #facing(room: Room, exit: Exit): Exit | undefined {
    const beyond = this.layout.get(exit.to);
    return beyond && wayBack(room, exit, beyond);
  }
}

const describeSide = (room: Room, { name, to }: Exit, door: Door): Side => ({
  room: room.id,
  exit: name,
  to,
  door,
  beside: room.exits.map((each) => each.name).filter((other) => other !== name),
});

/** The id that both sides of a door agree on, and whether it is this side's. */
function sideOf(room: Room, exit: Exit, back: Exit | undefined): { id: string; leads: boolean } {
  const here = `${room.id} ${exit.name}`;
  const there = back ? `${exit.to} ${back.name}` : here;
  return here <= there ? { id: here, leads: true } : { id: there, leads: false };
}
