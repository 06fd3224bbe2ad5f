import { inject, singleton } from "runo";
import { Perception, type Character } from "runo/characters";
import { Names, WHOLE_NAME, type Picked } from "runo/commands";
import { directionOf, exitName } from "./directions.ts";
import { Doors } from "./doors.ts";
import type { Door, Exit, Room } from "./types.ts";

/** An exit that a viewer perceives. */
export interface KnownExit {
  /** The real one. */
  exit: Exit;
  /** What the viewer calls it. */
  name: string;
}

/** The exits that a viewer knows of, and which of them their words mean. */
@singleton()
export class ExitFinder {
  constructor(
    @inject(Doors) private readonly doors: Doors,
    @inject(Perception) private readonly perception: Perception,
    @inject(Names) private readonly names: Names,
  ) {}

  /** Hidden ones too, since those can be taken by whoever knows their name. */
  known(viewer: Character, room: Room): KnownExit[] {
    const isClear = this.perception.isClear(viewer);
    const known = [];
    for (const exit of room.exits) {
      const seen = isClear ? exit : this.perception.seen(viewer, "exit", { ...exit, from: room });
      if (seen) known.push({ exit, name: seen.name });
    }
    return known;
  }

  /** Those that are listed, under the viewer's names, for a view. */
  listed(viewer: Character, room: Room): { exit: Exit; door: Door | undefined }[] {
    const listed = [];
    for (const { exit, name } of this.known(viewer, room)) {
      const shown = name === exit.name ? exit : { ...exit, name };
      if (!exit.hidden) listed.push({ exit: shown, door: this.doors.get(room, exit) });
    }
    return listed;
  }

  /** Each listed exit under its own name, and again under its door's. */
  named(viewer: Character, room: Room): (KnownExit & { keywords?: string[] })[] {
    return this.known(viewer, room).flatMap(({ exit, name }) => {
      if (exit.hidden) return [];
      const door = this.doors.get(room, exit);
      return door
        ? { exit, name: door.name, keywords: [name, "door", ...door.keywords] }
        : { exit, name };
    });
  }

  /** An exit by its direction, its name, or its door's name. A hidden one needs them in full. */
  find(viewer: Character, room: Room, words: string): Picked<Exit> {
    const known = this.known(viewer, room);
    const typed = words.toLowerCase().replace(/\s+/g, " ");
    const exact = known.find(({ exit, name }) => name === (exit.hidden ? typed : exitName(words)));
    if (exact) return { found: [exact.exit], fit: WHOLE_NAME };
    if (directionOf(words)) return { found: [], fit: 0 };

    const { found, fit } = this.names.match(this.named(viewer, room), words);
    const secret = known.find(({ exit }) => exit.hidden && this.#isSecretDoor(room, exit, typed));
    if (secret && fit < WHOLE_NAME) return { found: [secret.exit], fit: WHOLE_NAME };
    return { found: found.slice(0, 1).map(({ exit }) => exit), fit };
  }

  /** Anyone may try "door" in any room, so that word finds no secret. */
  #isSecretDoor(room: Room, exit: Exit, typed: string): boolean {
    const door = this.doors.get(room, exit);
    const isCalled = (name: string) => this.names.match([{ name }], typed).fit === WHOLE_NAME;
    return door !== undefined && !isCalled("door") && [door.name, ...door.keywords].some(isCalled);
  }
}
