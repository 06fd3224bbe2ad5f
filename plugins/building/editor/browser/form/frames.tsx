import type { ComponentChildren } from "preact";
import { useContext, useId } from "preact/hooks";
import type { Complaint, Path } from "../../wire.ts";
import { Complaints } from "../dialog.tsx";
import { startsWith } from "../values.ts";
import { capitalise } from "../words.ts";
import { FormComplaints, type FieldProps, type Wiring } from "./context.ts";

/** At its own field, a complaint need not say where it is. */
const shortened = (complaint: Complaint): Complaint => ({
  ...complaint,
  message: capitalise(
    complaint.message
      .replace(/^(\S+|The file) has a bad "[^"]+": /, "")
      .replace(
        /^too small: expected string to have >=1 characters|^(\S+|The file) needs the key "[^"]+"/,
        "this needs a value",
      )
      .replace(/^\S+\.\S+ (?=refers|has|is)/, "this "),
  ),
});

/** The complaints at or under a path, but for those under `drawn` keys, whose own fields show them. */
export function useComplaints(path: Path, drawn: readonly string[] = []): Complaint[] {
  return useContext(FormComplaints)
    .filter(
      (each) =>
        each.path && startsWith(each.path, path) && !drawn.includes(each.path[path.length] ?? "\n"),
    )
    .map(shortened);
}

/** The label, hint and complaints around one control. */
export function ControlFrame(
  props: FieldProps & {
    control: (wiring: Wiring) => ComponentChildren;
    isFlag?: boolean;
    beside?: ComponentChildren;
  },
) {
  const { schema, path, label, isBare, tools, control, isFlag, beside } = props;
  const id = useId();
  const complaints = useComplaints(path);
  const input = control({
    id,
    "aria-invalid": complaints.length > 0,
    "aria-describedby": `${id}-notes`,
  });
  return (
    <div class={`field ${isBare && !isFlag ? "bare" : ""}`} data-key={path.at(-1)}>
      <div class="head">
        {isFlag && input}
        <label class="label" for={id}>
          {label}
        </label>
        {!isBare && beside}
        {(!isBare || isFlag) && tools}
      </div>
      {!isFlag && (
        <div class="control">
          {input}
          {isBare && tools}
        </div>
      )}
      <div id={`${id}-notes`} class="notes">
        {!isBare && schema.description && <p class="hint">{schema.description}</p>}
        <Complaints list={complaints} />
      </div>
    </div>
  );
}

/** The same around several fields. */
export function GroupFrame(
  props: FieldProps & {
    drawn: readonly string[];
    children: ComponentChildren;
    before?: ComponentChildren;
    isCard?: boolean;
  },
) {
  const { schema, path, label, isBare, tools, drawn, children, before, isCard } = props;
  const isQuiet = isBare && !tools && !before;
  return (
    <div
      class={`field group ${isCard && !isQuiet ? "card" : ""}`}
      role="group"
      aria-label={label}
      data-key={path.at(-1)}
    >
      {!isQuiet && (
        <div class="head">
          {before ?? <span class="label">{label}</span>}
          {tools}
        </div>
      )}
      {!isBare && schema.description && <p class="hint">{schema.description}</p>}
      {children}
      <Complaints list={useComplaints(path, drawn)} />
    </div>
  );
}

/** Moves the focus into a field that is about to be drawn. */
export function focusSoon(from: Element, key: string): void {
  const group = from.closest('[role="group"]');
  setTimeout(() => {
    const fields = [...(group?.querySelectorAll(`[data-key="${CSS.escape(key)}"]`) ?? [])];
    const field = fields.find((each) => each.parentElement?.closest('[role="group"]') === group);
    if (document.activeElement?.matches("input, textarea") && document.activeElement !== from)
      return;
    (
      field?.querySelector<HTMLElement>("input, textarea") ??
      field?.querySelector<HTMLElement>(".control select, .chips button, .node")
    )?.focus();
  });
}
