import type * as $characters from "runo/characters";
import type * as $hints from "runo/hints";
import type * as $runo from "runo";
export declare const hintViews: $runo.ViewSet<{
    hint: (text: $runo.Text) => $runo.Text;
    status: (on: boolean) => $runo.Text;
    reset: () => $runo.Text;
    welcome: () => $runo.Text;
    company: () => $runo.Text;
    door: (exit: string) => $runo.Text;
    features: () => $runo.Text;
    running: () => $runo.Text;
}>;
export interface Hints {
    show(character: $characters.Character, name: string, text: $runo.Text): boolean;
}
export declare const Hints: $runo.Service<$hints.Hints>;
