import { checkText, inject, PluginContext, singleton, type Context, type Text } from "runo";
import { Perception, type Character } from "runo/characters";
import type { DoorState } from "runo/rooms";
import { Views } from "runo/sessions";
import { MayMove, type Item, type Place } from "./api.ts";
import { Catalogue } from "./catalogue.ts";
import { ItemStore, type Root } from "./store.ts";
import { flatten, type Thing } from "./things.ts";
import { itemViews } from "./views.ts";

type Limits = { carry: number; floor: number; capacity: number };

/** What characters can reach, and what they may move where. */
@singleton()
export class Rules {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Limits>,
    @inject(Catalogue) private readonly catalogue: Catalogue,
    @inject(ItemStore) private readonly store: ItemStore,
    @inject(Perception) private readonly perception: Perception,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(itemViews);
  }

  /** One whose type has gone, or has changed, still gives up what is in it. */
  isContainer({ type, contents = [] }: Thing): boolean {
    return contents.length > 0 || this.catalogue.get(type)?.container !== undefined;
  }

  isFixed({ type }: Item): boolean {
    return this.catalogue.get(type)?.fixed ?? false;
  }

  lid(container: Thing): DoorState | undefined {
    return this.store.lid(container);
  }

  isOpen(container: Thing): boolean {
    return (this.lid(container) ?? "open") === "open";
  }

  /** What a viewer perceives of what is directly in a place. */
  in(viewer: Character, place: Place): readonly Thing[] {
    const things = this.store.in(place);
    if (things.length === 0 || this.perception.isClear(viewer)) return things;
    return things.filter((thing) => this.perception.seen(viewer, "item", thing));
  }

  carried(character: Character): readonly Thing[] {
    return this.in(character, { character });
  }

  lying(viewer: Character): readonly Thing[] {
    const { room } = viewer;
    return room === undefined ? [] : this.in(viewer, { room });
  }

  /** What a viewer can see inside these, at any depth. */
  inside(viewer: Character, things: readonly Thing[]): Thing[] {
    return things.flatMap((container) =>
      container.contents && this.isOpen(container)
        ? this.in(viewer, { container }).flatMap((each) => [each, ...this.inside(viewer, [each])])
        : [],
    );
  }

  /** All that a character can lay hands on, nearest first. */
  reach(character: Character): Thing[] {
    const near = [...this.carried(character), ...this.lying(character)];
    return [...near, ...this.inside(character, near)];
  }

  hasKey(character: Character, key: string): boolean {
    const carried = this.carried(character);
    return [...carried, ...this.inside(character, carried)].some(({ type }) => type === key);
  }

  space(place: Place): number {
    const root = this.store.rootOf(place);
    if (!root) return 0;
    const inside = place.container ? this.#spaceInside(place.container) : Infinity;
    return Math.max(Math.min(inside, this.#spaceWith(root)), 0);
  }

  refusal(actor: Character, item: Thing, to: Place | undefined): Text | undefined {
    const from = this.store.placeOf(item);
    if (!from) return this.#views.gone();
    const source = this.store.rootOf(from);
    if (!source?.character && this.isFixed(item)) return this.#views.isFixed(item);
    return (
      (to && this.#misfit(actor, item, source, to)) ??
      this.ctx.ask(MayMove, { actor, item, from, to }, checkText)
    );
  }

  #misfit(actor: Character, item: Thing, source: Root | undefined, to: Place): Text | undefined {
    const root = this.store.rootOf(to);
    if (!root) return this.#views.gone();
    const load = flatten([item]);
    if (to.container) {
      if (load.includes(to.container)) return this.#views.intoItself(item);
      if (this.#spaceInside(to.container) < 1) return this.#views.containerFull(to.container);
    }
    const stays = root.room === source?.room && root.character === source?.character;
    if (stays || load.length <= this.#spaceWith(root)) return undefined;
    if (!root.character) return this.#views.roomFull();
    return root.character === actor
      ? this.#views.handsFull()
      : this.#views.theirHandsFull(root.character);
  }

  #spaceInside({ type, contents = [] }: Thing): number {
    const container = this.catalogue.get(type)?.container;
    return container ? (container.capacity ?? this.ctx.config.capacity) - contents.length : 0;
  }

  #spaceWith(root: Root): number {
    const { carry, floor } = this.ctx.config;
    return (root.character ? carry : floor) - flatten(this.store.in(root)).length;
  }
}
