import { createContext, type ComponentChildren, type FunctionComponent } from "preact";
import { useContext, useId, useState } from "preact/hooks";
import type { Path } from "../../wire.ts";
import { Icon, IconButton } from "../icons.tsx";
import { DIRECTIONS } from "../map/directions.ts";
import { isList, isRecord, moved, recordOf, textOf, withValue } from "../values.ts";
import { oneOf, titleOf, wordsOf } from "../words.ts";
import type { FieldProps } from "./context.ts";
import {
  AnythingField,
  ChoiceField,
  FlagField,
  MarkupField,
  TextField,
  wordFor,
} from "./controls.tsx";
import { ControlFrame, focusSoon, GroupFrame } from "./frames.tsx";
import { Picker } from "./picker.tsx";
import { blankOf, fits, shapeOf, type Group, type Shape } from "./shapes.ts";

/** An editor that is made for one key, such as a graph. `blank` is what the key starts as. */
export interface Widget {
  Editor: FunctionComponent<FieldProps>;
  blank: unknown;
}

export const Widgets = createContext<(path: Path) => Widget | undefined>(() => undefined);

/** Keys that are drawn even while they are empty, by the table or key that they are in. */
const USUAL: Record<string, readonly string[]> = {
  rooms: ["description", "exits", "items", "npcs"],
  items: ["description"],
  npcs: ["description"],
  shops: ["stock"],
  quests: ["summary"],
  socials: ["alone", "target"],
  alone: ["actor", "others"],
  target: ["actor", "target", "others"],
  self: ["actor", "others"],
  door: ["name", "state", "key"],
  exits: ["door"],
  legend: ["colour", "description"],
  cells: ["name", "description", "exits"],
  choices: ["goto", "accept"],
};

const SORTS = {
  text: "text",
  number: "a number",
  flag: "yes or no",
  reference: "a record",
  choice: "a choice",
  list: "a list",
  map: "a table",
  group: "in detail",
  either: "other",
  anything: "other",
};
const sortOf = (shape: Shape) =>
  shape.kind === "choice" && shape.values.length <= 2
    ? shape.values.map(wordFor).join(" / ")
    : SORTS[shape.kind];

/** Edits any value, by its schema. */
export function Field(props: FieldProps): ComponentChildren {
  const widget = useContext(Widgets)(props.path);
  const shape = shapeOf(props.schema);
  if (widget) return <widget.Editor {...props} />;
  switch (shape.kind) {
    case "text":
      return shape.isMarkup ? <MarkupField {...props} /> : <TextField {...props} shape={shape} />;
    case "number":
      return <TextField {...props} shape={shape} />;
    case "flag":
      return <FlagField {...props} />;
    case "choice":
      return <ChoiceField {...props} values={shape.values} />;
    case "reference":
      return (
        <ControlFrame
          {...props}
          control={(wiring) => (
            <Picker
              wiring={wiring}
              table={shape.table}
              value={textOf(props.value)}
              onChange={props.onChange}
            />
          )}
        />
      );
    case "list":
      return <ListField {...props} shape={shape} />;
    case "map":
      return <MapField {...props} shape={shape} />;
    case "group":
      return <GroupField {...props} shape={shape} />;
    case "either":
      return <EitherField {...props} shape={shape} />;
    case "anything":
      return <AnythingField {...props} />;
  }
}

/** Keys that have a value are fields. The others wait below them as buttons. */
export function GroupField(
  props: FieldProps & { shape: Group; without?: readonly string[]; isOpen?: boolean },
) {
  const { shape, value, path, label, onChange, without = [] } = props;
  const { short, isSwitch, required, properties } = shape;
  const widgetAt = useContext(Widgets);
  const [isOpened, setOpened] = useState(props.isOpen);
  const fields = short && !isRecord(value) ? { [short]: value } : recordOf(value);
  const set = (key: string, inner: unknown) => {
    const next = recordOf(withValue(fields, [key], inner));
    const others = Object.keys(next).filter((each) => each !== short);
    if (others.length > 0 || (short && isList(next[short]))) onChange(next);
    else onChange(short ? (next[short] ?? "") : (isSwitch ?? next));
  };

  if (short && !isRecord(value) && !isOpened) {
    const more = (
      <IconButton icon="more" label={`More about ${label}`} onClick={() => setOpened(true)} />
    );
    return (
      <Field
        {...props}
        schema={{ ...properties[short], description: props.schema.description ?? "" }}
        onChange={(inner) => set(short, inner)}
        tools={[more, props.tools]}
      />
    );
  }

  const usual =
    (path.length === 2
      ? USUAL[path[0] ?? ""]
      : (USUAL[path.at(-1) ?? ""] ??
        (/^(items|npcs)$/.test(path.at(-2) ?? "") ? [] : USUAL[path.at(-2) ?? ""]))) ?? [];
  const isOn = !isSwitch || value === true || isRecord(value);
  const keys = isOn ? Object.keys(properties).filter((key) => !without.includes(key)) : [];
  const isPinned = (key: string) => required.includes(key) || usual.includes(key);
  const drawn = keys.filter((key) => isPinned(key) || fields[key] !== undefined);
  const waiting = keys.filter((key) => !drawn.includes(key));
  const toggle = isSwitch && (
    <label class="label">
      <input
        type="checkbox"
        checked={isOn}
        onChange={() => onChange(isOn ? (props.tools ? false : undefined) : true)}
      />{" "}
      {label}
    </label>
  );
  return (
    <GroupFrame {...props} drawn={drawn} before={toggle || undefined} isCard={isOn}>
      {drawn.map((key) => (
        <Field
          key={key}
          schema={properties[key] ?? {}}
          value={fields[key]}
          onChange={(inner) => set(key, inner === "" && isPinned(key) ? undefined : inner)}
          path={[...path, key]}
          label={titleOf(key)}
          tools={
            !isPinned(key) && (
              <IconButton
                icon="remove"
                label={`Remove ${wordsOf(key)}`}
                onClick={() => set(key, undefined)}
              />
            )
          }
        />
      ))}
      {waiting.length > 0 && (
        <div class="chips">
          {waiting.map((key) => (
            <button
              key={key}
              type="button"
              aria-label={`Add ${wordsOf(key)}`}
              title={properties[key]?.description}
              onClick={({ currentTarget }) => {
                set(key, widgetAt([...path, key])?.blank ?? blankOf(properties[key] ?? {}));
                focusSoon(currentTarget, key);
              }}
            >
              {wordsOf(key)}
            </button>
          ))}
        </div>
      )}
    </GroupFrame>
  );
}

