import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { AskDialog } from "../dialog.tsx";
import { Icon } from "../icons.tsx";
import { linkTo } from "../router.ts";

const MOST_ROWS = 300;

interface Props {
  title: string;
  /** What one entry is called. */
  noun: string;
  /** The route of the list. An entry's id follows it. */
  route: readonly string[];
  entries: readonly { id: string; name: string; isUnsaved: boolean }[];
  selected: string;
  /** Shown while none is selected. */
  about: string;
  /** Absent if nothing may be added. */
  onAdd: ((name: string) => void) | undefined;
  children: ComponentChildren;
}

/** A list beside the form of its selected entry. A narrow screen shows one or the other. */
export function ListScreen({
  title,
  noun,
  route,
  entries,
  selected,
  about,
  onAdd,
  children,
}: Props) {
  const [words, setWords] = useState("");
  const [isAdding, setAdding] = useState(false);
  const shown = entries.filter(({ id, name }) =>
    `${id}\n${name}`.toLowerCase().includes(words.trim().toLowerCase()),
  );
  const [list, detail] = [useRef<HTMLUListElement>(null), useRef<HTMLElement>(null)];
  const first = useRef(selected);
  useLayoutEffect(() => {
    list.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
    // Otherwise the way to the form would lead through the rest of the list.
    if (selected && selected !== first.current) detail.current?.focus();
    first.current = "";
  }, [selected]);
  return (
    <div class={`listing ${selected ? "open" : ""}`}>
      <section class="list" aria-label={`The list of ${title}`}>
        <div class="toolbar">
          <h1>{title}</h1>
          <span class="spacer" />
          <button disabled={!onAdd} aria-label={`New ${noun}`} onClick={() => setAdding(true)}>
            <Icon name="add" /> New
          </button>
        </div>
        <input
          type="search"
          aria-label={`Filter ${title}`}
          placeholder="Filter…"
          value={words}
          onInput={(event) => setWords(event.currentTarget.value)}
        />
        <ul ref={list}>
          {shown.slice(0, MOST_ROWS).map(({ id, name, isUnsaved }) => (
            <li key={id}>
              <a href={linkTo(...route, id)} aria-current={id === selected ? "page" : undefined}>
                <span>{name}</span>
                {isUnsaved && id !== selected ? (
                  <span class="badge">unsaved</span>
                ) : (
                  name !== id && <code>{id}</code>
                )}
              </a>
            </li>
          ))}
          {shown.length > MOST_ROWS && (
            <li class="hint">Filter to find the other {shown.length - MOST_ROWS}.</li>
          )}
          {shown.length === 0 && <li class="hint">{words ? "None matches." : "None yet."}</li>}
        </ul>
      </section>
      <section ref={detail} class="detail" tabIndex={-1} aria-label={`The selected ${noun}`}>
        {selected ? (
          [
            <h1 class="back">
              <a href={linkTo(...route)}>‹ {title}</a>
            </h1>,
            children,
          ]
        ) : (
          <div class="empty">
            <Icon name={route.at(-1) ?? ""} />
            <p>{about}</p>
          </div>
        )}
      </section>
      {isAdding && onAdd && (
        <AskDialog
          title={`New ${noun}`}
          label="Name"
          action={`Add ${noun}`}
          onSubmit={onAdd}
          onClose={() => setAdding(false)}
        />
      )}
    </div>
  );
}
