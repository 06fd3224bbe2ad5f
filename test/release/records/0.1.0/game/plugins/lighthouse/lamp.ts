import { inject, injectable, PluginContext, type Context } from "runo";
import { Characters, type Character, type Part } from "runo/characters";
import { Rooms } from "runo/rooms";
import { Storage, type Collection } from "runo/storage";
import { Lit, type Lamp } from "./api.ts";

@injectable()
export class OilLamp implements Lamp {
  readonly duties: Part<{ nights: number }>;
  readonly log: Collection<{ at: number }>;
  readonly #state: { lit: boolean };
  readonly #burn;

  constructor(
    @inject(PluginContext) readonly ctx: Context,
    @inject(Rooms) readonly rooms: Rooms,
    @inject(Characters) characters: Characters,
    @inject(Storage) storage: Storage,
  ) {
    this.duties = characters.part("duties", () => ({ nights: 0 }));
    this.log = storage.collection("log");
    this.#state = ctx.state("lamp", () => ({ lit: false }));
    this.#burn = ctx.timer("burn", () => void (this.#state.lit = false));
  }

  light(keeper: Character): void {
    this.#state.lit = true;
    this.#burn.start("lamp", 60_000);
    this.duties.edit(keeper).nights += 1;
    this.log.put(keeper.id, { at: this.ctx.now() });
    this.rooms.announce(
      { room: keeper.room ?? "", topic: "lit", actor: keeper },
      { actor: { text: "You light the lamp." }, others: { text: `${keeper.name} lights the lamp.` } },
    );
    this.ctx.emit(Lit, { keeper: keeper.name });
  }

  isLit(): boolean {
    return this.#state.lit;
  }
}
