import type { Data } from "../../wire.ts";
import { isRecord, listOf, recordOf, textOf } from "../values.ts";
import { splitId } from "../words.ts";
import { directionOf, keyOf, stepFrom, wayBack, type Cell } from "./directions.ts";

export interface Exit {
  from: string;
  /** As the file spells it. */
  word: string;
  name: string;
  zone: string;
  to: string;
  /** The state of the door that this side declares. */
  door: string | undefined;
  isHidden: boolean;
}

export interface Chart {
  cells: Map<string, Cell>;
  /** The room in each cell, by its key. */
  rooms: Map<string, string>;
  exits: Map<string, Exit[]>;
}

export const exitsOf = (zone: string, from: string, room: unknown): Exit[] =>
  Object.entries(recordOf(recordOf(room).exits)).map(([word, written]) => {
    const {
      to: target,
      door,
      hidden,
    } = isRecord(written) ? written : { to: written, door: undefined, hidden: false };
    const [home, to] = splitId(textOf(target), zone);
    const state = door ? textOf(recordOf(door).state) || "closed" : undefined;
    return {
      from,
      word,
      name: directionOf(word)?.name ?? word,
      zone: home,
      to,
      door: state,
      isHidden: hidden === true,
    };
  });

/** Of the exits of the room that `exit` leads to, the one that comes back. */
export function returnOf(exit: Exit, zone: string, beyond: readonly Exit[] = []): Exit | undefined {
  const back = beyond.filter(
    (each) => each.zone === zone && each.to === exit.from && each !== exit,
  );
  return (
    back.find(({ name }) => name === wayBack(exit.name)) ??
    (back.length === 1 ? back[0] : undefined)
  );
}

/** The free cell nearest to one, on its floor. */
export function freeNear(taken: ReadonlyMap<string, unknown>, cell: Cell): Cell {
  for (let reach = 0; ; reach++) {
    for (let along = -reach; along <= reach; along++) {
      for (const step of [
        [reach, along, 0],
        [along, -reach, 0],
        [-reach, along, 0],
        [along, reach, 0],
      ] as const)
        if (!taken.has(keyOf(stepFrom(cell, step)))) return stepFrom(cell, step);
    }
  }
}

/** Gives every room a cell: its own `coords`, or else the one that its exits suggest. */
export function chartOf(zone: string, records: Data): Chart {
  const chart: Chart = { cells: new Map(), rooms: new Map(), exits: new Map() };
  const ways = new Map<string, { to: string; step: Cell | undefined }[]>(
    Object.keys(records).map((id) => [id, []]),
  );
  let east = -2;
  const put = (id: string, wanted: Cell) => {
    const cell = freeNear(chart.rooms, wanted);
    chart.cells.set(id, cell);
    chart.rooms.set(keyOf(cell), id);
    east = Math.max(east, cell[0]);
  };

  for (const [id, room] of Object.entries(records)) {
    const exits = exitsOf(zone, id, room);
    chart.exits.set(id, exits);
    for (const { to, word } of exits.filter((exit) => exit.zone === zone && ways.has(exit.to))) {
      const step = directionOf(word)?.step;
      ways.get(id)?.push({ to, step });
      ways.get(to)?.push({ to: id, step: step && stepFrom([0, 0, 0], step, -1) });
    }
    const [x, y, floor = 0] = listOf(recordOf(room).coords).map(Number);
    if (x !== undefined && y !== undefined) put(id, [x, y, floor]);
  }

  const seen = new Set<string>();
  for (const root of ways.keys()) {
    if (seen.has(root)) continue;
    // Exits with a direction are followed first, so that the others take only the cells that are left.
    const later: [string, Cell][] = [[root, [east + 2, 0, 0]]];
    for (const start of later) {
      const queue = [start];
      for (const [id, wanted] of queue) {
        if (seen.has(id)) continue;
        seen.add(id);
        if (!chart.cells.has(id)) put(id, wanted);
        const cell = chart.cells.get(id) ?? wanted;
        for (const { to, step } of ways.get(id) ?? [])
          (step ? queue : later).push([to, step ? stepFrom(cell, step) : cell]);
      }
    }
  }
  return chart;
}
