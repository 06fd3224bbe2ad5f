import { defineViews, describeDuration, span, table, type Text } from "runo";
import type { Change } from "./types.ts";

export const zoneHistoryViews = defineViews("zone-history", {
  changes: (changes: readonly Change[], now: number): Text =>
    changes.length === 0
      ? "No builder has changed this zone yet."
      : table(
          changes.map(({ at, by, summary, undoneBy }) => [
            `${describeDuration(Math.max(now - at, 1000))} ago`,
            by,
            undoneBy === undefined ? summary : `${summary} (undone by ${undoneBy})`,
          ]),
          ["When", "Who", "What"],
        ),
  onDisk: (): Text => "(on disk)",
  diskEdit: (count: number): Text =>
    `Changed ${count === 1 ? "one value" : `${count} values`} in the file`,
  undone: ({ summary }: Change): Text => span("success", `Undone: ${summary}.`),
});
