import { createRequire } from "node:module";
import { capitalise, inject, plain, shortPath, singleton } from "runo";
import { Accounts } from "runo/accounts";
import { Perception, PlayerRecords, type Character } from "runo/characters";
import { Items, type Item, type Place } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { Purses } from "runo/shops";
import { Stats } from "runo/stats";
import { originalOf, World } from "runo/world";
import type * as Yaml from "yaml";
import type { Staffer } from "./authority.ts";
import { Operations, type Scene, type Target } from "./operations.ts";
import { staffViews, type Findings, type Label } from "./views.ts";

const namesOf = (things: Iterable<{ name: string }>) =>
  [...things].map(({ name }) => name).join(", ");

/** The package is slow to load, and few games need it. */
const yaml = () => createRequire(import.meta.url)("yaml") as typeof Yaml;

/** Plugins' data may hold what a player typed, and JSON's quoting keeps that on one harmless line. */
const yamlOf = (data: unknown) =>
  yaml().stringify(data, { lineWidth: 0, blockQuote: false, doubleQuotedAsJSON: true }).trimEnd();

/** Finds out all that there is to know of a character, an item or a room. */
@singleton()
export class Inspecting {
  readonly #summary;
  readonly #everything;
  readonly #views;

  constructor(
    @inject(Operations) operations: Operations,
    @inject(PlayerRecords) private readonly records: PlayerRecords,
    @inject(Perception) private readonly perception: Perception,
    @inject(World) private readonly world: World,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Accounts) private readonly accounts: Accounts | undefined,
    @inject(Items) private readonly items: Items | undefined,
    @inject(Npcs) private readonly npcs: Npcs | undefined,
    @inject(Stats) private readonly stats: Stats | undefined,
    @inject(Purses) private readonly purses: Purses | undefined,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(staffViews);
    this.#summary = operations.add("stat", {
      name: "stat",
      power: "stat",
      run: (target, _: null, scene) => this.#describe(target, scene, target.kind === "npc"),
    });
    this.#everything = operations.add("stat-all", {
      name: "stat",
      power: "playerData",
      run: (target, _: null, scene) => {
        scene.audit("all data");
        return this.#describe(target, scene, true);
      },
    });
  }

  /** A player's own data is private, so it comes only `withData`, and that is audited. */
  async character(by: Staffer, target: Target, withData: boolean): Promise<Findings> {
    const isPlayer = typeof target === "string";
    const findings = await (isPlayer && withData ? this.#everything : this.#summary)(
      by,
      target,
      null,
    );
    const account = isPlayer ? await this.accounts?.get(target) : undefined;
    const more = this.#facts({
      account: account?.characters.join(", "),
      roles: account?.roles.join(", "),
    });
    return { ...findings, facts: [...findings.facts, ...more] };
  }

  item(item: Item): Findings {
    const { id, type, name } = item;
    const facts = this.#facts({ id, type, contains: this.#namesIn({ container: item }) });
    return { name, facts, data: [this.#data("stored", item), ...this.#written("items", type)] };
  }

  room(viewer: Character, room: Room): Findings {
    const { id, name, zone } = room;
    const isLocal = this.world.isLocal(zone);
    const exits = room.exits.map((exit) => {
      const door = this.rooms.door(room, exit);
      return `${exit.name} → ${exit.to}${door ? ` (${door.state})` : ""}`;
    });
    const facts = this.#facts({
      id,
      file: shortPath(this.world.zone(originalOf(zone))?.file ?? ""),
      state: isLocal ? undefined : plain(this.#views.state("elsewhere")),
      exits: exits.join(", "),
      people: namesOf(this.perception.filter(viewer, "character", this.rooms.occupants(id))),
      items: isLocal ? this.#namesIn({ room: id }) : undefined,
    });
    return { name, facts, data: this.#written("rooms", originalOf(id)) };
  }

  #describe(target: Character, { isInGame }: Scene, withData: boolean): Findings {
    const { stats } = this;
    const { id, name, kind, room, session } = target;
    const type = this.npcs?.typeOf(target)?.id;
    const state = isInGame ? (session ? "playing" : "unlinked") : "offline";
    const vitals = (stats?.rules().vitals ?? []).flatMap(
      (rule) => stats?.vital(target, rule.id) ?? [],
    );
    const facts: Findings["facts"] = [
      ...this.#facts({
        id,
        type,
        state: kind === "player" ? plain(this.#views.state(state)) : undefined,
        room,
        home: this.npcs?.homeOf(target),
        level: stats?.standing(target).level.toString(),
      }),
      ...vitals.map(({ name, now, most }): [string, string] => [
        capitalise(name),
        plain(this.#views.gauge(now, most)),
      ]),
      ...this.#facts({
        coins: this.purses?.balance(target).toString(),
        carries: this.#namesIn({ character: target }),
      }),
    ];
    const parts = Object.entries(withData ? this.records.partsOf(target) : {})
      .map(([key, value]): [string, string] => [key, yamlOf(value)])
      .filter(([, yaml]) => yaml !== "{}")
      .sort(([a], [b]) => (a < b ? -1 : 1));
    return { name, facts, data: [...parts, ...(type ? this.#written("npcs", type) : [])] };
  }

  #namesIn(place: Place): string {
    return namesOf(this.items?.in(place) ?? []);
  }

  #facts(facts: { [Key in Label]?: string | undefined }): Findings["facts"] {
    return Object.entries(facts).flatMap(([label, value]) =>
      value ? [[plain(this.#views.label(label as Label)), value] as [string, string]] : [],
    );
  }

  #data(label: Label, value: unknown): [string, string] {
    return [plain(this.#views.label(label)), yamlOf(value)];
  }

  #written(table: string, id: string): Findings["data"] {
    const record = this.world.written?.(table, id);
    return record ? [this.#data("written", record)] : [];
  }
}
