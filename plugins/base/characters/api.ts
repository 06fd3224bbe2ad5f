import {
  mention,
  capitalise,
  defineEvent,
  defineService,
  defineVeto,
  type Text,
  type Versioning,
} from "runo";
import type { Output, SendOptions, Session } from "runo/sessions";

export { characterViews } from "./views.ts";

/** A player or an NPC who is in the game, in this process. In state, refer to one by `id`. */
export interface Character {
  /** For a player, the name in lower case. */
  readonly id: string;
  readonly kind: "player" | "npc";
  /** As it stands inside a sentence: `Ada`, `the ferryman`. */
  name: string;
  /** Words besides those of the name that players may call it by. */
  keywords: readonly string[];
  /** Set by `Rooms`. */
  room: string | undefined;
  /** Such as `builder` and `admin`. Set at login, and not stored with the character. */
  roles: readonly string[];
  /** The id of its session. An NPC has none, and nor has a player whose link has dropped. */
  readonly session: string | undefined;
  /** Set during `Departing` and `Arrived` if the player is only moving between the processes of a cluster. */
  readonly transit?: Transit | undefined;
}

/** What goes with a player from one process to another, besides their stored parts. */
export interface Transit {
  /** JSON that a plugin packs under its own name in `Departing`, and unpacks in `Arrived`. */
  luggage: Record<string, unknown>;
}

/** The id of the player of this name. */
export const playerId = (name: string): string => name.normalize().toLowerCase();

/** Whether a character may do what a role may. Everyone is a `player`, and an `admin` has every role. */
export const hasRole = ({ roles }: Pick<Character, "roles">, role = "player"): boolean =>
  role === "player" || roles.includes(role) || roles.includes("admin");

/**
 * A character's name, styled, and with a capital if it starts a sentence. Each reader is shown the
 * name that they know the character by, so write this and not `character.name`.
 */
export function nameOf(character: Pick<Character, "name" | "kind">, starts = false): Text {
  const render = (name: string) => ({
    tag: character.kind,
    body: starts ? capitalise(name) : name,
  });
  return "id" in character ? mention("character", character, render) : render(character.name);
}

/** A player who is online, in any process. */
export interface Presence {
  id: string;
  name: string;
  since: number;
  /** False while the character waits for its player to come back. */
  linked: boolean;
}

/** One plugin's share of every character. A player's is stored, as JSON, with the character. */
export interface Part<T> {
  read(character: Character): Readonly<T>;
  /**
   * The data, to change before the next `await`. Players' output waits until the change is saved,
   * unless it is `lazy`, which suits what changes often and matters little.
   */
  edit(character: Character, options?: { lazy?: boolean }): T;
}

/** How a part follows changes to its plugin's code. */
export interface PartOptions<T> extends Versioning<T> {
  /** What the part was called before: `count`, or `bell/count` if its plugin had another name too. */
  renamedFrom?: string | readonly string[];
  /** Runs just before a player's data is stored. A part that holds other plugins' data mends it here. */
  beforeSave?(data: T): void;
}

export interface Characters {
  get(id: string): Character | undefined;
  /** Everyone in this process, NPCs too. */
  all(): Iterable<Character>;
  /** The players in this process. */
  players(): Iterable<Character>;
  /** The players in every process, by id. */
  online(): ReadonlyMap<string, Presence>;

  /** Sends to a character in this process. It does nothing for one with no session. */
  send(character: Character, output: Output, options?: SendOptions): void;
  /** Tells one character something. It is urgent, so no pager or editor holds it back. */
  print(character: Character, text: Text): void;
  /** Whether out-of-band data would reach a character. Ask before working out data that costs something. */
  takesData(character: Character): boolean;
  /** Whether a character could click a command. Ask before working out menus. */
  takesLinks(character: Character): boolean;
  /** Sends to an online player in whichever process. */
  sendTo(id: string, output: Output): void;

  /**
   * Declares a part. Call it in `init`. `create` gives the defaults: a character who has the part
   * already gets any field that they have gained. A part whose plugin is off stays stored, untouched.
   */
  part<T extends object>(
    name: string,
    create: (character: Character) => T,
    options?: PartOptions<T>,
  ): Part<T>;
  /** Saves a player's `room`, with the next commit and within a quarter of a second. */
  savePlace(character: Character): void;

