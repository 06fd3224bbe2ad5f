import { inject, PluginContext, Registry, singleton, z, type Context } from "runo";
import { ExitsChanged, Rooms, type Room } from "runo/rooms";
import { originalOf, World, zoneOf, type Zone } from "runo/world";
import { drawChart, type Chart } from "./chart.ts";
import type { Coords, Environment, Region, Stepwise } from "./types.ts";

const axis = z.int().min(-1_000_000).max(1_000_000);

const fields = {
  coords: z
    .array(axis)
    .refine(({ length }) => length === 2 || length === 3, "write [x, y] or [x, y, z]")
    .transform(([x = 0, y = 0, level = 0]): Coords => [x, y, level])
    .optional()
    .describe("[x, y] or [x, y, z]. North is +y, east +x and up +z."),
  environment: z.string().min(1).optional().describe("The kind of ground, such as forest."),
};

/** Where a room is, for a client's own map. */
export interface Position {
  area: number;
  coords: Coords;
  environment: Environment | undefined;
}

/** Finds the map coordinates of any room. */
@singleton()
export class Locator {
  readonly regions = new Registry<(zone: string) => Region | undefined>();
  readonly #colours: ReadonlyMap<string, string>;
  readonly #written;
  /** A zone is charted when it is first wanted, and saving it makes it a new `Zone`. */
  readonly #charts = new WeakMap<Zone, { work: Stepwise<Chart>; done?: Chart }>();

  constructor(
    @inject(PluginContext) ctx: Context<{ environments: Record<string, string> }>,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(World) private readonly world: World,
  ) {
    this.#colours = new Map(Object.entries(ctx.config.environments));
    this.#written = this.world.table("rooms", fields);
    ctx.on(ExitsChanged, ({ rooms: changed }) => {
      const zones = new Set(changed.map(zoneOf));
      for (const id of [...zones, ...rooms.awakeZones()]) {
        const zone = world.zone(id);
        if (zone && (zones.has(id) || zones.has(originalOf(id)))) this.#charts.delete(zone);
      }
    });
  }

  /** The coordinates that a room's file gives it. */
  given(id: string): Coords | undefined {
    return this.#written.get(id)?.coords;
  }

  /** Runs `use` on the region of a zone, on the account of the plugin that supplies it. */
  inRegion<T>(zone: string, use: (region: Region) => T | undefined): T | undefined {
    for (const { owner, value: regionIn } of this.regions.all) {
      const found = owner.attempt("map region", () => {
        const region = regionIn(zone);
        return { result: region && use(region) };
      });
      if (found?.result !== undefined) return found.result;
    }
    return undefined;
  }

  /** Like `inRegion`, if the room is one of the region's own. */
  inRegionOf<T>(room: Room, use: (region: Region) => T): T | undefined {
    return this.inRegion(room.zone, (region) => region.locate(room) && use(region));
  }

  /** The number of a zone in clients' maps. A region has its own, as its coordinates are its own. */
  areaOf(zone: string, isRegion: boolean): number {
    return this.rooms.numberOf(isRegion ? `${zone}:` : zone);
  }

  positionOf(room: Room): Position | undefined {
    const supplied = this.inRegion(room.zone, (region) => region.locate(room));
    if (supplied) return { area: this.areaOf(room.zone, true), ...supplied };
    const { coords = this.chartOf(room.zone).get(room.id), environment: name } =
      this.#written.get(room.id) ?? {};
    const environment = name === undefined ? name : { name, colour: this.#colours.get(name) };
    return coords && { area: this.areaOf(room.zone, false), coords, environment };
  }

  /** Does one step of charting a zone. Gives the chart once it is whole. */
  chartSome(zoneId: string): Chart | undefined {
    const zone = this.world.zone(zoneId);
    if (!zone) return new Map();
    const charting = this.#charts.get(zone) ?? {
      work: drawChart(this.rooms.inZone(zoneId), (id) => this.given(id)),
    };
    if (charting.done) return charting.done;
    this.#charts.set(zone, charting);
    const step = charting.work.next();
    if (step.done) charting.done = step.value;
    return charting.done;
  }

  chartOf(zone: string): Chart {
    for (;;) {
      const chart = this.chartSome(zone);
      if (chart) return chart;
    }
  }
}
