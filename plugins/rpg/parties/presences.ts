import { inject, singleton } from "runo";
import { Characters, Perception, type Character, type Presence } from "runo/characters";
import { Names } from "runo/commands";

/** Players in any process, as a viewer knows of them. */
@singleton()
export class Presences {
  constructor(
    @inject(Characters) private readonly characters: Characters,
    @inject(Perception) private readonly perception: Perception,
    @inject(Names) private readonly names: Names,
  ) {}

  /** What a viewer calls a player. Undefined if they do not perceive them. */
  nameFor(viewer: Character, { id, name }: { id: string; name: string }): string | undefined {
    const presence = this.characters.online().get(id) ?? { id, name, since: 0, linked: false };
    return this.perception.seen(viewer, "presence", presence)?.name;
  }

  /** The player whom the viewer's words mean, among those with these ids or else among all. */
  find(viewer: Character, words: string, ids?: readonly string[]): Presence | undefined {
    const online = this.characters.online();
    const among = ids ? ids.flatMap((id) => online.get(id) ?? []) : online.values();
    return this.names.pick(viewer, "presence", among, words).found[0];
  }
}