  /** Stores a new player character. False if the name, in any letter case, is taken. */
  create(name: string): Promise<boolean>;
  /** The name of a stored player character as it is spelt, given it in any letter case. */
  lookUp(name: string): Promise<string | undefined>;
  /**
   * Gives a session its character: loads it, or takes it over from the session that has it. A character
   * that this session had before is signed out.
   * Undefined if there is none of that name, or if the session has ended meanwhile.
   */
  signIn(
    session: Session,
    name: string,
    options?: { roles?: readonly string[]; transit?: Transit | undefined },
  ): Promise<Character | undefined>;
  /** Saves a player, takes them out of the game and closes their connection, in whichever process. */
  signOut(id: string, reason?: string): void;

  /** Saves a player and lets go of them without signing them out, for another process to `signIn` with the result. */
  handOver(character: Character): Transit;

  /** Makes an NPC, which is not stored. Put it somewhere with `Rooms.place`. */
  spawn(npc: { name: string; keywords?: readonly string[] }): Character;
  despawn(npc: Character): void;
}

export const Characters = defineService<Characters>("characters/Characters");

/** The kinds of thing that can be perceived. Add your own with `declare module "runo/characters"`. */
export interface Subjects {
  /** Someone who is met in person. */
  character: Character;
  /** A player who is known of from afar: in `who`, in a tell, on a channel. They may be in another process. */
  presence: Presence;
}

/**
 * Has a say in what viewers perceive. Each function returns `false` if the viewer does not perceive the
 * subject, another name for it, or nothing to leave it be. `name` is what earlier rules have made of it.
 * A rule with `character` and no `presence` covers both, for players in this process.
 */
export type PerceptionRule = {
  /** False if the rule changes nothing for this viewer, here and now. That spares all the other calls. */
  appliesTo?(viewer: Character): boolean;
  /** False if it changes nothing for anyone who is in this room. That spares asking about each of a crowd. */
  appliesIn?(room: string): boolean;
} & {
  [Kind in keyof Subjects]?: (
    viewer: Character,
    subject: Subjects[Kind],
    name: string,
  ) => string | false | undefined;
};

/** Decides whether a viewer perceives something, and what they call it. */
export interface Perception {
  /** Rules are asked in their plugins' start order, and any one can hide a thing. The result removes it early. */
  addRule(rule: PerceptionRule): () => void;
  /**
   * The subject as a viewer knows it: undefined if they do not perceive it, and otherwise itself, or a
   * copy under another name and with no keywords. Show the copy, but act on the original.
   */
  seen<Kind extends keyof Subjects, T extends Subjects[Kind]>(
    viewer: Character,
    kind: Kind,
    subject: T,
  ): T | undefined;
  /** Those of the subjects that a viewer perceives. They are the originals, fit to act on. */
  filter<Kind extends keyof Subjects, T extends Subjects[Kind]>(
    viewer: Character,
    kind: Kind,
    subjects: Iterable<T>,
  ): T[];
  /** A text with the names that a viewer uses now. Sending does this by itself; call it for text that you keep. */
  named(viewer: Character, text: Text): Text;
  /**
   * Whether no rule applies to this viewer; or with none given, whether there is no rule at all.
   * With `kinds`, only rules about those count.
   */
  isClear(viewer?: Character, kinds?: readonly (keyof Subjects)[]): boolean;
  /** Whether no rule can apply to anyone who is in this room. */
  isClearIn(room: string): boolean;
  /** A viewer who stands for the public: a new player with no roles, in no room. Publish only what it perceives. */
  readonly stranger: Character;
}

export const Perception = defineService<Perception>("characters/Perception");

/** Emit it when a rule's answers have changed, in one room or in all, so that clients' panels are sent again. */
export const PerceptionChanged = defineEvent<{ room?: string | undefined }>(
  "characters/perception-changed",
);

/** Every part of a character at once, by `plugin/name`. It is for tools: a plugin uses its own `Part`. */
export interface AllParts {
  /** The data itself, which must not be changed. */
  read(character: Character): Record<string, { version: number; data: object }>;
  /** Replaces these parts. Each is migrated when it is next read. */
  write(character: Character, parts: Record<string, { version: number; data: object }>): void;
}

export const AllParts = defineService<AllParts>("characters/AllParts");

/** Refuses a name for a new character. Whoever creates characters asks it. */
export const MayName = defineVeto<string>("characters/may-name");

/** Stops this process from loading a player, who is stored as being in `room`: they belong in another. */
export const MayLoad = defineVeto<
  {
    session: Session;
    name: string;
    room: string | undefined;
    roles: readonly string[];
    transit: Transit | undefined;
  },
  true
