import type * as $runo from "runo";
export declare const settingViews: $runo.ViewSet<{
    all: (settings: readonly Shown[]) => $runo.Text;
    one: (setting: Shown) => $runo.Text;
    changed: (setting: Shown) => $runo.Text;
    unknown: (meant: string | undefined, names: readonly string[]) => $runo.Text;
    badValue: ({ name, choices }: Shown) => $runo.Text;
}>;
interface Shown {
    name: string;
    value: string;
    chosen: boolean;
    choices: string;
    help: string;
}
