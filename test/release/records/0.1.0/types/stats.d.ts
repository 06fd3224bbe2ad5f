import type * as $characters from "runo/characters";
import type * as $runo from "runo";
import type * as $stats from "runo/stats";
export declare const describeDice: ({ count, sides, bonus }: $stats.Dice) => string;
export declare const dice: () => $runo.z.ZodPipe<$runo.z.ZodUnion<readonly [
    $runo.z.ZodString,
    $runo.z.ZodNumber
]>, $runo.z.ZodTransform<$stats.Dice, string | number>>;
export declare function roll({ count, sides, bonus }: $stats.Dice, random: $runo.Random): number;
export interface Dice {
    readonly count: number;
    readonly sides: number;
    readonly bonus: number;
}
export type Rules = $runo.z.output<typeof shape>;
export declare const effectKeys: () => {
    restore: $runo.z.ZodOptional<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodPipe<$runo.z.ZodUnion<readonly [
        $runo.z.ZodString,
        $runo.z.ZodNumber
    ]>, $runo.z.ZodTransform<$stats.Dice, string | number>>>>;
    damage: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodUnion<readonly [
        $runo.z.ZodString,
        $runo.z.ZodNumber
    ]>, $runo.z.ZodTransform<$stats.Dice, string | number>>>;
    bonus: $runo.z.ZodOptional<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodNumber>>;
    modifiers: $runo.z.ZodOptional<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodInt>>;
    lasts: $runo.z.ZodOptional<$runo.z.ZodInt>;
    every: $runo.z.ZodOptional<$runo.z.ZodInt>;
    cures: $runo.z.ZodOptional<$runo.z.ZodArray<$runo.z.ZodString>>;
};
export declare const modifiers: () => $runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodInt>;
export declare const named: <Shape extends $runo.z.ZodRawShape>(shape: Shape) => $runo.z.ZodPipe<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodObject<{
    -readonly [P in keyof Shape]: Shape[P];
}, $runo.z.core.$strip>>, $runo.z.ZodTransform<($runo.z.core.$InferObjectOutput<{
    -readonly [P in keyof Shape]: Shape[P];
}, {}> & {
    id: string;
})[], Record<string, $runo.z.core.$InferObjectOutput<{
    -readonly [P in keyof Shape]: Shape[P];
}, {}>>>>;
export declare const refusing: <T>(schema: $runo.z.ZodType<T>, find: (value: T) => readonly $stats.Mistake[]) => $runo.z.ZodPipe<$runo.z.ZodType<T, unknown, $runo.z.core.$ZodTypeInternals<T, unknown>>, $runo.z.ZodTransform<Awaited<T>, T>>;
export declare const ruleName: () => $runo.z.ZodString;
export declare const unknownKeys: (path: $runo.Path, sort: string, map: object | undefined, known: readonly {
    id: string;
}[]) => $stats.Mistake[];
export declare function unlessKnown(path: $runo.Path, sort: string, name: string | undefined, known: readonly {
    id: string;
}[]): $stats.Mistake[];
export type Effect = $runo.z.output<$runo.z.ZodObject<ReturnType<typeof $stats.effectKeys>>>;
export interface Mistake {
    path: $runo.Path;
    cause: string;
}
export type Modifiers = Readonly<Record<string, number>>;
export declare const describeModifiers: (modifiers: $stats.Modifiers) => string;
export declare const statViews: $runo.ViewSet<{
    prompt: (gauges: readonly $stats.Gauge[], before: $runo.Text) => $runo.Text;
    promptIs: (mode: string, choices: readonly string[]) => $runo.Text;
    score: ({ character, standing, needed, vitals, effects, ...rest }: Score) => $runo.Text;
    rested: () => $runo.Text;
    regain: (amount: number, vital: string) => $runo.Text;
    hurtBy: (name: string, amount: number) => $runo.Text;
    takesHold: (name: string, lasts: number, modifiers: $stats.Modifiers) => $runo.Text;
    wearsOff: (name: string) => $runo.Text;
    gained: (xp: number) => $runo.Text;
    youRise: (level: number) => $runo.Text;
    rises: (who: $characters.Character, level: number) => $runo.Text;
    honing: (offers: readonly (Figure & {
        about: string;
        cost?: number | undefined;
    })[], xp: number) => $runo.Text;
    honed: (attribute: string, value: number, cost: number) => $runo.Text;
    cannotHone: (attribute: string, cost: number, xp: number) => $runo.Text;
    fullyHoned: (attribute: string) => $runo.Text;
    choices: (sort: string, choices: readonly Choice[], prefix: string) => $runo.Text;
    howToChoose: () => $runo.Text;
    askChoice: (sort: string) => $runo.Text;
    oneOf: (choices: readonly Choice[]) => $runo.Text;
    noSuchChoice: (words: string) => $runo.Text;
    chosen: (sort: string, id: string) => $runo.Text;
    alreadyChosen: (sort: string, id: string) => $runo.Text;
    nothingToChoose: () => $runo.Text;
}>;
export interface Standing {
    readonly level: number;
    readonly race?: string | undefined;
    readonly class?: string | undefined;
    readonly xp: number;
    readonly unspent: number;
}
export interface Gauge {
    readonly id: string;
    readonly name: string;
    readonly now: number;
    readonly most: number;
}
export interface Cause {
    name: string;
    by?: $characters.Character | undefined;
    damageType?: string | undefined;
}
export type Harm = $stats.Cause & {
    target: $characters.Character;
    amount: number;
    lingers: boolean;
};
export interface Stats {
    rules(): $stats.Rules;
    standing(character: $characters.Character): $stats.Standing;
    hasLevel(character: $characters.Character): boolean;
    levelOfType(type: string): number | undefined;
    value(character: $characters.Character, name: string): number;
    vital(character: $characters.Character, id?: string): $stats.Gauge;
    change(character: $characters.Character, vital: string, amount: number): number;
    award(character: $characters.Character, xp: number): void;
    spend(character: $characters.Character, xp: number): boolean;
    setBack(character: $characters.Character, share: number): number;
    apply(target: $characters.Character, effect: $stats.Effect, cause: $stats.Cause): void;
    dispel(character: $characters.Character): void;
    handleHarm(deal: (harm: $stats.Harm) => void): void;
    addModifiers(source: (character: $characters.Character) => Iterable<$stats.Modifiers>): void;
    refresh(character: $characters.Character): void;
    addScore(line: (character: $characters.Character) => $runo.Text | undefined): void;
    mistakesIn(path: $runo.Path, written: {
        effect: $stats.Effect;
    } | {
        modifiers: $stats.Modifiers;
    }): $stats.Mistake[];
}
export declare const Stats: $runo.Service<$stats.Stats>;
export declare const StandingChanged: $runo.GameEvent<{
    character: $characters.Character;
    before: $stats.Standing;
}>;
export declare const MayRecover: $runo.Veto<$characters.Character, true>;
declare const shape: $runo.z.ZodObject<{
    attributes: $runo.z.ZodDefault<$runo.z.ZodPipe<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodObject<{
        start: $runo.z.ZodDefault<$runo.z.ZodInt>;
        about: $runo.z.ZodDefault<$runo.z.ZodString>;
    }, $runo.z.core.$strip>>, $runo.z.ZodTransform<({
        start: number;
        about: string;
    } & {
        id: string;
    })[], Record<string, {
        start: number;
        about: string;
    }>>>>;
    vitals: $runo.z.ZodPipe<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodObject<{
        name: $runo.z.ZodString;
        most: $runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodNumber>;
        recover: $runo.z.ZodDefault<$runo.z.ZodNumber>;
        npcShare: $runo.z.ZodDefault<$runo.z.ZodNumber>;
    }, $runo.z.core.$strip>>, $runo.z.ZodTransform<({
        name: string;
        most: Record<string, number>;
        recover: number;
        npcShare: number;
    } & {
        id: string;
    })[], Record<string, {
        name: string;
        most: Record<string, number>;
        recover: number;
        npcShare: number;
    }>>>;
    recoverEvery: $runo.z.ZodDefault<$runo.z.ZodInt>;
    ratings: $runo.z.ZodDefault<$runo.z.ZodPipe<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodNumber>>, $runo.z.ZodTransform<{
        id: string;
        sum: Record<string, number>;
    }[], Record<string, Record<string, number>>>>>;
    levels: $runo.z.ZodPrefault<$runo.z.ZodObject<{
        first: $runo.z.ZodDefault<$runo.z.ZodInt>;
        growth: $runo.z.ZodDefault<$runo.z.ZodNumber>;
        most: $runo.z.ZodDefault<$runo.z.ZodInt>;
    }, $runo.z.core.$strip>>;
    hone: $runo.z.ZodPrefault<$runo.z.ZodObject<{
        cost: $runo.z.ZodDefault<$runo.z.ZodInt>;
        most: $runo.z.ZodDefault<$runo.z.ZodInt>;
    }, $runo.z.core.$strip>>;
    races: $runo.z.ZodDefault<$runo.z.ZodPipe<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodObject<{
        about: $runo.z.ZodDefault<$runo.z.ZodString>;
        modifiers: $runo.z.ZodDefault<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodInt>>;
    }, $runo.z.core.$strip>>, $runo.z.ZodTransform<({
        about: string;
        modifiers: Record<string, number>;
    } & {
        id: string;
    })[], Record<string, {
        about: string;
        modifiers: Record<string, number>;
    }>>>>;
    classes: $runo.z.ZodDefault<$runo.z.ZodPipe<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodObject<{
        about: $runo.z.ZodDefault<$runo.z.ZodString>;
        modifiers: $runo.z.ZodDefault<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodInt>>;
    }, $runo.z.core.$strip>>, $runo.z.ZodTransform<({
        about: string;
        modifiers: Record<string, number>;
    } & {
        id: string;
    })[], Record<string, {
        about: string;
        modifiers: Record<string, number>;
    }>>>>;
}, $runo.z.core.$strip>;
interface Score {
    character: $characters.Character;
    standing: $stats.Standing;
    needed: number | undefined;
    vitals: readonly $stats.Gauge[];
    attributes: readonly Figure[];
    ratings: readonly Figure[];
    effects: readonly {
        name: string;
        left: number;
    }[];
    mayChoose: boolean;
    more: readonly ($runo.Text | undefined)[];
}
interface Figure {
    id: string;
    value: number;
}
type Choice = $stats.Rules["races"][number];
