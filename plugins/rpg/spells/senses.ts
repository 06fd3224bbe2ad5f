import { inject, PluginContext, singleton, type Context } from "runo";
import { Characters, Perception, type Character } from "runo/characters";
import { Factions } from "runo/factions";
import { Items } from "runo/items";
import { Moved, Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import { Enchantments } from "./enchantments.ts";
import { Spellbook } from "./spellbook.ts";
import { spellViews } from "./views.ts";

/** Tells those who sense magic, or a faction, of what is near. */
@singleton()
export class Senses {
  readonly #views;

  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Enchantments) private readonly enchantments: Enchantments,
    @inject(Spellbook) private readonly book: Spellbook,
    @inject(Characters) private readonly characters: Characters,
    @inject(Perception) private readonly perception: Perception,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(Items) private readonly items: Items | undefined,
    @inject(Factions) private readonly factions: Factions | undefined,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(spellViews);
    ctx.on(Moved, ({ character }) => this.tell(character));
  }

  tell(viewer: Character): void {
    const { room = "" } = viewer;
    for (const { senses } of this.enchantments.on(viewer)) {
      if (!senses) continue;
      const others = this.perception
        .filter(viewer, "character", this.rooms.occupants(room))
        .filter((each) => each !== viewer);
      if (senses !== "magic") {
        const found = others.filter((each) => this.factions?.of(each) === senses);
        for (const each of found) this.characters.print(viewer, this.#views.aura(senses, each));
        continue;
      }
      const places = [{ room }, ...others.map((character) => ({ character }))];
      const near = places.flatMap((place) => this.items?.in(place) ?? []);
      for (const item of this.perception.filter(viewer, "item", near))
        if (this.book.magicOf(item.type))
          this.characters.print(
            viewer,
            this.#views.magicIn(item, this.items?.placeOf(item)?.character),
          );
    }
  }
}
