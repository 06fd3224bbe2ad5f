import { defineViews, type Text } from "runo";

export const characterViews = defineViews("characters", {
  takenOver: () => "You have logged in from somewhere else.",
  /** What a sentence calls something that its reader does not perceive. */
  unperceived: (kind: string): Text =>
    ["character", "presence"].includes(kind) ? "someone" : "something",
  resumed: () => "You pick up where you left off.",
  renamed: (name: string) => `Your character is now called ${name}. Log in again under that name.`,
  deleted: (name: string) => `${name} is being deleted. Farewell.`,
});
