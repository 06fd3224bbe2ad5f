import { useState } from "preact/hooks";
import { storedValue } from "./storage.ts";

interface Data {
  name: string;
  value?: unknown;
}

const wanted = storedValue<boolean>("localStorage", "runo.notifications");
const isSupported = () => "Notification" in window && window.isSecureContext;
const isOn = () => isSupported() && Notification.permission === "granted" && wanted.read() === true;
const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
const mentions = (text: string, name: string) =>
  ` ${wordsOf(text).join(" ")} `.includes(` ${wordsOf(name).join(" ")} `);

/** Whether the game offers notifications from now on, if this data says. */
export function offersNotifications({ name, value }: Data): boolean | undefined {
  if (name === "Runo.Notifications") return true;
  if (name === "Runo.Stopped" && Array.isArray(value) && value.includes("notifications"))
    return false;
  return undefined;
}

function noticeOf(
  { name, value }: Data,
  player: string,
): { tag: string; body: string } | undefined {
  if (typeof value !== "object" || !value || !("text" in value) || typeof value.text !== "string")
    return undefined;
  const body = value.text;
  if (name === "Runo.Notify") return { tag: "game", body };
  if (name !== "Comm.Channel.Text" || !("channel" in value && "talker" in value)) return undefined;
  const { channel, talker } = value;
  if (typeof talker !== "string" || !talker || talker === player) return undefined;
  return channel === "tell" || mentions(body, player) ? { tag: talker, body } : undefined;
}

/** Shows a notification of a tell, a letter or a mention, if the tab is hidden and the player has asked. */
export function notify(data: Data, player: string | undefined): void {
  const notice = document.hidden && player && isOn() && noticeOf(data, player);
  if (!notice) return;
  try {
    const shown = new Notification(document.title, notice);
    shown.onclick = () => (window.focus(), shown.close());
  } catch {
    // Phones allow notifications only from a service worker.
  }
}

/** The setting. The browser is asked for permission only when the player turns it on. */
export function NotificationChoice() {
  const [state, setState] = useState({ on: isOn(), refused: false });
  const choose = async (on: boolean) => {
    setState({ on, refused: false });
    const refused =
      on && !(isSupported() && (await Notification.requestPermission()) === "granted");
    wanted.write(on && !refused);
    setState({ on: on && !refused, refused });
  };
  return (
    <>
      <div class="preference" role="radiogroup" aria-label="Notifications">
        <span>Notifications</span>
        {[false, true].map((on) => (
          <label>
            <input
              type="radio"
              name="notifications"
              checked={on === state.on}
              onChange={() => void choose(on)}
            />
            {on ? "on" : "off"}
          </label>
        ))}
      </div>
      {state.refused && <p role="alert">The browser does not allow notifications for this site.</p>}
    </>
  );
}
