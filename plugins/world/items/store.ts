import {
  defineEvent,
  inject,
  PluginContext,
  Reloaded,
  RunoError,
  singleton,
  type Context,
} from "runo";
import { Characters, type Part } from "runo/characters";
import { Language } from "runo/commands";
import type { DoorState } from "runo/rooms";
import { currentId, RenamedTo, World, zoneOf, ZonesChanged, ZonesChanging } from "runo/world";
import { ItemMoved, MayDecay, type Item, type Place } from "./api.ts";
import { Catalogue } from "./catalogue.ts";
import { Floors, type Floor } from "./floors.ts";
import { ItemDataGuard } from "./item-data.ts";
import type { Placement } from "./placements.ts";
import { restock } from "./restock.ts";
import { flatten, newId, type Inventory, type Thing } from "./things.ts";
import { nameOfType } from "./wording.ts";

/** The room or character that an item is with, through however many containers. */
export type Root = Exclude<Place, { container: Item }>;

/** Something in a room or on a character has changed. */
export const InventoryChanged = defineEvent<Root>("items/inventory-changed");

type Change = { item: Item; from: Place | undefined; to: Place | undefined };

/** Where every item is. Each is in one list, and only this class takes it from one to another. */
@singleton()
export class ItemStore {
  readonly #carried: Part<Inventory>;
  readonly #places = new WeakMap<Item, Place>();
  /** The inventories that have been indexed, and squared with the zone files, since those last changed. */
  #current = new WeakSet<Inventory>();

