import { inject, singleton } from "runo";
import type { Character } from "runo/characters";
import { Items, withArticle } from "runo/items";
import { Rooms } from "runo/rooms";
import { Views } from "runo/sessions";
import type { Wares } from "./api.ts";
import { Counters, type Ware } from "./counters.ts";
import { PurseStore } from "./purses.ts";
import { shopViews } from "./views.ts";

/** Lets a customer look at what is for sale. */
@singleton()
export class WareDisplay implements Wares {
  constructor(
    @inject(Counters) private readonly counters: Counters,
    @inject(Items) private readonly items: Items,
    @inject(PurseStore) purses: PurseStore,
    @inject(Rooms) rooms: Rooms,
    @inject(Views) allViews: Views,
  ) {
    const views = allViews.of(shopViews);
    rooms.addLookable((words, viewer) => {
      const wares = this.near(viewer);
      const [picked] = items.pick(wares, words, viewer);
      const ware = wares.find((each) => each === picked);
      const description = ware && items.describe?.(ware, viewer);
      return description && views.ware(description, ware.keeper, purses.describe(ware.price));
    });
  }

  near(customer: Character): (Ware & { keeper: Character })[] {
    return this.counters.near(customer).flatMap((counter) =>
      this.counters.wares(counter, customer).flatMap((ware) => {
        const type = this.items.type(ware.type);
        const { keeper } = counter;
        return type ? { ...ware, name: withArticle(type.name, type.article), keeper } : [];
      }),
    );
  }
}
