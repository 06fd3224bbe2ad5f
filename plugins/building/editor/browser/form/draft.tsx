import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Edit, Path } from "../../wire.ts";
import { useAttempt } from "../hooks.ts";
import { differences, isSame, startsWith, valueAt, withoutBlanks, withValue } from "../values.ts";
import { FormComplaints } from "./context.ts";

/** Unsaved edits, by the zone and path of their form. They stay while the builder looks at other things. */
const drafts = new Map<string, readonly Edit[]>();
const keyOf = (zone: string, path: Path) => JSON.stringify([zone, ...path]);

addEventListener("beforeunload", (event) => drafts.size > 0 && event.preventDefault());

export const hasDraft = (zone: string, path: Path): boolean => drafts.has(keyOf(zone, path));
export const dropDraft = (zone: string, path: Path): void => void drafts.delete(keyOf(zone, path));

/** Begins a record that is not saved yet. */
export const startDraft = (zone: string, path: Path, value: unknown): void =>
  void drafts.set(keyOf(zone, path), [{ zone, path, value, expected: {} }]);

/** The ids in a table that have unsaved edits. */
export const draftsIn = (zone: string, table: string): string[] =>
  [...drafts.keys()].flatMap((key) => {
    const [inZone, inTable, id] = JSON.parse(key) as string[];
    return inZone === zone && inTable === table ? (id ?? []) : [];
  });

export type Draft = ReturnType<typeof useDraft>;

/**
 * The value at `path` of a file's `data`, with the builder's unsaved edits laid over it. Each edit
 * remembers what it replaces, so other people's changes to other keys come in without a clash.
 */
export function useDraft(
  zone: string,
  data: unknown,
  path: Path,
  send: (edits: Edit[]) => Promise<void>,
) {
  const key = keyOf(zone, path);
  const [, setCount] = useState(0);
  const { attempt, complaints, isBusy, forget } = useAttempt();
  const edits = drafts.get(key) ?? [];
  const keep = (next: readonly Edit[]) => {
    if (next.length > 0) drafts.set(key, next);
    else drafts.delete(key);
    setCount((count) => count + 1);
  };
  const saved = valueAt(data, path);
  const theirs = (edit: Edit) => valueAt(data, edit.path);
  const clashes = isBusy
    ? []
    : edits.filter(
        (edit) => !isSame(theirs(edit), edit.expected.value) && !isSame(theirs(edit), edit.value),
      );

  return {
    zone,
    path,
    value: edits.reduce(
      (value, edit) => withValue(value, edit.path.slice(path.length), edit.value),
      saved,
    ),
    isDirty: edits.length > 0,
    isBusy,
    complaints: complaints.filter(({ code }) => code !== "ZONE_CONFLICT" || clashes.length === 0),
    clashes: clashes.map((edit) => ({ path: edit.path, theirs: theirs(edit) })),
    set: (value: unknown) =>
      keep(
        differences(saved, value, path).map((at) => {
          const earlier = edits.find((edit) => startsWith(at, edit.path));
          const expected = earlier
            ? valueAt(earlier.expected.value, at.slice(earlier.path.length))
            : valueAt(data, at);
          return {
            zone,
            path: at,
            value: valueAt(value, at.slice(path.length)),
            expected: { value: expected },
          };
        }),
      ),
    settle(winner: "mine" | "theirs") {
      forget();
      keep(
        winner === "mine"
          ? edits.map((edit) => ({ ...edit, expected: { value: theirs(edit) } }))
          : edits.filter((edit) => !clashes.includes(edit)),
      );
    },
    discard() {
      forget();
      keep([]);
    },
    save: () =>
      attempt(async () => {
        const isWhole = (edit: Edit) => edit.path.length === path.length;
        await send(
          edits.map((edit) => ({
            ...edit,
            value: withoutBlanks(edit.value) ?? (isWhole(edit) ? edit.value : undefined),
          })),
        );
        // What was typed while the save was on its way is still to be saved.
        const sent = (edit: Edit) => edits.find((each) => isSame(each.path, edit.path));
        keep(
          (drafts.get(key) ?? [])
            .filter((edit) => !sent(edit) || !isSame(sent(edit)?.value, edit.value))
            .map((edit) =>
              sent(edit)
                ? { ...edit, expected: { value: withoutBlanks(sent(edit)?.value) } }
                : edit,
            ),
        );
      }),
  };
}

export const describeValue = (value: unknown): string =>
  value === undefined
    ? "nothing"
    : typeof value === "string"
      ? value.trim()
      : JSON.stringify(value, null, 1)
          .replace(/\s+/g, " ")
          .replace(/"(\w+)":/g, "$1:");

/** A form for a draft, with the bar that saves it. Ctrl+S does too. */
export function DraftForm({
  draft,
  isLocked,
  children,
}: {
  draft: Draft;
  isLocked: boolean;
  children: ComponentChildren;
}) {
  const { zone, path, isDirty, clashes, complaints } = draft;
  const form = useRef<HTMLFormElement>(null);
  const isOwn = (each: (typeof complaints)[number]) =>
    (each.zone ?? zone) === zone && each.path !== undefined && startsWith(each.path, path);
  const canSave = isDirty && clashes.length === 0;
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      form.current?.requestSubmit();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  useEffect(
    () => form.current?.querySelector(".complaints")?.scrollIntoView({ block: "center" }),
    [complaints[0]],
  );

  return (
    <form
      ref={form}
      class="draft"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        if (canSave) draft.save();
      }}
    >
      <fieldset disabled={isLocked}>
        <FormComplaints.Provider value={complaints.filter(isOwn)}>
          {children}
        </FormComplaints.Provider>
      </fieldset>
      <div class={`save-bar ${isDirty ? "dirty" : ""}`} hidden={isLocked && !isDirty}>
        {clashes.length > 0 && (
          <div class="clash" role="alert">
            <b>Someone else changed this while you were editing.</b>
            {clashes.map((clash) => (
              <p>
                Their <code>{clash.path.slice(path.length).join(".") || "version"}</code> is:{" "}
                <q>{describeValue(clash.theirs).slice(0, 400)}</q>
              </p>
            ))}
            <div class="buttons">
              <button type="button" onClick={() => draft.settle("mine")}>
                Keep mine
              </button>
              <button type="button" onClick={() => draft.settle("theirs")}>
                Take theirs
              </button>
            </div>
          </div>
        )}
        {complaints.length > 0 && (
          <div class="refusal" role="alert">
            <b>Nothing was saved.</b> {complaints.some(isOwn) && "Mend the marked fields."}
            {complaints
              .filter((each) => !isOwn(each))
              .slice(0, 3)
              .map(({ message }) => (
                <p>{message}</p>
              ))}
          </div>
        )}
        <div class="buttons">
          <span class="spacer hint">{isDirty ? "Unsaved changes" : "All saved and live"}</span>
          <button type="button" disabled={!isDirty} onClick={() => draft.discard()}>
            Discard
          </button>
          <button
            class="primary"
            aria-disabled={!canSave}
            aria-busy={draft.isBusy}
            aria-keyshortcuts="Control+S"
          >
            Save
          </button>
        </div>
      </div>
    </form>
  );
}
