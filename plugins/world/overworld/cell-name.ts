/** The column and row in a cell's name, such as `3,4`, counted from 0 at the top left. */
export function parseCell(name: string): { column: number; row: number } | undefined {
  const [, column, row] = /^(0|[1-9]\d*),(0|[1-9]\d*)$/.exec(name) ?? [];
  return column && row ? { column: Number(column), row: Number(row) } : undefined;
}