  constructor(
    @inject(PluginContext) private readonly ctx: Context<{ litter: number }>,
    @inject(Catalogue) private readonly catalogue: Catalogue,
    @inject(Floors) private readonly floors: Floors,
    @inject(Characters) private readonly characters: Characters,
    @inject(World) private readonly world: World,
    @inject(ItemDataGuard) guard: ItemDataGuard,
    @inject(Language) private readonly language: Language,
  ) {
    this.#carried = this.characters.part<Inventory>("carried", () => ({ items: [] }), {
      beforeSave: (inventory) => guard.mend(inventory),
    });
    for (const event of [ZonesChanging, ZonesChanged])
      ctx.on(event, () => (this.#current = new WeakSet()));
    ctx.on(Reloaded, () => (this.#current = new WeakSet()));
  }

  /** The live list, so copy it before moving what is in it. */
  in(place: Place): readonly Thing[] {
    const container: Thing | undefined = place.container;
    return (place.container ? container?.contents : this.#open(place)?.items) ?? [];
  }

  placeOf(item: Item): Place | undefined {
    const place = this.#places.get(item);
    return place && this.rootOf(place) && this.in(place).includes(item) ? place : undefined;
  }

  /** Undefined if the place is no longer in the game, or is in another process. */
  rootOf(place: Place): Root | undefined {
    if (place.character)
      return this.characters.get(place.character.id) === place.character ? place : undefined;
    if (!place.container) return this.world.isLocal(zoneOf(place.room)) ? place : undefined;
    const outer = this.#places.get(place.container);
    return outer && this.in(outer).includes(place.container) ? this.rootOf(outer) : undefined;
  }

  create(type: string, place: Place, name?: string): Item {
    if (name !== undefined && typeof name !== "string")
      throw new TypeError("an item's name must be a string");
    const root = this.#toChange(place);
    const thing = this.#make(type);
    if (!thing) throw new RunoError({ code: "ITEM_UNKNOWN", cause: `there is no item "${type}".` });
    if (name !== undefined) Object.assign(thing, { name, named: true });
    this.#insert(thing, place);
    this.#save(root);
    this.ctx.emit(ItemMoved, { item: thing, from: undefined, to: place });
    return thing;
  }

  move(thing: Thing, to: Place): void {
    const roots = [this.#toChange({ container: thing }), this.#toChange(to)];
    if (to.container && flatten([thing]).includes(to.container))
      throw new RunoError({ code: "ITEM_BAD_MOVE", cause: `${thing.name} cannot hold itself.` });
    const from = this.#places.get(thing);
    // If the type is later made to start locked, that must not shut in what was put here.
    const container: Thing | undefined = to.container;
    if (container && (this.lid(container) ?? "open") === "open") container.lid = "open";
    this.#carry(thing, to);
    for (const root of roots) this.#save(root);
    this.ctx.emit(ItemMoved, { item: thing, from, to });
  }

  destroy(thing: Thing): void {
    const root = this.#toChange({ container: thing });
    const from = this.#extract(thing);
    this.#save(root);
    this.ctx.emit(ItemMoved, { item: thing, from, to: undefined });
  }

  /** Changes an item where it is. */
  edit(item: Item, change: (thing: Thing) => unknown): void {
    const root = this.#toChange({ container: item });
    change(item);
    this.#save(root);
  }

  setLid(container: Item, state: DoorState): void {
    this.edit(container, (thing) => {
      thing.lid = state;
      delete thing.lockedWith;
      this.#checkLock(thing);
    });
  }

  /** How a container's lid stands. Undefined if it has none. */
  lid(container: Thing): DoorState | undefined {
    this.#checkLock(container);
    const initial = this.catalogue.get(container.type)?.container?.state;
    return initial && (container.lid ?? initial);
  }

  /** Where a plan for a place puts items of a type, among the containers that are there now. */
  placementsOf(
    place: Place,
    plan: readonly Placement[],
    type: string,
  ): { place: Place; count: number }[] {
    return plan.flatMap(({ item, count = 1, contents }) => {
      if (item === type) return [{ place, count }];
      const container = contents && this.in(place).find((each) => each.type === item);
      return container ? this.placementsOf({ container }, contents, type) : [];
    });
  }

  /** Puts back what belongs in a room. */
  reset(room: string): void {
    const floor = this.#open({ room });
    if (!floor) return;
    delete floor.resetAt;
    this.floors.save(room, floor, true);
    this.#restock({ room }, floor, floor.plan ?? [], undefined);
  }

  /** An inventory is stocked when it is first wanted, so rooms and NPCs that nobody meets cost nothing. */
  #open(root: Root): Floor | undefined {
    const { room, character } = root;
    let inventory: Floor | undefined = character
      ? this.#carried.read(character)
      : this.floors.get(root.room);
    if (inventory && this.#current.has(inventory)) return inventory;
    const plan = character
      ? this.catalogue.planOfCharacter(character)
      : this.floors.isRead(root.room)
        ? this.catalogue.planOfRoom(root.room)
        : [];
    if (room !== undefined && plan.length > 0) inventory ??= this.floors.add(room);
    if (!inventory) return undefined;
    this.#current.add(inventory);
    if (this.#index(inventory.items, root) && character)
      this.#carried.edit(character, { lazy: true });
    const before = inventory.plan ?? [];
    if (JSON.stringify(plan) !== JSON.stringify(before))
      this.#restock(root, inventory, plan, this.#withNewIds(before));
    return inventory;
  }

  /** Notes where things are, and gives them their types' names. True if a name has changed. */
  #index(things: readonly Thing[], place: Place): boolean {
    let renamed = false;
    for (const thing of things) {
      this.#places.set(thing, place);
      if (this.#followRenaming(thing)) renamed = true;
      this.#checkLock(thing);
      const name = (thing.named ? undefined : this.#nameOf(thing.type)) ?? thing.name;
      renamed ||= name !== thing.name;
      thing.name = name;
      if (thing.contents && this.#index(thing.contents, { container: thing })) renamed = true;
    }
    return renamed;
  }

  /** Gives a thing the new ids of its type and its key, if a builder has renamed them. */
  #followRenaming(thing: Thing): boolean {
    const newId = (id: string | undefined) =>
      id && !this.catalogue.get(id) ? this.ctx.ask(RenamedTo, { table: "items", id }) : undefined;
    const [type, lockedWith] = [newId(thing.type), newId(thing.lockedWith)];
    if (type ?? lockedWith) Object.assign(thing, type && { type }, lockedWith && { lockedWith });
    return (type ?? lockedWith) !== undefined;
  }

  /** Or what players have taken of a renamed type would be made again. */
  #withNewIds(plan: readonly Placement[]): Placement[] {
    return plan.map(({ item, count, contents }) => ({
      item: currentId(this.ctx, "items", item),
      count,
      contents: contents && this.#withNewIds(contents),
    }));
  }

  /** Notes which key a lid is locked with, and unlocks it once an edit has taken that key away. */
  #checkLock(thing: Thing): void {
    const type = thing.lid === "locked" ? this.catalogue.get(thing.type) : undefined;
    if (!type) return;
    const { key = "", state } = type.container ?? {};
    if ((thing.lockedWith ?? key) === key || state === "locked") {
      thing.lockedWith = key;
    } else {
      thing.lid = "closed";
      delete thing.lockedWith;
    }
  }

  /** It saves nothing: what a plan has done, it will do again after a restart. */
  #restock(
    root: Root,
    inventory: Inventory,
    plan: readonly Placement[],
    before: readonly Placement[] | undefined,
  ): void {
    const changes: Change[] = [];
    const make = (type: string, slot: number, container: Thing | undefined) => {
      const thing = this.#make(type);
      if (!thing) return undefined;
      const to = container ? { container } : root;
      this.#insert(Object.assign(thing, { slot }), to);
      changes.push({ item: thing, from: undefined, to });
      return thing;
    };
    const remove = (thing: Thing) => {
      // What players have left in a container outlasts it.
      const left = flatten([thing], (each) => each.slot !== undefined);
      for (const item of left.filter((each) => each.slot === undefined)) {
        changes.push({ item, from: this.#places.get(item), to: root });
        this.#carry(item, root);
      }
      changes.push({ item: thing, from: this.#extract(thing), to: undefined });
    };
    if (this.ctx.onRollback(() => this.#current.delete(inventory))) this.ctx.checkpoint(inventory);
    inventory.plan = plan;
    restock({ make, remove }, inventory.items, plan, before);
    if (changes.some(({ from, to }) => from && to)) this.#save(root);
    else this.ctx.emit(InventoryChanged, root);
    for (const change of changes) this.ctx.emit(ItemMoved, change);
  }

  #nameOf(id: string): string | undefined {
    const type = this.catalogue.get(id);
    return type && nameOfType(type, this.language);
  }

  #make(type: string): Thing | undefined {
    const name = this.#nameOf(type);
    return name === undefined ? undefined : { id: newId(), type, name };
  }

  #carry(thing: Thing, to: Place): void {
    this.#extract(thing);
    for (const each of flatten([thing])) delete each.slot;
    delete thing.until;
    thing.moved = true;
    this.#insert(thing, to);
  }

  #extract(thing: Thing): Place | undefined {
    const from = this.#places.get(thing);
    const list = from ? this.#listOf(from) : [];
    list.splice(list.indexOf(thing), 1);
    this.#setPlace(thing, undefined);
    return from;
  }

  #insert(thing: Thing, to: Place): void {
    this.#listOf(to).push(thing);
    this.#setPlace(thing, to);
    if (to.room === undefined || thing.slot !== undefined) return;
    const type = this.catalogue.get(thing.type);
    const lasts = type?.lasts ?? (type?.fixed ? undefined : this.ctx.config.litter);
    if (lasts !== undefined && !this.ctx.ask(MayDecay, { room: to.room, item: thing }))
      thing.until = this.ctx.now() + lasts;
  }

  #setPlace(thing: Thing, place: Place | undefined): void {
    const set = (to?: Place) => (to ? this.#places.set(thing, to) : this.#places.delete(thing));
    this.ctx.onRollback(set.bind(undefined, this.#places.get(thing)));
    set(place);
  }

  #listOf(place: Place): Thing[] {
    if (!place.container) return this.#inventoryOf(place).items;
    const container: Thing = place.container;
    return (container.contents ??= []);
  }

  #inventoryOf(root: Root): Floor {
    return this.#open(root) ?? this.floors.add(root.room ?? "");
  }

  /** The root of a place that is about to change. A transaction that fails puts it back as it is now. */
  #toChange(place: Place): Root {
    const root = this.rootOf(place);
    if (root) {
      this.ctx.checkpoint(this.#inventoryOf(root));
      return root;
    }
    throw new RunoError({
      code: "ITEM_BAD_MOVE",
      cause: `${(place.container ?? place.character)?.name ?? place.room} is no longer in the game, or is in another process.`,
      remedy: "After an await or a timer, find items and characters again by id.",
    });
  }

  #save(root: Root): void {
    if (root.character) {
      this.#carried.edit(root.character);
    } else {
      const floor = this.#inventoryOf(root);
      floor.resetAt ??= this.ctx.now() + this.catalogue.resetOf(root.room);
      this.floors.save(root.room, floor);
    }
    this.ctx.emit(InventoryChanged, root);
  }
}
