import type * as $characters from "runo/characters";
import type * as $flags from "runo/flags";
import type * as $runo from "runo";
export declare const flagViews: $runo.ViewSet<{
    list: (flags: readonly $flags.FlagInfo[]) => $runo.Table | "No flag is declared or set.";
    changed: (flag: $flags.FlagInfo, similar: string | undefined) => $runo.Text;
    refused: (problem: $runo.Problem) => $runo.Span;
}>;
export interface Rule {
    percent?: number | undefined;
    roles: readonly string[];
    on: readonly string[];
    off: readonly string[];
}
export interface FlagInfo {
    name: string;
    description: string;
    plugin: string | undefined;
    default: boolean;
    rule: $flags.Rule;
}
export type FlagChange = {
    everyone: boolean;
} | {
    percent: number;
} | {
    role: string;
    on: boolean;
} | {
    player: string;
    on: boolean;
} | "reset";
export type Subject = Pick<$characters.Character, "id" | "roles">;
export interface Flags {
    declare(flag: {
        name: string;
        description: string;
        default?: boolean;
    }): (who?: $flags.Subject) => boolean;
    isOn(name: string, who?: $flags.Subject): boolean;
    list(): $flags.FlagInfo[];
    set(name: string, change: $flags.FlagChange, by: string): Promise<$flags.FlagInfo>;
}
export declare const Flags: $runo.Service<$flags.Flags>;
export declare const FlagChanged: $runo.GameEvent<{
    name: string;
    rule: $flags.Rule;
    revision: number;
}>;
