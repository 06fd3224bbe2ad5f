import { plain, inject, PluginContext, singleton, type Context } from "runo";
import { Perception, Characters, type Character } from "runo/characters";
import { zoneOf } from "runo/world";
import { Sessions, type Output } from "runo/sessions";
import { Happened, ZoneSlept, ZoneWoke, type Happening, type Telling } from "./api.ts";

const NOBODY: ReadonlySet<Character> = new Set();
const HAPPENINGS = ["happening"] as const;
const URGENT = { urgent: true };
const CLEAR = { isClear: true };

function remove(index: Map<string, Set<Character>>, room: string, character: Character): boolean {
  const here = index.get(room);
  const removed = here?.delete(character) ?? false;
  if (here?.size === 0) index.delete(room);
  return removed;
}

/** Who is in which room. It is worked out from the characters, so it needs no state of its own. */
@singleton()
export class Occupancy {
  /** The number of players in each zone that has any. */
  readonly awake = new Map<string, number>();
  /** Goes up whenever anyone comes or goes. */
  moves = 0;
  readonly #rooms = new Map<string, Set<Character>>();
  /** The NPCs again, so that finding them costs nothing in a crowd of players. */
  readonly #npcs = new Map<string, Set<Character>>();

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Sessions) private readonly sessions: Sessions,
    @inject(Characters) private readonly characters: Characters,
    @inject(Perception) private readonly perception: Perception,
  ) {
    for (const character of this.characters.all()) {
      if (character.room !== undefined) this.#add(character, character.room);
    }
  }

  of(room: string): ReadonlySet<Character> {
    return this.#rooms.get(room) ?? NOBODY;
  }

  npcsIn(room: string): ReadonlySet<Character> {
    return this.#npcs.get(room) ?? NOBODY;
  }

  /** Moves a character into a room; or with none, out of the world, remembering where it was. */
  move(character: Character, to: string | undefined): void {
    const from = character.room;
    this.moves++;
    const wasIn = from !== undefined && remove(this.#rooms, from, character);
    if (wasIn) remove(this.#npcs, from, character);
    this.ctx.onRollback(() => {
      if (this.characters.get(character.id) !== character) return;
      this.move(character, wasIn ? from : undefined);
      character.room = from;
    });
    const woke = to !== undefined && this.#add(character, to);
    if (wasIn && this.#count(character, from, -1) === 0) this.ctx.emit(ZoneSlept, zoneOf(from));
    if (woke) this.ctx.emit(ZoneWoke, zoneOf(to));
  }

  announce(happening: Happening, { actor, target, others, except }: Telling = {}): void {
    const isClear = this.perception.isClearIn(happening.room);
    const toBystander = isClear ? CLEAR : undefined;
    const isCrowd = isClear && this.sessions.sendAll !== undefined;
    const crowd: string[] = [];
    for (const witness of this.of(happening.room)) {
      if (!witness.session) continue;
      const told =
        witness === happening.actor
          ? actor
          : witness === happening.target
            ? (target ?? others)
            : others;
      if (!told || except?.(witness)) continue;
      const output = isClear ? told : this.perceived(witness, happening, told);
      const isInvolved = witness === happening.actor || witness === happening.target;
      if (isCrowd && !isInvolved) crowd.push(witness.session);
      else if (output) this.characters.send(witness, output, isInvolved ? URGENT : toBystander);
    }
    if (others && crowd.length > 0) this.sessions.sendAll?.(crowd, others, CLEAR);
    this.ctx.emit(Happened, happening);
  }

  /** What a witness gets of a happening's output, if anything. The names in it are seen to later. */
  perceived(witness: Character, happening: Happening, output: Output): Output | undefined {
    const { actor, target, heard } = happening;
    if (witness === actor || this.perception.isClear(witness)) return output;
    const isObvious = !actor || heard || witness === target;
    if (!isObvious && !this.perception.seen(witness, "character", actor)) return undefined;
    if (this.perception.isClear(witness, HAPPENINGS)) return output;
    // A rule may build its sentence from this one, which must therefore give no name away.
    const whole = { ...happening, name: plain(this.perception.named(witness, output.text ?? "")) };
    const seen = this.perception.seen(witness, "happening", whole);
    return seen === whole ? output : seen && { text: seen.name };
  }

  /** True if this wakes the zone. */
  #add(character: Character, room: string): boolean {
    character.room = room;
    for (const index of character.kind === "npc" ? [this.#rooms, this.#npcs] : [this.#rooms]) {
      index.set(room, (index.get(room) ?? new Set<Character>()).add(character));
    }
    return this.#count(character, room, 1) === 1;
  }

  #count({ kind }: Character, room: string, change: number): number | undefined {
    if (kind !== "player") return undefined;
    const zone = zoneOf(room);
    const count = (this.awake.get(zone) ?? 0) + change;
    if (count > 0) this.awake.set(zone, count);
    else this.awake.delete(zone);
    return count;
  }
}
