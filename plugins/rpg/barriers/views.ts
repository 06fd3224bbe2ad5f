import { defineViews, type Text } from "runo";

/** What it takes to cross deep water, or open air. Flight serves for both. */
export type Means = "boat" | "flight";

export const barrierViews = defineViews("barriers", {
  staffOnly: (): Text => "You are not allowed in there.",
  needs: (means: Means): Text =>
    means === "boat" ? "You need a boat to go there." : "You would have to fly to go there.",
});
