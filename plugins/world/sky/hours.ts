import { inject, PluginContext, singleton, type Context, type Text, type Timer } from "runo";
import { Attached, Characters, type Character } from "runo/characters";
import { Moved, Rooms, ZoneSlept, ZoneWoke } from "runo/rooms";
import { Views, type Output } from "runo/sessions";
import { zoneOf, ZonesChanged } from "runo/world";
import { GameClock, periodAt } from "./clock.ts";
import { Lighting } from "./lighting.ts";
import { skyViews } from "./views.ts";
import { weatherAt } from "./weather.ts";
import { ZoneKeys } from "./zone-keys.ts";

const NEXT = "next";

/** Announces each hour and what it brings. Its timer runs only while a zone that needs it has a player. */
@singleton()
export class HourAnnouncer {
  readonly #timer: Timer<number>;
  readonly #views;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(GameClock) private readonly clock: GameClock,
    @inject(ZoneKeys) private readonly keys: ZoneKeys,
    @inject(Lighting) private readonly lighting: Lighting,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Characters) private readonly characters: Characters,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(skyViews);
    this.#timer = ctx.timer("hour", (_, before) => this.#strike(before));
    const review = ctx.batch("hour timer", () => this.#isNeeded() || this.#timer.cancel(NEXT));
    const start = () => this.#timer.due(NEXT) ?? this.#schedule();

    ctx.on(ZoneWoke, (zone) => this.#needsHours(zone) && start());
    ctx.on(ZonesChanged, start);
    ctx.on(ZoneSlept, (zone) => this.#needsHours(zone) && review());
    ctx.onLive(() => this.#schedule());
    ctx.on(Attached, ({ character }) => this.#sendInfo(character, undefined));
    ctx.on(Moved, ({ character, from, to }) => {
      if (from && from.zone !== to.zone) this.#sendInfo(character, from.zone);
    });
  }

  #needsHours(zone: string): boolean {
    return this.keys.hasSky(zone) || this.keys.hasNightRooms(zone);
  }

  #isNeeded(): boolean {
    for (const zone of this.rooms.awakeZones()) if (this.#needsHours(zone)) return true;
    return false;
  }

  #schedule(): void {
    if (this.#isNeeded()) this.#timer.start(NEXT, this.clock.untilNextHour(), this.clock.hours());
    else this.#timer.cancel(NEXT);
  }

  #strike(before: number): void {
    this.#schedule();
    const hours = this.clock.hours();
    // The timer runs on the steady clock, which may be a little ahead of the machine's.
    if (hours === before) return;
    const playersIn = new Map<string, Character[]>();
    for (const zone of this.rooms.awakeZones()) if (this.keys.hasSky(zone)) playersIn.set(zone, []);
    for (const player of this.characters.players())
      playersIn.get(zoneOf(player.room ?? ""))?.push(player);
    for (const [zone, players] of playersIn) this.#announce(zone, players, before, hours);
    this.lighting.reviewAll();
  }

  #announce(zone: string, players: readonly Character[], before: number, hours: number): void {
    const climate = this.keys.climate(zone);
    const [weather, earlier] = [weatherAt(climate, hours), weatherAt(climate, before)];
    const period = periodAt(hours);
    const news: [topic: string, text?: Text][] = [["hour"]];
    if (period !== periodAt(before)) news.push([period, this.#views.periodBegins(period)]);
    if (weather !== earlier) news.push(["weather", this.#views.weatherTurns(weather, earlier)]);

    const data = { hour: hours % 24, period, weather };
    const info = { data: { name: "Sky.Info", value: data } };
    for (const player of players) this.characters.send(player, info);
    // A painted zone's cells are not among its listed rooms.
    const places = new Set(this.rooms.inZone(zone).map(({ id }) => id));
    for (const { room = "" } of players) places.add(room);
    for (const [topic, text] of news) {
      const others: Output | undefined = text && !this.keys.isQuiet(zone) ? { text } : undefined;
      for (const room of places)
        this.rooms.announce({ room, topic, data }, this.keys.isIndoors(room) ? {} : { others });
    }
  }

  /** An empty `Sky.Info` takes the display away, in a zone that has no sky. */
  #sendInfo(player: Character, from: string | undefined): void {
    const zone = zoneOf(player.room ?? "");
    const hasSky = this.keys.hasSky(zone);
    if (!(hasSky || (from && this.keys.hasSky(from))) || !this.characters.takesData(player)) return;
    const { hour, period } = this.clock.time();
    const weather = weatherAt(this.keys.climate(zone), this.clock.hours());
    const value = hasSky ? { hour, period, weather } : {};
    this.characters.send(player, { data: { name: "Sky.Info", value } });
  }
}
