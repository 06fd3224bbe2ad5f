import { directionOf } from "./directions.ts";

export const LONGEST_ROUTE = 100;

const LEG =
  /(\d*)\s*(north(?:east|west)?|south(?:east|west)?|east|west|up|down|[ns][ew]|[nsewud])[\s,;]*/gy;

/** The directions of a route such as `3n2e`. `ne` is northeast; `n e` is two steps. */
export function parseRoute(route: string): string[] | undefined {
  const text = route.trim().toLowerCase();
  const steps: string[] = [];
  let end = 0;
  for (const [whole, digits, word = ""] of text.matchAll(LEG)) {
    const count = digits ? Number(digits) : 1;
    if (count < 1 || steps.length + count > LONGEST_ROUTE) return undefined;
    steps.push(...Array<string>(count).fill(directionOf(word)?.name ?? word));
    end += whole.length;
  }
  return end > 0 && end === text.length ? steps : undefined;
}
