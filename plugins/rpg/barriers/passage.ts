import { inject, PluginContext, singleton, z, type Context, type Text } from "runo";
import { Characters, hasRole, type Character } from "runo/characters";
import { Items } from "runo/items";
import { Views } from "runo/sessions";
import { WaysAsked, World, type ZoneWays } from "runo/world";
import { means } from "./api.ts";
import { barrierViews, type Means } from "./views.ts";

/** Who may go into which rooms. */
@singleton()
export class Passage {
  readonly #views;
  readonly #roomKeys;
  readonly #itemKeys;
  /** When each means that a character has been granted runs out. */
  readonly #granted;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Items) private readonly items: Items | undefined,
    @inject(Characters) characters: Characters,
    @inject(Views) views: Views,
    @inject(World) world: World,
  ) {
    this.#views = views.of(barrierViews);
    this.#granted = characters.part("granted", () => ({ boat: 0, flight: 0 }));
    this.#roomKeys = world.table("rooms", {
      role: z.string().min(1).optional().describe("Only those with this role may walk in."),
      needs: means().optional().describe("What it takes to walk in."),
    });
    this.#itemKeys =
      items &&
      world.table("items", { grants: means().optional().describe("What its carrier has.") });
    ctx.on(WaysAsked, (ways) => this.#describe(ways));
  }

  refusal(character: Character, room: string): Text | undefined {
    const { role, needs } = this.#roomKeys.get(room) ?? {};
    const here = this.#roomKeys.get(character.room ?? "");
    // An NPC that was placed in a river or a staff lounge is at home in the rest of it.
    const isNpc = character.kind === "npc";
    if (!hasRole(character, role) && !(isNpc && here?.role === role))
      return this.#views.staffOnly();
    if (!needs || hasRole(character, "builder") || (isNpc && here?.needs === needs))
      return undefined;
    return this.#has(character, needs) || this.#has(character, "flight")
      ? undefined
      : this.#views.needs(needs);
  }

  grant(character: Character, granted: Means, lasts: number): void {
    const until = this.#granted.edit(character);
    until[granted] = Math.max(until[granted], this.ctx.now() + lasts);
  }

  #describe(ways: ZoneWays): void {
    const goal = (means: Means) => ({ means: `barriers:${means}` });
    ways.add({ gives: goal("boat"), needs: [goal("flight")] });
    for (const { id, grants } of this.#itemKeys?.inZone(ways.zone) ?? [])
      if (grants) ways.add({ gives: goal(grants), needs: [{ item: id }] });
    for (const { id: room, role, needs } of this.#roomKeys.inZone(ways.zone)) {
      if (needs) ways.restrict({ room }, goal(needs));
      if (role === undefined) continue;
      ways.excuse({ room });
      // A player may earn any other role.
      if (role === "builder" || role === "admin") ways.restrict({ room }, "it is for staff only");
    }
  }

  #has(character: Character, wanted: Means): boolean {
    const carried = this.items?.in({ character }) ?? [];
    return (
      this.#granted.read(character)[wanted] > this.ctx.now() ||
      carried.some(({ type }) => this.#itemKeys?.get(type)?.grants === wanted)
    );
  }
}
