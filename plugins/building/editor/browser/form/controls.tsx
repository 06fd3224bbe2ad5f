import { useRef, useState } from "preact/hooks";
import { hasMarkup, Markup } from "../text.tsx";
import { textOf } from "../values.ts";
import { durationOf } from "../words.ts";
import type { FieldProps } from "./context.ts";
import { ControlFrame } from "./frames.tsx";
import type { Shape } from "./shapes.ts";

const STYLES = [
  "feature",
  "item",
  "npc",
  "exit",
  "room",
  "speech",
  "strong",
  "em",
  "dim",
  "danger",
];

const asNumber = (text: string) => (String(Number(text)) === text ? Number(text) : text);
export const wordFor = (value: unknown): string =>
  typeof value === "boolean" ? (value ? "yes" : "no") : textOf(value);

/** For a `select` whose choice acts at once. While it is shut, an arrow or a letter would choose without showing the list. */
export function openMenu(event: KeyboardEvent & { currentTarget: HTMLSelectElement }): void {
  const isChoosing = /^(Arrow.*|Home|End|Page.*|\S)$/.test(event.key);
  if (!isChoosing || event.ctrlKey || event.metaKey || !("showPicker" in event.currentTarget))
    return;
  event.preventDefault();
  event.currentTarget.showPicker();
}

export function TextField(
  props: FieldProps & { shape: Extract<Shape, { kind: "text" | "number" }> },
) {
  const { schema, shape, value, onChange } = props;
  const isNumeric = shape.kind === "number" || shape.takesNumbers;
  const isColour = shape.kind === "text" && shape.isColour;
  const text = textOf(value);
  const shared = {
    value: text,
    placeholder: textOf(schema.default),
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
      onChange(isNumeric ? asNumber(currentTarget.value) : currentTarget.value),
  };
  // An input would drop the line breaks.
  const [isLong] = useState(text.includes("\n") || text.length > 48);
  return (
    <ControlFrame
      {...props}
      control={(wiring) =>
        isLong ? (
          <textarea {...wiring} {...shared} rows={1} />
        ) : isColour ? (
          <input {...wiring} {...shared} type="color" />
        ) : (
          [
            <input {...wiring} {...shared} autocomplete="off" class={isNumeric ? "short" : ""} />,
            typeof value === "number" && /\bmilliseconds\b/i.test(schema.description ?? "") && (
              <span class="hint duration">{durationOf(value)}</span>
            ),
          ]
        )
      }
    />
  );
}

/** Text with tags. Once it has any, it is shown below as a player will see it. */
export function MarkupField(props: FieldProps) {
  const area = useRef<HTMLTextAreaElement>(null);
  const text = textOf(props.value);
  const wrap = (tag: string) => {
    const { selectionStart: from = 0, selectionEnd: to = 0 } = area.current ?? {};
    props.onChange(
      `${text.slice(0, from)}<${tag}>${text.slice(from, to)}</${tag}>${text.slice(to)}`,
    );
    area.current?.focus();
    setTimeout(() => area.current?.setSelectionRange(from + tag.length + 2, to + tag.length + 2));
  };
  const styles = (
    <select
      class="quiet"
      aria-label="Style the selected words"
      value=""
      onKeyDown={openMenu}
      onChange={({ currentTarget }) => wrap(currentTarget.value)}
    >
      <option value="">Style</option>
      {STYLES.map((tag) => (
        <option>{tag}</option>
      ))}
    </select>
  );
  // A record's own description is in the preview at the top of its form.
  const isPreviewed =
    props.path.length === 3 && ["description", "line", "summary"].includes(props.path[2] ?? "");
  return (
    <ControlFrame
      {...props}
      beside={styles}
      control={(wiring) => (
        <div class="markup">
          <textarea
            {...wiring}
            ref={area}
            rows={1}
            class={props.path.at(-1) === "description" && !props.isBare ? "tall" : ""}
            value={text}
            onInput={(event) => props.onChange(event.currentTarget.value)}
          />
          {hasMarkup(text) && !isPreviewed && (
            <p class="terminal">
              <Markup source={text} />
            </p>
          )}
        </div>
      )}
    />
  );
}

export const FlagField = (props: FieldProps) => (
  <ControlFrame
    {...props}
    isFlag
    control={(wiring) => (
      <input
        {...wiring}
        type="checkbox"
        checked={(props.value ?? props.schema.default) === true}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
    )}
  />
);

export function ChoiceField(props: FieldProps & { values: readonly unknown[] }) {
  const current = props.value ?? props.schema.default;
  const values = props.values.includes(current) ? props.values : [current, ...props.values];
  return (
    <ControlFrame
      {...props}
      control={(wiring) => (
        <select
          {...wiring}
          onChange={(event) => props.onChange(values[event.currentTarget.selectedIndex])}
        >
          {values.map((value) => (
            <option selected={value === current}>{wordFor(value)}</option>
          ))}
        </select>
      )}
    />
  );
}

/** For a key whose schema says nothing. What is not JSON is taken as text. */
export function AnythingField(props: FieldProps) {
  const { value, onChange } = props;
  const [typed, setTyped] = useState<string>();
  const read = (text: string) => {
    setTyped(text);
    try {
      onChange(JSON.parse(text));
    } catch {
      onChange(text);
    }
  };
  const shown =
    typed ?? (typeof value === "string" ? value : (JSON.stringify(value, null, 2) ?? ""));
  return (
    <ControlFrame
      {...props}
      control={(wiring) => (
        <textarea
          {...wiring}
          class="code"
          rows={1}
          value={shown}
          onBlur={() => setTyped(undefined)}
          onInput={(event) => read(event.currentTarget.value)}
        />
      )}
    />
  );
}
