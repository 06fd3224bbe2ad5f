import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Icon } from "./icons.tsx";
import { NotificationChoice } from "./notifications.tsx";
import { storedValue } from "./storage.ts";

const DEFAULTS = { theme: "system", typeface: "book", size: "medium", keypad: "walks" };

/** The styles and the keypad read these off the root element. */
const PREFERENCES = [
  { name: "theme", label: "Theme", values: ["system", "dark", "light"] },
  { name: "typeface", label: "Typeface", values: ["book", "plain", "terminal"] },
  { name: "size", label: "Text size", values: ["small", "medium", "large"] },
  { name: "keypad", label: "Keypad", values: ["walks", "types"] },
] as const;

const KEYS = [
  ["↑ ↓", "Earlier commands that start like this one"],
  ["Tab", "Complete a word; on an empty line, move on"],
  ["PgUp PgDn", "Read back"],
  ["Esc", "Clear the line and go to the latest text"],
  ["← →", "In the text: move among links"],
  ["Enter Space", "On a link: follow it, or open its menu"],
  ["1–9 − +", "Keypad: walk, look, go up or down"],
] as const;

const stored = storedValue<typeof DEFAULTS>("localStorage", "runo.preferences");

/** A button, and the dialog that it opens. */
export function Preferences({ canNotify }: { canNotify: boolean }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [chosen, setChosen] = useState(() => ({ ...DEFAULTS, ...stored.read() }));
  useLayoutEffect(() => {
    Object.assign(document.documentElement.dataset, chosen);
    stored.write(chosen);
  }, [chosen]);

  return (
    <>
      <button class="icon-button" aria-label="Settings" onClick={() => dialog.current?.showModal()}>
        <Icon name="settings" />
      </button>
      <dialog ref={dialog} aria-labelledby="settings-title">
        <form method="dialog" class="dialog-head">
          <h2 id="settings-title">Settings</h2>
          <button class="icon-button" aria-label="Close">
            <Icon name="close" />
          </button>
        </form>
        {PREFERENCES.map(({ name, label, values }) => (
          <div class="preference" role="radiogroup" aria-label={label}>
            <span>{label}</span>
            {values.map((value) => (
              <label>
                <input
                  type="radio"
                  name={name}
                  checked={value === chosen[name]}
                  onChange={() => setChosen({ ...chosen, [name]: value })}
                />
                {value}
              </label>
            ))}
          </div>
        ))}
        {canNotify && <NotificationChoice />}
        <dl class="keys">
          {KEYS.map(([keys, meaning]) => (
            <div>
              <dt>
                {keys.split(" ").map((key) => (
                  <kbd>{key}</kbd>
                ))}
              </dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </dialog>
    </>
  );
}
