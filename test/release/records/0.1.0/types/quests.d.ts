import type * as $characters from "runo/characters";
import type * as $items from "runo/items";
import type * as $quests from "runo/quests";
import type * as $runo from "runo";
import type * as $world from "runo/world";
export declare const questViews: $runo.ViewSet<{
    visit: (room: string) => $runo.Text;
    collect: (name: string) => $runo.Text;
    give: (name: string, npc: string) => $runo.Text;
    defeat: (npc: string) => $runo.Text;
    talk: (npc: string) => $runo.Text;
    beckon: (npcs: readonly $characters.Character[]) => $runo.Text;
    youTalkTo: (npc: $characters.Character) => $runo.Text;
    talksTo: (who: $characters.Character, npc: $characters.Character) => $runo.Text;
    talkToWhom: () => $runo.Text;
    notAnNpc: () => $runo.Text;
    reply: (speaker: string | undefined, text: $runo.Text) => $runo.Text;
    answers: (answers: readonly string[]) => $runo.Text;
    youAnswer: (say: string) => $runo.Text;
    noQuestion: () => $runo.Text;
    whichQuest: () => $runo.Text;
    plainOffer: (name: string) => $runo.Text;
    yes: () => $runo.Text;
    no: () => $runo.Text;
    waiting: (npc: $characters.Character, quest: Quest, task: Task) => $runo.Text;
    finishFirst: (npc: $characters.Character, quest: Quest, giver: string) => $runo.Text;
    growFirst: (npc: $characters.Character, level: number) => $runo.Text;
    seeGiver: (npc: $characters.Character, giver: string) => $runo.Text;
    noMoreWork: (npc: $characters.Character) => $runo.Text;
    nothingToSay: (npc: $characters.Character) => $runo.Text;
    goods: (name: string, count: number) => $runo.Text;
    started: (quest: Quest, lent: readonly $runo.Text[]) => $runo.Text;
    next: (_quest: Quest, task: Task) => $runo.Text;
    progress: (quest: Quest, task: Task) => $runo.Text;
    done: (quest: Quest, gains: readonly $runo.Text[]) => $runo.Text;
    lent: (item: $items.Item, quest: Quest) => $runo.Text;
    notNow: (npc: $characters.Character, item: $items.Item, giver: string) => $runo.Text;
    notThisStep: (npc: $characters.Character, item: $items.Item, task: Task) => $runo.Text;
    journal: (active: readonly {
        quest: Quest;
        task: Task;
    }[], finished: readonly Quest[]) => $runo.Text;
    page: (quest: Quest, past: readonly $runo.Text[], task: Task | undefined) => $runo.Text;
    notInJournal: (words: string) => $runo.Text;
    abandonWhich: () => $runo.Text;
    abandoned: ({ name }: Quest) => $runo.Text;
}>;
export type QuestStatus = "locked" | "open" | "active" | "done";
export interface Quests {
    status(character: $characters.Character, quest: string): $quests.QuestStatus | undefined;
    start(character: $characters.Character, quest: string): boolean;
}
export declare const Quests: $runo.Service<$quests.Quests>;
export declare const QuestStarted: $runo.GameEvent<{
    character: $characters.Character;
    quest: string;
}>;
export declare const QuestDone: $runo.GameEvent<{
    character: $characters.Character;
    quest: string;
}>;
type Quest = $world.Entry<$runo.z.output<$runo.z.ZodObject<typeof questFields>>>;
interface Task {
    text: $runo.Text;
    count: number;
    of: number;
}
declare const questFields: {
    name: $runo.z.ZodString;
    giver: $runo.z.ZodUnion<readonly [
        $runo.z.ZodString,
        $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
    ]>;
    summary: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string | $runo.Span | $runo.Table | readonly $runo.Text[], string>>>;
    requires: $runo.z.ZodDefault<$runo.z.ZodArray<$runo.z.ZodUnion<readonly [
        $runo.z.ZodString,
        $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
    ]>>>;
    level: $runo.z.ZodDefault<$runo.z.ZodInt>;
    dialogue: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodRecord<$runo.z.ZodString, $runo.z.ZodObject<{
        text: $runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string | $runo.Span | $runo.Table | readonly $runo.Text[], string>>;
        choices: $runo.z.ZodDefault<$runo.z.ZodArray<$runo.z.ZodObject<{
            say: $runo.z.ZodString;
            goto: $runo.z.ZodOptional<$runo.z.ZodString>;
            reply: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string | $runo.Span | $runo.Table | readonly $runo.Text[], string>>>;
            accept: $runo.z.ZodOptional<$runo.z.ZodBoolean>;
            requires: $runo.z.ZodOptional<$runo.z.ZodUnion<readonly [
                $runo.z.ZodString,
                $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
            ]>>;
        }, $runo.z.core.$strip>>>;
    }, $runo.z.core.$strip>>, $runo.z.ZodTransform<Map<string, {
        text: string | $runo.Span | $runo.Table | readonly $runo.Text[];
        choices: {
            say: string;
            goto?: string | undefined;
            reply?: string | $runo.Span | $runo.Table | readonly $runo.Text[] | undefined;
            accept?: boolean | undefined;
            requires?: string | undefined;
        }[];
    }>, Record<string, {
        text: string | $runo.Span | $runo.Table | readonly $runo.Text[];
        choices: {
            say: string;
            goto?: string | undefined;
            reply?: string | $runo.Span | $runo.Table | readonly $runo.Text[] | undefined;
            accept?: boolean | undefined;
            requires?: string | undefined;
        }[];
    }>>>>;
    lends: $runo.z.ZodDefault<$runo.z.ZodArray<$runo.z.ZodUnion<readonly [
        $runo.z.ZodPipe<$runo.z.ZodUnion<readonly [
            $runo.z.ZodString,
            $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
        ]>, $runo.z.ZodTransform<{
            item: string;
            count: number;
        }, string>>,
        $runo.z.ZodObject<{
            item: $runo.z.ZodUnion<readonly [
                $runo.z.ZodString,
                $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
            ]>;
            count: $runo.z.ZodDefault<$runo.z.ZodInt>;
        }, $runo.z.core.$strip>
    ]>>>;
    steps: $runo.z.ZodArray<$runo.z.ZodPipe<$runo.z.ZodObject<{
        visit: $runo.z.ZodOptional<$runo.z.ZodUnion<readonly [
            $runo.z.ZodString,
            $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
        ]>>;
        collect: $runo.z.ZodOptional<$runo.z.ZodUnion<readonly [
            $runo.z.ZodString,
            $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
        ]>>;
        give: $runo.z.ZodOptional<$runo.z.ZodUnion<readonly [
            $runo.z.ZodString,
            $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
        ]>>;
        defeat: $runo.z.ZodOptional<$runo.z.ZodUnion<readonly [
            $runo.z.ZodString,
            $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
        ]>>;
        talk: $runo.z.ZodOptional<$runo.z.ZodUnion<readonly [
            $runo.z.ZodString,
            $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
        ]>>;
        to: $runo.z.ZodOptional<$runo.z.ZodUnion<readonly [
            $runo.z.ZodString,
            $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
        ]>>;
        count: $runo.z.ZodDefault<$runo.z.ZodInt>;
        text: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string | $runo.Span | $runo.Table | readonly $runo.Text[], string>>>;
        reply: $runo.z.ZodOptional<$runo.z.ZodPipe<$runo.z.ZodString, $runo.z.ZodTransform<string | $runo.Span | $runo.Table | readonly $runo.Text[], string>>>;
    }, $runo.z.core.$strip>, $runo.z.ZodTransform<{
        to: string | undefined;
        count: number;
        text: string | $runo.Span | $runo.Table | readonly $runo.Text[] | undefined;
        reply: string | $runo.Span | $runo.Table | readonly $runo.Text[] | undefined;
        goal: "visit" | "collect" | "give" | "defeat" | "talk";
        what: string;
    }, {
        count: number;
        visit?: string | undefined;
        collect?: string | undefined;
        give?: string | undefined;
        defeat?: string | undefined;
        talk?: string | undefined;
        to?: string | undefined;
        text?: string | $runo.Span | $runo.Table | readonly $runo.Text[] | undefined;
        reply?: string | $runo.Span | $runo.Table | readonly $runo.Text[] | undefined;
    }>>>;
    reward: $runo.z.ZodPrefault<$runo.z.ZodObject<{
        xp: $runo.z.ZodDefault<$runo.z.ZodInt>;
        coins: $runo.z.ZodDefault<$runo.z.ZodInt>;
        items: $runo.z.ZodDefault<$runo.z.ZodArray<$runo.z.ZodUnion<readonly [
            $runo.z.ZodPipe<$runo.z.ZodUnion<readonly [
                $runo.z.ZodString,
                $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
            ]>, $runo.z.ZodTransform<{
                item: string;
                count: number;
            }, string>>,
            $runo.z.ZodObject<{
                item: $runo.z.ZodUnion<readonly [
                    $runo.z.ZodString,
                    $runo.z.ZodPipe<$runo.z.ZodInt, $runo.z.ZodTransform<string, number>>
                ]>;
                count: $runo.z.ZodDefault<$runo.z.ZodInt>;
            }, $runo.z.core.$strip>
        ]>>>;
    }, $runo.z.core.$strip>>;
};
