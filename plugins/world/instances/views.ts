import { defineViews, type Text } from "runo";

export const instanceViews = defineViews("instances", {
  full: (): Text => "Too many others are exploring just now. Try again in a few minutes.",
  playersOnly: (): Text => "Only players can go that way.",
});
