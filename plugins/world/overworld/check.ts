import { checkPlacements } from "runo/items";
import { checkNpcPlacements } from "runo/npcs";
import { exitName, type exitNameCheck, type Rooms } from "runo/rooms";
import { resolveId, type Inspector } from "runo/world";
import { parseCell } from "./cell-name.ts";
import { lengthOf, type Grid } from "./grid.ts";

type ExitNameCheck = ReturnType<typeof exitNameCheck>;

/** More of one kind of mistake would only bury the others. */
const MOST_REPORTS = 20;

/** Reports what is wrong with a grid and its cells. */
export function checkGrid(
  grid: Grid,
  rooms: Rooms,
  checkExitName: ExitNameCheck,
  inspector: Inspector,
): void {
  if (grid.width === 0)
    return inspector.problem(["grid"], "the grid is empty.", "Paint it with the legend's symbols.");
  checkRows(grid, inspector);
  checkCells(grid, rooms, checkExitName, inspector);
}

function checkRows(grid: Grid, inspector: Inspector): void {
  const unknown = new Set<string>();
  let ragged = 0;
  for (const [row, text] of grid.written.grid.entries()) {
    const length = lengthOf(text);
    if (length !== grid.width && ragged++ < MOST_REPORTS) {
      const remedy = text.endsWith(" ")
        ? "Mind the spaces at its end."
        : "Make all rows the same length.";
      inspector.problem(
        ["grid", row],
        `row ${row} of the grid is ${length} wide, and the others are ${grid.width}.`,
        remedy,
      );
    }
    let symbols: string[] | undefined;
    for (let column = 0; column < Math.min(length, grid.width); column++) {
      if (grid.terrainAt(column, row)) continue;
      const symbol = (symbols ??= [...text])[column] ?? "";
      if (unknown.has(symbol) || unknown.size >= MOST_REPORTS) continue;
      unknown.add(symbol);
      inspector.problem(
        ["grid", row],
        `the symbol ${JSON.stringify(symbol)} at ${column},${row} is not in the legend.`,
        `The legend has: ${Object.keys(grid.written.legend).join(" ")}`,
      );
    }
  }
}

function checkCells(
  grid: Grid,
  rooms: Rooms,
  checkExitName: ExitNameCheck,
  inspector: Inspector,
): void {
  for (const [name, cell] of Object.entries(grid.written.cells)) {
    const at = ["cells", name];
    const point = parseCell(name);
    if (!point) {
      inspector.problem(at, `"${name}" names no cell.`, 'Write its column and row, as "3,4".');
      continue;
    }
    if (!grid.contains(point.column, point.row)) {
      inspector.problem(
        at,
        `the cell ${name} is off the grid.`,
        `Cells go from 0,0 to ${grid.width - 1},${grid.height - 1}.`,
      );
      continue;
    }
    const terrain = grid.terrainAt(point.column, point.row);
    const exits = Object.entries(cell.exits ?? {});
    if (terrain?.impassable && (exits.length > 0 || cell.items?.length || cell.npcs?.length))
      inspector.problem(
        at,
        `nobody can reach the cell ${name}: it is ${terrain.name}, which is impassable.`,
        "The column comes first, and both count from 0 at the top left.",
      );

    checkPlacements(cell.items ?? [], [...at, "items"], inspector);
    checkNpcPlacements(cell.npcs ?? [], [...at, "npcs"], inspector);

    const names = new Set<string>();
    for (const [word, { to }] of exits) {
      const path = [...at, "exits", word];
      if (names.has(exitName(word)))
        inspector.problem(path, `there are two exits "${exitName(word)}".`);
      names.add(exitName(word));
      checkExitName(inspector, name, path, exitName(word));
      // A cell, or a room that a plugin supplies, is no record of that table.
      const room = rooms.get(resolveId(to, grid.zone));
      if (!room || rooms.inZone(room.zone).includes(room)) inspector.refer(path, "rooms", to);
    }
  }
}
