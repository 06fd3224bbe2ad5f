import type { Offer } from "../menu.tsx";
import type { Item, PanelData } from "../panel-data.ts";

type Run = (command: string) => void;

/** The letters of `attrib` that are worth a word. */
const STATES = [
  ["w", "worn"],
  ["l", "wielded"],
] as const;

export function People({ people, run }: { people: NonNullable<PanelData["people"]>; run: Run }) {
  if (people.length === 0) return <p class="nothing">Nobody else is here.</p>;
  return (
    <ul class="things" aria-label="People">
      {people.map(({ id, name, kind }) => (
        <li key={id}>
          <button
            class={kind === "npc" ? "npc" : "player"}
            title={`look ${name}`}
            onClick={() => run(`look ${name}`)}
          >
            {name}
          </button>
        </li>
      ))}
    </ul>
  );
}

interface Props {
  items: readonly Item[];
  run: Run;
  offer(this: void, offer: Offer): void;
  /** What to say when there are none. */
  none?: string;
}

/** Items that look alike share a row, and the menu is that of the first. */
export function Items({ items, run, offer, none }: Props) {
  if (items.length === 0) return none ? <p class="nothing">{none}</p> : null;
  const rows = new Map<string, { item: Item; count: number }>();
  for (const item of items) {
    const key = `${item.attrib} ${item.name}`;
    const { item: first = item, count = 0 } = rows.get(key) ?? {};
    rows.set(key, { item: first, count: count + 1 });
  }

  return (
    <ul class="things" aria-label="Items">
      {[...rows].map(([key, { item, count }]) => {
        const { name, attrib = "", verbs: choices = [] } = item;
        const state = STATES.find(([letter]) => attrib.includes(letter))?.[1];
        const choose = (event: Event & { currentTarget: HTMLElement }) => {
          event.preventDefault();
          if (choices.length > 0) offer({ anchor: event.currentTarget, title: name, choices });
          else run(`look ${name}`);
        };
        return (
          <li key={key}>
            <button
              class="item"
              aria-haspopup={choices.length > 0 && "menu"}
              onClick={choose}
              onContextMenu={choose}
            >
              {name} {count > 1 && <small>×{count}</small>} {state && <small>{state}</small>}
            </button>
          </li>
        );
      })}
    </ul>
  );
}
