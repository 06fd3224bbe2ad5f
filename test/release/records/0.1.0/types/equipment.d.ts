import type * as $characters from "runo/characters";
import type * as $commands from "runo/commands";
import type * as $equipment from "runo/equipment";
import type * as $items from "runo/items";
import type * as $runo from "runo";
import type * as $stats from "runo/stats";
export declare const equipmentViews: $runo.ViewSet<{
    youWear: (item: $items.Item, slot: Slot, modifiers: $stats.Modifiers) => $runo.Text;
    wears: (who: $characters.Character, item: $items.Item, { verb }: Slot) => $runo.Text;
    youRemove: (item: $items.Item) => $runo.Text;
    removes: (who: $characters.Character, item: $items.Item) => $runo.Text;
    alreadyWorn: (item: $items.Item) => $runo.Text;
    unwearable: (item: $items.Item) => $runo.Text;
    nothingToWear: () => $runo.Text;
    notWorn: () => $runo.Text;
    notCarried: () => $runo.Text;
    noSuch: (words: string) => $runo.Text;
    needsLevel: (item: $items.Item, level: number) => $runo.Text;
    removeFirst: (item: $items.Item) => $runo.Text;
    equipment: (worn: readonly ($equipment.Worn & {
        modifiers: $stats.Modifiers;
    })[]) => $runo.Text;
    outfit: (worn: readonly $equipment.Worn[]) => $runo.Text;
    note: ({ verb }: Slot) => $runo.Text;
    verbLabel: (verb: string) => $runo.Text;
    wearable: (slot: Slot, modifiers: $stats.Modifiers, level: number, blocks: readonly string[]) => $runo.Text;
    youUse: (item: $items.Item, verb: string, left: number) => $runo.Text;
    uses: (who: $characters.Character, item: $items.Item, verb: string, left: number) => $runo.Text;
    usable: (verb: string, left: number) => $runo.Text;
    useless: (item: $items.Item) => $runo.Text;
    getFirst: (item: $items.Item) => $runo.Text;
    notYet: (item: $items.Item, wait: number) => $runo.Text;
}>;
export interface Worn {
    readonly item: $items.Item;
    readonly slot: string;
}
export interface Equipment {
    worn(character: $characters.Character): $equipment.Worn[];
}
export declare const Equipment: $runo.Service<$equipment.Equipment>;
export declare const Wear: $commands.ActionName<{
    item: string;
}>;
export declare const Remove: $commands.ActionName<{
    item: string;
}>;
export declare const Use: $commands.ActionName<{
    item: string;
}>;
type Slot = $runo.z.output<typeof rulesSchema>["slots"][number];
declare const rulesSchema: $runo.z.ZodObject<{
    slots: $runo.z.ZodPipe<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodObject<{
        count: $runo.z.ZodDefault<$runo.z.ZodInt>;
        verb: $runo.z.ZodDefault<$runo.z.ZodEnum<{
            wear: "wear";
            wield: "wield";
            hold: "hold";
        }>>;
        where: $runo.z.ZodOptional<$runo.z.ZodString>;
    }, $runo.z.core.$strip>>, $runo.z.ZodTransform<({
        count: number;
        verb: "wear" | "wield" | "hold";
        where?: string | undefined;
    } & {
        id: string;
    })[], Record<string, {
        count: number;
        verb: "wear" | "wield" | "hold";
        where?: string | undefined;
    }>>>;
}, $runo.z.core.$strip>;
