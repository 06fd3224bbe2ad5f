import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Complaint, Path } from "../wire.ts";
import { FormComplaints } from "./form/context.ts";
import { useAttempt } from "./hooks.ts";
import { startsWith } from "./values.ts";

export const Complaints = ({ list, id }: { list: readonly Complaint[]; id?: string }) =>
  list.length > 0 && (
    <div class="complaints" role="alert" id={id}>
      {list.map(({ message }) => (
        <p>{message}</p>
      ))}
    </div>
  );

interface Props {
  title: string;
  action: string;
  isDangerous?: boolean;
  isReady?: boolean;
  /** The dialog closes when this resolves, and shows why if it rejects. */
  onSubmit: () => Promise<unknown>;
  onClose: () => void;
  children: ComponentChildren;
  /** The value that its fields edit. They show the complaints about that. */
  path?: Path;
  /** Further actions, by their labels. */
  others?: Record<string, () => Promise<unknown>>;
}

export function Dialog({
  title,
  action,
  isDangerous,
  isReady = true,
  onSubmit,
  onClose,
  children,
  path,
  others = {},
}: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const { attempt, complaints, isBusy } = useAttempt();
  const close = () => {
    dialog.current?.close();
    onClose();
  };
  const run = (work: () => Promise<unknown>) => attempt(() => work().then(close));
  const isAtField = (each: Complaint) => path !== undefined && startsWith(each.path ?? [], path);
  useLayoutEffect(() => dialog.current?.showModal(), []);

  return (
    <dialog ref={dialog} aria-labelledby={heading} onCancel={close}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          // It may stand inside another form.
          event.stopPropagation();
          run(onSubmit);
        }}
      >
        <h2 id={heading}>{title}</h2>
        <FormComplaints.Provider value={complaints.filter(isAtField)}>
          {children}
        </FormComplaints.Provider>
        <Complaints list={complaints.filter((each) => !isAtField(each))} />
        <div class="buttons">
          {Object.entries(others).map(([label, work]) => (
            <button type="button" class="danger" onClick={() => run(work)}>
              {label}
            </button>
          ))}
          <span class="spacer" />
          <button type="button" onClick={close}>
            Cancel
          </button>
          <button class={isDangerous ? "danger" : "primary"} disabled={!isReady} aria-busy={isBusy}>
            {action}
          </button>
        </div>
      </form>
    </dialog>
  );
}

interface AskProps extends Pick<Props, "title" | "action" | "onClose"> {
  label: string;
  start?: string;
  hint?: (text: string) => string;
  onSubmit: (text: string) => Promise<unknown> | void;
}

/** A dialog that asks for one line of text. */
export function AskDialog({ label, start = "", hint, onSubmit, ...rest }: AskProps) {
  const [text, setText] = useState(start);
  return (
    <Dialog {...rest} onSubmit={async () => onSubmit(text.trim())}>
      <label class="field">
        <span class="label">{label}</span>
        <input
          required
          autocomplete="off"
          value={text}
          onFocus={(event) => event.currentTarget.select()}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      {hint && <p class="hint">{hint(text.trim())}</p>}
    </Dialog>
  );
}
