import {
  checkText,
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
import { Perception, PerceptionChanged, Characters, type Character } from "runo/characters";
import { type OutOfBand, Views } from "runo/sessions";
import { originalOf, World } from "runo/world";
import { ExitsChanged, MayShow, Shown, type Exit, type LookOptions, type Room } from "./api.ts";
import { directionOf } from "./directions.ts";
import { ExitFinder } from "./exit-finder.ts";
import { Layout, numberOf } from "./layout.ts";
import { Occupancy } from "./occupancy.ts";
import { roomViews } from "./views.ts";

const PEOPLE_RANK = 50;

/** Counts things that are alike, in the order of the first of each. */
function tally<T>(
  things: readonly T[],
  alike: (a: T, b: T) => boolean,
  isUnique?: (thing: T) => boolean,
): { first: T; count: number }[] {
  const groups: { first: T; count: number }[] = [];
  for (const thing of things) {
    const group = isUnique?.(thing) ? undefined : groups.find(({ first }) => alike(first, thing));
    if (group) group.count++;
    else groups.push({ first: thing, count: 1 });
  }
  return groups;
}

const isString = (value: unknown) => typeof value === "string";
const areTwins = (a: Character, b: Character) => a.name === b.name;
const isPlayer = ({ kind }: Character) => kind === "player";

function applies(owner: Context, appliesIn: LookOptions["appliesIn"], { id }: Room): boolean {
  try {
    return appliesIn?.(id) ?? true;
  } catch (error) {
    owner.fault("appliesIn", error);
    return false;
  }
}

/** Showing a character their room. */
@singleton()
export class Sight {
  readonly lines = new Registry<{
    rank: number;
    appliesIn: LookOptions["appliesIn"];
    line: (room: Room, viewer: Character) => Text | undefined;
  }>();
  readonly infos = new Registry<(room: Room) => Record<string, unknown> | undefined>();
  readonly poses = new Registry<{
    poseOf: (character: Character, viewer: Character) => Text | undefined;
    appliesIn: LookOptions["appliesIn"];
  }>();
  readonly #views;
  #ranked: Record<"from" | "lines", Sight["lines"]["all"]> | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ crowd: number }>,
    @inject(Layout) private readonly layout: Layout,
    @inject(Occupancy) private readonly occupancy: Occupancy,
    @inject(ExitFinder) private readonly exits: ExitFinder,
    @inject(Perception) private readonly perception: Perception,
    @inject(Characters) private readonly characters: Characters,
    @inject(World) private readonly world: World,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(roomViews);
    this.lines.add(ctx, "people", {
      rank: PEOPLE_RANK,
      appliesIn: undefined,
      line: (room, viewer) => this.people(room, viewer, ctx.config.crowd),
    });
    ctx.on(ExitsChanged, ({ rooms }) => {
      const changed = new Set(rooms);
      this.#resendInfo((id) => changed.has(id) || changed.has(originalOf(id)));
    });
    ctx.on(PerceptionChanged, ({ room }) => this.#resendInfo((id) => id === (room ?? id)));
  }

  /** Shows a player their room; `withInfo` also sends it as data. */
  show(viewer: Character, withInfo: boolean): void {
    if (!viewer.session || this.ctx.ask(MayShow, viewer)) return;
    const room = this.layout.get(viewer.room);
    if (!room) return this.characters.print(viewer, this.#views.nowhere());
    const seen = this.perception.seen(viewer, "room", room);
    const exits = this.exits.listed(viewer, room);
    const newcomer = withInfo ? viewer : undefined;
    const text = seen
      ? this.#views.look({ room: seen, lines: this.#linesOf(room, viewer), exits, newcomer })
      : this.#views.lookUnseen(this.#views.cannotSee(viewer), exits);
    const data = withInfo ? this.#info(viewer, room) : undefined;
    this.characters.send(viewer, { text, data }, { urgent: true });
    if (withInfo) this.ctx.emit(Shown, { character: viewer, room });
  }

  /** The exits of a player's room, with the rooms behind those that are open. */
  listExits(viewer: Character): Text {
    const room = this.layout.get(viewer.room);
    const isVisible = room && this.perception.seen(viewer, "room", room);
    const exits = room ? this.exits.listed(viewer, room) : [];
    return this.#views.exits(
      exits.map(({ exit, door, label }) => {
        const isOpen = (door?.state ?? "open") === "open";
        return {
          exit,
          door,
          label,
          beyond: isVisible && isOpen ? this.beyond(viewer, exit) : undefined,
        };
      }),
    );
  }

  /** The room behind an exit, if the viewer perceives it. */
  beyond(viewer: Character, exit: Exit): Room | undefined {
    const room = this.layout.get(exit.to);
    return room && this.perception.seen(viewer, "room", room);
  }

  #linesOf(room: Room, viewer: Character): Text[] {
    const added: Text[] = [];
    for (const { owner, value } of this.#rankedLines()) {
      if (!applies(owner, value.appliesIn, room)) continue;
      // Its own line, of people, is long in a crowd, and comes from views, which are checked already.
      const line = owner.attempt("line of look", () =>
        owner === this.ctx ? value.line(room, viewer) : optionalText(value.line(room, viewer)),
      );
      if (line) added.push(line);
    }
    return added;
  }

  #resendInfo(isChanged: (room: string) => boolean): void {
    for (const player of this.characters.players()) {
      const room = isChanged(player.room ?? "") ? this.layout.get(player.room) : undefined;
      const data = room && this.#info(player, room);
      if (data) this.characters.send(player, { data });
    }
  }

  #rankedLines(): Sight["lines"]["all"] {
    const { all } = this.lines;
    if (this.#ranked?.from !== all)
      this.#ranked = { from: all, lines: all.toSorted((a, b) => a.value.rank - b.value.rank) };
    return this.#ranked.lines;
  }

  /** NPCs are always named; players up to `crowd`. */
  people(room: Room, viewer: Character, crowd: number): Text | undefined {
    let everyone = this.occupancy.of(room.id);
    let npcs: Iterable<Character> = this.occupancy.npcsIn(room.id);
    if (!this.perception.isClear(viewer)) {
      const seen = [...everyone].flatMap(
        (it) => this.perception.seen(viewer, "character", it) ?? [],
      );
      [everyone, npcs] = [new Set(seen), seen.filter(({ kind }) => kind === "npc")];
    }
    const shown: Character[] = [];
    for (const npc of npcs) if (npc !== viewer) shown.push(npc);
    const most = shown.length + crowd;
    for (const each of everyone) {
      if (each.kind === "player" && each !== viewer && shown.push(each) >= most) break;
    }
    if (shown.length === 0) return undefined;
    const poses = this.#posesOf(shown, viewer, room);
    const named = poses.length > 0 ? shown.filter((_, at) => !poses[at]) : shown;
    const unnamed = everyone.size - shown.length - Number(everyone.has(viewer));
    const names =
      named.length + unnamed > 0
        ? this.#views.people(tally(named, areTwins, isPlayer), unnamed)
        : undefined;
    if (poses.length === 0) return names;
    const posed = tally(
      poses.filter((pose) => pose !== undefined),
      (a, b) => plain(a) === plain(b),
    );
    return lines(names, ...posed.map(({ first, count }) => this.#views.pose(first, count)));
  }

  /** A pose says who someone really is, so one who is known by another name has none. */
  #posesOf(shown: readonly Character[], viewer: Character, room: Room): (Text | undefined)[] {
    const real = this.perception.isClear(viewer) ? undefined : this.occupancy.of(room.id);
    const poses: (Text | undefined)[] = [];
    for (const { owner, value } of this.poses.all) {
      const { poseOf, appliesIn } = value;
      if (!applies(owner, appliesIn, room)) continue;
      owner.attempt("pose", () => {
        let at = 0;
        for (const each of shown) {
          const pose = real?.has(each) === false ? undefined : poseOf(each, viewer);
          if (pose) poses[at] = checkText(pose);
          at++;
        }
      });
    }
    return poses;
  }

  /** In a room that cannot be seen, a client's map still gets its place and its exits. */
  #info(viewer: Character, room: Room): OutOfBand | undefined {
    if (!this.characters.takesData(viewer)) return undefined;
    const seen = this.perception.seen(viewer, "room", room);
    const exits = this.exits
      .listed(viewer, room)
      .map(({ exit: { name, to } }) => [directionOf(name)?.short ?? name, numberOf(to)] as const);
    const value = {
      num: numberOf(room.id),
      id: seen === room ? room.id : String(numberOf(room.id)),
      name: seen?.name ?? plain(this.#views.unseenName()),
      area: this.world.zone(room.zone)?.name ?? room.zone,
      exits: Object.fromEntries(exits),
    };
    for (const { owner, value: fieldsOf } of this.infos.all) {
      owner.attempt("room info", () => {
        const fields = fieldsOf(room);
        // It throws for a BigInt or a cycle, which would otherwise cost the player the whole look.
        if (fields && (Object.values(fields).every(isString) || JSON.stringify(fields)))
          Object.assign(value, fields);
      });
    }
    return { name: "Room.Info", value };
  }
}
