import type * as $runo from "runo";
export declare const controlViews: $runo.ViewSet<{
    plugins: (plugins: readonly $runo.PluginInfo[]) => $runo.Table;
    reloaded: (reload: $runo.Reload) => $runo.Span;
    refused: (problems: readonly $runo.Problem[]) => $runo.Span;
    failed: (message: string) => $runo.Span;
}>;