function ListField(props: FieldProps & { shape: Extract<Shape, { kind: "list" }> }) {
  const { shape, value, path, label, onChange } = props;
  const items = isList(value) ? value : value === undefined || value === null ? [] : [value];
  const set = (next: readonly unknown[]) =>
    onChange(
      shape.takesOne && next.length === 1
        ? next[0]
        : next.length > 0 || props.tools
          ? next
          : undefined,
    );
  const item = shapeOf(shape.item);
  const isOrdered = item.kind === "group" && !item.short;
  return (
    <GroupFrame {...props} drawn={Object.keys(items)}>
      <div class={item.kind === "number" ? "entries across" : "entries"}>
        {items.map((entry, at) => {
          const name = `${titleOf(oneOf(label))} ${at + 1}`;
          return (
            <Field
              schema={shape.item}
              value={entry}
              onChange={(inner) => set(items.with(at, inner ?? ""))}
              path={[...path, String(at)]}
              label={name}
              isBare
              tools={[
                isOrdered && at > 0 && (
                  <IconButton
                    icon="up"
                    label={`Move ${name} up`}
                    onClick={() => set(moved(items, at, at - 1))}
                  />
                ),
                <IconButton
                  icon="remove"
                  label={`Remove ${name}`}
                  onClick={() => set(items.toSpliced(at, 1))}
                />,
              ]}
            />
          );
        })}
      </div>
      <button
        type="button"
        class="add"
        aria-label={`Add to ${wordsOf(label)}`}
        onClick={({ currentTarget }) => {
          set([...items, blankOf(shape.item)]);
          focusSoon(currentTarget, String(items.length));
        }}
      >
        <Icon name="add" /> Add
      </button>
    </GroupFrame>
  );
}

function MapField(props: FieldProps & { shape: Extract<Shape, { kind: "map" }> }) {
  const { shape, value, path, label, onChange } = props;
  const [typed, setTyped] = useState("");
  const list = useId();
  const entries = recordOf(value);
  const key = typed.trim();
  const offered =
    shape.keys?.map(textOf) ?? (path.at(-1) === "exits" ? DIRECTIONS.map(({ name }) => name) : []);
  const add = (from: Element) => {
    if (!key) return;
    if (!Object.hasOwn(entries, key)) onChange({ ...entries, [key]: blankOf(shape.entry) });
    setTyped("");
    focusSoon(from, key);
  };
  return (
    <GroupFrame {...props} drawn={Object.keys(entries)}>
      <div class="entries keyed">
        {Object.entries(entries).map(([name, entry]) => (
          <Field
            key={name}
            schema={shape.entry}
            value={entry}
            onChange={(inner) => onChange({ ...entries, [name]: inner ?? "" })}
            path={[...path, name]}
            label={name}
            isBare
            tools={
              <IconButton
                icon="remove"
                label={`Remove ${name}`}
                onClick={() => onChange(withValue(entries, [name], undefined))}
              />
            }
          />
        ))}
      </div>
      <div class="new-key">
        <input
          list={list}
          aria-label={`Name of a new ${oneOf(label)}`}
          placeholder={`New ${oneOf(label)}…`}
          autocomplete="off"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            add(event.currentTarget);
          }}
        />
        <datalist id={list}>
          {offered
            .filter((each) => !Object.hasOwn(entries, each))
            .map((each) => (
              <option value={each} />
            ))}
        </datalist>
        {key && (
          <button
            type="button"
            class="add"
            aria-label={`Add ${key}`}
            onClick={(event) => add(event.currentTarget)}
          >
            <Icon name="add" /> Add
          </button>
        )}
      </div>
    </GroupFrame>
  );
}

/** A value that may be of several sorts: first the sort is chosen. */
function EitherField(props: FieldProps & { shape: Extract<Shape, { kind: "either" }> }) {
  const { shape, value, label, onChange } = props;
  const shapes = shape.options.map(shapeOf);
  const [chosen, choose] = useState(shapes.findIndex(({ kind }) => kind !== "choice"));
  const fitting = shapes.findIndex((each) => fits(each, value));
  const at = fitting >= 0 && value !== "" ? fitting : Math.max(chosen, 0);
  const sorts = (
    <select
      class="quiet"
      aria-label={`Sort of ${wordsOf(label)}`}
      onChange={({ currentTarget: { selectedIndex } }) => {
        choose(selectedIndex);
        const blank = blankOf(shape.options[selectedIndex] ?? {});
        onChange(
          shapes[selectedIndex]?.kind === "list" && typeof value === "string" ? [value] : blank,
        );
      }}
    >
      {shapes.map((each, index) => (
        <option selected={index === at}>{sortOf(each)}</option>
      ))}
    </select>
  );
  return (
    <Field
      {...props}
      schema={{ ...shape.options[at], description: props.schema.description ?? "" }}
      tools={[sorts, props.tools]}
    />
  );
}
