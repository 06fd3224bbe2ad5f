import type * as $commands from "runo/commands";
import type * as $runo from "runo";
export declare const socialViews: $runo.ViewSet<{
    line: (filled: $runo.Text) => $runo.Text;
    help: (name: string, takesTarget: boolean) => $runo.Text;
    list: (names: readonly string[]) => $runo.Text;
    unknown: (name: string) => $runo.Text;
    nobody: (words: string) => $runo.Text;
    gone: () => $runo.Text;
    needsTarget: (name: string) => $runo.Text;
    takesNoTarget: (name: string) => $runo.Text;
    pronouns: (subject: string, object: string) => $runo.Text;
}>;
export declare const Social: $commands.ActionName<{
    name: string;
    target?: string | undefined;
}>;
