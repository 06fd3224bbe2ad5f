import type { Character, Perception } from "runo/characters";
import type { Rooms } from "runo/rooms";
import { COMPASS, type Face } from "./grid.ts";
import type { Place } from "./grids.ts";

/** How far off something is, and roughly which way. */
export interface Bearing {
  /** One of the eight compass points. */
  direction: string;
  steps: number;
}

/** What can be seen from a cell. */
export interface Outlook {
  /** From the north-west. `who` is the viewer, or else a player rather than an NPC. */
  rows: { face: Face; who: Character | undefined }[][];
  viewer: Character;
  /** The first change of terrain in each direction, and the cells that have names of their own. */
  sights: (Bearing & { name: string })[];
  /** Those in other cells, nearest first. */
  people: (Bearing & { who: Character })[];
}

/** The bearing of a cell that is so many columns east and rows south. */
export function bearing(east: number, south: number): Bearing {
  const eighths = Math.round(Math.atan2(east, -south) / (Math.PI / 4));
  return {
    direction: COMPASS.at(eighths)?.name ?? "north",
    steps: Math.max(Math.abs(east), Math.abs(south)),
  };
}

/** Calls `visit` for each cell within `reach` steps, row by row, with its distance east and south. */
export function eachNear(
  { grid, column, row }: Place,
  reach: number,
  visit: (column: number, row: number, east: number, south: number) => void,
): void {
  for (let y = Math.max(row - reach, 0); y <= Math.min(row + reach, grid.height - 1); y++)
    for (let x = Math.max(column - reach, 0); x <= Math.min(column + reach, grid.width - 1); x++)
      visit(x, y, x - column, y - row);
}

/** Terrain is seen for `reach` steps, and people only within the zone's `sight`. */
export function outlook(
  place: Place,
  viewer: Character,
  reach: number,
  rooms: Rooms,
  perception: Perception,
): Outlook {
  const { grid } = place;
  const seen: Outlook = { rows: [], viewer, sights: changesAround(place, reach), people: [] };
  const top = Math.max(place.row - reach, 0);
  eachNear(place, reach, (column, row, east, south) => {
    const face = grid.faceAt(column, row);
    if (!face) return;
    const steps = Math.max(Math.abs(east), Math.abs(south));
    let who = steps === 0 ? viewer : undefined;
    if (steps > 0 && grid.cellAt(column, row)?.name)
      seen.sights.push({ name: face.name, ...bearing(east, south) });
    if (steps > 0 && steps <= grid.written.sight) {
      for (const other of rooms.occupants(grid.idAt(column, row))) {
        if (!perception.seen(viewer, "character", other)) continue;
        if (who?.kind !== "player") who = other;
        seen.people.push({ who: other, ...bearing(east, south) });
      }
    }
    (seen.rows[row - top] ??= []).push({ face, who });
  });
  seen.people.sort((a, b) => a.steps - b.steps);
  return seen;
}

function changesAround({ grid, column, row }: Place, reach: number): Outlook["sights"] {
  const underfoot = grid.terrainAt(column, row)?.name;
  return COMPASS.flatMap(({ name: direction, step: [east, north] }) => {
    for (let steps = 1; steps <= reach; steps++) {
      const [x, y] = [column + east * steps, row - north * steps];
      const name = grid.terrainAt(x, y)?.name;
      if (name !== undefined && name !== underfoot && !grid.cellAt(x, y)?.name)
        return { name, direction, steps };
    }
    return [];
  });
}
