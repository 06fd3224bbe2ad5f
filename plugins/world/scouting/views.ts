import { capitalise, clip, defineViews, join, lines, markup, span, table, type Text } from "runo";
import { nameOf, type Character } from "runo/characters";
import { countedName } from "runo/rooms";
import type { Glimpse, Sighting } from "./lookout.ts";

/** More names than this in one room are counted. */
const MOST_NAMED = 8;
const OBSTACLES = { door: "a closed door", dark: "darkness", far: "too far to tell" };

function crowd(people: readonly Character[]): Text {
  const groups = new Map<string, { kind: string; count: number }>();
  for (const { name, kind } of people)
    groups.set(name, { kind, count: (groups.get(name)?.count ?? 0) + 1 });
  const named = [...groups].slice(0, MOST_NAMED);
  const others = people.length - named.reduce((sum, [, { count }]) => sum + count, 0);
  const names = named.map(([name, { kind, count }]): Text => span(kind, countedName(name, count)));
  return join(others > 0 ? [...names, `${others} more`] : names, ", ", " and ");
}

const places = (sightings: readonly Sighting[]) =>
  table(sightings.map(({ who, room }) => [nameOf(who, true), span("room", room.name)]));

export const scoutingViews = defineViews("scouting", {
  scan: (glimpses: readonly Glimpse[]): Text =>
    glimpses.length === 0
      ? "You see nobody."
      : table(
          glimpses.map((each) => [
            span("exit", capitalise(each.way)),
            each.distance > 1 ? `${each.distance} rooms away` : "close by",
            "people" in each ? crowd(each.people) : span("dim", OBSTACLES[each.obstacle]),
          ]),
        ),
  playersNear: (area: string, sightings: readonly Sighting[]): Text =>
    sightings.length > 0
      ? lines(markup`Players in <room>${area}</room>:`, places(sightings))
      : markup`You are in <room>${area}</room>, and find no other player.`,
  sightings: (sightings: readonly Sighting[]): Text => places(sightings),
  notFound: (words: string, area: string) =>
    markup`You find no "${clip(words)}" in <room>${area}</room>.`,
  brief: (isOn: boolean): Text =>
    isOn
      ? 'Brief is on: rooms are not described as you walk. "look" still shows everything.'
      : "Brief is off: every room is described.",
});
