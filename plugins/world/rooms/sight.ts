import {
  optionalText,
  inject,
  lines,
  plain,
  PluginContext,
  Registry,
  singleton,
  type Context,
  type Text,
} from "runo";
import { Characters, type Character } from "runo/characters";
import { pick } from "runo/commands";
import { Views } from "runo/sessions";
import { originalOf, World } from "runo/world";
import { ExitsChanged, MayShow, Shown, type Door, type Exit, type Room } from "./api.ts";
import { directionOf, exitName } from "./directions.ts";
import { Doors } from "./doors.ts";
import { Layout, numberOf } from "./layout.ts";
import { Occupancy } from "./occupancy.ts";
import { roomViews, type Look } from "./views.ts";

const PEOPLE_RANK = 50;

/** Counts things that are alike, in the order of the first of each. */
function tally<T>(
  things: readonly T[],
  alike: (a: T, b: T) => boolean,
): { first: T; count: number }[] {
  const groups: { first: T; count: number }[] = [];
  for (const thing of things) {
    const group = groups.find(({ first }) => alike(first, thing));
    if (group) group.count++;
    else groups.push({ first: thing, count: 1 });
  }
  return groups;
}

/** No two players have one name. */
const areTwins = (a: Character, b: Character) => b.kind === "npc" && a.name === b.name;

const withoutArticle = (name: string) => name.toLowerCase().replace(/^(?:an?|the) /, "");

/** Anyone may try "door" in any room, so that word finds no secret. */
function namesSecretDoor(typed: string, door: Door | undefined): boolean {
  const words = withoutArticle(typed);
  if (!door || words === "door") return false;
  return [door.name, ...door.keywords].some((name) => withoutArticle(name) === words);
}

/** What a character sees. */
@singleton()
export class Sight {
  readonly lines = new Registry<{
    rank: number;
    line: (room: Room, viewer: Character) => Text | undefined;
  }>();
  readonly lookables = new Registry<(words: string, viewer: Character) => Text | undefined>();
  readonly appearances = new Registry<
    (character: Character, viewer: Character) => Text | undefined
  >();
  readonly infos = new Registry<(room: Room) => Record<string, unknown> | undefined>();
  readonly poses = new Registry<(character: Character, viewer: Character) => Text | undefined>();
  readonly #views;
  #ranked: Record<"from" | "lines", Sight["lines"]["all"]> | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ crowd: number }>,
    @inject(Layout) private readonly layout: Layout,
    @inject(Occupancy) private readonly occupancy: Occupancy,
    @inject(Doors) private readonly doors: Doors,
    @inject(Characters) private readonly characters: Characters,
    @inject(World) private readonly world: World,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(roomViews);
    this.lines.add(ctx, "people", {
      rank: PEOPLE_RANK,
      line: (room, viewer) => this.#people(room, viewer, ctx.config.crowd),
    });
    ctx.on(ExitsChanged, ({ rooms }) => this.#resendInfo(new Set(rooms)));
  }

