import { clip, defineViews, lines, markup, span, table, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import { directionOf } from "./directions.ts";
import { exitLine, exitLink, type ListedExit } from "./exit-lines.ts";
import { nameList } from "./name-lists.ts";
import type { Door, DoorVerb, Exit, Room } from "./types.ts";

/** The parts of a room's description. */
export interface Look {
  room: Room;
  /** What plugins have added, in order, with the people among it. */
  lines: readonly Text[];
  exits: readonly ListedExit[];
  /** The viewer, if they have just come into the room and did not ask to look. */
  newcomer?: Character | undefined;
}

const FROM: Record<string, string> = { up: "from below", down: "from above" };
const comingFrom = ({ name }: Exit) => {
  const direction = directionOf(name);
  return direction ? ` ${FROM[name] ?? `from the ${direction.opposite}`}` : "";
};

const cannotSee: (viewer: Character) => Text = () => "You cannot see a thing.";

export const roomViews = defineViews("rooms", {
  look: ({ room, lines: more, exits }: Look): Text => {
    const text: Text[] = [span("room", room.name), "\n"];
    if (room.description) text.push(room.description, "\n");
    for (const line of more) text.push(line, "\n");
    text.push(exitLine(exits));
    return text;
  },
  /** What `look` shows in a room that the viewer does not perceive. `why` is from `cannotSee`. */
  lookUnseen: (why: Text, exits: Look["exits"]): Text => [why, "\n", exitLine(exits)],
  /** Wrap it to give the reason, such as darkness, that holds for this viewer. */
  cannotSee,
  /** What clients' maps call such a room. */
  unseenName: (): Text => "Somewhere",
  /** `unnamed` counts those beyond the `crowd` setting. */
  people: (people: readonly { first: Character; count: number }[], unnamed: number): Text => {
    const body = unnamed > 1 ? `${unnamed} others` : "one other";
    const others = unnamed > 0 ? { tag: "dim", body, command: "look people" } : undefined;
    const total = people.reduce((sum, { count }) => sum + count, unnamed);
    return [nameList(people, others), total > 1 ? " are here." : " is here."];
  },
  pose: (pose: Text, count: number): Text => (count > 1 ? [pose, ` (${count})`] : pose),
  alone: (): Text => "Nobody else is here.",
  character: (character: Character, more: readonly Text[]) =>
    lines(markup`You see ${nameOf(character)}.`, ...more),
  exit: (exit: Exit, door: Door | undefined, beyond: Room | undefined) =>
    lines(
      exit.description,
      door && `The ${door.name} is ${door.state === "open" ? "open" : "closed"}.`,
      (!door || door.state === "open") &&
        beyond &&
        markup`That way lies <room>${beyond.name}</room>.`,
    ),
  nowhere: (): Text => "You are nowhere: this game has no rooms.",
  notSeen: (words: string): Text => `You see no "${clip(words)}" here.`,
  nobody: (words: string): Text => `There is nobody called "${clip(words)}" here.`,

  nothingThatWay: (): Text => "You see no way on in that direction.",
  noExit: (): Text => "You can't go that way.",
  deadEnd: (): Text => "That way leads nowhere for now.",
  leaves: (who: Character, exit: Exit) =>
    directionOf(exit.name)
      ? markup`${nameOf(who, true)} leaves ${exit.name}.`
      : markup`${nameOf(who, true)} leaves (${exit.name}).`,
  /** For those who do not know the exit that was taken. */
  leavesSomehow: (who: Character) => markup`${nameOf(who, true)} leaves.`,
  arrives: (who: Character, exit: Exit) => markup`${nameOf(who, true)} arrives${comingFrom(exit)}.`,
  appears: (who: Character) => markup`${nameOf(who, true)} appears.`,
  vanishes: (who: Character) => markup`${nameOf(who, true)} fades away.`,
  rescued: (): Text => "The place where you stood is gone. You find yourself somewhere safe.",
  badRoute: (most: number): Text => `A route is up to ${most} steps, like "3n2e" or "2ne u".`,

  noDoor: (words: string): Text => `There is no door "${clip(words)}" here.`,
  doorIs: (door: Door): Text => `The ${door.name} is ${door.state}.`,
  doorAlready: (door: Door, verb: DoorVerb): Text =>
    `The ${door.name} is ${verb === "unlock" ? "not locked" : `already ${verb === "close" ? "closed" : door.state}`}.`,
  unlockFirst: (door: Door, exit: string) =>
    markup`The ${door.name} is locked, but you have its key: "<command command="unlock ${exit}">unlock ${exit}</command>".`,
  exits: (exits: readonly (Look["exits"][number] & { beyond: Room | undefined })[]): Text =>
    exits.length > 0
      ? table(exits.map((each) => [exitLink(each), each.beyond?.name ?? ""]))
      : "You see no way out.",
  noLock: (door: Door): Text => `The ${door.name} has no keyhole.`,
  noKey: (door: Door): Text => `You have no key for the ${door.name}.`,
  youWorkDoor: (door: Door, verb: DoorVerb): Text => `You ${verb} the ${door.name}.`,
  worksDoor: (who: Character, door: Door, verb: DoorVerb) =>
    markup`${nameOf(who, true)} ${verb}s the ${door.name}.`,
  doorWorked: (door: Door, verb: DoorVerb): Text =>
    `Someone ${verb}s the ${door.name} from the other side.`,
});