>("characters/may-load");

/** A player has come into this process's game. Their session is bound, and unless they are in transit, `Attached` follows. */
export const Arrived = defineEvent<Character>("characters/arrived");

/** A session has taken up a character: at login, at a takeover, or after a dropped link. Send it the picture. */
export const Attached = defineEvent<{ character: Character; session: Session }>(
  "characters/attached",
);

/** A player's link has dropped. The character stays for the grace period. */
export const Detached = defineEvent<Character>("characters/detached");

/** A player or an NPC is leaving this process's game. Changes to its parts are still saved. */
export const Departing = defineEvent<Character>("characters/departing");

/** A player has signed in, in any process. */
export const SignedIn = defineEvent<Presence>("characters/signed-in");

/** A player has signed out, in any process. */
export const SignedOut = defineEvent<Presence>("characters/signed-out");

/** A player's link has dropped or come back, in any process. */
export const LinkChanged = defineEvent<Presence>("characters/link-changed");

/** Work on one player, who may be offline or in another process. Its arguments and its result are JSON. */
export interface PlayerTask<Args, Result> {
  /** Runs just before `run`, and may wait. It must change nothing. Throw a `RunoError` to refuse. */
  check?(player: Character, args: Args): Promise<void>;
  /**
   * Reads and changes the player's parts and items as usual, with no `await`. One who is offline has
   * no roles and stands in no room: to move them, set `room` and call `Characters.savePlace`.
   */
  run(player: Character, args: Args, isInGame: boolean): Result;
}

/**
 * Reaches players whether or not they are in the game. None of this overlaps with their login, in any
 * process. It checks no permission, and rejects with a `RunoError` that says what was wrong.
 */
export interface PlayerRecords {
  /** Declares a task. Call it in `init`. The result does the task to the player of a name. */
  addTask<Args, Result>(
    name: string,
    task: PlayerTask<Args, Result>,
  ): (player: string, args: Args) => Promise<Result>;
  /** A copy of every plugin's data on a player or an NPC, by `plugin/part`. */
  partsOf(character: Character): Record<string, unknown>;
  /** Signs a player out and gives them another name, if nobody has it. `AccountCharacters` of `runo/accounts` also checks and audits. */
  rename(name: string, newName: string): Promise<void>;
  /** Signs a player out and deletes them for good. `AccountCharacters` of `runo/accounts` also audits. */
  delete(name: string): Promise<void>;
}

export const PlayerRecords = defineService<PlayerRecords>("characters/PlayerRecords");

/** A stored player. */
export interface PlayerName {
  id: string;
  name: string;
}

/**
 * Reads what it needs, and returns a function that writes. What that writes before its first `await`
 * commits together with the character. If a preparation throws, nothing is written.
 */
export type Preparation = () => (() => unknown) | Promise<() => unknown>;

/** A player is about to be renamed, by this process. To move what you store under their id, call `prepare` at once. */
export const PlayerRenaming = defineEvent<{
  from: PlayerName;
  to: PlayerName;
  prepare: (preparation: Preparation) => void;
}>("characters/player-renaming");

/** A player is about to be deleted, by this process. To delete what you store under their id, call `prepare` at once. */
export const PlayerDeleting = defineEvent<{
  player: PlayerName;
  prepare: (preparation: Preparation) => void;
}>("characters/player-deleting");

/** A player has asked this process for a copy of their data. Call `add` or `withhold` at once. */
export const PlayerExporting = defineEvent<{
  player: PlayerName;
  /** Adds what you store of them outside their parts, under a key such as your plugin's name. `read` gives JSON, and may wait. */
  add: (key: string, read: () => unknown) => void;
  /** Leaves out a part, named as `plugin/part`, that holds a secret. */
  withhold: (part: string) => void;
}>("characters/player-exporting");

/** A player has been renamed, in any process. The old name is free. */
export const PlayerRenamed = defineEvent<{ from: PlayerName; to: PlayerName }>(
  "characters/player-renamed",
);

/** A player has been deleted, in any process. The name is free. */
export const PlayerDeleted = defineEvent<{ player: PlayerName }>("characters/player-deleted");

/** A cluster answers `true` if the players who are stored in this room belong to another process. */
export const RoomIsElsewhere = defineVeto<{ room: string | undefined }, true>(
  "characters/room-is-elsewhere",
);
