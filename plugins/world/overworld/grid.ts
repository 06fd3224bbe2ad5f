import { DIRECTIONS, exitName, type Exit, type Room } from "runo/rooms";
import { resolveId } from "runo/world";
import { parseCell } from "./cell-name.ts";
import { MOST_TERRAINS, type Cell, type Section, type Terrain } from "./section.ts";

/** The eight directions that stay on the grid. */
export const COMPASS = DIRECTIONS.filter(({ step }) => step[2] === 0);

/** How many cells' rooms are kept ready. The rest are made when they are wanted. */
const MOST_KEPT = 4096;
const UNKNOWN = MOST_TERRAINS;

/** A cell's column and row. Rows count southwards. */
export interface Point {
  column: number;
  row: number;
}

/** What a cell looks like from a distance. */
export interface Face {
  name: string;
  symbol: string;
  colour?: string | undefined;
}

/** One zone's painted terrain, at a byte for each cell. */
export class Grid {
  readonly zone: string;
  readonly written: Section;
  readonly width: number;
  readonly height: number;
  readonly #terrains: Terrain[];
  readonly #bytes: Uint8Array;
  readonly #cells = new Map<number, Cell>();
  readonly #rooms = new Map<number, Room>();

  constructor(zone: string, written: Section) {
    this.zone = zone;
    this.written = written;
    this.width = usualWidth(written.grid);
    this.height = written.grid.length;
    this.#terrains = Object.entries(written.legend).map(([symbol, rest]) => ({ ...rest, symbol }));
    const codes = new Map(this.#terrains.map(({ symbol }, code) => [symbol, code]));
    this.#bytes = new Uint8Array(this.width * this.height).fill(UNKNOWN);
    for (const [row, text] of written.grid.entries()) {
      let column = 0;
      for (const symbol of text)
        if (column < this.width)
          this.#bytes[row * this.width + column++] = codes.get(symbol) ?? UNKNOWN;
    }
    for (const [name, cell] of Object.entries(written.cells)) {
      const point = parseCell(name);
      if (point && this.contains(point.column, point.row))
        this.#cells.set(this.#index(point.column, point.row), cell);
    }
  }

  contains(column: number, row: number): boolean {
    return this.#index(column, row) >= 0;
  }

  idAt(column: number, row: number): string {
    return `${this.zone}:${column},${row}`;
  }

  terrainAt(column: number, row: number): Terrain | undefined {
    return this.#terrains[this.#bytes[this.#index(column, row)] ?? UNKNOWN];
  }

  /** What the file says of this cell in particular. */
  cellAt(column: number, row: number): Cell | undefined {
    return this.#cells.get(this.#index(column, row));
  }

  faceAt(column: number, row: number): Face | undefined {
    const terrain = this.terrainAt(column, row);
    const cell = this.cellAt(column, row);
    if (!terrain || !cell) return terrain;
    const { name = terrain.name, symbol = terrain.symbol, colour = terrain.colour } = cell;
    return { name, symbol, colour };
  }

  /** An impassable cell is no room, so nothing can put anyone there. */
  roomAt(column: number, row: number): Room | undefined {
    const terrain = this.terrainAt(column, row);
    if (!terrain || terrain.impassable) return undefined;
    const index = this.#index(column, row);
    let room = this.#rooms.get(index);
    if (!room) {
      const {
        name = terrain.name,
        description = terrain.description ?? "",
        features = [],
      } = this.#cells.get(index) ?? {};
      const exits = this.#exitsAt(column, row);
      room = {
        id: this.idAt(column, row),
        zone: this.zone,
        name,
        description,
        exits,
        features: [...features, ...(terrain.features ?? [])],
      };
      if (this.#rooms.size >= MOST_KEPT) this.#rooms.clear();
      this.#rooms.set(index, room);
    }
    return room;
  }

  /** The exits that the file gives a cell. */
  entrancesAt(column: number, row: number): Exit[] {
    return Object.entries(this.cellAt(column, row)?.exits ?? {}).map(([word, exit]) => ({
      ...exit,
      name: exitName(word),
      to: resolveId(exit.to, this.zone),
    }));
  }

  #exitsAt(column: number, row: number): Exit[] {
    const entrances = this.entrancesAt(column, row);
    const exits: Exit[] = [];
    for (const {
      name,
      step: [east, north],
    } of COMPASS) {
      const entrance = entrances.find((each) => each.name === name);
      const beyond = this.terrainAt(column + east, row - north);
      if (entrance) exits.push(entrance);
      else if (beyond && !beyond.impassable)
        exits.push({ name, to: this.idAt(column + east, row - north) });
    }
    return [...exits, ...entrances.filter((each) => !exits.includes(each))];
  }

  /** -1 for a cell that is off the grid. */
  #index(column: number, row: number): number {
    const inside = column >= 0 && column < this.width && row >= 0 && row < this.height;
    return inside ? row * this.width + column : -1;
  }
}

/** The number of symbols in a row, some of which may take two UTF-16 units. */
export const lengthOf = (row: string): number =>
  row.length - (row.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);

/** The width that most rows have, so that a slip in the first row is blamed on that row. */
function usualWidth(rows: readonly string[]): number {
  const counts = new Map<number, number>();
  for (const width of rows.map(lengthOf)) counts.set(width, (counts.get(width) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? 0;
}
