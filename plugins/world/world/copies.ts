import { randomBytes } from "node:crypto";
import { inject, PluginContext, Registry, Reloaded, singleton, type Context } from "runo";
import { originalOf, PlaceRemoved } from "./api.ts";
import type { Reader } from "./readers.ts";
import type { Settings } from "./settings.ts";
import type { ZoneSource } from "./source.ts";

/**
 * Copies of zones. They are apart from the other zones, so that nothing which walks the whole world
 * meets them, and they need no checks, since their originals have passed those.
 */
@singleton()
export class ZoneCopies {
  readonly #copies: Map<string, ZoneSource>;
  readonly #readers = new Registry<Reader>();

  constructor(@inject(PluginContext) private readonly ctx: Context<Settings>) {
    this.#copies = ctx.keep(`copies:${ctx.config.path}`, () => new Map<string, ZoneSource>());
    ctx.on(Reloaded, ({ stopped }) => {
      for (const { id, supplier } of this.#copies.values())
        if (supplier && stopped.includes(supplier)) this.remove(id);
    });
  }

  get(id: string): ZoneSource | undefined {
    return this.#copies.get(id);
  }

  addReader(owner: Context, reader: Reader): void {
    this.#readers.add(owner, reader.key, reader);
    for (const [id, copy] of this.#copies) reader.read(id, copy);
  }

  add(original: ZoneSource, supplier: string): string {
    // A player may be stored as being in a copy, so an id must not come again after a restart.
    const id = `${original.id}~${randomBytes(6).toString("hex")}`;
    this.#install(id, original, supplier);
    return id;
  }

  remove(id: string): void {
    this.#install(id, undefined, undefined);
    this.ctx.emit(PlaceRemoved, { zone: id });
  }

  /** Brings the copies of changed zones in line with them, and gives their ids. Some may be gone. */
  follow(changed: readonly string[], sources: ReadonlyMap<string, ZoneSource>): string[] {
    const copies = [...this.#copies.values()].filter(({ id }) => changed.includes(originalOf(id)));
    for (const { id, supplier } of copies) this.#install(id, sources.get(originalOf(id)), supplier);
    return copies.map(({ id }) => id);
  }

  #install(id: string, original: ZoneSource | undefined, supplier: string | undefined): void {
    // Its `file` is no path, so that nothing edits the original through it.
    const copy = original && { ...original, id, file: `a copy of ${original.id}`, supplier };
    if (copy) this.#copies.set(id, copy);
    else this.#copies.delete(id);
    for (const { value: reader } of this.#readers.all) reader.read(id, copy);
  }
}
