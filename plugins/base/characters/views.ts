import { defineViews } from "runo";

export const characterViews = defineViews("characters", {
  takenOver: () => "You have logged in from somewhere else.",
  resumed: () => "You pick up where you left off.",
});
