import { inject, plain, singleton } from "runo";
import { Characters, characterViews, Perception, type Character } from "runo/characters";
import { Views } from "runo/sessions";
import type { Talker } from "./types.ts";

/** What listeners call those who talk to them from afar. */
@singleton()
export class TalkerNames {
  readonly #views;

  constructor(
    @inject(Characters) private readonly characters: Characters,
    @inject(Perception) private readonly perception: Perception,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(characterViews);
  }

  /** The talker under the listener's name for them, which may be "someone". The id stays. */
  known(listener: Character, talker: Talker): Talker {
    if (this.perception.isClear(listener)) return talker;
    const npc = talker.kind === "npc" ? this.characters.get(talker.id) : undefined;
    const presence = talker.kind === "player" ? this.characters.online().get(talker.id) : undefined;
    if (!npc && !presence) return talker;
    const seen = npc
      ? this.perception.seen(listener, "character", npc)
      : presence && this.perception.seen(listener, "presence", presence);
    const name = seen?.name ?? plain(this.#views.unperceived("presence"));
    return name === talker.name ? talker : { ...talker, name };
  }
}
