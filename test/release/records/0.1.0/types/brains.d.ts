import type * as $brains from "runo/brains";
import type * as $characters from "runo/characters";
import type * as $commands from "runo/commands";
import type * as $runo from "runo";
import type * as $world from "runo/world";
export declare const template: () => $runo.z.ZodString;
export declare const brainViews: $runo.ViewSet<{
    noBrain: (who: $characters.Character) => $runo.Text;
    report: ({ npc, outline, memories, raised, queued, decisions }: Report) => $runo.Text;
}>;
export interface BrainEvent {
    readonly topic: string;
    readonly character?: $characters.Character | undefined;
    readonly target?: $characters.Character | undefined;
    readonly data?: Readonly<Record<string, unknown>> | undefined;
}
export interface Timing {
    delay?: number | undefined;
}
export interface Thought {
    readonly npc: $characters.Character;
    readonly event: $brains.BrainEvent;
    fill(template: string): string;
    capture(values: Iterable<readonly [
        string,
        string
    ]>): void;
    recall(key: string): string | undefined;
    remember(key: string, value: string | undefined, options?: $brains.Timing & {
        for?: number | undefined;
    }): void;
    act<Args>(action: $commands.ActionName<Args>, args: NoInfer<Args>, options?: $brains.Timing): void;
    raise(topic: string, options?: $brains.Timing & {
        per?: string | undefined;
        data?: Readonly<Record<string, string>>;
    }): void;
}
export type Verdict = boolean | {
    ok: boolean;
    why: string;
};
export type Leaf = (thought: $brains.Thought) => $brains.Verdict;
export interface NodeType<Args> {
    kind: "condition" | "action";
    args?: $runo.z.ZodType<Args>;
    build(args: Args, inspector: $world.Inspector): $brains.Leaf;
}
export type Delay = number | readonly [
    least: number,
    most: number
];
export interface Nodes {
    first: readonly $brains.Tree[];
    conditional: readonly $brains.Tree[];
    sequence: readonly $brains.Tree[];
    random: readonly $brains.Tree[];
    not: $brains.Tree;
    cooldown: number | {
        for: number;
        per?: string;
        do?: $brains.Tree;
    };
    tree: string;
    hears: Heard;
    told: Heard;
    event: string | {
        topic: OneOrMore<string>;
        data?: Record<string, Scalar>;
        toMe?: boolean;
    };
    enters: true | "player" | "npc";
    memory: string | {
        key: string;
        equals?: Scalar;
        differs?: Scalar;
        unset?: true;
    };
    chance: number;
    command: string;
    given: true | string;
    carries: string;
    say: OneOrMore<string>;
    emote: OneOrMore<string>;
    tell: OneOrMore<string>;
    walk: string;
    wander: true;
    flee: true;
    give: string | {
        item: string;
        new?: boolean;
    };
    remember: string | {
        key: string;
        value?: Scalar;
        for?: number;
    };
    forget: string;
    raise: string | {
        topic: string;
        per?: string;
        data?: Record<string, Scalar>;
    };
}
export interface Nodes {
    "combat/fighting": true;
    "combat/wounded": number;
    "combat/attack": "character" | "target";
    "combat/flee": true;
}
export interface Nodes {
    "quests/active": string;
    "quests/done": string;
}
export interface Nodes {
    "skills/use": string;
}
export type Tree = $brains.Leaf | null | ({
    [Name in keyof $brains.Nodes]: Pick<$brains.Nodes, Name>;
}[keyof $brains.Nodes] & {
    delay?: $brains.Delay;
    weight?: number;
    self?: boolean;
});
export interface Brains {
    addNode<Args = undefined>(name: string, type: $brains.NodeType<Args>): void;
    addTree(name: string, tree: $brains.Tree, options?: {
        npcs?: readonly string[];
    }): void;
    notify(npc: $characters.Character, event: $brains.BrainEvent): void;
}
export declare const Brains: $runo.Service<$brains.Brains>;
interface Report {
    npc: $characters.Character;
    outline: readonly {
        depth: number;
        label: string;
    }[];
    memories: readonly {
        key: string;
        value: string;
        left: number | undefined;
    }[];
    raised: readonly {
        topic: string;
        left: number;
    }[];
    queued: number;
    decisions: readonly (Decision & {
        ago: number;
    })[];
}
type Heard = OneOrMore<string> | {
    pattern: OneOrMore<string>;
    toMe?: boolean;
};
type OneOrMore<T> = T | readonly T[];
type Scalar = string | number | boolean;
interface Decision {
    at: number;
    topic: string;
    by: string | undefined;
    text: string | undefined;
    steps: readonly Step[];
    acted: boolean;
    dropped: "chain" | "busy" | undefined;
    raised: boolean;
}
interface Step {
    depth: number;
    label: string;
    ok: boolean;
    why: string;
}
