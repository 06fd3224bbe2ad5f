import type * as $runo from "runo";
export declare const telnetViews: $runo.ViewSet<{
    lineTooLong: (most: number) => $runo.Text;
    blockTooLong: (most: number) => $runo.Text;
    here: () => $runo.Text;
    notWeb: () => $runo.Text;
    portClosing: () => $runo.Text;
}>;
export type Encoding = "utf-8" | "latin-1";
