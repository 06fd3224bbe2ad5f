import { inject, PluginContext, singleton, z, type Context, type Text } from "runo";
import { Characters, hasRole, type Part } from "runo/characters";
import { MayArrive, MayEnter, Moved, Rooms, type Entering, type Move } from "runo/rooms";
import { Views } from "runo/sessions";
import { isCopy, originalOf, World, zoneOf } from "runo/world";
import { Copies } from "./copies.ts";
import { instanceViews } from "./views.ts";

/** Takes players who enter an instanced zone to their copy, and those whose copy is gone back outside. */
@singleton()
export class Entrances {
  readonly #views;
  readonly #instanceKey: (zone: string) => boolean | undefined;
  /** While a player is in a copy, the room that they came from. It is stored, for the copy is not. */
  readonly #wayOut: Part<{ room?: string }>;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Copies) private readonly copies: Copies,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(World) private readonly world: World,
    @inject(Characters) characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(instanceViews);
    this.#instanceKey = world.section(
      "instance",
      z.boolean().describe("Each party, or lone player, that walks in gets a copy of the zone."),
    );
    this.#wayOut = characters.part<{ room?: string }>("way-out", () => ({}));

    ctx.veto(MayEnter, (move) => this.#refusal(move));
    ctx.veto(MayArrive, (entering) => this.#destination(entering));
    ctx.on(Moved, (move) => this.#noteWayOut(move));
  }

  /** Whether this is a zone to make copies of. A copy has its original's keys, and is not one. */
  #isInstanced(zone: string): boolean {
    return !isCopy(zone) && this.#instanceKey(zone) === true;
  }

  #refusal({ character, from, to }: Move): Text | undefined {
    if (from?.zone === to.zone || !this.#isInstanced(to.zone)) return undefined;
    if (character.kind === "npc") return this.#views.playersOnly();
    const hasNoRoom = this.copies.isFull && !this.copies.find(to.zone, character);
    return hasNoRoom && this.world.isLocal(to.zone) ? this.#views.full() : undefined;
  }

  #destination(entering: Entering): string | undefined {
    const { character, to, from, exit } = entering;
    if (character.kind !== "player") return undefined;
    if (!this.rooms.get(to)) return isCopy(to) ? this.#wayOut.read(character).room : undefined;

    const zone = zoneOf(to);
    // In a cluster this is asked again in the process that runs the zone.
    if (!this.#isInstanced(zone) || !this.world.isLocal(zone)) return undefined;
    // A builder edits the original, so one who comes by `goto` is left there, and can walk about in it.
    const isEditing = !exit || from?.zone === zone;
    if (isEditing && hasRole(character, "builder")) return undefined;
    return this.copies.claim(zone, character) + to.slice(zone.length);
  }

  #noteWayOut({ character, from, to }: Move): void {
    if (character.kind !== "player" || character.room !== to.id) return;
    if (!this.copies.has(to.zone)) {
      if (this.#wayOut.read(character).room)
        delete this.#wayOut.edit(character, { lazy: true }).room;
    } else if (from && !this.#isInstanced(originalOf(from.zone))) {
      this.#wayOut.edit(character, { lazy: true }).room = from.id;
    }
  }
}
