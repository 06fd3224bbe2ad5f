import type * as $characters from "runo/characters";
import type * as $commands from "runo/commands";
import type * as $items from "runo/items";
import type * as $rooms from "runo/rooms";
import type * as $runo from "runo";
import type * as $sessions from "runo/sessions";
export declare function pick<T extends $commands.Named>(things: Iterable<T>, typed: string): T[];
export interface Named {
    readonly name: string;
    readonly keywords?: readonly string[] | undefined;
}
export declare const commandViews: $runo.ViewSet<{
    prompt: () => $runo.Text;
    unknown: (word: string, meant: string | undefined) => $runo.Text;
    ambiguous: (word: string, choices: readonly string[]) => $runo.Text;
    usage: (forms: readonly string[]) => $runo.Text;
    notANumber: (typed: string) => $runo.Text;
    numberTooLarge: (typed: string) => $runo.Text;
    queueFull: () => $runo.Text;
    stopped: (count: number) => $runo.Text;
    goodbye: () => $runo.Text;
}>;
export interface ArgumentKinds extends BuiltInKinds {
}
export interface ArgumentKinds {
    character: $characters.Character;
    door: $rooms.Exit;
}
export interface ArgumentKinds {
    item: $items.Item;
    container: $items.Item;
    carried: $items.Item;
    carriedItems: $items.Item[];
}
export type Arguments<Pattern extends string> = Infer<$commands.ArgumentKinds, Pattern>;
export interface PlayerConn extends $sessions.Conn {
    readonly character: $characters.Character;
}
export interface Command<Pattern extends string = string> {
    pattern: Pattern;
    help: $runo.Text;
    aliases?: readonly string[];
    symbol?: string;
    role?: string;
    category?: string;
    exact?: boolean;
    unlisted?: boolean;
    claim?: "shares" | "replaces";
    run(conn: $commands.PlayerConn, args: $commands.Arguments<Pattern>): unknown;
}
export declare const defineCommand: <const Pattern extends string>(command: $commands.Command<Pattern>) => $commands.Command;
export interface ArgumentKind<T> {
    phrase?: boolean;
    parse(text: string, character: $characters.Character): {
        value: T;
    } | {
        error: $runo.Text;
    };
}
export interface CommandInfo {
    word: string;
    usage: string;
    help: $runo.Text;
    aliases: readonly string[];
    category: string;
}
export interface Commands {
    add<const Pattern extends string>(command: $commands.Command<Pattern>): () => void;
    addDynamic(commands: (character: $characters.Character) => readonly $commands.Command[]): void;
    intercept(take: (conn: $commands.PlayerConn, line: string) => boolean): void;
    addKind<Name extends keyof $commands.ArgumentKinds>(name: Name, kind: $commands.ArgumentKind<$commands.ArgumentKinds[Name]>): void;
    addPrompt(prompt: (character: $characters.Character, before: $runo.Text) => $runo.Text, options?: {
        last?: boolean;
    }): void;
    list(character: $characters.Character): $commands.CommandInfo[];
    has(word: string): boolean;
    run(conn: $sessions.Conn, line: string): unknown;
}
export declare const Commands: $runo.Service<$commands.Commands>;
export declare const MayCommand: $runo.Veto<{
    character: $characters.Character;
    word: string;
}, $runo.Text>;
export declare const CommandRan: $runo.GameEvent<{
    character: $characters.Character;
    plugin: string;
    word: string;
    ms: number;
}>;
export declare const CommandUnknown: $runo.GameEvent<{
    character: $characters.Character;
    word: string;
}>;
export type ActionName<Args> = string & {
    readonly [argumentsType]: (args: Args) => Args;
};
export declare const defineAction: <Args = undefined>(name: string) => $commands.ActionName<Args>;
export interface Action<Args> {
    delay?: number;
    run(actor: $characters.Character, args: Args): $runo.Text | undefined;
}
export interface QueueOptions {
    delay?: number;
    group?: string;
}
export interface Actions {
    add<Args>(name: $commands.ActionName<Args>, action: $commands.Action<NoInfer<Args>>): void;
    has(name: string): boolean;
    perform<Args>(actor: $characters.Character, name: $commands.ActionName<Args>, args: NoInfer<Args>): boolean;
    queue<Args>(actor: $characters.Character, name: $commands.ActionName<Args>, args: NoInfer<Args>, options?: $commands.QueueOptions): boolean;
    cancel(actor: $characters.Character, group?: string): number;
    queued(actor: $characters.Character): number;
}
export declare const Actions: $runo.Service<$commands.Actions>;
export declare const MayAct: $runo.Veto<{
    actor: $characters.Character;
    action: string;
    args: unknown;
}, $runo.Text>;
interface BuiltInKinds {
    word: string;
    int: number;
    text: string;
}
type Infer<Kinds, Pattern extends string> = Pattern extends `${infer Before}[${infer Inside}]${infer After}` ? Angled<Kinds, Before> & Partial<Bracketed<Kinds, Inside>> & Infer<Kinds, After> : Angled<Kinds, Pattern>;
type Angled<Kinds, Source extends string> = Source extends `${string}<${infer Inside}>${infer Rest}` ? Field<Kinds, Inside> & Angled<Kinds, Rest> : unknown;
type Bracketed<Kinds, Source extends string> = Source extends `${string}<${string}` ? Angled<Kinds, Source> : Field<Kinds, Source>;
type Field<Kinds, Source extends string> = Source extends `${infer Name}:${infer Kind}` ? {
    [Key in Name]: Kind extends keyof Kinds ? Kinds[Kind] : unknown;
} : {
    [Key in Source]: string;
};
