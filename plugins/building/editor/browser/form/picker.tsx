import { useState } from "preact/hooks";
import type { Hit } from "../../wire.ts";
import { useAnswer } from "../hooks.ts";
import { Icon } from "../icons.tsx";
import { linkToPlace } from "../router.ts";
import { get } from "../server.ts";
import { save, state, tellRefusal } from "../store.ts";
import { recordOf, valueAt } from "../values.ts";
import { idFor, nameOf, oneOf, splitId, takenIds } from "../words.ts";
import type { Wiring } from "./context.ts";

const MOST_OPTIONS = 30;
/** Records that need only a name can be made on the spot. */
const QUICK = ["items", "npcs"];

interface Props {
  wiring: Wiring;
  table: string;
  value: string;
  onChange: (id: string) => void;
}

/** Chooses a record by its name, from this zone or any other. An id can also just be typed. */
export function Picker({ wiring, table, value, onChange }: Props) {
  const { id: zone = "", data = {} } = state.zone ?? {};
  const [typed, setTyped] = useState<string>();
  const [active, setActive] = useState(0);
  const words = typed?.trim().toLowerCase() ?? "";
  const tables = table ? [table] : (state.overview?.tables ?? []);
  const far = useAnswer(
    () => (words ? get<Hit[]>("search", { words, table }) : undefined),
    [words],
    { wait: 150 },
  );

  const choose = (id: string) => {
    onChange(id);
    setTyped(undefined);
  };
  const make = (name: string) => {
    const id = idFor(name, takenIds(data, table), oneOf(table));
    choose(id);
    save(`Added the ${oneOf(table)} ${name}`, [
      { zone, path: [table, id], value: { name }, expected: {} },
    ]).catch(tellRefusal);
  };
  const known =
    typed === undefined
      ? []
      : [
          ...tables.flatMap((each) =>
            Object.entries(recordOf(data[each])).map(([id, record]) => ({
              id,
              name: nameOf(record, id),
            })),
          ),
          ...(words && far ? far : [])
            .filter((hit) => hit.zone !== zone)
            .map((hit) => ({ id: `${hit.zone}:${hit.path[1]}`, name: hit.name })),
        ].filter(({ id, name }) => `${id}\n${name}`.toLowerCase().includes(words));
  const options = known
    .slice(0, MOST_OPTIONS)
    .map(({ id, name }) => ({ name, note: id, pick: () => choose(id) }));
  if (
    typed?.trim() &&
    QUICK.includes(table) &&
    !known.some(({ id, name }) => [id, name.toLowerCase()].includes(words))
  )
    options.push({
      name: `New ${oneOf(table)} “${typed.trim()}”`,
      note: "",
      pick: () => make(typed.trim()),
    });

  const onKeyDown = (event: KeyboardEvent) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && typed === undefined) setTyped("");
    else if (step) setActive((active + step + options.length) % Math.max(options.length, 1));
    else if (event.key === "Enter" && options[active]) options[active].pick();
    else if (event.key === "Escape" && options.length > 0) setTyped(undefined);
    else return;
    event.preventDefault();
  };

  const [home, id] = splitId(value, zone);
  const record = home === zone ? valueAt(data, [table, id]) : undefined;
  const list = `${wiring.id}-list`;
  return (
    <div class="picker">
      <input
        {...wiring}
        role="combobox"
        autocomplete="off"
        placeholder={`Choose ${table ? `the ${oneOf(table)}` : "a record"}…`}
        aria-autocomplete="list"
        aria-expanded={options.length > 0}
        aria-controls={list}
        aria-activedescendant={options[active] && `${list}-${active}`}
        value={typed || (record ? nameOf(record, id) : value)}
        onFocus={(event) => event.currentTarget.select()}
        onClick={() => setTyped(typed ?? "")}
        onBlur={() => setTyped(undefined)}
        onKeyDown={onKeyDown}
        onInput={({ currentTarget: { value: text } }) => {
          setTyped(text);
          setActive(0);
          onChange(text.trim());
        }}
      />
      {table && (record !== undefined || home !== zone) && (
        <a
          href={linkToPlace(home, id.includes(",") ? ["overworld", "cells", id] : [table, id])}
          aria-label={`Open ${value}`}
          title={`Open ${value}`}
        >
          <Icon name="open" />
        </a>
      )}
      <ul
        id={list}
        role="listbox"
        aria-label="Matches"
        hidden={options.length === 0}
        onMouseDown={(event) => event.preventDefault()}
      >
        {options.map(({ name, note, pick }, at) => (
          <li
            id={`${list}-${at}`}
            role="option"
            aria-selected={at === active}
            onClick={pick}
            ref={(item) => void (at === active && item?.scrollIntoView({ block: "nearest" }))}
          >
            {name} <code>{note}</code>
          </li>
        ))}
      </ul>
    </div>
  );
}
