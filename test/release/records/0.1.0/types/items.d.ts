import type * as $characters from "runo/characters";
import type * as $commands from "runo/commands";
import type * as $items from "runo/items";
import type * as $rooms from "runo/rooms";
import type * as $runo from "runo";
import type * as $world from "runo/world";
export declare function checkPlacements(written: readonly $items.WrittenPlacement[], path: $runo.Path, inspector: $world.Inspector): void;
export declare const placements: () => $runo.z.ZodArray<$runo.z.ZodType<$items.WrittenPlacement, unknown, $runo.z.core.$ZodTypeInternals<$items.WrittenPlacement, unknown>>>;
export declare const resolvePlacements: (written: readonly $items.WrittenPlacement[], zone: string) => $items.Placement[];
export interface Placement {
    readonly item: string;
    readonly count?: number | undefined;
    readonly contents?: readonly $items.Placement[] | undefined;
}
export type WrittenPlacement = string | {
    item: string;
    count?: number | undefined;
    contents?: readonly $items.WrittenPlacement[] | undefined;
};
export declare const itemViews: $runo.ViewSet<{
    lying: (heaps: readonly $items.Heap[]) => $runo.Text;
    inventory: (heaps: readonly $items.Heap[]) => $runo.Text;
    item: (item: $items.Item, description: $runo.Text | undefined, more: readonly $runo.Text[]) => $runo.Text;
    contents: (container: $items.Item, heaps: readonly $items.Heap[]) => $runo.Text;
    verbLabel: (verb: string) => $runo.Text;
    youGet: (heaps: readonly $items.Heap[], from: $items.Item | undefined) => $runo.Text;
    gets: (who: $characters.Character, heaps: readonly $items.Heap[], from: $items.Item | undefined) => $runo.Text;
    youDrop: (heaps: readonly $items.Heap[]) => $runo.Text;
    drops: (who: $characters.Character, heaps: readonly $items.Heap[]) => $runo.Text;
    youPut: (heaps: readonly $items.Heap[], into: $items.Item) => $runo.Text;
    puts: (who: $characters.Character, heaps: readonly $items.Heap[], into: $items.Item) => $runo.Text;
    youGive: (heaps: readonly $items.Heap[], to: $characters.Character) => $runo.Text;
    givesYou: (who: $characters.Character, heaps: readonly $items.Heap[]) => $runo.Text;
    gives: (who: $characters.Character, heaps: readonly $items.Heap[], to: $characters.Character) => $runo.Text;
    uses: (who: $characters.Character, text: $runo.Text) => $runo.Text;
    crumbles: (heaps: readonly $items.Heap[]) => $runo.Text;
    notHere: (words: string) => $runo.Text;
    notCarried: (words: string) => $runo.Text;
    notInside: (words: string, container: $items.Item) => $runo.Text;
    alreadyCarried: (item: $items.Item) => $runo.Text;
    nothingToGet: () => $runo.Text;
    oneAtATime: () => $runo.Text;
    gone: () => $runo.Text;
    isFixed: (item: $items.Item) => $runo.Text;
    handsFull: () => $runo.Text;
    theirHandsFull: (who: $characters.Character) => $runo.Text;
    roomFull: () => $runo.Text;
    containerFull: (container: $items.Item) => $runo.Text;
    intoItself: (item: $items.Item) => $runo.Text;
    toYourself: () => $runo.Text;
    nobodyThere: () => $runo.Text;
    notAContainer: (item: $items.Item) => $runo.Text;
    cannot: (verb: string, item: $items.Item) => $runo.Text;
    mustBe: (item: $items.Item, where: "carried" | "room") => $runo.Text;
    lidIs: (container: $items.Item, state: $rooms.DoorState) => $runo.Text;
    lidAlready: (container: $items.Item, verb: LidVerb, state: $rooms.DoorState) => $runo.Text;
    noLid: (container: $items.Item) => $runo.Text;
    noLock: (container: $items.Item) => $runo.Text;
    noKey: (container: $items.Item) => $runo.Text;
    youWorkLid: (container: $items.Item, verb: LidVerb) => $runo.Text;
    worksLid: (who: $characters.Character, container: $items.Item, verb: LidVerb) => $runo.Text;
}>;
export interface Heap {
    item: $items.Item;
    count: number;
    notes: readonly string[];
    verbs: readonly $items.ItemVerb[];
    line?: $runo.Text | undefined;
}
export declare const anItem: ({ name }: {
    readonly name: string;
}, starts?: boolean) => $runo.Text;
export declare const theItem: ({ name }: {
    readonly name: string;
}, starts?: boolean) => $runo.Text;
export declare function withArticle(name: string, article?: string): string;
export interface OwnVerb {
    readonly text: $runo.Text;
    readonly others?: $runo.Text | undefined;
    readonly where?: "carried" | "room" | undefined;
}
export interface ItemType {
    readonly id: string;
    readonly name: string;
    readonly article?: string | undefined;
    readonly keywords?: readonly string[] | undefined;
    readonly description?: $runo.Text | undefined;
    readonly line?: $runo.Text | undefined;
    readonly fixed?: boolean | undefined;
    readonly lasts?: number | undefined;
    readonly container?: {
        readonly capacity?: number | undefined;
        readonly state?: $rooms.DoorState | undefined;
        readonly key?: string | undefined;
    } | undefined;
    readonly features?: readonly $rooms.Feature[] | undefined;
    readonly verbs?: ReadonlyMap<string, $items.OwnVerb> | undefined;
}
export interface Item {
    readonly id: string;
    readonly type: string;
    readonly name: string;
}
export type Place = {
    readonly room: string;
    readonly character?: undefined;
    readonly container?: undefined;
} | {
    readonly character: $characters.Character;
    readonly room?: undefined;
    readonly container?: undefined;
} | {
    readonly container: $items.Item;
    readonly room?: undefined;
    readonly character?: undefined;
};
export interface ItemData<T> {
    read(item: $items.Item): Readonly<T> | undefined;
    write(item: $items.Item, value: T | undefined): void;
}
export interface ItemVerb {
    label: string;
    command: string;
}
export interface Items {
    type(id: string): $items.ItemType | undefined;
    typesIn(zone: string): readonly $items.ItemType[];
    in(place: $items.Place): $items.Item[];
    within(place: $items.Place): $items.Item[];
    placeOf(item: $items.Item): $items.Place | undefined;
    pick(items: readonly $items.Item[], words: string): $items.Item[];
    lid(container: $items.Item): $rooms.DoorState | undefined;
    setLid(container: $items.Item, state: $rooms.DoorState): void;
    create(type: string, place: $items.Place, options?: {
        name?: string;
    }): $items.Item;
    move(item: $items.Item, to: $items.Place): void;
    destroy(item: $items.Item): void;
    refusal(actor: $characters.Character, item: $items.Item, to?: $items.Place): $runo.Text | undefined;
    space(place: $items.Place): number;
    data<T>(name: string): $items.ItemData<T>;
    addType(type: $items.ItemType): void;
    addPlacements(source: (room: string) => readonly $items.Placement[] | undefined): void;
    addVerbs(verbs: (item: $items.Item, place: $items.Place, words: string) => readonly $items.ItemVerb[] | undefined): void;
    addNote(note: (item: $items.Item) => string | undefined): void;
    addAppearance(line: (item: $items.Item, viewer: $characters.Character) => $runo.Text | undefined): void;
}
export declare const Items: $runo.Service<$items.Items>;
export declare const Get: $commands.ActionName<{
    items: readonly string[];
}>;
export declare const Drop: $commands.ActionName<{
    items: readonly string[];
}>;
export declare const Put: $commands.ActionName<{
    items: readonly string[];
    into: string;
}>;
export declare const Give: $commands.ActionName<{
    items: readonly string[];
    to: string;
}>;
export declare const WorkLid: $commands.ActionName<{
    item: string;
    verb: "open" | "close" | "lock" | "unlock";
}>;
export declare const UseVerb: $commands.ActionName<{
    item: string;
    verb: string;
}>;
export declare const MayMove: $runo.Veto<{
    actor: $characters.Character;
    item: $items.Item;
    from: $items.Place;
    to: $items.Place | undefined;
}, $runo.Text>;
export declare const ItemMoved: $runo.GameEvent<{
    item: $items.Item;
    from: $items.Place | undefined;
    to: $items.Place | undefined;
}>;
type LidVerb = "open" | "close" | "lock" | "unlock";
