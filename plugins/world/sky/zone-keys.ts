import { inject, singleton, z } from "runo";
import { World, zoneOf } from "runo/world";
import { climate, CLIMATES, type Climate } from "./weather.ts";

const sky = z.union([
  z.boolean(),
  z.object({
    climate: climate().optional().describe("A climate's name, or a weight for each weather."),
    quiet: z.boolean().optional().describe("Players are not told when the sky changes."),
  }),
]);

/** What zone files say about the sky, and about light. */
@singleton()
export class ZoneKeys {
  readonly #rooms;
  readonly #items;
  readonly #sky;
  readonly #indoors;

  constructor(@inject(World) private readonly world: World) {
    this.#rooms = world.table("rooms", {
      dark: z
        .literal([true, false, "night"])
        .optional()
        .describe('Nothing can be seen here without a light: always, or only at "night".'),
      indoors: z.boolean().optional().describe("The sky cannot be seen from here."),
    });
    this.#items = world.table("items", {
      light: z.boolean().optional().describe("It lights the room where it lies or is carried."),
    });
    this.#sky = world.section(
      "sky",
      sky.describe("Hours and weather are announced here, to players and to brains."),
    );
    this.#indoors = world.section(
      "indoors",
      z.boolean().describe("The zone's rooms are indoors, unless they say otherwise."),
    );
  }

  /** Whether the zone has asked for the sky's events. */
  hasSky(zone: string): boolean {
    return Boolean(this.#sky(zone));
  }

  isQuiet(zone: string): boolean {
    const written = this.#sky(zone);
    return typeof written === "object" && written.quiet === true;
  }

  climate(zone: string): Climate {
    const written = this.#sky(zone);
    return (typeof written === "object" && written.climate) || CLIMATES.temperate;
  }

  isIndoors(room: string): boolean {
    return this.#rooms.get(room)?.indoors ?? this.#indoors(zoneOf(room)) ?? false;
  }

  dark(room: string): boolean | "night" {
    return this.#rooms.get(room)?.dark ?? false;
  }

  isLight(type: string): boolean {
    return this.#items.get(type)?.light === true;
  }

  hasNightRooms(zone: string): boolean {
    return this.#rooms.inZone(zone).some(({ dark }) => dark === "night");
  }

  hasDarkRooms(): boolean {
    return [...this.world.zones()].some(({ id }) =>
      this.#rooms.inZone(id).some(({ dark }) => dark),
    );
  }
}
