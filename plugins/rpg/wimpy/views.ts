import { defineViews, type Text } from "runo";

export const wimpyViews = defineViews("wimpy", {
  status: (below: number): Text =>
    below > 0
      ? `You will try to flee when your health falls below ${below}.`
      : 'You will fight to the end. Type "wimpy 10" or "wimpy 25%" to flee in time.',
  outOfRange: (most: number): Text =>
    `Give a health from 1 to ${most}, a share such as 25%, or "off".`,
  scoreLine: (below: number): Text => `Wimpy: you flee below ${below} health`,
  panic: (): Text => "You are badly hurt, and look for a way out.",
});