  /** Shows a player their room; `withInfo` also sends it as data. */
  show(viewer: Character, withInfo: boolean): void {
    if (!viewer.session || this.ctx.ask(MayShow, viewer)) return;
    const room = this.layout.get(viewer.room);
    if (!room) return this.characters.print(viewer, this.#views.nowhere());
    const added: Text[] = [];
    for (const { owner, value } of this.#rankedLines()) {
      const line = owner.attempt("line of look", () => optionalText(value.line(room, viewer)));
      if (line) added.push(line);
    }
    const exits = this.#exitsOf(room);
    const data =
      withInfo && this.characters.takesData(viewer)
        ? { name: "Room.Info", value: this.#info(room) }
        : undefined;
    this.characters.send(
      viewer,
      { text: this.#views.look({ room, lines: added, exits }), data },
      { urgent: true },
    );
    if (withInfo) this.ctx.emit(Shown, { character: viewer, room });
  }

  /** The exits of a player's room, with the rooms behind those that are open. */
  listExits(viewer: Character): Text {
    const room = this.layout.get(viewer.room);
    const exits = room ? this.#exitsOf(room) : [];
    return this.#views.exits(
      exits.map((each) => ({
        ...each,
        beyond: each.door && each.door.state !== "open" ? undefined : this.layout.get(each.exit.to),
      })),
    );
  }

  /** What a player sees when they look at something. */
  examine(viewer: Character, words: string): Text {
    const room = this.layout.get(viewer.room);
    if (!room) return this.#views.nowhere();
    const describeExit = (exit: Exit | undefined) =>
      exit && this.#views.exit(exit, this.doors.get(room, exit), this.layout.get(exit.to));
    const direction = directionOf(words)?.name;
    if (direction) {
      const view = room.features.find(({ name }) => name === direction)?.description;
      return describeExit(this.findExit(room, words)) ?? view ?? this.#views.nothingThatWay();
    }
    if (words.toLowerCase() === "people")
      return this.#people(room, viewer, Infinity) ?? this.#views.alone();

    const character = this.findCharacter(viewer, words);
    if (character) {
      const more = this.appearances.all.map(({ owner, value }) =>
        owner.attempt("appearance", () => optionalText(value(character, viewer))),
      );
      return this.#views.character(
        character,
        more.filter((line) => line !== undefined),
      );
    }
    let seen = pick(room.features, words)[0]?.description;
    for (const { owner, value } of this.lookables.all)
      seen ??= owner.attempt("lookable", () => optionalText(value(words, viewer)));
    return seen ?? describeExit(this.findExit(room, words)) ?? this.#views.notSeen(words);
  }

  findCharacter(viewer: Character, words: string): Character | undefined {
    if (["me", "self", "myself"].includes(words.toLowerCase())) return viewer;
    const others = [...this.occupancy.of(viewer.room ?? "")].filter((each) => each !== viewer);
    const [found, another] = pick(others, words);
    // "all" is not one character.
    return another || words.toLowerCase() === "all"
      ? undefined
      : (found ?? (words.toLowerCase() === viewer.id ? viewer : undefined));
  }

  /** An exit by its direction, its name, or its door's name. A hidden one needs them in full. */
  findExit(room: Room, words: string): Exit | undefined {
    const typed = words.toLowerCase().replace(/\s+/g, " ");
    const name = exitName(words);
    const exact = room.exits.find((exit) => exit.name === (exit.hidden ? typed : name));
    if (exact || directionOf(words)) return exact;

    const listed = this.#exitsOf(room).map(({ exit, door }) => ({
      exit,
      name: exit.name,
      keywords: door ? [door.name, "door", ...door.keywords] : [],
    }));
    return (
      pick(listed, words)[0]?.exit ??
      room.exits.find((exit) => exit.hidden && namesSecretDoor(typed, this.doors.get(room, exit)))
    );
  }

  #resendInfo(changed: ReadonlySet<string>): void {
    for (const player of this.characters.players()) {
      const { room: id = "" } = player;
      const room = changed.has(id) || changed.has(originalOf(id)) ? this.layout.get(id) : undefined;
      if (room && this.characters.takesData(player))
        this.characters.send(player, { data: { name: "Room.Info", value: this.#info(room) } });
    }
  }

  #rankedLines(): Sight["lines"]["all"] {
    const { all } = this.lines;
    if (this.#ranked?.from !== all)
      this.#ranked = { from: all, lines: all.toSorted((a, b) => a.value.rank - b.value.rank) };
    return this.#ranked.lines;
  }

  #exitsOf(room: Room): Look["exits"] {
    const listed = [];
    for (const exit of room.exits)
      if (!exit.hidden) listed.push({ exit, door: this.doors.get(room, exit) });
    return listed;
  }

  /** NPCs are always named; players up to `crowd`. */
  #people(room: Room, viewer: Character, crowd: number): Text | undefined {
    const shown: Character[] = [];
    const everyone = this.occupancy.of(room.id);
    for (const npc of this.occupancy.npcsIn(room.id)) if (npc !== viewer) shown.push(npc);
    const most = shown.length + crowd;
    for (const each of everyone) {
      if (each.kind === "player" && each !== viewer && shown.push(each) >= most) break;
    }
    if (shown.length === 0) return undefined;
    const poses: (Text | undefined)[] = [];
    for (const { owner, value: poseOf } of this.poses.all) {
      owner.attempt("pose", () => {
        shown.forEach((each, at) => {
          const pose = optionalText(poseOf(each, viewer));
          if (pose) poses[at] = pose;
        });
      });
    }
    const named = poses.length > 0 ? shown.filter((_, at) => !poses[at]) : shown;
    const unnamed = everyone.size - shown.length - Number(everyone.has(viewer));
    const names =
      named.length + unnamed > 0 ? this.#views.people(tally(named, areTwins), unnamed) : undefined;
    if (poses.length === 0) return names;
    const posed = tally(
      poses.filter((pose) => pose !== undefined),
      (a, b) => plain(a) === plain(b),
    );
    return lines(names, ...posed.map(({ first, count }) => this.#views.pose(first, count)));
  }

  #info(room: Room): Record<string, unknown> {
    const exits = room.exits
      .filter(({ hidden }) => !hidden)
      .map(({ name, to }) => [directionOf(name)?.short ?? name, numberOf(to)] as const);
    const info = {
      num: numberOf(room.id),
      id: room.id,
      name: room.name,
      area: this.world.zone(room.zone)?.name ?? room.zone,
      exits: Object.fromEntries(exits),
    };
    for (const { owner, value } of this.infos.all)
      Object.assign(
        info,
        owner.attempt("room info", (): unknown => JSON.parse(JSON.stringify(value(room) ?? {}))),
      );
    return info;
  }
}
