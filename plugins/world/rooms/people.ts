import { checkText, inject, lines, plain, Registry, singleton, type Text } from "runo";
import { Perception, type Character } from "runo/characters";
import { Views } from "runo/sessions";
import type { LookOptions, Room } from "./api.ts";
import { applies } from "./applies.ts";
import type { Counted } from "./name-lists.ts";
import { Occupancy } from "./occupancy.ts";
import { roomViews } from "./views.ts";

/** Those in a room who may be named, NPCs first. It has one player too many, who may be the viewer. */
interface Roll {
  members: Character[];
  /** The same, each counted once. */
  singles: Counted[];
  npcs: number;
  everyone: ReadonlySet<Character>;
}

function rollOf(everyone: ReadonlySet<Character>, npcs: Iterable<Character>, crowd: number): Roll {
  const members = [...npcs];
  const { length } = members;
  for (const each of everyone)
    if (each.kind === "player" && members.push(each) > length + crowd) break;
  return {
    members,
    singles: members.map((first, at) => ({ first, count: 1, place: at - length })),
    npcs: length,
    everyone,
  };
}

/** Counts things that are alike, in the order of the first of each. */
function tally<T>(things: readonly T[], alike: (a: T, b: T) => boolean) {
  const groups: { first: T; count: number }[] = [];
  for (const thing of things) {
    const group = groups.find(({ first }) => alike(first, thing));
    if (group) group.count++;
    else groups.push({ first: thing, count: 1 });
  }
  return groups;
}

/** Counts the NPCs of one name together. They stand before all players. */
function withTwinsCounted(singles: Counted[]): Counted[] {
  if (singles[1]?.first.kind !== "npc") return singles;
  const npcs = singles.flatMap(({ first }) => (first.kind === "npc" ? first : []));
  return [...tally(npcs, (a, b) => a.name === b.name), ...singles.slice(npcs.length)];
}

/** The line of a room's description that says who is there. */
@singleton()
export class People {
  readonly poses = new Registry<{
    poseOf: (character: Character, viewer: Character) => Text | undefined;
    appliesIn: LookOptions["appliesIn"];
  }>();
  readonly #views;
  /** A crowd that looks about shares one roll, until somebody moves. */
  #last: { room: string; moves: number; crowd: number; roll: Roll } | undefined;

  constructor(
    @inject(Occupancy) private readonly occupancy: Occupancy,
    @inject(Perception) private readonly perception: Perception,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(roomViews);
  }

  /** NPCs are always named; players up to `crowd`. */
  lineFor(room: Room, viewer: Character, crowd: number): Text | undefined {
    const isClear = this.perception.isClear(viewer);
    const { members, singles, npcs, everyone } = isClear
      ? this.#rollOf(room.id, crowd)
      : this.#rollSeenBy(viewer, room.id, crowd);
    const own = members.indexOf(viewer);
    const shown = singles.slice(0, npcs + crowd + Number(own >= npcs));
    if (own >= 0) shown.splice(own, 1);
    if (shown.length === 0) return undefined;
    const poses = this.#posesOf(shown, viewer, room, isClear);
    const named = poses.length > 0 ? shown.filter((_, at) => !poses[at]) : shown;
    const unnamed = everyone.size - shown.length - Number(everyone.has(viewer));
    const names =
      named.length + unnamed > 0 ? this.#views.people(withTwinsCounted(named), unnamed) : undefined;
    if (poses.length === 0) return names;
    const posed = tally(
      poses.filter((pose) => pose !== undefined),
      (a, b) => plain(a) === plain(b),
    );
    return lines(names, ...posed.map(({ first, count }) => this.#views.pose(first, count)));
  }

  #rollOf(room: string, crowd: number): Roll {
    const { occupancy } = this;
    const { moves } = occupancy;
    const last = this.#last;
    if (last?.room === room && last.moves === moves && last.crowd === crowd) return last.roll;
    const roll = rollOf(occupancy.of(room), occupancy.npcsIn(room), crowd);
    this.#last = { room, moves, crowd, roll };
    return roll;
  }

  #rollSeenBy(viewer: Character, room: string, crowd: number): Roll {
    const seen = [...this.occupancy.of(room)].flatMap(
      (each) => this.perception.seen(viewer, "character", each) ?? [],
    );
    const npcs = seen.filter(({ kind }) => kind === "npc");
    return rollOf(new Set(seen), npcs, crowd);
  }

  /** A pose says who someone really is, so one who is known by another name has none. */
  #posesOf(shown: readonly Counted[], viewer: Character, room: Room, isClear: boolean) {
    const real = isClear ? undefined : this.occupancy.of(room.id);
    const poses: (Text | undefined)[] = [];
    for (const { owner, value } of this.poses.all) {
      const { poseOf, appliesIn } = value;
      if (!applies(owner, appliesIn, room)) continue;
      owner.attempt("pose", () => {
        let at = 0;
        for (const { first } of shown) {
          const pose = real?.has(first) === false ? undefined : poseOf(first, viewer);
          if (pose) poses[at] = checkText(pose);
          at++;
        }
      });
    }
    return poses;
  }
}
