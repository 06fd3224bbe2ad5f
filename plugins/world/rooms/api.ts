import { type GrownService, defineEvent, defineService, defineVeto, type Text } from "runo";
import type { Character } from "runo/characters";
import { type Named, defineAction } from "runo/commands";
import type { Output } from "runo/sessions";
import type { Door, DoorState, DoorVerb, Exit, ExitChange, Feature, Room } from "./types.ts";

export { commandClashCheck, exitNameCheck } from "./command-clashes.ts";
export { directionOf, DIRECTIONS, exitName, exitWords, type Direction } from "./directions.ts";
export { features } from "./features.ts";
export { DOOR_VERBS, tryDoorVerb, type DoorRefusal } from "./locks.ts";
export { countedName } from "./plurals.ts";
export type { Door, DoorState, DoorVerb, Exit, ExitChange, Feature, Room } from "./types.ts";
export type { ListedExit } from "./exit-lines.ts";
export { roomViews, type Look } from "./views.ts";

declare module "runo/commands" {
  interface ArgumentKinds {
    /** Someone in the same room, by any word of their name; `me` is the player. */
    character: Character;
    /** An exit of the room, by its direction, its name or its door's name. */
    door: Exit;
  }
}

declare module "runo/characters" {
  interface Subjects {
    /** Whoever does not perceive their room is shown only its exits. */
    room: Room;
    feature: Feature;
    /** An exit of the room `from`. Whoever does not perceive it cannot take it. */
    exit: Exit & { readonly from: Room };
    /** `name` is the sentence that the witness would read. Another name replaces it. */
    happening: Happening & { readonly name: string };
  }
}

/** Something that `look` can be given the name of. */
export interface Lookable extends Named {
  describe(): Text;
}

/** Something that happens in a room. */
export interface Happening {
  /** The room's id. */
  room: string;
  /** Such as `arrive`, `leave`, `door` or `say`. */
  topic: string;
  actor?: Character | undefined;
  target?: Character | undefined;
  /** It reaches even those who do not perceive the actor, as speech does. They read "someone". */
  heard?: boolean | undefined;
  /** The facts, for listeners such as NPCs' brains. */
  data?: Readonly<Record<string, unknown>> | undefined;
}

/** What each witness of a happening is sent. */
export interface Telling {
  actor?: Output | undefined;
  /** If absent, the target is one of the others. */
  target?: Output | undefined;
  others?: Output | undefined;
  /** Witnesses who are sent nothing. */
  except?: ((witness: Character) => boolean) | undefined;
}

/** A character's move. `exit` is absent unless they walk. */
export interface Move {
  character: Character;
  from: Room | undefined;
  to: Room;
  exit?: Exit | undefined;
}

/** A character who is about to be put in a room: by a walk, by `Rooms.place`, or at login. */
export interface Entering {
  character: Character;
  /** The room's id. At login, or when the room has just been removed, it may name no room. */
  to: string;
  /** Absent unless they walk. */
  exit?: Exit | undefined;
  /** Absent at login, and for a new NPC. */
  from?: Room | undefined;
}

/** For what a plugin adds to `look`. */
export interface LookOptions {
  /** False if it has nothing to add in this room, for any viewer. It must be quick, since it is not timed. */
  appliesIn?(this: void, room: string): boolean;
}

export interface Rooms {
  get(id: string | undefined): Room | undefined;
  /** The rooms that a zone's file lists. */
  inZone(zone: string): readonly Room[];
  /** Where new players begin, and where anyone goes whose room has been deleted. */
  start(): Room | undefined;
  occupants(room: string): ReadonlySet<Character>;
  /** The occupants that are NPCs. */
  npcsIn(room: string): ReadonlySet<Character>;
  /** The zones that have a player in them. */
  awakeZones(): Iterable<string>;
  isAwake(zone: string): boolean;
  /** A positive whole number for clients' maps, made from the id and so the same on every run. A copy has its original's. */
  numberOf(room: string): number;

  /** Puts a character in a room, with no veto and no word to onlookers. A player is shown it. */
  place(character: Character, room: Room): void;
  /** Tells a room's occupants of something, then emits it as `Happened`. */
  announce(happening: Happening, telling?: Telling): void;
  /** Shows a player their room. */
  look(character: Character): void;
  /** The door in an exit, as it stands now. */
  door(room: Room, exit: Exit): Door | undefined;
  /** The door in an exit as it stands when the game starts. `back` names the exit on its other side. */
  writtenDoor?(room: Room, exit: Exit): (Door & { back: string | undefined }) | undefined;
  setDoor(room: Room, exit: Exit, state: DoorState): void;

