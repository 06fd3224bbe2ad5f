import type { ReadContext } from "../diku/records.ts";
import type { Scanner } from "../diku/scanner.ts";
import type { Link } from "../model.ts";
import { quoted } from "../report.ts";

const MESSAGES = 7;
/** The lengths of the lists before version 3.0, which ends each with -1 instead. */
const OLD = { types: 5, rooms: 1 };
const RATES = 2;
const TYPE_NAMES = new Map([
  ["liq container", "drink"],
  ["liqcontainer", "drink"],
  ["drinkcon", "drink"],
  ["fire weapon", "furniture"],
]);

/** DikuMUD had room for six wares and early Circle for five, so they are counted up to the messages. */
function countWares(scanner: Scanner, heading: number): number {
  let lines = 0;
  scanner.goTo(heading + 1);
  for (; /^-?[\d.][^~]*$/.test(scanner.peek() ?? ""); scanner.skipLine()) lines++;
  scanner.goTo(heading + 1);
  return Math.max(lines - RATES - OLD.types, 0);
}

export function readShop(
  { scanner, dialect, world }: ReadContext,
  { ref, at }: Link,
  isOld: boolean,
): void {
  const line = () => scanner.fields(1).join(" ");
  const number = () => scanner.number(line().split(" ")[0]);
  const list = (length: number) => {
    const entries: Link[] = [];
    for (let count = 0; !isOld || count < length; count++) {
      const entry = line();
      if (!entry.startsWith("-")) entries.push({ ref: entry, at: scanner.at });
      else if (!isOld) break;
    }
    return entries;
  };
  const rate = () => {
    const [written = ""] = scanner.fields(1);
    if (!/^\d*\.?\d+$/.test(written)) throw scanner.damage(`${quoted(written)} is not a rate`);
    return Number(written);
  };

  const stock = list(isOld ? countWares(scanner, at.line) : 0).map((ware) => ({
    ...ware,
    ref: String(Number.parseInt(ware.ref)),
  }));
  const [markup, offer] = [rate(), rate()];
  const names = [
    ...TYPE_NAMES,
    ...Object.values(dialect.itemTypes).map((name) => [name, name] as const),
  ];
  const buys = list(OLD.types).flatMap(({ ref: entry, at }) => {
    const [digits] = /^\d+/.exec(entry) ?? [];
    const [word = "", type] = digits
      ? [digits, dialect.itemTypes[Number(digits)]]
      : (names.find(([name]) => entry.toLowerCase().startsWith(name)) ?? []);
    if (entry.length > word.length && !isOld)
      world.report.note("rule", at, `shop ${ref}: the condition ${quoted(entry)} on what it buys.`);
    return type ?? [];
  });
  for (let count = 0; count < MESSAGES; count++) scanner.text();
  const [, , keeper, shunned] = [number(), number(), number(), number()];
  list(OLD.rooms);
  const [opens, closes] = [number(), number(), number(), number()];

  if (keeper < 0 || keeper === 65535)
    return world.report.note("reset", at, `shop ${ref} has no keeper.`);
  world.shops.add({ ref: String(keeper), at, stock, markup, offer, buys });
  if (opens > 0 || closes < 24) world.report.note("rule", at, `shop ${ref}: its hours.`);
  if (shunned > 0) world.report.note("rule", at, `shop ${ref}: whom it will not serve.`);
}
