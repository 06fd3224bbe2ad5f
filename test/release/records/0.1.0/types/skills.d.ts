import type * as $characters from "runo/characters";
import type * as $commands from "runo/commands";
import type * as $runo from "runo";
import type * as $skills from "runo/skills";
import type * as $stats from "runo/stats";
export declare const skillViews: $runo.ViewSet<{
    youUse: (skill: Skill, target: $characters.Character | undefined) => $runo.Text;
    usesOnYou: (who: $characters.Character, skill: Skill) => $runo.Text;
    uses: (who: $characters.Character, skill: Skill, target: $characters.Character | undefined) => $runo.Text;
    unknown: (words: string) => $runo.Text;
    gone: () => $runo.Text;
    notReady: ({ id }: Skill, wait: number) => $runo.Text;
    tooCostly: ({ id }: Skill, needed: number, { name, now }: $stats.Gauge) => $runo.Text;
    onWhom: ({ id }: Skill) => $runo.Text;
    onlyYourself: (skill: Skill) => $runo.Text;
    notOnEnemy: (who: $characters.Character) => $runo.Text;
    notAnAlly: (who: $characters.Character) => $runo.Text;
    list: (known: readonly {
        skill: Skill;
        wait: number;
    }[], coming: readonly {
        skill: Skill;
        level: number;
    }[]) => $runo.Text;
    score: (known: readonly Skill[]) => $runo.Text;
    learnt: (skill: Skill) => $runo.Text;
    isTrainer: (npc: $characters.Character) => $runo.Text;
    noTrainer: () => $runo.Text;
    lessons: (npc: $characters.Character, skills: readonly Skill[], known: readonly Skill[]) => $runo.Text;
    toLearn: (xp: number) => $runo.Text;
    notTaught: (words: string) => $runo.Text;
    alreadyKnown: (skill: Skill) => $runo.Text;
    tooDear: ({ id, price }: Skill, xp: number) => $runo.Text;
    teaches: (npc: $characters.Character, { id, price }: Skill) => $runo.Text;
}>;
export interface Skills {
    known(character: $characters.Character): string[];
    teach(character: $characters.Character, skill: string): boolean;
}
export declare const Skills: $runo.Service<$skills.Skills>;
export declare const UseSkill: $commands.ActionName<{
    skill: string;
    target?: string | undefined;
}>;
type Skill = $runo.z.output<typeof shape>["skills"][number];
declare const shape: $runo.z.ZodObject<{
    skills: $runo.z.ZodPipe<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodObject<{
        about: $runo.z.ZodDefault<$runo.z.ZodString>;
        does: $runo.z.ZodOptional<$runo.z.ZodTuple<[
            $runo.z.ZodString,
            $runo.z.ZodString
        ], null>>;
        alone: $runo.z.ZodOptional<$runo.z.ZodTuple<[
            $runo.z.ZodString,
            $runo.z.ZodString
        ], null>>;
        target: $runo.z.ZodEnum<{
            self: "self";
            ally: "ally";
            allies: "allies";
            enemy: "enemy";
            enemies: "enemies";
        }>;
        cost: $runo.z.ZodDefault<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodInt>>;
        cooldown: $runo.z.ZodDefault<$runo.z.ZodInt>;
        damageType: $runo.z.ZodOptional<$runo.z.ZodString>;
        effect: $runo.z.ZodObject<{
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
        }, $runo.z.core.$strip>;
        gained: $runo.z.ZodDefault<$runo.z.ZodArray<$runo.z.ZodObject<{
            level: $runo.z.ZodDefault<$runo.z.ZodInt>;
            class: $runo.z.ZodOptional<$runo.z.ZodString>;
            race: $runo.z.ZodOptional<$runo.z.ZodString>;
        }, $runo.z.core.$strip>>>;
        price: $runo.z.ZodDefault<$runo.z.ZodInt>;
    }, $runo.z.core.$strip>>, $runo.z.ZodTransform<({
        about: string;
        target: "self" | "ally" | "allies" | "enemy" | "enemies";
        cost: Record<string, number>;
        cooldown: number;
        effect: {
            restore?: Record<string, $stats.Dice> | undefined;
            damage?: $stats.Dice | undefined;
            bonus?: Record<string, number> | undefined;
            modifiers?: Record<string, number> | undefined;
            lasts?: number | undefined;
            every?: number | undefined;
            cures?: string[] | undefined;
        };
        gained: {
            level: number;
            class?: string | undefined;
            race?: string | undefined;
        }[];
        price: number;
        does?: [
            string,
            string
        ] | undefined;
        alone?: [
            string,
            string
        ] | undefined;
        damageType?: string | undefined;
    } & {
        id: string;
    })[], Record<string, {
        about: string;
        target: "self" | "ally" | "allies" | "enemy" | "enemies";
        cost: Record<string, number>;
        cooldown: number;
        effect: {
            restore?: Record<string, $stats.Dice> | undefined;
            damage?: $stats.Dice | undefined;
            bonus?: Record<string, number> | undefined;
            modifiers?: Record<string, number> | undefined;
            lasts?: number | undefined;
            every?: number | undefined;
            cures?: string[] | undefined;
        };
        gained: {
            level: number;
            class?: string | undefined;
            race?: string | undefined;
        }[];
        price: number;
        does?: [
            string,
            string
        ] | undefined;
        alone?: [
            string,
            string
        ] | undefined;
        damageType?: string | undefined;
    }>>>;
}, $runo.z.core.$strip>;
