import type { Chart, Exit } from "./chart.ts";
import type { Cell } from "./directions.ts";

/** What the map shows. */
export interface Scene {
  chart: Chart;
  floor: number;
  selected: string;
  /** The cell of the selected room, if it is on this floor. */
  here: Cell | undefined;
  canEdit: boolean;
}

/** What a builder can ask of the map, by pointer or by keyboard. */
export interface MapActions {
  select(room: string): void;
  climb(floors: number): void;
  /** An exit is wanted from the selected room to a cell, which may have a room or be empty. */
  reach(exit: string, cell: Cell): void;
  move(room: string, cell: Cell): void;
  editExit(exit: Exit): void;
  dig(cell: Cell): void;
}
