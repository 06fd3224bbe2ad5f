import {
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

/** A character's name, styled, and with a capital if it starts a sentence. */
export const nameOf = ({ name, kind }: Pick<Character, "name" | "kind">, starts = false): Text => ({
  tag: kind,
  body: starts ? capitalise(name) : name,
});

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
