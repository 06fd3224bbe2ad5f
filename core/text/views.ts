import type { Text } from "./text.ts";

/** Wording by name: each view turns facts into text. */
export type ViewMap = Record<string, (...facts: never[]) => Text>;

/** A plugin's wording, which a game can override view by view. */
export interface ViewSet<V extends ViewMap> {
  readonly name: string;
  readonly standard: V;
}

/** Declares a plugin's views. Name the set after the plugin. */
export const defineViews = <V extends ViewMap>(name: string, standard: V): ViewSet<V> => ({
  name,
  standard,
});
