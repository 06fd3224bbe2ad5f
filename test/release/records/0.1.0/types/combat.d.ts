import type * as $characters from "runo/characters";
import type * as $combat from "runo/combat";
import type * as $commands from "runo/commands";
import type * as $items from "runo/items";
import type * as $runo from "runo";
import type * as $stats from "runo/stats";
export declare const combatViews: $runo.ViewSet<{
    youAttack: (target: $characters.Character) => $runo.Text;
    attacksYou: (who: $characters.Character) => $runo.Text;
    attacks: (who: $characters.Character, target: $characters.Character) => $runo.Text;
    threatens: (who: $characters.Character) => $runo.Text;
    youTurn: (foe: $characters.Character) => $runo.Text;
    youHit: (wound: Wound) => $runo.Text;
    hitsYou: (wound: Wound) => $runo.Text;
    hits: (wound: Wound) => $runo.Text;
    youMiss: (target: $characters.Character) => $runo.Text;
    missesYou: (who: $characters.Character) => $runo.Text;
    misses: (who: $characters.Character, target: $characters.Character) => $runo.Text;
    dies: (who: $characters.Character) => $runo.Text;
    youDie: (killer: $characters.Character | undefined) => $runo.Text;
    deserted: () => $runo.Text;
    youWake: (xpLost: number) => $runo.Text;
    wakes: (who: $characters.Character) => $runo.Text;
    corpseOf: (npc: $characters.Character) => $runo.Text;
    leaves: (loot: readonly $items.Item[], fallen: readonly $items.Item[]) => $runo.Text;
    lootLabel: () => $runo.Text;
    nothingToLoot: () => $runo.Text;
    notInCorpse: () => $runo.Text;
    notYourself: () => $runo.Text;
    gone: () => $runo.Text;
    already: (foe: $characters.Character) => $runo.Text;
    noFighter: (who: $characters.Character) => $runo.Text;
    noPvp: () => $runo.Text;
    safeHere: () => $runo.Text;
    mustFlee: () => $runo.Text;
    notFighting: () => $runo.Text;
    noWayOut: (exit: string | undefined) => $runo.Text;
    offBalance: () => $runo.Text;
    blocked: (foe: $characters.Character) => $runo.Text;
    youFlee: () => $runo.Text;
    flees: (who: $characters.Character) => $runo.Text;
    youRecall: () => $runo.Text;
    recalls: (who: $characters.Character) => $runo.Text;
    recalled: (who: $characters.Character) => $runo.Text;
    noRecall: () => $runo.Text;
    alreadyHome: () => $runo.Text;
    recallLater: (wait: number) => $runo.Text;
    fighting: (who: $characters.Character, foe: $characters.Character | undefined) => $runo.Text;
    condition: (who: $characters.Character, level: number, health: $stats.Gauge) => $runo.Text;
    forecast: (who: $characters.Character, level: number, cost: number) => $runo.Text;
    arms: (dice: $stats.Dice | undefined, type: $combat.DamageType, resists: Readonly<Record<string, number>>) => $runo.Text;
    scoreLine: (dice: $stats.Dice, type: $combat.DamageType) => $runo.Text;
}>;
export declare const theName: (who: $characters.Character, starts?: boolean) => $runo.Text;
export interface DamageType {
    readonly id: string;
    readonly verb: readonly [
        string,
        string
    ];
    readonly armour: boolean;
}
export interface Formulas {
    hitChance(blow: {
        attacker: $characters.Character;
        target: $characters.Character;
    }): number;
    damage(blow: {
        attacker: $characters.Character;
        target: $characters.Character;
        dice: $stats.Dice;
    }): number;
    soak(harm: {
        attacker: $characters.Character | undefined;
        target: $characters.Character;
        amount: number;
        type: $combat.DamageType;
        resistance: number;
    }): number;
    fleeChance(flight: {
        fleer: $characters.Character;
        foe: $characters.Character;
    }): number;
    experience(kill: {
        victor: $characters.Character;
        victim: $characters.Character;
        worth: number | undefined;
    }): number;
}
export interface Combat {
    foeOf(character: $characters.Character): $characters.Character | undefined;
    enemiesOf(character: $characters.Character): $characters.Character[];
    refusal(attacker: $characters.Character, target: $characters.Character): $runo.Text | undefined;
    engage(attacker: $characters.Character, target: $characters.Character): void;
    damageTypes(): readonly $combat.DamageType[];
    replaceFormulas(formulas: Partial<$combat.Formulas>): void;
}
export declare const Combat: $runo.Service<$combat.Combat>;
export declare const Attack: $commands.ActionName<{
    target: string;
}>;
export declare const Flee: $commands.ActionName<{
    exit?: string | undefined;
}>;
export declare const MayAttack: $runo.Veto<{
    attacker: $characters.Character;
    target: $characters.Character;
}, $runo.Text>;
export declare const Fought: $runo.GameEvent<{
    fighter: $characters.Character;
    foe: $characters.Character;
}>;
export declare const Defeated: $runo.GameEvent<{
    victim: $characters.Character;
    type: string | undefined;
    killer: $characters.Character | undefined;
    victors: readonly $characters.Character[];
}>;
interface Wound {
    attacker: $characters.Character | undefined;
    target: $characters.Character;
    type: $combat.DamageType;
    damage: number;
    name: string | undefined;
    state: $stats.Gauge | undefined;
}
