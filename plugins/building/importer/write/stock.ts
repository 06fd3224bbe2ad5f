import { STOCK_ITEMS, stockSpell } from "../stock/spells.ts";
import { TREES } from "../stock/trees.ts";
import { slug } from "../text/names.ts";
import type { WriteContext } from "./records.ts";
import { Commented, toYaml, type Data } from "./yaml.ts";

const HEAD =
  "# The trees and spells that the imported zones share. An edit here changes them all.\n";
const STAND_IN = "A stand-in: Runo lacks what the old spell worked on.";

/** The zone of those stock trees and spells that the world uses, if it uses any. */
export function writeStock({ world, ids }: WriteContext): string | undefined {
  const used = new Set([...world.npcs.values()].flatMap(({ trees = [] }) => trees));
  const trees = Object.entries(TREES).filter(([name]) => used.has(name));
  const names = new Set([
    ...trees.flatMap(([, { spells = [] }]) => spells),
    ...[...world.items.values()].flatMap(({ magic }) => magic?.spells ?? []),
  ]);
  const spells = [...names].sort().flatMap((name) => stockSpell(name) ?? []);
  if (trees.length + spells.length === 0) return undefined;

  const zone = {
    zone: ids.stock,
    name: "Stock trees and spells",
    trees: new Map(trees.map(([name, { about, tree }]) => [name, new Commented(about, tree)])),
    spells: new Map(
      spells.map(({ name, keys, isStandIn }): [string, Data] => {
        const record = { name, ...keys, level: keys.level !== 1 && keys.level };
        return [slug(name), isStandIn ? new Commented(STAND_IN, record) : record];
      }),
    ),
    items: new Map(
      Object.entries(STOCK_ITEMS).filter(([id]) => spells.some(({ keys }) => keys.creates === id)),
    ),
  };
  return HEAD + toYaml(zone);
}
