import type { Fault, PluginData } from "runo";
import type { DoorState } from "runo/rooms";

/** A character's parts, by `plugin/name`. */
export type Parts = Record<string, { version: number; data: object }>;

/** An item as `Items` stores it. */
export interface StoredItem {
  type: string;
  contents?: StoredItem[];
  [field: string]: unknown;
}

/** A player's surroundings at one moment. */
export interface Scene {
  /** The parts of players, by their ids. The first is the one whose scene it is. */
  players: Record<string, Parts>;
  /** What is in that player's room. Each is absent in a game that has no such thing. */
  npcs?: { type: string; parts: Parts }[] | undefined;
  items?: StoredItem[] | undefined;
  /** By the names of their exits. */
  doors?: Record<string, DoorState> | undefined;
}

/** All that a test needs to start from one moment. */
export interface Snapshot {
  at: number;
  cast: { id: string; name: string; roles: readonly string[]; room: string | undefined }[];
  scene: Scene;
  /** Of the game's own plugins, by name. */
  plugins: Record<string, PluginData>;
  /** What was too large or private, in words. */
  omitted: string[];
  /** How many values were looked at. */
  size: number;
}

/** A line that a player typed. */
export interface Line {
  at: number;
  /** The dice, as they stood before it. */
  seed: number;
  /** Undefined if the line is private, or was no command and so may have been. */
  text: string | undefined;
  /** For a tell or the like, a line of the same shape without what was said. */
  masked: string | undefined;
  /** Whose command it was. */
  plugin: string | undefined;
  /** Taken just before its command ran. */
  before: Snapshot | undefined;
}

/** One way to the fault. */
export interface Start {
  snapshot: Snapshot;
  lines: { at: number; seed: number; text: string }[];
}

export interface Recording {
  /** It has no `message` if that could quote something private. */
  fault: Omit<Fault, "message"> & { message?: string | undefined };
  /** How long after the last line the fault came, if that line's command had ended by then. */
  wait: number;
  /** In the order to try them. */
  starts: Start[];
}