  /** Supplies rooms that no zone file lists. */
  addSource(source: (id: string) => Room | undefined): void;
  /** Adds to what `look` shows, between the description and the exits. Lower `rank` is higher up; people are at 50. */
  addLine(
    rank: number,
    line: (room: Room, viewer: Character) => Text | undefined,
    options?: LookOptions,
  ): void;
  /** Answers `look <words>` when no character, feature or exit does. */
  addLookable(look: (words: string, viewer: Character) => Text | undefined): void;
  /**
   * Adds things that the viewer perceives to those among which `look <words>` chooses, beside people,
   * features and exits. Unlike an `addLookable`, one whose whole name is typed beats them.
   */
  addLookables?(near: (viewer: Character) => readonly Lookable[]): void;
  /** A room's exits as a viewer knows them. `exit` is the real one, and `name` what they call it. */
  exitsFor?(viewer: Character, room: Room): readonly { exit: Exit; name: string }[];
  /** Whether a character in the room would be told of a happening. Ask before an NPC reacts to one. */
  notices?(witness: Character, happening: Happening): boolean;
  /** What a witness gets of a happening's output, if anything. It is for telling those whom `announce` does not. */
  perceived?(witness: Character, happening: Happening, output: Output): Output | undefined;
  /** Adds to what is seen of a character who is looked at. */
  addAppearance(line: (character: Character, viewer: Character) => Text | undefined): void;
  /** Gives a character a line of their own in `look`, such as "A guard stands here.", in place of being named. The last plugin to answer wins. */
  addPose(
    pose: (character: Character, viewer: Character) => Text | undefined,
    options?: LookOptions,
  ): void;
  /** Says whether a character has a door's key. */
  addKeyring(has: (character: Character, key: string) => boolean): void;
  /** Adds fields to the `Room.Info` that a player gets with each room. */
  addInfo(fields: (room: Room) => Record<string, unknown> | undefined): void;
}

export const Rooms = defineService("rooms/Rooms") as GrownService<
  Rooms,
  "addLookables" | "writtenDoor" | "exitsFor" | "notices" | "perceived"
>;

/** Changes to the exits of rooms, wherever those come from. */
export interface Exits {
  /**
   * Adds or changes an exit of any room, or with `null` removes it. Fields that you leave out stay
   * as they are. The change outlasts a save of the zone. It ends when this plugin stops or reloads,
   * when it sets the same exit again, or when the result is called.
   */
  set(room: string, name: string, change: ExitChange | null): () => void;
}

export const Exits = defineService<Exits>("rooms/Exits");

/** Walks through the exit of this name. */
export const Walk = defineAction<{ exit: string }>("rooms/walk");

/** Works the door in the exit of this name. */
export const WorkDoor = defineAction<{ exit: string; verb: DoorVerb }>("rooms/work-door");

/** The room being left refuses a walk. */
export const MayLeave = defineVeto<Move & { from: Room; exit: Exit }, Text>("rooms/may-leave");

/** The room being entered refuses a walk. */
export const MayEnter = defineVeto<Move & { from: Room; exit: Exit }, Text>("rooms/may-enter");

/** Asked before a character is put in a room, once a walk has been allowed. Return another room's id to put them there instead. */
export const MayArrive = defineVeto<Entering, string>("rooms/may-arrive");

/** Asked before a player is shown their room. Return `true` to delay that while something loads, and call `Rooms.look` when it has. */
export const MayShow = defineVeto<Character, true>("rooms/may-show");

/** A player has been shown the room that they are now in. A plain `look` does not count. */
export const Shown = defineEvent<{ character: Character; room: Room }>("rooms/shown");

/** A character is in a new room, by whatever means. */
export const Moved = defineEvent<Move>("rooms/moved");

/** Plugins have changed the exits of these rooms with `Exits.set`. It is emitted at the end of the turn. */
export const ExitsChanged = defineEvent<{ rooms: readonly string[] }>("rooms/exits-changed");

/** In a cluster: a player has left for a room in another process's zone, and is to be handed over. */
export const Crossing = defineEvent<Character>("rooms/crossing");

/** Something happened in a room, and its occupants have been told. */
export const Happened = defineEvent<Happening>("rooms/happened");

/** A zone has gained its first player, who has not been shown the room yet. */
export const ZoneWoke = defineEvent<string>("rooms/zone-woke");

/** A zone has lost its last player. */
export const ZoneSlept = defineEvent<string>("rooms/zone-slept");
