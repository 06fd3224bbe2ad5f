import { z, type Path } from "runo";
import { originalOf, reference, resolveId, type Inspector } from "runo/world";

/** Items that belong somewhere, and that a reset puts back. */
export interface Placement {
  /** The whole id of their type. */
  readonly item: string;
  readonly count?: number | undefined;
  /** What each of them holds. */
  readonly contents?: readonly Placement[] | undefined;
}

/** A placement as a zone file has it: a bare id will do, and ids may be short. */
export type WrittenPlacement =
  | string
  | {
      item: string;
      count?: number | undefined;
      contents?: readonly WrittenPlacement[] | undefined;
    };

const MOST_PLACED = 1000;

const placement: z.ZodType<WrittenPlacement> = z.union([
  reference("items"),
  z.object({
    item: reference("items"),
    count: z.int().min(1).optional(),
    contents: z.lazy(() => z.array(placement)).optional(),
  }),
]);

const total = (written: readonly WrittenPlacement[] = []): number =>
  written.reduce(
    (sum, each) =>
      sum + (typeof each === "string" ? 1 : (each.count ?? 1) * (1 + total(each.contents))),
    0,
  );

/** The schema of a list like `[rope, { item: sack, count: 2, contents: [coin] }]`. */
export const placements = () =>
  z
    .array(placement)
    .refine((list) => total(list) <= MOST_PLACED, `a list may place up to ${MOST_PLACED} items`);

/** Makes the ids of a list whole. */
export const resolvePlacements = (
  written: readonly WrittenPlacement[],
  zone: string,
): Placement[] =>
  written.map((each) =>
    typeof each === "string"
      ? { item: resolveId(each, originalOf(zone)) }
      : {
          item: resolveId(each.item, originalOf(zone)),
          count: each.count ?? 1,
          contents: resolvePlacements(each.contents ?? [], zone),
        },
  );

/** Reports the ids in the list at `path` that name no item. */
export function checkPlacements(
  written: readonly WrittenPlacement[],
  path: Path,
  inspector: Inspector,
): void {
  for (const [at, each] of written.entries()) {
    inspector.refer([...path, at], "items", typeof each === "string" ? each : each.item);
    if (typeof each !== "string")
      checkPlacements(each.contents ?? [], [...path, at, "contents"], inspector);
  }
}
