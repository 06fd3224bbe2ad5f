import { defineViews, lines, markup, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import type { Room } from "runo/rooms";
import type { Tide } from "./tide.ts";

function roughly(ms: number): string {
  const [count, unit] =
    ms < 60_000 ? [Math.ceil(ms / 1000), "second"] : [Math.round(ms / 60_000), "minute"];
  return `${count} ${unit}${count === 1 ? "" : "s"}`;
}

const FORECAST = {
  low: "The tide is out. It turns in",
  rising: "The tide is coming in. It will be high in",
  high: "The tide is in. It ebbs in",
};

export const tideViews = defineViews("tides", {
  low: (): Text => "The sea drains away, hissing.",
  rising: () => markup`<notice>Water slides over your boots. The tide has turned.</notice>`,
  high: () => markup`<danger>A cold wave takes your legs from under you.</danger>`,
  ashore: (who: Character) => markup`The sea puts ${nameOf(who)} ashore, dripping.`,
  flooded: (room: Room, left: number) =>
    markup`<room>${room.name}</room> is under water. The tide ebbs in ${roughly(left)}.`,
  forecast: ({ phase, left }: Tide, caught: string | undefined) =>
    lines(
      `${FORECAST[phase]} ${roughly(left)}.`,
      caught && markup`The last to be caught by it was <player>${caught}</player>.`,
    ),
  inland: (): Text => "No tide reaches these parts.",
});
