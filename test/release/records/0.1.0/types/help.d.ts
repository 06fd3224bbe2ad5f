import type * as $commands from "runo/commands";
import type * as $help from "runo/help";
import type * as $runo from "runo";
export declare const helpViews: $runo.ViewSet<{
    index: (categories: readonly (readonly [
        string,
        readonly string[]
    ])[]) => $runo.Text;
    command: (forms: readonly $commands.CommandInfo[]) => $runo.Text;
    topic: ({ name, body }: $help.Topic) => $runo.Text;
    results: (words: string, found: readonly {
        name: string;
        summary: string;
    }[]) => $runo.Text;
    nothing: (words: string, meant: string | undefined) => $runo.Text;
}>;
export interface Topic {
    name: string;
    body: $runo.Text;
    keywords?: readonly string[] | undefined;
    role?: string | undefined;
}
export interface Help {
    addTopic(topic: $help.Topic): void;
}
export declare const Help: $runo.Service<$help.Help>;
