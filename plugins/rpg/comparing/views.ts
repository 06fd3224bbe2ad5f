import { defineViews, lines, markup, span, table, type Text } from "runo";
import { theItem, type Item } from "runo/items";

/** One figure of two items. More is better. */
export interface Row {
  name: string;
  own: number;
  theirs: number;
}

/** With no rival, the slot is empty. */
interface Comparison {
  rival: Item | undefined;
  rows: readonly Row[];
}

function verdict(rows: readonly Row[]): string {
  const gains = rows.some(({ own, theirs }) => own > theirs);
  const loses = rows.some(({ own, theirs }) => own < theirs);
  if (gains && loses) return "better in some ways, and worse in others, than";
  if (gains) return "better than";
  return loses ? "worse than" : "no different from";
}

const difference = ({ own, theirs }: Row): Text => {
  const change = Math.round((own - theirs) * 100) / 100;
  if (change === 0) return "";
  return change > 0 ? span("success", `+${change}`) : span("error", String(change));
};

export const comparingViews = defineViews("comparing", {
  comparisons: (item: Item, all: readonly Comparison[]): Text =>
    lines(
      ...all.flatMap(({ rival, rows }) => [
        rival
          ? markup`${theItem(item, true)} is ${verdict(rows)} ${theItem(rival)}.`
          : markup`You have nothing on where ${theItem(item)} would go.`,
        rows.length > 0 &&
          table(
            rows.map((row) =>
              rival
                ? [row.name, `${row.own} against ${row.theirs}`, difference(row)]
                : [row.name, difference(row)],
            ),
          ),
      ]),
    ),
  damage: (): Text => "average damage",
  resistance: (type: string): Text => `resistance to ${type}`,
  notGear: (item: Item) => markup`${theItem(item, true)} is nothing to wear or wield.`,
  unknown: (item: Item) => markup`You cannot tell what ${theItem(item)} would do.`,
  alreadyOn: (item: Item) => markup`You have ${theItem(item)} on. Name something else to compare.`,
});
